//! Writing one export.

use super::lookup::{amplitude, term};
use super::refusal::Refusal;
use super::subject::{Output, Subject};
use crate::app::teach;
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::physics::closed_form::ClosedForm;

use crate::physics::sum::Sum;
use crate::print::export::{self, Format};
use crate::print::figure::{Figure, Style};
use crate::print::ward;
use std::io::Write;

pub struct Export {
    pub document: Document,
    pub subject: Subject,
    pub output: Output,
    /// Whether a figure has its momenta.
    pub has_momenta: bool,
    /// The key of the term that a figure shows.
    pub term: Option<String>,
    /// What reopens the document.
    pub link: String,
}

impl Export {
    /// For a PNG it writes the SVG, which the page rasterises.
    pub fn write(&self, out: &mut dyn Write, progress: &mut dyn FnMut(u8)) -> Result<(), Refusal> {
        match self.output {
            Output::Formula(format) => self.formula(format, out, progress)?,
            Output::WebPage => out.write_all(self.proof().as_bytes())?,
            Output::Svg | Output::Tikz | Output::Png => out.write_all(self.figure()?.as_bytes())?,
        }
        Ok(out.flush()?)
    }

    fn formula(
        &self,
        format: Format,
        out: &mut dyn Write,
        progress: &mut dyn FnMut(u8),
    ) -> Result<(), Refusal> {
        let Self { document, link, .. } = self;
        let title = &document.title;
        match self.subject {
            Subject::Diagram => {
                export::write(&amplitude(document)?, format, title, link, out, progress)?;
            }
            Subject::Each => {
                let mut viewed = document.clone();
                for position in 0..document.diagrams.len() {
                    viewed.view.diagram = position;
                    let name = format!("Diagram {}", document.diagram_name(position));
                    let amplitude =
                        amplitude(&viewed).map_err(|cause| format!("{name}: {}", &*cause))?;
                    let link = if position == 0 { link } else { "" };
                    export::write(&amplitude, format, &name, link, out, progress)?;
                    writeln!(out)?;
                }
            }
            Subject::Sum => export::write_sum(&Sum::of(document)?, format, title, link, out)?,
            Subject::Integrated => {
                let form = ClosedForm::of(document)?;
                export::write_closed_form(&form, form.quantity, format, title, link, out)?;
            }
            Subject::Cuts => {
                export::write_cuts(&ClosedForm::of(document)?, format, title, link, out)?
            }
            Subject::Ward => {
                let verdicts = ward::check(document, None)?;
                writeln!(out, "{verdicts}\n\nOpen in Keldraw: {link}")?;
            }
        }
        Ok(())
    }

    fn figure(&self) -> Result<String, Refusal> {
        let Self { document, link, .. } = self;
        let mut style = Style { labels: self.has_momenta, ..Style::default() };
        if let Some(key) = &self.term {
            style.overlay = teach::overlay(&amplitude(document)?, term(key)?);
        }
        let drawings = match self.subject.is_of_all(document) {
            true => &document.diagrams[..],
            false => std::slice::from_ref(document.drawing()),
        };
        let figures: Vec<Figure> =
            drawings.iter().map(|drawing| Figure::new(drawing, &style)).collect();
        let tikz = |(n, figure): (usize, &Figure)| {
            figure.tikz(&document.title, if n == 0 { link } else { "" })
        };
        Ok(match &figures[..] {
            _ if self.output == Output::Tikz => figures.iter().enumerate().map(tikz).collect(),
            [figure] => figure.svg(&document.title, link),
            _ => Figure::svg_of_grid(&figures, &document.title, link),
        })
    }

    /// The Ward check as the page shows it, in one file that needs nothing else.
    fn proof(&self) -> Html {
        const STYLE: &str = concat!(
            include_str!("../../../public/colours.css"),
            include_str!("../../../public/figure.css"),
            include_str!("../../../public/result.css"),
            include_str!("../../../public/ward.css"),
            "body { max-width: 60rem; margin: 2rem auto; --math: 1.2rem; }",
            "body { background: var(--paper); color: var(--ink); }",
        );
        html!(
            "<!doctype html>\n<meta charset=\"utf-8\">\n<title>Ward check</title>\n\
             <style>{}</style>\n<h1>{}</h1>\n<p><a href=\"{}\">Open in Keldraw</a></p>\n{}\n",
            Html::fill(STYLE, &[]),
            self.document.title,
            self.link,
            ward::html(&self.document)
        )
    }
}
