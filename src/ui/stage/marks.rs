//! What the result adds to the diagram: a term's labels, a cut, and the places of mistakes.

use crate::app::App;
use keldraw::internal::app::teach;
use keldraw::internal::model::document::{Item, Mode};
use keldraw::internal::print::figure::Overlay;
use leptos::prelude::*;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Marks {
    /// The items that are at fault.
    pub spots: Vec<Item>,
    pub overlay: Option<Overlay>,
    /// The closed loop that makes a term vanish.
    pub lit_loop: Vec<Item>,
    /// The lines that a cut passes through.
    pub cut: Vec<usize>,
}

pub fn marks(app: App) -> Marks {
    let lines = |lines: Vec<usize>| lines.into_iter().map(Item::Line).collect();
    let of_result = app.with_amplitude(|amplitude| match app.term() {
        _ if app.mode.get() == Mode::Practice => {
            let judgement = teach::judge(amplitude, &app.attempt.read());
            Marks {
                spots: judgement.spots,
                overlay: Some(judgement.overlay),
                lit_loop: lines(judgement.lit),
                cut: Vec::new(),
            }
        }
        // A term of a sum may belong to any of its diagrams.
        Some(_) if app.mode.get() == Mode::Sum => Marks::default(),
        Some(term) => Marks {
            overlay: teach::overlay(amplitude, term),
            lit_loop: lines(app.explanation.get().unwrap_or_default().lit),
            ..Marks::default()
        },
        None => Marks::default(),
    });
    let spots = || app.problems().into_iter().flat_map(|problem| problem.spots).collect();
    of_result.unwrap_or_else(|| Marks { spots: spots(), ..Marks::default() })
}
