"""The benchmarks. Each checks the answers that it can, and prints a table."""

import itertools
import re
import statistics
from collections.abc import Callable, Sequence

from measure import Bench, BenchmarkError, Run, duration, header, ratio, row, speedup, spread
from plot import scatter
from reach import cremona, generators, sieve, wanted

CURVE_681B1 = "[1,1,0,-1154,-15345]"
CURVE_1058D1 = "[1,-1,0,-332311,-73733731]"
CURVE_105630D1 = "[1,1,0,-114848533,-472424007827]"
CUBIC_105630D1 = "[12,12,171,65,65,0,-94,87,101,7]"
RANK_15 = (
    "[1,0,1,-107404730164187455100283304999195859754632145403,"
    "48976939778870435455584633601954124477725966045276826839333933204370006]"
)
HUGE = "[0,-1,0,-66020924,-65074271436]"
RANK_17 = "[0,-908800736629952526116772283648363]"


def torsion_field(curve: str, p: int) -> str:
    """GP code for a reduced polynomial L of the field of a point of order p, for a generic curve."""
    return (
        f"E = ellinit({curve}); f = polresultant(elldivpol(E, {p}), y^2 - elldivpol(E, 2));"
        f"L = polredbest([subst(f / content(f), y, x), factor({2 * p} * E.disc)[, 1]~]);"
    )


def class_group(bench: Bench, setup: str) -> Run:
    return bench.gp(setup, "bnfinit(L, 1).no")


def check_dimensions(run: Run, rows: Sequence[Sequence[str]]) -> None:
    for record, (label, _, dimension, *_) in zip(run.records, rows, strict=True):
        if record["status"] == "ok" and record["selmer_dimension"] != int(dimension):
            raise BenchmarkError(f"{label}: dimension {record['selmer_dimension']}, expected {dimension}")


def on_table(bench: Bench, arguments: str, rows: Sequence[Sequence[str]], jobs: int = 1) -> Run:
    run = bench.ours(arguments, [cells[1] for cells in rows], jobs)
    check_dimensions(run, rows)
    return run


def compare(name: str, ours: Run, peer: Run) -> None:
    row(name, ours.time, peer.time, ratio(ours, peer), ours.memory, peer.memory)


def comparison_header(first: str, peer: str) -> None:
    header(first, "ndescent", peer, "ratio", "our memory", "peer's memory")


def ladder(bench: Bench) -> None:
    """`selmer` beside bnfinit(L, 1) alone, for conductors from 10^4 to 10^11"""
    comparison_header("conductor", "bnfinit")
    conductors, sizes, ours, peers = [], [], [], []
    for cells in bench.table("ladder.tsv"):
        conductors.append(int(cells[0].lstrip("N")))
        sizes.append(float(bench.gp("", f"log(abs(nfdisc({cells[3]}))) / log(10)").output))
        ours.append(on_table(bench, "selmer", [cells]))
        peers.append(class_group(bench, f"L = {cells[3]}"))
        compare(str(conductors[-1]), ours[-1], peers[-1])
    print()
    for name, is_large in (("from 10^7", True), ("below 10^7", False)):
        ratios = [speedup(a, b) for n, a, b in zip(conductors, ours, peers, strict=True) if (n >= 10**7) == is_large]
        if ratios:
            print(
                f"- {name}: geometric mean of the ratios {statistics.geometric_mean(ratios):.2f}, least {min(ratios):.2f}"
            )
    series = {"ndescent selmer": ours, "PARI, bnfinit(L, 1) alone": peers}
    points = {name: list(zip(sizes, runs, strict=True)) for name, runs in series.items()}
    (bench.plots / "ladder.svg").write_text(scatter("log10 of the absolute discriminant of the octic field L", points))


def cubics(bench: Bench) -> None:
    """`descent` on selmer3.tsv, and the time for each cubic after the first"""
    rows, further = bench.table("selmer3.tsv"), []
    for cells in (cells for cells in rows if int(cells[2]) > 1):
        first, every = on_table(bench, "descent --limit 1", [cells]), on_table(bench, "descent", [cells])
        further.append((every.seconds - first.seconds) / ((3 ** int(cells[2]) - 1) // 2 - 1))
    single, table = bench.ours("descent", [CURVE_681B1]), on_table(bench, "descent", rows)
    count = sum(len(record.get("coverings", [])) for record in table.records)
    header("work", "time", "memory")
    row("681b1 with its four cubics", single.time, single.memory)
    row(f"{len(rows)} curves with {count} cubics", table.time, table.memory)
    if further:
        row(f"each further cubic, median of {len(further)} curves", duration(statistics.median(further)), "")


def two(bench: Bench) -> None:
    """2-descent on selmer2.tsv beside ell2cover and mwrank -s"""
    rows = bench.table("selmer2.tsv")
    curves = [cells[1] for cells in rows]
    ell2cover = bench.gp(f"curves = [{','.join(curves)}]", "vecsum([#ell2cover(ellinit(a)) | a <- curves])")
    descent = on_table(bench, "descent -n 2", rows)
    comparison_header(f"{len(rows)} curves", "peer")
    compare("`selmer -n 2`, ell2cover", on_table(bench, "selmer -n 2", rows), ell2cover)
    compare("`descent -n 2`, ell2cover", descent, ell2cover)
    compare("`descent -n 2`, mwrank -s", descent, bench.mwrank("-s", curves))


def jobs(bench: Bench) -> None:
    """wall time with --jobs 2 beside --jobs 1"""
    header("work", "1 job", "2 jobs", "ratio", "memory with 2")
    for name, arguments, rows in (
        ("`selmer`, conductor 6.5 * 10^15", "selmer", [["huge", HUGE, "4"]]),
        ("`descent`, selmer3.tsv", "descent", bench.table("selmer3.tsv")),
    ):
        one, both = on_table(bench, arguments, rows), on_table(bench, arguments, rows, jobs=2)
        if one.capped or both.capped or one.output != both.output:
            raise BenchmarkError(f"{name}: a run timed out, or the output depends on --jobs")
        times = duration(one.wall_seconds), duration(both.wall_seconds)
        row(name, *times, f"{one.wall_seconds / both.wall_seconds:.2f}", both.memory)


def large_curve(bench: Bench, curve: str) -> None:
    ours = bench.ours("selmer", [curve])
    comparison_header("curve", "bnfinit")
    dimension = ours.records[0].get("selmer_dimension", "unknown")
    compare(f"{curve}, dimension {dimension}", ours, class_group(bench, torsion_field(curve, 3)))


def large(bench: Bench) -> None:
    """`selmer` on a generic curve of conductor 1.1 * 10^13"""
    large_curve(bench, "[0,-1,1,-1000,160394]")


def huge(bench: Bench) -> None:
    """`selmer` on a curve of conductor 6.5 * 10^15"""
    large_curve(bench, HUGE)


def discriminant(a1: int, a2: int, a3: int, a4: int, a6: int) -> int:
    b2, b4, b6 = a1 * a1 + 4 * a2, 2 * a4 + a1 * a3, a3 * a3 + 4 * a6
    return ((b2 * b2 - 24 * b4) ** 3 - (36 * b2 * b4 - b2**3 - 216 * b6) ** 2) // 1728


def batch(bench: Bench) -> None:
    """`selmer` on 1,000 small curves, and on ten times that list"""
    box = itertools.product((0, 1), (-1, 0, 1), (0, 1), range(-6, 5), range(-5, 6))
    smallest = sorted((a for a in box if discriminant(*a)), key=lambda a: abs(discriminant(*a)))
    curves = [str(list(a)) for a in smallest[: min(1000, bench.rows or 1000)]]
    header("curves", "time", "memory")
    runs = [bench.ours("selmer", curves * copies) for copies in (1, 10)]
    for copies, run in zip((1, 10), runs, strict=True):
        row(len(curves) * copies, run.time, run.memory)
    row("ratio", f"{speedup(runs[0], runs[1]):.2f}", f"{runs[1].megabytes / runs[0].megabytes:.2f}")


def rank(bench: Bench) -> None:
    """`rank` beside ellrank, ellheegner and mwrank, each with the bounds that it proves"""
    rows = [["542", "[0,0,0,542,542]"], ["7823", "[0,0,0,0,7823]"], ["105630d1", CURVE_105630D1]]
    rows = spread(rows + spread(bench.table("points.tsv"), bench.rank_rows), bench.rows)
    names = ["ndescent", "ellrank", "ellheegner", "mwrank"]
    header("curve", *names, "our memory")
    settled = [0] * len(names)
    for label, curve, *_ in rows:
        setup = f"E = ellinit({curve})"
        ours = bench.ours("rank", [curve], timeout=bench.rank_cap)
        # ellrank's lower bound may rest on parity: count its points instead.
        ellrank = bench.gp(setup, "(r -> [#r[4], r[2]])(ellrank(E, 2))", bench.rank_cap)
        heegner = bench.gp(setup, "iferr(ellheegner(E); [1, 1], e, [])", bench.rank_cap)
        mwrank = bench.mwrank("-o", [curve], bench.rank_cap)
        proved = re.search(r"^\[\[([\d,]+)\]", mwrank.output, re.MULTILINE)
        texts = [ellrank.output, heegner.output, proved[1] if proved else ""]
        bounds = [[ours.records[0].get("rank_lower", 0), ours.records[0].get("rank_upper", "?")]]
        bounds += [[int(number) for number in re.findall(r"\d+", text)] for text in texts]
        settled = [count + (len(set(found)) == 1) for count, found in zip(settled, bounds, strict=True)]
        shown = ["..".join(map(str, dict.fromkeys(found))) or "none" for found in bounds]
        runs = ours, ellrank, heegner, mwrank
        row(label, *(f"{text} in {run.time}" for text, run in zip(shown, runs, strict=True)), ours.memory)
    row(f"settled of {len(rows)}, in {bench.rank_cap:g} s each", *settled, "")


def search(bench: Bench) -> None:
    """`search` on the cubic of 105630d1"""
    header("bound", "points", "time", "memory")
    for bound in ("10^5", "10^6", "2*10^6"):
        run = bench.ours(f"search --bound {bound}", [CUBIC_105630D1])
        row(bound, len(run.records[0].get("points", [])), run.time, run.memory)


def isogeny(bench: Bench) -> None:
    """`isogeny` on curves of rank 15 and 17"""
    header("curve", "rank bound", "time", "memory")
    for name, curve in (("rank 15", RANK_15), ("rank 17", RANK_17)):
        run = bench.ours("isogeny", [curve])
        row(name, run.records[0].get("rank_upper", "none"), run.time, run.memory)


def five(bench: Bench) -> None:
    """`selmer -n 5` beside bnfinit(L, 1) in degree 24, and the quintics of 1058d1"""
    comparison_header("curve", "bnfinit")
    rows = [["37a1", "[0,0,1,-1,0]", "1"], ["389a1", "[0,1,1,-2,0]", "2"], ["1058d1", CURVE_1058D1, "2"]]
    larger = [["5077a1", "[0,0,1,-7,6]", "3"], ["conductor 24461", "[1,-1,0,-8,7]", "1"]]
    for cells in rows + larger:
        compare(cells[0], on_table(bench, "selmer -n 5", [cells]), class_group(bench, torsion_field(cells[1], 5)))
    run = on_table(bench, "descent -n 5", rows[2:])
    row(f"1058d1 with {len(run.records[0].get('coverings', []))} models", run.time, "", "", run.memory, "")


SUITES: dict[str, Callable[[Bench], None]] = {
    suite.__name__: suite
    for group in (
        (ladder, cubics, two, jobs, five, isogeny, search, rank, batch, large, huge),
        (generators, wanted, cremona, sieve),
    )
    for suite in group
}
