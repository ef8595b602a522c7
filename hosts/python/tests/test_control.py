"""Long calls: laziness, progress, timeouts, Ctrl-C, threads and processes."""

import multiprocessing
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import ndescent

# From John Cremona's ecdata (Artistic License 2.0).
CURVES = [[0, 0, 1, -1, 0], [0, 1, 1, -2, 0], [0, 0, 1, -7, 6]]


def endless(timeout: float) -> ndescent.Search:
    return ndescent.search("3x^3 + 4y^3 + 5z^3", 10**12, timeout=timeout)


class Control(unittest.TestCase):
    def test_coverings_are_computed_when_they_are_reached(self) -> None:
        descent = ndescent.descent(CURVES[2], 2)
        self.assertEqual((len(descent), next(iter(descent)).model.degree), (7, 2))
        self.assertEqual(len(vars(descent.coverings)["_known"]), 1)
        self.assertEqual(descent[-1].element, [1, 1, 1])

    def test_progress_is_reported_and_may_stop_the_work(self) -> None:
        stages: list[str] = []
        ndescent.selmer(CURVES[0], progress=lambda stage, done, total: stages.append(stage))
        self.assertIn("local conditions", stages)
        with self.assertRaises(ZeroDivisionError):
            ndescent.selmer(CURVES[0], progress=lambda stage, done, total: 1 / 0)

    def test_a_timeout_keeps_what_was_known(self) -> None:
        with self.assertRaises(TimeoutError) as caught:
            endless(0.2)
        assert isinstance(caught.exception, ndescent.Error)
        self.assertEqual(caught.exception.partial.degree, 3)
        rank = ndescent.rank([542, 542], 2, bound=10**12, timeout=2)
        self.assertEqual((rank.interrupted, rank.lower, rank.upper), (True, 0, 2))

    def test_ctrl_c_comes_from_another_thread_that_gets_the_lock(self) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            endless(60)
        self.assertEqual(ndescent.selmer(CURVES[0]).dimension, 1)

    def test_threads_and_processes_give_the_same(self) -> None:
        expected = [ndescent.descent(curve, 3, jobs=2) for curve in CURVES]
        with ThreadPoolExecutor(3) as threads:
            self.assertEqual(list(threads.map(ndescent.descent, CURVES)), expected)
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2) as processes:
                self.assertEqual(processes.map(ndescent.descent, CURVES), expected)
