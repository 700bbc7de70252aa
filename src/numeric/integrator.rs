//! What an integrator gives.

/// The choice of poles, with one bit for each line of the cut whose σ is −1.
pub fn choice(signs: &[f64]) -> usize {
    signs.iter().enumerate().map(|(line, &sign)| usize::from(sign < 0.0) << line).sum()
}

/// A self-energy at one frequency.
#[derive(Debug, Clone, Copy, Default)]
pub struct Value {
    pub re: f64,
    /// For each [`choice`]. A method that knows no processes puts it all in the first.
    pub im: [f64; 8],
    pub error: f64,
}
