//! What the page shows of a result, as HTML. The page makes small reports itself, and its worker
//! the rest.

// What passes between the page and its worker.
mod action;
mod job;
mod lookup;
mod refusal;
mod reply;
mod request;

// What the page offers for a document, and what a result depends on.
mod numerator;
mod offers;
mod physics;
mod subject;
mod theory_name;

// Results.
mod coefficient;
mod components;
mod count;
mod cuts;
mod listing;
mod sheet;
mod sum;
mod top;

// Panels, and the files that they hand over.
pub mod controls;
mod examples;
mod export;
mod export_dialog;
mod file_name;
mod generate;
mod help;
mod integrated;
mod learn;
mod panel;
mod panels;
mod plot;
mod rules;
mod share;
mod theory;

pub use crate::physics::amplitude::{Choice, choice, choices};
pub use action::Change;
pub use coefficient::symmetry_sentence;
pub use components::COMPONENTS_PER_PAGE;
pub use count::{Count, count, count_at_once, count_line, grouped, is_small};
pub use file_name::file_name;
pub use job::answer;
pub use listing::{List, formulas, found_terms, listing, page_size};
pub use offers::{
    FORMS, NamedForm, SWITCHES, Switch, choose_mode, chosen_component, component_choices,
    offers_mode,
};
pub use physics::{physics, without_layout};
pub use refusal::Refusal;
pub use reply::{Delivery, Effect, File, LessonCard, Message, Reply, StepCard, Update};
pub use request::{Job, Memory, OnScreen, Panel, PanelState, Place, Request};
pub use share::shared_link;
pub use sheet::notes;
pub use subject::{Output, Subject};
pub use theory_name::theory_name;
pub use top::top_of_equation;
