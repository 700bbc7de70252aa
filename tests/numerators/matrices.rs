//! Dirac matrices in the chiral basis, and the generators of SU(N).

use crate::dense::Complex;
use std::ops::{Add, Mul};

pub type FourVector = [f64; 4];

pub const METRIC: FourVector = [1.0, -1.0, -1.0, -1.0];

pub fn dot(first: FourVector, second: FourVector) -> f64 {
    (0..4).map(|mu| METRIC[mu] * first[mu] * second[mu]).sum()
}

#[derive(Clone)]
pub struct Matrix(pub Vec<Vec<Complex>>);

impl Matrix {
    pub fn new(size: usize, entry: impl Fn(usize, usize) -> Complex) -> Self {
        Self((0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect())
    }

    pub fn unit(size: usize) -> Self {
        Self::new(size, |row, column| f64::from(row == column).into())
    }

    pub fn transposed(&self) -> Self {
        Self::new(self.0.len(), |row, column| self.0[column][row])
    }

    pub fn adjoint(&self) -> Self {
        Self::new(self.0.len(), |row, column| self.0[column][row].conj())
    }

    pub fn trace(&self) -> Complex {
        (0..self.0.len()).map(|row| self.0[row][row]).sum()
    }

    pub fn scaled(&self, factor: impl Into<Complex> + Copy) -> Self {
        Self::new(self.0.len(), |row, column| self.0[row][column] * factor.into())
    }

    pub fn between(&self, left: &[Complex], right: &[Complex]) -> Complex {
        let row = |row: &Vec<Complex>| row.iter().zip(right).map(|(a, b)| a * b).sum::<Complex>();
        left.iter().zip(&self.0).map(|(factor, entries)| factor * row(entries)).sum()
    }
}

impl Add for Matrix {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.0.len(), |row, column| self.0[row][column] + other.0[row][column])
    }
}

impl Mul for Matrix {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let size = self.0.len();
        Self::new(size, |row, column| (0..size).map(|k| self.0[row][k] * other.0[k][column]).sum())
    }
}

/// γ^μ, with σ^μ above the diagonal and σ̄^μ below it.
pub fn gamma(mu: usize) -> Matrix {
    let [o, l, i] = [Complex::ZERO, Complex::ONE, Complex::I];
    let pauli = [[[l, o], [o, l]], [[o, l], [l, o]], [[o, -i], [i, o]], [[l, o], [o, -l]]][mu];
    Matrix::new(4, |row, column| match (row / 2, column / 2) {
        (0, 1) => pauli[row][column - 2],
        (1, 0) => pauli[row - 2][column] * METRIC[mu],
        _ => o,
    })
}

pub fn gamma5() -> Matrix {
    (gamma(0) * gamma(1) * gamma(2) * gamma(3)).scaled(Complex::I)
}

/// C = i γ² γ⁰ = −C⁻¹.
pub fn charge_conjugation() -> Matrix {
    (gamma(2) * gamma(0)).scaled(Complex::I)
}

pub fn slashed(vector: FourVector) -> Matrix {
    (0..4).map(|mu| gamma(mu).scaled(METRIC[mu] * vector[mu])).reduce(Add::add).unwrap()
}

/// Half of Pauli's or Gell-Mann's matrices, or their like for more colours.
pub struct Group {
    pub colours: usize,
    pub generators: Vec<Matrix>,
    /// 2 Tr(T^a T^b T^c) = (d^abc + i f^abc)/2.
    triples: Vec<Complex>,
}

impl Group {
    pub fn new(colours: usize) -> Self {
        let generator = |(j, k): (usize, usize)| {
            Matrix::new(colours, |row, column| {
                let diagonal = if row == j { -(j as f64) } else { f64::from(row < j) };
                match ((row, column) == (j, k), (column, row) == (j, k)) {
                    _ if j == k && row == column => {
                        (diagonal / ((2 * j * (j + 1)) as f64).sqrt()).into()
                    }
                    (false, false) => Complex::ZERO,
                    _ if j < k => 0.5.into(),
                    (is_below, _) => Complex::I * if is_below { 0.5 } else { -0.5 },
                }
            })
        };
        let places = (1..colours * colours).map(|code| (code / colours, code % colours));
        let generators: Vec<Matrix> = places.map(generator).collect();
        let mut triples = Vec::new();
        for a in &generators {
            for b in &generators {
                let product = a.clone() * b.clone();
                triples
                    .extend(generators.iter().map(|c| 2.0 * (product.clone() * c.clone()).trace()));
            }
        }
        Self { colours, generators, triples }
    }

    fn triple(&self, a: usize, b: usize, c: usize) -> Complex {
        let size = self.generators.len();
        self.triples[(a * size + b) * size + c]
    }

    pub fn f(&self, a: usize, b: usize, c: usize) -> f64 {
        2.0 * self.triple(a, b, c).im
    }

    pub fn d(&self, a: usize, b: usize, c: usize) -> f64 {
        2.0 * self.triple(a, b, c).re
    }
}
