//! What a sum of terms is integrated or summed over.

use super::expr::{Atom, Expr};
use super::symbols::{FreeLine, Point};
use crate::model::diagram::Momentum;
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq)]
pub enum Measure {
    /// ∫d⁴R/(2π)⁴ for each loop momentum.
    Loops(Vec<Momentum>),
    /// ∫d³k/(2π)³ for the spatial part of each.
    SpatialLoops(Vec<Momentum>),
    /// ∫d⁴x for each point, over all of space and time.
    Points(Vec<Point>),
    /// The sum over σ = ±1 for each of the lines with these numbers.
    Signs(Vec<usize>),
    /// (∂/∂E²)^k / k!, or the same with E itself unless `of_square`.
    Derivative { line: Rc<FreeLine>, order: usize, of_square: bool },
}

impl Measure {
    pub fn variables(&self) -> Vec<Expr> {
        match self {
            Self::Loops(loops) | Self::SpatialLoops(loops) => {
                loops.iter().cloned().map(Expr::Momentum).collect()
            }
            Self::Points(points) => points.iter().map(|&point| Atom::Point(point).into()).collect(),
            Self::Signs(lines) => lines.iter().map(|&line| Atom::PoleSign(line).into()).collect(),
            Self::Derivative { line, .. } => vec![Atom::Energy(line.clone()).into()],
        }
    }

    /// Whether there is nothing to integrate or sum over, as for a tree.
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Loops(loops) | Self::SpatialLoops(loops) => loops.is_empty(),
            Self::Points(points) => points.is_empty(),
            Self::Signs(lines) => lines.is_empty(),
            Self::Derivative { .. } => false,
        }
    }
}
