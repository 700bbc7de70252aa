//! Exports of the result and of the figure, to copy or to download.

use crate::app::App;
use crate::browser;
use crate::panel::{copy_png, png_of};
use crate::pool::{self, Event};
use crate::result::Tally;
use crate::widgets::{Binding, Button, dynamic, group, labelled, paragraph, when};
use js_sys::{Array, Uint8Array};
use keldraw::internal::document::Mode;
use keldraw::internal::export::{Format, SUM_FORMATS};
use keldraw::internal::report::{Job, Message, Reply, Request};
use leptos::prelude::*;
use std::rc::Rc;
use web_sys::Blob;

/// An export with more terms than this is made only after a warning.
const MANY_TERMS: u128 = 20_000;
const PREVIEW_BYTES: u32 = 20_000;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind {
    Formula(Format),
    Svg,
    Tikz,
    Png,
}

impl Kind {
    /// Its label, the format that the worker writes for it, and its file's extension.
    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Formula(format) => (format.label(), format.keyword(), format.extension()),
            Self::Svg => ("SVG", "svg", "svg"),
            Self::Tikz => ("TikZ", "tikz", "tex"),
            Self::Png => ("PNG", "svg", "png"),
        }
    }
}

pub fn export(app: App, tally: Tally) -> AnyView {
    let first = if app.is_small.read().is_some() { Kind::Formula(Format::Latex) } else { Kind::Svg };
    let (kind, with_term) = (RwSignal::new(first), RwSignal::new(true));
    let tab = move |own: Kind| {
        Button::text(own.names().0, move || kind.maybe_update(|kind| std::mem::replace(kind, own) != own))
            .class("tab")
            .pressed(move || kind.get() == own)
            .view()
    };
    let row = |name, kinds: &[Kind]| {
        let tabs: Vec<AnyView> = kinds.iter().copied().map(tab).collect();
        group("field", [paragraph("name", name), group("tabs", tabs)])
    };
    let term = move || app.chosen.get().filter(|_| app.mode.get() != Mode::Sum);
    let term_box = move || {
        let binding = Binding::new(
            "Show the chosen term",
            move || with_term.get().to_string(),
            move |on| with_term.set(on == "true"),
        );
        labelled("Show the chosen term", binding.checkbox())
    };
    let output = dynamic(move || {
        let (kind, term) = (kind.get(), term().filter(|_| with_term.get()).map(|term| term.key()));
        untrack(|| {
            let (format, link) = (kind.names().1.into(), app.document.read().to_link(&browser::home()));
            guarded(app, tally, kind, app.ask_of_all(Job::Export { format, term, link }))
        })
    });
    let is_figure = move || !matches!(kind.get(), Kind::Formula(_));
    let parts = [
        row("Formula", &Format::ALL.map(Kind::Formula)),
        row("Figure", &[Kind::Svg, Kind::Tikz, Kind::Png]),
        when(move || is_figure() && term().is_some(), term_box),
        dynamic(move || scope(app, kind.get()).map(|text| paragraph("remark", text)).into_any()),
        output,
    ];
    group("export", parts)
}

/// Which of several diagrams the export holds.
fn scope(app: App, kind: Kind) -> Option<String> {
    let document = app.document.read();
    let name = document.diagram_name(document.current());
    (document.diagrams.len() > 1).then(|| match (app.mode.get(), kind) {
        (Mode::Sum, Kind::Formula(format)) if SUM_FORMATS.contains(&format) => {
            "This is the whole sum.".into()
        }
        (Mode::Sum, Kind::Formula(_)) => {
            format!("This is diagram {name} alone. The whole sum is exported as LaTeX or plain text.")
        }
        _ => format!("This is diagram {name} alone."),
    })
}

/// Warns first if the export is very large.
fn guarded(app: App, tally: Tally, kind: Kind, request: Request) -> AnyView {
    let is_modest = tally.exact().is_some_and(|count| count.shown <= MANY_TERMS);
    let agreed =
        RwSignal::new(is_modest || !matches!(kind, Kind::Formula(_)) || app.is_small.read().is_none());
    let warning = move || {
        let terms = tally.count.get().map_or("very many".into(), |count| count.shown_text());
        let text = format!(
            "This result has {terms} terms, at a few hundred bytes each. The browser must hold the whole file \
             in memory; the command line, keldraw eval, writes any size."
        );
        group(
            "warning",
            [
                paragraph("", text),
                Button::text("Export anyway", move || agreed.set(true)).class("outlined").view(),
            ],
        )
    };
    dynamic(move || if agreed.get() { untrack(|| written(app, kind, &request)) } else { warning() })
}

fn written(app: App, kind: Kind, request: &Request) -> AnyView {
    let (chunks, percent, outcome) = (Array::new(), RwSignal::new("0".to_owned()), RwSignal::new(None));
    let collected = StoredValue::new_local(chunks.clone());
    let listener = Rc::new(move |event| match event {
        Event::Message(Message::Progress(Reply::Percent(done))) => percent.set(done.to_string()),
        Event::Chunk(bytes) => _ = chunks.push(&bytes),
        Event::Message(Message::Done(_)) => outcome.set(Some(Ok(()))),
        Event::Message(Message::Failed(cause)) => outcome.set(Some(Err(cause))),
        Event::Message(_) => {}
    });
    // Closing the dialog, or choosing another format, drops the ticket and so ends the job.
    StoredValue::new_local(pool::run(request, listener));
    dynamic(move || match outcome.get() {
        None => view! { <progress aria-label="Written so far" max="100" value=percent /> }.into_any(),
        Some(Err(cause)) => paragraph("status failed", format!("Nothing to export: {cause}.")),
        Some(Ok(())) => untrack(|| finished(app, kind, &collected.get_value())),
    })
}

fn finished(app: App, kind: Kind, chunks: &Array) -> AnyView {
    let (label, _, extension) = kind.names();
    let first = Uint8Array::new(&chunks.get(0));
    // What came in one chunk is small enough for the clipboard.
    let text = (chunks.length() == 1).then(|| String::from_utf8_lossy(&first.to_vec()).into_owned());
    let (status, file) = (RwSignal::default(), RwSignal::new_local(None::<Blob>));
    let preview = if matches!(kind, Kind::Svg | Kind::Png) {
        let source = format!(
            "data:image/svg+xml,{}",
            js_sys::encode_uri_component(text.as_deref().unwrap_or_default())
        );
        let link = app.document.read().to_link(&browser::home());
        let rasterise = move |event| {
            drop((kind == Kind::Png).then(|| file.try_set(png_of(&event_target(&event), &link))))
        };
        view! { <img class="preview" alt="The figure as it is exported" src=source on:load=rasterise /> }
            .into_any()
    } else {
        let start = String::from_utf8_lossy(&first.subarray(0, PREVIEW_BYTES).to_vec()).into_owned();
        let rest = (first.length() > PREVIEW_BYTES).then_some("\n⋯");
        view! { <pre class="preview" tabindex="0">{start}{rest}</pre> }.into_any()
    };
    if kind != Kind::Png {
        file.set(browser::blob(
            chunks,
            if kind == Kind::Svg { "image/svg+xml" } else { "application/octet-stream" },
        ));
    }
    let (is_ready, fits_clipboard) = (move || file.read().is_some(), text.is_some());
    let copy = move || match kind {
        Kind::Png => browser::report_copy(file.get().and_then(|own| copy_png(&own)), label, status),
        _ => browser::copy(text.as_deref().unwrap_or_default(), label, status),
    };
    let download =
        move || _ = file.get().map(|own| browser::download(&own, &app.document.read().title, extension));
    view! {
        {preview}
        <div class="actions">
            {Button::text("Copy", copy).class("primary").enabled(move || is_ready() && fits_clipboard).view()}
            {Button::text("Download", download).class("outlined").enabled(is_ready).view()}
            <p class="copied" role="status">{status}</p>
        </div>
    }
    .into_any()
}
