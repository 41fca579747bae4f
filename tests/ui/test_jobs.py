"""The worker pool."""

import time
from dataclasses import replace
from pathlib import Path

import pytest

from ccviz import ImpossibleError, LimitError, load, solve
from ccviz.ui.jobs import pool
from ccviz.ui.jobs.cache import Cache
from tests.ui import chores


@pytest.fixture(scope="module")
def workers():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pool, "QUICK_SECONDS", 0.2)
        patch.setattr(pool, "warm", int)
        made = pool.Pool(lane=1)
        yield made
        made.close()


def eventually(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_equal_calls_are_run_once_and_errors_come_back(workers):
    instance = load("sample:paper-figure")
    first = workers.call(chores.stamp, instance)
    assert instance.index
    assert workers.call(chores.stamp, load("sample:paper-figure")) == first
    assert workers.call(chores.stamp, replace(instance, positions=instance.positions + 1)) != first
    with pytest.raises(ImpossibleError, match="a – b – c"):
        workers.call(solve, load("sample:impossible"), "random")
    with pytest.raises(LimitError, match="was ended"):
        workers.call(chores.crash)
    assert workers.call(sum, (1, 2)) == 3


def test_slow_jobs_queue_and_a_quick_one_passes_them(workers, tmp_path):
    release = str(tmp_path / "release")
    slow = [workers.submit(chores.until, release, name) for name in "ab"]

    def messages():
        return {job.progress.message for job in slow if not job.wait(0)}

    eventually(lambda: messages() and len(list(tmp_path.glob("*.ended"))) == 1 and pool.QUEUED in messages())
    quick = workers.submit(sum, (3, 4))
    eventually(lambda: messages() and quick.wait(0))
    assert (quick.outcome(), len(messages())) == (7, 2)
    Path(release).touch()
    eventually(lambda: not messages())
    assert [job.outcome() for job in slow] == ["a", "b"]


def test_a_job_stops_when_nobody_asks_about_it(workers, tmp_path):
    job = workers.submit(chores.until, str(tmp_path / "never"))
    eventually(lambda: job.wait(0) or job.progress.message)
    eventually(job.done.is_set)
    assert job.stopped
    assert (tmp_path / "never..ended").exists()


def test_the_cache_forgets_what_was_used_least_recently():
    cache = Cache(max_bytes=10)
    for key in (b"a", b"b"):
        cache.put(key, key, 4)
    cache.get(b"a")
    cache.put(b"c", b"c", 4)
    assert [cache.get(key) for key in (b"a", b"b", b"c")] == [b"a", None, b"c"]
