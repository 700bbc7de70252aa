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

mod api;
mod app;
mod base;
mod model;
mod numeric;
mod physics;
mod print;

pub use api::*;
pub use base::error::Error;
pub use model::document::{Basis, Document, Notation, PlotComponent, Plotted};
pub use model::generate::Selection;
pub use model::theory::Kind;
pub use numeric::plot::Sample;
pub use print::export::Format;

/// What the page, the worker and the tests share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($wing:ident),*) => { $(pub mod $wing { pub use crate::$wing::*; })* };
    }
    expose!(base, model, physics, numeric, print, app);
}
