#!/usr/bin/env python3
"""Run ndescent beside PARI/GP and mwrank, one thread each, and print ratios and peak memory as Markdown.

    benches/compare.py                  every suite, in about ten minutes
    benches/compare.py ladder two       only these suites
    benches/compare.py --full           every curve, and half an hour for a slow peer

Times are CPU times, except in the suite `jobs`. Ours include the start of the process; those of GP do not.
A time after `>` was cut short at the cap, or when GP had filled a stack of 4 GB.
Needs Linux, and `gp` and `mwrank` (Debian: pari-gp, eclib-tools). The suite `cremona` needs Cremona's database
(Debian: sagemath-database-cremona-elliptic-curves).
"""

import argparse
import os
import platform
import shutil
import sys
import time
from pathlib import Path

from measure import PROGRAM, Bench, BenchmarkError
from suites import SUITES

ROOT = Path(__file__).resolve().parent.parent


def arguments() -> argparse.Namespace:
    names = "\n".join(f"  {name:10} {suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"suites:\n{names}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help="the suites to run (default: all)")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    parser.add_argument("--full", action="store_true", help="lift the defaults that keep the run short")
    parser.add_argument("--cap", type=float, help="seconds for a peer on one input (default 30, full 1800)")
    parser.add_argument("--timeout", type=float, help="seconds for ndescent on one input (default 60, full 1800)")
    parser.add_argument("--rank-cap", type=float, help="seconds for anyone on one rank (default 4, full 60)")
    parser.add_argument("--rank-rows", type=int, help="curves taken from points.tsv (default 4, full all)")
    parser.add_argument("--rows", type=int, help="at most this many rows of each table, for a trial")
    parser.add_argument("--plots", type=Path, default=ROOT / "docs", help="where `ladder` and `sieve` put their plots")
    args = parser.parse_args()
    for name in args.suites:
        if name not in SUITES:
            parser.error(f"no suite {name}: choose from {', '.join(SUITES)}")
    for program in (str(args.program), "gp", "mwrank"):
        if shutil.which(program) is None:
            parser.error(f"{program} is missing: run make, and install pari-gp and eclib-tools")
    return args


def hardware() -> str:
    models = [line for line in Path("/proc/cpuinfo").read_text().splitlines() if line.startswith("model name")]
    processor = models[0].partition(":")[2].strip() if models else platform.machine()
    return f"{processor}, {len(os.sched_getaffinity(0))} cores"


def main() -> int:
    args = arguments()
    bench = Bench(
        program=args.program,
        cap=args.cap or (1800 if args.full else 30),
        timeout=args.timeout or (1800 if args.full else 60),
        rank_cap=args.rank_cap or (60 if args.full else 4),
        rank_rows=args.rank_rows or (None if args.full else 4),
        rows=args.rows,
        plots=args.plots,
    )
    print(f"{hardware()}; load {os.getloadavg()[0]:.1f} at the start", flush=True)
    failed = False
    for name in args.suites or SUITES:
        print(f"\n## {name}: {SUITES[name].__doc__}\n", flush=True)
        start = time.monotonic()
        try:
            SUITES[name](bench)
        except BenchmarkError as error:
            print(f"\nFAILED: {error}", flush=True)
            failed = True
        print(f"({name} took {time.monotonic() - start:.0f} s)", file=sys.stderr)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
