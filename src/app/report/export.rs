//! Writing an export.

use super::lookup::{amplitude, term};
use super::panel::Chunks;
use super::reply::{Reply, Update};
use super::subject::{Export, Output, Subject};
use crate::app::teach;
use crate::base::markup::html;
use crate::model::document::{Document, View};
use crate::physics::amplitude::Sum;
use crate::physics::closed_form::{ClosedForm, Quantity};
use crate::print::export::{self, Format};
use crate::print::figure::{Figure, Style};
use crate::print::ward;
use std::io::{self, Write};

impl Export {
    pub(super) fn write(&self, document: &Document, send: &dyn Fn(Update)) -> Result<(), String> {
        let mut out = io::BufWriter::with_capacity(1 << 20, Chunks(send));
        let mut progress = |percent: u8| send(Update::Progress(Reply::Percent(percent)));
        let (title, link) = (&document.title, &self.link);
        let format = Format::ALL.into_iter().find(|known| known.keyword() == self.format);
        let written = match (format, self.subject) {
            (None, _) if self.format == Output::WebPage.keyword() => {
                out.write_all(proof(document, link).as_bytes())
            }
            (None, _) => out.write_all(self.figure(document)?.as_bytes()),
            (Some(format), Subject::Diagram) => {
                export::write(&amplitude(document)?, format, title, link, &mut out, &mut progress)
            }
            (Some(format), Subject::Each) => (0..document.diagrams.len()).try_for_each(|diagram| {
                let mut own = document.clone();
                own.view = View { diagram, ..own.view };
                let name = format!("Diagram {}", document.diagram_name(diagram));
                let own = amplitude(&own)
                    .map_err(|cause| io::Error::other(format!("{name}: {cause}")))?;
                export::write(
                    &own,
                    format,
                    &name,
                    if diagram == 0 { link } else { "" },
                    &mut out,
                    &mut progress,
                )?;
                writeln!(out)
            }),
            (Some(format), Subject::Sum) => {
                export::write_sum(&Sum::new(document)?, format, title, link, &mut out)
            }
            (Some(format), Subject::Integrated | Subject::Cuts) => {
                let form = ClosedForm::new(document)?;
                let quantity =
                    if self.subject == Subject::Cuts { Quantity::Imaginary } else { form.quantity };
                export::write_closed_form(&form, quantity, format, title, link, &mut out)
            }
            (Some(_), Subject::Ward) => {
                let verdicts = ward::check(document, None).map_err(|error| error.to_string())?;
                writeln!(out, "{verdicts}\n\nOpen in Keldraw: {link}")
            }
        };
        written.and_then(|()| out.flush()).map_err(|error| error.to_string())
    }

    fn figure(&self, document: &Document) -> Result<String, String> {
        let mut style = Style { labels: self.labels, ..Style::default() };
        if let Some(key) = &self.term {
            style.overlay = teach::overlay(&amplitude(document)?, term(key)?);
        }
        let drawings = if self.subject.is_of_all(document) {
            &document.diagrams[..]
        } else {
            std::slice::from_ref(document.drawing())
        };
        let figures: Vec<Figure> =
            drawings.iter().map(|drawing| Figure::new(drawing, &style)).collect();
        let tikz = |(n, figure): (usize, &Figure)| {
            figure.tikz(&document.title, if n == 0 { &self.link } else { "" })
        };
        Ok(match &figures[..] {
            _ if self.format == Output::Tikz.keyword() => {
                figures.iter().enumerate().map(tikz).collect()
            }
            [figure] => figure.svg(&document.title, &self.link),
            _ => Figure::svg_of_grid(&figures, &document.title, &self.link),
        })
    }
}

/// The Ward check as the page shows it, in one file that needs nothing else.
fn proof(document: &Document, link: &str) -> String {
    const STYLE: &str = concat!(
        include_str!("../../../public/colours.css"),
        include_str!("../../../public/figure.css"),
        include_str!("../../../public/result.css"),
        include_str!("../../../public/ward.css"),
        "body { max-width: 60rem; margin: 2rem auto; background: var(--paper); color: var(--ink); --math: 1.2rem; }",
    );
    let heading =
        html!("<h1>{}</h1>\n<p><a href=\"{}\">Open in Keldraw</a></p>", document.title, link);
    format!(
        "<!doctype html>\n<meta charset=\"utf-8\">\n<title>Ward check</title>\n<style>{STYLE}</style>\n{heading}\n{}\n",
        ward::html(document)
    )
}
