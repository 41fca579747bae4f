"""Why a rule took its pivot: the sentence, the candidates' numbers, and the sampler's buckets."""

import numpy as np

from ccviz.algorithms.events import Round
from ccviz.algorithms.strategies import STRATEGIES
from ccviz.model import Ints
from ccviz.model.words import count, number
from ccviz.scenes.pivot.run import Run
from ccviz.scenes.scene import Question, Table

MAX_ROWS = 7
_LARGEST_WINS = ("random", "uniform", "max-degree", "worst-order")
_GUESSABLE = {
    "max-degree": "has the largest degree",
    "min-degree": "has the smallest degree",
    "fewest-mistakes": "would make the fewest mistakes",
}


def score_text(strategy: str, score: float) -> str:
    if STRATEGIES[strategy].randomized:
        return f"{100 * score:.3g}%"
    return f"{score:.2f}" if STRATEGIES[strategy].score == "ratio" and np.isfinite(score) else number(score)


def _place(event: Round) -> int:
    return int(np.flatnonzero(event.candidates == event.pivot)[0])


def _tied(event: Round) -> Ints:
    tied: Ints = event.candidates[np.isclose(event.scores, event.scores[_place(event)], rtol=1e-9, atol=0)]
    return tied


def why_pivot(run: Run, event: Round) -> str:
    strategy, name, at = run.settings.strategy, run.name(event.pivot), _place(event)
    score = score_text(strategy, event.scores[at])
    if len(event.candidates) == 1:
        return f"Only {name} is left."
    if STRATEGIES[strategy].randomized:
        basis = (
            "in proportion to weight" if strategy == "random" and run.instance.weighted else "all nodes alike"
        )
        return f"The pivot is drawn at random, {basis}. It is {name}, whose chance was {score}."
    if strategy == "order":
        return f"{name} is the first in the order that is not yet clustered."
    if event.numerators is not None and event.denominators is not None:
        wrong, paid = number(event.numerators[at]), number(event.denominators[at])
        reason = f"{name} has the lowest ratio of mistakes to the charge on them: {wrong} ÷ {paid} = {score}."
        if not event.numerators[at]:
            reason = (
                f"{name} is in no bad triplet, so its cluster makes no mistake on this graph: its ratio is 0."
            )
    elif strategy in _GUESSABLE:
        reason = f"Of the nodes that remain, {name} {_GUESSABLE[strategy]}: {score}."
    elif strategy not in ("best-order", "worst-order"):
        reason = f"{strategy} takes {name}, whose {STRATEGIES[strategy].score} is {score}."
    else:
        extreme = "lowest" if strategy == "best-order" else "highest"
        reason = f"Of all ways to go on, one that starts with {name} ends at the {extreme} cost: {score}."
    return reason + " Ties go to node order." * (len(_tied(event)) > 1)


def candidates_table(run: Run, event: Round) -> Table:
    """The best candidates first. The pivot is always among them."""
    strategy = run.settings.strategy
    ranked = np.argsort(-event.scores if strategy in _LARGEST_WINS else event.scores, kind="stable").tolist()
    at = _place(event)
    if not STRATEGIES[strategy].randomized or at not in ranked[:MAX_ROWS]:
        ranked = [at, *(i for i in ranked if i != at)]
    shown = ranked[:MAX_ROWS]
    parts = [part for part in (event.numerators, event.denominators) if part is not None]
    rows = tuple(
        (
            run.name(int(event.candidates[i])),
            *(number(p[i]) for p in parts),
            score_text(strategy, event.scores[i]),
        )
        for i in shown
    )
    top = max((s for s in event.scores[shown] if np.isfinite(s)), default=0) or 1
    columns = ("candidate", *("mistakes", "charge")[: len(parts)], STRATEGIES[strategy].score)
    bars = tuple(min(1.0, float(event.scores[i] / top)) for i in shown)
    more = f"and {count(len(ranked) - len(shown), 'more candidate')}" * (len(ranked) > len(shown))
    return Table("", columns, rows, shown.index(at), bars, more)


def buckets_table(event: Round) -> Table:
    rows = tuple(
        (
            f"{number(2.0**b.exponent)} to under {number(2.0 ** (b.exponent + 1))}",
            f"{b.size:,}",
            f"{b.rebuilds}",
            f"{number(b.actual)} of {number(b.initial)}",
        )
        for b in event.buckets
    )
    bars = tuple(b.actual / b.initial if b.initial else 0.0 for b in event.buckets)
    note = (
        "A bucket is drawn by its weight when last built, and kept with the share that is left. Below "
        "half, it is rebuilt."
    )
    return Table(
        "The sampler's buckets", ("weights", "left", "rebuilds", "weight left"), rows, None, bars, note
    )


def pivot_question(run: Run, event: Round) -> Question | None:
    """Asked where one can work the pivot out from the picture. Any node of a tied candidate is right."""
    strategy = run.settings.strategy
    if strategy not in _GUESSABLE or len(_tied(event)) == len(event.candidates):
        return None
    ours, others = run.nodes(event.pivot), run.nodes(np.setdiff1d(_tied(event), event.pivot))
    return Question(
        f"Which remaining node {_GUESSABLE[strategy]}? Pick one.",
        "nodes",
        tuple((((u,),),) for u in (*ours.tolist(), *others.tolist())),
        f"{run.name(event.pivot)} {_GUESSABLE[strategy]}: {number(event.scores[_place(event)])}.",
        tie="Your node ties with it.",
    )
