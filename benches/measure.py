"""Runs one program under a time cap, and measures its time and memory."""

import json
import math
import os
import random
import resource
import select
import signal
import sqlite3
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

DATA = Path(__file__).resolve().parent / "data"
PROGRAM = DATA.parent.parent / "target/release/ndescent"
DATABASE = Path("/usr/share/sagemath/cremona/cremona.db")
GP = ["gp", "-q", "-f", "-D", "colors=no", "-D", "nbthreads=1", "-D", "debugmem=0"]
GP_STACK = ["-D", "parisize=64M", "-D", "parisizemax=4G"]

Row = dict[str, str]
T = TypeVar("T")


class BenchmarkError(Exception):
    """A program failed or gave a wrong answer, so that its time means nothing."""


@dataclass(frozen=True)
class Run:
    seconds: float
    wall_seconds: float
    megabytes: float
    output: str
    capped: bool

    @property
    def records(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.output.splitlines()]

    @property
    def time(self) -> str:
        return (">" if self.capped else "") + duration(self.seconds)

    @property
    def memory(self) -> str:
        return f"{self.megabytes:.0f} MB"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"


def speedup(ours: Run, peer: Run) -> float:
    """The peer's time over ours. GP's clock counts whole milliseconds."""
    return max(peer.seconds, 0.001) / max(ours.seconds, 0.001)


def ratio(ours: Run, peer: Run) -> str:
    if ours.capped and peer.capped:
        return "?"
    return f"{'>' if peer.capped else '<' if ours.capped else ''}{speedup(ours, peer):.2f}"


def high_water_kilobytes(pid: int) -> int:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return max((int(line.split()[1]) for line in lines if line.startswith("VmHWM")), default=0)


def execute(command: Sequence[str], text: str, cap: float) -> Run:
    """Runs a command on the input `text`, in a scratch directory, and kills it after `cap` seconds."""
    with tempfile.TemporaryDirectory() as directory:
        source, sink = Path(directory, "input"), Path(directory, "output")
        source.write_text(text)
        start = time.monotonic()
        with source.open() as stdin, sink.open("w") as stdout:
            process = subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=subprocess.STDOUT, cwd=directory)
        ended, peak, capped = os.pidfd_open(process.pid), 0, False
        while not select.select([ended], [], [], min(0.05, 0.001 + (time.monotonic() - start) / 50))[0]:
            peak = max(peak, high_water_kilobytes(process.pid))
            if time.monotonic() - start > cap:
                os.kill(process.pid, signal.SIGKILL)
                capped = True
        wall_seconds = time.monotonic() - start
        os.close(ended)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        # The kernel's figure is exact, but a child inherits the peak of its parent.
        if usage.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
            peak = usage.ru_maxrss
        if os.WIFSIGNALED(process.returncode) and not capped:
            raise BenchmarkError(f"{command[0]} ended by signal {os.WTERMSIG(process.returncode)}")
        return Run(usage.ru_utime + usage.ru_stime, wall_seconds, peak / 1024, sink.read_text(), capped)


def read_table(path: Path) -> list[Row]:
    """The rows of a table by the names in its header. The first two columns are always the label and the curve."""
    lines = [line for line in path.read_text().splitlines() if line]
    headers = [line.split("\t") for line in lines if line.startswith("#") and "\t" in line]
    names = ["label", "a-invariants", *(headers[0][2:] if headers else [])]
    return [dict(zip(names, line.split("\t"), strict=False)) for line in lines if not line.startswith("#")]


def cremona_rows(database: Path, count: int, seed: int) -> list[Row]:
    columns = ("label", "a-invariants", "rank", "torsion", "Sha", "regulator")
    query = "select curve, eqn, rank, tors, round(sha), reg from t_curve natural join t_class where t_curve.rowid = ?"
    with closing(sqlite3.connect(f"file:{database}?mode=ro", uri=True)) as connection:
        (last,) = connection.execute("select max(rowid) from t_curve").fetchone()
        chosen = random.Random(seed).sample(range(1, last + 1), count)
        found = [cells for index in chosen for cells in connection.execute(query, (index,))]
    return [dict(zip(columns, map(str, cells), strict=True)) for cells in found]


def spread(rows: list[T], count: int | None) -> list[T]:
    """At most `count` rows, evenly spaced."""
    return rows if count is None else rows[:: math.ceil(len(rows) / count)]


@dataclass(frozen=True)
class Bench:
    program: Path
    cap: float
    timeout: float
    rank_cap: float
    rank_rows: int | None
    rows: int | None
    plots: Path

    def table(self, name: str) -> list[list[str]]:
        lines = (DATA / name).read_text().splitlines()
        return spread([line.split("\t") for line in lines if not line.startswith("#")], self.rows)

    def ours(self, arguments: str, inputs: Sequence[str], jobs: int = 1, timeout: float | None = None) -> Run:
        timeout = timeout or self.timeout
        options = ["--json", "--file", "-", "--jobs", str(jobs), "--timeout", str(timeout)]
        command = [str(self.program.resolve()), *arguments.split(), *options]
        run = execute(command, "\n".join(inputs), (timeout + 5) * len(inputs))
        try:
            statuses = [record["status"] for record in run.records]
        except json.JSONDecodeError as error:
            raise BenchmarkError(f"ndescent {arguments}: {run.output[:300]}") from error
        if len(statuses) != len(inputs) or "error" in statuses:
            faults = [record["message"] for record in run.records if record["status"] == "error"]
            raise BenchmarkError(f"ndescent {arguments}: {len(statuses)} records for {len(inputs)} inputs {faults[:3]}")
        return replace(run, capped="timeout" in statuses)

    def gp(self, setup: str, timed: str, cap: float | None = None) -> Run:
        """The CPU time of the expression `timed` after `setup`. The output is its value."""
        script = f"{setup};\nprint(getabstime());\nanswer = {timed};\nprint(getabstime());\nprint(answer);\n"
        run = execute(GP + GP_STACK, script, cap or self.cap)
        lines = run.output.splitlines()
        if "stack overflows" in run.output:
            run = replace(run, capped=True)
        elif "***" in run.output.replace("*** Warning", ""):
            raise BenchmarkError(f"gp: {run.output[:300]}")
        if run.capped:
            return replace(run, seconds=run.seconds - int(lines[0]) / 1000 if lines else 0.0, output="")
        return replace(run, seconds=(int(lines[1]) - int(lines[0])) / 1000, output="".join(lines[2:]))

    def mwrank(self, option: str, curves: Sequence[str], cap: float | None = None) -> Run:
        return execute(["mwrank", "-q", "-v", "0", option], "\n".join(curves) + "\n", cap or self.cap)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|" + "---|" * len(cells))
