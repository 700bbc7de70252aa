//! An amplitude as a sheet. The contraction's own terms stream. The other forms are made from all
//! the terms together: position space, ordered fermion lines, rotated fields, collected terms,
//! lesser and greater, and F and ρ.

mod collect;
mod edges;
mod error;
mod langreth;
mod numerator;
mod ordered;
mod points;
mod polynomial;
mod product;
mod rewrite;
mod statistical;
mod structure;
mod symbols;
mod tables;

pub use error::FormError;
pub use numerator::{
    Step, colour_of, define, define_numerator, derivation, notes_on, numerator_of,
};
pub use ordered::dirac_structure;
pub use points::Numbering;
pub use rewrite::{Merging, in_other_symbols, rewritten, sheet, sheet_of_terms};
pub use structure::{AtPoles, StructureWriter};
