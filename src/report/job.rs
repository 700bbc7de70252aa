//! What the page asks of its worker.

use super::{List, cards, components, count, listing, sum};
use crate::amplitude::{Amplitude, Sum};
use crate::document::{Document, Mode};
use crate::export::{self, Format};
use crate::figure::{Figure, Style};
use crate::keldysh::Term;
use crate::{teach, ward};
use serde::{Deserialize, Serialize};
use std::io;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As `Document::to_json` writes it.
    pub document: String,
    pub job: Job,
}

/// Each is answered by HTML, unless it says otherwise. Terms are given by their keys.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Job {
    Listing(List, u128),
    /// A `Count` as JSON, and more of them as progress.
    Count,
    Components(usize),
    Sum,
    Ward,
    Definitions,
    Derivation(String),
    Notes(String),
    Qr(String),
    /// `ExampleCard`s as JSON.
    Examples,
    /// `LessonCard`s as JSON.
    Lessons,
    /// A file in chunks, with percentages as progress. The format is a result's keyword, `svg` or `tikz`.
    Export {
        format: String,
        term: Option<String>,
        link: String,
    },
}

/// What a job sends before its answer.
pub enum Update<'a> {
    Progress(String),
    Chunk(&'a [u8]),
}

pub fn answer(request: &Request, send: &dyn Fn(Update)) -> Result<String, String> {
    let document = || Document::read(request.document.as_bytes()).map_err(|error| error.to_string());
    Ok(match &request.job {
        Job::Listing(list, page) => listing(&amplitude(&document()?)?, *list, *page),
        Job::Count => json(&count(&amplitude(&document()?)?, &mut |so_far| {
            send(Update::Progress(json(&so_far)));
            true
        })),
        Job::Components(page) => document().map(|document| components::table(&document, *page))?,
        Job::Sum => sum::sum(&document()?)?,
        Job::Ward => ward::html(&document()?),
        Job::Definitions => teach::render_notes(&amplitude(&document()?)?.definitions()),
        Job::Derivation(key) => teach::derivation(&amplitude(&document()?)?, term(key)?),
        Job::Notes(markdown) => teach::render_notes(markdown),
        Job::Qr(link) => teach::qr_svg(link).map_err(|error| error.to_string())?,
        Job::Examples => json(&cards::examples()),
        Job::Lessons => json(&cards::lessons()),
        Job::Export { format, term, link } => {
            write_file(&document()?, format, term.as_deref(), link, send)?;
            String::new()
        }
    })
}

fn amplitude(document: &Document) -> Result<Amplitude, String> {
    Amplitude::of(document).map_err(|problems| {
        problems.into_iter().map(|problem| problem.message).collect::<Vec<_>>().join("; ")
    })
}

fn term(key: &str) -> Result<Term, String> {
    Term::from_key(key).ok_or_else(|| format!("\"{key}\" is not a term"))
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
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
        let mut progress = |percent: u8| send(Update::Progress(percent.to_string()));
        let written = if document.view.mode == Mode::Sum && export::SUM_FORMATS.contains(&format) {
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

struct Chunks<'a>(&'a dyn Fn(Update));

impl io::Write for Chunks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(Update::Chunk(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
