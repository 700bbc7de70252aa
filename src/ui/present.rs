//! The full-screen view. Two keys go through everything on it, and on through a lesson.

use crate::app::App;
use crate::browser::{self, find, find_all};
use crate::icons::Icon;
use crate::result::{Way, step_to_term, term_count, turn_page};
use crate::widgets::{Button, group};
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, MutationObserver, MutationObserverInit};

/// The parts whose content may be longer than their room.
const PANES: &str = ".lesson-text, .figure-caption, .result-body";
/// How far the type of a pane may shrink so that its content fits, as page.css knows the sizes.
const SIZES: [&str; 4] = ["large", "medium", "small", "least"];
/// In a lesson, a result with more terms than this is shown by the screenful.
const MOST_TERMS_VISITED: usize = 8;
/// The part of a pane's height by which it scrolls. The rest keeps the reader's place.
const SCREENFUL: f64 = 0.85;
/// Pixels of overflow that are only a margin.
const SLACK: i32 = 6;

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

/// The buttons of the view. While they exist, its panes are fitted to the screen.
pub fn controls(app: App) -> AnyView {
    keep_fitting();
    let buttons = [
        Button::icon(Icon::PREVIOUS, "Go back", move || step(app, Way::Previous)),
        Button::icon(Icon::NEXT, "Go on", move || step(app, Way::Next)),
        Button::icon(Icon::CLOSE, "Stop presenting", move || stop(app)),
    ];
    group("menu", buttons.map(Button::view))
}

pub fn listen(app: App) {
    window_event_listener_untyped("fullscreenchange", move |_| {
        if app.presenting.get_untracked() && document().fullscreen_element().is_none() {
            stop(app);
        }
    });
    window_event_listener(ev::keydown, move |event| {
        let is_in_field = browser::around(&event, "select, [type=text], [type=range]").is_some();
        if !app.presenting.get_untracked() {
            return;
        }
        // A presenter's remote control sends the page keys, which no field may keep for itself.
        match event.key().as_str() {
            "PageDown" => step(app, Way::Next),
            "PageUp" => step(app, Way::Previous),
            "ArrowRight" | "ArrowDown" if !is_in_field => step(app, Way::Next),
            "ArrowLeft" | "ArrowUp" if !is_in_field => step(app, Way::Previous),
            "Escape" => stop(app),
            _ => return,
        }
        event.prevent_default();
    });
}

/// Forwards: the rest of the text, each term, the rest of the result, and then the next page or the
/// lesson's next step. Backwards it is the reverse.
fn step(app: App, way: Way) {
    let is_in_lesson = app.lesson.read_untracked().is_some();
    let text = || scroll(".lesson-text, .figure-caption", way);
    let terms = || (!is_in_lesson || term_count() <= MOST_TERMS_VISITED) && step_to_term(way);
    let result = || scroll(".result-body", way);
    let has_moved = match way {
        Way::Next => text() || terms() || result(),
        Way::Previous => terms() || result() || text(),
    };
    if !has_moved {
        turn_page(if is_in_lesson { ".lesson-steps" } else { ".pager" }, way);
    }
}

/// Scrolls a pane by a screenful, unless it is at its end.
fn scroll(selector: &str, way: Way) -> bool {
    let Some(pane) = find(selector) else { return false };
    let (room, sign) = match way {
        Way::Next => (overflow(&pane) - pane.scroll_top(), 1.0),
        Way::Previous => (pane.scroll_top(), -1.0),
    };
    pane.scroll_by_with_x_and_y(0.0, sign * SCREENFUL * f64::from(pane.client_height()));
    room > SLACK
}

fn overflow(pane: &Element) -> i32 {
    pane.scroll_height() - pane.client_height()
}

/// Gives each pane the largest type with which its content fits.
fn fit() {
    for pane in find_all(PANES) {
        let place = pane.scroll_top();
        SIZES.into_iter().find(|size| {
            let _ = pane.set_attribute("data-size", size);
            overflow(&pane) <= SLACK && pane.scroll_width() <= pane.client_width() + SLACK
        });
        pane.set_scroll_top(place);
    }
}

/// Stops observing when it is dropped.
struct ContentWatch {
    observer: MutationObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for ContentWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

fn keep_fitting() -> Option<()> {
    let main = find("main")?;
    browser::watch_size(&main, Box::new(fit));
    let callback = Closure::<dyn Fn()>::new(fit);
    let observer = MutationObserver::new(callback.as_ref().unchecked_ref()).ok()?;
    let options = MutationObserverInit::new();
    options.set_child_list(true);
    options.set_subtree(true);
    observer.observe_with_options(&main, &options).ok()?;
    StoredValue::new_local(ContentWatch { observer, _callback: callback });
    Some(())
}
