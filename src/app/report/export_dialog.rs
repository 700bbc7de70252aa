//! The Export dialog: what to write and in which form, with a preview.

use super::controls::{Look, button, checkbox, copy_button, select, tab};
use super::count::{Count, count};
use super::export::Export;
use super::lookup::amplitude;
use super::offers::fit_component;
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::reply::{Delivery, Reply, Update};
use super::request::OnScreen;
use super::subject::{Output, Subject};
use crate::base::markup::{Html, html};
use crate::model::document::{Document, Mode};
use crate::print::export::Format;
use crate::print::html::{refusal, remark};
use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

/// An export with more terms than this is made only after a warning.
const MANY_TERMS: u128 = 20_000;
/// The reports of progress for which the warning waits, in the hope of an exact count.
const PATIENCE: usize = 8;
const PREVIEW_BYTES: usize = 20_000;
const CLIPBOARD_BYTES: usize = 1 << 20;
/// A file goes to the page in pieces of this size.
const CHUNK_BYTES: usize = 1 << 20;

#[derive(Serialize, Deserialize)]
pub enum Action {
    Subject(Subject),
    Output(Output),
    Momenta(bool),
    ShowTerm(bool),
    AcceptSize,
    Copy,
    Download,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Choices {
    subject: Option<Subject>,
    output: Option<Output>,
    hides_momenta: bool,
    hides_term: bool,
    accepts_size: bool,
}

impl Choices {
    /// What has not been chosen follows the screen, and what does not apply falls back.
    fn export(&self, document: &Document, home: &str, on_screen: &OnScreen) -> Export {
        let link = document.to_link(home);
        let subject = self.subject.unwrap_or_else(|| Subject::in_view(document));
        let mut document = document.clone();
        let is_integrated = matches!(subject, Subject::Integrated | Subject::Cuts);
        if subject != Subject::Ward && subject != Subject::in_view(&document) {
            document.view.mode = if is_integrated { Mode::Integrated } else { Mode::Terms };
            let legs = document.drawing().legs.len();
            fit_component(&mut document.view, legs);
        }
        let has_result = is_integrated || amplitude(&document).is_ok();
        let usual = if has_result { Output::Formula(Format::Latex) } else { Output::Svg };
        let wanted = self.output.unwrap_or(usual);
        let formulas = subject.formulas_and_code(&document);
        let applies = wanted.is_figure() || formulas.contains(&wanted);
        let output = if applies { wanted } else { formulas[0] };
        let shows_term = subject == Subject::Diagram && !self.hides_term;
        let term = on_screen.term.clone().filter(|_| shows_term);
        Export { document, subject, output, has_momenta: !self.hides_momenta, term, link }
    }
}

pub fn show(show: &Show<Choices>) -> Result<Html, Refusal> {
    let Show { document, state, home, on_screen, .. } = show;
    let export = state.export(document, home, on_screen);
    let row = |name: &str, controls: Html| {
        html!("<div class=\"field\"><p class=\"name\">{}</p>{}</div>", name, controls)
    };
    let tabs = |outputs: &[Output]| {
        let offered =
            |&output: &Output| tab(output.label(), output == export.output, Action::Output(output));
        html!("<div class=\"tabs\">{}</div>", outputs.iter().map(offered).collect::<Html>())
    };
    let subjects = Subject::offered(document);
    let has_term = export.subject == Subject::Diagram && on_screen.term.is_some();
    let ticks = export.output.is_figure().then(|| {
        checkbox("Momenta", export.has_momenta, Action::Momenta)
            + has_term
                .then(|| checkbox("Show the chosen term", !state.hides_term, Action::ShowTerm))
    });
    let has_fallen_back = export.document.view.component != document.view.component;
    let fallback = (has_fallen_back && !export.output.is_figure()).then(|| {
        remark(&format!(
            "This export has no component {}, so it is of the usual one.",
            document.view.component
        ))
    });
    let choices =
        row("Export", select("What to export", export.subject, subjects, Action::Subject))
            + row("Formula", tabs(&export.subject.formulas_and_code(document)))
            + row("Figure", tabs(&Output::FIGURES))
            + html!("<div class=\"actions\">{}{}</div>", ticks, fallback);
    let whole = |outcome: Html| html!("<div class=\"export\">{}{}</div>", choices, outcome);
    // The choices are shown at once, even if the preview takes long.
    if !matches!(export.subject, Subject::Diagram) && !export.output.is_figure() {
        show.so_far(whole(html!("<div class=\"preview\"></div>")));
    }
    Ok(whole(match (!state.accepts_size).then(|| large_count(&export)).flatten() {
        Some(count) => warning(count),
        None => preview(&export)
            .unwrap_or_else(|cause| refusal(&format!("nothing to export: {}", &*cause))),
    }))
}

fn large_count(export: &Export) -> Option<Count> {
    if export.subject != Subject::Diagram || export.output.is_figure() {
        return None;
    }
    let mut reports = 0..PATIENCE;
    let mut go_on = |so_far: Count| so_far.shown <= MANY_TERMS || reports.next().is_some();
    Some(count(&amplitude(&export.document).ok()?, &mut go_on))
        .filter(|count| count.shown > MANY_TERMS)
}

fn warning(count: Count) -> Html {
    html!(
        "<div class=\"warning\"><p>This result has {} terms, at a few hundred bytes each. The \
         browser must hold the whole file in memory; the command line, keldraw eval, writes any \
         size.</p>{}</div>",
        count.shown_text(),
        button("Export anyway", Look::Outlined, Action::AcceptSize)
    )
}

fn preview(export: &Export) -> Result<Html, Refusal> {
    let is_picture = matches!(export.output, Output::Svg | Output::Png);
    let start = Start::of(export, if is_picture { usize::MAX } else { PREVIEW_BYTES })?;
    let text = String::from_utf8_lossy(&start.bytes);
    let shown = match is_picture {
        true => html!(
            "<img class=\"preview\" alt=\"The figure as it is exported\" \
             src=\"data:image/svg+xml;base64,{}\">",
            STANDARD.encode(&start.bytes)
        ),
        false => html!(
            "<pre class=\"preview\" tabindex=\"0\">{}{}</pre>",
            &*text,
            start.is_cut.then_some("\n⋯")
        ),
    };
    let copy = match start.is_cut || export.output == Output::Png {
        true => button("Copy", Look::Primary, Action::Copy),
        false => copy_button("Copy", Look::Primary, export.output.label(), &text, Action::Copy),
    };
    let download = button("Download", Look::Outlined, Action::Download);
    Ok(html!("{}<div class=\"actions\">{}{}</div>", shown, copy, download))
}

pub fn act(action: Action, act: &mut Act<Choices>) -> Result<(), Refusal> {
    let choices = &mut act.state;
    match action {
        Action::Subject(subject) => choices.subject = Some(subject),
        Action::Output(output) => choices.output = Some(output),
        Action::Momenta(is_on) => choices.hides_momenta = !is_on,
        Action::ShowTerm(is_on) => choices.hides_term = !is_on,
        Action::AcceptSize => choices.accepts_size = true,
        Action::Copy => {
            let export = choices.export(&act.document, act.home, act.on_screen);
            let start = Start::of(&export, CLIPBOARD_BYTES)?;
            if start.is_cut {
                return Err("this is too long for the clipboard, so choose Download".into());
            }
            (act.send)(Update::Chunk(&start.bytes));
            act.deliver(Delivery::Copy, export.output.label(), export.output.extension());
        }
        Action::Download => {
            let export = choices.export(&act.document, act.home, act.on_screen);
            let mut out = io::BufWriter::with_capacity(CHUNK_BYTES, Chunks(act.send));
            let send = act.send;
            export.write(&mut out, &mut |done| send(Update::Progress(Reply::Percent(done))))?;
            let content = export.subject.content(export.output, &export.document);
            act.deliver(Delivery::Download, &content, export.output.extension());
        }
    }
    Ok(())
}

/// The first bytes of an export. The writing stops when there are enough.
struct Start {
    bytes: Vec<u8>,
    most: usize,
    is_cut: bool,
}

impl Start {
    fn of(export: &Export, most: usize) -> Result<Self, Refusal> {
        let mut start = Self { bytes: Vec::new(), most, is_cut: false };
        match export.write(&mut start, &mut |_| {}) {
            Err(cause) if !start.is_cut => Err(cause),
            _ => Ok(start),
        }
    }
}

impl Write for Start {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(self.most - self.bytes.len());
        self.is_cut |= taken < bytes.len();
        self.bytes.extend(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Sends what is written to the page, which collects it.
struct Chunks<'a>(&'a dyn Fn(Update));

impl Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(Update::Chunk(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
