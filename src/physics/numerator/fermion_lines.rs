//! The matrices along each fermion line.
//!
//! A line is read in one direction, its *flow*, even where it has no arrow or its arrows clash
//! (Denner, Eck, Hahn and Küblbeck, Nucl. Phys. B 387, 467). Each propagator is then γ·K + m with K
//! along the flow, and a vertex that is read backwards is C Γᵀ C⁻¹, which negates only a bare γ^μ.

use super::dirac::{Chain, Matrix};
use super::exact::Exact;
use super::factors::{Factors, index};
use super::refusal::Refusal;
use super::slot::Argument;
use super::variable::Variable;
use crate::model::diagram::{Diagram, End, Pass, Path};
use crate::model::theory::{Structure, Tensor};

/// The paths of Dirac and Majorana fermions, open ones first.
pub fn dirac_paths(diagram: &Diagram) -> impl Iterator<Item = &Path> {
    diagram
        .paths
        .lines
        .iter()
        .filter(|path| path.passes[0].enters.field(&diagram.drawing).is_dirac())
}

/// The same path from its other end.
pub fn reversed(path: &Path) -> Path {
    let turned = |pass: &Pass| Pass { enters: pass.leaves, leaves: pass.enters, ..*pass };
    Path { passes: path.passes.iter().rev().map(turned).collect(), is_closed: path.is_closed }
}

/// The diagram's sign counts the exchanges of fermions that are made in pairs, as if they had no
/// spin. Along a flow, the matrices hold those signs already. This is −1 if that needs undoing.
pub fn sign_of_flows(diagram: &Diagram) -> i64 {
    let mut paths = diagram.paths.clone();
    paths.lines = dirac_paths(diagram).cloned().collect();
    if paths.exchanges(&diagram.drawing).is_multiple_of(2) { 1 } else { -1 }
}

impl Factors<'_> {
    pub fn check_fermion_lines(&self) -> Result<(), Refusal> {
        let Diagram { drawing, paths, .. } = self.diagram;
        if let Some(&vertex) = paths.ambiguous.first() {
            return Err(Refusal::UnpairedFermions(self.place(vertex)));
        }
        let is_dirac = |end: End| end.field(drawing).is_dirac();
        let mut passes = paths.lines.iter().flat_map(|path| &path.passes);
        match passes.find(|pass| is_dirac(pass.enters) != is_dirac(pass.leaves)) {
            Some(pass) => Err(Refusal::BrokenFermionLine(self.place(pass.vertex))),
            None => Ok(()),
        }
    }

    /// The vertices and propagators of `path`, from left to right.
    pub fn matrices(
        &mut self,
        path: &Path,
        has_external_lines: bool,
    ) -> Result<Vec<Matrix>, Refusal> {
        let mut matrices = Vec::new();
        for pass in &path.passes {
            if has_external_lines && pass.enters.line().is_none() {
                matrices.push(self.propagator(pass.enters, 1)?);
            }
            matrices.push(self.vertex_matrix(pass));
            if has_external_lines || pass.leaves.line().is_some() {
                matrices.push(self.propagator(pass.leaves, -1)?);
            }
        }
        Ok(matrices)
    }

    /// γ·K + m, where K is `sign` times what comes in through `end`.
    fn propagator(&mut self, end: End, sign: i64) -> Result<Matrix, Refusal> {
        let slashed =
            |(factor, vector)| Chain::new(sign * factor, &[Argument::Vector(vector).into()]);
        let mut matrix: Matrix = self.incoming(end).into_iter().map(slashed).collect();
        if let Some(mass) = end.field(&self.diagram.drawing).mass() {
            let mass = self.symbol(Variable::Symbol(mass.clone()))?;
            matrix.push(Chain::new(1, &[]).times_symbol(mass));
        }
        Ok(matrix)
    }

    fn vertex_matrix(&mut self, pass: &Pass) -> Matrix {
        let rule = &self.rules[pass.vertex];
        let ends = &self.diagram.graph.ends[pass.vertex];
        let Tensor::Dirac { enters, leaves, gauge, structure } = rule.tensor else {
            return vec![Chain::new(1, &[])];
        };
        // Γ = a + b γ₅, or γ^μ (a + b γ₅).
        let half = Exact::fraction(1, 2);
        let (a, b) = match structure {
            Structure::Scalar | Structure::Vector => (Exact::ONE, Exact::ZERO),
            Structure::Pseudoscalar | Structure::Axial => (Exact::ZERO, Exact::ONE),
            Structure::Left => (half, -half),
            Structure::Right => (half, half),
        };
        let chains = match gauge.map(|gauge| [index(ends[gauge])]) {
            None => [Chain::new(a, &[]), Chain::new(b, &[]).after_gamma5()],
            Some(gamma) => {
                // Between two equal fields both readings count, so the vector current vanishes.
                let direction = match rule.fields[enters] == rule.fields[leaves] {
                    true => 0,
                    false if ends[enters] == pass.enters => 1,
                    false => -1,
                };
                [
                    Chain::new(a * Exact::whole(direction), &gamma),
                    Chain::new(-b, &gamma).after_gamma5(),
                ]
            }
        };
        self.powers_of_i += usize::from(structure == Structure::Pseudoscalar);
        chains.into_iter().filter(|chain| !chain.coefficient.is_zero()).collect()
    }
}
