//! A result as a file. Terms stream, so memory does not grow with their number.

mod algebra;
mod closed_form;
mod declarations;
mod factors;
mod json;
mod latex;
mod preface;
mod sheet;
mod sum;
mod text;

pub use closed_form::write_closed_form;
pub use sheet::write_sheet;
pub use sum::write_sum;

use crate::physics::amplitude::{Amplitude, Merging};
use crate::physics::formula::Dialect;
use crate::physics::keldysh::{Contraction, Term};
use std::io::{self, Write};

/// The syntax in which a result is written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain Unicode text.
    #[default]
    Text,
    /// One entry for each term, with its exact coefficient.
    Json,
    /// Displays that need only amsmath, and break across lines and pages.
    Latex,
    /// A definition of `amplitude`.
    Mathematica,
    /// Declarations and the local expression `amplitude`, to be included in a program.
    Form,
    /// A Python module that defines `amplitude`.
    Sympy,
}

impl Format {
    #[doc(hidden)]
    pub const ALL: [Self; 6] =
        [Self::Text, Self::Json, Self::Latex, Self::Mathematica, Self::Form, Self::Sympy];

    /// Its name on the command line, such as `latex`.
    pub fn keyword(self) -> &'static str {
        ["text", "json", "latex", "mathematica", "form", "sympy"][self as usize]
    }

    /// Its name for people, such as `LaTeX`.
    pub fn label(self) -> &'static str {
        ["Plain text", "JSON", "LaTeX", "Mathematica", "FORM", "SymPy"][self as usize]
    }

    /// The usual ending of a file's name, such as `tex`.
    pub fn extension(self) -> &'static str {
        ["txt", "json", "tex", "wl", "frm", "py"][self as usize]
    }
}

/// Writes `amplitude`, with the `link` that reopens it. `title` and `link` may be empty.
///
/// A long export calls `progress` now and then with the percentage done.
pub fn write(
    amplitude: &Amplitude,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u8),
) -> io::Result<()> {
    if amplitude.view.is_rewritten() {
        let merging = if format == Format::Json { Merging::AsListed } else { Merging::LikeTerms };
        let mut sheet = amplitude.sheet(merging).map_err(io::Error::other)?;
        (sheet.heading, sheet.notes) = (preface::heading(amplitude, ""), preface::notes(amplitude));
        sheet.keys = json::settings(amplitude);
        return write_sheet(&sheet, format, title, link, out);
    }
    let contraction = amplitude.contraction();
    let few = amplitude.few_terms().map(Vec::from);
    let export = Export { amplitude, title, link, contraction, few };
    match format {
        Format::Text => text::write(&export, out, progress),
        Format::Json => json::write(&export, out, progress),
        Format::Latex => latex::write(&export, out, progress),
        Format::Mathematica => algebra::write(&export, Dialect::Mathematica, out, progress),
        Format::Form => algebra::write(&export, Dialect::Form, out, progress),
        Format::Sympy => algebra::write(&export, Dialect::Sympy, out, progress),
    }
}

/// The terms in the order in which they are written, without the first `start`.
pub fn terms_from(amplitude: &Amplitude, start: usize) -> Box<dyn Iterator<Item = Term>> {
    match amplitude.few_terms().map(Vec::from) {
        Some(few) => Box::new(few.into_iter().skip(start)),
        None => {
            Box::new(amplitude.contraction().terms(amplitude.prunes()).starting_at(start as u128))
        }
    }
}

/// What every format is written from.
struct Export<'a> {
    amplitude: &'a Amplitude,
    title: &'a str,
    link: &'a str,
    contraction: Contraction<'a>,
    few: Option<Vec<Term>>,
}

/// Terms are gathered into writes of about this many bytes.
const BATCH: usize = 1 << 16;

impl Export<'_> {
    /// Visits the terms in turn, and returns their number.
    fn each_term(
        &self,
        progress: &mut dyn FnMut(u8),
        visit: &mut dyn FnMut(Term) -> io::Result<()>,
    ) -> io::Result<u64> {
        const TERMS_PER_REPORT: u64 = 1 << 14;
        if let Some(few) = &self.few {
            return few.iter().try_for_each(|&term| visit(term)).map(|()| few.len() as u64);
        }
        let (mut terms, mut count) = (self.contraction.terms(self.amplitude.prunes()), 0);
        while let Some(term) = terms.next() {
            visit(term)?;
            count += 1;
            if count % TERMS_PER_REPORT == 0 {
                progress(terms.percent_done());
            }
        }
        Ok(count)
    }
}

/// Writes and empties `batch` once it is full.
fn drain_if_full(batch: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
    if batch.len() >= BATCH {
        out.write_all(batch)?;
        batch.clear();
    }
    Ok(())
}
