//! Reaching any page of a long list.

use crate::icons::Icon;
use crate::widgets::{Binding, Button, group, labelled, text_line, when};
use keldraw::internal::app::report::grouped;
use leptos::prelude::*;

/// The length of a list. While it is being counted, it has at least `known` entries.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Length {
    pub known: u128,
    pub is_exact: bool,
}

/// `page` counts from 0, and `size` gives the entries on a page of a list of some length.
pub fn pager(page: RwSignal<u128>, size: fn(u128) -> usize, length: Signal<Length>) -> AnyView {
    let last = move || length.get().known.saturating_sub(1) / size(length.get().known) as u128;
    let limit = move || if length.get().is_exact { last() } else { u128::MAX - 1 };
    let go = move |wanted: u128| page.set(wanted.min(limit()));
    Effect::new(move || {
        if page.get() > limit() {
            go(limit());
        }
    });
    let controls = move || {
        let read = move |text: String| {
            if let Ok(number) = text.replace([',', ' '], "").parse::<u128>() {
                go(number.saturating_sub(1));
            }
        };
        let total = move || {
            let bound = if length.get().is_exact { "" } else { "at least " };
            format!("of {bound}{}", grouped(last() + 1))
        };
        let previous = Button::icon(Icon::PREVIOUS, "Previous page", move || go(page.get() - 1));
        let next = Button::icon(Icon::NEXT, "Next page", move || go(page.get() + 1));
        let to_end = Button::icon(Icon::LAST, "Last page", move || go(last()));
        let parts = [
            previous.class("icon previous").enabled(move || page.get() > 0).view(),
            labelled("Page", Binding::new("Page", move || grouped(page.get() + 1), read).text()),
            text_line("", total),
            next.class("icon next").enabled(move || page.get() < limit()).view(),
            to_end.enabled(move || page.get() < last()).view(),
        ];
        group("pager", parts)
    };
    when(move || limit() > 0, controls)
}
