//! What a sum of terms is integrated or summed over.

use super::{Algebra, Expr, Math, Typesetter};
use crate::model::diagram::Momentum;

#[derive(Debug, Clone, PartialEq)]
pub enum Measure {
    /// `∫dR dS`, each with d⁴/(2π)⁴.
    Loops(Vec<Momentum>),
    /// `∫d⁴x₃ d⁴x₄`, over all of space and time.
    Points(Vec<Expr>),
    /// `∑` over each of these symbols being +1 and −1.
    Signs(Vec<Expr>),
    /// Any other. In computer algebra it reads "`instruction` over: `variables`."
    Other { math: Vec<Math>, instruction: String, variables: Vec<Expr> },
}

impl Measure {
    pub fn math(&self, typesetter: &Typesetter) -> Vec<Math> {
        let set = |symbol: &Expr| Math::Row(typesetter.expr(symbol));
        match self {
            Self::Loops(loops) => Typesetter::measure(loops),
            Self::Points(points) => {
                let differential = |(n, point)| {
                    let before = if n == 0 { Math::Integral } else { Math::Space };
                    Math::Row(vec![
                        before,
                        Math::letters("d").superscript(Math::number(4)),
                        set(point),
                    ])
                };
                points.iter().enumerate().map(differential).collect()
            }
            Self::Signs(signs) => {
                let listed = match &signs[..] {
                    [] => return Vec::new(),
                    [first, _, _, .., last] => vec![set(first), Math::Mark("…"), set(last)],
                    few => few.iter().map(set).collect(),
                };
                let range = Math::Row([listed, vec![Math::Mark("="), Math::Mark("±")]].concat());
                vec![Math::Row(vec![Math::Space, Math::Mark("∑").subscript(range)])]
            }
            Self::Other { math, .. } => math.clone(),
        }
    }

    pub fn variables(&self) -> Vec<Expr> {
        match self {
            Self::Loops(loops) => loops.iter().cloned().map(Expr::Momentum).collect(),
            Self::Points(variables) | Self::Signs(variables) | Self::Other { variables, .. } => {
                variables.clone()
            }
        }
    }

    /// What is left to the user of a computer algebra file; `None` if there is no variable.
    pub fn instruction(&self, algebra: &mut Algebra) -> Option<String> {
        let action = match self {
            Self::Loops(_) => "Integrate it with d^4/(2 pi)^4",
            Self::Points(_) => "Integrate it with d^4, through all of space and time,",
            Self::Signs(_) => "Sum it, with the values +1 and -1,",
            Self::Other { instruction, .. } => instruction,
        };
        let variables: Vec<String> =
            self.variables().iter().map(|own| algebra.argument(own)).collect();
        (!variables.is_empty()).then(|| format!("{action} over: {}.", variables.join(", ")))
    }
}
