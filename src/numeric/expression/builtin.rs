//! The functions that a formula may call.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Sqrt,
    Exp,
    /// The natural logarithm.
    Log,
    Sin,
    Cos,
    Tan,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Abs,
    /// Heaviside's θ, which is ½ at 0.
    Step,
}

/// A function's first spelling is the one that is printed.
const SPELLINGS: [(&str, Builtin); 15] = [
    ("sqrt", Builtin::Sqrt),
    ("exp", Builtin::Exp),
    ("log", Builtin::Log),
    ("ln", Builtin::Log),
    ("sin", Builtin::Sin),
    ("cos", Builtin::Cos),
    ("tan", Builtin::Tan),
    ("atan", Builtin::Atan),
    ("arctan", Builtin::Atan),
    ("sinh", Builtin::Sinh),
    ("cosh", Builtin::Cosh),
    ("tanh", Builtin::Tanh),
    ("coth", Builtin::Coth),
    ("abs", Builtin::Abs),
    ("step", Builtin::Step),
];

impl Builtin {
    /// Capitals are taken too, as Mathematica has them.
    pub fn named(word: &str) -> Option<Self> {
        let found = SPELLINGS.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(word));
        found.map(|(_, builtin)| *builtin)
    }

    pub fn name(self) -> &'static str {
        let found = SPELLINGS.iter().find(|(_, builtin)| *builtin == self);
        found.map_or("", |(spelling, _)| spelling)
    }

    pub(super) fn listed() -> String {
        SPELLINGS.map(|(spelling, _)| spelling).join(", ")
    }

    #[inline]
    pub fn at(self, x: f64) -> f64 {
        match self {
            Self::Sqrt => x.sqrt(),
            Self::Exp => x.exp(),
            Self::Log => x.ln(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Coth => x.tanh().recip(),
            Self::Abs => x.abs(),
            Self::Step if x == 0.0 => 0.5,
            Self::Step => (1.0 + x.signum()) / 2.0,
        }
    }

    /// The derivative at `x`, where the function is `value`. That of θ leaves out its δ function.
    #[inline]
    pub fn slope(self, x: f64, value: f64) -> f64 {
        match self {
            Self::Sqrt => 0.5 / value,
            Self::Exp => value,
            Self::Log => x.recip(),
            Self::Sin => x.cos(),
            Self::Cos => -x.sin(),
            Self::Tan => 1.0 + value * value,
            Self::Atan => (1.0 + x * x).recip(),
            Self::Sinh => x.cosh(),
            Self::Cosh => x.sinh(),
            Self::Tanh | Self::Coth => 1.0 - value * value,
            Self::Abs => x.signum(),
            Self::Step => 0.0,
        }
    }
}
