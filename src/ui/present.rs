//! The full-screen view, which steps through the terms.

use crate::app::App;
use crate::browser;
use crate::icons::Icon;
use crate::result::step_through_terms;
use crate::widgets::{Button, group, paragraph};
use leptos::ev;
use leptos::prelude::*;

pub fn start(app: App) {
    app.presenting.set(true);
    // Where full screen is refused, the view still fills the window.
    let _ = document().document_element().map(|page| page.request_fullscreen());
    browser::focus_soon(".result-body");
}

fn stop(app: App) {
    app.presenting.set(false);
    if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    }
    browser::focus_soon("button.present");
}

pub fn controls(app: App) -> AnyView {
    group(
        "menu",
        [
            paragraph("remark", "← → step through the terms"),
            Button::icon(Icon::PREVIOUS, "Previous term", || step_through_terms(-1)).view(),
            Button::icon(Icon::NEXT, "Next term", || step_through_terms(1)).view(),
            Button::icon(Icon::CLOSE, "Stop presenting", move || stop(app)).view(),
        ],
    )
}

pub fn listen(app: App) {
    window_event_listener_untyped("fullscreenchange", move |_| {
        if app.presenting.get_untracked() && document().fullscreen_element().is_none() {
            stop(app);
        }
    });
    window_event_listener(ev::keydown, move |event| {
        let is_taken = event.default_prevented()
            || browser::around(&event, "select, input[type=text], input[type=range]").is_some();
        if !app.presenting.get_untracked() || is_taken {
            return;
        }
        // A presenter's remote control sends the page keys.
        match event.key().as_str() {
            "ArrowRight" | "ArrowDown" | "PageDown" => step_through_terms(1),
            "ArrowLeft" | "ArrowUp" | "PageUp" => step_through_terms(-1),
            "Escape" => stop(app),
            _ => return,
        }
        event.prevent_default();
    });
}
