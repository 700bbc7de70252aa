"""One-dimensional integrals in floating point."""

import math
from functools import cache
from itertools import pairwise


@cache
def gauss(count):
    """Gauss-Legendre nodes and weights on (0, 1)."""
    result = []
    for i in range(count):
        x = math.cos(math.pi * (i + 0.75) / (count + 0.5))
        for _ in range(8):
            before, value = 1, x
            for k in range(2, count + 1):
                before, value = value, ((2 * k - 1) * x * value - (k - 1) * before) / k
            slope = count * (x * value - before) / (x * x - 1)
            x -= value / slope
        result.append(((1 - x) / 2, 1 / ((1 - x * x) * slope**2)))
    return result


def rule(edges, count=40):
    """Nodes and weights that crowd towards the edges, where roots and logarithms may be singular."""
    result = []
    for a, b in pairwise(edges):
        for x, weight in gauss(count):
            s = math.sin(math.pi * x / 2) ** 2
            result.append((a + (b - a) * s, (b - a) * weight * math.pi / 2 * math.sin(math.pi * x)))
    return result


def integral(f, edges, count=40):
    return sum(weight * f(x) for x, weight in rule(sorted(edges), count))


def zeros(f, low, high, steps=1501):
    found, grid = [], [low + (high - low) * (i / steps) for i in range(steps + 1)]
    for a, b in pairwise(grid):
        if (f(a) > 0) != (f(b) > 0):
            for _ in range(60):
                middle = (a + b) / 2
                a, b = (middle, b) if (f(a) > 0) == (f(middle) > 0) else (a, middle)
            found.append(a)
    return found


def retarded(top, bottom, low, high):
    """∫ top / (bottom + i0), by subtracting each simple pole."""
    roots, step = zeros(bottom, low, high), 1e-5
    slopes = [(bottom(x + step) - bottom(x - step)) / (2 * step) for x in roots]
    poles = [(x, top(x) / slope, slope) for x, slope in zip(roots, slopes)]
    edges, total = [low, *roots, high], 0
    for a, b in pairwise(edges):
        for t, weight in gauss(60):
            x = a + (b - a) * t
            total += (b - a) * weight * (top(x) / bottom(x) - sum(c / (x - x0) for x0, c, _ in poles))
    for x, c, slope in poles:
        total += c * complex(math.log((high - x) / (x - low)), -math.copysign(math.pi, slope))
    return total
