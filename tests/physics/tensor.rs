//! All components of a function, and the changes of basis between them.

use num_complex::Complex64 as Complex;

/// Bit `n` of a position says that leg `n` is on branch 2, or has the label a.
pub type Tensor = Vec<Complex>;

/// Multiplies the index of each leg by that leg's matrix.
pub fn transformed(tensor: &[Complex], matrix: impl Fn(usize) -> [[Complex; 2]; 2]) -> Tensor {
    (0..tensor.len().ilog2() as usize).fold(tensor.to_vec(), |old, leg| {
        let (matrix, bit) = (matrix(leg), 1 << leg);
        let entry = |at: usize| {
            let row = matrix[at >> leg & 1];
            row[0] * old[at & !bit] + row[1] * old[at | bit]
        };
        (0..old.len()).map(entry).collect()
    })
}

fn real(matrix: [[f64; 2]; 2]) -> [[Complex; 2]; 2] {
    matrix.map(|row| row.map(Complex::from))
}

pub fn scaled(tensor: &[Complex], factor: impl Into<Complex>) -> Tensor {
    let factor = factor.into();
    tensor.iter().map(|value| value * factor).collect()
}

const COLUMNS: [[f64; 2]; 2] = [[1.0, 1.0], [1.0, -1.0]];

/// From branches to words: half the contraction with the word's columns.
pub fn keldysh(branches: &[Complex]) -> Tensor {
    scaled(&transformed(branches, |_| real(COLUMNS)), 0.5)
}

/// From words to branches: 2^(1−n) times the sum of the words' columns.
pub fn branches(keldysh: &[Complex]) -> Tensor {
    scaled(&transformed(keldysh, |_| real(COLUMNS)), 2.0 / keldysh.len() as f64)
}

/// From the Keldysh to the R/A basis, for an amputated function whose legs have the distributions
/// `n`.
pub fn hatted(keldysh: &[Complex], n: &[f64]) -> Tensor {
    transformed(keldysh, |leg| real([[1.0, 0.0], [n[leg], 1.0]]))
}

/// The same for a connected function, in which r and a change roles.
pub fn hatted_connected(keldysh: &[Complex], n: &[f64]) -> Tensor {
    transformed(keldysh, |leg| real([[1.0, n[leg]], [0.0, 1.0]]))
}

pub fn spelled(position: usize, legs: usize, letters: [char; 2]) -> String {
    (0..legs).map(|leg| letters[position >> leg & 1]).collect()
}

/// The position of a word such as `rar` or `112`.
pub fn position(word: &str) -> usize {
    word.chars()
        .enumerate()
        .map(|(leg, label)| usize::from(matches!(label, 'a' | '2')) << leg)
        .sum()
}

/// Equal up to rounding, on the scale of the largest component.
#[track_caller]
pub fn assert_same(found: &[Complex], expected: &[Complex], context: impl Fn() -> String) {
    assert_eq!(found.len(), expected.len());
    let tolerance = 1e-8 * expected.iter().map(|value| value.norm()).fold(1e-3, f64::max);
    for (at, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).norm() < tolerance,
            "{found} for {expected} at {at:b}: {}",
            context()
        );
    }
}
