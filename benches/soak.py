#!/usr/bin/env python3
"""Run commands over many curves, each curve in its own process, and list crashes, timeouts and disagreements.

    benches/soak.py --table TABLE.tsv --command rank --command 'descent --limit 2'
    benches/soak.py --cremona 100000 --command rank

A table is tab separated, with a label and a curve first. A line that starts with `#` names its columns, and those
called `field`, `rank`, `torsion`, `Sha` and `regulator` are used. `--cremona` draws its curves from John Cremona's
database (Debian: sagemath-database-cremona-elliptic-curves). The exit status is 1 after a crash, an error or a
disagreement.
"""

import argparse
import json
import math
import shlex
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from measure import DATABASE, PROGRAM, Row, cremona_rows, read_table

# A process that outlives its timeout by this many seconds hangs.
GRACE = 10.0
# The database's regulators have about ten digits.
TOLERANCE = 1e-6
FAULTS = ("crash", "hang", "error", "disagreement")


def disagreements(record: dict[str, Any], row: Row) -> Iterator[str]:
    """The ways in which a record contradicts what the row knows."""
    if "rank" not in row:
        return
    rank, lower, upper = int(row["rank"]), record.get("rank_lower", 0), record.get("rank_upper")
    if lower > rank or (upper is not None and upper < rank):
        yield f"rank {lower}..{upper}, not {rank}"
    if "torsion" in row and "torsion" in record and math.prod(record["torsion"]) != int(row["torsion"]):
        yield f"torsion {record['torsion']}, not of order {row['torsion']}"
    has_basis = record.get("saturated") and lower == rank and "regulator" in row
    if has_basis and not math.isclose(float(record["regulator"]), float(row["regulator"]), rel_tol=TOLERANCE):
        yield f"regulator {record['regulator']}, not {row['regulator']}"
    if "Sha" not in row:
        return
    sha = round(float(row["Sha"]))
    claims = [(part["p"], part["dimension_lower"], part["dimension_upper"]) for part in record.get("sha", [])]
    if "selmer_dimension" in record:
        dimension = record["rank_upper"] - rank
        claims.append((record["n"], dimension, dimension))
    for p, least, most in claims:
        if sha % p**least or (most < 2 and sha % p == 0):
            yield f"{least} <= dim Sha[{p}] <= {most}, but Sha has order {sha}"
    if "selmer_structure" in record and math.gcd(record["n"], sha) == 1 and upper != rank:
        yield f"the bound {upper} from Sel_{record['n']}, but the rank is {rank} and Sha has order {sha}"


def outcome(program: Path, command: str, row: Row, timeout: float) -> tuple[str, str, bytes]:
    """The kind of the outcome, its particulars, and the output."""
    field = ["--field", row["field"]] if "field" in row else []
    options = ["--json", "--jobs", "1", "--timeout", str(timeout), *field, row["a-invariants"]]
    call = [str(program.resolve()), *shlex.split(command), *options]
    try:
        run = subprocess.run(call, capture_output=True, timeout=timeout + GRACE)
    except subprocess.TimeoutExpired:
        return "hang", "", b""
    if run.returncode not in (0, 1) or b"panicked" in run.stderr or not run.stdout:
        return "crash", f"exit status {run.returncode}: {run.stderr.decode(errors='replace')[:200].strip()}", b""
    return *judge(json.loads(run.stdout), row), run.stdout


def judge(record: dict[str, Any], row: Row) -> tuple[str, str]:
    bounds = f"rank {record['rank_lower']}..{record.get('rank_upper')}" if "rank_lower" in record else ""
    if faults := list(disagreements(record, row)):
        return "disagreement", "; ".join(faults)
    if record["status"] == "timeout":
        return "timeout", bounds
    if record["status"] == "error":
        return "error", record["message"]
    if bounds and record["rank_lower"] != record["rank_upper"]:
        return "open", bounds
    return ("unsaturated" if record.get("saturated") is False else "ok"), ""


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--table", type=Path, help="a table of curves")
    source.add_argument("--cremona", type=int, metavar="COUNT", help="so many random curves of Cremona's database")
    parser.add_argument("--database", type=Path, default=DATABASE, help="the database, for SQLite")
    parser.add_argument("--seed", type=int, default=0, help="chooses the random curves")
    parser.add_argument("--command", action="append", help="a command with its options (default: descent and rank)")
    parser.add_argument("--timeout", type=float, default=30, help="seconds for each curve (default 30)")
    parser.add_argument("--processes", type=int, default=1, help="curves at a time (default 1)")
    parser.add_argument("--save", type=argparse.FileType("wb"), help="a file for the JSON records")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    args = parser.parse_args()
    for path in (args.program, args.table or args.database):
        if not path.is_file():
            parser.error(f"{path} is missing")
    return args


def soak(args: argparse.Namespace, command: str, rows: list[Row]) -> Counter[str]:
    counts: Counter[str] = Counter()
    with ThreadPoolExecutor(args.processes) as pool:
        outcomes = pool.map(lambda row: outcome(args.program, command, row, args.timeout), rows)
        for row, (kind, particulars, output) in zip(rows, outcomes, strict=True):
            counts[kind] += 1
            if args.save:
                args.save.write(output)
            if kind != "ok":
                print(kind, command, row["label"], row["a-invariants"], particulars, sep="\t", flush=True)
    print(f"{command}: {len(rows)} curves, " + ", ".join(f"{count} {kind}" for kind, count in counts.most_common()))
    return counts


def main() -> int:
    args = arguments()
    rows = read_table(args.table) if args.table else cremona_rows(args.database, args.cremona, args.seed)
    totals = [soak(args, command, rows) for command in args.command or ("descent", "rank")]
    return int(any(counts[kind] for counts in totals for kind in FAULTS))


if __name__ == "__main__":
    sys.exit(main())
