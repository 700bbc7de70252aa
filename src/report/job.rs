//! The worker's answer to each job.

use super::panel::Chunks;
use super::reply::{Reply, Update};
use super::request::{Form, Job, Request};
use super::{cards, components, count, listing, panels, sheet, sum};
use crate::amplitude::{Amplitude, Sum};
use crate::document::{Document, Mode};
use crate::export::{self, Format};
use crate::figure::{Figure, Style};
use crate::keldysh::Term;
use crate::markup::Html;
use crate::{teach, ward};
use std::io;

pub fn answer(request: &Request, send: &dyn Fn(Update)) -> Result<Reply, String> {
    let document = || Document::read(request.document.as_bytes()).map_err(|error| error.to_string());
    Ok(match &request.job {
        Job::Listing(list, page) => Reply::Html(match amplitude(&document()?)? {
            own if own.view.is_rewritten() => sheet::rewritten(&own, *list, *page)?,
            own => listing(&own, *list, *page),
        }),
        Job::Count => Reply::Count(count(&amplitude(&document()?)?, &mut |so_far| {
            send(Update::Progress(Reply::Count(so_far)));
            true
        })),
        Job::Components(page) => Reply::Html(components::table(&document()?, *page)),
        Job::Sum => Reply::Html(sum::sum(&document()?)?),
        Job::Ward => Reply::Html(Html::printed(ward::html(&document()?))),
        Job::Definitions => Reply::Html(notes(&amplitude(&document()?)?.definitions())),
        Job::Derivation(key) => Reply::Html(teach::derivation(&amplitude(&document()?)?, term(key)?)),
        Job::Notes(markdown) => Reply::Html(notes(markdown)),
        Job::Qr(link) => Reply::Html(teach::qr_svg(link).map_err(|error| error.to_string())?),
        Job::Examples => Reply::Examples(cards::examples()),
        Job::Lessons => Reply::Lessons(cards::lessons()),
        Job::Export { format, term, link } => {
            write_file(&document()?, format, term.as_deref(), link, send)?;
            Reply::Acted(Form::default(), Vec::new())
        }
        Job::Show(state, dragged) => Reply::Html(panels::show(document()?, state, dragged.as_ref(), send)?),
        Job::Act(state, change) => panels::act(&document()?, state, change, send)?,
    })
}

fn notes(markdown: &str) -> Html {
    Html::printed(teach::render_notes(markdown))
}

fn amplitude(document: &Document) -> Result<Amplitude, String> {
    Amplitude::of(document).map_err(|problems| {
        problems.into_iter().map(|problem| problem.message).collect::<Vec<_>>().join("; ")
    })
}

fn term(key: &str) -> Result<Term, String> {
    Term::from_key(key).ok_or_else(|| format!("\"{key}\" is not a term"))
}

fn write_file(
    document: &Document,
    format: &str,
    key: Option<&str>,
    link: &str,
    send: &dyn Fn(Update),
) -> Result<(), String> {
    if let Some(format) = Format::ALL.into_iter().find(|known| known.keyword() == format) {
        let mut out = io::BufWriter::with_capacity(1 << 20, Chunks(send));
        let mut progress = |percent: u8| send(Update::Progress(Reply::Percent(percent)));
        let written = if document.view.mode == Mode::Sum {
            export::write_sum(&Sum::new(document)?, format, &document.title, link, &mut out)
        } else {
            export::write(&amplitude(document)?, format, &document.title, link, &mut out, &mut progress)
        };
        return written.and_then(|()| io::Write::flush(&mut out)).map_err(|error| error.to_string());
    }
    let overlay = match key {
        Some(key) => teach::overlay(&amplitude(document)?, term(key)?),
        None => None,
    };
    let figure = Figure::new(document.drawing(), &Style { labels: true, overlay, ..Style::default() });
    let text =
        if format == "tikz" { figure.tikz(&document.title, link) } else { figure.svg(&document.title, link) };
    send(Update::Chunk(text.as_bytes()));
    Ok(())
}
