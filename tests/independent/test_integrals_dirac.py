"""Dirac numerators, with explicit matrices, against Matsubara sums."""

import json
import math
import re
from itertools import product

import mpmath
from loop_cli import Case, run
from loop_diagrams import ELECTRON, PHOTON, YUKAWA_FERMION, YUKAWA_SCALAR, Diagram
from loop_dirac import GAMMA, METRIC, Matrix, slash
from loop_export import FLOATING, evaluate, exported
from loop_matsubara import matsubara

T, MU, MASS = 0.7, 0.25, 0.6
BOSE, FERMI = 2j * math.pi * T, 1j * math.pi * T + MU
VECTORS = [(0.3, -0.2, 0.5), (-0.4, 0.7, 0.1), (0.6, 0.2, -0.3)]
NUMBERS = FLOATING | {"Rational": lambda a, b=1: a / b, "exp": math.exp}


class Numerators(Case):
    def prepare(self, diagram, frequency):
        """The point, and for each choice of the Dirac lines' poles their numerators and the rest."""
        listing = json.loads(run("eval", diagram, "--format", "json"))
        names = sorted(set(re.findall(r"[A-Z]", "".join(listing["line_momenta"]))))
        vectors = dict(zip(names, map(mpmath.matrix, VECTORS)))
        momenta = [eval(text, {}, vectors) for text in listing["line_momenta"]]
        point = {"T": T, "mu": MU, "m": MASS, "w1": frequency}
        point |= {f"E{i}": math.hypot(MASS, *k) for i, k in enumerate(momenta, 1)}
        dirac = [i for i, _, _, field in diagram.moving if field == "psi"]
        terms = []
        for signs in product((1, -1), repeat=len(dirac)):
            matrices = [slash(s * point[f"E{i}"], momenta[i - 1]) + MASS for i, s in zip(dirac, signs)]
            terms.append((matrices, matsubara(diagram, point, dict(zip(dirac, signs)), nodes=11)))
        return point | vectors, terms

    def value(self, module, point):
        return evaluate(
            module,
            point,
            NUMBERS,
            Tr=Matrix.trace,
            Gam=lambda _, index: GAMMA[index],
            Slash=lambda _, energy, momentum: slash(energy, momentum),
            Metric=lambda a, b: METRIC[a] * (a == b),
        )

    def test_open_line_keeps_its_order(self):
        for diagram in (YUKAWA_FERMION, Diagram("x:psi y:psi*", "xu:psi uv:psi vy:psi xv:chi uy:chi")):
            point, terms = self.prepare(diagram, FERMI)
            expected = sum(math.prod(matrices) * rest for matrices, rest in terms)
            self.assert_close(self.value(exported(diagram, "--equilibrium"), point), expected, 1e-7)

    def test_scalar_self_energy(self):
        point, terms = self.prepare(YUKAWA_SCALAR, BOSE)
        expected = sum((a * b).trace() * rest for (a, b), rest in terms)
        self.assert_close(self.value(exported(YUKAWA_SCALAR, "--equilibrium"), point), expected, 1e-7)

    def test_electron_self_energy(self):
        point, terms = self.prepare(ELECTRON, FERMI)
        module = exported(ELECTRON, "--equilibrium")
        expected = sum(g * a * g * (s * rest) for (a,), rest in terms for g, s in zip(GAMMA, METRIC))
        got = sum(self.value(module, point | {"imu1": i, "inu1": i}) for i in range(4))
        self.assert_close(got, expected, 1e-7)

    def test_photon_self_energy(self):
        point, terms = self.prepare(PHOTON, BOSE)
        module = exported(PHOTON, "--equilibrium")
        for i, j in ((0, 0), (0, 3), (1, 2), (2, 2)):
            expected = sum((GAMMA[i] * a * GAMMA[j] * b).trace() * rest for (a, b), rest in terms)
            self.assert_close(self.value(module, point | {"imu1": i, "inu1": j}), expected, 1e-7)
