"""What the Charge page asks a worker for."""

from dataclasses import dataclass

from ccviz.algorithms.budget import Budget, Watcher
from ccviz.model import Instance
from ccviz.scenes.charge.ground import Ground
from ccviz.scenes.charge.handed import MAX_ROUNDS, handed_charges, handed_scene
from ccviz.scenes.charge.listing import triplets_scene
from ccviz.scenes.charge.story import MAX_WORK, run_scene
from ccviz.scenes.pivot.run import Settings
from ccviz.scenes.scene import Scene

STEPS = (0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01)


@dataclass(frozen=True, eq=False)
class ChargeShow:
    """With no bad `triplets`, the scene is the bare graph and its one frame says why."""

    scene: Scene
    triplets: int


@dataclass(frozen=True)
class Trade:
    """One real run. `gap` is primal over dual. A run that was `cut` ended at the limit on work."""

    step: float
    iterations: int
    gap: float
    cut: bool


def _ground(instance: Instance, settings: Settings) -> Ground:
    return Ground.of(instance, settings.threshold, settings.use_transform)


def run_show(instance: Instance, settings: Settings, step: float, watch: Watcher | None = None) -> ChargeShow:
    ground = _ground(instance, settings)
    return ChargeShow(run_scene(ground, step, watch), len(ground.triplets))


def triplets_show(instance: Instance, settings: Settings, through: tuple[str, ...] = ()) -> ChargeShow:
    ground = _ground(instance, settings)
    if not len(ground.triplets):
        return ChargeShow(run_scene(ground), 0)
    return ChargeShow(triplets_scene(ground, through), len(ground.triplets))


def handed_show(instance: Instance, settings: Settings, watch: Watcher | None = None) -> ChargeShow:
    ground = _ground(instance, settings)
    if not len(ground.triplets):
        return ChargeShow(run_scene(ground), 0)
    charged, rounds = handed_charges(instance, settings, MAX_ROUNDS, watch)
    return ChargeShow(handed_scene(ground, charged, rounds), len(ground.triplets))


def step_trade(
    instance: Instance, settings: Settings, steps: tuple[float, ...] = STEPS, watch: Watcher | None = None
) -> tuple[Trade, ...]:
    """A run for each step, coarsest first, up to the first that is cut short: finer ones would be too."""
    from ccviz.algorithms.charge_steps import charge_steps

    triplets, budget, trades = _ground(instance, settings).triplets, Budget(watch=watch), []
    for done, step in enumerate(sorted(steps, reverse=True) if len(triplets) else ()):
        budget.report(f"Charge with step {step:g}", done / len(steps))
        run = charge_steps(triplets, step, max_snapshots=4, max_work=MAX_WORK)
        trades.append(Trade(step, run.iterations, run.result.gap, run.stop == "cap"))
        if run.stop == "cap":
            break
    return tuple(trades)
