"""Fermion lines as products of matrices."""

import random
import subprocess
import tempfile
from math import prod
from pathlib import Path

import frequency_states
from branch_sum import PAIRS, amputated, component
from command_line import EXAMPLES, result, run
from diagram_model import Leg, Line, routed
from dictionaries import line_function
from export_reader import numerical
from number_checks import NumberCase
from random_diagrams import random_diagram

TRACE = """
#-
#include result.frm
#call traces
Local difference = amplitude + i_/2*e^2 * (SR0(P+K)*SF0(K) + SF0(P+K)*SA0(K)) * 4 * (
    K(imu1)*(P(inu1) + K(inu1)) + K(inu1)*(P(imu1) + K(imu1)) - d_(imu1,inu1)*(K.P + K.K - m^2));
Print difference;
.end
"""


class Matrix:
    """A 2 by 2 matrix, by rows. Only 0 may be added to it as a number."""

    def __init__(self, entries):
        self.entries = list(entries)

    def __mul__(self, other):
        if not isinstance(other, Matrix):
            return Matrix(x * other for x in self.entries)
        (a, b, c, d), (e, f, g, h) = self.entries, other.entries
        return Matrix([a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h])

    def __add__(self, other):
        return self if other == 0 else Matrix(x + y for x, y in zip(self.entries, other.entries))

    def __sub__(self, other):
        return self + other * -1

    def __truediv__(self, number):
        return self * (1 / number)

    def __pos__(self):
        return self

    def trace(self):
        return self.entries[0] + self.entries[3]

    __rmul__, __radd__ = __mul__, __add__


def corner(value):
    return value.entries[1] if isinstance(value, Matrix) else value


class Ordered(NumberCase):
    def test_form_reaches_the_textbook_numerator_of_the_photon_self_energy(self):
        """The coefficient is i^2 (1/2) (-ie)^2 i (-1), for two lines, a loop, two vertices and two legs."""
        flags = ["--component", "R", "--ordered", "--format", "form"]
        with tempfile.TemporaryDirectory() as folder:
            export = run("eval", EXAMPLES / "photon-self-energy.json", *flags)
            Path(folder, "result.frm").write_text(export, encoding="utf-8")
            Path(folder, "trace.frm").write_text(TRACE, encoding="utf-8")
            done = subprocess.run(
                ["form", "-q", "trace.frm"], cwd=folder, capture_output=True, text=True, check=False
            )
        self.assertIn("difference = 0;", done.stdout)

    def test_random_lines_of_matrices(self):
        for seed in range(20):
            with self.subTest(seed=seed):
                self.check_matrices(random.Random(seed))

    def check_matrices(self, rng):
        diagram = random_diagram(rng, "cqs", vertices=(3, 5))
        while all(line.chain is None for line in diagram.lines):
            diagram = random_diagram(rng, "cqs", vertices=(3, 5))
        states = [frequency_states.random_state(rng) for _ in range(4)]

        def line(particle, *arguments):
            entries = [state(particle, arguments[-1]) for state in states]
            return entries[0] if particle == "s" else {jk: Matrix(d[jk] for d in entries) for jk in PAIRS}

        def multiply(values):
            chains = {}
            for x, value in zip(diagram.lines, values):
                chains[x.chain] = chains.get(x.chain, 1) * value
            return prod(m.trace() if chain in diagram.closed_chains else m for chain, m in chains.items())

        word, point = rng.choice(["ar", "ra", "aa"]), frequency_states.random_point(rng, diagram)
        document = diagram.document()
        for key in ("lines", "vertices"):
            rng.shuffle(document["diagrams"][0][key])
        export = run("eval", document, "--ordered", "--no-prune", "--component", word, "--format", "sympy")
        got = numerical(export, lambda name: Matrix.trace if name == "Tr" else line_function(name, line))(
            point
        )
        lines = [line(x.particle, frequency_states.value(x.momentum, point)) for x in diagram.lines]
        expected = component(amputated(diagram, lines, multiply=multiply), word)
        self.assert_close(corner(got), corner(expected), word, document)

    def test_gluon_and_ghost_loops_do_not_share_an_integral(self):
        legs = [Leg(0, "z"), Leg(1, "z")]
        gluon, ghost = (routed("gg", legs, [Line(0, 1, p), Line(1, 0, p)]).document() for p in "zo")
        document = {**ghost, "diagrams": gluon["diagrams"] + ghost["diagrams"]}
        for flags in ([], ["--ordered"]):
            terms = result("sum", document, *flags)["terms"]
            places = {(t["integral"], "Go" in t["expression"]) for t in terms}
            self.assertEqual(len(places), 2)
            self.assertEqual(len({integral for integral, _ in places}), 2)
