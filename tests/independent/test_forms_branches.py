"""Each form of random diagrams, read back from its export, against the sum over branches."""

import random
from itertools import product

import frequency_states
import time_contour
from branch_sum import added
from command_line import run
from diagram_model import CONSTANTS
from dictionaries import in_form, options
from export_reader import numerical
from number_checks import NumberCase
from random_diagrams import EVERYTHING, random_diagram, random_word

COMPONENTS = {"langreth": ["R", "A", "lesser", "greater"], "Frho": ["F", "rho"]}


def draw(rng, form, **limits):
    """A diagram and one of its components."""
    particles = rng.choice([EVERYTHING, EVERYTHING, "s", "sb", "cV"])
    legs = 2 if form in COMPONENTS else rng.choice([2, 2, 3, 4]) if particles != "cV" else 2
    diagram = random_diagram(rng, particles, legs, **limits)
    name = rng.choice(COMPONENTS[form]) if form in COMPONENTS else random_word(rng, diagram)
    return diagram, name.replace("r", "1").replace("a", "2") if form == "12" else name


class MomentumSpace(NumberCase):
    def test_notations(self):
        for form, seed in product(("ra", "clq"), range(15)):
            with self.subTest(form=form, seed=seed):
                rng = random.Random(f"{form} {seed}")
                diagram, name = draw(rng, form)
                joined = seed % 3 == 2
                flags = [*options(form, name), "--no-prune", *["--connected"] * joined]
                line, point = frequency_states.random_state(rng), frequency_states.random_point(rng, diagram)
                export = run("eval", diagram.document(), *flags, "--format", "sympy")
                got = numerical(export, frequency_states.functions(line))(point)
                tensor = frequency_states.integrand(diagram, line, point, joined)
                self.assert_close(got, in_form(form, name, tensor, joined), flags, diagram.document())

    def test_collecting_and_langreth(self):
        """Loop momenta run over a period of the lines, so that a change of routing changes nothing."""
        for form, seed in product(("keldysh", "langreth"), range(20)):
            with self.subTest(form=form, seed=seed):
                rng = random.Random(f"{form} {seed}")
                diagram, name = draw(rng, form)
                while has_equal_time_line(diagram):
                    diagram, name = draw(rng, form)
                collect = form == "keldysh" or seed % 2
                flags = [*options(form, name), "--no-prune", *["--collect"] * collect]
                line = frequency_states.random_state(rng)
                export = run("eval", diagram.document(), *flags, "--format", "sympy")
                amplitude = numerical(export, frequency_states.functions(line))
                names = diagram.loop_momenta
                points = [
                    {**CONSTANTS, "p1": 1, "p2": 2, "p3": 1, **dict(zip(names, ks))}
                    for ks in product(range(frequency_states.PERIOD), repeat=len(names))
                ]
                tensor = added(frequency_states.integrand(diagram, line, point) for point in points)
                got = sum(map(amplitude, points))
                self.assert_close(got, in_form(form, name, tensor, False), flags, diagram.document())


def has_equal_time_line(diagram):
    """Such a line's r + a is zero only in a causal state, so it is left to the time contour."""
    joined = [{line.start, line.end} for line in diagram.lines if line.particle == "V"]
    lines = [line for line in diagram.lines if line.particle != "V"]
    return any(line.start == line.end or {line.start, line.end} in joined for line in lines)


class TimeContour(NumberCase):
    """The functions are causal here, so the pruned result must equal the whole sum."""

    def check(self, form, cases):
        for seed in range(cases):
            with self.subTest(seed=seed):
                rng = random.Random(f"{form} {seed}")
                joined = seed % 5 == 4
                diagram, name = draw(rng, form, vertices=(1, 3) if joined else (2, 5))
                flags = [*options(form, name), "--position", *["--connected"] * joined]
                flags += ["--collect"] * (seed % 2) + ["--no-prune"] * (seed % 7 == 6)
                line = time_contour.random_state(rng)
                export = run("eval", diagram.document(), *flags, "--format", "sympy")
                amplitude = numerical(export, time_contour.functions(line))
                got, tensors = 0, []
                for sample in range(40):
                    if sample >= 4 and abs(in_form(form, name, added(tensors), joined)) > 1e-6:
                        break
                    for points in time_contour.placements(rng, diagram, joined):
                        got += amplitude({**CONSTANTS, **{f"x{n + 1}": x for n, x in enumerate(points)}})
                        tensors.append(time_contour.integrand(diagram, line, points, joined))
                self.assert_close(got, in_form(form, name, added(tensors), joined), flags, diagram.document())

    def test_keldysh(self):
        self.check("keldysh", 30)

    def test_branches(self):
        self.check("12", 12)

    def test_langreth(self):
        self.check("langreth", 40)

    def test_statistical_and_spectral(self):
        self.check("Frho", 40)

    def test_r_a(self):
        self.check("ra", 15)

    def test_classical_quantum(self):
        self.check("clq", 15)
