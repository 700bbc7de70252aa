"""Loops of non-relativistic particles, in a parabolic band and on a lattice."""

import cmath
import math
from itertools import product

from loop_cli import Case, curve
from loop_diagrams import LINDHARD, Diagram
from loop_quadrature import integral, retarded

LATTICE = {"T": 0.6, "hopping": 0.8, "mu": -0.4, "p": 1.1}


def occupation(energy, values, statistics=-1):
    return 1 / (math.exp(min((energy - values["mu"]) / values["T"], 300)) - statistics)


def particle_hole(filling, band, omega, p, edge):
    """The momenta across p leave the denominator, so `filling` has them integrated out."""
    return retarded(
        lambda k: (filling(band(k)) - filling(band(k + p))) / (2 * math.pi),
        lambda k: omega + band(k) - band(k + p),
        -edge,
        edge,
    )


class Parabolic(Case):
    def test_lindhard_function(self):
        mass, fermi = 1.5, 1.2
        for (t, tolerance), p in product(((0, 1e-5), (1e-3, 2e-4)), (0.5, 1.9, 3)):
            omegas = (0, 0.15, 0.45, 1.1, 6)
            values = {"d": 3, "T": t, "m": mass, "mu": fermi**2 / (2 * mass), "p": p}
            for omega, got in zip(omegas, curve(LINDHARD, values, omegas)):
                u, z = complex(omega * mass / (p * fermi), 1e-14), p / (2 * fermi)
                minus, plus = ((1 - x * x) * cmath.log((x + 1) / (x - 1)) for x in (u - z, u + z))
                expected = -mass * fermi / (2 * math.pi**2) * (0.5 + (plus - minus) / (8 * z))
                with self.subTest(T=t, p=p, omega=omega):
                    self.assert_close(got, expected, tolerance)

    def test_warm_gases(self):
        for d, (field, sign, mu) in product((1, 2, 3), (("c", -1, 0.8), ("b", 1, -0.3))):
            values = {"d": d, "T": 0.5, "m": 1.5, "mu": mu, "p": 0.9}

            def filling(energy, d=d, values=values, sign=sign):
                if d == 1:
                    return occupation(energy, values, sign)
                return integral(
                    lambda q: (
                        (1 / math.pi if d == 2 else q / (2 * math.pi))
                        * occupation(energy + q * q / 3, values, sign)
                    ),
                    (0, 8),
                )

            omegas = (0.2, 1.3)
            for omega, got in zip(
                omegas, curve(Diagram("x:chi y:chi", f"xy:{field} yx:{field}"), values, omegas)
            ):
                with self.subTest(values=values, omega=omega):
                    self.assert_close(got, particle_hole(filling, lambda k: k * k / 3, omega, 0.9, 9), 1e-5)


class Lattice(Case):
    @staticmethod
    def band(k):
        return -1.6 * math.cos(k)

    def test_particle_and_hole(self):
        grid = [self.band(math.pi * (i + 0.5) / 12) for i in range(12)]
        for d in (1, 2, 3):
            across = [sum(energies) for energies in product(grid, repeat=d - 1)]

            def filling(energy, across=across):
                return sum(occupation(energy + rest, LATTICE) for rest in across) / len(across)

            omegas = (0.6, 2.5)
            for omega, got in zip(omegas, curve(LINDHARD, LATTICE | {"d": d}, omegas, "--lattice")):
                with self.subTest(d=d, omega=omega):
                    self.assert_close(got, particle_hole(filling, self.band, omega, 1.1, math.pi), 1e-5)

    def test_pair_of_particles(self):
        """A boson breaks into two fermions, of which c carries its charge.

        Second-order perturbation theory in g (b c† h† + b† h c) gives the sign: Im Σ < 0 in vacuum.
        """

        class Pair(Diagram):
            def document(self):
                document = super().document()
                document["particles"][2] = {"name": "h", "kind": "fermion", "nonrelativistic": True}
                vertices = (["b", "c*", "h*"], ["b*", "h", "c"])
                return document | {"interactions": [{"fields": f, "coupling": "g"} for f in vertices]}

        def blocking(k):
            return 1 - occupation(self.band(k), values) - occupation(self.band(1.1 - k), values | {"mu": 0})

        values, omegas = LATTICE | {"d": 1, "mu": -2}, (-3.2, 0.7)
        for omega, got in zip(omegas, curve(Pair("x:b y:b*", "xy:c xy:h"), values, omegas, "--lattice")):
            expected = retarded(
                blocking, lambda k, w=omega: w - self.band(k) - self.band(1.1 - k), -math.pi, math.pi
            )
            self.assert_close(got, expected / (2 * math.pi), 1e-5)
