"""Python runs the exported code, and reaches values that were found without it."""

import json
import math
from itertools import product
from pathlib import Path

import numpy as np
from loop_cli import Case, call, run
from loop_diagrams import BUBBLE, CHARGED, HUBBARD, KITE, SUNSET, Diagram
from loop_matsubara import matsubara
from test_integrals_exports import keldraw
from test_integrals_rates import Literal

T, MU = 0.7, 0.25
REST = np.zeros(1)


class File:
    def __init__(self, name):
        self.document = lambda: json.loads(Path("tests/cases", name).read_text(encoding="utf-8"))


def module(command, diagram, *flags):
    scope = {}
    exec(run(command, diagram, "--format", "numpy", *flags), scope)  # noqa: S102
    return scope


def called(function, *positional, **offered):
    """With the momenta that are not given at rest, and with those keywords that it has."""
    code = function.__code__
    keywords = code.co_varnames[code.co_argcount : code.co_argcount + code.co_kwonlyargcount]
    at_rest = [REST] * (code.co_argcount - len(positional))
    return function(*positional, *at_rest, **{name: offered[name] for name in keywords if name in offered})


def shells(largest, radii, angles):
    """Momenta and weights for d^3k/(2 pi)^3 of a function that is symmetric about the z axis."""
    k = (np.arange(radii)[:, None] + 0.5) * largest / radii
    cosine, weight = np.polynomial.legendre.leggauss(angles)
    momenta = np.stack([k * np.sqrt(1 - cosine**2), 0 * k * cosine, k * cosine], axis=-1)
    return momenta, k**2 * weight * largest / radii / (4 * math.pi**2)


class ClosedForms(Case):
    def test_without_space(self):
        for (diagram, expected), flags in product(
            (
                (BUBBLE, -0.4985655772 - 0.0555676804j),
                (SUNSET, -0.5958809586 - 0.6222000217j),
                (KITE, -0.2424233671 - 0.1785756127j),
            ),
            ([], ["--equilibrium"]),
        ):
            amplitude = module("integrate", diagram, *flags)["amplitude"]
            self.assert_close(called(amplitude, 0.9 + 0.2j, T=T), expected, 1e-9)

    def test_against_matsubara_sums(self):
        """Π, or iΓ for three legs, with chemical potentials, potentials, and one or two derivatives."""
        bose, fermi = 2j * math.pi * T, 1j * math.pi * T + MU
        energies = {"phi": 1.0, "z": 1.0, "chi": 0.6, "c": 1.3, "h": 0.8, "V": 0}
        for diagram, frequencies in (
            (CHARGED, [bose + MU]),
            (HUBBARD, [fermi]),
            (Diagram("x:phi y:phi u:chi", "xy:chi yu:phi ux:phi"), [bose, 2 * bose]),
            (Diagram("x:c y:c*", "xy:phi xu:c vy:c uv:c uv:chi"), [fermi]),
            (Diagram("x:z y:z*", "xy:chi xu:z uy:z uu:chi"), [bose + MU]),
            (Diagram("x:chi y:chi", "yx:c xu:c vy:c uv:c uv:V", 1), [bose]),
            (Diagram("x:phi x:phi", "xu:phi uv:phi vx:phi uu:chi vv:chi"), [bose]),
            (Diagram("x:c y:c*", "xu:c uy:c xv:phi vy:phi uu:chi vv:chi"), [fermi]),
        ):
            point = {"T": T, "mu": MU} | {f"w{leg}": w for leg, w in enumerate(frequencies, 1)}
            point |= {f"E{n}": energies[field] for n, _, _, field in diagram.moving}
            amplitude = module("integrate", diagram, "--equilibrium")["amplitude"]
            found = called(amplitude, *frequencies, T=T, mu=MU, M=0.6, E_c=lambda k: 1.3, E_h=lambda k: 0.8)
            with self.subTest(diagram=diagram):
                self.assert_close(found * (1 if len(frequencies) == 1 else 1j), matsubara(diagram, point), 1e-8)

    def test_lindhard_function_on_a_square_lattice(self):
        side = 2 * math.pi * (np.arange(200) + 0.25) / 200
        zone = np.stack(np.meshgrid(side, side + math.pi / 400), axis=-1)
        amplitude = module("integrate", File("faults/lindhard.json"))["amplitude"]
        values = amplitude(0, [math.pi, math.pi], zone, T=0.2, E_c=lambda k: -2 * np.cos(k).sum(axis=-1))
        self.assert_close(values.mean(), -0.50628014, 1e-7)

    def test_exchange_energy_at_zero_temperature(self):
        """Σ = -k_F/2π² at p = 0, for V = 1/q²."""
        momenta, weights = shells(2, 100, 2)
        amplitude = module("integrate", File("faults/fock.json"))["amplitude"]
        values = amplitude(0, np.zeros(3), momenta, T=0, mu=0.5, V_V=lambda q: 1 / (q * q).sum(axis=-1))
        self.assert_close((values * weights).sum(), -1 / (2 * math.pi**2), 1e-12)

    def test_cuts_of_the_bubble_in_three_dimensions(self):
        """Im Π = -[v + (2T/p) ln((1 - e^(-ω₊/T))/(1 - e^(-ω₋/T)))]/16π, at T = m = p = 1."""
        momenta, weights = shells(4, 2000, 100)
        code = module("integrate", BUBBLE, "--cuts")
        speed = math.sqrt(1 - 4 / 8)
        expected = -(speed + 2 * math.log(math.expm1(-(3 + speed) / 2) / math.expm1(-(3 - speed) / 2))) / (16 * math.pi)

        def integral(name, **keywords):
            values = code[name](3, [0, 0, 1], momenta, dirac_delta=code["gaussian"](0.01), **keywords)
            return (values * weights).sum()

        self.assert_close(integral("amplitude"), expected, 1e-4)
        self.assert_close(integral("damping"), -expected / 6, 1e-4)
        # An excess of 0.1 over the Bose function relaxes at the rate 2γ.
        self.assert_close(integral("collision", n0=1 / math.expm1(3) + 0.1), 0.1 * expected / 3, 1e-3)

    def test_collision_term_follows_the_golden_rule(self):
        """A decay χ → z z̄ with occupations that tell k from -k, and z from z̄."""
        loop = Diagram("x:chi y:chi", "xy:z yx:z").document()
        loop["diagrams"][0]["legs"][0]["momentum"] = "P"
        loop["diagrams"][0]["lines"][0]["momentum"] = "K"
        collision = module("integrate", Literal(loop), "--rate", "collision")["amplitude"]
        p, k = 0.5, 1.25
        first, second = math.hypot(k, 1), math.hypot(p - k, 1)
        n, n1, n2 = 0.3 + 0.1 * p, 0.2 + 0.1 * k, 0.6 + 0.2 * (p - k)
        rate = 2 * math.pi / (8 * first * second * (first + second))
        found = collision(
            first + second,
            [p],
            [k],
            n_chi=lambda _, q: 0.3 + 0.1 * q[..., 0],
            n_z=lambda _, q: 0.2 + 0.1 * q[..., 0],
            nbar_z=lambda _, q: 0.6 + 0.2 * q[..., 0],
            dirac_delta=lambda x: abs(x) < 1e-9,
        )
        self.assert_close(found, rate * ((1 + n) * n1 * n2 - n * (1 + n1) * (1 + n2)), 1e-12)

    def test_photon_with_its_numerator(self):
        """Im Π⁰⁰ and Im Π_T of one massless fermion at ω = 2 and T = p = 1, from explicit matrices."""
        momenta, weights = shells(3, 1500, 200)
        for part, expected in (("longitudinal", -0.012139), ("transverse", -0.036064)):
            code = module("integrate", File("faults/photon.json"), "--cuts", "--numerators", "--part", part)
            values = called(code["amplitude"], 2, [0, 0, 1], momenta, m=0, dirac_delta=code["gaussian"](0.01))
            self.assert_close((values * weights).sum(), expected, 3e-4)

    def test_decay_of_a_heavy_neutrino(self):
        """2γ = y²M²/(16π E p) ∫ dk [1 - n_F(k) + n_B(E - k)], at M = 3 and p = T = y = 1."""
        momenta, weights = shells(3, 1500, 200)
        loops = keldraw("generate", "--theory", "tests/cases/theories/heavy-neutrino.json", "--legs", "N,N", "--loops", "1")
        code = module("integrate", Literal(json.loads(loops)), "--rate", "damping", "--numerators", "--sum")
        values = called(code["amplitude"], 10**0.5, [0, 0, 1], momenta, M=3, dirac_delta=code["gaussian"](0.01))
        self.assert_close((values * weights).sum(), 0.031326461, 3e-4)

    def test_what_is_no_number_is_refused(self):
        self.assert_refused(call("integrate", File("faults/photon.json"), "--format", "numpy"), "--numerators")
        self.assert_refused(call("eval", BUBBLE, "--format", "numpy"), "^keldraw: NumPy .*--position")


class TwoTimes(Case):
    """A real field with any G^<(t, t') = G^>(t', t), on a grid of uneven steps."""

    def setUp(self):
        random = np.random.default_rng(7)
        self.dt = random.uniform(0.5, 1.5, 5)
        self.lesser = random.normal(size=(5, 5)) + 1j * random.normal(size=(5, 5))
        self.greater = self.lesser.T
        self.later = np.tri(5) - np.eye(5) / 2

    def test_sunset_of_the_kadanoff_baym_equations(self):
        """Σ_F = -λ² (F³ - ¾ F ρ²)/6 and Σ_ρ = -λ² (3 F² ρ - ¼ ρ³)/6 (Berges, hep-ph/0409233)."""
        f, rho = (self.lesser + self.greater).real, (self.lesser - self.greater).imag
        for component, expected in (("F", f**3 - 0.75 * f * rho**2), ("rho", 3 * f**2 * rho - 0.25 * rho**3)):
            code = module("eval", SUNSET, "--basis", "Frho", "--component", component, "--symmetry-factor")
            np.testing.assert_allclose(code["amplitude"](GphiStat=f, GphiRho=rho, lamda=2), -4 * expected / 6, atol=1e-12)

    def test_inner_times_against_the_contour(self):
        """Π^< = -Π_12, from the sum over the branches of the two inner vertices."""
        ordered = self.later * self.greater + self.later.T * self.lesser
        opposite = self.later.T * self.greater + self.later * self.lesser
        line = 1j * np.block([[ordered, self.lesser], [self.greater, opposite]])
        vertex = -1j * np.concatenate([self.dt, -self.dt])
        inner = np.einsum("xu,xv,uv,uy,vy,u,v->xy", line, line, line, line, line, vertex, vertex)
        expected = -1j * (-1j) * (1j) * inner[:5, 5:]
        flags = ["--basis", "langreth", "--component", "lesser", "--position", "--no-prune"]
        difference = self.greater - self.lesser
        found = called(
            module("eval", KITE, *flags)["amplitude"],
            GphiLess=self.lesser,
            GphiGreat=self.greater,
            GphiR=self.later * difference,
            GphiA=-self.later.T * difference,
            dt=self.dt,
        )
        np.testing.assert_allclose(found, expected, atol=1e-10)
