//! What the page shows of a result, as HTML. The page makes small reports itself, and its worker the rest.

mod cards;
mod coefficient;
mod components;
mod count;
mod job;
mod listing;
mod question;
mod sum;

pub use cards::{ExampleCard, LessonCard, StepCard};
pub use coefficient::{coefficient_rows, coefficient_table, symmetry_sentence};
pub use components::{COMPONENTS_PER_PAGE, Choice, choice, choices};
pub use count::{Count, count, funnel_line, grouped, is_small};
pub use job::{Job, Request, Update, answer};
pub use listing::{List, found_terms, listing, page_size};
pub use question::question;
