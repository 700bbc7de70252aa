"""Symmetry factors against Wick contractions, and the signs of loops through four-fermion vertices."""

import random
import unittest
from collections import Counter
from fractions import Fraction

from command_line import attempt, forward_weight, result
from diagram_model import Leg, Line, routed
from random_diagrams import EVERYTHING, random_diagram
from wick_contractions import symmetry_factor


def sunset(particles, chains, closed):
    """The legs and the first line are of the first particle; the third line runs backwards."""
    legs = [Leg(0, particles[0], False, 0), Leg(1, particles[0], True, 0)]
    lines = [Line(*ends, p, c) for ends, p, c in zip([(0, 1), (0, 1), (1, 0)], particles, chains)]
    return routed("gg", legs, lines, closed_chains=closed).document()


def paired(first, second):
    """A one-species sunset whose three lines have these strand numbers at the two vertices."""
    document = sunset("ccc", [0, 1, 1], [1])
    for line, strands in zip(document["diagrams"][0]["lines"], zip(first, second)):
        line["strands"] = list(strands if line["from"] == "v0" else strands[::-1])
    return document


class SymmetryFactors(unittest.TestCase):
    def test_against_a_count_of_wick_contractions(self):
        seen = Counter()
        rng = random.Random(13)
        while sum(seen.values()) < 80:
            particles = rng.choice([EVERYTHING, "sb", "stb", "sjc", "scV", "sbw", "sjV"])
            diagram = random_diagram(rng, particles, legs=rng.choice([2, 2, 3]), loops=(1, 5))
            ends = Counter(particle for _, _, particle, _ in diagram.ends())
            ends.update(leg.particle for leg in diagram.legs)
            if max(ends.values()) > 10:
                continue
            expected = symmetry_factor(diagram)
            if seen[expected] >= 25:
                continue
            seen[expected] += 1
            with self.subTest(document=diagram.document()):
                self.assertEqual(Fraction(result("eval", diagram.document())["symmetry_factor"]), expected)
        self.assertGreaterEqual(len(seen), 5, "too few different factors were drawn")

    def test_bubbles(self):
        """A Majorana loop has half the weight of a Dirac one, as a real boson's has of a charged one's."""
        for pair, expected in {"tt": 0.5, "st": 1, "bb": 1, "qq": -1, "jj": -0.5, "oo": -1}.items():
            with self.subTest(pair=pair):
                diagram = routed("gg", [Leg(0, "s"), Leg(1, "s")], [Line(0, 1, pair[0]), Line(1, 0, pair[1])])
                self.assertEqual(forward_weight(diagram.document()), expected)


class FourFermionVertices(unittest.TestCase):
    def test_each_line_follows_its_own_particle(self):
        self.assertEqual(forward_weight(sunset("cqq", [0, 1, 1], [1])), -1)

    def test_the_pairing_decides_between_direct_and_exchange_terms(self):
        """The two have opposite signs, so that a contact force does nothing to spinless fermions."""
        self.assertEqual(forward_weight(paired([1, 2, 2], [1, 2, 2])), -1)
        self.assertEqual(forward_weight(paired([2, 1, 2], [2, 1, 2])), -1)
        self.assertEqual(forward_weight(paired([1, 2, 2], [2, 1, 2])), 1)
        self.assertEqual(forward_weight(paired([2, 1, 2], [1, 2, 2])), 1)

    def test_an_open_pairing_is_not_guessed(self):
        done = attempt("eval", sunset("ccc", [None] * 3, []))
        self.assertEqual(done.returncode, 2)
        self.assertIn("strand", done.stderr)

    def test_random_loops(self):
        rng = random.Random(4)
        checked = Counter()
        while sum(checked.values()) < 25:
            diagram = random_diagram(rng, "cqj", loops=(2, 4))
            sign = (-1) ** len(diagram.closed_chains)
            checked[sign] += 1
            with self.subTest(document=diagram.document()):
                self.assertGreater(sign * forward_weight(diagram.document()).real, 0)
        self.assertEqual(set(checked), {1, -1})
