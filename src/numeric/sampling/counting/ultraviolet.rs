//! The degree of divergence of a subgraph whose momenta all grow as k:
//!
//! ```text
//! degree = Σ over its loops (d + z) − Σ over its lines (poles × a) + powers of V and of N
//! ```
//!
//! A line's energy grows as k^a, and a loop's frequency as the least such k^z among its lines. For
//! relativistic lines that is the familiar (d + 1) L − 2 I.

use super::numerator_powers::{has_line_energy, numerator_powers};
use super::powers::{Hard, STEEP};
use super::subgraphs::{Subgraphs, loops};
use crate::model::diagram::{LineSet, VertexSet};
use crate::numeric::sampling::routing::{chords, chords_avoiding};
use crate::numeric::sampling::scales::Range;
use crate::numeric::sampling::setup::Setup;

/// A degree above this converges too slowly to be told from a logarithm. Only users' formulas have
/// degrees that are not whole.
const MARGINAL: f64 = -0.45;

/// The subgraph that converges worst, or the smallest that diverges.
#[derive(Debug, Clone, Copy)]
pub struct Ultraviolet {
    pub lines: LineSet,
    pub degree: f64,
    /// The least of −degree/loops over all subgraphs, which sets how far samples must reach.
    pub fall_per_loop: f64,
}

fn hard_powers(setup: &Setup, momenta: Range) -> Vec<Hard> {
    setup.bands.iter().map(|band| Hard::of(band, &setup.medium, momenta)).collect()
}

impl Ultraviolet {
    /// Among the subgraphs of the lines `within`. A lattice has no ultraviolet.
    pub fn new(setup: &Setup, subgraphs: &Subgraphs, within: LineSet, momenta: Range) -> Self {
        let mut worst = Self { lines: LineSet::EMPTY, degree: STEEP, fall_per_loop: -STEEP };
        if setup.medium.is_lattice || within.is_empty() {
            return worst;
        }
        let powers = hard_powers(setup, momenta);
        for &lines in &subgraphs.closed {
            if !lines.is_empty() && lines.is_subset(within) && !worst.diverges() {
                let degree = degree(setup, &powers, lines);
                let fall = -degree / loops(&setup.graph, lines) as f64;
                worst.fall_per_loop = worst.fall_per_loop.min(fall);
                if degree > worst.degree {
                    worst = Self { lines, degree, ..worst };
                }
            }
        }
        worst
    }

    pub fn diverges(&self) -> bool {
        self.degree > MARGINAL
    }
}

fn degree(setup: &Setup, powers: &[Hard], lines: LineSet) -> f64 {
    let particles = lines - setup.potentials;
    let mut by_energy: Vec<usize> = particles.iter().collect();
    by_energy.sort_by(|&a, &b| powers[b].energy.total_cmp(&powers[a].energy));
    // With the steepest lines in the tree, each chord is the softest line of its loop.
    let softest = chords(&setup.graph, (lines & setup.potentials).iter().chain(by_energy));
    let sum = |lines: LineSet, power: &dyn Fn(usize) -> f64| lines.iter().map(power).sum::<f64>();

    let measure = sum(softest, &|line| setup.medium.dimensions as f64 + powers[line].energy);
    let poles = |line: usize| setup.bands[line].signs().len() as f64;
    let propagators = sum(particles, &|line| poles(line) * powers[line].energy);
    let potentials = sum(lines & setup.potentials, &|line| powers[line].potential);
    let growing_occupations = sum(particles, &|line| powers[line].occupation.max(0.0));
    let scalar = measure - propagators + potentials + growing_occupations;
    let Some([_, numerator]) = numerator_powers(setup, chords_avoiding(&setup.graph, lines), lines)
    else {
        return STEEP;
    };
    if has_line_energy(setup) {
        // A non-relativistic energy counts as k², and may cancel a line of a loop of arrows.
        let steepest = particles.iter().map(|line| powers[line].energy).fold(1.0, f64::max);
        return scalar + numerator * steepest;
    }
    // A closed loop of arrows vanishes in vacuum, so one of its lines must be occupied.
    let occupations = circulating(setup, lines).iter().map(|line| powers[line].occupation.min(0.0));
    scalar + numerator + occupations.reduce(f64::max).unwrap_or(0.0)
}

/// Those of `lines` that have one pole, and lie on a loop of such lines whose arrows all run the
/// same way. Potentials count as points.
fn circulating(setup: &Setup, lines: LineSet) -> LineSet {
    let graph = &setup.graph;
    let one_pole = (lines - setup.potentials) & setup.lines_with(|band| !band.has_two_poles());
    let potentials = lines & setup.potentials;
    let returns = |&line: &usize| {
        let (start, end) = graph.lines[line];
        let mut reached = VertexSet::single(end);
        for _ in 0..graph.ends.len() {
            for other in (one_pole | potentials).iter() {
                let (from, to) = graph.lines[other];
                if reached.contains(from) {
                    reached.insert(to);
                } else if potentials.contains(other) && reached.contains(to) {
                    reached.insert(from);
                }
            }
        }
        reached.contains(start)
    };
    one_pole.iter().filter(returns).collect()
}

/// Two lines of `cut` whose momenta can grow together without the rate converging.
///
/// Their energies must cancel. So either one of them is absorbed, and its occupation has to fall
/// fast enough, or both are flat, and nothing bounds them.
pub fn unbounded_phase_space(setup: &Setup, cut: LineSet, momenta: Range) -> Option<LineSet> {
    if setup.medium.is_lattice {
        return None;
    }
    let powers = hard_powers(setup, momenta);
    let is_flat = |line: usize| powers[line].energy == 0.0;
    let chords = setup.routing.chords.iter().copied().collect();
    let [_, numerator] = numerator_powers(setup, chords, setup.lines())?;
    let potentials: f64 = setup.potentials.iter().map(|line| powers[line].potential.max(0.0)).sum();
    let diverges = |pair: &LineSet| {
        // Z ∝ 1/E for two poles.
        let residue =
            |line: usize| f64::from(setup.bands[line].has_two_poles()) * powers[line].energy;
        let residues: f64 = pair.iter().map(residue).sum();
        let occupied = pair.iter().map(|line| powers[line].occupation).fold(STEEP, f64::max);
        let least_energy = pair.iter().map(|line| powers[line].energy).fold(-STEEP, f64::min);
        // The δ function takes away one velocity, at least.
        let measure = setup.medium.dimensions as f64 + (1.0 - least_energy).min(0.0);
        let degree = measure - residues + occupied + numerator + potentials;
        pair.iter().all(is_flat) || !pair.iter().any(is_flat) && degree > MARGINAL
    };
    cut.subsets().filter(|pair| pair.len() == 2).find(diverges)
}
