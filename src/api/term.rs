//! One term of a result.

use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::{Expr, Integral, Sheet, Summand, text};
use crate::physics::keldysh;
use std::fmt;

/// One term of an [`Amplitude`](crate::Amplitude) or a [`Sum`](crate::Sum). It displays as plain text, with
/// its coefficient and couplings.
#[derive(Clone)]
pub struct Term<'a>(Source<'a>);

#[derive(Clone, Copy)]
enum Source<'a> {
    Contracted(&'a Amplitude, keldysh::Term),
    Written(&'a Sheet, &'a Integral, &'a Summand),
}

impl<'a> Term<'a> {
    pub(super) fn contracted(amplitude: &'a Amplitude, labels: keldysh::Term) -> Self {
        Self(Source::Contracted(amplitude, labels))
    }

    pub(super) fn all_of(sheet: &'a Sheet) -> impl Iterator<Item = Self> {
        let summands = move |integral: &'a Integral| {
            integral.summands.iter().map(move |own| Self(Source::Written(sheet, integral, own)))
        };
        sheet.integrals.iter().flat_map(summands)
    }

    /// Every factor except couplings, lines, corrected vertices and distribution functions.
    pub fn coefficient(&self) -> Coefficient {
        Coefficient::of(match self.0 {
            Source::Contracted(amplitude, labels) => {
                let is_sign = |&part: &Part| {
                    matches!(part, Part::Vertex(vertex) if !amplitude.diagram.is_corrected(vertex))
                        && amplitude.setup.basis.has_branches()
                };
                let sign = |part: Part| {
                    amplitude.factor(part, amplitude.word(part, labels)).split_coefficient().0
                };
                amplitude
                    .parts()
                    .into_iter()
                    .filter(is_sign)
                    .map(sign)
                    .chain([amplitude.coefficient])
                    .product()
            }
            Source::Written(_, integral, own) => {
                integral.prefactor.split_coefficient().0 * own.expr.split_coefficient().0
            }
        })
    }

    /// `R`, `A` or `F` for each line in the document's order, or two digits in the 1-2 basis; `<`, `>` or
    /// `rho` in the bases that have those, and `V` for a potential.
    /// A connected function's external lines follow, each read from its outer end to its vertex.
    /// A collected term of a sum has none.
    pub fn lines(&self) -> Vec<String> {
        self.labels_of("lines", |_, part| !matches!(part, Part::Vertex(_)))
    }

    /// The r/a word of each corrected vertex in the document's order, or its digits in the 1-2 basis.
    pub fn vertices(&self) -> Vec<String> {
        self.labels_of(
            "vertices",
            |amplitude, part| matches!(part, Part::Vertex(vertex) if amplitude.diagram.is_corrected(vertex)),
        )
    }

    fn labels_of(&self, key: &str, wanted: fn(&Amplitude, Part) -> bool) -> Vec<String> {
        match self.0 {
            Source::Contracted(amplitude, labels) => {
                let parts = amplitude.parts().into_iter().filter(|&part| wanted(amplitude, part));
                parts.map(|part| amplitude.label(part, amplitude.word(part, labels))).collect()
            }
            Source::Written(.., own) => {
                let listed = own
                    .keys
                    .iter()
                    .filter(|(name, _)| *name == key)
                    .filter_map(|(_, value)| value.as_array());
                listed.flatten().filter_map(|label| label.as_str().map(Into::into)).collect()
            }
        }
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (typesetter, factors) = match self.0 {
            Source::Contracted(amplitude, labels) => {
                (&amplitude.typesetter, [amplitude.prefactor(), amplitude.monomial(labels).expr()])
            }
            Source::Written(sheet, integral, own) => {
                (&sheet.typesetter, [integral.prefactor.clone(), own.expr.clone()])
            }
        };
        out.write_str(&text(&typesetter.term(&Expr::product(factors), true)))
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
    pub(super) fn of(
        keldysh::Coefficient { ratio, imaginary, root_two }: keldysh::Coefficient,
    ) -> Self {
        Self { numerator: *ratio.numer(), denominator: *ratio.denom(), imaginary, root_two }
    }
}
