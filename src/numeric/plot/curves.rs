//! The work for a curve: the self-energy at each point of the axis.

use super::axis::{self, Points};
use super::dyson::CorrectedLine;
use super::error::PlotError;
use super::gather::{Known, further_points};
use super::quantities::Reading;
use super::request::Request;
use super::setup::Setup;
use crate::model::document::Plotted;
use crate::numeric::Complex;
use crate::numeric::integrator::NoValue;
use crate::numeric::self_energy::{Run, Total};
use crate::numeric::tools::parallel;
use std::sync::Mutex;

const STEPS: usize = 200;
const STEPS_IF_SLOW: usize = 60;
/// For a scan, in which each point has a self-energy of its own.
const SCAN_STEPS: usize = 60;
const SCAN_STEPS_IF_SLOW: usize = 15;
/// Each gathering halves the steps at a peak, so that one of a millionth of a step is resolved.
const MOST_GATHERINGS: usize = 22;
const MOST_GATHERED: usize = 300;

/// Some points that share all their parameters.
struct Stretch {
    line: CorrectedLine,
    /// Each point's place on the axis, and its frequency.
    points: Vec<(f64, f64)>,
    /// One for each of the line's self-energies.
    runs: Vec<Run>,
    /// One width further out, for a potential's spectral function.
    beside: Option<Run>,
}

pub(super) struct Curves {
    stretches: Vec<Stretch>,
    /// The points of a scan that are refused.
    pub refused: Vec<(f64, PlotError)>,
    /// As they were asked for, or chosen at first.
    pub points: Vec<f64>,
    gatherings_left: usize,
    has_gathered: bool,
    is_spectral: bool,
    seed: u64,
}

impl Stretch {
    fn new(line: CorrectedLine, points: Vec<(f64, f64)>, is_spectral: bool, seed: u64) -> Self {
        let omegas: Vec<f64> = points.iter().map(|(_, omega)| *omega).collect();
        let runs = line.self_energies.iter().map(|part| part.start(&omegas, seed)).collect();
        let beside = (is_spectral && line.needs_slope()).then(|| {
            let further: Vec<f64> = omegas.iter().map(|&omega| line.beside(omega)).collect();
            line.self_energy().start(&further, seed)
        });
        Self { line, points, runs, beside }
    }

    fn all_runs(&self) -> impl Iterator<Item = &Run> {
        self.runs.iter().chain(&self.beside)
    }

    fn is_done(&self) -> bool {
        self.all_runs().all(Run::is_done)
    }

    fn refine(&mut self, threads: usize) {
        self.runs.iter_mut().chain(&mut self.beside).for_each(|run| run.refine(threads));
    }

    fn readings(&self) -> impl Iterator<Item = Reading<'_>> {
        let values: Vec<Vec<Result<Total, NoValue>>> = self.all_runs().map(Run::values).collect();
        self.points.iter().enumerate().map(move |(position, &(at, omega))| {
            let totals = values.iter().map(|run| run[position].clone());
            let mut totals: Result<Vec<Total>, NoValue> = totals.collect();
            let beside = self.beside.as_ref().and_then(|_| totals.as_mut().ok()?.pop());
            Reading { at, omega, line: &self.line, totals, beside }
        })
    }
}

impl Curves {
    pub fn new(request: &Request) -> Result<Self, PlotError> {
        let mut curves = Self {
            stretches: Vec::new(),
            refused: Vec::new(),
            points: Vec::new(),
            gatherings_left: 0,
            has_gathered: false,
            is_spectral: request.settings.show == Plotted::Spectral,
            seed: request.seed,
        };
        if request.scanned.is_some() {
            curves.scan(request)?;
        } else {
            curves.against_frequency(request)?;
        }
        Ok(curves)
    }

    fn against_frequency(&mut self, request: &Request) -> Result<(), PlotError> {
        let setup = Setup::new(request, None)?;
        let line = setup.line()?;
        let is_logarithmic = request.settings.log_x;
        let given = Points::parse(&request.settings.points, is_logarithmic)?;
        let is_slow = line.self_energy().is_slow() || line.self_energy().is_sampled();
        if !matches!(given, Points::Exactly(_)) && !line.self_energy().is_sampled() {
            self.gatherings_left = if is_slow && !self.is_spectral { 2 } else { MOST_GATHERINGS };
        }
        let steps = if is_slow { STEPS_IF_SLOW } else { STEPS };
        self.points = given.or(axis::usual_frequencies(&setup, request)?, steps, is_logarithmic);
        self.add(line, self.points.iter().map(|&omega| (omega, omega)).collect());
        Ok(())
    }

    fn scan(&mut self, request: &Request) -> Result<(), PlotError> {
        let Some(parameter) = &request.scanned else { return Ok(()) };
        self.points = axis::scan(request, parameter, SCAN_STEPS)?;
        let last = Setup::new(request, self.points.last().copied())?.line();
        if last.is_ok_and(|line| line.self_energy().is_slow() || line.self_energy().is_sampled()) {
            self.points = axis::scan(request, parameter, SCAN_STEPS_IF_SLOW)?;
        }
        for at in self.points.clone() {
            let setup = Setup::new(request, Some(at))?;
            match setup.line() {
                Ok(line) => {
                    let omega = setup.frequency()?.unwrap_or(line.energy);
                    self.add(line, vec![(at, omega)]);
                }
                Err(refusal @ PlotError::Refused(_)) => self.refused.push((at, refusal)),
                Err(mistake) => return Err(mistake),
            }
        }
        match self.refused.last() {
            Some((_, refusal)) if self.stretches.is_empty() => Err(refusal.clone()),
            _ => Ok(()),
        }
    }

    fn add(&mut self, line: CorrectedLine, points: Vec<(f64, f64)>) {
        self.stretches.push(Stretch::new(line, points, self.is_spectral, self.seed));
    }

    /// Every line. A scan has one for each point, and there is always one.
    pub fn lines(&self) -> Vec<&CorrectedLine> {
        self.stretches.iter().map(|stretch| &stretch.line).collect()
    }

    pub fn refine(&mut self, threads: usize) {
        let open = self.stretches.iter_mut().filter(|stretch| !stretch.is_done());
        let open: Vec<Mutex<&mut Stretch>> = open.map(Mutex::new).collect();
        let threads_each = (threads / open.len().max(1)).max(1);
        parallel::map(open.len(), threads, &|position| {
            open[position].lock().map(|mut stretch| stretch.refine(threads_each)).is_ok()
        });
        if self.gatherings_left > 0 && self.stretches.iter().all(Stretch::is_done) {
            self.gather();
        }
    }

    fn gather(&mut self) {
        let readings = self.readings();
        let room = (self.points.len() + MOST_GATHERED).saturating_sub(readings.len());
        let known = readings.iter().filter_map(|reading| self.known(reading));
        let mut further = further_points(known.collect());
        further.retain(|&omega| readings.iter().all(|reading| reading.omega != omega));
        further.truncate(room);
        if further.is_empty() {
            self.gatherings_left = 0;
            return;
        }
        self.gatherings_left -= 1;
        self.has_gathered = true;
        let line = self.stretches[0].line.clone();
        self.add(line, further.into_iter().map(|omega| (omega, omega)).collect());
    }

    fn known(&self, reading: &Reading) -> Option<Known> {
        let totals = reading.totals.as_ref().ok()?;
        let corrections = CorrectedLine::corrections(totals)?;
        let omega = reading.omega;
        if !self.is_spectral {
            return Some(Known { omega, value: corrections[0], inverse: None });
        }
        let value = Complex::from(reading.spectral()?.0);
        let inverse = reading.line.widened(omega, &corrections, reading.beside.as_ref());
        Some(Known { omega, value, inverse: Some(inverse) })
    }

    /// Whether every point has a value, however rough. A peak that is missed is not just rough.
    pub fn is_outlined(&self) -> bool {
        let mut runs = self.stretches.iter().flat_map(Stretch::all_runs);
        runs.all(Run::is_outlined) && !(self.is_spectral && self.gatherings_left > 0)
            || self.has_gathered && !self.is_spectral
    }

    pub fn percent(&self) -> u8 {
        if self.gatherings_left == 0 && self.stretches.iter().all(Stretch::is_done) {
            return 100;
        }
        let runs = self.stretches.iter().flat_map(Stretch::all_runs);
        let percents: Vec<usize> = runs.map(|run| run.percent().into()).collect();
        (percents.iter().sum::<usize>() / percents.len()).min(99) as u8
    }

    /// In the order of the points that were asked for, with gathered ones between them.
    pub fn readings(&self) -> Vec<Reading<'_>> {
        let mut readings: Vec<Reading> =
            self.stretches.iter().flat_map(Stretch::readings).collect();
        if self.has_gathered {
            readings.sort_by(|first, second| first.at.total_cmp(&second.at));
        }
        readings
    }
}
