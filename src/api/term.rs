//! One term of a result.

use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::Expr;
use crate::physics::keldysh;
use crate::physics::sheet::{Components, Integral, Sheet, Summand, Terms};
use crate::print::math::text;
use crate::print::sheet::SheetPrinter;
use std::fmt;

/// One term of an [`Amplitude`](crate::Amplitude) or a [`Sum`](crate::Sum). It displays as plain
/// text, with its coefficient and couplings.
#[derive(Clone)]
pub struct Term<'a> {
    sheet: &'a Sheet,
    integral: &'a Integral,
    source: Source<'a>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Streamed(&'a Amplitude, keldysh::Term),
    Listed(&'a Summand),
}

impl<'a> Term<'a> {
    pub(super) fn all_of(sheet: &'a Sheet) -> impl Iterator<Item = Self> {
        sheet.integrals.iter().flat_map(move |integral| {
            let sources: Box<dyn Iterator<Item = Source>> = match &integral.terms {
                Terms::Listed(summands) => Box::new(summands.iter().map(Source::Listed)),
                Terms::Streamed(amplitude) => {
                    Box::new(amplitude.terms_from(0).map(|term| Source::Streamed(amplitude, term)))
                }
            };
            sources.map(move |source| Self { sheet, integral, source })
        })
    }

    /// Every factor except couplings, numerators, lines, corrected vertices and distribution
    /// functions.
    pub fn coefficient(&self) -> Coefficient {
        let number_in = |expr: &Expr| expr.split_coefficient().0;
        Coefficient::of(match self.source {
            Source::Streamed(amplitude, term) => {
                let signs = amplitude.parts().into_iter().filter(|&part| amplitude.is_sign(part));
                let sign = |part| number_in(&amplitude.factor(part, amplitude.word(part, term)));
                signs.map(sign).chain([amplitude.coefficient]).product()
            }
            Source::Listed(summand) => {
                number_in(&self.integral.prefactor) * number_in(&summand.expr())
            }
        })
    }

    /// `R`, `A` or `F` for each line in the document's order, or two digits in the 1-2 basis; `<`,
    /// `>` or `rho` in the bases that have those, and `V` for a potential. A connected function's
    /// external lines follow, each read from its outer end to its vertex. A collected term of a sum
    /// has none.
    pub fn lines(&self) -> Vec<String> {
        self.components().lines
    }

    /// The r/a word of each corrected vertex in the document's order, or its digits in the 1-2
    /// basis.
    pub fn vertices(&self) -> Vec<String> {
        self.components().vertices
    }

    fn components(&self) -> Components {
        match self.source {
            Source::Streamed(amplitude, term) => {
                let parts = amplitude.parts().into_iter();
                let labelled =
                    |part: Part| (part, amplitude.label(part, amplitude.word(part, term)));
                parts.filter(|&part| !amplitude.is_bare_vertex(part)).map(labelled).collect()
            }
            Source::Listed(summand) => summand.origin.components.clone().unwrap_or_default(),
        }
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let factors = match self.source {
            Source::Streamed(amplitude, term) => amplitude.monomial(term).expr(),
            Source::Listed(summand) => summand.expr(),
        };
        let product = Expr::product([self.integral.prefactor.clone(), factors]);
        out.write_str(&text(&SheetPrinter::new(self.sheet).typesetter.term(&product, true)))
    }
}

impl fmt::Debug for Term<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_tuple("Term").field(&self.to_string()).finish()
    }
}

/// A fraction in lowest terms, or i times one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Coefficient {
    /// Carries the sign.
    pub numerator: i128,
    /// Positive.
    pub denominator: i128,
    /// Whether the fraction is multiplied by i.
    pub imaginary: bool,
    /// Whether it is multiplied by √2, as only the classical/quantum notation makes it.
    pub root_two: bool,
}

impl Coefficient {
    pub(super) fn of(coefficient: keldysh::Coefficient) -> Self {
        let keldysh::Coefficient { ratio, imaginary, root_two } = coefficient;
        Self { numerator: *ratio.numer(), denominator: *ratio.denom(), imaginary, root_two }
    }
}
