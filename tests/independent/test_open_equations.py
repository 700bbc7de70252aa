"""Sums of generated diagrams against the master equation and the Fokker-Planck equation."""

import random

from loop_cli import Case
from open_systems import MasterEquation, curve, generated, langevin_self_energy, theory, value_at

OMEGAS = [-0.4, 0.9]


def mode(name, kind):
    bath = {"width": f"G{name}", "occupation": f"N{name}"}
    return {"name": name, "kind": kind, "nonrelativistic": True, "baths": [bath]}


class Lindblad(Case):
    def compare(self, document, values, equation, interaction, jumps, position):
        name = document["particles"][position]["name"]
        expected = [equation.self_energies(interaction, jumps, position, omega) for omega in OMEGAS]
        for loops in (1, 2, 3):
            diagrams = generated(document, f"{name} {name}*", loops)
            for index, component in enumerate("RF"):
                got = curve(diagrams, values | {"d": 0}, OMEGAS, "--sum", "--component", component)
                for value, series in zip(got, expected):
                    with self.subTest(loops=loops, component=component):
                        self.assert_close(value, series[index][loops], 1e-7, 1e-10)

    def test_the_kerr_oscillator(self):
        draw = random.Random(1).uniform
        for _ in range(2):
            energy, width, occupation = draw(-1, 1), draw(0.5, 2), draw(0.1, 0.5)
            repulsion, rate = draw(-1, 1), draw(0.2, 1)
            equation = MasterEquation([(44, energy, width, occupation)])
            (a,) = equation.annihilators
            values = {"E_a": energy, "Gamma": width, "n": occupation, "U": repulsion, "gamma": rate}
            self.compare(
                theory("kerr"), values, equation, repulsion / 2 * a.T @ a.T @ a @ a, [(rate, [0, 0])], 0
            )

    def two_modes(self, kinds, seed):
        draw = random.Random(seed).uniform
        repulsion, rate = draw(-1, 1), draw(0.2, 1)
        values, modes = {"U": repulsion, "gamma": rate}, []
        for name, kind in zip("bc", kinds):
            levels, most = (2, 0.9) if kind == "fermion" else (26, 0.2)
            modes.append((levels, draw(-1, 1), draw(0.5, 2), draw(0.1, most)))
            values |= dict(zip([f"E_{name}", f"G{name}", f"N{name}"], modes[-1][1:]))
        document = {
            "particles": [mode(name, kind) for name, kind in zip("bc", kinds)],
            "interactions": [
                {"fields": ["b", "b*", "c", "c*"], "coupling": "U"},
                {"fields": ["b", "c"], "jump": True, "coupling": "gamma"},
            ],
            "diagrams": [{}],
        }
        equation = MasterEquation(modes)
        b, c = equation.annihilators
        for position in (0, 1):
            self.compare(
                document, values, equation, repulsion * b.T @ b @ c.T @ c, [(rate, [0, 1])], position
            )

    def test_two_fermions_that_are_lost_together(self):
        self.two_modes(["fermion", "fermion"], seed=2)

    def test_a_fermion_that_is_lost_with_a_boson(self):
        self.two_modes(["scalar", "fermion"], seed=3)

    def test_the_published_series(self):
        energy, width, n, repulsion, rate, omega = 0.3, 0.8, 0.6, 0.7, 0.4, 1.1
        u = repulsion - 1j * rate
        values = {"d": 0, "E_a": energy, "Gamma": width, "n": n, "U": repulsion, "gamma": rate}
        first, second = (generated(theory("kerr"), "a a*", loops) for loops in (1, 2))
        self.assert_close(curve(first, values, [omega], "--sum")[0], 2 * u * n, 1e-9)
        sunset = 2 * u * (u * n * (n + 1) - 2j * rate * n**2) / (omega - energy + 1.5j * width)
        self.assert_close(
            curve(second, values, [omega], "--sum")[0], sunset - 8 * u * rate * n**2 / width, 1e-9
        )

        point = {"Gamma": width, "n": n, "U": repulsion, "gamma": rate}
        lesser, greater = (value_at(first, point, "--component", name) for name in ("lesser", "greater"))
        self.assert_close(1j * lesser * (1 + n) - 1j * greater * n, -4 * rate * n**2, 1e-9)


class Langevin(Case):
    def test_model_a(self):
        draw = random.Random(4).uniform
        for _ in range(2):
            values = {"Gamma": draw(0.5, 2), "m": draw(0.7, 1.5), "T": draw(0.3, 2), "lambda": draw(0.3, 2)}
            for loops in (1, 2, 3):
                diagrams = generated(theory("model-a"), "phi phi", loops)
                retarded = curve(diagrams, values | {"d": 0}, OMEGAS, "--sum")
                symmetric = curve(diagrams, values | {"d": 0}, OMEGAS, "--sum", "--component", "F")
                for omega, response, noise in zip(OMEGAS, retarded, symmetric):
                    self.assert_close(response, langevin_self_energy(*values.values(), omega)[loops], 1e-8)
                    self.assert_close(noise, 4j * values["T"] / omega * response.imag, 1e-8, 1e-12)

    def test_the_published_series(self):
        friction, mass, temperature, omega = 0.8, 1.2, 0.7, 0.9
        values = {"d": 0, "Gamma": friction, "m": mass, "T": temperature}
        first, second = (generated(theory("model-a"), "phi phi", loops) for loops in (1, 2))
        self.assert_close(curve(first, values, [omega], "--sum")[0], temperature / (2 * mass**2), 1e-9)
        sunset = temperature**2 / (2 * mass**4 * (1j * friction * omega - 3 * mass**2))
        self.assert_close(
            curve(second, values, [omega], "--sum")[0], sunset - temperature**2 / (4 * mass**6), 1e-9
        )

    def test_the_classical_limit_of_an_ordinary_vertex(self):
        quantum = theory("model-a")
        del quantum["interactions"][0]["labels"]
        values = {"Gamma": 0.8, "m": 1.2, "T": 0.7, "lambda": 1.3}
        got = curve(generated(quantum, "phi phi", 3), values | {"d": 0}, [0.9], "--sum", "--classical")
        self.assert_close(got[0], langevin_self_energy(*values.values(), 0.9)[3], 1e-8)

    def test_inertia_leaves_the_static_response_alone(self):
        """Boltzmann's weight fixes it, under, at and over critical damping."""
        oscillator = theory("model-a")
        del oscillator["particles"][0]["overdamped"]
        diagrams = generated(oscillator, "phi phi", 3)
        for friction in (0.5, 2.4, 5):
            values = {"Gamma": friction, "m": 1.2, "T": 0.7, "lambda": 1.3}
            got = curve(diagrams, values | {"d": 0}, [0], "--sum")
            self.assert_close(got[0], langevin_self_energy(*values.values(), 1e-9)[3], 1e-6)
