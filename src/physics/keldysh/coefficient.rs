//! The exact number in front of the terms, factor by factor.

use super::setup::Setup;
use crate::model::diagram::{Diagram, automorphisms};
use crate::model::theory::{Particle, Rational};
use num_traits::One;
use std::ops::Mul;

/// A rational number, perhaps times i and √2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Coefficient {
    pub ratio: Rational,
    pub imaginary: bool,
    /// Only the classical/quantum notation has it.
    pub root_two: bool,
}

impl Coefficient {
    pub fn power_of_i(power: usize) -> Self {
        Self {
            imaginary: power % 2 == 1,
            ..Rational::from(if power % 4 < 2 { 1 } else { -1 }).into()
        }
    }

    pub fn power_of_root_two(power: i32) -> Self {
        Self { root_two: power % 2 != 0, ..Rational::from(2).pow(power.div_euclid(2)).into() }
    }

    /// The real and the imaginary part as JSON has them: `-1/2`, or `1/2*sqrt(2)`.
    pub fn written_parts(self) -> [String; 2] {
        let root =
            |part: Rational| if self.root_two && *part.numer() != 0 { "*sqrt(2)" } else { "" };
        self.parts().map(|part| format!("{part}{}", root(part)))
    }

    /// The real and the imaginary part, without √2.
    pub fn parts(self) -> [Rational; 2] {
        let zero = Rational::from(0);
        if self.imaginary { [zero, self.ratio] } else { [self.ratio, zero] }
    }
}

impl From<Rational> for Coefficient {
    fn from(ratio: Rational) -> Self {
        Self { ratio, imaginary: false, root_two: false }
    }
}

impl Mul for Coefficient {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let ratio = self.ratio * other.ratio;
        let ratio = if self.imaginary && other.imaginary { -ratio } else { ratio };
        let ratio = if self.root_two && other.root_two { ratio * 2 } else { ratio };
        Self {
            ratio,
            imaginary: self.imaginary != other.imaginary,
            root_two: self.root_two != other.root_two,
        }
    }
}

impl std::iter::Product for Coefficient {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Rational::one().into(), Mul::mul)
    }
}

/// One factor of the coefficient, and where it comes from.
#[derive(Debug, Clone, PartialEq)]
pub struct Contribution {
    pub value: Coefficient,
    pub reason: String,
}

/// Every factor that all terms share, except the couplings and the symmetry factor.
pub fn contributions(diagram: &Diagram, setup: &Setup) -> Vec<Contribution> {
    const I: usize = 1;
    const MINUS_ONE: usize = 2;
    const MINUS_I: usize = 3;
    let Diagram { drawing, graph, .. } = diagram;
    let two_legs = graph.legs.len() == 2;
    let external: Vec<&Particle> =
        drawing.legs.iter().filter(|_| setup.connected).map(|leg| &leg.field).collect();
    let gauge_lines = drawing
        .lines
        .iter()
        .map(|line| &line.field)
        .chain(external.iter().copied())
        .filter(|field| field.is_gauge())
        .count();
    let bare = diagram.couplings.iter().flatten().count();
    let insertions = diagram.corrected().filter(|&vertex| graph.ends[vertex].len() == 2).count();
    let loops = if setup.basis.rules().halves_loops { graph.loop_count() } else { 0 };

    let each = |phase: usize, count: usize, what: &str| {
        let symbol = ["1", "i", "−1", "−i"][phase];
        (count > 0).then(|| Contribution {
            value: Coefficient::power_of_i(phase * count),
            reason: format!("{symbol} for each {what} ({count})"),
        })
    };
    let dyson = match setup.connected {
        false => (I, "i for two legs, because the diagram is −iΠ"),
        true => (MINUS_I, "−i for two legs, because the diagram is i times the correction D Π D"),
    };
    let halves = Contribution {
        value: Rational::new(1, 1 << loops).into(),
        reason: format!("½ for each loop ({loops})"),
    };
    [
        each(I, graph.lines.len(), "line"),
        each(I, external.len(), "external line"),
        (loops > 0).then_some(halves),
        each(MINUS_I, bare, "bare vertex, with its coupling"),
        each(MINUS_I, insertions, "corrected two-leg vertex, which stands for −iΠ"),
        two_legs.then(|| Contribution {
            value: Coefficient::power_of_i(dyson.0),
            reason: dyson.1.into(),
        }),
        each(MINUS_ONE, gauge_lines, "photon or gluon line"),
        each(MINUS_ONE, diagram.paths.closed().count(), "closed fermion or ghost loop"),
        each(
            MINUS_ONE,
            diagram.paths.exchanges(&diagram.drawing),
            "exchange of fermions that are created or annihilated in pairs",
        ),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// One over the number of automorphisms. `None` if it is too small to keep a coefficient exact.
pub fn symmetry_factor(diagram: &Diagram) -> Option<Rational> {
    // This leaves room in an `i128` for a weight.
    const MOST_BITS: usize = 100;
    let count = automorphisms(diagram)?;
    let in_couplings = diagram.coupling().number.denom().ilog2();
    ((count.ilog2() + in_couplings) as usize + diagram.graph.loop_count() < MOST_BITS)
        .then(|| Rational::new(1, count.into()))
}
