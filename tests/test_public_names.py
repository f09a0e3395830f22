"""The names that scripts import."""

import inspect
import pickle

from threadpoolctl import threadpool_info, threadpool_limits

import hullworkbench
from hullworkbench.examples import SHIP
from hullworkbench.progress import listening


def blas_threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_each_can_be_sent_to_another_process_and_shows_its_arguments():
    for name in hullworkbench.__all__:
        found = getattr(hullworkbench, name)
        assert pickle.loads(pickle.dumps(found)) is found
    assert "tolerance" in inspect.signature(hullworkbench.fit_hull).parameters


def test_a_fit_runs_on_one_blas_thread_and_leaves_the_callers_setting():
    fit, offsets, during = hullworkbench.fit_hull, hullworkbench.read_offsets(SHIP), set()
    with threadpool_limits(2, "blas"), listening(lambda *_: during.update(blas_threads())):
        before = blas_threads()
        fit(offsets)
        assert during == {1}
        assert blas_threads() == before
