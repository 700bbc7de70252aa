"""Dirac matrices in the standard representation, which add to plain numbers."""

METRIC = (1, -1, -1, -1)


class Matrix:
    def __init__(self, entry):
        self.rows = [[complex(entry(i, j)) for j in range(4)] for i in range(4)]

    def __add__(self, other):
        other = lift(other)
        return Matrix(lambda i, j: self.rows[i][j] + other.rows[i][j])

    def __mul__(self, other):
        if isinstance(other, Matrix):
            return Matrix(lambda i, j: sum(self.rows[i][k] * other.rows[k][j] for k in range(4)))
        return Matrix(lambda i, j: self.rows[i][j] * complex(other))

    def __sub__(self, other):
        return self + -1 * other

    def __abs__(self):
        return max(abs(x) for row in self.rows for x in row)

    def __repr__(self):
        return repr(self.rows)

    __radd__ = __add__
    __rmul__ = __mul__

    def trace(self):
        return sum(self.rows[i][i] for i in range(4))


def lift(x):
    return x if isinstance(x, Matrix) else Matrix(lambda i, j: x * (i == j))


def spatial(pauli):
    return Matrix(lambda i, j: (j // 2 - i // 2) * pauli[i % 2][j % 2])


GAMMA = [
    Matrix(lambda i, j: (i == j) * (1 if i < 2 else -1)),
    *map(spatial, (((0, 1), (1, 0)), ((0, -1j), (1j, 0)), ((1, 0), (0, -1)))),
]


def slash(energy, momentum):
    return sum(gamma * (sign * x) for gamma, sign, x in zip(GAMMA, METRIC, (energy, *momentum)))
