"""Monte Carlo against quadrature at ω + iη."""

import math
from itertools import product

from loop_cli import Case, rows_at, run
from loop_diagrams import BUBBLE, HUBBARD, SUNSET
from loop_quadrature import gauss, integral

LINE = {"d": 1, "T": 1, "m": 1, "p": 0.5, "eta": 2, "cutoff": 1}


def bubble_integrand(one, two, z):
    n1, n2 = 1 / math.expm1(one), 1 / math.expm1(two)
    decay = (1 + n1 + n2) * (one + two) / (z * z - (one + two) ** 2)
    return (decay + (n2 - n1) * (one - two) / (z * z - (one - two) ** 2)) / (2 * one * two)


def fermi(energy):
    return 1 / (math.exp((energy - 0.3) / 2) + 1)


class MonteCarlo(Case):
    def pull(self, row, expected):
        self.assertLess(row["error"], 0.02 * abs(expected))
        return abs(complex(row["re"], row["im"]) - expected) / row["error"]

    def test_error_bars_are_honest(self):
        """The root mean square of 16 pulls lies in 0.5 to 1.7 for an honest error of either part or both."""
        expected = integral(
            lambda k: bubble_integrand(math.hypot(k, 1), math.hypot(k - 0.5, 1), 1 + 2j), (-0.5, 1)
        ) / (2 * math.pi)
        rows = [rows_at(BUBBLE, LINE, [1], "--monte-carlo", "--seed", str(seed))[0] for seed in range(16)]
        self.assertEqual(len({row["re"] for row in rows}), 16)
        spread = math.sqrt(sum(self.pull(row, expected) ** 2 for row in rows) / 16)
        self.assertTrue(0.5 < spread < 1.7, spread)

    def test_error_bars_of_the_sunset_are_honest(self):
        expected = -6 * sum(math.exp(-k) / k**2 for k in range(1, 40)) / (128 * math.pi**3)
        values = {"d": 3, "T": 1, "m": 1, "p": 0}
        rows = [rows_at(SUNSET, values, [1], "--seed", str(seed))[0] for seed in range(24)]
        spread = math.sqrt(sum(((row["im"] - expected) / row["error"]) ** 2 for row in rows) / 24)
        self.assertTrue(0.6 < spread < 1.5, spread)

    def test_three_dimensions_with_a_cutoff(self):
        """d³k = 2π k q dk dq / p, where k and q are the lines' momenta."""

        def shell(k):
            low, high = abs(k - 0.5), min(k + 0.5, 2)
            nodes = [(low + (high - low) * x, (high - low) * weight) for x, weight in gauss(12)]
            return k * sum(
                w * q * bubble_integrand(math.hypot(k, 1), math.hypot(q, 1), 1 + 2j) for q, w in nodes
            )

        expected = integral(shell, (0, 0.5, 1.5, 2)) / (4 * math.pi**2 * 0.5)
        (row,) = rows_at(BUBBLE, LINE | {"d": 3, "cutoff": 2}, [1], "--monte-carlo")
        self.assertLess(self.pull(row, expected), 4)

    def test_two_loops_on_a_lattice(self):
        values = {"d": 1, "T": 2, "hopping": 0.5, "mu": 0.3, "p": 1.1, "eta": 3}
        grid, z = [2 * math.pi * i / 24 for i in range(24)], 0.5 + 3j
        expected = 0
        for k, q in product(grid, repeat=2):
            a, b, c = (-math.cos(x) for x in (k, q, k + q - 1.1))
            weight = (1 - fermi(a)) * (1 - fermi(b)) * fermi(c) + fermi(a) * fermi(b) * (1 - fermi(c))
            expected += weight / (z - a - b + c) / 24**2
        (row,) = rows_at(HUBBARD, values, [0.5], "--lattice", "--monte-carlo")
        self.assertLess(self.pull(row, expected), 4)

    def test_threads_change_nothing(self):
        for flags in (
            ("--set", "d=1,p=0.5,eta=2,cutoff=1", "--omega", "1,2", "--monte-carlo"),
            ("--omega", "0:5:23"),
        ):
            self.assertEqual(*(run("plot", BUBBLE, *flags, "--threads", count) for count in "13"))
