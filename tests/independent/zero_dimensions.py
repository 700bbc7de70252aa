"""One-particle irreducible functions of a path integral in zero dimensions, as exact series.

Each propagator and coupling is 1, and a vertex with d legs carries t^(d - 2). So the coefficient of
t^(2 loops + legs - 2) is the sum of the diagrams' symmetry factors. Sources keep every <field> at zero,
which removes tadpoles on stalks.
"""

from collections import Counter
from fractions import Fraction
from math import factorial, prod


def quotient(a, b):
    q = []
    for n in range(len(a)):
        q.append((a[n] - sum(q[k] * b[n - k] for k in range(n))) / Fraction(b[0]))
    return q


class Theory:
    """`charged` gives the factor for a closed loop of each charged field: 1, or -N for N fermions."""

    def __init__(self, interactions, charged, order):
        self.charged = charged
        vertices = [Counter() for _ in range(order + 1)]
        for fields in interactions:
            if len(fields) - 2 <= order:
                weight = Fraction(1, prod(map(factorial, Counter(fields).values())))
                vertices[len(fields) - 2][tuple(sorted(fields))] += weight
        neutral = {f for fields in interactions for f in fields if f.rstrip("*") not in charged}
        self.exponential = [Counter({(): Fraction(1)})]
        for n in range(1, order + 1):
            term = Counter()
            for k in range(1, n + 1):
                for fields, weight in vertices[k].items():
                    for others, factor in self.exponential[n - k].items():
                        term[tuple(sorted(fields + others))] += weight * factor * k / n
            self.exponential.append(term)
            for name, mean in [(name, self.average([name])[n]) for name in neutral]:
                vertices[n][name,] -= mean
                term[name,] -= mean

    def gaussian(self, fields):
        powers = Counter(fields)
        value = 1
        for name, n in powers.items():
            if name.rstrip("*") not in self.charged:
                value *= 0 if n % 2 else prod(range(1, n, 2))
            elif n != powers[name[:-1] if name.endswith("*") else name + "*"]:
                return 0
            elif name in self.charged:
                value *= prod(self.charged[name] + k for k in range(n))
        return value

    def average(self, fields):
        def integral(extra):
            return [sum(c * self.gaussian([*m, *extra]) for m, c in e.items()) for e in self.exponential]

        return quotient(integral(fields), integral([]))

    def propagator(self, name):
        name = name.rstrip("*")
        if name not in self.charged:
            return self.average([name, name])
        return [x / self.charged[name] for x in self.average([name, name + "*"])]

    def irreducible(self, legs):
        """For two or three legs, where no two fields mix."""
        if len(legs) == 2:
            line = self.propagator(legs[0])
            return quotient([0, *line[1:]], line)
        series = self.average(legs)
        for name in legs:
            series = quotient(series, self.propagator(name))
        return series


def weight_sum(interactions, charged, legs, loops):
    order = 2 * loops + len(legs) - 2
    return Theory(interactions, charged, order).irreducible(legs)[order]
