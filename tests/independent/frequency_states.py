"""Stationary states: a propagator for each particle, as a function of frequency."""

import cmath
import functools
import math

from branch_sum import amputated, connected, from_keldysh, transposed
from diagram_model import CONSTANTS, FERMIONS, PARTICLES, REVERSIBLE
from dictionaries import line_function

TEMPERATURE = 0.7
PERIOD = 5
STATISTICS = {
    "NB": lambda p: 1 / math.tanh(p / (2 * TEMPERATURE)),
    "NF": lambda p: math.tanh(p / (2 * TEMPERATURE)),
}


def chemical_potential(particle):
    return CONSTANTS.get(PARTICLES[particle].get("mu"), 0)


def occupation(particle, p):
    """N along the arrow."""
    return STATISTICS["NF" if particle in FERMIONS else "NB"](p - chemical_potential(particle))


def leg_occupations(diagram, symbols):
    """N at each leg's incoming momentum."""
    signs = [-1 if leg.outgoing else 1 for leg in diagram.legs]
    return [s * occupation(x.particle, s * value(x.momentum, symbols)) for s, x in zip(signs, diagram.legs)]


def random_state(rng, thermal=False):
    """Random functions of period PERIOD, related under p -> -p only for real bosons."""

    def wave():
        modes = {n: complex(rng.gauss(0, 0.5), rng.gauss(0, 0.5)) for n in range(-2, 3)}
        return lambda p: sum(c * cmath.exp(2j * math.pi * n * p / PERIOD) for n, c in modes.items())

    waves = {particle: (wave(), wave(), wave()) for particle in PARTICLES}

    @functools.cache
    def line(particle, p):
        u, v, w = waves[particle]
        if particle == "V":
            return from_keldysh(u(p) + u(-p), u(p) + u(-p), 0)
        r, a, f = (u(p), u(-p), w(p) + w(-p)) if particle in REVERSIBLE else (u(p), v(p), w(p))
        return from_keldysh(r, a, occupation(particle, p) * (r - a) if thermal else f)

    return line


@functools.cache
def damped_state(particle, p):
    """Thermal and causal, with no symmetry between particles and holes, and falling off as p^-4."""
    x = p - chemical_potential(particle)
    if particle in FERMIONS:
        r = 1 / (p - 0.3 + 1.5j) ** 4
    else:
        r = 1 / (x * x - 2 + (2.5j + (0 if particle in REVERSIBLE else 0.6)) * x) ** 2
    return from_keldysh(r, r.conjugate(), occupation(particle, p) * (r - r.conjugate()))


def functions(line, vertex=None):
    """Defines an export's functions. `vertex(word, momenta)` is the corrected vertex."""

    def function(name):
        if name in STATISTICS:
            return STATISTICS[name]
        if name in ("NBmu", "NFmu"):
            return lambda p, mu: STATISTICS[name[:2]](p - mu)
        if name.startswith("V"):
            return lambda *momenta: vertex(name[1 : 1 + len(momenta)], momenta)
        return functools.cache(line_function(name, line))

    return function


def value(momentum, symbols):
    return eval(momentum, {}, symbols)


def random_point(rng, diagram):
    names = diagram.loop_momenta + [f"p{n}" for n in range(1, len(diagram.legs))]
    return {**CONSTANTS, **{name: rng.uniform(-2, 2) for name in names}}


def integrand(diagram, line, symbols, is_connected=False, vertex=None):
    """The sum over branches at one value of all momenta."""
    flows = [value(x.momentum, symbols) for x in diagram.lines]
    inflows = [value(x.momentum, symbols) for x in diagram.legs]
    incoming = {"leg": inflows, "end": flows, "start": [-p for p in flows]}
    momenta = tuple(incoming[side][n] for side, n in diagram.corrected_ends())
    lines = [line(x.particle, p) for x, p in zip(diagram.lines, flows)]
    tensor = amputated(diagram, lines, lambda word: vertex(word, momenta))
    if not is_connected:
        return tensor
    outer = [
        transposed(line(leg.particle, -p)) if diagram.runs_outwards(leg) else line(leg.particle, p)
        for leg, p in zip(diagram.legs, inflows)
    ]
    return connected(diagram, tensor, outer)
