//! What explains a result, and the notes and lessons around it.

mod counting;
mod derivation;
mod examples;
mod explain;
mod lessons;
mod notes;

mod plane;
mod practice;
mod qr;
mod wording;

pub use crate::print::overlay::overlay;
pub use counting::counting_steps;
pub use derivation::derivation;
pub use examples::{EXAMPLES, Example, FIRST_EXAMPLE, PAPER_EXAMPLE, Topic};
pub use explain::{Explanation, explain};
pub use lessons::{Lesson, Step, lessons};
pub use notes::{render_notes, render_title};
pub use practice::{Judgement, Outcome, judge};
pub use qr::qr_svg;
