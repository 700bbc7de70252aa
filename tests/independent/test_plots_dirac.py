"""Hot QED and Yukawa theory at one loop."""

import cmath
import math

from loop_cli import Case, curve, rows_at
from loop_diagrams import ELECTRON, PHOTON, YUKAWA_FERMION, YUKAWA_SCALAR
from loop_one_loop import Line, three_dimensions

P = 0.7
STATES = ((1, 0, 0), (0.6, 0.5, 0), (0.6, 0.5, 0.9), (0, 0.5, 1.27))
OMEGAS = (0.3, 0.8, 1.05, 2.9)


def dot(omega, e, along, across):
    """K · (P - K)."""
    return e * (omega - e) - along * (P - along) + across


class DirectIntegration(Case):
    def check(self, diagram, part, partner, numerator):
        """numerator(ω, m, e, along, across) has the traces done, and the signs of the loop or photon."""
        flags = ("--part", part) if part else ()
        for t, m, mu in STATES:
            values = {"d": 3, "T": t, "m": m, "mu": mu, "p": P} | (
                {"M": partner.mass} if partner and partner.mass else {}
            )
            lines = (Line(m, -1, mu), partner or Line(m, -1, -mu))
            for omega, got in zip(OMEGAS, curve(diagram, values, OMEGAS, *flags)):
                with self.subTest(part=part, values=values, omega=omega):
                    expected = three_dimensions(
                        lines, omega, P, t, lambda *k, w=omega, m=m: numerator(w, m, *k)
                    )
                    self.assert_close(got, expected, 1e-5, 1e-11)

    def test_photon(self):
        """Π^μν has 4 [K^μ Q^ν + Q^μ K^ν - g^μν (K·Q + m²)], with Q = P - K."""
        self.check(
            PHOTON,
            "longitudinal",
            None,
            lambda w, m, e, z, q: 4 * (2 * e * (w - e) - dot(w, e, z, q) - m * m),
        )
        self.check(PHOTON, "transverse", None, lambda w, m, e, z, q: 4 * (dot(w, e, z, q) + m * m - q))

    def test_electron(self):
        """-γ^μ (γ·K + m) γ_μ = 2 γ·K - 4m."""
        self.check(ELECTRON, "energy", Line(0), lambda w, m, e, z, q: 2 * e)
        self.check(ELECTRON, "momentum", Line(0), lambda w, m, e, z, q: 2 * z)
        self.check(ELECTRON, "mass", Line(0), lambda w, m, e, z, q: -4 * m)
        self.check(
            ELECTRON,
            "particle",
            Line(0),
            lambda w, m, e, z, q: 2 * e - (2 * P * z + 4 * m * m) / math.hypot(P, m),
        )

    def test_yukawa(self):
        self.check(YUKAWA_FERMION, "energy", Line(1.4), lambda w, m, e, z, q: e)
        self.check(YUKAWA_FERMION, "momentum", Line(1.4), lambda w, m, e, z, q: z)
        self.check(YUKAWA_FERMION, "mass", Line(1.4), lambda w, m, e, z, q: m)
        self.check(YUKAWA_SCALAR, None, None, lambda w, m, e, z, q: 4 * (dot(w, e, z, q) - m * m))


class HardThermalLoops(Case):
    """At p = T/1000, against the forms of Klimov and Weldon."""

    def check(self, diagram, part, form, values):
        p, ratios = 1e-3, (0.4, 0.8, 1.6, 3)
        values = {"d": 3, "T": 1, "m": 0, "p": p} | values
        for x, row in zip(ratios, rows_at(diagram, values, [x * p for x in ratios], "--part", part)):
            expected = form(x, cmath.log((x + 1) / complex(x - 1, 1e-15)) / 2, p)
            with self.subTest(diagram=diagram, part=part, values=values, x=x):
                self.assert_close(complex(row["htl_re"], row["htl_im"]), expected, 1e-8)
                self.assert_close(complex(row["re"], row["im"]), expected, 5e-3)

    def test_photon(self):
        for mu in (0, 2):
            debye, values = 0.25 * (1 / 3 + (mu / math.pi) ** 2), {"mu": mu, "e": 0.5}
            self.check(PHOTON, "longitudinal", lambda x, q, _, s=debye: -s * (1 - x * q), values)
            self.check(
                PHOTON, "transverse", lambda x, q, _, s=debye: s / 2 * x * (x + (1 - x * x) * q), values
            )

    def test_fermion(self):
        for mu in (0, 2):
            for diagram, share, values in (
                (ELECTRON, 8, {"mu": mu}),
                (YUKAWA_FERMION, 16, {"mu": mu, "M": 0}),
            ):
                square = (1 + (mu / math.pi) ** 2) / share
                self.check(diagram, "energy", lambda x, q, p, s=square: s * q / p, values)
                self.check(diagram, "momentum", lambda x, q, p, s=square: s * (x * q - 1) / p, values)

    def test_photon_at_a_hundredth_of_the_temperature(self):
        values = {"d": 3, "T": 1, "m": 0, "p": 0.01}
        for x, got in zip((0.5, 2), curve(PHOTON, values, (0.005, 0.02), "--part", "longitudinal")):
            self.assert_close(got, -(1 - x / 2 * cmath.log((x + 1) / complex(x - 1, 1e-15))) / 3, 3e-4)
