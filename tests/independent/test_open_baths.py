"""Thermal baths against published values and direct convolution, and closed forms against their values."""

import math
import random

from command_line import attempt, run
from loop_cli import Case
from loop_export import FLOATING, evaluate
from open_systems import curve, dot_sunset, fermi, generated, rows, theory, value_at, with_lines

DOT = with_lines(theory("quantum-dot"), "up", [("x", "y", "up"), ("x", "y", "down"), ("y", "x", "down")])
KERR_SUNSET = with_lines(theory("kerr"), "a", [("x", "y", "a"), ("x", "y", "a"), ("y", "x", "a")])
SHAPES = {"bubble": ["xy", "yx"], "sunset": ["xy"] * 3, "kite": ["xu", "xv", "uv", "uy", "vy"]}


def oscillator(shape, *baths):
    document = {"particles": [{"name": "phi", "kind": "scalar", "baths": list(baths)}]}
    return with_lines(document, "phi", [(*ends, "phi") for ends in SHAPES[shape]]) | {"view": {}}


def biased(temperature, voltage):
    return {"d": 0, "T": temperature, "Gamma_L": 1, "Gamma_R": 1, "mu_L": voltage / 2, "mu_R": -voltage / 2}


class Thermal(Case):
    def test_the_dot_between_two_leads(self):
        for got, expected in zip(curve(DOT, biased(0.2, 1), [0, 0.5]), [-0.03069, -0.03362]):
            self.assert_close(got.imag, expected, 0, 1e-5)

    def test_the_dot_is_a_fermi_liquid(self):
        for temperature, voltage in [(0.004, 0), (0, 0.02), (0.003, 0.01)]:
            expected = -((math.pi * temperature) ** 2 + 0.75 * voltage**2) / (2 * math.pi**2)
            self.assert_close(curve(DOT, biased(temperature, voltage), [0])[0].imag, expected, 3e-3)

    def test_the_error_covers_the_fit_of_a_cold_bath(self):
        for temperature in (1e-3, 1e-4, 1e-5, 0):
            (row,) = rows(DOT, biased(temperature, 0), [0])
            self.assert_close(row["im"], -(temperature**2) / 2, 1e-4, row["error"])
            self.assertLess(row["error"], 1e-5)
        (row,) = rows(DOT, biased(0.1, 0), [0])
        lesser, greater = dot_sunset(0, 0, [(2, 0.1, 0)])
        self.assert_close(row["im"], (greater - lesser) / 2, 0, row["error"])
        point = "E1=0,E2=0,E3=0,Gamma_L=1,Gamma_R=1,w1=0,T=1e-4"
        self.assert_refused(attempt("integrate", DOT, "--at", point), "four digits")

    def test_leads_at_two_temperatures(self):
        draw = random.Random(5).uniform
        baths = [{"width": f"G{side}", "T": f"T{side}", "mu": f"M{side}"} for side in "LR"]
        document = DOT | {"particles": [particle | {"baths": baths} for particle in DOT["particles"]]}
        cases = [
            (draw(-1, 1), [(draw(0.3, 1.5), draw(0.05, 1), draw(-1, 1)) for _ in "LR"]) for _ in range(2)
        ]
        # Here the level's pole lies on the first pole of a lead's Fermi function.
        cases.append((0.3, [(1, 1 / math.pi, 0.3), (1, 0.2, -0.5)]))
        for energy, leads in cases:
            values = {"d": 0, "E_up": energy, "E_down": energy}
            for side, lead in zip("LR", leads):
                values |= dict(zip([f"G{side}", f"T{side}", f"M{side}"], lead))
            for omega in (0.4, -2.5, 30):
                for component, expected in zip(["lesser", "greater"], dot_sunset(omega, energy, leads)):
                    got = curve(document, values, [omega], "--component", component)[0]
                    self.assert_close(got, 1j * expected, 1e-5, 2e-7)

    def test_the_damped_oscillator_of_the_conventions(self):
        table = {
            "bubble": [-0.702624, -0.51282 - 0.39414j],
            "sunset": [-0.495593, -0.41588 - 0.24507j],
            "kite": [-0.490143, -0.02887 - 0.41725j],
        }
        for shape, expected in table.items():
            got = curve(oscillator(shape, {"width": "G"}), {"d": 0, "T": 0.7, "m": 1, "G": 0.9}, [0, 0.8])
            for value, published in zip(got, expected):
                self.assert_close(value, published, 0, 1.5e-5)

    def test_the_corrected_line_includes_its_baths(self):
        values = biased(0.2, 1) | {"U": 2}
        sigma = curve(DOT, values, [0.5])[0]
        self.assert_close(
            rows(DOT, values, [0.5], "--show", "spectral")[0]["rho"], -2 * (1 / (0.5 + 1j - sigma)).imag, 1e-8
        )
        lesser, greater = (4 * part for part in dot_sunset(0.5, 0, [(1, 0.2, 0.5), (1, 0.2, -0.5)]))
        expected = (fermi(0, 0.2) + fermi(1, 0.2) + lesser) / (2 + lesser - greater)
        self.assert_close(rows(DOT, values, [0.5], "--show", "occupation")[0]["n"], expected, 1e-5)
        in_equilibrium = rows(DOT, biased(0.2, 0) | {"U": 2}, [0.5], "--show", "occupation")[0]["n"]
        self.assert_close(in_equilibrium, fermi(0.5, 0.2), 1e-5)


class ClosedForms(Case):
    def exported(self, document, point, *flags):
        module = run("integrate", document, "--format", "sympy", *flags)
        return complex(evaluate(module, point, FLOATING | {"sqrt": lambda square: complex(square) ** 0.5}))

    def test_each_formula_has_the_value_that_is_computed(self):
        draw = random.Random(6).uniform
        two_baths = theory("kerr")
        two_baths["particles"][0]["baths"].append({"width": "K", "occupation": "0"})
        no_bath = theory("kerr")
        del no_bath["particles"][0]["baths"]
        inertia = theory("model-a")
        del inertia["particles"][0]["overdamped"], inertia["interactions"][0]["labels"]
        inertia["particles"][0]["baths"].append({"width": "K", "classical": True, "T": "S"})
        theories = [
            (theory("kerr"), "a a*", ["Gamma", "n", "U", "gamma"]),
            (two_baths, "a a*", ["Gamma", "K", "n", "U", "gamma"]),
            (theory("model-a"), "phi phi", ["Gamma", "T"]),
            (inertia, "phi phi", ["Gamma", "K", "T", "S"]),
        ]
        for document, legs, names in theories:
            whole = generated(document, legs, 3)
            for diagram in whole["diagrams"][-3:]:
                one = whole | {"diagrams": [diagram]}
                point = {name: draw(0.3, 1) for name in names} | {"w1": 0.7}
                point |= {f"E{line + 1}": draw(0.6, 1.6) for line in range(len(diagram["lines"]))}
                for component in ("R", "lesser"):
                    flags = ["--component", component]
                    self.assert_close(
                        self.exported(one, point, *flags), value_at(one, point, *flags), 1e-8, 1e-12
                    )
        sunset = KERR_SUNSET | {"particles": no_bath["particles"]}
        point = {
            "E1": 1,
            "E2": 1.3,
            "E3": 0.8,
            "n1": 0.2,
            "n2": 0.5,
            "n3": 0.7,
            "U": 0.6,
            "gamma": 0.4,
            "w1": 0.9 + 0.2j,
        }
        self.assert_close(self.exported(sunset, point), value_at(sunset, point), 1e-9)

    def test_a_denominator_stands_alone_below_its_line(self):
        sunset = with_lines(theory("model-a"), "phi", [("x", "y", "phi")] * 3)
        self.assertIn("/(ω + i (E_1^2 + E_2^2 + E_3^2)/Γ)", run("integrate", sunset))

    def test_the_free_closed_form_returns_as_the_width_goes_to_zero(self):
        energies = {f"E{line + 1}": energy for line, energy in enumerate([1, 1.3, 0.8, 1.7, 0.6])}
        published = {
            "bubble": -0.2744982728 - 0.0323715876j,
            "sunset": -0.4663394283 - 0.1914731191j,
            "kite": -0.3241706568 - 0.6984180276j,
        }
        free = KERR_SUNSET | {"interactions": KERR_SUNSET["interactions"][:1]}
        point = {"E1": 1, "E2": 1.3, "E3": 0.8, "w1": 0.9 + 0.2j}
        damped = value_at(free, point | {"Gamma": 1e-7, "n": 0.4})
        free["particles"] = [{"name": "a", "kind": "scalar", "nonrelativistic": True}]
        self.assert_close(damped, value_at(free, point | {"n1": 0.4, "n2": 0.4, "n3": 0.4}), 1e-5)
        for shape, expected in published.items():
            point = dict(list(energies.items())[: len(SHAPES[shape])]) | {
                "T": 0.7,
                "G": 1e-6,
                "w1": 0.9 + 0.2j,
            }
            self.assert_close(value_at(oscillator(shape, {"width": "G"}), point), expected, 1e-4)

    def test_what_assumes_equilibrium_or_unitarity_is_refused(self):
        for command, cause in [
            (["eval", KERR_SUNSET, "--basis", "RA"], "needs equilibrium, but vertex x has a jump"),
            (["eval", DOT, "--equilibrium"], "no equilibrium, since up has a bath"),
            (["integrate", KERR_SUNSET, "--cuts"], "on-shell process only with free lines"),
            (["integrate", DOT], "thermal bath"),
            (["ward", KERR_SUNSET], "closed systems"),
            (["plot", DOT, "--set", "d=1"], "no space"),
            (["plot", KERR_SUNSET, "--set", "d=0,Gamma=0"], "no width"),
            (["plot", KERR_SUNSET, "--set", "d=0,n_a=2"], "fixes its occupation"),
        ]:
            self.assert_refused(attempt(*command), cause)
