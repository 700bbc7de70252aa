"""Open systems in one to three dimensions, against integrals that are known or done directly."""

import cmath
import math

from command_line import attempt
from loop_cli import Case
from open_systems import curve, generated, rows, theory, with_lines
from scipy.integrate import dblquad

MODEL_A_SUNSET = with_lines(theory("model-a"), "phi", [("x", "y", "phi")] * 3)
KPZ = {
    "particles": [theory("model-a")["particles"][0] | {"mass": "0"}],
    "interactions": [{"fields": ["phi"] * 3, "labels": "arr", "numerator": "p2.p3", "coupling": "lambda"}],
    "diagrams": [{}],
}
CUBIC = theory("model-a") | {"interactions": [{"fields": ["phi"] * 3, "labels": "arr"}]}


def bubble(document):
    return with_lines(document, "phi", [("x", "y", "phi"), ("y", "x", "phi")])


class Space(Case):
    def test_kpz_in_one_dimension(self):
        """There the noise and the friction are corrected alike."""
        values, omegas = {"d": 1, "T": 0.7, "p": 0.8, "lambda": 1.5}, [0, 0.6]
        noises = curve(bubble(KPZ), values, omegas, "--component", "F")
        for omega, got, noise in zip(omegas, curve(bubble(KPZ), values, omegas), noises):
            expected = 1.5**2 * 0.7 * 0.8**2 / (4 * cmath.sqrt(0.8**2 - 2j * omega))
            self.assert_close(got, expected, 1e-6)
            self.assert_close(noise, -4j * 0.7 * expected.real / 0.8**2, 1e-6)

    def test_the_static_bubble_is_the_euclidean_one(self):
        """−(T/2) ∫ 1/(k² + m²)((k + p)² + m²), at p = m = T = 1."""
        known = {1: 1 / 5, 2: math.asinh(0.5) / (math.pi * math.sqrt(5)), 3: math.atan(0.5) / (4 * math.pi)}
        for dimensions, integral in known.items():
            values = {"d": dimensions, "Gamma": 0.7}
            self.assert_close(curve(bubble(CUBIC), values, [0])[0], -integral / 2, 1e-5)
            (row,) = rows(bubble(CUBIC), values, [0], "--monte-carlo")
            self.assert_close(row["re"], -integral / 2, 1e-4, 5 * row["error"])

    def test_a_cutoff_bounds_both_lines(self):
        def integrand(cosine, k):
            return k * k / (4 * math.pi**2) / (k * k + 1) / (k * k + 2 * k * cosine + 2)

        inside = dblquad(integrand, 0, 2, -1, lambda k: min(1, (3 - k * k) / (2 * k)))[0]
        self.assert_close(curve(bubble(CUBIC), {"d": 3, "cutoff": 2}, [0])[0], -inside / 2, 1e-5)

    def test_the_static_sunset_in_one_dimension(self):
        """−(T²/6) ∫ dx e^(ipx) (e^(−m|x|)/2m)³."""
        (row,) = rows(MODEL_A_SUNSET, {"d": 1, "p": 1}, [0])
        self.assert_close(row["re"], -6 / 8 / (1 + 9) / 6, 1e-4, 5 * row["error"])
        self.assertLess(row["error"], 0.02 * abs(row["re"]))

    def test_a_tadpole_on_a_lattice_and_in_a_gas(self):
        on_a_chain = curve(generated(theory("model-a"), "phi phi", 1), {"d": 1}, [0], "--lattice")[0]
        self.assert_close(on_a_chain, 1 / (2 * math.sqrt(5)), 1e-6)
        gas = theory("kerr")
        gas["particles"] = [{"name": "a", "kind": "scalar", "nonrelativistic": True, "mu": "mu"}]
        density = sum(math.exp(-n) / n**1.5 for n in range(1, 40)) / (2 * math.pi) ** 1.5
        got = curve(generated(gas, "a a*", 1), {"d": 3, "mu": -1, "U": 0.7, "gamma": 0.4}, [0])[0]
        self.assert_close(got, 2 * (0.7 - 0.4j) * density, 1e-6)

    def test_critical_fluctuations_in_few_dimensions_are_refused(self):
        self.assert_refused(attempt("plot", bubble(CUBIC), "--set", "d=2,m=0"), "infrared")
