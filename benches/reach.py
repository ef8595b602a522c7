"""The benchmarks of reach: large generators, many ranks, and large fields."""

import statistics

from measure import DATABASE, Bench, BenchmarkError, Run, cremona_rows, header, ratio, row, speedup
from plot import scatter

# Up to this height the generators are compared with ellheegner.
HEEGNER_HEIGHT = 500
RECORDS = {
    20: "[1,0,0,-431092980766333677958362095891166,5156283555366643659035652799871176909391533088196]",
    22: "[1,0,1,-940299517776391362903023121165864,10707363070719743033425295515449274534651125011362]",
}


def rank_of(bench: Bench, label: str, curve: str, rank: int) -> tuple[Run, str]:
    """The run of `rank`, and its bounds, which must allow this rank."""
    run = bench.ours("rank", [curve])
    lower, upper = run.records[0]["rank_lower"], run.records[0]["rank_upper"]
    if lower > rank or (upper is not None and upper < rank):
        raise BenchmarkError(f"{label}: bounds {lower} and {upper}, but rank {rank}")
    return run, str(lower) if lower == upper else f"{lower}..{upper or ''}"


def generators(bench: Bench) -> None:
    """`rank` on generators of height 100 to 1540, beside ellheegner up to 500"""
    header("curve", "height", "rank", "ndescent", "memory", "ellheegner", "ratio")
    ratios = []
    for label, curve, rank, height in sorted(bench.table("generators.tsv"), key=lambda cells: float(cells[3])):
        ours, bounds = rank_of(bench, label, curve, int(rank))
        peer = bench.gp(f"E = ellinit({curve})", "#ellheegner(E)") if float(height) <= HEEGNER_HEIGHT else None
        ratios += [speedup(ours, peer)] if peer and bounds == rank else []
        row(label, height, bounds, ours.time, ours.memory, *((peer.time, ratio(ours, peer)) if peer else ("", "")))
    if ratios:
        print(f"\nGeometric mean of {len(ratios)} ratios: {statistics.geometric_mean(ratios):.1f}.")


def wanted(bench: Bench) -> None:
    """`rank` on curves whose last generator has been asked for, and on congruent numbers"""
    header("curve", "height", "rank", "time", "memory")
    for label, curve, rank, height in bench.table("wanted.tsv"):
        run, bounds = rank_of(bench, label, curve, int(rank))
        row(label, height, bounds, run.time, run.memory)


def cremona(bench: Bench) -> None:
    """`rank` on 1000 random curves of Cremona's database, beside ellrank"""
    rows = cremona_rows(DATABASE, bench.rows or 1000, seed=1)
    curves = [cells["a-invariants"] for cells in rows]
    ours = bench.ours("rank", curves)
    pairs = zip(ours.records, rows, strict=True)
    settled = sum(record["rank_lower"] == record["rank_upper"] == int(cells["rank"]) for record, cells in pairs)
    # ellrank's lower bound may rest on parity: count its points instead.
    peer = bench.gp(f"curves = [{','.join(curves)}]", "#[a | a <- curves, (r -> #r[4] == r[2])(ellrank(ellinit(a)))]")
    header("curves", "ndescent", "settled", "ellrank", "settled", "ratio")
    row(len(rows), ours.time, settled, peer.time, peer.output, ratio(ours, peer))


def sieve(bench: Bench) -> None:
    """`selmer` on generic curves of prime discriminant and on rank records, up to the first timeout for each n"""
    header("n", "curve", "dimension", "time", "memory")
    series: dict[str, list[tuple[float, Run]]] = {}
    for n in (2, 3, 5):
        for label, curve, least in bench.table(f"large{n}.tsv"):
            run = bench.ours(f"selmer -n {n}", [curve])
            dimension = run.records[0].get("selmer_dimension")
            if dimension is not None and (dimension < int(least) or (dimension - int(least)) % 2):
                raise BenchmarkError(f"{label}: dimension {dimension}, but the root number and a point give {least}")
            row(n, label, "" if run.capped else dimension, run.time, run.memory)
            series.setdefault(f"selmer -n {n}", []).append((float(label.lstrip("D")), run))
            if run.capped:
                break
    for rank, curve in RECORDS.items():
        run = bench.ours("selmer -n 2", [curve])
        row(2, f"rank {rank}", run.records[0].get("selmer_dimension", ""), run.time, run.memory)
    (bench.plots / "sieve.svg").write_text(scatter("digits of the discriminant of the curve", series))
