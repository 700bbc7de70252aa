//! A typed band that is smooth and rises with the length of the momentum, and its inverse.

use crate::numeric::expression::Function;
use crate::numeric::tools::roots::{Sample, root};

#[derive(Debug, Clone)]
pub struct Rising {
    formula: Function,
    /// The energy against the length.
    table: Vec<Sample>,
}

impl Rising {
    /// `None` if it has a kink, or falls anywhere in its `table`.
    pub fn new(formula: &Function, table: Vec<Sample>) -> Option<Self> {
        let rises = |pair: &[Sample]| pair[1].1 >= pair[0].1 - 4.0 * f64::EPSILON * pair[0].1.abs();
        let is_fit = formula.edges().is_empty() && table.windows(2).all(rises);
        is_fit.then(|| Self { formula: formula.clone(), table })
    }

    /// The momentum at which it has this energy, and its slope there.
    pub fn inverse(&self, energy: f64) -> Option<(f64, f64)> {
        /// After a step of Newton's below this part of k, the next would be below rounding.
        const LAST_STEP: f64 = 1e-8;
        let cell = self.table.partition_point(|&(_, value)| value < energy);
        let below = self.table[cell.checked_sub(1)?];
        let above = *self.table.get(cell)?;
        let mut k = below.0 + (above.0 - below.0) * (energy - below.1) / (above.1 - below.1);
        for _ in 0..4 {
            let (value, slope) = self.formula.value_and_slope(&[k], 0);
            let step = (energy - value) / slope;
            k += step;
            if step.abs() <= LAST_STEP * k {
                return Some((k, slope));
            }
        }
        let excess = |k: f64| self.formula.value(&[k]) - energy;
        let k = root(&excess, (below.0, below.1 - energy), (above.0, above.1 - energy));
        Some((k, self.formula.value_and_slope(&[k], 0).1))
    }
}
