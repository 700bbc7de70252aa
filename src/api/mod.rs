//! The stable interface: thin wrappers that keep the inner modules free to change.

mod closed_form;
mod generate;
mod plot;

#[allow(unused_imports)]
pub use {closed_form::*, generate::*, plot::*};

use crate::amplitude::{self, Part};
use crate::document::{Mode, View};
use crate::formula::{Expr, text};
use crate::{Basis, Document, Error, Format, Notation, export, keldysh, ward};
use std::{fmt, io};

/// Which result is wanted. Start from [`Options::default`] or [`Options::saved_in`], and set fields.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The diagram's position in the document, from 0. See [`Document::find_diagram`].
    pub diagram: usize,
    /// A name (`R`, `Fi`, `alpha`), an r/a word (`rar`), or digits in the 1-2 basis (`112`).
    /// Empty for the retarded component, or in the 1-2 basis for the one with every leg on branch 1.
    pub component: String,
    /// The basis of the time contour's two branches.
    pub basis: Basis,
    /// How text and LaTeX print lines and components.
    pub notation: Notation,
    /// Drops the terms that vanish by closing the contour. On by default; Keldysh basis only.
    pub prune: bool,
    /// Attaches a line to each external leg.
    pub connected: bool,
    /// Writes f as N (r − a).
    pub equilibrium: bool,
    /// In equilibrium, writes corrected two- and three-leg vertices by their retarded components.
    pub reduce: bool,
    /// Includes the symmetry factor in the coefficient.
    pub symmetry_factor: bool,
    /// In exports, adds the terms that the diagram's own symmetry makes equal.
    pub collect: bool,
    /// In exports, writes each fermion line in order, as a product of matrices.
    pub ordered: bool,
    /// Writes lines as functions of two points.
    pub position: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self::saved_in(&Document::default())
    }
}

impl Options {
    /// The choices that were in force when `document` was saved or shared.
    pub fn saved_in(document: &Document) -> Self {
        let view = &document.view;
        Self {
            diagram: document.current(),
            component: view.component.clone(),
            basis: view.basis,
            notation: view.notation,
            prune: !view.no_prune,
            connected: view.connected,
            equilibrium: view.equilibrium,
            reduce: view.reduce,
            symmetry_factor: view.symmetry_factor,
            collect: view.collect,
            ordered: view.ordered,
            position: view.position,
        }
    }

    fn view(&self, saved: &View) -> View {
        View {
            diagram: self.diagram,
            mode: Mode::Terms,
            component: self.component.clone(),
            basis: self.basis,
            notation: self.notation,
            no_prune: !self.prune,
            connected: self.connected,
            equilibrium: self.equilibrium,
            reduce: self.reduce,
            symmetry_factor: self.symmetry_factor,
            collect: self.collect,
            ordered: self.ordered,
            position: self.position,
            ..saved.clone()
        }
    }
}

/// One component of one diagram.
pub struct Amplitude {
    /// With the options as its view.
    document: Document,
    inner: amplitude::Amplitude,
}

impl Amplitude {
    /// Checks the diagram. No term is computed until one is asked for.
    ///
    /// # Errors
    /// Lists the diagram's mistakes, one to a line, or says why the options do not fit it.
    pub fn new(document: &Document, options: &Options) -> Result<Self, Error> {
        let (position, count) = (options.diagram, document.diagrams.len());
        if position >= count {
            return Err(Error::new(format!(
                "there is no diagram at position {position}: the document has {count}"
            )));
        }
        let document = Document { view: options.view(&document.view), ..document.clone() };
        match amplitude::Amplitude::of(&document) {
            Ok(inner) => Ok(Self { document, inner }),
            Err(problems) => Err(Error::new(document.placed(&problems).collect::<Vec<_>>().join("\n"))),
        }
    }

    /// The component as an r/a word, as digits, or as `lesser` or `greater`.
    pub fn component(&self) -> String {
        self.inner.component_text()
    }

    /// What a reader must know to use the result: its limits, and the options that had no effect.
    pub fn notes(&self) -> Vec<String> {
        self.inner.notes()
    }

    /// The number of terms, or `None` if it does not fit. It is much quicker than counting
    /// [`terms`](Self::terms), though with pruning a large, dense diagram can still take very long.
    pub fn count(&self) -> Option<u128> {
        Some(self.inner.contraction().count(self.inner.prunes(), &mut |_, _| true))
            .filter(|&count| count < u128::MAX)
    }

    /// The terms, not collected, one at a time. Their order may change between releases.
    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        export::terms_from(&self.inner, 0).map(|labels| Term { amplitude: &self.inner, labels })
    }

    /// Writes the result, in memory that does not grow with the number of terms.
    ///
    /// Given the address of a Keldraw `page`, the file carries the link that reopens it there.
    ///
    /// # Errors
    /// Only those of `out`.
    pub fn export(&self, format: Format, page: Option<&str>, mut out: impl io::Write) -> io::Result<()> {
        let link = page.map(|page| self.document.to_link(page)).unwrap_or_default();
        export::write(&self.inner, format, &self.document.title, &link, &mut out, &mut |_| {})
    }
}

impl fmt::Debug for Amplitude {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Amplitude").field("document", &self.document).finish_non_exhaustive()
    }
}

/// One term of an [`Amplitude`]. It displays as plain text, with its coefficient and couplings.
#[derive(Clone)]
pub struct Term<'a> {
    amplitude: &'a amplitude::Amplitude,
    labels: keldysh::Term,
}

impl Term<'_> {
    /// Every factor except couplings, lines, corrected vertices and distribution functions.
    pub fn coefficient(&self) -> Coefficient {
        let amplitude = self.amplitude;
        let is_on_second_branch = |&part: &Part| {
            matches!(part, Part::Vertex(vertex) if !amplitude.diagram.is_corrected(vertex))
                && amplitude.setup.basis == Basis::OneTwo
                && amplitude.word(part, self.labels).is_marked(0)
        };
        let flips = amplitude.parts().into_iter().filter(is_on_second_branch).count();
        let keldysh::Coefficient { ratio, imaginary, .. } = amplitude.coefficient;
        let numerator = if flips % 2 == 0 { *ratio.numer() } else { -ratio.numer() };
        Coefficient { numerator, denominator: *ratio.denom(), imaginary }
    }

    /// `R`, `A` or `F` for each line in the document's order, or two digits in the 1-2 basis;
    /// `V` for a potential.
    /// A connected function's external lines follow, each read from its outer end to its vertex.
    pub fn lines(&self) -> Vec<String> {
        self.labels_of(|part| !matches!(part, Part::Vertex(_)))
    }

    /// The r/a word of each corrected vertex in the document's order, or its digits in the 1-2 basis.
    pub fn vertices(&self) -> Vec<String> {
        self.labels_of(
            |part| matches!(part, Part::Vertex(vertex) if self.amplitude.diagram.is_corrected(vertex)),
        )
    }

    fn labels_of(&self, wanted: impl Fn(Part) -> bool) -> Vec<String> {
        let Self { amplitude, labels } = *self;
        let parts = amplitude.parts().into_iter().filter(|&part| wanted(part));
        parts.map(|part| export::label(amplitude, part, amplitude.word(part, labels))).collect()
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { amplitude, labels } = *self;
        let whole = Expr::product([amplitude.prefactor(), amplitude.monomial(labels).expr()]);
        out.write_str(&text(&amplitude.typesetter.term(&whole, true)))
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
}

/// The verdict on the Ward identity of a document's diagrams. It displays as a report.
#[derive(Debug, Clone)]
pub struct WardCheck(ward::Verdicts);

impl WardCheck {
    /// Checks one `component`, or all. The diagrams with the most legs are the left side, and those
    /// with one photon fewer the right.
    ///
    /// # Errors
    /// Says why no check was made. An identity that fails is not an error.
    pub fn new(document: &Document, component: Option<&str>) -> Result<Self, Error> {
        ward::check(document, component).map(Self)
    }

    /// As [`Self::new`], where several photons could be meant: `leg` is the position of one, from 0.
    ///
    /// # Errors
    /// Says why no check was made.
    pub fn of_photon(document: &Document, component: Option<&str>, leg: usize) -> Result<Self, Error> {
        let mut document = document.clone();
        document.view.photon = Some(leg);
        Self::new(&document, component)
    }

    /// Whether the identity holds in every component that was checked.
    pub fn holds(&self) -> bool {
        self.0.holds()
    }

    /// Each component that was checked as an r/a word, and whether the identity holds in it.
    pub fn components(&self) -> impl Iterator<Item = (String, bool)> {
        self.0.components.iter().map(|verdict| (verdict.component.to_string(), verdict.left_over == 0))
    }
}

impl fmt::Display for WardCheck {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}
