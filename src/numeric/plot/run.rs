//! A plot, computed a little at a time.

use super::axis;
use super::chart::{Chart, Role};
use super::curves::Curves;
use super::dispersion::Dispersion;
use super::dyson::CorrectedLine;
use super::error::PlotError;
use super::map::MapWork;
use super::quantities::{self, Sample};
use super::request::Request;
use super::setup::Setup;
use super::statements::{self, Statements};
use crate::model::document::Plotted;
use crate::numeric::integrator::NoValue;
use crate::numeric::parameters::Parameter;

enum Work {
    Curves(Curves),
    Poles(Dispersion),
    Map(Box<MapWork>),
}

pub struct Plot {
    pub request: Request,
    work: Work,
    /// The parameters that it rests on, each with its number if it is one.
    pub used: Vec<(Parameter, Option<f64>)>,
    parameters: Vec<String>,
    statements: Vec<String>,
}

impl Work {
    fn lines(&self) -> Vec<&CorrectedLine> {
        match self {
            Self::Curves(curves) => curves.lines(),
            Self::Poles(dispersion) => dispersion.lines(),
            Self::Map(map) => map.lines(),
        }
    }
}

impl Plot {
    /// Checks everything, and computes nothing yet.
    pub fn new(request: Request) -> Result<Self, PlotError> {
        let quantity = request.settings.show;
        let work = match quantity {
            Plotted::Damping | Plotted::Collision if request.subject.external().is_potential() => {
                let because = "a potential has no particles of its own; plot its poles, which are \
                               the collective modes with their widths";
                return Err(PlotError::NotFor { quantity, because });
            }
            Plotted::Poles => Work::Poles(Dispersion::new(&request)?),
            Plotted::Map => Work::Map(Box::new(MapWork::new(&request)?)),
            _ => Work::Curves(Curves::new(&request)?),
        };
        let scan = request.scanned.as_ref().map(|parameter| axis::scan(&request, parameter, 1));
        let setup =
            Setup::new(&request, scan.transpose()?.and_then(|points| points.last().copied()))?;
        let said = Statements { request: &request, setup: &setup, lines: work.lines() };
        let with_value = |parameter: &Parameter| (parameter.clone(), said.value(&parameter.key));
        let used = said.used().into_iter().map(with_value).collect();
        let parameters = said.parameters();
        let statements = said.all();
        Ok(Self { request, work, used, parameters, statements })
    }

    pub fn is_sampled(&self) -> bool {
        self.work.lines().iter().any(|line| line.self_energy().is_sampled())
    }

    /// Whether computing it again would keep the user waiting.
    pub fn is_slow(&self) -> bool {
        !matches!(self.work, Work::Curves(_))
            || self.is_sampled()
            || self.work.lines().iter().any(|line| line.self_energy().is_slow())
    }

    /// Whether there is a rough picture of the whole.
    pub fn is_outlined(&self) -> bool {
        match &self.work {
            Work::Curves(curves) => curves.is_outlined(),
            Work::Poles(_) => self.is_done(),
            Work::Map(map) => map.is_outlined(),
        }
    }

    pub fn is_done(&self) -> bool {
        self.percent() == 100
    }

    pub fn percent(&self) -> u8 {
        match &self.work {
            Work::Curves(curves) => curves.percent(),
            Work::Poles(dispersion) => dispersion.percent(),
            Work::Map(map) => map.percent(),
        }
    }

    /// Does a little more of the work. The results do not depend on the number of `threads`.
    pub fn refine(&mut self, threads: usize) {
        match &mut self.work {
            Work::Curves(curves) => curves.refine(threads),
            Work::Poles(dispersion) => dispersion.refine(threads),
            Work::Map(map) => map.refine(&self.request, threads),
        }
    }

    /// Whether the imaginary part is known process by process.
    pub fn can_split(&self) -> bool {
        let Work::Curves(curves) = &self.work else { return false };
        quantities::can_split(&self.request, &curves.readings())
    }

    /// The self-energy at each point of a curve. Poles and maps have none.
    pub fn samples(&self) -> Vec<Sample> {
        let Work::Curves(curves) = &self.work else { return Vec::new() };
        let component = self.request.settings.component;
        curves.readings().iter().map(|reading| reading.sample(component)).collect()
    }

    /// As far as it is known.
    pub fn chart(&self) -> Chart {
        let request = &self.request;
        let (mut chart, gaps, grows) = match &self.work {
            Work::Curves(curves) => {
                let readings = curves.readings();
                let mut chart = Chart {
                    axis: axis::horizontal(request, &curves.points),
                    points: readings.iter().map(|reading| reading.at).collect(),
                    shows_errors: self.is_sampled(),
                    ..Chart::default()
                };
                quantities::add_curves(&mut chart, request, &readings);
                self.add_marks(&mut chart);
                add_refused(&mut chart, &curves.points);
                let gaps = statements::gaps(request, &curves.refused, &readings);
                (chart, gaps, statements::grows(request, &readings))
            }
            Work::Poles(dispersion) => {
                let gaps = statements::gaps(request, &dispersion.refused, &[]);
                (dispersion.chart(request), gaps, dispersion.has_negative_width())
            }
            Work::Map(map) => {
                (map.chart(request), statements::gaps(request, &map.refused, &[]), false)
            }
        };
        chart.is_logarithmic = request.settings.log_y;
        chart.parameters.clone_from(&self.parameters);
        let warning = grows.then(|| statements::on_growth(request));
        let of_curves = std::mem::take(&mut chart.statements);
        chart.statements =
            [Vec::from_iter(warning), self.statements.clone(), of_curves, gaps].concat();
        if !self.is_done() {
            chart
                .statements
                .insert(0, format!("Not finished: {}% of the work is done.", self.percent()));
        } else if chart.curves.iter().any(|curve| curve.role == Role::Pole && !curve.has_values()) {
            chart.statements.insert(0, "There is no narrow pole here.".into());
        }
        chart
    }

    /// The chart of a finished plot, or why it has nothing to show.
    pub fn finished(&self) -> Result<Chart, PlotError> {
        let chart = self.chart();
        let reason = match &self.work {
            Work::Curves(curves) => {
                curves.readings().into_iter().find_map(|reading| reading.totals.err())
            }
            // That there is no pole is an answer.
            Work::Poles(_) => return Ok(chart),
            Work::Map(_) => None,
        };
        if chart.has_values() {
            Ok(chart)
        } else {
            Err(PlotError::NoValue(reason.unwrap_or(NoValue::Singular)))
        }
    }

    fn add_marks(&self, chart: &mut Chart) {
        if self.request.scanned.is_none() {
            let [low, high] = chart.axis.range;
            let marks = self.work.lines()[0].self_energy().marks().into_iter();
            let inside = marks.filter(|mark| low < mark.omega() && mark.omega() < high);
            chart.marks = inside.map(|mark| (mark.omega(), mark.label().into())).collect();
        }
    }
}

/// Gives each point of a scan that was refused an empty place among the others.
fn add_refused(chart: &mut Chart, asked: &[f64]) {
    for (position, &at) in asked.iter().enumerate() {
        if chart.points.len() < asked.len() && chart.points.get(position) != Some(&at) {
            chart.points.insert(position, at);
            chart.errors.insert(position, 0.0);
            chart.curves.iter_mut().for_each(|curve| curve.values.insert(position, None));
        }
    }
}
