//! What a plot shows: its curves, its marks, and the statement of what they are.

use super::run::{Plot, Sample};
use crate::model::document::Plotted;
use crate::numeric::Complex;
use crate::numeric::integrator::Mark;
use crate::numeric::one_loop::traces::Part;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Real,
    Imaginary,
    /// The free line, or a hard thermal loop's real part.
    Reference,
    ImaginaryReference,
    /// One process, by its number from 0.
    Process(usize),
}

#[derive(Debug, Clone)]
pub struct Curve {
    /// Text with `$math$`.
    pub label: String,
    /// Its heading in a table.
    pub column: String,
    pub role: Role,
    pub values: Vec<Option<f64>>,
    /// The lines of the diagram in view that its process cuts.
    pub cut: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Chart {
    /// The horizontal axis: its heading in a table, and its label.
    pub axis: (&'static str, &'static str),
    pub points: Vec<f64>,
    pub range: [f64; 2],
    pub curves: Vec<Curve>,
    /// Of the real and imaginary curves.
    pub errors: Vec<f64>,
    pub shows_errors: bool,
    /// Thresholds and the light cone.
    pub marks: Vec<(f64, &'static str)>,
    /// `T = 1, d = 3, …`.
    pub parameters: String,
    pub statements: Vec<String>,
}

impl Chart {
    pub fn has_values(&self) -> bool {
        self.curves.iter().any(|own| {
            matches!(own.role, Role::Real | Role::Imaginary)
                && own.values.iter().any(Option::is_some)
        })
    }
}

fn curve(
    label: String,
    column: &str,
    role: Role,
    values: impl Iterator<Item = Option<f64>>,
) -> Curve {
    Curve { label, column: column.into(), role, values: values.collect(), cut: Vec::new() }
}

impl Plot {
    pub const NO_VALUE: &'static str = "the integral has no finite value at these points: they lie on a singularity, such as the \
        light cone of massless lines or ω = p = 0; move away from it, or give the lines a mass";

    pub fn chart(&self) -> Chart {
        let samples = self.samples();
        let ends =
            |pick: fn(f64, f64) -> f64| self.points.iter().copied().reduce(pick).unwrap_or(0.0);
        let mut chart = Chart {
            axis: if self.settings.show == Plotted::Damping {
                ("T", "$T$")
            } else {
                ("omega", r"$\omega$")
            },
            points: samples.iter().map(|own| own.at).collect(),
            range: [ends(f64::min), ends(f64::max)],
            curves: Vec::new(),
            errors: samples.iter().map(|own| own.error).collect(),
            shows_errors: self.is_sampled(),
            marks: Vec::new(),
            parameters: self.parameters.listed(&self.unused()),
            statements: self.statements(&samples),
        };
        let scale = match self.settings.show {
            Plotted::SelfEnergy => self.add_self_energy(&mut chart, &samples),
            Plotted::Spectral => self.add_spectral_function(&mut chart, &samples),
            Plotted::Damping => {
                let scale = -1.0 / self.normalisation();
                chart.errors.iter_mut().for_each(|error| *error *= scale.abs());
                let rates = samples
                    .iter()
                    .map(|own| own.im.map(|im| im * scale).filter(|rate| rate.is_finite()));
                chart.curves.push(curve(r"$\gamma$".into(), "gamma", Role::Imaginary, rates));
                Some(scale)
            }
        };
        if self.is_done() && samples.iter().any(|own| own.im.is_none()) {
            chart.statements.push(
                "A point without a value lies on a singularity, or too near one for five digits."
                    .into(),
            );
        }
        if let Some(scale) = scale.filter(|_| self.settings.split) {
            self.add_processes(&mut chart, &samples, scale);
        }
        if self.settings.show != Plotted::Damping {
            chart.marks = self.marks();
            chart.marks.retain(|(at, _)| chart.range[0] < *at && *at < chart.range[1]);
        }
        chart
    }

    /// Whether the imaginary part is known process by process.
    pub fn can_split(&self) -> bool {
        self.settings.show != Plotted::Spectral
            && self.self_energy().terms().iter().any(|term| !term.account.processes.is_empty())
    }

    /// The parameters that have no effect on this plot.
    pub fn unused(&self) -> Vec<&'static str> {
        let has_no_space = self.medium.dimensions == 0;
        let unused = [
            ("T", self.settings.show == Plotted::Damping),
            ("p", has_no_space),
            ("eta", self.self_energy().eta().is_none() && self.settings.show != Plotted::Spectral),
            ("cutoff", self.self_energy().cutoff().is_none()),
        ];
        unused.into_iter().filter(|(_, is_unused)| *is_unused).map(|(name, _)| name).collect()
    }

    /// Whether the external line is 1/(ω² − E² − Π), and not 1/(ω − E − Σ).
    fn has_two_poles(&self) -> bool {
        self.band.dispersion != crate::model::theory::Dispersion::NonRelativistic
            && self.part != Some(Part::Particle)
    }

    fn normalisation(&self) -> f64 {
        if self.has_two_poles() { 2.0 * self.on_shell() } else { 1.0 }
    }

    /// Returns what the processes are multiplied by.
    fn add_self_energy(&self, chart: &mut Chart, samples: &[Sample]) -> Option<f64> {
        let symbol =
            self.part.map_or(if self.letter == "Σ" { r"\Sigma_R" } else { r"\Pi_R" }, Part::symbol);
        chart.curves.push(curve(
            format!("Re ${symbol}$"),
            "re",
            Role::Real,
            samples.iter().map(|own| own.re),
        ));
        chart.curves.push(curve(
            format!("Im ${symbol}$"),
            "im",
            Role::Imaginary,
            samples.iter().map(|own| own.im),
        ));
        let limit = |sample: &Sample| self.self_energy().hard_thermal_loop(sample.at);
        let limits: Vec<Option<Complex>> = samples.iter().map(limit).collect();
        if limits.iter().any(Option::is_some) {
            let part = |pick: fn(Complex) -> f64| limits.iter().map(move |own| own.map(pick));
            chart.curves.push(curve(
                "Re HTL".into(),
                "htl_re",
                Role::Reference,
                part(|own| own.re),
            ));
            chart.curves.push(curve(
                "Im HTL".into(),
                "htl_im",
                Role::ImaginaryReference,
                part(|own| own.im),
            ));
            chart.statements.push(
                "HTL is the hard thermal loop: the limit of masses, ω and p far below T.".into(),
            );
        }
        Some(1.0)
    }

    fn add_spectral_function(&self, chart: &mut Chart, samples: &[Sample]) -> Option<f64> {
        let propagator = |omega: f64, correction: Complex| {
            let (omega, energy) =
                (Complex::new(omega, self.parameters.value("eta")), self.on_shell());
            (if self.has_two_poles() { omega * omega - energy * energy } else { omega - energy }
                - correction)
                .inv()
        };
        let corrected =
            |own: &Sample| Some(propagator(own.at, Complex::new(own.re.unwrap_or(0.0), own.im?)));
        let spectral = |line: Complex| Some(-2.0 * line.im).filter(|own| own.is_finite());
        chart.errors = samples
            .iter()
            .map(|own| 2.0 * own.error * corrected(own).map_or(0.0, |line| line.norm_sqr()))
            .collect();
        let values = samples.iter().map(|own| corrected(own).and_then(spectral));
        chart.curves.push(curve(r"$\rho$, corrected".into(), "rho", Role::Real, values));
        let free = samples.iter().map(|own| spectral(propagator(own.at, Complex::ZERO)));
        chart.curves.push(curve(r"$\rho$, free".into(), "free", Role::Reference, free));
        None
    }

    fn add_processes(&self, chart: &mut Chart, samples: &[Sample], scale: f64) {
        let terms = self.self_energy().terms();
        let all = terms.iter().zip(&self.positions).flat_map(|(term, &position)| {
            term.account.processes.iter().map(move |process| (term, position, process))
        });
        let mut shown = 0;
        for (n, (term, position, process)) in all.enumerate() {
            let values: Vec<Option<f64>> =
                samples.iter().map(|own| own.processes.get(n).map(|share| share * scale)).collect();
            if values.iter().flatten().any(|&value| value != 0.0) {
                let place =
                    if terms.len() > 1 { format!(" in {}", term.name) } else { String::new() };
                let column = format!("{}{place}", process.reaction());
                let cut = process.cut.lines().iter().filter(|_| position == self.in_view).collect();
                let label = format!("{} ({}){place}", process.name(), process.reaction_in_latex());
                chart.curves.push(Curve { label, column, role: Role::Process(shown), values, cut });
                shown += 1;
            }
        }
    }

    fn marks(&self) -> Vec<(f64, &'static str)> {
        let mut marks = self.self_energy().marks();
        let p = self.medium.momentum;
        let is_in_space = self.medium.dimensions > 0 && !self.medium.is_lattice;
        if is_in_space
            && self.band.dispersion != crate::model::theory::Dispersion::NonRelativistic
            && marks.iter().all(|mark| mark.omega() != p)
        {
            marks.push(Mark::LightCone(p));
        }
        marks.into_iter().map(|mark| (mark.omega(), mark.label())).collect()
    }

    fn statements(&self, samples: &[Sample]) -> Vec<String> {
        let mut statements = self.self_energy().statements();
        let (line, rate) = match self.has_two_poles() {
            true => ("ρ = −2 Im 1/((ω + iη)² − E² − Π_R)", "γ = −Im Π_R / 2E"),
            false => ("ρ = −2 Im 1/(ω + iη − E − Σ_R)", "γ = −Im Σ_R"),
        };
        let lacks_real_part =
            samples.iter().any(|sample| sample.re.is_none() && sample.im.is_some());
        statements.extend(match self.settings.show {
            Plotted::SelfEnergy => None,
            Plotted::Spectral if lacks_real_part => {
                Some(format!("{line}, with the real part of the self-energy taken as 0."))
            }
            Plotted::Spectral => {
                Some(format!("{line}. The width η lets the free δ function be seen."))
            }
            Plotted::Damping => Some(format!(
                "{rate} at ω = E, the energy of a free particle with the external momentum."
            )),
        });
        statements.extend(self.part.map(|part| part.meaning().into()));
        statements.extend(self.medium.is_lattice.then(|| {
            "The lattice is cubic with unit spacing, and p lies along an axis. A band is −2t Σ cos k, with t the hopping.".into()
        }));
        statements.extend(self.remarks.iter().cloned());
        statements
    }
}
