//! What the Plot tab's controls do.

use crate::app::report::panel::Act;
use crate::app::report::refusal::Refusal;
use crate::model::document::{Document, PlotComponent, Plotted};
use crate::numeric::parameters::{Definition, Definitions, Key, Meaning};
use crate::numeric::plot::{Chart, Plot, PlotError, Request, Subject};
use crate::numeric::significant;
use crate::print::chart;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum Action {
    Show(Plotted),
    Component(PlotComponent),
    Part(String),
    /// No text gives the parameter its usual value.
    Set {
        parameter: String,
        text: String,
    },
    Slide {
        parameter: String,
        range: [f64; 2],
        value: f64,
    },
    /// A ready formula, and values for the names that it brings in.
    Choose {
        parameter: String,
        formula: String,
        values: String,
    },
    Axis(String),
    Points(String),
    Omega(String),
    LogX(bool),
    LogY(bool),
    Split(bool),
    Lattice(bool),
    MonteCarlo(bool),
    Sum(bool),
    Reset,
    Download(FileKind, Saved),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum FileKind {
    Csv,
    Svg,
    Png,
    Pgfplots,
}

/// What is on the screen.
#[derive(Clone, Serialize, Deserialize)]
pub enum Saved {
    Chart(Box<Chart>),
    /// The plot after so many steps of its work, which come out the same each time.
    Steps(usize),
}

/// The ends that each slider had when it was last moved, so that they stay under the pointer.
#[derive(Default, Serialize, Deserialize)]
pub struct State {
    ranges: Vec<(String, [f64; 2])>,
}

impl State {
    pub(super) fn range_of(&self, parameter: &str) -> Option<[f64; 2]> {
        self.ranges.iter().find(|(name, _)| name == parameter).map(|(_, range)| *range)
    }

    fn keep(&mut self, parameter: &str, range: Option<[f64; 2]>) {
        self.ranges.retain(|(name, _)| name != parameter);
        self.ranges.extend(range.map(|range| (parameter.into(), range)));
    }
}

pub fn act(action: Action, act: &mut Act<State>) -> Result<(), Refusal> {
    let view = &mut act.document.view;
    let settings = &mut view.plot;
    match action {
        Action::Set { parameter, text } => {
            act.state.keep(&parameter, None);
            define(&mut act.document, &parameter, &without_comma(&text)?, "")?;
        }
        Action::Slide { parameter, range, value } => {
            act.state.keep(&parameter, Some(range));
            define(&mut act.document, &parameter, &significant(value, 12), "")?;
        }
        Action::Choose { parameter, formula, values } => {
            define(&mut act.document, &parameter, &formula, &values)?;
        }
        Action::Show(quantity) => {
            settings.set_quantity(quantity);
            let has_space =
                Definitions::parse(&settings.set)?.get("d").is_none_or(|d| d.text != "0");
            if quantity == Plotted::Poles && settings.scan.is_empty() {
                settings.scan =
                    if has_space { Key::Momentum } else { Key::Temperature }.to_string();
            }
        }
        Action::Component(component) => settings.component = component,
        Action::Part(part) => settings.part = part,
        Action::Axis(parameter) => settings.set_axis(&parameter),
        Action::Points(points) => settings.points = points,
        Action::Omega(omega) => settings.omega = omega,
        Action::LogX(is_on) => settings.log_x = is_on,
        Action::LogY(is_on) => settings.log_y = is_on,
        Action::Split(is_on) => settings.split = is_on,
        Action::Lattice(is_on) => settings.lattice = is_on,
        Action::MonteCarlo(is_on) => settings.monte_carlo = is_on,
        Action::Sum(is_on) => view.summed = is_on,
        Action::Reset => {
            *settings = Default::default();
            act.state = State::default();
        }
        Action::Download(kind, saved) => download(kind, saved, act)?,
    }
    Ok(())
}

/// Takes a decimal comma, as in 0,5. But 1,000 is one to some people and a thousand to others.
fn without_comma(text: &str) -> Result<String, Refusal> {
    let pointed = text.replace(',', ".");
    let may_be_thousands = text.split_once(',').is_some_and(|(whole, rest)| {
        rest.len() == 3 && !whole.trim_start_matches(['-', '−', '0']).is_empty()
    });
    if text.contains(',') && (may_be_thousands || pointed.replace('−', "-").parse::<f64>().is_err())
    {
        return Err("write decimals with a point, and thousands with no mark".into());
    }
    if text.contains([';', '=']) {
        return Err("write one number or formula here, with no = or ;".into());
    }
    Ok(pointed)
}

/// A formula's new names take their value from `values`, or are 1. Names that nothing holds any
/// more are dropped.
fn define(
    document: &mut Document,
    parameter: &str,
    text: &str,
    values: &str,
) -> Result<(), Refusal> {
    let subject = Subject::of(document)?;
    let introduced = |document: &Document| -> Result<Vec<String>, PlotError> {
        let parameters =
            Request::new(subject.clone(), &document.view.plot)?.catalogue.all.into_iter();
        let introduced = parameters.filter(|parameter| parameter.meaning == Meaning::Introduced);
        Ok(introduced.map(|parameter| parameter.key.spelled()).collect())
    };
    let before = introduced(document)?;
    let mut all = Definitions::parse(&document.view.plot.set)?;
    keep_momentum(&mut all, parameter);
    match text {
        "" => drop(all.remove(parameter)),
        _ => all.set(Definition::new(parameter, text)),
    }
    document.view.plot.set = all.to_string();
    let after = introduced(document)?;
    let suggested = Definitions::parse(values)?;
    for name in before.iter().filter(|name| !after.contains(name)) {
        all.remove(name);
    }
    for name in after.iter().filter(|name| Key::may_be_introduced(name)) {
        if all.get(name).is_none() {
            all.set(suggested.get(name).cloned().unwrap_or_else(|| Definition::new(name, "1")));
        }
    }
    document.view.plot.set = all.to_string();
    Ok(())
}

/// The first component that is set leaves the momentum along x what its length was.
fn keep_momentum(all: &mut Definitions, parameter: &str) {
    let components = [0, 1, 2].map(|axis| Key::MomentumAlong(axis).to_string());
    let has_components = components.iter().any(|name| all.get(name).is_some());
    if !has_components && components.iter().any(|name| name == parameter) {
        let length = all.remove("p").map_or("1".into(), |length| length.text);
        all.set(Definition::new(&components[0], &length));
    }
}

fn download(kind: FileKind, saved: Saved, act: &mut Act<State>) -> Result<(), Refusal> {
    let chart = match saved {
        Saved::Chart(chart) => *chart,
        Saved::Steps(steps) => {
            let request = Request::new(Subject::of(&act.document)?, &act.document.view.plot)?;
            let mut plot = Plot::new(request)?;
            for _ in 0..steps {
                plot.refine(1);
                act.progress(plot.percent());
            }
            plot.chart()
        }
    };
    let title = &act.document.title;
    let link = act.link();
    let (extension, file) = match kind {
        FileKind::Csv => ("csv", chart::csv(&chart, title, &link)),
        FileKind::Pgfplots => ("tex", chart::pgfplots(&chart, title, &link)),
        FileKind::Svg => ("svg", chart::svg(&chart, title, &link)),
        FileKind::Png => ("png", chart::svg(&chart, title, &link)),
    };
    act.download("plot", extension, &file);
    Ok(())
}
