//! What the page shows of a result, as HTML. The page makes small reports itself, and its worker
//! the rest.

mod action;
mod cards;
mod coefficient;
mod components;
pub mod controls;
mod count;
mod export;
mod generate;
mod help;
mod integrated;
mod job;
mod listing;
mod lookup;
mod offers;
mod panel;
mod panels;
mod physics;
mod plot;
mod refusal;
mod reply;
mod request;
mod sheet;
mod subject;
mod sum;
mod theory;

pub use action::Change;
pub use cards::{ExampleCard, LessonCard, StepCard};
pub use coefficient::{coefficient_rows, coefficient_table, symmetry_sentence};
pub use components::{COMPONENTS_PER_PAGE, Choice, choice, choices};
pub use count::{Count, count, count_at_once, count_line, grouped, is_small};
pub use job::answer;
pub use listing::{List, found_terms, listing, page_size};
pub use offers::{
    FORMS, NamedForm, SWITCHES, Switch, chosen_component, component_choices, offers_mode,
};
pub use panel::{Act, Show};
pub use physics::{physics, without_layout};
pub use refusal::Refusal;
pub use reply::{Delivery, Effect, File, Message, Reply, Update};
pub use request::{Job, Memory, Panel, PanelState, Request};
pub use sheet::notes;
pub use subject::{Export, Output, Subject};
