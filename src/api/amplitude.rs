//! One component of one diagram.

use super::numerator::explained_numerator;
use super::term::{Coefficient, Term};

use crate::base::markup::one_line;
use crate::model::diagram::{Momentum, nickel_index};
use crate::model::document::Mode;
use crate::physics::amplitude;
use crate::physics::forms::{self, Merging};
use crate::physics::keldysh;
use crate::physics::sheet::Sheet;
use crate::print::amplitude::AmplitudePrinter;
use crate::print::export;
use crate::print::math::text;
use crate::{Document, Error, Format, Options};
use std::{fmt, io};

/// One component of one diagram.
pub struct Amplitude {
    /// With the options as its view.
    pub(super) document: Document,
    pub(super) inner: amplitude::Amplitude,
    sheet: Sheet,
}

/// A diagram's momenta, typed or routed, as text such as `P+K`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Momenta {
    /// Incoming, in leg order.
    pub legs: Vec<String>,
    /// From each line's start to its end.
    pub lines: Vec<String>,
    /// What is integrated over.
    pub loops: Vec<String>,
}

impl Amplitude {
    /// Checks the diagram. In the contraction's own forms, no term is computed until one is asked
    /// for.
    ///
    /// # Errors
    /// Lists the diagram's mistakes, one to a line, or says why the options do not fit it.
    pub fn new(document: &Document, options: &Options) -> Result<Self, Error> {
        let document = document.viewed(options, Mode::Terms)?;
        let inner =
            amplitude::Amplitude::of(&document).map_err(|problems| document.error(&problems))?;
        let sheet = forms::sheet(&inner, Merging::AsListed).map_err(Error::new)?;
        Ok(Self { document, inner, sheet })
    }

    /// What `Options::component` can be for this diagram and basis.
    ///
    /// # Errors
    /// If there is no such diagram, or it has mistakes.
    pub fn components(document: &Document, options: &Options) -> Result<Vec<String>, Error> {
        let document = document.viewed(options, Mode::Terms)?;
        document.check_diagram()?;
        let choices = amplitude::choices(&document.view, document.drawing().legs.len());
        Ok(choices.into_iter().map(|choice| choice.value).collect())
    }

    /// The component as an r/a word, as digits, or by a name such as `lesser`.
    pub fn component(&self) -> String {
        self.inner.component_text()
    }

    /// What a reader must know to use the result: its limits, and the options that had no effect.
    pub fn notes(&self) -> Vec<String> {
        self.sheet.notes.iter().map(ToString::to_string).collect()
    }

    /// The momentum of each leg and line.
    pub fn momenta(&self) -> Momenta {
        let momenta = &self.inner.diagram.momenta;
        let written = |list: &[Momentum]| list.iter().map(ToString::to_string).collect();
        Momenta {
            legs: written(&momenta.legs),
            lines: written(&momenta.lines),
            loops: written(&momenta.loops),
        }
    }

    /// The symmetry factor, whether it is included or not. `None` if it is too small to keep exact.
    pub fn symmetry_factor(&self) -> Option<Coefficient> {
        keldysh::symmetry_factor(&self.inner.diagram).map(|factor| Coefficient::of(factor.into()))
    }

    /// The graph's Nickel index, such as `e111|e|`. `None` if it is too large or too symmetric.
    pub fn nickel_index(&self) -> Option<String> {
        nickel_index(&self.inner.diagram.graph)
    }

    /// The coefficient factor by factor, and the definitions in force, as Markdown.
    pub fn explanation(&self) -> String {
        let printer = AmplitudePrinter::new(&self.inner);
        let row = |(value, reason): &(Vec<_>, String)| {
            format!("- `{}`: {}\n", text(value), one_line(reason))
        };
        format!(
            "# The coefficient\n\n{}\n{}. {}\n\n{}# The definitions\n\n{}",
            printer.coefficient_rows().iter().map(row).collect::<String>(),
            printer.symmetry_sentence(),
            self.inner.note_on_structure(),
            explained_numerator(&self.inner).unwrap_or_default(),
            printer.definitions().trim_end(),
        )
    }

    /// The number of terms, or `None` if it does not fit. It is much quicker than counting
    /// [`terms`](Self::terms), though with pruning a large, dense diagram can still take very long.
    pub fn count(&self) -> Option<u128> {
        self.count_with(|_| {})
    }

    /// The same. A long count tells `progress` now and then of the percentage done.
    pub fn count_with(&self, mut progress: impl FnMut(u8)) -> Option<u128> {
        let count =
            self.sheet.integrals.iter().map(|integral| integral.terms.count(&mut progress)).sum();
        Some(count).filter(|&count| count < u128::MAX)
    }

    /// The terms, one at a time, and not collected unless the options say so. Their order may
    /// change between releases.
    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        Term::all_of(&self.sheet)
    }

    /// Writes the result. In the contraction's own forms, memory does not grow with the number of
    /// terms.
    ///
    /// Given the address of a Keldraw `page`, the file carries the link that reopens it there. With
    /// an empty address it carries the link's fragment, which any Keldraw opens.
    ///
    /// # Errors
    /// Those of `out`. [`Format::Numpy`] needs position space, and otherwise fails with the kind
    /// `InvalidInput` before anything is written.
    pub fn export(
        &self,
        format: Format,
        page: Option<&str>,
        out: impl io::Write,
    ) -> io::Result<()> {
        self.export_with(format, page, out, |_| {})
    }

    /// The same. A long export tells `progress` now and then of the percentage done.
    ///
    /// # Errors
    /// Those of `out`. [`Format::Numpy`] needs position space, and otherwise fails with the kind
    /// `InvalidInput` before anything is written.
    pub fn export_with(
        &self,
        format: Format,
        page: Option<&str>,
        mut out: impl io::Write,
        mut progress: impl FnMut(u8),
    ) -> io::Result<()> {
        export::write(
            &self.inner,
            format,
            &self.document.title,
            &self.document.link_on(page),
            &mut out,
            &mut progress,
        )
    }
}

impl fmt::Debug for Amplitude {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Amplitude").field("document", &self.document).finish_non_exhaustive()
    }
}
