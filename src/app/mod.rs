//! The page without a browser: the editor, the teaching, and the reports that it shows.

pub mod editor;
pub mod report;
pub mod teach;
