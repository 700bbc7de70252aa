//! The weighted sum of diagrams.

use crate::model::document::Mode;
use crate::physics::sheet::Sheet;
use crate::physics::sum;
use crate::print::export;
use crate::{Document, Error, Format, Options, Term};
use std::{fmt, io};

/// The weighted sum of the diagrams that have the same legs as the one in the options.
///
/// ```
/// use keldraw::{Generator, Options, Sum, Theory};
///
/// let document = Generator::new(&Theory::preset("phi3")?, "phi,phi", 1)?.document()?;
/// let sum = Sum::new(&document, &Options::saved_in(&document))?;
/// // The bubble's two terms are one integral in two routings.
/// assert_eq!(sum.terms().count(), 1);
/// # Ok::<(), keldraw::Error>(())
/// ```
pub struct Sum {
    document: Document,
    inner: sum::Sum,
    sheet: Sheet,
}

impl Sum {
    /// # Errors
    /// Names a mistake in the diagram of the options, or says that the sum is too large.
    pub fn new(document: &Document, options: &Options) -> Result<Self, Error> {
        let document = document.viewed(options, Mode::Sum)?;
        let inner = sum::Sum::of(&document).map_err(Error::new)?;
        Ok(Self { sheet: inner.sheet().map_err(Error::new)?, document, inner })
    }

    /// The collected terms, without those that cancel.
    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        Term::all_of(&self.sheet)
    }

    /// Which diagrams were left out, and what else a reader must know.
    pub fn notes(&self) -> Vec<String> {
        self.sheet.notes.iter().map(ToString::to_string).collect()
    }

    /// As [`Amplitude::export`](crate::Amplitude::export).
    ///
    /// # Errors
    /// Those of `out`. [`Format::Numpy`] needs position space, and otherwise fails with the kind
    /// `InvalidInput` before anything is written.
    pub fn export(
        &self,
        format: Format,
        page: Option<&str>,
        mut out: impl io::Write,
    ) -> io::Result<()> {
        export::write_sum(
            &self.inner,
            format,
            &self.document.title,
            &self.document.link_on(page),
            &mut out,
        )
    }
}

impl fmt::Debug for Sum {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Sum").field("document", &self.document).finish_non_exhaustive()
    }
}
