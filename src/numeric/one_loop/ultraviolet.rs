//! Which terms of a loop converge at large momenta, by counting powers.

use super::pair::Pair;
use super::polynomial::LoopPolynomial;
use crate::numeric::medium::{Band, Medium, Wavevector, directions};

/// Powers are read off between these momenta, which lie beyond the range of the parameters.
const FAR: [f64; 2] = [1e32, 1e36];
/// A degree of divergence that is read off within this of 0 is that of a logarithm.
const MARGIN: f64 = 0.05;

/// The terms that the real part is made of.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RealPart {
    Whole,
    /// What the occupations add.
    Thermal,
    /// What the occupation of this line adds. The other's band is flat, so that its occupation
    /// multiplies the vacuum's divergent integral.
    ThermalOf(usize),
    /// An occupation falls off too slowly.
    Divergent,
}

/// E ∼ k^growth and n ∼ k^−decay, each in its worst direction.
struct Asymptotics {
    growth: f64,
    decay: f64,
    /// The residue falls as k to this power.
    residue: f64,
}

impl Asymptotics {
    fn new(band: &Band, medium: &Medium) -> Self {
        let mut growth = f64::INFINITY;
        let mut decay = f64::INFINITY;
        let rays = if band.is_isotropic(medium) {
            vec![Medium::FIRST_AXIS]
        } else {
            directions(medium.dimensions)
        };
        for ray in rays {
            let far = FAR.map(|k| Wavevector { components: ray.map(|x| k * x), square: k * k });
            growth = growth.min(exponent(far.map(|k| band.energy_at(&k))).max(0.0));
            for &sign in band.signs() {
                let occupation =
                    |k| band.signed_occupation_at(sign, &k, band.energy_at(&k), medium.temperature);
                let occupations = far.map(occupation);
                if occupations[1] != 0.0 {
                    decay = decay.min(-exponent(occupations));
                }
            }
        }
        Self { growth, decay, residue: if band.has_two_poles() { growth } else { 0.0 } }
    }
}

/// Of the power that takes these values at [`FAR`].
fn exponent([near, far]: [f64; 2]) -> f64 {
    (far / near).abs().ln() / (FAR[1] / FAR[0]).ln()
}

fn is_bounded(medium: &Medium) -> bool {
    medium.is_lattice || medium.cutoff.is_some()
}

/// The degree of divergence of ∫ d^dk N Z₁ Z₂ over this many energy denominators.
fn degree(
    pair: &Pair,
    lines: &[Asymptotics; 2],
    numerator: Option<&LoopPolynomial>,
    denominators: f64,
) -> f64 {
    let growth = lines[0].growth.max(lines[1].growth);
    pair.medium.dimensions as f64 + numerator.map_or(0.0, |numerator| numerator.degree(growth))
        - lines[0].residue
        - lines[1].residue
        - denominators * growth
}

fn asymptotics(pair: &Pair) -> [Asymptotics; 2] {
    [0, 1].map(|line| Asymptotics::new(pair.band(line), &pair.medium))
}

/// A particle and a hole need a medium.
fn has_vacuum(pair: &Pair) -> bool {
    pair.flows().any(|[first, second]| first == second)
}

pub fn real_part_of_bubble(pair: &Pair, numerator: Option<&LoopPolynomial>) -> RealPart {
    if is_bounded(&pair.medium) {
        return RealPart::Whole;
    }
    let lines = asymptotics(pair);
    let degree = degree(pair, &lines, numerator, 1.0);
    let is_flat = |line: usize| lines[line].growth < MARGIN && has_vacuum(pair) && degree > -MARGIN;
    match [0, 1].map(|line| degree - lines[line].decay < -MARGIN) {
        [true, true] if degree < -MARGIN || !has_vacuum(pair) => RealPart::Whole,
        [true, true] => RealPart::Thermal,
        [true, false] if is_flat(1) => RealPart::ThermalOf(0),
        [false, true] if is_flat(0) => RealPart::ThermalOf(1),
        _ => RealPart::Divergent,
    }
}

/// Whether the imaginary part at ω + iη is finite. It has one denominator more.
pub fn converges_with_a_width(pair: &Pair) -> bool {
    let lines = asymptotics(pair);
    let decay = if has_vacuum(pair) { 0.0 } else { lines[0].decay.min(lines[1].decay) };
    is_bounded(&pair.medium) || degree(pair, &lines, None, 2.0) - decay < -MARGIN
}

/// The first line closes on itself, and the second is a potential.
pub fn real_part_of_tadpole(pair: &Pair, numerator: &LoopPolynomial) -> RealPart {
    if is_bounded(&pair.medium) {
        return RealPart::Whole;
    }
    let line = Asymptotics::new(pair.band(0), &pair.medium);
    let potentials = FAR.map(|q| pair.band(1).potential_at(&Wavevector::along_first_axis(q)));
    let potential = if potentials[1] == 0.0 { f64::NEG_INFINITY } else { exponent(potentials) };
    let degree =
        pair.medium.dimensions as f64 + numerator.degree(line.growth) + potential - line.residue;
    if degree - line.decay > -MARGIN {
        RealPart::Divergent
    } else if degree < -MARGIN || !pair.band(0).has_two_poles() {
        RealPart::Whole
    } else {
        RealPart::Thermal
    }
}
