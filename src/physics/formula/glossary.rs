//! The short formulas that stand beneath a result.

use super::expr::Expr;
use super::function::Function;
use super::symbols::FreeLine;
use crate::model::diagram::Momentum;
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq)]
pub enum Entry {
    /// Γ^(A) ≡ Γ(P, R, −P−R).
    Arguments(Rc<Function>),
    /// dR ≡ d⁴R/(2π)⁴.
    LoopMeasure(Momentum),
    /// The two sides of the KMS relation of the whole diagram.
    Kms(Expr, Expr),
    /// E₁ = √(k² + m²).
    Energy(Rc<FreeLine>),
    /// n₁ = n_φ(k), in a state that need not be thermal.
    Occupation(Rc<FreeLine>),
    /// ℓ₁ = (energy, k).
    OnShell { line: Rc<FreeLine>, energy: Expr },
}
