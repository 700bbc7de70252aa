"""Self-energies of relativistic scalars."""

import math

import mpmath
from loop_cli import Case, call, curve, rows_at, table
from loop_diagrams import BUBBLE, CHARGED, HUBBARD, KITE, SUNSET, TADPOLE, TRIANGLE, Diagram
from loop_one_loop import Line, one_dimension, three_dimensions, two_dimensions
from loop_quadrature import integral, rule

UNIT = {"d": 3, "T": 1, "m": 1, "p": 1}
DIRECT = {1: one_dimension, 2: two_dimensions, 3: three_dimensions}


class Published(Case):
    def test_tadpole(self):
        for mass, expected, digits in ((1, 0.01746454, 5e-9), (0, 1 / 24, 1e-8)):
            (got,) = curve(TADPOLE, UNIT | {"m": mass}, [1], "--symmetry-factor")
            self.assert_close(got, expected, 0, digits)

    def test_bubble(self):
        expected = (-0.0076554 - 0.0081075j, -0.0040775, -0.0025189 - 0.0225015j)
        for got, value in zip(curve(BUBBLE, UNIT, (0.5, 1.5, 3)), expected):
            self.assert_close(got, value, 0, 7e-8)

    def test_bubble_imaginary_part(self):
        for t, m, p in ((1, 1, 1), (0.2, 1, 2.5), (30, 0.5, 0.4), (1, 0, 1)):
            omegas = (0.1 * p, 0.9 * p, 1.001 * math.hypot(p, 2 * m), 7)
            for omega, got in zip(omegas, curve(BUBBLE, {"d": 3, "T": t, "m": m, "p": p}, omegas)):
                s = omega**2 - p * p
                v = math.sqrt(1 - 4 * m * m / s)
                plus, minus = (math.expm1(-abs(omega + sign * p * v) / (2 * t)) for sign in (1, -1))
                expected = -(v * (s > 0) + 2 * t / p * math.log(plus / minus)) / (16 * math.pi)
                with self.subTest(T=t, m=m, p=p, omega=omega):
                    self.assert_close(got.imag, expected, 1e-5)

    def test_sunset_and_its_damping_rate(self):
        (row,) = rows_at(SUNSET, UNIT | {"p": 0}, [1], "--symmetry-factor")
        self.assert_close(row["im"], -1.02992e-4, 0, 4 * row["error"] + 5e-10)
        self.assertLess(row["error"], 1e-6)
        rows = table(SUNSET, {"d": 3, "m": 2, "p": 0}, "--temperatures", "0.5,3,20", "--symmetry-factor")
        self.assertEqual([row["T"] for row in rows], [0.5, 3, 20])
        for row in rows:
            expected = row["T"] ** 2 * mpmath.polylog(2, math.exp(-2 / row["T"])) / (128 * math.pi**3) / 4
            self.assert_close(row["gamma"], float(expected), 0, min(4 * row["error"], 0.01 * row["gamma"]))

    def test_no_space(self):
        for diagram, expected in (
            (BUBBLE, -0.4985655772 - 0.0555676804j),
            (SUNSET, -0.5958809586 - 0.6222000217j),
            (KITE, -0.2424233671 - 0.1785756127j),
        ):
            (got,) = curve(diagram, {"d": 0, "T": 0.7, "m": 1, "eta": 0.2}, [0.9])
            self.assert_close(got, expected, 0, 2e-10)

    def test_hubbard_atom(self):
        (got,) = curve(HUBBARD, {"d": 0, "T": 0.7, "mu": 0, "eta": 0.2, "lambda": 3}, [0.9])
        self.assert_close(got, 9 / (4 * (0.9 + 0.2j)), 1e-9)


class DirectIntegration(Case):
    def check(self, diagram, lines, values, omegas):
        for omega, got in zip(omegas, curve(diagram, values, omegas)):
            with self.subTest(values=values, omega=omega):
                expected = DIRECT[values["d"]](lines, omega, values["p"], values["T"])
                self.assert_close(got, expected, 1e-5, 1e-12)

    def test_unequal_masses_and_chemical_potential(self):
        for d in (1, 2, 3):
            for t, mu in ((0.8, 0), (0.8, 0.45), (0, 0.45)):
                values = {"d": d, "T": t, "m": 0.6, "M": 1.5, "mu": mu, "p": 0.7}
                self.check(CHARGED, (Line(0.6, 1, mu), Line(1.5)), values, (0.3, 0.95, 1.6, 3.1))

    def test_negative_frequencies(self):
        values = {"d": 3, "T": 0.8, "m": 0.6, "M": 1.5, "mu": 0.45, "p": 0.7}
        self.check(CHARGED, (Line(0.6, 1, 0.45), Line(1.5)), values, (-0.3, -0.95, -3.1))

    def test_particle_and_antiparticle(self):
        for d in (1, 2, 3):
            values = {"d": d, "T": 0.5, "m": 1, "mu": 0.9, "p": 1.2}
            diagram = Diagram("x:chi y:chi", "xy:z yx:z")
            self.check(diagram, (Line(1, 1, 0.9), Line(1, 1, -0.9)), values, (0.4, 1.7, 2.9))

    def test_vacuum_in_two_dimensions(self):
        for omega, got in zip((1.5, 3), curve(BUBBLE, UNIT | {"d": 2, "T": 0}, (1.5, 3))):
            root = math.sqrt(omega**2 - 1)
            logarithm = complex(math.log((2 + root) / abs(2 - root)), math.pi * (root > 2))
            with self.subTest(omega=omega):
                self.assert_close(got, -logarithm / (8 * math.pi * root), 1e-5)

    def test_no_mass(self):
        self.check(BUBBLE, (Line(0), Line(0)), UNIT | {"m": 0}, (0.5, 1.4, 3))

    def test_processes(self):
        for row in rows_at(BUBBLE, UNIT, (0.5, 3), "--split"):
            decay, landau = row["phi → phi + phi"], row["phi + phi → phi"]
            self.assert_close(decay, -0.0225015 * (row["omega"] == 3), 0, 1e-7)
            self.assert_close(landau, -0.0081075 * (row["omega"] == 0.5), 0, 1e-7)

    def test_sunset_in_vacuum_is_three_body_phase_space(self):
        def pair(s, a, b):
            return math.sqrt((s - (a + b) ** 2) * (s - (a - b) ** 2)) / (8 * math.pi * s)

        s = 5**2 - 1
        for m in (0, 1):
            edges = (4 * m * m, (math.sqrt(s) - m) ** 2)
            volume = integral(lambda x, m=m: pair(s, math.sqrt(x), m) * pair(x, m, m), edges) / (2 * math.pi)
            (row,) = rows_at(SUNSET, UNIT | {"T": 0, "m": m}, [5])
            self.assert_close(row["im"], -volume / 2, 1e-8, min(4 * row["error"], 0.005 * volume))


class Analyticity(Case):
    def test_kramers_kronig(self):
        """In three dimensions for the thermal part, and in two for the whole."""
        threshold, targets = math.sqrt(5), (0.45, 1.5, 3.3)
        nodes = rule((0, 0.45, 1), 24) + rule((threshold, 3.3, 12), 24)
        nodes += [(12 / x, 12 * weight / x**2) for x, weight in rule((0, 1), 12)]
        omegas = [x for x, _ in nodes] + list(targets)
        for d in (2, 3):
            values = curve(BUBBLE, UNIT | {"d": d}, omegas)
            if d == 3:
                values = [a - b for a, b in zip(values, curve(BUBBLE, UNIT | {"T": 0}, omegas))]
            for omega, computed in zip(targets, values[-3:]):
                at_pole = omega * computed.imag
                total = sum(
                    w * (x * v.imag - at_pole) / (x * x - omega**2) for (x, w), v in zip(nodes, values)
                )
                # The principal value of the subtracted term is zero over (0, ∞), and the nodes omit the gap.
                if at_pole:
                    total -= at_pole * integral(lambda x, w=omega: 1 / (x * x - w * w), (1, threshold))
                with self.subTest(d=d, omega=omega):
                    self.assert_close(computed.real, 2 / math.pi * total, 1e-4)

    def test_spectral_sum_rule(self):
        nodes = rule((0, 1, 1.3, math.sqrt(5), 5), 30)
        nodes += [(5 / x, 5 * weight / x**2) for x, weight in rule((0, 1), 16)]
        for values in ({"d": 0, "g": 0.7}, {"d": 1, "p": 1, "g": 1.5}, {"d": 2, "p": 1, "g": 2}):
            values |= {"T": 1, "m": 1, "eta": 0.2}
            rows = rows_at(BUBBLE, values, [x for x, _ in nodes], "--show", "spectral")
            for column in ("rho", "free"):
                total = sum(w * x * row[column] for (x, w), row in zip(nodes, rows)) / math.pi
                with self.subTest(values=values, column=column):
                    self.assert_close(total, 1, 1e-4)
            with self.subTest(values=values):
                self.assertTrue(any(abs(row["rho"] - row["free"]) > 0.5 for row in rows))

    def test_spectral_function_solves_dysons_equation(self):
        for d in (1, 2, 3):
            values = UNIT | {"d": d, "g": 2, "eta": 0.1}
            for row in rows_at(BUBBLE, values, (0.5, 1.3, 3), "--show", "spectral"):
                inverse = (
                    (row["omega"] + 0.1j) ** 2 - 2 - 4 * DIRECT[d]((Line(1), Line(1)), row["omega"], 1, 1)
                )
                with self.subTest(d=d, omega=row["omega"]):
                    self.assert_close(row["rho"], -2 * (1 / inverse).imag, 1e-5)


class Refusals(Case):
    def test_each_names_its_cause(self):
        for diagram, values, cause in (
            (BUBBLE, "T=-1", "temperature.*negative"),
            (CHARGED, "m=1,mu=1.2", "chemical potential|μ"),
            (CHARGED, "m=1,mu=-1.2", "chemical potential|μ"),
            (Diagram("x:chi y:chi", "xy:b yx:b"), "mu=0.2", "chemical potential|μ"),
            (BUBBLE, "d=1,m=0", "diverges"),
            (BUBBLE, "d=2,m=0", "diverges"),
            (TADPOLE, "d=2,m=0", "diverges"),
            (CHARGED, "d=1,m=1,mu=1", "diverges|chemical potential"),
            (BUBBLE, "d=4", "dimensions"),
            (TRIANGLE, "T=1", "two external legs"),
            (Diagram("x:psi y:psi*", "xu:psi uv:psi vy:psi xv:gamma uy:gamma"), "T=1", "Dirac"),
        ):
            with self.subTest(diagram=diagram, values=values):
                self.assert_refused(call("plot", diagram, "--set", values, "--omega", "0.5"), cause)
