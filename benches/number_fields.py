#!/usr/bin/env python3
"""Time ndescent on tables of curves over number fields, one process and one thread a curve, and check the answers.

    benches/number_fields.py selmer -n 3 TABLE
    benches/number_fields.py selmer -n 2 TABLE --simon DIR      beside the 2-descent of Denis Simon that Sage calls
    benches/number_fields.py rank TABLE

A table has tab-separated rows, and a line `# label ...` that names the columns: `a-invariants` and `field` in w, and
`dim Sel_2`, `dim Sel_3` or `rank`. DIR holds Simon's ell.gp (in Sage: ext_data/pari/simon), which runs in `gp` with
Sage's settings. Times are CPU times. Ours include the start of the process; those of GP include its bnfinit.
"""

import argparse
import re
import statistics
import sys
from collections import defaultdict
from pathlib import Path

from measure import PROGRAM, Bench, BenchmarkError, Row, Run, duration, header, read_table, row, speedup, spread

SIMON_FILES = ("ellcommon.gp", "ellQ.gp", "ell.gp", "qfsolve.gp", "resultant3.gp")
SIMON_SETTINGS = "DEBUGLEVEL_ell = 0; LIM1 = 2; LIM3 = 4; LIMTRIV = 2; MAXPROB = 20; LIMBIGPRIME = 30"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("command", choices=("selmer", "rank"))
    parser.add_argument("table", type=Path)
    parser.add_argument("-n", type=int, choices=(2, 3), default=3, help="the n of `selmer`")
    parser.add_argument("--simon", type=Path, metavar="DIR", help="also run Simon's script from this directory")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for ndescent on one curve")
    parser.add_argument("--cap", type=float, default=10, help="seconds for Simon's script on one curve")
    parser.add_argument("--rows", type=int, help="at most this many rows, evenly spaced")
    return parser.parse_args()


def rows_by_degree(table: Path, count: int | None) -> dict[int, list[Row]]:
    degrees = defaultdict(list)
    for entry in spread(read_table(table), count):
        degrees[max(map(int, re.findall(r"\^(\d+)", entry["field"])), default=1)].append(entry)
    return dict(sorted(degrees.items()))


def ours(bench: Bench, command: str, entry: Row) -> Run:
    return bench.ours(f"{command} --field={entry['field'].replace(' ', '')}", [entry["a-invariants"]])


def simon(bench: Bench, directory: Path, entry: Row) -> Run | None:
    """The run of Simon's script, unless it ends with an error."""
    setup = "".join(f'read("{directory.resolve() / name}");\n' for name in SIMON_FILES) + SIMON_SETTINGS
    field, curve = (entry[name].replace("w", "y") for name in ("field", "a-invariants"))
    try:
        return bench.gp(setup, f"bnfellrank(bnfinit({field}, 1), {curve} * Mod(1, {field}))[1..2]")
    except BenchmarkError:
        return None


def selmer(bench: Bench, degrees: dict[int, list[Row]], n: int, directory: Path | None) -> None:
    peer_columns = ("Simon: errors", "capped", "geometric mean of the ratios") if directory else ()
    header("degree", "curves", "timeouts", "median", "longest", "memory", *peer_columns)
    all_ratios = []
    for degree, entries in degrees.items():
        runs = [ours(bench, f"selmer -n {n}", entry) for entry in entries]
        for entry, run in zip(entries, runs, strict=True):
            if not run.capped and run.records[0]["selmer_dimension"] != int(entry[f"dim Sel_{n}"]):
                raise BenchmarkError(f"{entry['label']}: dimension {run.records[0]['selmer_dimension']}")
        peers = [simon(bench, directory, entry) for entry in entries] if directory else []
        ratios = [speedup(run, peer) for run, peer in zip(runs, peers, strict=False) if peer]
        all_ratios += ratios
        mean = f"{statistics.geometric_mean(ratios):.0f}" if ratios else ""
        versus = (peers.count(None), sum(peer.capped for peer in peers if peer), mean) if directory else ()
        times, largest = [run.seconds for run in runs], max(runs, key=lambda run: run.megabytes)
        figures = duration(statistics.median(times)), duration(max(times)), largest.memory
        row(degree, len(runs), sum(run.capped for run in runs), *figures, *versus)
    if all_ratios:
        print(f"\nGeometric mean of {len(all_ratios)} ratios: {statistics.geometric_mean(all_ratios):.0f}.")


def rank(bench: Bench, degrees: dict[int, list[Row]]) -> None:
    header("degree", "rank 0: settled", "higher rank: settled", "median", "memory")
    for degree, entries in degrees.items():
        runs = [ours(bench, "rank", entry) for entry in entries]
        settled: dict[bool, list[bool]] = {False: [], True: []}
        for entry, run in zip(entries, runs, strict=True):
            expected, lower, upper = int(entry["rank"]), *map(run.records[0].get, ("rank_lower", "rank_upper"))
            if (lower or 0) > expected or (upper is not None and upper < expected):
                raise BenchmarkError(f"{entry['label']}: bounds {lower} and {upper}, but rank {expected}")
            settled[expected > 0].append(lower == upper == expected)
        counts = (f"{sum(flags)} of {len(flags)}" for flags in settled.values())
        largest = max(runs, key=lambda run: run.megabytes)
        row(degree, *counts, duration(statistics.median(run.seconds for run in runs)), largest.memory)


def main() -> int:
    args = arguments()
    bench = Bench(args.program, args.cap, args.timeout, args.timeout, rank_rows=None, rows=None, plots=Path())
    degrees = rows_by_degree(args.table, args.rows)
    try:
        if args.command == "selmer":
            selmer(bench, degrees, args.n, args.simon)
        else:
            rank(bench, degrees)
    except BenchmarkError as error:
        print(f"FAILED: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
