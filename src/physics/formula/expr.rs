//! What a formula means.

use super::function::Function;
use super::structure::{NumeratorName, StructureSymbol};
use super::symbols::{Factor, FreeLine, Index, Labels, Occupant, Point, Propagator};
use crate::model::diagram::{Diagram, Momentum};

use crate::model::theory::{
    self, Constant, Coupling, Field, Invariant, Name, Particle, Polynomial, Rational,
};
use crate::physics::keldysh::{Coefficient, LineType, Word};
use num_traits::{One, Signed, Zero};
use std::rc::Rc;

/// Factors commute, except for atoms that are matrices.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Expr {
    Number(Rational),
    ImaginaryUnit,
    Coupling(Name),
    Line {
        propagator: Propagator,
        labels: Labels,
        momentum: Momentum,
    },
    /// V(**p**), which is even in the momentum.
    Potential {
        particle: Particle,
        momentum: Momentum,
    },
    /// N(p₀ − μ): 1 + 2n for bosons and ghosts, or 1 - 2n for fermions.
    Thermal {
        fermi: bool,
        momentum: Momentum,
        /// One name, or zero.
        mu: Momentum,
    },
    Vertex {
        function: Rc<Function>,
        labels: Labels,
    },
    Atom(Rc<Atom>),
    /// As the argument of a function.
    Momentum(Momentum),
    /// What is above the line, and what is below it.
    Quotient(Box<Expr>, Box<Expr>),
    /// The matrices of one fermion line in their order, or their trace. As a whole it commutes.
    Chain {
        factors: Vec<Expr>,
        traced: bool,
    },
    /// An energy denominator, and the lines that it cuts.
    Cut {
        lines: Vec<usize>,
        inner: Box<Expr>,
    },
    Conjugate(Box<Expr>),
    Power(Box<Expr>, i32),
    Sum(Vec<Expr>),
    Product(Vec<Expr>),
}

/// A symbol or function besides the contraction's own lines and vertices. Lines are numbered as
/// [`FreeLine::number`] says, and legs from 0.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Atom {
    Pi,
    RootTwo,
    /// 1/x.
    Reciprocal(Expr),
    /// √x, with its real part not negative.
    Root(Expr),
    /// The product of two momenta's spatial parts. See [`Atom::spatial_product`].
    SpatialProduct([Momentum; 2]),
    /// Stands for the Dirac, Lorentz and colour structure of this integral of a sum.
    UnknownNumerator(usize),
    /// Stands for a numerator that is worked out.
    Numerator(NumeratorName),
    /// What such a numerator is made of.
    Structure(StructureSymbol),
    /// Stands for one of the different measures in a sum of integrals.
    MeasureOf(usize),

    // Rewritten lines and vertices, and position space.
    Line(Propagator, Factor),
    Vertex(Rc<Function>, Factor),
    /// V(x, y), with the δ function of the two times.
    Potential(Particle, Vec<Point>),
    Point(Point),
    /// δ⁴(x − y).
    Coincidence([Point; 2]),
    /// θ(t_later − t_earlier).
    Step {
        later: Point,
        earlier: Point,
    },

    // Dirac and Lorentz structure that is written out and not contracted.
    Index(Index),
    /// γ^μ.
    Gamma {
        fermion_line: usize,
        index: Index,
    },
    /// g_μν.
    Metric([Index; 2]),
    /// The tensor of a bare vertex, which the user supplies. Fields and momenta are incoming.
    Tensor {
        fields: Vec<Field>,
        indices: Vec<Index>,
        momenta: Vec<Momentum>,
    },
    /// γ·ℓ, where ℓ has this energy and the line's spatial momentum.
    Slash {
        fermion_line: usize,
        line: Rc<FreeLine>,
        energy: Expr,
    },

    // Closed forms.
    /// E, which is positive for a line with two poles.
    Energy(Rc<FreeLine>),
    /// Ω = √(E² − Γ²/4), of the line with this number.
    DampedFrequency(usize),
    /// σ = ±1 of the line with this number, whose pole is at σE.
    PoleSign(usize),
    Occupation(usize, Occupant),
    /// That of the external particle.
    ExternalOccupation,
    /// The energy ω that comes in through a leg. Of two legs, only the first one's is needed.
    LegEnergy {
        leg: usize,
        is_only: bool,
    },
    Temperature,
    /// exp(x/T).
    Exponential(Expr),
    /// i0.
    Infinitesimal,
    /// δ(x).
    Delta(Expr),
    /// The shared part with this number.
    Part(usize),
}

impl Atom {
    /// **p**·**q**, written in one way whatever the order and the signs of the two.
    pub fn spatial_product(first: Momentum, second: Momentum) -> Expr {
        if first.is_zero() || second.is_zero() {
            return Expr::integer(0);
        }
        let sign = if first.is_forward() == second.is_forward() { 1 } else { -1 };
        let mut pair =
            [first, second].map(|factor| if factor.is_forward() { factor } else { -&factor });
        if pair[1].parts() < pair[0].parts() {
            pair.reverse();
        }
        Expr::product([Expr::integer(sign), Self::SpatialProduct(pair).into()])
    }

    /// Whether it keeps its place in a product, and is never merged into a power.
    pub fn is_matrix(&self) -> bool {
        match self {
            Self::Gamma { .. } | Self::Slash { .. } => true,
            Self::Structure(symbol) => symbol.is_matrix(),
            Self::Line(_, factor) | Self::Vertex(_, factor) => factor.fermion_line.is_some(),
            _ => false,
        }
    }

    /// The expression that it is a function of, if any.
    pub fn argument(&self) -> Option<&Expr> {
        match self {
            Self::Reciprocal(argument)
            | Self::Root(argument)
            | Self::Exponential(argument)
            | Self::Delta(argument)
            | Self::Slash { energy: argument, .. } => Some(argument),
            _ => None,
        }
    }

    /// Corrected vertices that differ only in their names are one function.
    pub fn is_same_quantity(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Vertex(function, factor), Self::Vertex(other, other_factor)) => {
                factor == other_factor && function.has_fields_of(other)
            }
            _ => self == other,
        }
    }
}

impl From<Atom> for Expr {
    fn from(atom: Atom) -> Self {
        Self::Atom(Rc::new(atom))
    }
}

impl Expr {
    pub fn pi() -> Self {
        Atom::Pi.into()
    }

    pub fn integer(value: i128) -> Self {
        Self::Number(value.into())
    }

    pub fn line(propagator: Propagator, kind: LineType, momentum: &Momentum) -> Self {
        Self::Line { propagator, labels: Labels::Keldysh(kind.word()), momentum: momentum.clone() }
    }

    /// V(**p**) is even, so it is written with the momentum that opens with no minus.
    pub fn potential(particle: &Particle, momentum: &Momentum) -> Self {
        let momentum = if momentum.is_forward() { momentum.clone() } else { -momentum };
        Self::Potential { particle: particle.clone(), momentum }
    }

    pub fn vertex(function: &Rc<Function>, word: Word) -> Self {
        Self::Vertex { function: function.clone(), labels: Labels::Keldysh(word) }
    }

    /// `number` times the diagram's couplings and loop multiplicities.
    pub fn with_couplings(number: Self, diagram: &Diagram) -> Self {
        Self::product([number, diagram.coupling().into()])
    }

    /// `polynomial`, with what all its terms share taken out in front.
    pub fn of_polynomial(polynomial: &Polynomial, scalar: &dyn Fn(Invariant) -> Self) -> Self {
        let monomials = polynomial.monomials();
        let Some(common) = Polynomial::common_factor(monomials) else { return Self::integer(0) };
        let term = |monomial: &theory::Monomial| {
            let scalars = monomial.invariants.iter().map(|&invariant| scalar(invariant));
            let coefficient = [&monomial.coefficient, &common.inverse()].map(Self::from);
            Self::product(coefficient.into_iter().chain(scalars))
        };
        Self::product([Self::from(&common), Self::sum(monomials.iter().map(term).collect())])
    }

    pub fn sum(mut terms: Vec<Self>) -> Self {
        if terms.len() > 1 { Self::Sum(terms) } else { terms.pop().unwrap_or(Self::integer(0)) }
    }

    /// The product, with inner products opened, the numbers joined in front and repeats as powers.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let mut number = Rational::one();
        let mut powers: Vec<(Self, i32)> = Vec::new();
        for factor in factors.into_iter().flat_map(Self::into_factors) {
            let (base, power) = match factor {
                Self::Number(further) => {
                    number *= further;
                    continue;
                }
                Self::Power(base, power) => (*base, power),
                other => (other, 1),
            };
            match powers.iter_mut().find(|(known, _)| *known == base && base.commutes()) {
                Some((_, known)) => *known += power,
                None => powers.push((base, power)),
            }
        }
        if number.is_zero() {
            return Self::integer(0);
        }
        // i² = −1, and an i that is left follows the number.
        if let Some(place) = powers.iter().position(|(base, _)| *base == Self::ImaginaryUnit) {
            let power = powers.remove(place).1.rem_euclid(4);
            number *= if power < 2 { 1 } else { -1 };
            powers.insert(0, (Self::ImaginaryUnit, power % 2));
        }
        let number = (!number.is_one()).then_some(Self::Number(number));
        let powers = powers.into_iter().filter(|(_, power)| *power != 0);
        let powers = powers.map(
            |(base, power)| if power == 1 { base } else { Self::Power(Box::new(base), power) },
        );
        let mut factors: Vec<Self> = number.into_iter().chain(powers).collect();
        // Most of a large formula's memory is in its short products.
        factors.shrink_to_fit();
        if factors.len() > 1 {
            Self::Product(factors)
        } else {
            factors.pop().unwrap_or(Self::integer(1))
        }
    }

    /// The quotient, with the sign of `above` in front of it.
    pub fn over(self, below: Self) -> Self {
        let (negative, above) = self.split_sign();
        let quotient = if below == Self::integer(1) {
            above
        } else {
            Self::Quotient(Box::new(above), Box::new(below))
        };
        if negative { quotient.negated() } else { quotient }
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let list: &[Self] = match self {
            Self::Sum(list) | Self::Product(list) | Self::Chain { factors: list, .. } => list,
            _ => &[],
        };
        let operands: [Option<&Self>; 2] = match self {
            Self::Atom(atom) => [atom.argument(), None],
            Self::Conjugate(inner) | Self::Power(inner, _) | Self::Cut { inner, .. } => {
                [Some(inner), None]
            }
            Self::Quotient(above, below) => [Some(above), Some(below)],
            _ => [None, None],
        };
        list.iter().chain(operands.into_iter().flatten())
    }

    /// The same with each line, potential and corrected vertex replaced.
    pub fn with_functions(self, replace: &dyn Fn(Self) -> Self) -> Self {
        let each = |list: Vec<Self>| list.into_iter().map(|child| child.with_functions(replace));
        match self {
            Self::Line { .. } | Self::Potential { .. } | Self::Vertex { .. } => replace(self),
            Self::Sum(terms) => Self::Sum(each(terms).collect()),
            Self::Product(factors) => Self::product(each(factors)),
            Self::Conjugate(inner) => Self::Conjugate(Box::new(inner.with_functions(replace))),
            Self::Power(base, power) => Self::Power(Box::new(base.with_functions(replace)), power),
            other => other,
        }
    }

    pub fn minus(self, other: Self) -> Self {
        Self::Sum(vec![self, other.negated()])
    }

    pub fn to_the(self, power: i32) -> Self {
        Self::product([Self::Power(Box::new(self), power)])
    }

    pub fn commutes(&self) -> bool {
        match self {
            Self::Atom(atom) => !atom.is_matrix(),
            Self::Chain { .. } => true,
            other => other.children().all(Self::commutes),
        }
    }

    /// The numbers among its factors, i and √2 included, and the product of the others.
    pub fn split_coefficient(&self) -> (Coefficient, Self) {
        let mut coefficient = Coefficient::from(Rational::one());
        let mut others = Vec::new();
        for factor in self.clone().into_factors() {
            match factor {
                Self::Number(number) => coefficient = coefficient * number.into(),
                Self::ImaginaryUnit => coefficient = coefficient * Coefficient::power_of_i(1),
                Self::Atom(atom) if matches!(*atom, Atom::RootTwo) => {
                    coefficient = coefficient * Coefficient::power_of_root_two(1);
                }
                other => others.push(other),
            }
        }
        (coefficient, Self::product(others))
    }

    pub fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Product(factors) => factors,
            other => vec![other],
        }
    }

    pub fn negated(self) -> Self {
        Self::product([Self::integer(-1), self])
    }

    /// Whether it prints with a minus sign in front, and what follows that sign.
    pub fn split_sign(&self) -> (bool, Self) {
        let leading = match self {
            Self::Product(factors) => factors.first(),
            other => Some(other),
        };
        match leading {
            Some(Self::Number(number)) if number.is_negative() => (true, self.clone().negated()),
            _ => (false, self.clone()),
        }
    }
}

impl From<&Coupling> for Expr {
    fn from(coupling: &Coupling) -> Self {
        let power = |(name, power): &(Name, i32)| {
            let base = match name.constant() {
                Some(Constant::ImaginaryUnit) => Self::ImaginaryUnit,
                Some(Constant::Pi) => Self::pi(),
                None => Self::Coupling(name.clone()),
            };
            Self::Power(Box::new(base), *power)
        };
        Self::product(
            [Self::Number(coupling.number)].into_iter().chain(coupling.powers.iter().map(power)),
        )
    }
}

impl From<Coefficient> for Expr {
    fn from(coefficient: Coefficient) -> Self {
        Self::product(
            [Self::Number(coefficient.ratio)]
                .into_iter()
                .chain(coefficient.imaginary.then_some(Self::ImaginaryUnit))
                .chain(coefficient.root_two.then(|| Atom::RootTwo.into())),
        )
    }
}
