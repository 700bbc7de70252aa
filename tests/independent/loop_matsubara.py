"""Matsubara sums, as integrals over imaginary time. They have no energy denominators."""

import cmath
import math
from itertools import permutations, product

from loop_diagrams import charged, single_pole, statistics
from loop_quadrature import gauss


def occupation(field, energy, point):
    mu = point.get("mu", 0) if charged(field) else 0
    return 1 / (math.exp((energy - mu) / point["T"]) - statistics(field))


def exponentials(field, energy, point, only):
    """(e, Z X, Z Y) for each pole, or for that of the sign `only`: minus the line at τ > 0 and τ < 0."""
    result = []
    for e in (energy,) if single_pole(field) else (only * energy,) if only else (energy, -energy):
        residue = 1 if single_pole(field) else 1 / (2 * e)
        loss = statistics(field) * occupation(field, e, point)
        result.append((e, residue * (1 + loss), residue * loss))
    return result


def matsubara(diagram, point, signs=None, nodes=14):
    """i × the diagram without Dirac numerators. Each w must be a Matsubara frequency plus its leg's μ."""
    incoming, time = diagram.incoming(point), diagram.time
    origin, *others = incoming
    lines = [
        (time[a], time[b], exponentials(field, point[f"E{i}"], point, (signs or {}).get(i)))
        for i, a, b, field in diagram.moving
    ]
    total = 0
    for order, sample in product(permutations(others), product(gauss(nodes), repeat=len(others))):
        tau, top, value = {origin: 0}, 1 / point["T"], 1
        for v, (x, weight) in zip(order, sample):
            value *= weight * top
            tau[v] = top = top * x
        for a, b, poles in lines:
            t = tau[a] - tau[b]
            value *= sum((gain if t > 0 else loss) * math.exp(-e * t) for e, gain, loss in poles)
        total += value * cmath.exp(sum(incoming[v] * tau[v] for v in others))
    photons = sum(field == "gamma" for _, _, field in diagram.lines)
    sign = (-1) ** (len(diagram.vertices) + 1 + diagram.fermion_loops + photons)
    return sign * total * (-point.get("V", 1)) ** (len(diagram.lines) - len(lines))
