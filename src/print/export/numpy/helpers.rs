//! The Python functions that exported code calls. A file has only those that it needs.

/// What code that needs a helper holds, and the helper. Each uses only those after it.
const HELPERS: [(&str, &str); 15] = [
    ("varied(", SERIES),
    (
        "dirac_delta(",
        r#"def gaussian(width):
    """A delta function of this width."""
    return lambda x: exp(x * x / (-2 * width**2)) / (width * np.sqrt(2 * np.pi))"#,
    ),
    (
        "relativistic(",
        r#"def relativistic(mass):
    return lambda k: np.sqrt(dot(k, k) + mass**2)"#,
    ),
    (
        "parabolic(",
        r#"def parabolic(mass):
    return lambda k: dot(k, k) / (2 * mass)"#,
    ),
    (
        "=contact",
        r#"def contact(q):
    return 1.0"#,
    ),
    (
        "thermal(",
        r#"def thermal(sign, T, mu):
    """The Bose function for the sign +1, and the Fermi function for -1."""
    return lambda E, k: 1 / (boltzmann(E - mu, T) - sign)"#,
    ),
    (
        "boltzmann(",
        r#"def boltzmann(energy, T):
    """exp(energy / T), also at T = 0."""
    return exp(energy / max(T, 1e-30))"#,
    ),
    (
        "exp(",
        r#"def exp(x):
    """Levels off where its square would overflow, and where no occupation can tell."""
    return x.exp() if hasattr(x, "exp") else np.exp(np.where(np.real(x) > 300, 300, x))"#,
    ),
    (
        "signs(",
        r#"def signs(lines):
    """Every choice of one pole for each line."""
    return itertools.product((1, -1), repeat=lines)"#,
    ),
    (
        "along(",
        r#"def along(k, p):
    """The component of k along p, or its last one where p = 0."""
    size = length(p)
    return np.where(size > 0, dot(k, p) / np.where(size > 0, size, 1), k[..., -1])"#,
    ),
    (
        "length(",
        r#"def length(k):
    return np.sqrt(dot(k, k))"#,
    ),
    (
        "dot(",
        r#"def dot(k, q):
    return np.sum(k * q, axis=-1)"#,
    ),
    (
        "contract(",
        r#"def contract(points, *arrays):
    """The product of the arrays, summed over the points that the result lacks."""
    points = "..." + points.replace(",", ",...").replace("->", "->...")
    return np.einsum(points, *arrays, optimize=True)"#,
    ),
    (
        "equal_times(",
        r#"def equal_times(dt):
    return np.diag(1 / np.asarray(dt, float))"#,
    ),
    (
        "step(",
        r#"def step(dt):
    return np.tri(len(dt)) - np.eye(len(dt)) / 2"#,
    ),
];

/// Lines with one momentum leave a derivative, which this takes exactly.
const SERIES: &str = r#"class Series:
    """A power series in one small change. Its terms may be series of a lower level."""

    __array_ufunc__ = None

    def __init__(self, terms, level):
        self.terms, self.level = list(terms), level

    def common(self, other):
        """The terms of both as series of the higher level, and that level."""
        top = max((self, other), key=lambda x: getattr(x, "level", -1))
        orders = range(len(top.terms))
        a, b = ([coefficient(x, n, top.level) for n in orders] for x in (self, other))
        return a, b, top.level

    def __add__(self, other):
        a, b, level = self.common(other)
        return Series(map(lambda x, y: x + y, a, b), level)

    def __mul__(self, other):
        a, b, level = self.common(other)
        return Series((sum(a[k] * b[n - k] for k in range(n + 1)) for n in range(len(a))), level)

    def __pow__(self, power):
        a, b = self.terms, [self.terms[0] ** power]
        if power == int(power) and power > 0:
            return self if power == 1 else self * self ** (power - 1)
        for n in range(1, len(a)):
            terms = (((power + 1) * k - n) * (a[k] / a[0]) * b[n - k] for k in range(1, n + 1))
            b.append(sum(terms) / n)
        return Series(b, self.level)

    def exp(self):
        a, b = self.terms, [exp(self.terms[0])]
        for n in range(1, len(a)):
            b.append(sum(k * a[k] * b[n - k] for k in range(1, n + 1)) / n)
        return Series(b, self.level)

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __truediv__(self, other):
        return self * other**-1.0

    def __rtruediv__(self, other):
        return self**-1.0 * other

    __radd__, __rmul__ = __add__, __mul__


def varied(energy, power, order, level):
    """The energy as a series in a change of energy**power."""
    return Series([energy**power, 1] + [0] * (order - 1), level) ** (1 / power)


def coefficient(x, order, level):
    """The derivative of this order by the change of this level, over the order's factorial."""
    if getattr(x, "level", -1) == level:
        return x.terms[order]
    return x if order == 0 else 0"#;

/// The imports, and the helpers that `code` needs.
pub fn for_code(code: &str) -> String {
    let mut helpers = String::new();
    for (mark, helper) in HELPERS {
        if code.contains(mark) || helpers.contains(mark) {
            helpers += &format!("\n\n{helper}\n");
        }
    }
    let itertools = if helpers.contains("itertools") { "import itertools\n\n" } else { "" };
    format!("{itertools}import numpy as np\n{helpers}")
}
