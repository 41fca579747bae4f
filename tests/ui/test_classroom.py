"""Thirty sessions on one server. How fast they are served is in benchmarks/classroom.py."""

import asyncio
import re
from concurrent.futures import ThreadPoolExecutor

from tests.browser.driving import Server
from tests.ui.student import attend, mark


def test_thirty_students_see_no_error_and_only_their_own_work():
    async def lecture(url):
        return await asyncio.gather(
            *(attend(url, number, rounds=1, pause=0, nodes=8) for number in range(30))
        )

    # In a thread of its own, since Playwright may be running an event loop in this one.
    with Server() as server, ThreadPoolExecutor(1) as thread:
        attended = thread.submit(asyncio.run, lecture(server.url)).result()
    for number, (student, expected) in enumerate(attended):
        assert not student.errors
        assert student.instance.fingerprint == expected.fingerprint
        assert set(re.findall(rb"student\d+of", b"".join(student.seen))) == {mark(number).encode()}
