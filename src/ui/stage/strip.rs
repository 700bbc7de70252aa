//! The document's diagrams as thumbnails.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Button, rows, when};
use keldraw::internal::app::editor::Command;
use keldraw::internal::print::figure::{Figure, Style};
use leptos::prelude::*;

pub fn strip(app: App) -> AnyView {
    let add = move || {
        Button::icon(Icon::ZOOM_IN, "Add a diagram", move || app.command(Command::AddDiagram))
            .view()
    };
    view! {
        <nav class="strip" aria-label="All diagrams">
            {rows(move || app.document.read().diagrams.len(), move |n| thumbnail(app, n))}
            {when(move || !app.is_on_show(), add)}
        </nav>
    }
    .into_any()
}

fn thumbnail(app: App, n: usize) -> AnyView {
    let drawing =
        Memo::new(move |_| app.document.read().diagrams.get(n).cloned().unwrap_or_default());
    let name = Memo::new(move |_| app.document.read().diagram_name(n));
    let caption = move || match drawing.read().weight.trim() {
        "" | "1" => name.get(),
        weight if drawing.read().name.is_empty() => format!("{weight} × no. {}", name.get()),
        weight => format!("{weight} × {}", name.get()),
    };
    view! {
        <button
            type="button"
            class="thumbnail"
            aria-current=move || (app.document.read().current() == n).then_some("true")
            on:click=move |_| app.command(Command::ShowDiagram(n))
        >
            <span inner_html=move || Figure::new(&drawing.read(), &Style::default()).thumbnail() />
            <span class="spoken">"Show diagram "</span>
            <span class="caption">{caption}</span>
        </button>
    }
    .into_any()
}
