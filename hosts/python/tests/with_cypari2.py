"""Against cypari2. `make check-sage` runs this."""

import unittest
from importlib import import_module

import ndescent

pari = import_module("cypari2").Pari()


class Pari(unittest.TestCase):
    def test_curves_points_and_polynomials(self) -> None:
        curve = pari.ellinit([0, 7823])
        point = ndescent.rank(curve).points[0]
        self.assertTrue(point.type() == "t_VEC" and curve.ellisoncurve(point))
        self.assertEqual(len(ndescent.descent(curve, 2, modulo=[point])), 0)
        for n, kind in ((2, "t_POL"), (3, "t_POL"), (4, "t_VEC"), (5, "t_MAT")):
            model = ndescent.descent(pari.ellinit([0, 1, 1, 0, 0]), n)[0].model
            self.assertEqual((model.type(), list(ndescent.model(model).jacobian[:5])), (kind, [0, 1, 1, 0, 0]))

    def test_a_curve_over_a_field_in_y(self) -> None:
        curve = pari("ellinit([1,0,0,-1,0], nfinit(y^2 + 14))")
        rank = ndescent.rank(curve)
        self.assertEqual((rank.upper, [curve.ellisoncurve(point) for point in rank.points]), (3, [True] * 3))
        quartic = ndescent.descent(curve, 2)[-1].model
        self.assertEqual(ndescent.model(quartic).jacobian.j().lift(), curve.j().lift())

    def test_a_residue_is_refused(self) -> None:
        with self.assertRaisesRegex(TypeError, "argument curve"):
            ndescent.rank(pari("[Mod(1, 7), 1]"))
