"""The closed form against the Keldysh terms, in any stationary state."""

import random
import re
from fractions import Fraction

import sympy
from loop_cli import Case, value_at
from loop_diagrams import BUBBLE, HUBBARD, KITE, SUNSET, TRIANGLE, charged, random_diagram, single_pole
from loop_export import EXACT, displayed, evaluate, exported
from loop_time_orders import time_ordered


def random_point(rng, diagram):
    def number(low, high):
        return Fraction(rng.randint(low * 10**5, high * 10**5), 10**5 + 3)

    point = {f"w{j}": number(-3, 3) for j in range(1, len(diagram.legs))}
    for i, _, _, field in diagram.moving:
        point |= {f"E{i}": number(1, 3), f"n{i}": number(0, 1)}
        if charged(field) and not single_pole(field):
            point[f"nbar{i}"] = number(0, 1)
        if field == "psi":
            point["m"] = number(0, 1)
    return point | ({"V": number(1, 2)} if len(diagram.moving) < len(diagram.lines) else {})


def samples(seed, leg_counts):
    rng = random.Random(seed)
    for count in leg_counts:
        diagram = random_diagram(rng, count)
        root = rng.randrange(count)
        yield diagram, "r" * root + "a" + "r" * (count - root - 1), random_point(rng, diagram)


def reference(*arguments, **options):
    value, power = time_ordered(*arguments, **options)
    return sympy.Rational(value) * sympy.I**power


class TimeOrders(Case):
    def test_retarded_components(self):
        nonzero = 0
        for diagram, word, point in samples(1, (2, 3, 4) * 25):
            with self.subTest(diagram=diagram, word=word):
                expected = reference(diagram, word, point)
                self.assertEqual(evaluate(exported(diagram, "--component", word), point, EXACT), expected)
                nonzero += expected != 0
        self.assertGreater(nonzero, 65)

    def test_symmetric_lesser_and_greater(self):
        """Keeping t > 0 in the Fourier transform turns δ(ω - e) into i / 2π(ω - e)."""
        for diagram, _, point in samples(2, (2,) * 20):
            with self.subTest(diagram=diagram):
                symmetric = reference(diagram, "aa", point, first_leg_later=True)
                spectral = reference(diagram, "ar", point)
                for name, expected in (
                    ("F", symmetric),
                    ("greater", (symmetric + spectral) / 2),
                    ("lesser", (symmetric - spectral) / 2),
                ):
                    module = exported(diagram, "--component", name)
                    got = evaluate(module, point, EXACT, DiracDelta=lambda x: 1 / x)
                    self.assertEqual(got * sympy.I / (2 * sympy.pi), expected, name)

    def test_each_i0_is_on_the_causal_side(self):
        """The a leg's energy lies above the real axis, and each r leg's below it."""
        seen = 0
        for diagram, word, _ in samples(3, (2, 3, 4) * 8):
            side = {f"w{j}": len(word) - 1 if label == "a" else -1 for j, label in enumerate(word, 1)}
            module = exported(diagram, "--component", word)
            for energies, sign in re.findall(r"\(([^()]*w\d[^()]*)([+-])i0\)", module):
                height = sum(int(f"{s}1") * side[w] for s, w in re.findall(r"(-?)(w\d)", energies))
                self.assertGreater(height * int(f"{sign}1"), 0, (diagram, word, energies))
                seen += 1
        self.assertGreater(seen, 50)


class SameNumbers(Case):
    def test_at(self):
        for diagram, word, point in samples(4, (2, 3, 4) * 10):
            if "m" not in point:
                with self.subTest(diagram=diagram, word=word):
                    got = value_at(diagram, point, "--component", word)
                    self.assert_close(got, complex(reference(diagram, word, point)), 1e-10)

    def test_displayed_formula(self):
        for diagram in (BUBBLE, SUNSET, KITE, TRIANGLE, HUBBARD):
            with self.subTest(diagram=diagram):
                point = random_point(random.Random(5), diagram)
                expected = reference(diagram, "rar" if diagram is TRIANGLE else "ar", point)
                self.assert_close(complex(displayed(diagram, point)), complex(expected), 1e-12)

    def test_export_runs_in_sympy_itself(self):
        for diagram in (BUBBLE, HUBBARD):
            point, scope = random_point(random.Random(6), diagram), {}
            exec(exported(diagram), scope)  # noqa: S102
            values = point | {"i0": 0}
            got = scope["amplitude"].subs({s: values.get(s.name, 1) for s in scope["amplitude"].free_symbols})
            self.assertEqual(got, reference(diagram, "ar", point))
