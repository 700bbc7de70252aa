//! What the user means: a theory, a document, and the diagrams in it.

pub mod diagram;
pub mod document;
pub mod generate;
pub mod import;
pub mod theory;
