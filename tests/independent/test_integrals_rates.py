"""The rates of a self-energy: either order of its legs, every format, and FORM's traces."""

import json
import re
import tempfile
from fractions import Fraction
from itertools import product
from pathlib import Path

from loop_cli import Case, call, run
from loop_diagrams import HUBBARD, KITE, Diagram
from loop_dirac import GAMMA, METRIC, slash
from loop_export import exported
from test_integrals_cuts import BOSE_GAS, ENERGIES, POLARON, on_shell, processes, thermal_point
from test_integrals_exports import run_in


def with_legs_exchanged(diagram):
    legs = " ".join(":".join(leg) for leg in reversed(diagram.legs))
    return Diagram(legs, " ".join(f"{start}{end}:{field}" for start, end, field in diagram.lines))


class Rates(Case):
    def test_rates_do_not_depend_on_the_order_of_the_legs(self):
        for diagram, name in product((HUBBARD, BOSE_GAS, POLARON), ("damping", "collision")):
            usual, turned = (exported(one, "--rate", name) for one in (diagram, with_legs_exchanged(diagram)))
            for omega, _, _ in processes(diagram, thermal_point(diagram)):
                point = thermal_point(diagram) | {"w1": omega, "n0": 0.37}
                with self.subTest(diagram=diagram, rate=name, omega=omega):
                    self.assertGreater(abs(on_shell(usual, point)), 1e-6)
                    self.assert_close(on_shell(turned, point), on_shell(usual, point), 1e-12)

    def test_one_file_holds_both_rates(self):
        one, two, three, four, _ = ENERGIES
        whole = exported(KITE, "--cuts")
        for name, omega in product(("damping", "collision"), (one + two, two + three - four)):
            point = thermal_point(KITE) | {"w1": omega, "n0": 0.37}
            alone = on_shell(exported(KITE, "--rate", name), point)
            self.assertGreater(abs(alone), 1e-6)
            self.assert_close(on_shell(f"{whole}\namplitude = {name}\n", point), alone, 1e-12)
        entries = json.loads(run("integrate", KITE, "--cuts", "--format", "json"))
        self.assertEqual([len(entries[name]["terms"]) for name in ("damping", "collision")], [4, 4])
        for syntax, start in (("text", "∂_tn ="), ("mathematica", "collision ="), ("form", "Local collision =")):
            self.assertIn("\n" + start, run("integrate", KITE, "--cuts", "--format", syntax))

    def test_a_sum_past_the_limit_is_refused(self):
        ladders = json.loads(Path("tests/cases/large/ladder-10.json").read_text(encoding="utf-8"))
        ladders["diagrams"] = [ladders["diagrams"][0] | {"name": f"d{n}"} for n in range(30)]
        done = call("integrate", Literal(ladders), "--sum", "--cuts")
        self.assert_refused(done, "more than 60000 different graphs")

    def test_form_takes_the_traces(self):
        """Against explicit matrices, with K = (K0, 2, 0, 1), P = (P0, 0, 0, 3) and m = 2."""
        energies = {"E1": 3, "E2": 5, "s1": -1, "s2": 1}
        products = {"K.K": 7 * 7 - 5, "K.P": 7 * 4 - 3, "P.P": 4 * 4 - 9, "K.medium": 7, "P.medium": 4}
        first, second = slash(-3, (2, 0, 1)) + 2, slash(5, (2, 0, 4)) + 2
        vector = sum(sign * (gamma * first * gamma * second).trace() for sign, gamma in zip(METRIC, GAMMA, strict=True))
        for leg, closing, expected in (("gamma", "d_(imu1,inu1)", vector), ("phi", "1", (first * second).trace())):
            loop = Diagram(f"x:{leg} y:{leg}", "xy:psi yx:psi").document()
            loop["diagrams"][0]["legs"][0]["momentum"] = "P"
            for line, momentum in zip(loop["diagrams"][0]["lines"], ("P+K", "K"), strict=True):
                line["momentum"] = momentum
            loop["diagrams"][0]["lines"].reverse()
            source = run("integrate", Literal(loop), "--format", "form")
            # The same file with 1 in place of the trace gives all other factors.
            bare = re.sub(r"\(gi_\(1\)\*.*\+m\)\)", "1", source)
            values = energies | products | {"m": 2}
            ratio = evaluated(source, f"Multiply {closing};\n#call traces\n", values) / evaluated(bare, "", values)
            self.assert_close(float(ratio), expected, 1e-12)


class Literal:
    def __init__(self, document):
        self.document = lambda: document


def evaluated(source, statements, values):
    """FORM's value of a closed form, with every other symbol set to a number too."""
    symbols = re.search(r"^Symbols (.*);$", source, re.MULTILINE)[1].split(", ")
    values = {name: n + 2 for n, name in enumerate(symbols)} | values
    rules = "".join(f"id {name} = {value};\n" for name, value in values.items())
    program = f"{source}{statements}{rules}argument;\n{rules}endargument;\nid den(anye?number_) = 1/anye;\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "loop.frm").write_text(program + "Print amplitude;\n.end\n")
        printed = run_in(folder, "form", "-q", "loop.frm")
    return Fraction(re.sub(r"\s", "", re.findall(r"amplitude =(.*?);", printed, re.DOTALL)[-1]))
