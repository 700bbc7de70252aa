//! The factors of a numerator as the Feynman rules give them, for a reader who follows by hand.

use super::colour::ColourVertex;
use super::dirac::{Chain, Matrix};
use super::factors::Factors;
use super::fermion_lines::{dirac_paths, sign_of_flows};
use super::open_lines::Spinors;
use super::refusal::Refusal;
use super::slot::Pairs;
use super::tensor::Tensor;
use crate::model::diagram::Diagram;

/// Their product, with repeated indices summed, is the numerator with its legs' indices open. An
/// O(N) index is not among them.
pub struct Derivation {
    /// Those whose colour or tensor is not 1.
    pub vertices: Vec<VertexFactor>,
    pub lines: Vec<FermionLine>,
    /// The power of i: one for each iγ₅ or imaginary polynomial, and two for an exchange of
    /// fermions that the matrices hold.
    pub phase: usize,
}

/// `polynomial` × Σ colour × tensor.
pub struct VertexFactor {
    pub vertex: usize,
    pub terms: Vec<(Vec<ColourVertex>, Tensor)>,
    pub polynomial: Tensor,
}

pub struct FermionLine {
    pub vertices: Vec<usize>,
    pub is_closed: bool,
    /// From left to right.
    pub matrices: Vec<Tensor>,
}

impl Derivation {
    pub fn new(diagram: &Diagram, has_external_lines: bool) -> Result<Self, Refusal> {
        let mut factors = Factors::new(diagram)?;
        factors.check_fermion_lines()?;
        let mut vertices = Vec::new();
        for vertex in 0..factors.rules.len() {
            let polynomial = factors.polynomial(vertex)?;
            let channels = factors.channels(vertex)?;
            let is_plain =
                channels.iter().all(|term| term.colour.is_empty() && term.lorentz.is_one());
            if is_plain && polynomial.is_one() {
                continue;
            }
            let mut terms = Vec::new();
            for channel in channels {
                terms.push((channel.colour, tensor(channel.lorentz, &factors)?));
            }
            vertices.push(VertexFactor {
                vertex,
                terms,
                polynomial: tensor(polynomial, &factors)?,
            });
        }
        let mut lines = Vec::new();
        for path in dirac_paths(diagram) {
            let matrices = factors.matrices(path, has_external_lines)?;
            lines.push(FermionLine {
                vertices: path.passes.iter().map(|pass| pass.vertex).collect(),
                is_closed: path.is_closed,
                matrices: matrices
                    .into_iter()
                    .map(|m| matrix(m, &factors))
                    .collect::<Result<_, _>>()?,
            });
        }
        let phase = factors.powers_of_i + if sign_of_flows(diagram) < 0 { 2 } else { 0 };
        Ok(Self { vertices, lines, phase: phase % 4 })
    }
}

fn tensor(pairs: Pairs, factors: &Factors) -> Result<Tensor, Refusal> {
    Tensor::new(&Spinors::from([(Vec::new(), pairs)]), &factors.symbols)
}

fn matrix(matrix: Matrix, factors: &Factors) -> Result<Tensor, Refusal> {
    let mut spinors = Spinors::new();
    for Chain { gammas, mut symbols, coefficient } in matrix {
        spinors.entry(vec![gammas]).or_default().add_term(&mut symbols, coefficient);
    }
    Tensor::new(&spinors, &factors.symbols)
}
