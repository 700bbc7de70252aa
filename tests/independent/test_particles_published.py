"""Results from KeldyshContraction.jl's and KadanoffBaym.jl's manuals, as the specification quotes them."""

import json
import unittest

from command_line import CASES, coefficient, result, run
from export_reader import expression
from sympy import Function, I, Symbol, expand, symbols

SUNSET, HUBBARD, BORN, SPECIES = (
    CASES / "particles" / f"{name}.json" for name in ("complex-sunset", "hubbard", "born", "two-species")
)
x1, x2 = symbols("x1 x2")


def terms(path, component):
    export = result("eval", path, "--component", component, "--symmetry-factor")
    table = {"".join(t["lines"]).replace("F", "K"): coefficient(t) for t in export["terms"]}
    assert len(table) == len(export["terms"])
    return table


def in_position(path, *options):
    return expression(run("eval", path, "--position", "--symmetry-factor", "--format", "sympy", *options))


class ChargedSunset(unittest.TestCase):
    """The coefficients are those of g^2, with lambda = 2g."""

    def test_symmetry_factor(self):
        self.assertEqual(result("eval", SUNSET)["symmetry_factor"], "1/2")

    def test_retarded(self):
        got = {lines: 4 * c for lines, c in terms(SUNSET, "R").items()}
        self.assertEqual(got, dict.fromkeys(["KRK", "RKK", "KKA", "RRA"], -0.5))

    def test_keldysh(self):
        got = {lines: 4 * c for lines, c in terms(SUNSET, "F").items()}
        self.assertEqual(got, dict.fromkeys(["KKK", "KRA", "RKA", "KAR", "AKR", "RRK", "AAK"], -0.5))

    def test_collecting_exchanges_only_the_two_forward_lines(self):
        export = result("eval", SUNSET, "--component", "R", "--symmetry-factor", "--collect")
        got = [
            ("".join(sorted(t["lines"][:2]) + t["lines"][2:]), 4 * coefficient(t)) for t in export["terms"]
        ]
        self.assertCountEqual(got, [("FRF", -1), ("FFA", -0.5), ("RRA", -0.5)])

    def test_one_mode_has_no_self_energy_in_vacuum(self):
        """For t > 0 and u = exp(-iEt): R(t) = -iu, A(-t) = i/u, K(t) = -iNu and K(-t) = -iN/u."""
        n, u, g = symbols("N u g")
        mode = {
            Function("GpsiR")(x1, x2): -I * u,
            Function("GpsiA")(x2, x1): I / u,
            Function("GpsiF")(x1, x2): -I * n * u,
            Function("GpsiF")(x2, x1): -I * n / u,
            Symbol("lamda"): 2 * g,
        }
        for options in ([], ["--collect"]):
            got = in_position(SUNSET, "--component", "R", *options).subs(mode)
            self.assertEqual(expand(got), expand(-I * g**2 * u * (n**2 - 1) / 2))


class Fermions(unittest.TestCase):
    def test_hubbard_retarded(self):
        export = result("eval", HUBBARD)
        self.assertEqual((export["symmetry_factor"], export["couplings"]), ("1", ["U", "U"]))
        self.assertEqual(terms(HUBBARD, "R"), dict.fromkeys(["RRA", "RKK", "KRK", "KKA"], 0.25))

    def test_hubbard_lesser(self):
        up, down, hole = map(Function, ["GupLess", "GdownLess", "GdownGreat"])
        got = in_position(HUBBARD, "--basis", "langreth", "--component", "lesser")
        self.assertEqual(got, Symbol("U") ** 2 * up(x1, x2) * down(x1, x2) * hole(x2, x1))

    def test_born_lesser(self):
        for basis, lines in (("12", ["12", "12", "21"]), ("langreth", ["<", "<", ">"])):
            export = result("eval", BORN, "--basis", basis, "--component", "lesser")
            self.assertEqual(
                [(t["lines"], coefficient(t)) for t in export["terms"]], [(lines + ["V", "V"], 1)]
            )

    def test_born_retarded(self):
        self.assertEqual(terms(BORN, "R"), dict.fromkeys(["RRAVV", "RKKVV", "KRKVV", "KKAVV"], 0.25))


class TwoSpecies(unittest.TestCase):
    def test_the_loops_do_not_cancel(self):
        """Each is (i/2) g^2 (rf + fr), which collects to i g^2 rf."""
        export = result("sum", SPECIES, "--component", "R")
        got = [(coefficient(t), t["expression"].count("Gchi1")) for t in export["terms"]]
        self.assertCountEqual(got, [(1j, 2), (-1j, 0)])

    def test_the_loops_of_one_species_cancel(self):
        document = json.loads(SPECIES.read_text(encoding="utf-8"))
        for line in document["diagrams"][1]["lines"]:
            line["field"] = "chi1"
        self.assertEqual(result("sum", document, "--component", "R")["terms"], [])
