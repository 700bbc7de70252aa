//! Exports of the result and of the figure, to copy or to download.

use crate::app::App;
use crate::browser;
use crate::panel::{copy_png, png_of};
use crate::pool::{self, Event};
use crate::result::Tally;
use crate::widgets::{Binding, Button, dynamic, group, labelled, paragraph, when};
use js_sys::{Array, Uint8Array};
use keldraw::internal::app::report::{Export, Job, Message, Output, Reply, Request, Subject};
use keldraw::internal::model::document::Mode;
use keldraw::internal::print::export::Format;
use leptos::prelude::*;
use std::rc::Rc;
use web_sys::Blob;

/// An export with more terms than this is made only after a warning.
const MANY_TERMS: u128 = 20_000;
const PREVIEW_BYTES: u32 = 20_000;

pub fn export(app: App, tally: Tally) -> AnyView {
    let subject = RwSignal::new(Subject::in_view(&app.document.read()));
    let first =
        if app.is_small.read().is_some() { Output::Formula(Format::Latex) } else { Output::Svg };
    let (wanted, with_term, labels) =
        (RwSignal::new(first), RwSignal::new(true), RwSignal::new(true));
    let kind = Memo::new(move |_| {
        let (wanted, formulas) = (wanted.get(), subject.get().formulas());
        if wanted.is_figure() || formulas.contains(&wanted) { wanted } else { formulas[0] }
    });
    let tab = move |own: Output| {
        Button::text(own.label(), move || wanted.set(own))
            .class("tab")
            .pressed(move || kind.get() == own)
            .view()
    };
    let row = move |name, kinds: Vec<Output>| {
        let tabs: Vec<AnyView> = kinds.into_iter().map(tab).collect();
        group("field", [paragraph("name", name), group("tabs", tabs)])
    };
    let term = move || {
        app.chosen
            .get()
            .filter(|_| subject.get() == Subject::Diagram && app.mode.get() != Mode::Sum)
    };
    let tick = |label: &'static str, flag: RwSignal<bool>| {
        move || {
            labelled(
                label,
                Binding::new(
                    label,
                    move || flag.get().to_string(),
                    move |on| flag.set(on == "true"),
                )
                .checkbox(),
            )
        }
    };
    let output = dynamic(move || {
        let (kind, subject, labels) = (kind.get(), subject.get(), labels.get());
        let term = term().filter(|_| with_term.get()).map(|term| term.key());
        untrack(|| {
            let (format, link) =
                (kind.keyword().into(), app.document.read().to_link(&browser::home()));
            let request =
                app.ask_of_all(Job::Export(Export { subject, format, labels, term, link }));
            if subject == Subject::Diagram {
                guarded(app, tally, kind, request)
            } else {
                written(app, kind, &request)
            }
        })
    });
    let ticks = [
        when(move || kind.get().is_figure(), tick("Momenta", labels)),
        when(
            move || kind.get().is_figure() && term().is_some(),
            tick("Show the chosen term", with_term),
        ),
    ];
    let parts = [
        group("field", [paragraph("name", "Export"), chooser(app, subject)]),
        dynamic(move || row("Formula", subject.get().formulas())),
        row("Figure", vec![Output::Svg, Output::Tikz, Output::Png]),
        group("actions", ticks),
        output,
    ];
    group("export", parts)
}

fn chooser(app: App, subject: RwSignal<Subject>) -> AnyView {
    let offered = move || Subject::offered(&app.document.read());
    let label =
        move || offered().iter().find(|own| own.0 == subject.get()).map_or("", |own| own.1).into();
    let choose = move |label: String| {
        _ = offered().iter().find(|own| own.1 == label).map(|own| subject.set(own.0))
    };
    Binding::new("What to export", label, choose)
        .select(move || offered().iter().map(|own| (own.1.into(), own.1.into())).collect())
}

/// Warns first if the export is very large.
fn guarded(app: App, tally: Tally, kind: Output, request: Request) -> AnyView {
    let has_few_terms = tally.exact().is_some_and(|count| count.shown <= MANY_TERMS);
    let agreed = RwSignal::new(has_few_terms || kind.is_figure() || app.is_small.read().is_none());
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

fn written(app: App, kind: Output, request: &Request) -> AnyView {
    let (chunks, percent, outcome) =
        (Array::new(), RwSignal::new("0".to_owned()), RwSignal::new(None));
    let collected = StoredValue::new_local(chunks.clone());
    let listener = Rc::new(move |event| match event {
        Event::Message(Message::Progress(Reply::Percent(done))) => percent.set(done.to_string()),
        Event::Chunk(bytes) => _ = chunks.push(&bytes),
        Event::Message(Message::Done(_)) => outcome.set(Some(Ok(()))),
        Event::Message(Message::Failed(cause)) => outcome.set(Some(Err(cause.to_string()))),
        Event::Message(_) => {}
    });
    // Closing the dialog, or choosing another format, drops the ticket and so ends the job.
    StoredValue::new_local(pool::run(request, listener));
    dynamic(move || match outcome.get() {
        None => {
            view! { <progress aria-label="Written so far" max="100" value=percent /> }.into_any()
        }
        Some(Err(cause)) => paragraph("status failed", format!("Nothing to export: {cause}.")),
        Some(Ok(())) => untrack(|| finished(app, kind, &collected.get_value())),
    })
}

fn finished(app: App, kind: Output, chunks: &Array) -> AnyView {
    let (label, extension) = (kind.label(), kind.extension());
    let first = Uint8Array::new(&chunks.get(0));
    // What came in one chunk is small enough for the clipboard.
    let text =
        (chunks.length() == 1).then(|| String::from_utf8_lossy(&first.to_vec()).into_owned());
    let (status, file) = (RwSignal::default(), RwSignal::new_local(None::<Blob>));
    let preview = if matches!(kind, Output::Svg | Output::Png) {
        let source = format!(
            "data:image/svg+xml,{}",
            js_sys::encode_uri_component(text.as_deref().unwrap_or_default())
        );
        let link = app.document.read().to_link(&browser::home());
        let rasterise = move |event| {
            drop((kind == Output::Png).then(|| file.try_set(png_of(&event_target(&event), &link))))
        };
        view! { <img class="preview" alt="The figure as it is exported" src=source on:load=rasterise /> }
            .into_any()
    } else {
        let start =
            String::from_utf8_lossy(&first.subarray(0, PREVIEW_BYTES).to_vec()).into_owned();
        let rest = (first.length() > PREVIEW_BYTES).then_some("\n⋯");
        view! { <pre class="preview" tabindex="0">{start}{rest}</pre> }.into_any()
    };
    if kind != Output::Png {
        file.set(browser::blob(
            chunks,
            if kind == Output::Svg { "image/svg+xml" } else { "application/octet-stream" },
        ));
    }
    let (is_ready, fits_clipboard) = (move || file.read().is_some(), text.is_some());
    let copy = move || match kind {
        Output::Png => {
            browser::report_copy(file.get().and_then(|own| copy_png(&own)), label, status)
        }
        _ => browser::copy(text.as_deref().unwrap_or_default(), label, status),
    };
    let download = move || {
        _ = file.get().map(|own| browser::download(&own, &app.document.read().title, extension))
    };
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
