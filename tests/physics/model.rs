//! Numerical values for lines, vertices and couplings.

use crate::tensor::{self, Tensor};
use keldraw::internal::model::document::Arrow;
use keldraw::internal::model::theory::{Kind, Particle};
use num_complex::Complex64 as Complex;

pub const I: Complex = Complex::I;
pub const TEMPERATURE: f64 = 0.7;
pub const DAMPING: f64 = 0.9;
/// The energy of the fermions' single level.
pub const LEVEL: f64 = 0.6;

/// A leg of a vertex, with its incoming energy.
#[derive(Debug, Clone)]
pub struct Leg {
    pub field: Particle,
    pub arrow: Option<Arrow>,
    pub energy: f64,
}

impl Leg {
    pub fn distribution(&self) -> f64 {
        distribution(self.field.is_fermion(), self.energy)
    }

    /// A number that depends on all there is to know about the leg.
    fn fingerprint(&self) -> f64 {
        let arrow = self.arrow.map_or(0.0, |arrow| 0.5 + f64::from(arrow as u8));
        1.7 * self.energy + 0.83 * f64::from(self.field.kind() as u8) + 0.61 * arrow
    }
}

/// N = 1 ± 2n. At its pole it is given the value that keeps it odd.
pub fn distribution(fermi: bool, energy: f64) -> f64 {
    let boltzmann = (energy / TEMPERATURE).exp();
    match fermi {
        true => 1.0 - 2.0 / (boltzmann + 1.0),
        false if energy == 0.0 => 0.0,
        false => 1.0 + 2.0 / (boltzmann - 1.0),
    }
}

/// The Keldysh components of a corrected vertex with these legs.
pub type VertexRule<'a> = &'a dyn Fn(&[Leg]) -> Tensor;

/// Damped oscillators, one for each field.
#[derive(Clone, Copy)]
pub struct Model<'a> {
    pub equilibrium: bool,
    pub unit_couplings: bool,
    pub vertex: VertexRule<'a>,
}

impl Model<'_> {
    /// Out of equilibrium, with no relation between its functions that the library may not assume.
    pub const GENERIC: Model<'static> =
        Model { equilibrium: false, unit_couplings: false, vertex: &generic_vertex };
    pub const THERMAL: Model<'static> =
        Model { equilibrium: true, unit_couplings: false, vertex: &thermal_vertex };
    pub const OSCILLATOR: Model<'static> = Model { unit_couplings: true, ..Self::THERMAL };

    /// The coupling called `g`, `g5`, `e` or `λ`.
    pub fn coupling(&self, name: &str) -> f64 {
        let code: u32 = name.chars().filter(|c| c.is_alphanumeric()).map(u32::from).sum();
        if self.unit_couplings { 1.0 } else { 1.2 + 0.4 * f64::from(code).sin() }
    }

    /// D_R, D_A and D_F. Lines with an arrow have no symmetry under reversal.
    pub fn line(&self, field: &Particle, energy: f64) -> [Complex; 3] {
        let oscillator =
            |energy: f64, mass: f64| Complex::new(energy * energy - mass * mass, DAMPING * energy);
        let retarded = match field.kind() {
            Kind::Scalar => oscillator(energy, 1.0),
            Kind::Photon => oscillator(energy, 0.8),
            Kind::Gluon => oscillator(energy, 1.1),
            Kind::Ghost => oscillator(energy, 1.3) + 0.2 * energy,
            Kind::Fermion => Complex::new(energy - LEVEL, DAMPING),
            _ => unreachable!("a potential has no poles"),
        }
        .inv();
        let advanced = retarded.conj();
        let symmetric = match self.equilibrium {
            true => distribution(field.is_fermion(), energy) * (retarded - advanced),
            false => Complex::new(0.3, -1.1) * retarded * advanced * (2.0 + (3.0 * energy).cos()),
        };
        [retarded, advanced, symmetric]
    }

    /// D_jk, with 0 and 1 for the two branches: equation (7) of the paper.
    pub fn branches(&self, field: &Particle, energy: f64) -> [[Complex; 2]; 2] {
        let [r, a, f] = self.line(field, energy);
        [[(f + a + r) / 2.0, (f + a - r) / 2.0], [(f - a + r) / 2.0, (f - a - r) / 2.0]]
    }
}

/// Symmetric under any exchange of legs, and zero for the all-r word.
fn generic_vertex(legs: &[Leg]) -> Tensor {
    let product = |word: usize, shift: f64| -> Complex {
        let factor = |(n, leg): (usize, &Leg)| {
            let angle = leg.fingerprint() + shift * (1 + (word >> n & 1)) as f64;
            Complex::from_polar(1.0 + 0.3 * (2.3 * angle).sin(), angle.cos())
        };
        legs.iter().enumerate().map(factor).product()
    };
    let component =
        |word| if word == 0 { 0.0.into() } else { product(word, 0.7) + product(word, 1.9) };
    (0..1 << legs.len()).map(component).collect()
}

/// The general solution of the KMS relations: V̂[S] = C(S) z(S), where z(Sᶜ) is the conjugate of
/// z(S).
fn thermal_vertex(legs: &[Leg]) -> Tensor {
    let n: Vec<f64> = legs.iter().map(Leg::distribution).collect();
    let hatted = |set: usize| {
        let inside = |leg: &usize| set >> leg & 1 == 1;
        let shifted = |by: f64| (0..n.len()).filter(inside).map(|leg| n[leg] + by).product::<f64>();
        let signed =
            |leg| (if inside(&leg) { 1.0 } else { -1.0 }) * (0.4 + legs[leg].fingerprint().sin());
        let angle: f64 = (0..n.len()).map(signed).sum();
        let v = (shifted(1.0) - shifted(-1.0)) / 2.0
            * Complex::from_polar(1.5 + (2.0 * angle).cos(), angle);
        if legs.len() == 2 { v } else { v / I }
    };
    let minus_n: Vec<f64> = n.iter().map(|n| -n).collect();
    tensor::hatted(&(0..1 << legs.len()).map(hatted).collect::<Vec<_>>(), &minus_n)
}
