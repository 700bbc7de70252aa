//! Where to go from the first diagram.

use crate::app::App;
use crate::session::Session;
use crate::widgets::{Button, group, paragraph, when};
use keldraw::internal::app::report::{Panel, Place};
use keldraw::internal::app::teach::{FIRST_EXAMPLE, PAPER_EXAMPLE};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;

/// It is shown until the first diagram is changed.
pub fn welcome(app: App, session: Session) -> AnyView {
    let first = FIRST_EXAMPLE.document();
    let is_untouched = move || {
        app.mode.get() == Mode::Terms
            && app.document.read().has_content_of(&first)
            && !app.is_on_show()
    };
    let links = move || {
        let link = |button: Button| button.class("link").view();
        let learn = move || app.lesson.set(Some(Place { lesson: 0, step: 0 }));
        let paper = move || session.open(PAPER_EXAMPLE.document());
        let parts = [
            paragraph("", "New here? Open"),
            link(Button::text("the first lesson", learn)),
            link(Button::text("the example of hep-ph/9908438", paper)),
            link(Button::text("examples from your field", move || app.show_panel(Panel::Examples))),
        ];
        group("welcome", parts)
    };
    when(is_untouched, links)
}
