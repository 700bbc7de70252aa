"""One loop on the real axis, by direct integration. Two lines share the external momentum (ω, p)."""

import cmath
import math
from typing import NamedTuple

from loop_quadrature import gauss, integral, retarded, zeros


class Line(NamedTuple):
    mass: float
    statistics: int = 1
    mu: float = 0

    def loss(self, sign, energy, temperature):
        """±n of the particle, or of the antiparticle for a negative sign."""
        x = energy - sign * self.mu
        if x >= 300 * temperature or temperature == 0:
            return -float(x < 0)
        return (
            1 / math.expm1(x / temperature) if self.statistics > 0 else -1 / (math.exp(x / temperature) + 1)
        )

    def half_weight(self, e, temperature):
        sign = math.copysign(1, e)
        return sign * (0.5 + self.loss(sign, abs(e), temperature))


def one(*_):
    return 1


def forward_scattering(lines, omega, p, temperature, angular):
    """The thermal part: each line in turn is a particle of the medium, on shell, and the other is virtual.

    The virtual line is 1 / (a + b cos θ + i0 × side); `angular` does the angles and gives the measure.
    """
    top, total = 45 * temperature + 2 * max(abs(line.mu) for line in lines), 0
    for which, (line, other) in enumerate((lines, lines[::-1])):
        for sign in (1, -1):

            def offset(k, line=line, other=other, sign=sign):
                energy = sign * math.hypot(k, line.mass)
                return omega**2 - p * p - 2 * omega * energy + line.mass**2 - other.mass**2

            def integrand(k, which=which, line=line, sign=sign, offset=offset):
                energy = math.hypot(k, line.mass)
                weight = line.loss(sign, energy, temperature) / (2 * energy)
                return weight * angular(which, sign * energy, k, offset(k), 2 * p * k)

            edges = {0, top, top / 8, math.sqrt(max(line.mu**2 - line.mass**2, 0))}
            for side in (1, -1):
                edges |= set(zeros(lambda k, s=side, offset=offset: offset(k) + 2 * s * p * k, 0, top, 301))
            total += integral(integrand, edges, 100)
    return total


def real_part_3d(lines, omega, p, temperature, numerator=one):
    """numerator(e, z, q) takes the first line's energy, momentum along p, and squared momentum across."""

    def angular(which, e, k, a, b):
        def f(c):
            across = k * k * (1 - c * c)
            return numerator(omega - e, p - k * c, across) if which else numerator(e, k * c, across)

        if abs(a) > 3 * b:
            value = sum(2 * w * f(2 * x - 1) / (a + b * (2 * x - 1)) for x, w in gauss(8))
        else:
            # f is quadratic, so what remains after its pole is linear, and is its value at 0 on average.
            pole, linear, square = -a / b, (f(1) - f(-1)) / 2, (f(1) + f(-1)) / 2 - f(0)
            value = (f(pole) * math.log(abs((a + b) / (a - b))) + 2 * (linear + square * pole)) / b
        return k * k * value / (4 * math.pi**2)

    return forward_scattering(lines, omega, p, temperature, angular)


def imaginary_part_3d(lines, omega, p, temperature, numerator=one):
    """Both lines on shell, which leaves an integral over the first one's energy."""
    first, second = lines

    def momentum(e):
        along = (2 * omega * e - omega**2 + p * p - first.mass**2 + second.mass**2) / (2 * p)
        return along, e * e - first.mass**2 - along**2

    def integrand(e):
        along, across = momentum(e)
        if across < 0:
            return 0
        weight = first.half_weight(e, temperature) + second.half_weight(omega - e, temperature)
        return weight * numerator(e, along, across)

    top = 45 * temperature + abs(omega) + p + 2 * abs(first.mu) + 2 * abs(second.mu)
    edges = {-top, top, -top / 8, top / 8, 0, omega, first.mu, omega - second.mu}
    edges |= set(zeros(lambda e: momentum(e)[1], -top, 0)) | set(zeros(lambda e: momentum(e)[1], 0, top))
    signed = integral(lambda e: math.copysign(1, e * (omega - e)) * integrand(e), edges, 60)
    return -signed / (16 * math.pi * p)


def three_dimensions(*arguments):
    """The thermal real part and the whole imaginary part."""
    return complex(real_part_3d(*arguments), imaginary_part_3d(*arguments))


def two_dimensions(lines, omega, p, temperature):
    def angular(_which, e, k, a, b):
        root = math.copysign(1, a) if abs(a) > b else 1j * math.copysign(1, omega - e)
        return k / (2 * math.pi * root * math.sqrt(abs(a * a - b * b)))

    def feynman(x):
        return x * lines[0].mass ** 2 + (1 - x) * lines[1].mass ** 2 - x * (1 - x) * (omega**2 - p * p)

    vacuum = integral(lambda x: 1 / cmath.sqrt(complex(feynman(x), -1e-300)), [0, 1, *zeros(feynman, 0, 1)])
    return forward_scattering(lines, omega, p, temperature, angular) - vacuum / (8 * math.pi)


def one_dimension(lines, omega, p, temperature):
    total = 0
    for signs in ((1, 1), (1, -1), (-1, 1), (-1, -1)):

        def energies(angle, signs=signs):
            k = math.tan(angle)
            return [s * math.hypot(q, line.mass) for s, q, line in zip(signs, (k, p - k), lines)]

        def top(angle, energies=energies):
            weight = sum(line.half_weight(e, temperature) for line, e in zip(lines, energies(angle)))
            return weight / (8 * math.pi * math.prod(energies(angle)) * math.cos(angle) ** 2)

        total += retarded(
            top, lambda x, f=energies: omega - sum(f(x)), -math.pi / 2 + 1e-6, math.pi / 2 - 1e-6
        )
    return total
