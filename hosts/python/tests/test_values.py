"""What goes in and what comes out."""

import inspect
import json
import pickle
import subprocess
import unittest
from collections.abc import Callable
from fractions import Fraction

import ndescent

# From John Cremona's ecdata (Artistic License 2.0).
E681B1, E389A1 = [1, 1, 0, -1154, -15345], [0, 1, 1, -2, 0]


class Values(unittest.TestCase):
    def test_the_four_cubics_of_681b1(self) -> None:
        descent = ndescent.descent(E681B1)
        self.assertEqual((descent.dimension, len({cubic.model for cubic in descent})), (2, 4))
        for cubic in descent:
            model = ndescent.model(cubic)
            self.assertEqual((model.jacobian, model.c4, model.locally_soluble), (tuple(E681B1), 55417, True))

    def test_points_are_exact(self) -> None:
        rank = ndescent.rank([0, 7823])
        ((x, y),) = rank.points
        self.assertEqual((rank.lower, rank.upper, type(x), y**2 - x**3), (1, 1, Fraction, 7823))

    def test_each_kind_of_input_gives_the_same(self) -> None:
        curves = [[Fraction(-1, 16), 0], ("-1/16", "0"), "y^2 = x^3 - x/16"]
        self.assertEqual([ndescent.selmer(curve, 2) for curve in curves], [ndescent.selmer("[-1/16,0]", 2)] * 3)

    def test_integers_past_pythons_limit_on_digits(self) -> None:
        huge = 10**5000 + 1
        result = ndescent.run("a_invariants", [Fraction(1, huge), huge])
        self.assertEqual(result.curve[3:], (Fraction(1, huge), huge))
        self.assertGreater(len(repr(result)), 10000)

    def test_maps_take_points_to_the_curve(self) -> None:
        cubic = ndescent.descent([0, 0, 1, -1, 0], maps=True)[0]
        point = ndescent.search(cubic, 10).points[0]
        x, y, z = (form(*point) for form in cubic.map)
        self.assertEqual((cubic.model.equations(*point), y**2 * z + y * z**2), (0, x**3 - x * z**2))

    def test_known_points_go_back_in(self) -> None:
        points = ndescent.rank(E389A1).points
        counts = [len(ndescent.descent(E389A1, modulo=known)) for known in ([()], points[:1], points)]
        self.assertEqual(counts, [4, 1, 0])

    def test_an_equation_gets_its_solutions(self) -> None:
        x, y = ndescent.rank("x^3 + y^3 = 382").solutions[0]
        self.assertEqual(x**3 + y**3, 382)

    def test_elements_of_a_field_carry_it(self) -> None:
        group = ndescent.selmer("[0, t]", 2, field="t^2 - 5")
        self.assertEqual((repr(group.field), repr(group.curve[4])), ("w^2 - 5", "w"))
        self.assertEqual(ndescent.selmer(group.curve, 2), group)

    def test_results_and_errors_can_be_pickled(self) -> None:
        results = [ndescent.rank(E389A1), ndescent.descent(E389A1, 2, maps=True), ndescent.isogeny([0, -2], limit=1)]
        self.assertEqual(pickle.loads(pickle.dumps(results)), results)
        with self.assertRaises(ndescent.SingularError) as caught:
            ndescent.rank([0, 0])
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).argument, "curve")

    def test_a_bad_argument_is_named(self) -> None:
        nested: list[object] = []
        nested.append(nested)
        calls: list[tuple[type[Exception], str, Callable[[], object]]] = [
            (TypeError, "curve", lambda: ndescent.selmer([0, 0.5])),
            (TypeError, "curve", lambda: ndescent.selmer(None)),
            (TypeError, "curve", lambda: ndescent.selmer({1: 2})),
            (TypeError, "curve", lambda: ndescent.selmer(nested)),
            (TypeError, "curve", lambda: ndescent.selmer("\ud800")),
            (TypeError, "n", lambda: ndescent.run("selmer", E389A1, n=3.0)),
            (TypeError, "n", lambda: ndescent.selmer(E389A1, True)),
            (TypeError, "maps", lambda: ndescent.run("selmer", E389A1, maps=True)),
            (TypeError, "progress", lambda: ndescent.run("selmer", E389A1, progress=1)),
            (ndescent.SingularError, "curve", lambda: ndescent.descent([0, 0])),
            (ndescent.SingularError, "model", lambda: ndescent.model("x^3 + y^3")),
            (ndescent.UnsupportedError, "n", lambda: ndescent.selmer(E389A1, 11)),
            (ValueError, "modulo", lambda: ndescent.rank(E389A1, modulo=[(5, 5)])),
            (ValueError, "bound", lambda: ndescent.search("x^3 + y^3 + z^3", -1)),
            (ValueError, "timeout", lambda: ndescent.rank(E389A1, timeout=-1.0)),
            (ValueError, "field", lambda: ndescent.rank(E389A1, field="w^2 - 1")),
            (ValueError, "primes", lambda: ndescent.rank(E389A1, primes=[7])),
        ]
        for kind, name, call in calls:
            with self.subTest(name), self.assertRaisesRegex(kind, f"^argument {name}: "):
                call()

    def test_each_function_has_the_arguments_of_its_operation(self) -> None:
        functions = {name: names for name, names in ndescent.operations().items() if name in ndescent.__all__}
        self.assertIn("rank", functions)
        for name, names in functions.items():
            known = {*inspect.signature(getattr(ndescent, name)).parameters, *ndescent.Settings.__annotations__}
            self.assertEqual(set(names) - known, set(), name)

    def test_the_wheel_has_the_program(self) -> None:
        run = subprocess.run(["ndescent", "selmer", "--json", str(E681B1), "[0,0]"], capture_output=True, check=False)
        self.assertEqual((run.returncode, json.loads(run.stdout.splitlines()[0])["selmer_dimension"]), (1, 2))
