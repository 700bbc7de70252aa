//! The canvas or the picture, beside the strip of diagrams.

use super::marks::{Marks, marks};
use super::{canvas, picture, strip};
use crate::app::App;
use crate::widgets::{dynamic, when};
use keldraw::internal::model::document::Mode;
use keldraw::internal::print::figure;
use leptos::prelude::*;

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
