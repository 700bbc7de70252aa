"""Textbook results in each community's notation, term for term."""

import re
import unittest

from command_line import CASES, EXAMPLES, coefficient, result, run
from diagram_model import Leg, Line, routed
from export_reader import expression
from sympy import Function, I, Symbol, expand, symbols

x1, x2, g = symbols("x1 x2 g")
SUNSET = CASES / "sunset.json"


def in_position(source, basis, component, *options):
    flags = ["--basis", basis, "--component", component, "--position", "--symmetry-factor", *options]
    return expression(run("eval", source, *flags, "--format", "sympy"))


def bubble(first, second):
    return routed("gg", [Leg(0, "s"), Leg(1, "s")], [first, second]).document()


def of(names, *points):
    return [Function(name)(*points) for name in names.split()]


class StatisticalAndSpectral(unittest.TestCase):
    def test_sunset(self):
        f, rho = of("DStat DRho", x1, x2)
        square = Symbol("lamda") ** 2
        for flags in ([], ["--collect"]):
            statistical, spectral = (in_position(SUNSET, "Frho", c, *flags) for c in ("F", "rho"))
            self.assertEqual(statistical, expand(-square / 6 * f * (f**2 - 3 * rho**2 / 4)))
            self.assertEqual(spectral, expand(-square / 2 * rho * (f**2 - rho**2 / 12)))

    def test_bubble_of_two_real_fields(self):
        f1, rho1, f2, rho2 = of("GsStat GsRho GtStat GtRho", x1, x2)
        for second in (Line(0, 1, "t"), Line(1, 0, "t")):
            document = bubble(Line(0, 1, "s"), second)
            self.assertEqual(
                in_position(document, "Frho", "F"), expand(-(g**2) * (f1 * f2 - rho1 * rho2 / 4))
            )
            self.assertEqual(in_position(document, "Frho", "rho"), expand(-(g**2) * (f1 * rho2 + rho1 * f2)))


class Collecting(unittest.TestCase):
    def test_sunset_is_r_times_3ff_plus_rr(self):
        terms = result("eval", SUNSET, "--component", "R", "--collect")["terms"]
        got = [("".join(sorted(t["lines"])), coefficient(t)) for t in terms]
        self.assertCountEqual(got, [("FFR", -0.75), ("RRR", -0.25)])

    def test_tadpole_loses_r_plus_a_and_says_so(self):
        def export(*flags):
            return result("eval", CASES / "tadpole.json", "--component", "aa", *flags)

        self.assertCountEqual([t["lines"] for t in export()["terms"]], [["R"], ["A"]])
        self.assertEqual(export("--collect")["terms"], [])
        self.assertIn("r + a", " ".join(export("--collect")["notes"]))


class Langreth(unittest.TestCase):
    """On the contour, the bubble of two lines A and B is i g^2 A B."""

    def check(self, document, component, rule):
        self.assertEqual(in_position(document, "langreth", component), expand(I * g**2 * rule))

    def test_parallel_lines(self):
        a_less, a_ret, b_less, b_ret = of("GsLess GsR GtLess GtR", x1, x2)
        document = bubble(Line(0, 1, "s"), Line(0, 1, "t"))
        self.check(document, "lesser", a_less * b_less)
        self.check(document, "R", a_less * b_ret + a_ret * b_less + a_ret * b_ret)

    def test_a_line_and_one_that_runs_back(self):
        a_less, a_ret = of("GbLess GbR", x1, x2)
        b_less, b_great, b_adv = of("GwLess GwGreat GwA", x2, x1)
        document = bubble(Line(0, 1, "b"), Line(1, 0, "w"))
        self.check(document, "lesser", a_less * b_great)
        self.check(document, "R", a_ret * b_less + a_less * b_adv)

    def test_dyson_equation_keeps_its_order(self):
        text = run("eval", EXAMPLES / "dyson.json", "--basis", "langreth", "--component", "lesser")
        rows = re.findall(r"^ +([+-]?) *G\^\{?(.)\S* Π\^\{?(.)\S* G\^\{?(.)", text, re.MULTILINE)
        self.assertCountEqual(["".join(row).lstrip("+") for row in rows], ["RR<", "R<A", "<AA"])
        self.assertRegex(text, r"= \{\n")

    def test_dyson_equation_in_position_space(self):
        x3, x4 = symbols("x3 x4")
        left_ret, left_less = of("DR DLess", x3, x1)
        ret, less, adv = of("VR VLess VA", x1, x2)
        right_less, right_adv = of("DLess DA", x2, x4)
        expected = left_ret * ret * right_less + left_ret * less * right_adv + left_less * adv * right_adv
        self.assertEqual(in_position(EXAMPLES / "dyson.json", "langreth", "lesser"), expected)
