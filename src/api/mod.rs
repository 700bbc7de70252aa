//! The stable interface: thin wrappers that keep the inner modules free to change.

mod amplitude;
mod build;
mod closed_form;
mod diagnostics;
mod generate;
mod numerator;
mod options;
mod picture;
mod plot;
mod plot_options;
mod sum;
mod term;
mod ward;

pub use amplitude::{Amplitude, Momenta};
pub use build::{Bath, Diagram, Interaction, Particle, Theory};
pub use closed_form::{ClosedForm, Evaluator, Process, Rate};
pub use diagnostics::{Diagnostic, Place};
pub use generate::{Census, Generator};
pub use numerator::Numerator;
pub use options::Options;
pub use picture::Picture;
pub use plot::{Plot, Pole};
pub use plot_options::PlotOptions;
pub use sum::Sum;
pub use term::{Coefficient, Term};
pub use ward::WardCheck;
