//! What the page shows of a result, as HTML. The page makes small reports itself, and its worker the rest.

mod cards;
mod coefficient;
mod components;
pub mod controls;
mod count;
mod job;
mod listing;
mod panel;
mod panels;
mod physics;
mod reply;
mod request;
mod sheet;
mod sum;

pub use cards::{ExampleCard, LessonCard, StepCard};
pub use coefficient::{coefficient_rows, coefficient_table, symmetry_sentence};
pub use components::{COMPONENTS_PER_PAGE, Choice, choice, choices};
pub use count::{Count, count, count_line, grouped, is_small};
pub use job::answer;
pub use listing::{List, found_terms, listing, page_size};
pub use panel::{Act, Show};
pub use physics::physics;
pub use reply::{Delivery, Effect, File, Message, Reply, Update};
pub use request::{Change, Form, Job, Panel, PanelState, Request};
pub use sheet::notes;
