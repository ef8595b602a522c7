"""Against real Sage: its values in and out, and the program's scripts for it. `make check-sage` runs this."""

import pickle
import subprocess
import unittest
from importlib import import_module
from typing import Any

import ndescent

SCRIPTS = [
    (["selmer", "--modulo", "[[0,0]]", "[0,1,1,-2,0]"], "E.conductor() == 389 and selmer_dimension == 2"),
    (["descent", "--maps", "[0,0,1,-1,0]"], "coverings[0][1].parent().ngens() == 3 == len(coverings[0][2])"),
    (["descent", "-n", "2", "--maps", "[0,0,1,-1,0]"], "coverings[0][1].degree(y) == 2"),
    (["descent", "-n", "4", "[0,0,1,-1,0]"], "[q.parent().ngens() for q in coverings[0][1]] == [4, 4]"),
    (["descent", "-n", "5", "[0,-1,1,0,0]"], "coverings[0][1].is_skew_symmetric()"),
    (["descent", "-n", "6", "[0,0,1,-1,0]"], "coverings[0][1][8].parent().ngens() == 6"),
    (["descent", "--field", "t^2-5", "-n", "2", "[0,0,1,-1,0]"], "coverings[0][1].base_ring() is E.base_ring() is K"),
    (["isogeny", "--cubics", "[0,-2]", "[0,1,1,-2,0]"], "isogenies_1[1][0].a6() == 54 and rank_upper_2 == oo"),
    (["rank", "[-7/16, 25/256]"], "abs(points[2].height() - heights[2]) < 1e-9"),
    (["rank", "x^3 + y^3 = 382"], "sum(a^3 for a in solutions[0]) == 382 and points[0] in E"),
    (["rank", "3x^3 + 4y^3 + 5z^3"], "soluble is False"),
    (["rank", "--field", "2t^2-1", "[0,t]"], "all(P in E for P in points) and 2*w^2 == 1"),
    (["curve", "[0,-1,1,0,0]"], "E.conductor() == 11"),
    (["model", "3x^3 + 4y^3 + 40z^3"], "J.a6() == -24300 and reduced.degree() == 3"),
    (["model", "[x1*x2 + x3^2 - x4^2, x1^2 + x2^2 + x3*x4]"], "model[0].parent().ngens() == 4"),
    (["search", "x^3 + 9y^3 + 73z^3", "--bound", "10"], "model(*points[0]) == 0"),
    (["lift", "y^2 = x^4 + 9"], "len(coverings[0][1]) == 2"),
    (["pairing", "[0,-1,1,-929,-10595]"], "matrix(GF(2), pairing).rank() == 2"),
    (["pair", "y^2 = 2x^4 - 34"], "obstructed"),
]


def session(code: str) -> dict[str, Any]:
    """The variables after Sage has run the code as if it were typed."""
    variables = {**vars(import_module("passagemath_schemes")), "ndescent": ndescent, "pickle": pickle}
    exec(import_module("sage.repl.preparse").preparse_file(code), variables)
    return variables


class Sage(unittest.TestCase):
    def holds(self, code: str, *claims: str) -> None:
        results = session(f"{code}\nclaims = [{', '.join(claims)}]")["claims"]
        self.assertEqual([claim for claim, result in zip(claims, results, strict=True) if not result], [])

    def test_a_curve_gets_its_own_points(self) -> None:
        self.holds(
            "E = EllipticCurve([0, 7823]); r = ndescent.rank(E, timeout=600.5); P = r.points[0]",
            "P.curve() is E",
            "abs(P.height() - r.heights[0]) < 1e-9",
            "len(ndescent.descent(E, 2, modulo=[P, E(0)])) == 0",
            "pickle.loads(pickle.dumps(r)) == r",
        )

    def test_polynomials_go_in_and_come_out(self) -> None:
        self.holds(
            "R.<x,y,z> = QQ[]; E = EllipticCurve([1,1,0,-1154,-15345]); C = [c.model for c in ndescent.descent(E)]",
            "len(C) == 4 and C[0].parent() is R",
            "ndescent.model(C[0]).jacobian == E == ndescent.model(Curve(C[1])).jacobian",
            "ndescent.rank(x/(y+z) + y/(x+z) + z/(x+y) - 4).lower == 1",
            "ndescent.model(HyperellipticCurve(2*polygen(QQ)^4 - 34)).locally_soluble",
            "ndescent.model(ndescent.descent(EllipticCurve([0,-1,1,0,0]), 5)[0].model).degree == 5",
        )

    def test_number_fields(self) -> None:
        self.holds(
            "K.<a> = QuadraticField(-14); E = EllipticCurve([1,0,0,-1,0]).change_ring(K); r = ndescent.rank(E)\n"
            "F = EllipticCurve([a, 0]); C = ndescent.descent(F, 2)[0].model",
            "r.lower == r.upper == 3 and all(P.curve() is E for P in r.points)",
            "ndescent.selmer(E, 2, modulo=r.points).quotient_dimension == 1",
            "C.base_ring() is K and ndescent.model(C).jacobian.is_isomorphic(F)",
            "ndescent.selmer([1,0,0,-1,0], 2, field=K).curve == E",
        )

    def test_inexact_and_finite_rings_are_refused(self) -> None:
        for curve in ("EllipticCurve(GF(7), [1, 1])", "[0.5, 1]", "[Mod(1, 7), 1]"):
            with self.assertRaisesRegex(TypeError, "argument curve"):
                session(f"ndescent.rank({curve})")

    def test_every_script_loads(self) -> None:
        for words, claim in SCRIPTS:
            with self.subTest(words):
                self.holds(subprocess.check_output(["ndescent", *words, "--format", "sage"], text=True), claim)
