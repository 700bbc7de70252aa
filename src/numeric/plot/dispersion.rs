//! The work for the poles, at one value of the parameters or along an axis.

use super::axis::{self, Points};
use super::chart::{Axis, Chart, Curve, Role};
use super::dyson::{CorrectedLine, Dyson};
use super::error::PlotError;
use super::poles::{Mode, Search};
use super::request::Request;
use super::setup::Setup;
use crate::model::document::Plotted;
use crate::numeric::digits::significant;
use crate::numeric::parameters::Key;
use crate::numeric::tools::parallel;

const STEPS: usize = 30;
/// Those of a width and a residue, which rest on a numerical derivative.
const DIGITS: usize = 5;

pub(super) struct Dispersion {
    points: Vec<f64>,
    lines: Vec<(f64, CorrectedLine, f64)>,
    pub refused: Vec<(f64, PlotError)>,
    window: Option<[f64; 2]>,
    is_odd: bool,
    /// For as many lines as are done.
    modes: Vec<Vec<Mode>>,
}

impl Dispersion {
    pub fn new(request: &Request) -> Result<Self, PlotError> {
        let points = match &request.scanned {
            Some(parameter) => axis::scan(request, parameter, STEPS)?,
            None => vec![Setup::new(request, None)?.medium.momentum],
        };
        let mut lines = Vec::new();
        let mut refused = Vec::new();
        for &at in &points {
            let setup = Setup::new(request, Some(at))?;
            match setup.line() {
                Ok(line) => lines.push((at, line, axis::usual_frequencies(&setup, request)?[1])),
                Err(refusal @ PlotError::Refused(_)) => refused.push((at, refusal)),
                Err(mistake) => return Err(mistake),
            }
        }
        if let Some((_, refusal)) = refused.last().filter(|_| lines.is_empty()) {
            return Err(refusal.clone());
        }
        let not_for = |because| Err(PlotError::NotFor { quantity: Plotted::Poles, because });
        if lines.iter().any(|(_, line, _)| line.self_energy().is_sampled()) {
            return not_for(
                "they need the real part on the real axis, which sampling does not give; plot the \
                 spectral function",
            );
        }
        let window = match Points::parse(&request.settings.omega, false)? {
            Points::Usual => None,
            Points::Between(ends) => Some(axis::ends(&ends)),
            Points::Exactly(omegas) if omegas.len() > 1 => Some(axis::ends(&omegas)),
            Points::Exactly(_) => return not_for("give the frequencies to search as FROM:TO"),
        };
        let is_odd = !request.subject.external().is_charged()
            && !matches!(lines[0].1.equation, Dyson::OnePole | Dyson::Dirac(_));
        Ok(Self { points, lines, refused, window, is_odd, modes: Vec::new() })
    }

    pub fn lines(&self) -> Vec<&CorrectedLine> {
        self.lines.iter().map(|(_, line, _)| line).collect()
    }

    pub fn refine(&mut self, threads: usize) {
        let open = &self.lines[self.modes.len()..];
        let found = parallel::map(open.len().min(2 * threads), threads, &|position| {
            let (_, line, reach) = &open[position];
            Search { line, reach: *reach, window: self.window, is_odd: self.is_odd }.modes()
        });
        self.modes.extend(found);
    }

    pub fn percent(&self) -> u8 {
        (100 * self.modes.len() / self.lines.len()) as u8
    }

    /// Whether some mode grows.
    pub fn has_negative_width(&self) -> bool {
        self.modes.iter().flatten().any(|mode| mode.gamma < -1e-9 * mode.omega.abs())
    }

    /// A point for each pole.
    pub fn chart(&self, request: &Request) -> Chart {
        let rows = self.lines.iter().zip(&self.modes);
        let rows =
            rows.flat_map(|((at, line, _), modes)| modes.iter().map(move |mode| (*at, line, mode)));
        let rows: Vec<(f64, &CorrectedLine, &Mode)> = rows.collect();
        let rounded = |value: f64| significant(value, DIGITS).parse().ok();
        let modes = || rows.iter().map(|(.., mode)| mode);
        let mut curves = vec![
            Curve::new(r"$\omega$", "omega", Role::Pole, modes().map(|mode| Some(mode.omega))),
            Curve::new(
                r"width $\gamma$",
                "gamma",
                Role::Width,
                modes().map(|mode| rounded(mode.gamma)),
            ),
            Curve::new(
                "residue",
                "residue",
                Role::Tabled,
                modes().map(|mode| rounded(mode.residue)),
            ),
        ];
        let mut axis = axis::horizontal(request, &self.points);
        match &request.scanned {
            None => axis = Axis { column: "p".into(), label: "$p$".into(), ..axis },
            Some(parameter) if parameter.key == Key::Momentum => {}
            Some(_) => {
                let momenta = rows.iter().map(|(_, line, _)| Some(line.medium.momentum));
                curves.insert(0, Curve::new("$p$", "p", Role::Tabled, momenta));
            }
        }
        let free =
            self.lines.iter().filter(|(_, line, _)| !matches!(line.equation, Dyson::Potential(_)));
        Chart {
            axis,
            curves,
            has_peaks: true,
            points: rows.iter().map(|(at, ..)| *at).collect(),
            guide: free.map(|(at, line, _)| (*at, line.energy)).collect(),
            ..Chart::default()
        }
    }
}
