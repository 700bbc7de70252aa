"""QGRAF's output and Nickel indices."""

import random
import re
import tempfile
import unittest
from fractions import Fraction
from itertools import permutations
from pathlib import Path

from command_line import CASES, forward_weight, result
from diagram_model import Leg, Line, routed
from random_diagrams import random_diagram
from sympy import sympify
from wick_contractions import symmetry_factor

IMPORTS = CASES / "imports"
FACTORS = {
    "sums.frm": r"= \(([+-]1)\)",
    "list.m": r"Weight\[([+-]1)\]",
    "folds.out": r"(?m)^ +(-?1)$",
}
BUBBLE = """* One bubble.
 amp(1) = (+1/2)*
 pol(phi(-1,p1))*
 pol(phi(-2,q1))*
 prop(phi(1,-k1))*
 prop(phi(3,k1-p1))*
 vrtx(phi(-1,p1),phi(1,-k1),phi(3,k1-p1))*
 vrtx(phi(-2,-q1),phi(2,k1),phi(4,-k1+p1));
"""


class Qgraf(unittest.TestCase):
    def test_signs_and_factors(self):
        for name, pattern in FACTORS.items():
            with self.subTest(name=name):
                factors = [int(x) for x in re.findall(pattern, (IMPORTS / name).read_text(encoding="utf-8"))]
                self.assertEqual(factors, [1, -1, 1])
                self.assertEqual([forward_weight(IMPORTS / name, "--diagram", n) for n in (1, 2, 3)], factors)

    def test_a_sum_applies_each_factor_once(self):
        """The bubble is (i/2) g^2 (rf + fr), and with its factor of 1/2 it collects to (i/2) g^2 rf."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "bubble.out")
            path.write_bytes(b"\xef\xbb\xbf" + BUBBLE.replace("\n", "\r\n").encode())
            self.assertEqual(forward_weight(path), 0.5)
            terms = result("sum", path, "--component", "R")["terms"]
        self.assertEqual([t["coefficient"] for t in terms], [{"re": "0", "im": "1/2"}])

    def test_momenta_are_kept(self):
        """An electron's momentum runs along its arrow, and a photon's may be reversed."""

        def canonical(particle, momentum):
            flow = sympify(momentum.replace("p2", "p1"))
            return particle, frozenset([flow, -flow] if particle == "ph" else [flow])

        blocks = (IMPORTS / "sums.frm").read_text(encoding="utf-8").split("=")[1:]
        for name in ("sums.frm", "list.m"):
            for n, block in enumerate(blocks, 1):
                export = result("eval", IMPORTS / name, "--diagram", n)
                self.assertCountEqual(
                    list(map(canonical, export["line_particles"], export["line_momenta"])),
                    [canonical(*line) for line in re.findall(r"line\((\w+)\(\d+,\d+,([^)]*)\)", block)],
                )


def from_nickel(index):
    blocks = index.split("|")[:-1]
    legs = [Leg(n, "s") for n, block in enumerate(blocks) for end in block if end == "e"]
    lines = [Line(n, int(end, 16), "s") for n, block in enumerate(blocks) for end in block if end != "e"]
    return routed("g" * len(blocks), legs, lines)


def topology(diagram):
    """The least list of legs and lines over all numberings of the vertices."""
    return min(
        (
            sorted(order[leg.vertex] for leg in diagram.legs),
            sorted(sorted([order[line.start], order[line.end]]) for line in diagram.lines),
        )
        for order in permutations(range(len(diagram.couplings)))
    )


def index_of(source):
    return result("eval", source)["nickel_index"]


class Nickel(unittest.TestCase):
    def test_known_indices(self):
        for name, index in {"kite": "e12|23|3|e|", "sunset": "e111|e|", "triangle": "e12|e2|e|"}.items():
            self.assertEqual(index_of(CASES / f"{name}.json"), index)

    def test_an_index_is_read_with_its_symmetry_factor(self):
        for index in ("e11|e|", "ee0|", "e111|e|", "ee11|ee|", "ee11|e|"):
            with self.subTest(index=index):
                export = result("eval", index)
                self.assertEqual(export["nickel_index"], index)
                self.assertEqual(Fraction(export["symmetry_factor"]), symmetry_factor(from_nickel(index)))

    def test_an_index_describes_its_graph_however_that_is_numbered(self):
        rng = random.Random(17)
        for _ in range(15):
            diagram = random_diagram(rng, legs=rng.randint(2, 4), vertices=(3, 6), loops=(2, 4))
            document = diagram.document()
            with self.subTest(document=document):
                index = index_of(document)
                self.assertEqual(topology(from_nickel(index)), topology(diagram))
                for key in ("legs", "vertices", "lines"):
                    rng.shuffle(document["diagrams"][0][key])
                self.assertEqual(index_of(document), index)

    def test_letters_number_the_vertices_from_ten(self):
        """A ladder with five rungs, whose only symmetry exchanges its rails."""
        ladder = "e12|23|4|45|6|67|8|89|A|AB|B|e|"
        export = result("eval", ladder, "--basis", "12", "--component", "11")
        self.assertEqual((export["nickel_index"], export["symmetry_factor"]), (ladder, "1/2"))
        self.assertEqual(len(export["loop_momenta"]), 6)
