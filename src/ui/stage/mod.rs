//! Where the diagram is: the canvas with its tools, or a picture, beside the strip of diagrams.

mod canvas;
mod label;
mod picture;
mod strip;
mod tools;

use crate::app::App;
use crate::widgets::{dynamic, when};
use keldraw::internal::app::teach;
use keldraw::internal::model::document::{Item, Mode};
use keldraw::internal::print::figure::{self, Overlay};
use leptos::prelude::*;

/// What the result adds to the diagram.
#[derive(Debug, Clone, Default, PartialEq)]
struct Marks {
    spots: Vec<Item>,
    overlay: Option<Overlay>,
    lit_loop: Vec<Item>,
    cut: Vec<usize>,
}

pub fn stage(app: App) -> AnyView {
    let marks = Memo::new(move |_| Marks { cut: app.cut.get(), ..marks(app) });
    let name = Memo::new(move |_| figure::summary(app.physics.read().drawing()));
    let is_picture = Memo::new(move |_| {
        app.is_on_show() || (app.mode.get() == Mode::Practice && app.is_small.read().is_some())
    });
    let diagram = dynamic(move || match is_picture.get() {
        true => untrack(|| picture::picture(app, name, marks)),
        false => untrack(|| canvas::canvas(app, name, marks)),
    });
    let has_several = move || app.document.read().diagrams.len() > 1;
    view! { <div class="stage">{when(has_several, move || strip::strip(app))} {diagram}</div> }
        .into_any()
}

fn marks(app: App) -> Marks {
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
