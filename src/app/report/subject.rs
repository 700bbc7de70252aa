//! What the Export dialog offers.

use super::offers::offers_mode;
use crate::model::document::{Document, Mode};
use crate::physics::amplitude::Options;
use crate::print::export::Format;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Subject {
    Diagram,
    Each,
    Sum,
    Integrated,
    Cuts,
    Ward,
}

impl Subject {
    /// What the result area has in view.
    pub fn in_view(document: &Document) -> Self {
        let shows_cuts = document.view.cuts && document.drawing().legs.len() == 2;
        match document.view.mode {
            Mode::Sum => Self::Sum,
            Mode::Ward => Self::Ward,
            Mode::Integrated if shows_cuts => Self::Cuts,
            Mode::Integrated | Mode::Plot => Self::Integrated,
            Mode::Terms | Mode::Gallery | Mode::Components | Mode::Practice => Self::Diagram,
        }
    }

    /// Those that apply, with their labels.
    pub fn offered(document: &Document) -> Vec<(Self, &'static str)> {
        let has_several = document.diagrams.len() > 1;
        let integrated = match has_several && document.view.summed {
            true => "The sum, integrated",
            false => "This diagram, integrated",
        };
        let all = [
            (Self::Diagram, "This diagram", true),
            (Self::Each, "Every diagram", has_several),
            (Self::Sum, "The sum", has_several),
            (Self::Integrated, integrated, true),
            (Self::Cuts, "Cuts and rates", document.drawing().legs.len() == 2),
            (Self::Ward, "The Ward check", offers_mode(Mode::Ward, document)),
        ];
        all.into_iter()
            .filter(|&(subject, _, applies)| applies || subject == Self::in_view(document))
            .map(|(subject, label, _)| (subject, label))
            .collect()
    }

    /// Computer algebra takes one amplitude to a file, so every diagram at once is for reading.
    pub fn formulas(self) -> Vec<Output> {
        match self {
            Self::Each => vec![Output::Formula(Format::Text), Output::Formula(Format::Latex)],
            Self::Ward => vec![Output::Formula(Format::Text), Output::WebPage],
            Self::Diagram | Self::Sum | Self::Integrated | Self::Cuts => {
                Format::ALL.map(Output::Formula).into()
            }
        }
    }

    /// The same, and code that runs where `document` can have it.
    pub fn formulas_and_code(self, document: &Document) -> Vec<Output> {
        let has_code = match self {
            Self::Integrated | Self::Cuts => true,
            Self::Diagram | Self::Sum => Options::from(&document.view).in_position_space(),
            Self::Each | Self::Ward => false,
        };
        self.formulas()
            .into_iter()
            .chain(has_code.then_some(Output::Formula(Format::Numpy)))
            .collect()
    }

    /// Whether its figure shows every diagram.
    pub fn is_of_all(self, document: &Document) -> bool {
        match self {
            Self::Diagram => false,
            Self::Integrated | Self::Cuts => document.view.summed && document.diagrams.len() > 1,
            Self::Each | Self::Sum | Self::Ward => true,
        }
    }

    /// The end of a file's name, which tells one document's exports apart.
    pub fn content(self, output: Output, document: &Document) -> String {
        let content = match self {
            _ if output.is_figure() && self.is_of_all(document) => "figures",
            _ if output.is_figure() => "figure",
            Self::Diagram => "terms",
            Self::Each => "all terms",
            Self::Sum => "sum",
            Self::Integrated => "integrated",
            Self::Cuts => "cuts",
            Self::Ward => "Ward check",
        };
        match document.diagrams.len() > 1 && !self.is_of_all(document) {
            true => format!("{} {content}", document.diagram_name(document.current())),
            false => content.into(),
        }
    }
}

/// The kind of file. In an action it stands as its label.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(into = "&str", try_from = "String")]
pub enum Output {
    Formula(Format),
    WebPage,
    Svg,
    Tikz,
    Png,
}

impl Output {
    pub const FIGURES: [Self; 3] = [Self::Svg, Self::Tikz, Self::Png];

    pub fn label(self) -> &'static str {
        match self {
            Self::Formula(format) => format.label(),
            Self::WebPage => "Web page",
            Self::Svg => "SVG",
            Self::Tikz => "TikZ",
            Self::Png => "PNG",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Formula(format) => format.extension(),
            Self::WebPage => "html",
            Self::Svg => "svg",
            Self::Tikz => "tex",
            Self::Png => "png",
        }
    }

    pub fn is_figure(self) -> bool {
        Self::FIGURES.contains(&self)
    }
}

impl From<Output> for &str {
    fn from(output: Output) -> Self {
        output.label()
    }
}

impl TryFrom<String> for Output {
    type Error = &'static str;

    fn try_from(label: String) -> Result<Self, Self::Error> {
        let formulas = Format::KNOWN.into_iter().map(Self::Formula);
        let mut all = formulas.chain([Self::WebPage]).chain(Self::FIGURES);
        all.find(|output| output.label() == label).ok_or("unknown kind of file")
    }
}
