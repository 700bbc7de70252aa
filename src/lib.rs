//! Real-time (Keldysh) amplitudes of Feynman diagrams at finite temperature.
//!
//! Read a [`Document`], choose [`Options`], and ask its [`Amplitude`] for terms or a file in some
//! [`Format`]. [`WardCheck`] tests a set of diagrams against the Ward identity. The conventions are
//! those of hep-ph/9908438.
//!
//! ```
//! use keldraw::{Amplitude, Document, Format, Options};
//!
//! let sunset = Document::read(br#"{"version": 1, "diagrams": [{
//!     "legs": [{"index": "a", "momentum": "P"}, {"index": "b"}],
//!     "vertices": [{"bare": "a"}, {"bare": "b"}],
//!     "lines": [{"from": "a", "to": "b"}, {"from": "a", "to": "b"}, {"from": "a", "to": "b"}]
//! }]}"#)?;
//!
//! let retarded = Amplitude::new(&sunset, &Options::default())?;
//! let mut types: Vec<String> = retarded.terms().map(|term| term.lines().concat()).collect();
//! types.sort();
//! assert_eq!(types, ["FFR", "FRF", "RFF", "RRR"]);
//! retarded.export(Format::Latex, None, std::io::stdout())?;
//!
//! let mut options = Options::default();
//! options.prune = false;
//! assert_eq!(Amplitude::new(&sunset, &options)?.count(), Some(7));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What is documented here follows semantic versioning. The wording of messages and the layout of
//! text and LaTeX are not part of that promise.

mod amplitude;
mod api;
mod closed_form;
mod compare;
mod diagram;
mod document;
mod editor;
mod error;
mod export;
mod figure;
mod formula;
mod generate;
mod html;
mod import;
mod integrate;
mod keldysh;
mod markup;
mod numeric;
mod plot;
mod report;
mod sorting;
mod teach;
mod theory;
mod ward;

pub use api::*;
pub use document::{Basis, Document, Notation, Plotted};
pub use error::Error;
pub use export::Format;
pub use generate::Selection;
pub use plot::Sample;
pub use theory::Kind;

/// What the page, the worker, the command line and the tests share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module {  pub use crate::$module::*; })* };
    }
    expose!(
        amplitude,
        closed_form,
        diagram,
        document,
        editor,
        export,
        figure,
        formula,
        generate,
        html,
        import,
        integrate,
        keldysh,
        markup,
        numeric,
        plot,
        report,
        teach,
        theory,
        ward
    );
}
