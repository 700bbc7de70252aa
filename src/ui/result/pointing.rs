//! Pointing at, choosing and stepping through terms, which arrive as markup with their keys.

use crate::app::App;
use crate::browser::{self, around, attribute_around};
use keldraw::internal::physics::keldysh::Term;
use leptos::prelude::*;
use web_sys::{Event, KeyboardEvent, PointerEvent};

const TERMS: &str = ".result :is([data-term], [data-dropped], [data-pair][tabindex])";

fn term_around(event: &Event) -> Option<Term> {
    Term::from_key(
        &attribute_around(event, "data-term")
            .or_else(|| attribute_around(event, "data-dropped"))?,
    )
}

/// Lights up the terms that cancel the one at `event`.
fn light_partners(event: &Event) {
    let pair = attribute_around(event, "data-pair");
    browser::mark_only("lit", pair.map(|pair| format!("[data-pair='{pair}']")));
}

/// Whether the result is scrolled to its start. Asking the element would make the browser lay it out.
#[derive(Clone, Copy)]
pub struct IsAtTop(pub StoredValue<bool>);

/// The scrolling part of the result.
pub fn body(app: App, IsAtTop(is_at_top): IsAtTop, content: Vec<AnyView>) -> AnyView {
    Effect::new(move || {
        let selector = |key| format!("[data-term='{key}'], [data-dropped='{key}']");
        browser::mark_only("chosen", app.chosen.get().map(|term| selector(term.key())));
        browser::find(".chosen").inspect(|term| browser::reveal(term));
    });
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
        if let Some(term) = term_around(event) {
            point(None);
            app.chosen.set(Some(term));
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let is_on_term = around(&event, TERMS).is_some();
        match event.key().as_str() {
            "ArrowRight" | "ArrowDown" if is_on_term => step_through_terms(1),
            "ArrowLeft" | "ArrowUp" if is_on_term => step_through_terms(-1),
            "Escape" if !app.presenting.get_untracked() => app.forget_term(),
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
            on:scroll=move |event| is_at_top.set_value(event_target::<web_sys::Element>(&event).scroll_top() == 0)
        >
            {content}
        </div>
    }
    .into_any()
}

/// Focuses the next or previous term. At either end of a page, it turns the page, or else the lesson's step.
pub fn step_through_terms(by: isize) {
    let terms = browser::find_all(TERMS);
    let way = if by < 0 { "previous" } else { "next" };
    let turns = |within: &str| browser::find(&format!("{within} .{way}:not([aria-disabled])"));
    let present = browser::find(".result :is([data-pair]:focus, .chosen)");
    let wanted = match terms.iter().position(|term| Some(term) == present.as_ref()) {
        Some(position) => terms.get(position.wrapping_add_signed(by)),
        None => terms.first().filter(|_| by > 0),
    };
    if let Some(term) = wanted {
        let _ = term.focus();
        term.click();
    } else if let Some(turn) = turns(".pager") {
        turn.click();
        browser::focus_soon(TERMS);
    } else {
        turns("[data-layout=present] .lesson-steps").inspect(|turn| turn.click());
    }
}
