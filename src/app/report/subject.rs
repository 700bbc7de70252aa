//! What the Export dialog offers.

use super::offers::offers_mode;
use crate::model::document::{Document, Mode};
use crate::print::export::Format;
use serde::{Deserialize, Serialize};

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
            (Self::Ward, "The Ward check", offers_mode(Mode::Ward, document)),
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
