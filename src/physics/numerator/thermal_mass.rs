//! The mass of a hard thermal loop, as a formula.
//!
//! The thermal part of a one-loop self-energy is forward scattering on each line in turn. With that
//! line on shell at K = ±k (1, **v**), and K′ the other line's momentum,
//!
//! ```text
//! Π(ω, p = 0) = Σ over the lines of  ∫ d³k / ((2π)³ 2k)  ζ n(k)  Σ_±  N / K′²
//! ```
//!
//! The hard thermal loop is the term of order k⁰ in N / K′², without masses. Its integral is T²/24
//! for a boson, and −(T² + 3μ²/π²)/48 for a fermion.

use super::exact::Exact;
use super::part::Part;
use super::polynomial::Polynomial;
use super::variable::{Variable, Vector};
use super::whole::Numerator;
use super::written::in_text;
use crate::model::diagram::Diagram;
use crate::model::theory::{Distribution, LineNumerator, Name, Rational};
use crate::physics::integrate::generic_momenta;
use std::collections::BTreeMap;
use std::fmt;

/// k, k v·p̂ and ω, by the variables that they stand in for.
const K: Variable = Variable::Energy(Vector::Line(0));
const K_ALONG: Variable = Variable::Along(Vector::Line(0));
const OMEGA: Variable = Variable::Energy(Vector::Leg(0));

#[derive(Debug, Clone, PartialEq)]
pub struct ThermalMass {
    /// Whether it is a gauge field's m_D² = 3 Π_T. A fermion's m² is ω Σ₀, and a scalar's is Π.
    pub is_debye: bool,
    /// In T, the couplings, N_c and the multiplicities; with chemical potentials also in μ and π.
    pub squared: Polynomial,
}

impl ThermalMass {
    /// Of a sum of self-energies, each with its weight and symmetry factor. A fermion's is that of
    /// the helicity that `part` picks, or else the mean of both.
    ///
    /// `None` unless each is one relativistic loop that grows as T², and their sum is not zero.
    pub fn of(diagrams: &[(&Diagram, Rational)], part: Option<Part>) -> Option<Self> {
        let leg = diagrams.first()?.0.drawing.legs.first()?.field.line().numerator;
        if !diagrams.iter().all(|(diagram, _)| is_one_free_loop(diagram)) {
            return None;
        }
        let mut squared = Polynomial::zero();
        for &(diagram, share) in diagrams {
            let helicity = part.filter(|part| matches!(part, Part::Left | Part::Right));
            let helicity = helicity.filter(|part| Part::offered(diagram).contains(part));
            let (part, factor) = match leg {
                LineNumerator::Metric => (Part::Transverse, Polynomial::constant(3)),
                LineNumerator::Dirac => {
                    (helicity.unwrap_or(Part::Energy), Polynomial::variable(OMEGA))
                }
                LineNumerator::Scalar => (Part::Scalar, Polynomial::one()),
            };
            let numerator = Numerator::new(diagram, Some(part)).ok()?;
            let coupling = diagram.coupling();
            if numerator.is_imaginary() || coupling.is_imaginary() {
                return None;
            }
            let names = coupling.powers.iter().flat_map(|(name, n)| Variable::power(name, *n));
            let number =
                Exact::from(coupling.number) * share.into() * i64::from(diagram.sign()).into();
            let front = Polynomial::monomial(names.collect(), number);
            squared += &(&front * &hard_loop(diagram, &(&numerator.scalar().ok()? * &factor))?);
        }
        let squared = squared.checked().ok().filter(|squared| !squared.is_zero())?;
        Some(Self { is_debye: leg == LineNumerator::Metric, squared })
    }
}

/// `m_D² = g² T² (N_c/3 + N_f/6)`.
impl fmt::Display for ThermalMass {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = if self.is_debye { "m_D²" } else { "m_T²" };
        write!(out, "{name} = {}", in_text(&self.squared))
    }
}

/// Whether it is a bubble or a tadpole of free relativistic lines, with two legs.
fn is_one_free_loop(diagram: &Diagram) -> bool {
    let is_free =
        diagram.drawing.particles().all(|particle| particle.line().dispersion.has_two_poles());
    let has_shape = match (&diagram.graph.legs[..], &diagram.graph.lines[..]) {
        ([_, _], [(from, to)]) => from == to,
        ([first, second], [_, _]) => {
            first != second
                && diagram.graph.ends.len() == 2
                && !diagram.is_tadpole(0)
                && !diagram.is_tadpole(1)
        }
        _ => false,
    };
    is_free && has_shape && diagram.openness().is_none()
}

fn hard_loop(diagram: &Diagram, numerator: &Polynomial) -> Option<Polynomial> {
    let drawing = &diagram.drawing;
    let mut sum = Polynomial::zero();
    // The terms of order k cancel between K and −K, unless a fermion's μ tells those apart.
    let mut of_order_k = BTreeMap::<&Name, Polynomial>::new();
    for line in 0..drawing.lines.len() {
        let scattering = Scattering::on(diagram, line)?;
        let [constant, linear] = scattering.leading_orders(numerator)?;
        let model = drawing.lines[line].field.line();
        // With a 2 for the sum over K and −K.
        let temperature = Variable::power(&Name::new("T", ""), 2);
        let mut integral = Polynomial::monomial(temperature, Exact::fraction(2, 24));
        if model.distribution == Distribution::Fermi {
            if let Some(mu) = &model.mu {
                let dense = [Variable::power(mu, 2), Variable::power(&Name::new("π", ""), -2)];
                integral += &Polynomial::monomial(dense.concat(), Exact::fraction(6, 24));
                *of_order_k.entry(mu).or_default() += &linear;
            }
            integral = integral.scaled(Exact::fraction(-1, 2));
        }
        sum += &(&constant * &integral);
    }
    of_order_k.values().all(Polynomial::is_zero).then_some(sum)
}

/// One line on shell with the momentum K, while the other has a K + b P.
struct Scattering<'a> {
    diagram: &'a Diagram,
    line: usize,
    /// a and b, which are ±1. `None` for a tadpole.
    other: Option<[i64; 2]>,
}

impl<'a> Scattering<'a> {
    fn on(diagram: &'a Diagram, line: usize) -> Option<Self> {
        let momenta = generic_momenta(diagram);
        let other = match momenta.lines.get(1 - line) {
            None => None,
            Some(other) => {
                let signs = [[1, 1], [1, -1], [-1, 1], [-1, -1]];
                let is_it = |&[a, b]: &[i64; 2]| {
                    other.plus(-a, &momenta.lines[line]).plus(-b, &momenta.legs[0]).is_zero()
                };
                Some(signs.into_iter().find(is_it)?)
            }
        };
        Some(Self { diagram, line, other })
    }

    /// The factors of k⁰ and of k in N / K′², averaged over **v**. `None` unless N has the
    /// dimension that makes the first a number.
    ///
    /// With N = Σ N_j k^j and K′² = ω² + 2ab kω, they are N₁/2abω − N₂/4 and N₂/2abω.
    fn leading_orders(&self, numerator: &Polynomial) -> Option<[Polynomial; 2]> {
        let [mut constant, mut linear] = [Polynomial::zero(), Polynomial::zero()];
        let is_kinematic = |variable: &Variable| [K, K_ALONG, OMEGA].contains(variable);
        for (monomial, factor) in numerator.mapped(|v| self.value(v)).collected(is_kinematic) {
            let power =
                |wanted: Variable| monomial.iter().filter(|&found| *found == wanted).count();
            let cosines = power(K_ALONG) as i64;
            let mean = if cosines % 2 == 0 { Exact::fraction(1, cosines + 1) } else { Exact::ZERO };
            let factor = factor.scaled(mean);
            match (self.other, power(K) + power(K_ALONG), power(OMEGA)) {
                (None, 0, 0) => constant += &factor,
                (Some([a, b]), 1, 1) => constant += &factor.scaled(Exact::fraction(a * b, 2)),
                (Some([a, b]), 2, 0) => {
                    constant += &factor.scaled(Exact::fraction(-1, 4));
                    linear += &factor.scaled(Exact::fraction(a * b, 2));
                }
                (Some(_), 0, _) => {}
                _ => return None,
            }
        }
        Some([constant, linear])
    }

    /// Without masses, and at p = 0.
    fn value(&self, variable: &Variable) -> Polynomial {
        // The factors of K and of P.
        let parts = |vector: Vector| match (vector, self.other) {
            (Vector::Line(line), Some(other)) if line != self.line => other,
            (Vector::Line(_), _) => [1, 0],
            _ => [0, 1],
        };
        let drawing = &self.diagram.drawing;
        let is_mass = |name| drawing.particles().any(|particle| particle.mass() == Some(name));
        match variable {
            &Variable::Energy(vector) => {
                let [a, b] = parts(vector);
                &Polynomial::monomial(vec![K], a) + &Polynomial::monomial(vec![OMEGA], b)
            }
            &Variable::Spatial(first, second) => {
                Polynomial::monomial(vec![K, K], parts(first)[0] * parts(second)[0])
            }
            &Variable::Along(vector) => Polynomial::monomial(vec![K_ALONG], parts(vector)[0]),
            Variable::Velocity => Polynomial::one(),
            Variable::RestFraction => Polynomial::zero(),
            Variable::Symbol(name) if is_mass(name) => Polynomial::zero(),
            _ => Polynomial::variable(variable.clone()),
        }
    }
}
