//! From the self-energy at each point to the curves of each quantity.

use super::chart::{Chart, Curve, Role};
use super::dyson::CorrectedLine;
use super::request::Request;
use crate::model::document::{PlotComponent, Plotted};
use crate::model::theory::Distribution;
use crate::numeric::Complex;
use crate::numeric::integrator::NoValue;
use crate::numeric::self_energy::Total;
use crate::physics::formula::Function;

/// The self-energy at one point. A part that is not computed, or does not exist there, is `None`.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The place on the horizontal axis: the frequency, or the parameter that is scanned.
    pub at: f64,
    /// The real part.
    pub re: Option<f64>,
    /// The imaginary part.
    pub im: Option<f64>,
    /// One standard deviation of either part if it is sampled, and else an estimate.
    pub error: f64,
}

/// One point as it stands.
pub(super) struct Reading<'a> {
    pub at: f64,
    pub omega: f64,
    pub line: &'a CorrectedLine,
    /// One for each of the line's self-energies.
    pub totals: Result<Vec<Total>, NoValue>,
    pub beside: Option<Total>,
}

impl Reading<'_> {
    pub fn total(&self) -> Option<&Total> {
        self.totals.as_ref().ok()?.first()
    }

    /// Π_A = Π_R*, and Π_F = Π^> + Π^<.
    pub fn sample(&self, component: PlotComponent) -> Sample {
        let Some(total) = self.total() else { return Sample { at: self.at, ..Sample::default() } };
        let with_real_part = |re: f64, im: Option<f64>| (im.map(|_| re), im);
        let [lesser_re, greater_re] = total.real_parts;
        let (re, im) = match component {
            PlotComponent::Retarded => (total.re, total.im),
            PlotComponent::Advanced => (total.re, total.im.map(|im| -im)),
            PlotComponent::Lesser => with_real_part(lesser_re, total.lesser),
            PlotComponent::Greater => with_real_part(greater_re, total.greater),
            PlotComponent::Symmetric => with_real_part(
                lesser_re + greater_re,
                total.lesser.zip(total.greater).map(|(lesser, greater)| lesser + greater),
            ),
        };
        let parts = if component == PlotComponent::Symmetric { 2.0 } else { 1.0 };
        Sample { at: self.at, re, im, error: parts * total.error }
    }

    pub fn spectral(&self) -> Option<(f64, f64)> {
        self.line.spectral(self.omega, self.totals.as_ref().ok()?, self.beside.as_ref())
    }

    /// What −Im Π is multiplied by in a rate.
    fn rate_factor(&self) -> f64 {
        self.line.projection(self.omega) / self.line.normalisation()
    }

    /// The gain, the loss and their error in ∂n/∂t = [±iΠ^< (1 ± n) − iΠ^> n] / 2E.
    fn gain_and_loss(&self) -> Option<[f64; 3]> {
        let total = self.total()?;
        let CorrectedLine { band, medium, energy, .. } = self.line;
        let sign = if band.distribution == Distribution::Bose { 1.0 } else { -1.0 };
        let n = match self.line.baths.width() > 0.0 {
            true => self.line.occupation(*energy, None)?.0,
            false => {
                sign * band.signed_occupation_at(
                    1.0,
                    &medium.external(),
                    *energy,
                    medium.temperature,
                )
            }
        };
        let enhancement = 1.0 + sign * n;
        let parts = [
            -sign * total.lesser? * enhancement,
            -total.greater? * n,
            total.error * (enhancement.abs() + n.abs()),
        ];
        Some(parts.map(|part| part * self.rate_factor()))
    }
}

pub(super) fn add_curves(chart: &mut Chart, request: &Request, readings: &[Reading]) {
    match request.settings.show {
        Plotted::Spectral => add_spectral_function(chart, readings),
        Plotted::Occupation => add_occupation(chart, readings),
        Plotted::Damping => add_damping_rate(chart, readings),
        Plotted::Collision => add_collision_term(chart, readings),
        _ => add_self_energy(chart, request, readings),
    }
    chart.errors.iter_mut().filter(|error| !error.is_finite()).for_each(|error| *error = 0.0);
    if request.settings.split && can_split(request, readings) {
        add_processes(chart, request, readings);
    }
}

/// Whether the imaginary part is known process by process.
pub(super) fn can_split(request: &Request, readings: &[Reading]) -> bool {
    let mut terms = readings.iter().flat_map(|reading| reading.line.self_energy().terms());
    matches!(request.settings.show, Plotted::SelfEnergy | Plotted::Damping)
        && request.settings.component == PlotComponent::Retarded
        && terms.any(|term| !term.account.processes.is_empty())
}

fn symbol(request: &Request) -> String {
    let is_sigma = Function::of_diagram(request.subject.first()).letter() == "Σ";
    let letter = if is_sigma { r"\Sigma" } else { r"\Pi" };
    let script = match request.settings.component {
        PlotComponent::Retarded => "_R",
        PlotComponent::Advanced => "_A",
        PlotComponent::Symmetric => "_F",
        PlotComponent::Lesser => "^<",
        PlotComponent::Greater => "^>",
    };
    match request.part.map(|part| part.symbol()).filter(|symbol| !symbol.ends_with("_R")) {
        Some(symbol) if script == "_R" => symbol.into(),
        Some(symbol) => format!("({symbol}){script}"),
        None => format!("{letter}{script}"),
    }
}

fn add_self_energy(chart: &mut Chart, request: &Request, readings: &[Reading]) {
    let component = request.settings.component;
    let samples: Vec<Sample> = readings.iter().map(|reading| reading.sample(component)).collect();
    let symbol = symbol(request);
    let real = samples.iter().map(|sample| sample.re);
    let imaginary = samples.iter().map(|sample| sample.im);
    chart.curves.push(Curve::new(format!("Re ${symbol}$"), "re", Role::Real, real));
    chart.curves.push(Curve::new(format!("Im ${symbol}$"), "im", Role::Imaginary, imaginary));
    chart.errors = samples.iter().map(|sample| sample.error).collect();
    if component != PlotComponent::Retarded {
        return;
    }
    let limit = |reading: &Reading| reading.line.self_energy().hard_thermal_loop(reading.omega);
    let limits: Vec<Option<Complex>> = readings.iter().map(limit).collect();
    if limits.iter().any(Option::is_some) {
        let real = limits.iter().map(|limit| limit.map(|limit| limit.re));
        let imaginary = limits.iter().map(|limit| limit.map(|limit| limit.im));
        chart.curves.push(Curve::new("Re HTL", "htl_re", Role::Reference, real));
        chart.curves.push(Curve::new("Im HTL", "htl_im", Role::ImaginaryReference, imaginary));
        let meaning = "HTL is the hard thermal loop: the limit of masses, ω and p far below T.";
        chart.statements.push(meaning.into());
    }
}

fn add_spectral_function(chart: &mut Chart, readings: &[Reading]) {
    let values: Vec<Option<(f64, f64)>> = readings.iter().map(Reading::spectral).collect();
    let corrected = values.iter().map(|value| value.map(|(rho, _)| rho));
    let free = readings.iter().map(|reading| Some(reading.line.free_spectral(reading.omega)));
    chart.curves.push(Curve::new(r"$\rho$, corrected", "rho", Role::Real, corrected));
    chart.curves.push(Curve::new(r"$\rho$, free", "free", Role::Reference, free));
    chart.errors = values.iter().map(|value| value.map_or(0.0, |(_, error)| error)).collect();
    chart.has_peaks = true;
}

fn add_occupation(chart: &mut Chart, readings: &[Reading]) {
    let corrected =
        |reading: &Reading| reading.line.occupation(reading.omega, Some(reading.total()?));
    let values: Vec<Option<(f64, f64)>> = readings.iter().map(corrected).collect();
    let occupations = values.iter().map(|value| value.map(|(occupation, _)| occupation));
    chart.curves.push(Curve::new("$n$, corrected", "n", Role::Real, occupations));
    if readings.iter().any(|reading| reading.line.baths.width() > 0.0) {
        let of_baths = |reading: &Reading| Some(reading.line.occupation(reading.omega, None)?.0);
        let curve =
            Curve::new("$n$ of the baths", "baths", Role::Reference, readings.iter().map(of_baths));
        chart.curves.push(curve);
    }
    chart.errors = values.iter().map(|value| value.map_or(0.0, |(_, error)| error)).collect();
}

/// γ = −Im Π_R / 2E, or −Im Σ_R for a single pole.
fn add_damping_rate(chart: &mut Chart, readings: &[Reading]) {
    let rate = |reading: &Reading| Some(-reading.total()?.im? * reading.rate_factor());
    let error = |reading: &Reading| {
        reading.total().map_or(0.0, |total| (total.error * reading.rate_factor()).abs())
    };
    chart.curves.push(Curve::new(r"$\gamma$", "gamma", Role::Imaginary, readings.iter().map(rate)));
    chart.errors = readings.iter().map(error).collect();
}

fn add_collision_term(chart: &mut Chart, readings: &[Reading]) {
    let values: Vec<Option<[f64; 3]>> = readings.iter().map(Reading::gain_and_loss).collect();
    let part = |pick: fn([f64; 3]) -> f64| values.iter().map(move |value| value.map(pick));
    chart.curves.extend([
        Curve::new(
            r"$\partial n/\partial t$",
            "collision",
            Role::Real,
            part(|[gain, loss, _]| gain - loss),
        ),
        Curve::new("gain", "gain", Role::Reference, part(|[gain, ..]| gain)),
        Curve::new("loss", "loss", Role::ImaginaryReference, part(|[_, loss, _]| loss)),
    ]);
    chart.errors = part(|[.., error]| error.abs()).map(|error| error.unwrap_or(0.0)).collect();
}

fn add_processes(chart: &mut Chart, request: &Request, readings: &[Reading]) {
    let is_rate = request.settings.show == Plotted::Damping;
    let count = |reading: &&Reading| reading.total().map_or(0, |total| total.shares.len());
    // Along a scan the method may change, and with it what is known of the processes.
    let Some(fullest) = readings.iter().max_by_key(count) else { return };
    let terms = fullest.line.self_energy().terms().iter().zip(&request.subject.members);
    let all = terms.flat_map(|(term, member)| {
        term.account.processes.iter().map(move |process| (member, process))
    });
    let mut shown = 0;
    for (position, (member, process)) in all.enumerate() {
        let share = |reading: &Reading| {
            let share = reading
                .total()?
                .shares
                .get(position)
                .filter(|_| count(&reading) == count(&fullest))?;
            Some(share * if is_rate { -reading.rate_factor() } else { 1.0 })
        };
        let is_sum = request.subject.members.len() > 1;
        let place = if is_sum { format!(" in {}", member.name) } else { String::new() };
        let label = format!("{} ({}){place}", process.name(), process.reaction_in_latex());
        let column = format!("{}{place}", process.reaction());
        let mut curve =
            Curve::new(label, &column, Role::Process(shown), readings.iter().map(share));
        if member.is_in_view {
            curve.cut = process.cut.lines().iter().collect();
        }
        if curve.values.iter().flatten().any(|&value| value != 0.0) {
            chart.curves.push(curve);
            shown += 1;
        }
    }
}
