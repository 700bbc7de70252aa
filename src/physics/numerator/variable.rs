//! What a numerator is a polynomial in.

use crate::model::theory::Name;

/// A four-momentum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Vector {
    /// Of a line, from its start to its end.
    Line(usize),
    /// Coming in through a leg. The last leg's is always written as minus the sum of the others'.
    Leg(usize),
    /// One of the names in which the diagram's momenta are routed, by its place among them. It
    /// occurs only in a numerator that was asked for in those names.
    Named(usize),
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variable {
    /// K·Q = k₀q₀ − **k**·**q**. A numerator that is split for integration has none.
    Dot(Vector, Vector),
    /// k₀.
    Energy(Vector),
    /// **k**·**q**.
    Spatial(Vector, Vector),
    /// **k**·p̂, where p̂ is the direction of the first leg's momentum.
    Along(Vector),
    /// E of a line: its positive on-shell energy, or its band's.
    OnShell(usize),
    /// A mass, a coupling, N_c or the like.
    Symbol(Name),
    /// One over such a symbol.
    Inverse(Name),
    /// p/E, for the first leg on its mass shell.
    Velocity,
    /// m/E, likewise.
    RestFraction,
}

impl Variable {
    pub fn dot(first: Vector, second: Vector) -> Self {
        Self::Dot(first.min(second), first.max(second))
    }

    pub fn spatial(first: Vector, second: Vector) -> Self {
        Self::Spatial(first.min(second), first.max(second))
    }

    /// The monomial `name`^`exponent`.
    pub fn power(name: &Name, exponent: i32) -> Vec<Self> {
        let base = if exponent < 0 { Self::Inverse } else { Self::Symbol };
        vec![base(name.clone()); exponent.unsigned_abs() as usize]
    }
}

/// N_c, the number of colours.
pub fn colours() -> Name {
    Name::new("N", "c")
}
