//! What the Export dialog can write.

use super::job::{amplitude, term};
use super::panel::Chunks;
use super::reply::{Reply, Update};
use crate::app::teach;
use crate::base::markup::html;
use crate::model::document::{Document, Mode, View};
use crate::physics::amplitude::Sum;
use crate::physics::closed_form::{ClosedForm, Quantity};
use crate::physics::ward;
use crate::print::export::{self, Format};
use crate::print::figure::{Figure, Style};
use serde::{Deserialize, Serialize};
use std::io::{self, Write};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Export {
    pub subject: Subject,
    /// As [`Output::keyword`] gives it.
    pub format: String,
    /// Whether a figure has its momenta.
    pub labels: bool,
    /// The key of the term that a figure shows.
    pub term: Option<String>,
    pub link: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Subject {
    Diagram,
    Each,
    Sum,
    Integrated,
    Cuts,
    Ward,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Output {
    Formula(Format),
    WebPage,
    Svg,
    Tikz,
    Png,
}

impl Output {
    pub fn label(self) -> &'static str {
        self.names().0
    }

    /// What the worker writes for it.
    pub fn keyword(self) -> &'static str {
        self.names().1
    }

    pub fn extension(self) -> &'static str {
        self.names().2
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Svg | Self::Tikz | Self::Png)
    }

    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Formula(format) => (format.label(), format.keyword(), format.extension()),
            Self::WebPage => ("Web page", "html", "html"),
            Self::Svg => ("SVG", "svg", "svg"),
            Self::Tikz => ("TikZ", "tikz", "tex"),
            Self::Png => ("PNG", "svg", "png"),
        }
    }
}

impl Subject {
    /// What the result area has in view.
    pub fn in_view(document: &Document) -> Self {
        match document.view.mode {
            Mode::Sum => Self::Sum,
            Mode::Ward => Self::Ward,
            Mode::Integrated if document.view.cuts && document.drawing().legs.len() == 2 => {
                Self::Cuts
            }
            Mode::Integrated | Mode::Plot => Self::Integrated,
            Mode::Terms | Mode::Gallery | Mode::Components | Mode::Practice => Self::Diagram,
        }
    }

    /// Those that apply, with their labels.
    pub fn offered(document: &Document) -> Vec<(Self, &'static str)> {
        let (several, of_sum) =
            (document.diagrams.len() > 1, document.diagrams.len() > 1 && document.view.summed);
        let all = [
            (Self::Diagram, "This diagram", true),
            (Self::Each, "Every diagram", several),
            (Self::Sum, "The sum", several),
            (
                Self::Integrated,
                if of_sum { "The sum, integrated" } else { "This diagram, integrated" },
                true,
            ),
            (Self::Cuts, "Cuts and rates", document.drawing().legs.len() == 2),
            (Self::Ward, "The Ward check", super::offers_mode(Mode::Ward, document)),
        ];
        let offered =
            all.into_iter().filter(|&(own, _, applies)| applies || own == Self::in_view(document));
        offered.map(|(own, label, _)| (own, label)).collect()
    }

    /// Computer algebra takes one amplitude to a file, so every diagram at once is for reading only.
    pub fn formulas(self) -> Vec<Output> {
        match self {
            Self::Each => vec![Output::Formula(Format::Text), Output::Formula(Format::Latex)],
            Self::Ward => vec![Output::Formula(Format::Text), Output::WebPage],
            Self::Diagram | Self::Sum | Self::Integrated | Self::Cuts => {
                Format::ALL.map(Output::Formula).into()
            }
        }
    }

    /// Whether its figure shows every diagram.
    pub fn is_of_all(self, document: &Document) -> bool {
        match self {
            Self::Diagram => false,
            Self::Integrated | Self::Cuts => document.view.summed,
            Self::Each | Self::Sum | Self::Ward => true,
        }
    }
}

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
