"""The cuts: detailed balance, and the signs and factors of the rates."""

import math
from itertools import product

from loop_cli import Case, run
from loop_diagrams import (
    BUBBLE,
    CHARGED,
    HUBBARD,
    KITE,
    LINDHARD,
    SUNSET,
    Diagram,
    charged,
    single_pole,
    statistics,
)
from loop_export import FLOATING, evaluate, exported
from loop_matsubara import occupation

STATE = {"T": 0.7, "mu": 0.25}
ENERGIES = (1.03, 1.31, 0.87, 1.79, 0.611)
BOSE_GAS = Diagram("x:b y:b*", "xy:b xy:b yx:b")
POLARON = Diagram("x:c y:c*", "xy:c yx:phi")
SIMPLE = (BUBBLE, SUNSET, CHARGED, HUBBARD, LINDHARD, BOSE_GAS, POLARON)


def thermal_point(diagram):
    point = dict(STATE)
    for i, _, _, field in diagram.moving:
        energy = point[f"E{i}"] = ENERGIES[i - 1]
        point[f"n{i}"] = occupation(field, energy, STATE)
        point[f"nbar{i}"] = occupation(field, energy, STATE | {"mu": -STATE["mu"]})
    return point


def on_shell(module, point):
    """The coefficient of the δ functions that the point's w1 satisfies."""
    return complex(evaluate(module, point, FLOATING, DiracDelta=lambda x: int(abs(x) < 1e-9)))


def processes(diagram, point):
    """(ω, gain, loss) by the golden rule, for lines that all join the two legs' vertices."""
    options = []
    for i, start, _, field in diagram.moving:
        energy, n, sign = point[f"E{i}"], point[f"n{i}"], statistics(field)
        nbar = point[f"nbar{i}"] if charged(field) else n
        emitted, absorbed = (n, nbar) if start == "x" else (nbar, n)
        norm = 1 if single_pole(field) else 1 / (2 * energy)
        ways = [
            (energy, norm * emitted, norm * (1 + sign * emitted)),
            (-energy, norm * (1 + sign * absorbed), norm * absorbed),
        ]
        options.append([ways[start != "x"]] if single_pole(field) else ways)
    for choice in product(*options):
        energies, gains, losses = zip(*choice)
        yield sum(energies), math.prod(gains), math.prod(losses)


def rate(diagram, name):
    return exported(diagram, "--cuts", "--rate", name)


class Cuts(Case):
    def test_detailed_balance(self):
        crossed = Diagram("x:c y:c*", "xu:c uv:c vy:c xv:phi uy:chi")
        one, two, three, four, five = ENERGIES
        cases = [(d, [w for w, _, _ in processes(d, thermal_point(d))]) for d in SIMPLE]
        cases += [(KITE, [one + two, four - five, two + three + four, one - three - five])]
        cases += [(crossed, [one + four, three - five, two + four - five])]
        for diagram, frequencies in cases:
            field = diagram.legs[0][1]
            greater, lesser = (exported(diagram, "--component", name) for name in ("greater", "lesser"))
            for omega in frequencies:
                with self.subTest(diagram=diagram, omega=omega):
                    point = thermal_point(diagram) | {"w1": omega}
                    ratio = statistics(field) * math.exp((omega - STATE["mu"] * charged(field)) / STATE["T"])
                    self.assert_close(on_shell(greater, point) / on_shell(lesser, point), ratio, 1e-10)

    def test_rates_follow_the_golden_rule(self):
        """∂n/∂t = (1 ± n) Γ_gain - n Γ_loss, with 2γ = Γ_loss ∓ Γ_gain, away from equilibrium."""
        for diagram in SIMPLE:
            field = diagram.legs[0][1]
            sign, n = statistics(field), 0.37
            point = thermal_point(diagram) | {"n0": n, "n1": 0.21, "n2": 0.64, "nbar1": 0.45}
            modules = {name: rate(diagram, name) for name in ("imaginary", "damping", "collision")}
            for omega, gain, loss in processes(diagram, point):
                norm = 1 if single_pole(field) else 1 / (2 * omega)
                for name, expected in (
                    ("imaginary", -math.pi * (loss - sign * gain)),
                    ("damping", math.pi * norm * (loss - sign * gain)),
                    ("collision", 2 * math.pi * norm * ((1 + sign * n) * gain - n * loss)),
                ):
                    with self.subTest(diagram=diagram, omega=omega, rate=name):
                        self.assert_close(on_shell(modules[name], point | {"w1": omega}), expected, 1e-12)

    def test_collision_term_vanishes_in_equilibrium_only(self):
        for diagram in SIMPLE:
            module, point = rate(diagram, "collision"), thermal_point(diagram)
            for omega, _, _ in processes(diagram, point):
                n = occupation(diagram.legs[0][1], omega, STATE)
                with self.subTest(diagram=diagram, omega=omega):
                    self.assertLess(abs(on_shell(module, point | {"w1": omega, "n0": n})), 1e-13)
                    self.assertGreater(abs(on_shell(module, point | {"w1": omega, "n0": n + 0.1})), 1e-5)

    def test_equal_masses_allow_only_scattering(self):
        lines = [line for line in run("integrate", SUNSET, "--cuts").splitlines() if "; forward " in line]
        self.assertEqual(len(lines), 4)
        for line in lines:
            self.assertEqual("forbid" not in line, "2 ↔ 2" in line, line)
