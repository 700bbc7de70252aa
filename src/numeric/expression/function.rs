//! A formula with its parameters put in, which evaluates without allocating.

use super::builtin::Builtin;
use super::formula::{Formula, Operation};
use crate::model::theory::Name;
use std::sync::Arc;

/// What a name stands for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Binding {
    Constant(f64),
    /// The function's argument at this position.
    Argument(usize),
}

/// A real function of real arguments. Clones share their work.
#[derive(Debug, Clone, PartialEq)]
pub struct Function(Arc<Node>);

#[derive(Debug, Clone, PartialEq)]
enum Node {
    Constant(f64),
    Argument(usize),
    Binary(Box<Node>, Operation, Box<Node>),
    WholePower(Box<Node>, i32),
    Call(Builtin, Box<Node>),
    /// eˣ − 1, which keeps the digits of a Bose function at small energies.
    ExpMinusOne(Box<Node>),
}

/// Beyond this, repeated multiplication is no quicker than `powf`.
const LARGEST_WHOLE_POWER: f64 = 64.0;

impl Function {
    /// Whatever does not depend on an argument is worked out here, once.
    pub fn new<E>(
        formula: &Formula,
        bind: &mut dyn FnMut(&Name) -> Result<Binding, E>,
    ) -> Result<Self, E> {
        Node::new(formula, bind).map(|node| Self(Arc::new(node)))
    }

    pub fn constant(value: f64) -> Self {
        Self(Arc::new(Node::Constant(value)))
    }

    /// Its value, if it has no argument.
    pub fn as_constant(&self) -> Option<f64> {
        match *self.0 {
            Node::Constant(value) => Some(value),
            _ => None,
        }
    }

    #[inline]
    pub fn value(&self, arguments: &[f64]) -> f64 {
        self.0.value(arguments)
    }

    /// With its derivative by the argument at the position `by`.
    pub fn value_and_slope(&self, arguments: &[f64], by: usize) -> (f64, f64) {
        self.0.value_and_slope(arguments, by)
    }

    pub fn uses(&self, argument: usize) -> bool {
        self.0.parts().into_iter().any(|node| *node == Node::Argument(argument))
    }

    /// The functions at whose zeros it jumps or has a kink: what stands in `step` and `abs`.
    pub fn edges(&self) -> Vec<Self> {
        let edge = |node: &Node| match node {
            Node::Call(Builtin::Step | Builtin::Abs, inner) => Some(Self(Arc::new(*inner.clone()))),
            _ => None,
        };
        self.0.parts().into_iter().filter_map(edge).collect()
    }
}

impl Node {
    fn new<E>(
        formula: &Formula,
        bind: &mut dyn FnMut(&Name) -> Result<Binding, E>,
    ) -> Result<Self, E> {
        Ok(match formula {
            Formula::Number(value) => Self::Constant(*value),
            Formula::Pi => Self::Constant(std::f64::consts::PI),
            Formula::Name(name) => match bind(name)? {
                Binding::Constant(value) => Self::Constant(value),
                Binding::Argument(position) => Self::Argument(position),
            },
            Formula::Negated(inner) => {
                Self::binary(Self::Constant(-1.0), Operation::Multiply, Self::new(inner, bind)?)
            }
            Formula::Binary(left, operation, right) => {
                Self::binary(Self::new(left, bind)?, *operation, Self::new(right, bind)?)
            }
            Formula::Call(function, argument) => match Self::new(argument, bind)? {
                Self::Constant(value) => Self::Constant(function.at(value)),
                argument => Self::Call(*function, Box::new(argument)),
            },
        })
    }

    fn binary(left: Self, operation: Operation, right: Self) -> Self {
        match (left, operation, right) {
            (Self::Constant(left), _, Self::Constant(right)) => {
                Self::Constant(operation.of(left, right))
            }
            (base, Operation::Raise, Self::Constant(power))
                if power.fract() == 0.0 && power.abs() <= LARGEST_WHOLE_POWER =>
            {
                Self::WholePower(Box::new(base), power as i32)
            }
            (Self::Call(Builtin::Exp, exponent), Operation::Subtract, Self::Constant(1.0)) => {
                Self::ExpMinusOne(exponent)
            }
            (left, _, right) => Self::Binary(Box::new(left), operation, Box::new(right)),
        }
    }

    /// Itself and all that is in it.
    fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Constant(_) | Self::Argument(_) => Vec::new(),
            Self::Binary(left, _, right) => [left.parts(), right.parts()].concat(),
            Self::WholePower(inner, _) | Self::Call(_, inner) | Self::ExpMinusOne(inner) => {
                inner.parts()
            }
        };
        [vec![self], inner].concat()
    }

    /// Most operands are leaves, and this spares them a call.
    #[inline(always)]
    fn operand(&self, arguments: &[f64]) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Argument(position) => arguments[*position],
            _ => self.value(arguments),
        }
    }

    fn value(&self, arguments: &[f64]) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Argument(position) => arguments[*position],
            Self::Binary(left, operation, right) => {
                operation.of(left.operand(arguments), right.operand(arguments))
            }
            Self::WholePower(base, 2) => base.operand(arguments).powi(2),
            Self::WholePower(base, power) => base.operand(arguments).powi(*power),
            Self::Call(function, argument) => function.at(argument.operand(arguments)),
            Self::ExpMinusOne(exponent) => exponent.operand(arguments).exp_m1(),
        }
    }

    fn value_and_slope(&self, arguments: &[f64], by: usize) -> (f64, f64) {
        let inner = |node: &Self| node.value_and_slope(arguments, by);
        // The chain rule. What does not move adds nothing, even where the outer slope is infinite.
        let chained = |outer: f64, slope: f64| if slope == 0.0 { 0.0 } else { outer * slope };
        match self {
            Self::Constant(value) => (*value, 0.0),
            Self::Argument(position) => (arguments[*position], f64::from(*position == by)),
            Self::WholePower(base, power) => {
                let (x, slope) = inner(base);
                (x.powi(*power), chained(x.powi(power - 1), f64::from(*power) * slope))
            }
            Self::Call(function, argument) => {
                let (x, slope) = inner(argument);
                let value = function.at(x);
                (value, chained(function.slope(x, value), slope))
            }
            Self::ExpMinusOne(exponent) => {
                let (x, slope) = inner(exponent);
                (x.exp_m1(), chained(x.exp(), slope))
            }
            Self::Binary(left, operation, right) => {
                let (a, a_slope) = inner(left);
                let (b, b_slope) = inner(right);
                let value = operation.of(a, b);
                let slope = match operation {
                    Operation::Add | Operation::Subtract => operation.of(a_slope, b_slope),
                    Operation::Multiply => chained(b, a_slope) + chained(a, b_slope),
                    // Far in the tail of an occupation, where its exponential has overflowed.
                    Operation::Divide if b.is_infinite() => 0.0,
                    Operation::Divide => (a_slope - chained(value, b_slope)) / b,
                    Operation::Raise => {
                        chained(b * a.powf(b - 1.0), a_slope) + chained(value * a.ln(), b_slope)
                    }
                };
                (value, slope)
            }
        }
    }
}
