//! All the cuts of a diagram, and those of their processes that are open at a frequency.

use super::crossing::Crossings;
use super::cut::Cut;
use super::kinematics::{is_closed, meets_a_saddle};
use super::rate::{Rate, Shared};
use crate::model::diagram::{Diagram, LineSet};
use crate::numeric::integrator::{Account, NoValue, Wanted};
use crate::numeric::point::Factor;
use crate::numeric::refusal::{Named, Refusal};
use crate::numeric::sampling::bonds::{at_leg, halves, instants};
use crate::numeric::sampling::counting::{
    Subgraphs, Ultraviolet, infrared, singular_lines, unbounded_phase_space,
};
use crate::numeric::sampling::engine::Integrand;
use crate::numeric::sampling::scales::{Range, Scales};
use crate::numeric::sampling::setup::Setup;
use crate::numeric::thresholds::marks;
use crate::physics::integrate::Process;
use std::sync::Arc;

/// The work on one diagram at one frequency: about a second.
pub const BUDGET: f64 = 1e9;
/// Every choice of poles of a cut is looked at, so one with more lines is refused unseen.
const MOST_LINES: usize = 12;

pub struct Cuts {
    shared: Arc<Shared>,
    /// Each with the divergence that it has if it is open.
    cuts: Vec<(Arc<Cut>, Option<NoValue>)>,
    processes: Vec<Process>,
}

/// An integrand, and the position of its process.
pub type Listed = (Arc<dyn Integrand>, Option<usize>);

impl Cuts {
    pub fn new(setup: Setup, diagram: &Diagram) -> Result<Self, Refusal> {
        let whole = instants(&setup)?;
        let subgraphs = Subgraphs::new(&setup.graph)?;
        let momenta = Scales::new(&setup, 0.0).momenta;
        let mut cuts = Vec::new();
        let mut processes = Vec::new();
        let mut has_loops = false;
        let first_sides = halves(&setup, whole, at_leg(&setup, 0));
        for side in first_sides.filter(|side| !side.contains(at_leg(&setup, 1))) {
            let cut = Cut::new(&setup, whole, side);
            let mut found = None;
            if matches!(cut.lines.len(), 2 | 3) {
                processes.extend(Process::all(diagram, cut.bundle).unwrap_or_default());
                has_loops |= !cut.in_loops.is_empty();
                found = divergence(&setup, &subgraphs, &cut, momenta);
            }
            cuts.push((Arc::new(cut), found));
        }
        let structure = &setup.structure;
        let numerator = |polynomial| Factor::new(polynomial, &structure.constants);
        let shared = Shared {
            numerator: structure.polynomial.as_ref().map(numerator),
            compiled: has_loops.then(|| structure.compiled(diagram)).transpose()?,
            singular: singular_lines(&setup, momenta),
            setup,
        };
        Ok(Self { shared: Arc::new(shared), cuts, processes })
    }

    pub fn account(&self) -> Account {
        let medium = &self.shared.setup.medium;
        let statement = match &self.cuts[..] {
            [] => "Both legs meet the diagram at one time, so it has no imaginary part.",
            [(cut, _)] if cut.inner.is_empty() => {
                "The imaginary part on the real axis, sampled over phase space. The real part is \
                 not computed."
            }
            _ => {
                "The imaginary part on the real axis: each cut of two or three lines with its \
                 whole coefficient, sampled over phase space. The real part is not computed."
            }
        };
        let cutoff = medium.cutoff.filter(|_| !self.cuts.is_empty());
        let bounded = cutoff.map(|_| "The momentum of every line in a loop is below the cutoff.");
        let sampled = self.cuts.iter().filter(|(cut, _)| cut.lines.len() > 1);
        Account {
            statements: [statement].into_iter().chain(bounded).map(String::from).collect(),
            cutoff,
            marks: sampled.flat_map(|(cut, _)| marks(&cut.lines, medium)).collect(),
            processes: self.processes.clone(),
            is_slow: medium.is_lattice || self.cuts.len() > 1,
            ..Account::default()
        }
    }

    /// One integrand for each process that may be open.
    pub fn integrands(&self, omega: f64) -> Result<Vec<Listed>, NoValue> {
        let setup = &self.shared.setup;
        let scales = Scales::new(setup, omega.abs());
        let mut integrands: Vec<Listed> = Vec::new();
        for (cut, divergence) in &self.cuts {
            let lines = cut.bundle.lines();
            if lines.len() > MOST_LINES {
                return Err(NoValue::LongCut(Named(lines)));
            }
            for negative in (lines & setup.lines_with(|band| band.has_two_poles())).subsets() {
                let process = Crossings::new(cut, negative, setup.medium, omega);
                if let Some(rate) = self.rate(cut, *divergence, process, scales)? {
                    integrands.push((Arc::new(rate), self.position(cut, negative)));
                }
            }
        }
        Ok(integrands)
    }

    /// `None` if the process adds nothing.
    fn rate(
        &self,
        cut: &Arc<Cut>,
        divergence: Option<NoValue>,
        process: Crossings,
        scales: Scales,
    ) -> Result<Option<Rate>, NoValue> {
        let lines = Named(cut.bundle.lines());
        if let [line] = &process.lines[..] {
            // A single line is a δ function in ω.
            let flow = line.emission() * line.energy(process.medium.vector(), &process.medium);
            let is_on_shell = (process.omega - flow).abs() <= 1e-12 * flow.abs();
            return if is_on_shell { Err(NoValue::Pole(lines)) } else { Ok(None) };
        }
        let wants_difference = self.shared.setup.wanted != Wanted::LesserAndGreater;
        if is_closed(&process) || wants_difference && process.is_balanced() {
            return Ok(None);
        }
        if process.lines.len() > 3 {
            return Err(NoValue::LongCut(lines));
        }
        let divergence = divergence.or(meets_a_saddle(&process).then_some(NoValue::Saddle));
        let rate = Rate::new(&self.shared, cut, process, scales);
        match (rate.pole(), divergence) {
            (Some(lines), _) => Err(NoValue::Pole(Named(lines))),
            (None, Some(divergence)) if rate.is_open() => Err(divergence),
            (None, Some(_)) => Ok(None),
            (None, None) => Ok(Some(rate)),
        }
    }

    fn position(&self, cut: &Cut, negative: LineSet) -> Option<usize> {
        let is_it =
            |process: &Process| process.cut == cut.bundle && process.choices.contains(&negative);
        self.processes.iter().position(is_it)
    }
}

/// By power counting, in the cut's lines and in the loops of its sides.
fn divergence(setup: &Setup, subgraphs: &Subgraphs, cut: &Cut, momenta: Range) -> Option<NoValue> {
    let lines = cut.bundle.lines();
    if let Some(soft) = infrared(setup, subgraphs, lines | cut.in_loops, momenta) {
        return Some(NoValue::Infrared(Named(soft)));
    }
    if setup.medium.cutoff.is_some() {
        return None;
    }
    let sides = Ultraviolet::new(setup, subgraphs, cut.in_loops, momenta);
    let hard = sides.diverges().then_some(sides.lines);
    hard.or_else(|| unbounded_phase_space(setup, lines, momenta))
        .map(|hard| NoValue::Ultraviolet(Named(hard)))
}
