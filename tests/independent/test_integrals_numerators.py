"""Closed forms whose numerators hold powers of energies, against Matsubara sums and the literature."""

import re
from itertools import product

import mpmath
import numpy as np
import sympy
from command_line import EXAMPLES, attempt, result, run
from loop_cli import Case

T = 0.7
# The external frequency is this Matsubara one.
EXTERNAL = 1
GLUON = EXAMPLES / "gluon-self-energy.json"
NEUTRINO = EXAMPLES / "heavy-neutrino.json"

# For each line: its vertices, and its frequency in those of the leg and of the loops.
BUBBLE = [("x", "y", (1, 1)), ("y", "x", (0, 1))]
SUNSET = [("x", "y", (0, 1, 0)), ("x", "y", (0, 0, 1)), ("y", "x", (-1, 1, 1))]
KITE = [
    ("x", "u", (1, 1, 0)),
    ("v", "x", (0, 1, 0)),
    ("u", "v", (0, 1, -1)),
    ("u", "y", (1, 0, 1)),
    ("y", "v", (0, 0, 1)),
]
INSERTION = [
    ("x", "y", (1, 1, 0)),
    ("y", "u", (0, 1, 0)),
    ("u", "v", (0, 0, 1)),
    ("u", "v", (0, 1, -1)),
    ("v", "x", (0, 1, 0)),
]
ENERGIES = [1.0, 1.3, 0.8, 1.7, 0.6]


def ends_at(lines, vertex):
    """The lines at a vertex, each with +1 if it comes in."""
    return [(n, 1 if end else -1) for n, line in enumerate(lines) for end in (0, 1) if line[end] == vertex]


def document(lines, powers, twins=()):
    """Each line is a particle of its own, and each vertex a monomial in its lines' energies."""
    names = [f"a{twins[0] if n in twins else n}" for n in range(len(lines))]
    vertices = sorted({vertex for line in lines for vertex in line[:2]})
    legs = {"x": ["in"], "y": ["out"]}
    interactions = []
    for vertex in vertices:
        ends = ends_at(lines, vertex)
        factors = [
            f"w{place + 1}" for place, (n, _) in enumerate(ends) for _ in range(powers.get((vertex, n), 0))
        ]
        fields = [names[n] for n, _ in ends] + legs.get(vertex, [])
        interactions.append({"fields": fields, "coupling": "1", "numerator": "*".join(factors)})
    particles = [
        {"name": name, "kind": "scalar", "mass": f"m_{name}"} for name in [*sorted(set(names)), "in", "out"]
    ]
    # The two vertices of an insertion have the same fields, and so are one interaction.
    distinct = {frozenset(interaction["fields"]): interaction for interaction in interactions}
    drawing = {
        "legs": [{"index": "x", "field": "in"}, {"index": "y", "field": "out"}],
        "vertices": [{"bare": vertex} for vertex in vertices],
        "lines": [{"from": line[0], "to": line[1], "field": name} for line, name in zip(lines, names)],
    }
    return {
        "version": 3,
        "particles": particles,
        "interactions": list(distinct.values()),
        "diagrams": [drawing],
    }


def matsubara(lines, powers, energies):
    """Π = (−1)^(V+1) T^L Σ N Π 1/(ν² + E²), with k₀ = iν, extrapolated in the cutoff."""
    loops = len(lines[0][2]) - 1

    def up_to(cutoff):
        grid = np.meshgrid(*[np.arange(-cutoff, cutoff + 1)] * loops)
        flows = [
            2 * np.pi * T * (flow[0] * EXTERNAL + sum(c * n for c, n in zip(flow[1:], grid)))
            for *_, flow in lines
        ]
        value = np.prod([1 / (nu**2 + energy**2) for nu, energy in zip(flows, energies)], axis=0).astype(
            complex
        )
        for (vertex, line), power in powers.items():
            value *= (dict(ends_at(lines, vertex))[line] * 1j * flows[line]) ** power
        return value.sum()

    cutoffs = np.array([40, 60, 90, 135, 200, 300])
    fit = np.stack([cutoffs**0.0, *(cutoffs**-power for power in (1.0, 2.0, 3.0, 4.0, 5.0))], axis=1)
    limit = np.linalg.solve(fit, [up_to(cutoff) for cutoff in cutoffs])[0]
    vertices = len({vertex for line in lines for vertex in line[:2]})
    return (-1) ** (vertices + 1) * T**loops * limit


def value(export, point, **functions):
    """A JSON export at a point, summed over its signs and differentiated as its measures say."""
    numbers = {"Rational": lambda a, b=1: mpmath.mpf(a) / b, "I": 1j, "pi": mpmath.pi, "exp": mpmath.exp}
    parts = {part["name"]: compile(part["expression"], "part", "eval") for part in export["parts"]}

    class Scope(dict):
        def __missing__(self, name):
            return self.setdefault(name, eval(parts[name], {}, self))

    total = 0
    for position, integral in enumerate(export["integrals"]):
        measure = " ".join(integral["measure"])
        listed = re.search(r"Sum it, .*? over: ([^.]*)\.", measure)
        signs = listed[1].split(", ") if listed else []
        terms = [term for term in export["terms"] if term["integral"] == position]

        def summed(point, signs=signs, terms=terms, factor=integral["factor"]):
            total = 0
            for choice in product((1, -1), repeat=len(signs)):
                scope = Scope(numbers | functions | {"i0": 0} | point | dict(zip(signs, choice)))
                for term in terms:
                    number = complex(*(sympy.Rational(term["coefficient"][part]) for part in ("re", "im")))
                    total += number * eval(f"({factor})*({term['expression']})", {}, scope)
            return total

        derivative = re.search(r"Apply \(d/d\(E\^2\)\)\^1/1! .*? over: (E\d+)\.", measure)
        if derivative:
            name = derivative[1]
            total += mpmath.diff(
                lambda x, name=name, f=summed: f(point | {name: mpmath.sqrt(x)}), point[name] ** 2
            )
        else:
            total += summed(point)
    return complex(total)


class MatsubaraSums(Case):
    def check(self, lines, powers, energies=ENERGIES, twins=()):
        export = result("integrate", document(lines, powers, twins), "--numerators", "--equilibrium")
        point = {f"E{n + 1}": mpmath.mpf(energy) for n, energy in enumerate(energies)}
        point |= {"T": mpmath.mpf(T), "w1": mpmath.mpc(0, 2 * np.pi * T * EXTERNAL)}
        with self.subTest(powers=powers):
            self.assert_close(value(export, point), matsubara(lines, powers, energies), 2e-6)

    def test_bubble(self):
        for powers in [{("x", 0): 1}, {("x", 0): 1, ("y", 1): 1}, {("x", 0): 1, ("y", 0): 1}, {("y", 1): 2}]:
            self.check(BUBBLE, powers)

    def test_sunset(self):
        for powers in [{("x", 0): 2}, {("x", 0): 1, ("y", 2): 1}, {("x", 0): 1, ("x", 1): 1, ("y", 2): 1}]:
            self.check(SUNSET, powers)

    def test_kite(self):
        for powers in [
            {("u", 2): 2},
            {("u", 2): 2, ("v", 2): 1},
            {("x", 0): 2, ("u", 0): 1, ("y", 4): 1},
            {("x", 0): 2, ("y", 3): 2},
            {("u", 2): 2, ("v", 1): 2, ("y", 4): 1},
            {("x", 1): 2, ("v", 1): 2, ("y", 3): 1},
        ]:
            self.check(KITE, powers)

    def test_insertion(self):
        for powers in [
            {("y", 1): 1, ("x", 4): 1},
            {("y", 1): 2, ("x", 4): 2},
            {("u", 2): 1, ("v", 2): 1, ("x", 4): 1},
        ]:
            self.check(INSERTION, powers, [1.0, 1.3, 0.8, 1.7, 1.3], twins=(1, 4))


class Pruning(Case):
    def test_a_term_that_leaves_a_contact_term_is_kept(self):
        slow = document(BUBBLE, {("x", 0): 2, ("y", 1): 1})
        self.assertEqual(result("eval", slow, "--component", "rr", "--numerators")["count"], 2)
        self.assertEqual(result("eval", slow, "--component", "rr")["count"], 0)

    def test_a_gauge_theory_falls_off_fast_enough(self):
        self.assertEqual(result("eval", GLUON, "--diagram", "gluon", "--component", "rr")["count"], 0)


class GaugeTheories(Case):
    def test_json_has_the_colour_factor(self):
        n = sympy.Symbol("N_c")
        for name, factor in {"gluon": n, "ghost": n, "tadpole": n, "quark": sympy.Rational(1, 2)}.items():
            for command in (["eval"], ["integrate", "--no-sum"]):
                self.assertEqual(sympy.sympify(result(*command, GLUON, "--diagram", name)["colour"]), factor)

    def test_a_refusal_names_the_switch(self):
        self.assert_refused(attempt("integrate", GLUON, "--no-numerators"), "--numerators")
        self.assert_refused(attempt("eval", GLUON, "--part", "mass"), "longitudinal, transverse, trace")

    def test_the_plot_states_the_debye_mass(self):
        self.assertIn("m_D² = g² T² (N_c/3 + N_f/6)", run("plot", GLUON, "--omega", "0.1"))

    def test_the_contact_terms_of_the_gluon_loop(self):
        """Π⁰⁰ of the gluon loop, whose tensor is that of Peskin and Schroeder, section 16.5."""
        k, p = np.array([0.3, -0.5, 0.7]), np.array([0.2, 0.4, 0.1])
        omega = 2j * np.pi * T * EXTERNAL
        energies = [np.linalg.norm(k + p), np.linalg.norm(k)]
        k0 = 2j * np.pi * T * np.arange(-200_000, 200_001)
        squares = (k0 - omega) ** 2 - (k - p) @ (k - p) + (k0 + 2 * omega) ** 2 - (k + 2 * p) @ (k + 2 * p)
        tensor = squares + 10 * k0**2 + 10 * k0 * omega - 2 * omega**2
        lines = ((k0 + omega) ** 2 - energies[0] ** 2) * (k0**2 - energies[1] ** 2)
        # Π = i × ½ g² N_c ∫dK tensor / lines, and the frequency integral is iT times the sum.
        expected = -0.5 * 3 * T * (tensor / lines).sum()
        flags = ["--no-sum", "--diagram", "gluon", "--equilibrium", "--part", "longitudinal"]
        point = {
            "E1": energies[0],
            "E2": energies[1],
            "T": T,
            "w1": omega,
            "g": 1,
            "cplNc": 3,
            "K": k,
            "P": p,
        }
        functions = {"Len": np.linalg.norm, "Dot3": np.dot}
        self.assert_close(value(result("integrate", GLUON, *flags), point, **functions), expected, 1e-4)

    def test_a_decay_has_its_matrix_element(self):
        """Each of the heavy neutrino's two decays has the width y²M/32π = |M|²/16πM."""
        processes = [p for cut in result("integrate", NEUTRINO, "--cuts")["cuts"] for p in cut["processes"]]
        decays = [process for process in processes if "(decay)" in process]
        self.assertEqual(len(decays), 2)
        for decay in decays:
            self.assertIn("|M|² = 1/2 y^2 M^2", decay)
