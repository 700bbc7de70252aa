//! The document's diagrams as thumbnails.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Button, rows, when};
use keldraw::internal::app::editor::Command;
use keldraw::internal::print::figure::{Figure, Style, miniature};
use leptos::html::Nav;
use leptos::prelude::*;

/// The thumbnails on each side of the middle of the strip that are drawn: a wide screen's worth.
/// Each may need its layout first, and a document can have a thousand.
const REACH: usize = 12;

pub fn strip(app: App) -> AnyView {
    let add = move || {
        Button::icon(Icon::ZOOM_IN, "Add a diagram", move || app.command(Command::AddDiagram))
            .view()
    };
    let node = NodeRef::<Nav>::new();
    let middle = RwSignal::new(0);
    let follow = move |_| {
        let Some(strip) = node.get_untracked() else { return };
        let centre = strip.scroll_left() + strip.client_width() / 2;
        let count = app.document.read_untracked().diagrams.len();
        middle.set(count * centre.max(0) as usize / strip.scroll_width().max(1) as usize);
    };
    view! {
        <nav class="strip" aria-label="All diagrams" node_ref=node on:scroll=follow>
            {rows(move || app.document.read().diagrams.len(), move |n| thumbnail(app, n, middle))}
            {when(move || !app.is_on_show(), add)}
        </nav>
    }
    .into_any()
}

fn thumbnail(app: App, n: usize, middle: RwSignal<usize>) -> AnyView {
    // Before any scrolling, the middle is at most one reach from the start.
    let was_seen = Memo::new(move |was_seen: Option<&bool>| {
        was_seen == Some(&true) || n.abs_diff(middle.get().max(REACH)) <= REACH
    });
    let drawing =
        Memo::new(move |_| app.document.read().diagrams.get(n).cloned().unwrap_or_default());
    let name = Memo::new(move |_| app.document.read().diagram_name(n));
    let caption = move || match drawing.read().weight.trim() {
        "" | "1" => name.get(),
        weight if drawing.read().name.is_empty() => format!("{weight} × no. {}", name.get()),
        weight => format!("{weight} × {}", name.get()),
    };
    let cast = Memo::new(move |_| app.document.read().theory.particles.clone());
    let picture = move || {
        let small = was_seen.get().then(|| miniature(&drawing.read(), &cast.read()))?;
        Some(Figure::new(&small, &Style::default()).thumbnail())
    };
    view! {
        <button
            type="button"
            class="thumbnail"
            aria-current=move || (app.document.read().current() == n).then_some("true")
            on:click=move |_| app.command(Command::ShowDiagram(n))
        >
            <span inner_html=move || picture().unwrap_or_else(|| "<svg></svg>".into()) />
            <span class="spoken">"Show diagram "</span>
            <span class="caption">{caption}</span>
        </button>
    }
    .into_any()
}
