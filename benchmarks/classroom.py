"""Thirty students on one server, beside a user who hunts all the while: `python -m benchmarks.classroom`.

The students speak Streamlit's protocol from this process, so a time runs from the request to the end of
the page's run, without a browser's painting. Each has a graph of 12 nodes, and pauses 2 s on average.
"""

import asyncio
from contextlib import suppress
from typing import Any

import numpy as np
import psutil

from benchmarks.report import Row, print_rows
from tests.browser.driving import Server
from tests.ui.student import attend, hunt_for_ever

STUDENTS, ROUNDS, PAUSE = 30, 4, 2.0


def _family(server: Any) -> list[Any]:
    parent = psutil.Process(server.process.pid)
    return [parent, *parent.children()]


async def _busy_cores(server: Any) -> float:
    family = _family(server)
    before = sum(sum(each.cpu_times()[:2]) for each in family)
    await asyncio.sleep(2)
    return float(sum(sum(each.cpu_times()[:2]) for each in family) - before) / 2


async def _lecture(server: Any) -> list[Row]:
    await attend(server.url, STUDENTS, rounds=1, pause=1)  # The lecturer was there first.
    hunter = asyncio.create_task(hunt_for_ever(server.url))
    attended = await asyncio.gather(
        *(attend(server.url, n, rounds=ROUNDS, pause=PAUSE) for n in range(STUDENTS))
    )
    hunting, family = await _busy_cores(server), _family(server)
    memory = sum(each.memory_info().rss for each in family) / 1e6
    hunter.cancel()
    with suppress(asyncio.CancelledError):
        await hunter
    await asyncio.sleep(4)
    left = await _busy_cores(server)

    seconds = np.array([taken for student, _ in attended for _, taken in student.updates])
    faults = sum(len(s.errors) + (s.instance.fingerprint != own.fingerprint) for s, own in attended)
    median, tail = np.percentile(seconds, (50, 95))
    return [
        Row(
            f"{STUDENTS} students and a hunt: {len(seconds):,} page updates",
            f"median {median:.2f} s, 95% within {tail:.2f} s, slowest {seconds.max():.2f} s; "
            f"{faults} errors; "
            f"{memory:,.0f} MB in {len(family)} processes",
            "95% within 1 s, no error",
            tail < 1 and not faults,
        ),
        Row(
            "cores in use during the hunt, and 4 s after its user left",
            f"{hunting:.2f}, then {left:.2f}",
            "it stops",
            left < 0.2 < hunting,
        ),
    ]


def main() -> None:
    with Server() as server:
        print_rows(asyncio.run(_lecture(server)))


if __name__ == "__main__":
    main()
