"""KMS relations with chemical potentials, after integrating the pruned result numerically."""

import cmath
import random
from itertools import product

from branch_sum import component
from command_line import result, run
from diagram_model import CONSTANTS, REVERSIBLE, Leg, Line, routed
from export_reader import numerical
from frequency_states import (
    damped_state,
    functions,
    integrand,
    leg_occupations,
    occupation,
    random_point,
    random_state,
)
from number_checks import NumberCase

STEP = 0.25
GRID = [STEP * n for n in range(-44, 45)]


def integral(diagram, word, legs):
    export = run("eval", diagram.document(), "--equilibrium", "--component", word, "--format", "sympy")
    amplitude = numerical(export, functions(damped_state))
    names = diagram.loop_momenta
    grids = [[k + 0.03125 * (n + 1) for k in GRID] for n in range(len(names))]
    return sum(amplitude({**CONSTANTS, **legs, **dict(zip(names, ks))}) for ks in product(*grids))


def self_energy(particle, forward, backward):
    lines = [Line(0, 1, p) for p in forward] + [Line(1, 0, p) for p in backward]
    diagram = routed("gg", [Leg(0, particle), Leg(1, particle, True)], lines)
    if particle not in forward + REVERSIBLE:
        charged, neutral = forward
        diagram.interactions = [f"{particle} {charged}* {neutral}", f"{particle}* {charged} {neutral}"]
    return diagram


def three_leg_kms(word, retarded, n):
    """A component of V = i Gamma from the three retarded ones, listed by the leg that has the `a`."""
    star = [v.conjugate() for v in retarded]
    if word.count("a") == 1:
        return retarded[word.index("a")]
    if word.count("a") == 2:
        k = word.index("r")
        i, j = (m for m in range(3) if m != k)
        return n[i] * (star[k] - retarded[j]) + n[j] * (star[k] - retarded[i])
    return sum(star[k] + n[k - 1] * n[k - 2] * (retarded[k] + star[k]) for k in range(3))


class Kms(NumberCase):
    def test_self_energies(self):
        """Among them are vertices at which mu passes between a boson and a fermion."""
        cases = [("c", "cs", ""), ("b", "bs", ""), ("b", "cj", ""), ("c", "bj", ""), ("s", "b", "b")]
        for particle, forward, backward in [*cases, ("c", "cd", "d"), ("b", "bw", "w")]:
            with self.subTest(particle=particle, lines=forward + backward):
                diagram = self_energy(particle, forward, backward)
                r, a, f = (integral(diagram, word, {"p1": 0.9}) for word in ("ar", "ra", "aa"))
                self.assert_close(a, r.conjugate(), tolerance=1e-4, floor=0)
                self.assert_close(f, occupation(particle, 0.9) * (r - a), tolerance=1e-4, floor=0)

    def test_triangles(self):
        for particle in "cb":
            legs = [Leg(0, particle), Leg(1, "s"), Leg(2, particle, True)]
            diagram = routed("ggg", legs, [Line(0, 1, particle), Line(1, 2, particle), Line(0, 2, "t")])
            point = {"p1": 0.9, "p2": 0.55}
            retarded = [1j * integral(diagram, word, point) for word in ("arr", "rar", "rra")]
            for word in ("aar", "ara", "raa", "aaa"):
                with self.subTest(particle=particle, word=word):
                    expected = three_leg_kms(word, retarded, leg_occupations(diagram, point))
                    self.assert_close(1j * integral(diagram, word, point), expected, tolerance=1e-4, floor=0)

    def test_reducing_a_corrected_vertex_uses_the_shifted_occupations(self):
        for particle, word in product("cbd", ("ar", "ra", "aa")):
            with self.subTest(particle=particle, word=word):
                diagram = self_energy(particle, particle + "s", "")
                diagram.corrected = 1

                def vertex(labels, p, particle=particle):
                    n = [-occupation(particle, -p[0]), occupation(particle, p[1]), occupation("s", p[2])]
                    retarded = [cmath.exp(1j * (k + 1) * (p[0] + 2 * p[1] + 1)) for k in range(3)]
                    return three_leg_kms(labels, retarded, n) / 1j

                rng = random.Random(1)
                line, point = random_state(rng, thermal=True), random_point(rng, diagram)
                flags = ["--equilibrium", "--reduce", "--no-prune", "--component", word]
                export = run("eval", diagram.document(), *flags, "--format", "sympy")
                self.assertNotRegex(export, "V(aa|ara|raa)")
                expected = component(integrand(diagram, line, point, vertex=vertex), word)
                self.assert_close(numerical(export, functions(line, vertex))(point), expected)

    def test_unbalanced_chemical_potentials_are_pointed_out(self):
        def notes(inner):
            document = self_energy("c", inner + "s", "").document()
            return " ".join(result("eval", document, "--equilibrium")["notes"])

        self.assertRegex(notes("q"), "balance.*v0|v0.*balance")
        self.assertNotIn("balance", notes("c"))
