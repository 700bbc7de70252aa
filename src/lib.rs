//! Real-time (Keldysh) amplitudes of Feynman diagrams at finite temperature.

mod amplitude;
mod compare;
mod diagram;
mod document;
mod editor;
mod error;
mod export;
mod figure;
mod formula;
mod keldysh;
mod markup;
mod teach;
mod ward;

pub use document::Document;
pub use error::Error;

/// What the page, the worker, the command line and the tests share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(amplitude, diagram, document, editor, export, figure, formula, keldysh, markup, teach, ward);
}
