"""Random diagrams of random particles against the sum over branches, at a random value of all momenta."""

import cmath
import random
from itertools import combinations
from math import prod

from branch_sum import component
from command_line import run
from dictionaries import in_form, options
from export_reader import numerical
from frequency_states import functions, integrand, leg_occupations, random_point, random_state
from number_checks import NumberCase
from random_diagrams import random_diagram, random_word


def any_vertex(word, momenta):
    angle = sum((n + 1) * p + (label == "a") * 2**n for n, (label, p) in enumerate(zip(word, momenta)))
    return cmath.exp(1j * angle)


class SumOverBranches(NumberCase):
    def compare(self, diagram, line, point, expected, *flags):
        document = diagram.document()
        export = run("eval", document, "--no-prune", "--format", "sympy", *flags)
        self.assert_close(numerical(export, functions(line, any_vertex))(point), expected, flags, document)

    def test_keldysh_and_branch_bases(self):
        for seed in range(60):
            with self.subTest(seed=seed):
                rng = random.Random(seed)
                diagram = random_diagram(rng, legs=rng.choice([2, 2, 3, 4]), vertices=(1, 5))
                if seed % 3 == 1:
                    diagram.corrected = rng.randrange(len(diagram.couplings))
                form, name = "keldysh", random_word(rng, diagram)
                if seed % 3 == 2:
                    form, name = "12", name.replace("r", "1").replace("a", "2")
                flags = ["--connected"] if seed % 5 == 4 else []
                line, point = random_state(rng), random_point(rng, diagram)
                tensor = integrand(diagram, line, point, bool(flags), any_vertex)
                expected = in_form(form, name, tensor, bool(flags))
                self.compare(diagram, line, point, expected, *options(form, name), *flags)

    def test_equilibrium_with_chemical_potentials(self):
        for seed in range(100, 130):
            with self.subTest(seed=seed):
                rng = random.Random(seed)
                diagram = random_diagram(rng, legs=rng.choice([2, 2, 3, 4]), stalks=False)
                form, name = "keldysh", random_word(rng, diagram)
                if seed % 3 == 2:
                    form, name = "12", name.replace("r", "1").replace("a", "2")
                flags = ["--connected"] if seed % 4 == 3 else []
                line, point = random_state(rng, thermal=True), random_point(rng, diagram)
                expected = in_form(form, name, integrand(diagram, line, point, bool(flags)), bool(flags))
                self.compare(diagram, line, point, expected, "--equilibrium", *options(form, name), *flags)

    def test_retarded_advanced_basis_with_chemical_potentials(self):
        for seed in range(200, 230):
            with self.subTest(seed=seed):
                rng = random.Random(seed)
                diagram = random_diagram(rng, legs=rng.choice([2, 3, 4]), stalks=False)
                word = random_word(rng, diagram)
                line, point = random_state(rng, thermal=True), random_point(rng, diagram)
                tensor, factors = integrand(diagram, line, point), leg_occupations(diagram, point)
                marked = [n for n, label in enumerate(word) if label == "a"]
                expected = sum(
                    component(tensor, ["a" if n in kept else "r" for n in range(len(word))])
                    * prod(factors[n] for n in marked if n not in kept)
                    for size in range(len(marked) + 1)
                    for kept in combinations(marked, size)
                )
                self.compare(diagram, line, point, expected, *options("RA", word))
