//! What a formula means.

use super::{Atom, Function};
use crate::model::diagram::{Diagram, Momentum, Name, Rational};
use crate::model::document::Line;
use crate::model::theory::Coupling;
use crate::model::theory::Particle;
use crate::physics::keldysh::{Coefficient, LineType, Word};
use num_traits::{One, Signed};
use std::rc::Rc;

/// The component of a line or vertex, in its basis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Labels {
    Keldysh(Word),
    Branches(Word),
    /// The R/A basis's `V̂[S]`, with the legs in S marked.
    Hatted(Word),
}

impl Labels {
    pub fn word(self) -> Word {
        let (Self::Keldysh(word) | Self::Branches(word) | Self::Hatted(word)) = self;
        word
    }

    /// The same basis with another word.
    pub fn with(self, word: Word) -> Self {
        match self {
            Self::Keldysh(_) => Self::Keldysh(word),
            Self::Branches(_) => Self::Branches(word),
            Self::Hatted(_) => Self::Hatted(word),
        }
    }

    /// A line's labels when it is drawn the other way.
    pub fn reversed(self) -> Self {
        self.with([1, 0].into_iter().map(|end| self.word().is_marked(end)).collect())
    }

    /// r/a letters, or digits in the 1-2 basis.
    pub fn spelled(self) -> String {
        self.word().spelled(if matches!(self, Self::Branches(_)) { ['1', '2'] } else { ['r', 'a'] })
    }

    /// A line's type; `None` in the 1-2 basis.
    pub fn line_type(self) -> Option<LineType> {
        LineType::of(self.word()).filter(|_| !matches!(self, Self::Branches(_)))
    }
}

/// Which function a line stands for. An instantaneous line is another one than the ordinary line of its field.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Propagator {
    pub field: Particle,
    pub instantaneous: bool,
}

impl Propagator {
    pub fn of(line: &Line) -> Self {
        Self { field: line.field.clone(), instantaneous: line.instantaneous }
    }

    pub fn ordinary(field: &Particle) -> Self {
        Self { field: field.clone(), instantaneous: false }
    }
}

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
    /// As the argument of an atom.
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

impl Expr {
    pub fn integer(value: i128) -> Self {
        Self::Number(value.into())
    }

    pub fn line(propagator: Propagator, kind: LineType, momentum: &Momentum) -> Self {
        Self::Line { propagator, labels: Labels::Keldysh(kind.word()), momentum: momentum.clone() }
    }

    pub fn vertex(function: &Rc<Function>, word: Word) -> Self {
        Self::Vertex { function: function.clone(), labels: Labels::Keldysh(word) }
    }

    /// `number` times the diagram's couplings and loop multiplicities.
    pub fn with_couplings(number: Self, diagram: &Diagram) -> Self {
        Self::product([number, diagram.coupling().into()])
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
                Self::Number(own) => {
                    number *= own;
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
        let number = (!number.is_one()).then_some(Self::Number(number));
        let powers = powers.into_iter().filter(|(_, power)| *power != 0);
        let powers = powers.map(
            |(base, power)| if power == 1 { base } else { Self::Power(Box::new(base), power) },
        );
        let mut factors: Vec<Self> = number.into_iter().chain(powers).collect();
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
        let (list, first, second): (&[Self], _, _) = match self {
            Self::Sum(list) | Self::Product(list) | Self::Chain { factors: list, .. } => {
                (list, None, None)
            }
            Self::Atom(atom) => (&atom.arguments, None, None),
            Self::Conjugate(inner) | Self::Power(inner, _) | Self::Cut { inner, .. } => {
                (&[], Some(&**inner), None)
            }
            Self::Quotient(above, below) => (&[], Some(&**above), Some(&**below)),
            _ => (&[], None, None),
        };
        list.iter().chain(first).chain(second)
    }

    /// The same with each line, potential and corrected vertex replaced.
    pub fn with_functions(self, replace: &dyn Fn(Self) -> Self) -> Self {
        let each = |list: Vec<Self>| list.into_iter().map(|own| own.with_functions(replace));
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
            Self::Atom(atom) => atom.sort != super::Sort::Matrix,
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
                Self::Atom(atom) if *atom == Atom::root_two() => {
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
            Self::Power(Box::new(Self::Coupling(name.clone())), *power)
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
                .chain(coefficient.root_two.then(|| Atom::root_two().into())),
        )
    }
}
