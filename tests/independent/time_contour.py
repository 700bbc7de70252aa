"""A discrete time contour with random functions of two points, which assume no stationarity.

A point is the integer 100 * time + site.
"""

import functools
from itertools import permutations

from branch_sum import amputated, connected, from_keldysh, transposed
from diagram_model import REVERSIBLE
from dictionaries import line_function


def step(x, y):
    return 0.5 if x // 100 == y // 100 else float(x > y)


def random_state(rng):
    """D_jk(x, y), ordered along the contour from random greater and lesser functions."""

    @functools.cache
    def number(*_key):
        return complex(rng.gauss(0, 1), rng.gauss(0, 1))

    @functools.cache
    def line(particle, x, y):
        if particle == "V":
            potential = number("V", *sorted([x % 100, y % 100])) * (x // 100 == y // 100)
            return from_keldysh(potential, potential, 0)
        greater = number(particle, ">", x, y)
        lesser = number(particle, ">", y, x) if particle in REVERSIBLE else number(particle, "<", x, y)
        return {
            (1, 1): step(x, y) * greater + step(y, x) * lesser,
            (1, -1): lesser,
            (-1, 1): greater,
            (-1, -1): step(y, x) * greater + step(x, y) * lesser,
        }

    return line


def functions(line):
    """Defines an export's functions. A delta function between legs stands for the factor 1."""
    return lambda name: {"Theta": step, "Delta": lambda _: 1}.get(name) or line_function(name, line)


def placements(rng, diagram, is_connected):
    """Points for the vertices and then the legs, in every order of the vertices that are integrated over.

    Times differ, as they do almost everywhere in the integral, unless a potential joins two vertices.
    """
    size = len(diagram.couplings)
    clock = list(range(size + len(diagram.legs)))
    for line in diagram.lines:
        if line.particle == "V":
            clock[line.end] = clock[line.start]
    fixed = set(range(size, len(clock))) | {leg.vertex for leg in diagram.legs if not is_connected}
    inner = [n for n in range(size) if n not in fixed]
    free = sorted(set(clock) - {clock[n] for n in fixed})
    times = rng.sample(range(len(clock)), len(clock))
    has_potential = len(set(clock)) < len(clock)
    for order in permutations(free):
        moved = dict(zip(free, order))
        for places in permutations(inner) if has_potential else [[0] * len(inner)]:
            sites = dict(zip(inner, places))
            yield [100 * times[moved.get(c, c)] + sites.get(n, n) for n, c in enumerate(clock)]


def integrand(diagram, line, points, is_connected):
    """The sum over branches at one place of every vertex."""
    tensor = amputated(diagram, [line(x.particle, points[x.start], points[x.end]) for x in diagram.lines])
    if not is_connected:
        return tensor
    outer = [
        transposed(line(leg.particle, points[leg.vertex], x))
        if diagram.runs_outwards(leg)
        else line(leg.particle, x, points[leg.vertex])
        for leg, x in zip(diagram.legs, points[len(diagram.couplings) :])
    ]
    return connected(diagram, tensor, outer)
