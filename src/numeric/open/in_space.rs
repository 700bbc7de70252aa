//! An open system's self-energy as a function of its loop momenta, and where that diverges.

use super::integrand::{Integrand, Momenta, Point};
use super::matsubara::Fit;
use super::problem::{Problem, Reading};
use super::program::Scratch;
use crate::model::diagram::{Diagram, LineSet};
use crate::model::document::Item;
use crate::model::theory::Dispersion;
use crate::numeric::integrator::{Integral, Value};
use crate::numeric::medium::{Medium, Wavevector};
use crate::numeric::refusal::Refusal;
use crate::numeric::sampling::routing::{Routing, chords};
use crate::numeric::{Complex, Random};

/// Beyond this many loops some spanning trees may be missed, so powers are not counted.
const MOST_COUNTED_LOOPS: usize = 3;
/// Spanning trees are looked for in this many random orders of the lines.
const TRIES: usize = 400;
const MOST_ROUTINGS: usize = 48;
/// A degree of divergence is a whole number, and is measured to better than this.
const SLACK: f64 = 0.3;

pub struct InSpace {
    pub integrand: Integrand,
    /// With the cutoff that is applied, if any.
    pub medium: Medium,
    /// Bases of loop momenta. There is at least one.
    pub routings: Vec<Routing>,
    /// The lines whose momenta a cutoff bounds: all in loops but the contact potentials.
    pub bounded: LineSet,
    /// The first line in a loop that has no gap.
    gapless: Option<usize>,
    reading: Reading,
    components: usize,
}

/// The memory that evaluations work in.
#[derive(Default)]
pub struct Workspace {
    /// Those of the lines, at the last point.
    pub momenta: Vec<Wavevector>,
    point: Point,
    scratch: Scratch,
    values: Vec<(Complex, f64)>,
}

impl InSpace {
    pub fn new(integral: &Integral, problem: &Problem) -> Result<Self, Refusal> {
        let Integral { diagram, bands, question } = *integral;
        if !problem.lines.iter().all(|(baths, _)| baths.are_rational()) {
            let what = "a thermal bath is plotted with no space";
            return Err(Refusal::NotCovered {
                what,
                instead: "set d=0, or make it flat or classical",
            });
        }
        let mut medium = question.medium;
        if medium.is_lattice && diagram.has_gradients() {
            let what = "a vertex's numerator is a polynomial in the momenta, which is not periodic";
            return Err(Refusal::NotCovered { what, instead: "switch the lattice off" });
        }
        medium.cutoff = medium.cutoff.filter(|_| !medium.is_lattice);
        let lines = problem
            .lines
            .iter()
            .map(|(baths, band)| baths.line(band, medium.temperature, 0.0, Fit::Fine));
        let symbols = |name: &_| question.symbol(name);
        let integrand = Integrand::new(diagram, &problem.components, lines.collect(), &symbols)
            .map_err(Refusal::outside_the_rule)?;
        let all = LineSet::below(bands.len());
        let is_contact =
            |&line: &usize| diagram.binds(line) && bands[line].typed.potential.is_none();
        let contacts: LineSet = all.iter().filter(is_contact).collect();
        let routings = routings(diagram, contacts);
        let bounded: LineSet =
            (all - contacts).iter().filter(|&line| routings[0].is_in_a_loop(line)).collect();
        let has_no_gap = |&line: &usize| {
            matches!(bands[line].dispersion, Dispersion::Relativistic | Dispersion::Overdamped)
                && bands[line].bottom <= 0.0
                || bands[line].typed.potential.is_some()
        };
        let gapless = bounded.iter().find(has_no_gap);
        let components = problem.components.len();
        let mut space = Self {
            integrand,
            medium,
            routings,
            bounded,
            gapless,
            reading: problem.reading,
            components,
        };
        // Any frequency but 0 has the same powers.
        let omega = 0.7;
        if let Some(line) = gapless.filter(|_| space.diverges_in_the_infrared(omega)) {
            let place = diagram.drawing.describe(Item::Line(line));
            return Err(Refusal::Gapless(format!(
                "{place} ({})",
                diagram.drawing.lines[line].field.name()
            )));
        }
        if !medium.is_lattice && medium.cutoff.is_none() && space.diverges_in_the_ultraviolet(omega)
        {
            space.medium.cutoff = Some(question.usual_cutoff);
        }
        Ok(space)
    }

    pub fn loops(&self) -> usize {
        self.routings[0].chords.len()
    }

    /// The integrand where `sources` are the external momentum and those of the routing's chords.
    /// `None` beyond the cutoff.
    pub fn at(
        &self,
        routing: &Routing,
        sources: &[[f64; 3]],
        omega: f64,
        work: &mut Workspace,
    ) -> Option<Value> {
        let lines = 0..self.integrand.lines.len();
        work.momenta.clear();
        work.momenta
            .extend(lines.map(|line| self.medium.wavevector(routing.momentum(line, sources))));
        let is_beyond = |cutoff: f64| {
            self.bounded.iter().any(|line| work.momenta[line].square > cutoff * cutoff)
        };
        if self.medium.cutoff.is_some_and(is_beyond) {
            return None;
        }
        let legs = [sources[0], sources[0].map(|component| -component)];
        let momenta = Momenta { lines: &work.momenta, legs: &legs };
        self.integrand.load(momenta, 1.0, &mut work.point, &mut work.scratch);
        let inflow = |legs| self.reading.inflow(omega, legs);
        work.values.clear();
        for component in 0..self.components {
            work.values.push(self.integrand.value(
                component,
                &work.point,
                &inflow,
                &mut work.scratch,
            ));
        }
        Some(self.reading.value(&work.values))
    }

    /// The momentum up to which the integrand has structure at this frequency.
    pub fn reach(&self, omega: f64) -> f64 {
        let of_line = |line: usize| {
            let line = &self.integrand.lines[line];
            let band = &line.band;
            match band.dispersion {
                Dispersion::Static => 0.0,
                Dispersion::Overdamped => band.bottom.hypot((line.width * omega.abs()).sqrt()),
                Dispersion::Relativistic => band.bottom.max(omega.abs()).max(line.width),
                Dispersion::NonRelativistic => {
                    let thermal = if line.baths.is_empty() {
                        band.thermal_momentum(line.temperature)
                    } else {
                        0.0
                    };
                    band.momentum(band.bottom + omega.abs() + line.width)
                        .unwrap_or(0.0)
                        .max(thermal)
                }
            }
        };
        let reach = self.bounded.iter().map(of_line).fold(self.medium.momentum, f64::max);
        if reach > 0.0 { reach } else { 1.0 }
    }

    pub fn diverges_in_the_infrared(&self, omega: f64) -> bool {
        const SOFT: f64 = 1e-4;
        self.gapless.is_some()
            && (self.loops() > MOST_COUNTED_LOOPS
                || self.degrees(omega, SOFT).iter().any(|&degree| degree < SLACK))
    }

    fn diverges_in_the_ultraviolet(&self, omega: f64) -> bool {
        const HARD: f64 = 300.0;
        self.loops() > MOST_COUNTED_LOOPS
            || self.degrees(omega, HARD).iter().any(|&degree| degree > -SLACK)
    }

    /// For each set of loop momenta in each basis, the power with which the integral grows as they
    /// are scaled together, measured where they are `stretch` times their usual size.
    fn degrees(&self, omega: f64, stretch: f64) -> Vec<f64> {
        let dimensions = self.medium.dimensions;
        let size =
            self.reach(omega).min(self.medium.cutoff.map_or(f64::INFINITY, |cutoff| cutoff / 8.0));
        let mut random = Random::new(0);
        let mut work = Workspace::default();
        let mut degrees = Vec::new();
        for routing in &self.routings {
            let mut component =
                |axis| if axis < dimensions { size * (0.2 + random.uniform()) / 2.0 } else { 0.0 };
            let generic: Vec<[f64; 3]> =
                routing.chords.iter().map(|_| std::array::from_fn(&mut component)).collect();
            for scaled in LineSet::below(generic.len()).subsets().skip(1) {
                let mut size_at = |stretch: f64| {
                    let mut sources = vec![self.medium.vector()];
                    sources.extend(generic.iter().enumerate().map(|(position, vector)| {
                        vector.map(|component| {
                            component * if scaled.contains(position) { stretch } else { 1.0 }
                        })
                    }));
                    self.at(routing, &sources, omega, &mut work)
                        .map_or(0.0, |value| largest(&value).max(value.error))
                };
                let growth = (size_at(4.0 * stretch) / size_at(stretch)).log(4.0);
                // Where the integrand is zero, it does not diverge.
                degrees.extend(
                    growth.is_finite().then(|| (scaled.len() * dimensions) as f64 + growth),
                );
            }
        }
        degrees
    }
}

/// Re Π_R, Im Π_R, Im Π^< and Im Π^>.
pub fn parts(value: &Value) -> [f64; 4] {
    [value.re, value.im, value.lesser, value.greater].map(|part| part.unwrap_or(0.0))
}

fn largest(value: &Value) -> f64 {
    parts(value).into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// Those of the spanning trees that hold all the `contacts`.
fn routings(diagram: &Diagram, contacts: LineSet) -> Vec<Routing> {
    let graph = &diagram.graph;
    let mut order: Vec<usize> = (LineSet::below(graph.lines.len()) - contacts).iter().collect();
    let mut random = Random::new(0);
    let mut found: Vec<LineSet> = Vec::new();
    for _ in 0..TRIES {
        let outside = chords(graph, contacts.iter().chain(order.iter().copied()));
        found.extend((!found.contains(&outside) && found.len() < MOST_ROUTINGS).then_some(outside));
        for place in 1..order.len() {
            order.swap(place, random.below(place + 1));
        }
    }
    found.into_iter().map(|outside| Routing::new(graph, outside.iter().collect())).collect()
}
