//! What explains a result, and the notes and lessons around it.

mod notes;
mod qr;

pub use notes::render_notes;
pub use qr::qr_svg;
