"""Documents of open systems, and their self-energies from the equations of motion.

Nothing here knows of diagrams. A series is a list of its coefficients, from order 0.
"""

import csv
import json
import math
from functools import reduce

import numpy as np
from command_line import CASES, run
from scipy import sparse
from scipy.sparse.linalg import splu

ORDERS = 4


def theory(name):
    return json.loads((CASES / "theories" / f"{name}.json").read_text())


def generated(document, legs, loops):
    return json.loads(run("generate", "--theory", document, "--legs", legs, "--loops", loops))


def with_lines(document, particle, lines, last="y"):
    """`document` with one self-energy of `particle`. Each line is (from, to, particle)."""
    declared = next(entry for entry in document["particles"] if entry["name"] == particle)
    arrow = {"arrow": "out"} if declared.get("nonrelativistic") or declared.get("charged") else {}
    vertices = sorted({end for line in lines for end in line[:2]})
    diagram = {
        "legs": [{"index": "x", "field": particle}, {"index": last, "field": particle} | arrow],
        "vertices": [{"bare": vertex} for vertex in vertices],
        "lines": [{"from": start, "to": end, "field": field} for start, end, field in lines],
    }
    return document | {"diagrams": [diagram], "view": {"symmetry_factor": True}}


def spelled(values):
    return ",".join(f"{name}={value}".replace("j", "i") for name, value in values.items())


def rows(document, values, omegas, *flags):
    points = "--omega=" + ",".join(map(str, omegas))
    text = run("plot", document, "--set", spelled(values), points, *flags)
    table = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return [{name: float(cell or "nan") for name, cell in row.items()} for row in table]


def curve(document, values, omegas, *flags):
    return np.array([complex(row["re"], row["im"]) for row in rows(document, values, omegas, *flags)])


def value_at(document, point, *flags):
    return complex(*map(float, run("integrate", document, "--at", spelled(point), *flags).split()))


def times(first, second):
    return np.convolve(first, second)[:ORDERS]


def inverse(series):
    result = [1 / series[0]]
    for order in range(1, ORDERS):
        result.append(-sum(series[k] * result[order - k] for k in range(1, order + 1)) / series[0])
    return np.array(result)


def resolved(free, perturbation, sources):
    """The series x with (free + ε perturbation) x = sources. `free` solves with the first."""
    series = []
    for source in sources:
        series.append(free(source - perturbation @ series[-1] if series else source))
    return series


class MasterEquation:
    """Lindblad's equation for a few modes, each with its energy and one flat bath.

    A mode is (levels, energy, width, occupation), and is a fermion if it has two levels.
    """

    def __init__(self, modes):
        self.modes = modes
        self.annihilators = [self.annihilator(position) for position in range(len(modes))]
        self.one = sparse.identity(self.annihilators[0].shape[0], format="csr")

    def is_fermion(self, position):
        return self.modes[position][0] == 2

    def annihilator(self, position):
        def factor(other):
            levels = self.modes[other][0]
            if other == position:
                return sparse.diags(np.sqrt(np.arange(1, levels)), 1)
            is_in_the_string = other < position and self.is_fermion(other) and self.is_fermion(position)
            return sparse.diags([1.0, -1.0]) if is_in_the_string else sparse.identity(levels)

        return sparse.csr_matrix(reduce(sparse.kron, map(factor, range(len(self.modes)))))

    def commutator(self, hamiltonian):
        return -1j * (sparse.kron(hamiltonian, self.one) - sparse.kron(self.one, hamiltonian.T))

    def dissipator(self, jump, sign):
        """`sign` is −1 for a jump with an odd number of fermions, acting on an odd operator."""
        rate = jump.T @ jump
        return (
            sign * sparse.kron(jump, jump) - (sparse.kron(rate, self.one) + sparse.kron(self.one, rate)) / 2
        )

    def generators(self, interaction, jumps, is_odd):
        """The free Liouvillian and its perturbation. A jump is (rate, positions of its modes)."""
        free, perturbation = 0, self.commutator(interaction)
        for position, (_, energy, width, occupation) in enumerate(self.modes):
            mode, is_fermion = self.annihilators[position], self.is_fermion(position)
            sign = -1 if is_odd and is_fermion else 1
            loss = width * (1 - occupation if is_fermion else 1 + occupation)
            free += self.commutator(energy * mode.T @ mode)
            free += loss * self.dissipator(mode, sign) + width * occupation * self.dissipator(mode.T, sign)
        for rate, positions in jumps:
            jump = reduce(lambda left, right: left @ right, (self.annihilators[at] for at in positions))
            sign = (-1) ** sum(map(self.is_fermion, positions)) if is_odd else 1
            perturbation += rate * self.dissipator(jump, sign)
        return sparse.csc_matrix(free), sparse.csr_matrix(perturbation)

    def self_energies(self, interaction, jumps, position, omega):
        """The series of Σ_R and Σ_F of one mode, without those of its bath."""
        free, perturbation = self.generators(interaction, jumps, is_odd=False)
        trace = self.one.toarray().ravel()
        # Adding |0⟩⟨trace| makes the Liouvillian invertible, and the source then fixes the trace.
        first = np.eye(1, len(trace))[0].astype(complex)
        pinned = splu(sparse.csc_matrix(free + sparse.csc_matrix(first[:, None]) @ sparse.csc_matrix(trace)))
        states = resolved(pinned.solve, perturbation, [first] + [0 * first] * (ORDERS - 1))

        mode = self.annihilators[position]
        statistics = -1 if self.is_fermion(position) else 1
        free, perturbation = self.generators(interaction, jumps, is_odd=statistics < 0)
        shifted = splu(sparse.csc_matrix(free + 1j * omega * sparse.identity(len(trace))))

        def transform(sign):
            """∫ dt e^(iωt) ⟨a(t) a† + sign a† a(t)⟩ over t > 0, by the regression theorem."""
            creation = sparse.kron(mode.T, self.one) + sign * sparse.kron(self.one, mode)
            series = resolved(shifted.solve, perturbation, [-creation @ state for state in states])
            return np.array([mode.T.toarray().ravel() @ term for term in series])

        inverse_retarded = inverse(-1j * transform(-statistics))
        symmetric = -2j * transform(statistics).real
        return -inverse_retarded, times(times(inverse_retarded, symmetric), inverse_retarded.conj())


def langevin_self_energy(friction, mass, temperature, coupling, omega):
    """The series of Π_R for Γ φ̇ = −m²φ − λφ³/6 + noise, from the Fokker-Planck equation.

    Its adjoint operator acts on polynomials in φ. The response is −⟨∂/∂φ e^(Lt) φ⟩/Γ.
    """
    size = 4 * ORDERS
    derivative, field = np.diag(np.arange(1.0, size), 1), np.eye(size, k=-1)
    free = (temperature * derivative - mass**2 * field) @ derivative / friction
    perturbation = -coupling / 6 * np.linalg.matrix_power(field, 3) @ derivative / friction
    unit = np.eye(size)
    pinned = free.T + np.outer(unit[0], unit[0])
    zeros = [np.zeros(size)] * (ORDERS - 1)
    moments = resolved(lambda source: np.linalg.solve(pinned, source), perturbation.T, [unit[0], *zeros])
    shifted = free + 1j * omega * unit
    evolved = resolved(lambda source: np.linalg.solve(shifted, source), perturbation, [-unit[1], *zeros])
    response = [
        -sum(moments[k] @ derivative @ evolved[order - k] for k in range(order + 1)) / friction
        for order in range(ORDERS)
    ]
    return -inverse(response)


def fermi(excess, temperature):
    return (1 - np.tanh(excess / (2 * temperature))) / 2


def dot_sunset(omega, energy, leads):
    """Im Σ^< and Im Σ^> at U = 1, by convolution on a grid. A lead is (width, T, μ)."""
    step, half = 0.02, 2**17
    grid = omega + step * np.arange(-half, half + 1)
    width = sum(lead[0] for lead in leads)
    lorentzian = 1 / ((grid - energy) ** 2 + width**2 / 4) / (2 * math.pi)
    filled = lorentzian * sum(part * fermi(grid - mu, temperature) for part, temperature, mu in leads)
    empty = lorentzian * width - filled

    def rate(pair, third):
        """2π ∫∫ pair(x) pair(y) third(x + y − ω)."""
        both = np.fft.irfft(np.fft.rfft(pair, 8 * half) ** 2)[half : 3 * half + 1]
        return 2 * math.pi * step**2 * both @ third

    return rate(filled, empty), -rate(empty, filled)
