//! The arithmetic that evaluating a closed form needs.

/// Floating point, or anything more exact.
pub trait Number: Clone {
    fn integer(value: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
}
