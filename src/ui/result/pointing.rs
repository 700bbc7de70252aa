//! Pointing at, choosing and stepping through terms, which arrive as markup with their keys.

use crate::app::App;
use crate::browser::{self, around, attribute_around};
use keldraw::internal::physics::keldysh::Term;
use leptos::prelude::*;
use web_sys::{Event, KeyboardEvent, PointerEvent};

/// The terms that keys step through. Those of a closed form have no key, and show no diagram.
const TERMS: &str =
    ".result :is([data-term]:not([data-term='']), [data-dropped], [data-pair][tabindex])";
/// The class of the term from which the keys step on. In a sum, several may be `chosen`.
const CURSOR: &str = "cursor";

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Previous,
    Next,
}

fn term_around(event: &Event) -> Option<Term> {
    let key = attribute_around(event, "data-term");
    Term::from_key(&key.or_else(|| attribute_around(event, "data-dropped"))?)
}

/// Lights up the terms that cancel the one at `event`.
fn light_partners(event: &Event) {
    let pair = attribute_around(event, "data-pair");
    browser::mark_only("lit", pair.map(|pair| format!("[data-pair='{pair}']")));
}

/// Whether the result is scrolled to its start. Asking the element would force a layout.
#[derive(Clone, Copy)]
pub struct IsAtTop(pub StoredValue<bool>);

/// The scrolling part of the result.
pub fn body(app: App, IsAtTop(is_at_top): IsAtTop, content: Vec<AnyView>) -> AnyView {
    Effect::new(move || {
        let selector = |key| format!("[data-term='{key}'], [data-dropped='{key}']");
        browser::mark_only("chosen", app.chosen.get().map(|term| selector(term.key())));
        browser::find(".chosen.cursor").inspect(|term| browser::reveal(term));
    });
    Effect::new(move || {
        app.physics.track();
        browser::mark_only(CURSOR, None);
    });
    Effect::new(move |earlier: Option<_>| {
        let subject = (app.mode.get(), app.lesson.get());
        if earlier.is_some_and(|earlier| earlier != subject) {
            browser::find(".result-body").inspect(|body| body.set_scroll_top(0));
        }
        subject
    });
    let on_scroll = move |event: Event| {
        is_at_top.set_value(event_target::<web_sys::Element>(&event).scroll_top() == 0);
    };
    let point =
        move |term| app.pointed.maybe_update(|pointed| std::mem::replace(pointed, term) != term);
    let on_move = move |event: PointerEvent| {
        // A finger has no hover: its tap chooses the term.
        if event.pointer_type() != "touch" {
            point(term_around(&event));
            light_partners(&event);
        }
    };
    let choose = move |event: &Event| {
        light_partners(event);
        if let Some(element) = around(event, TERMS) {
            browser::mark_only(CURSOR, None);
            let _ = element.class_list().add_1(CURSOR);
        }
        if let Some(term) = term_around(event) {
            point(None);
            app.chosen.set(Some(term));
        }
    };
    let on_key = move |event: KeyboardEvent| {
        if app.presenting.get_untracked() {
            return;
        }
        let is_on_term = around(&event, TERMS).is_some();
        match event.key().as_str() {
            "ArrowRight" | "ArrowDown" if is_on_term => step_through_pages(Way::Next),
            "ArrowLeft" | "ArrowUp" if is_on_term => step_through_pages(Way::Previous),
            "Escape" => app.forget_term(),
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div
            class="result-body"
            tabindex="0"
            on:pointermove=on_move
            on:pointerleave=move |_| point(None)
            on:click=move |event| choose(&event)
            on:focusin=move |event| choose(&event)
            on:keydown=on_key
            on:scroll=on_scroll
        >
            {content}
        </div>
    }
    .into_any()
}

pub fn term_count() -> usize {
    browser::find_all(TERMS).len()
}

/// Focuses the first term, or the result itself if it has none.
pub fn focus_result() {
    browser::find(TERMS).or_else(|| browser::find(".result-body")).map(|target| target.focus());
}

/// Chooses the next or previous term, and says whether there is one.
pub fn step_to_term(way: Way) -> bool {
    let terms = browser::find_all(TERMS);
    let position = terms.iter().position(|term| term.class_list().contains(CURSOR));
    let wanted = match way {
        Way::Next => Some(position.map_or(0, |position| position + 1)),
        Way::Previous => position.and_then(|position| position.checked_sub(1)),
    };
    let Some(term) = wanted.and_then(|position| terms.get(position)) else { return false };
    let _ = term.focus();
    term.click();
    true
}

/// Presses the button for the next or previous page in `within`, if there is one.
pub fn turn_page(within: &str, way: Way) -> bool {
    let class = if way == Way::Next { "next" } else { "previous" };
    let button = browser::find(&format!("{within} .{class}:not([aria-disabled])"));
    button.inspect(|button| button.click()).is_some()
}

fn step_through_pages(way: Way) {
    if !step_to_term(way) && turn_page(".pager", way) {
        browser::focus_soon(TERMS);
    }
}
