//! A polynomial as a flat program, which evaluates without allocating.

use super::polynomial::Polynomial;
use super::variable::Variable;
use crate::model::theory::Rational;
use crate::physics::integrate::Number;

/// Horner's scheme: a constant plus Σ variable × (another such sum).
#[derive(Debug, Clone)]
struct Sum {
    constant: Rational,
    rounded: f64,
    /// Each with the place of its variable.
    products: Vec<(usize, Sum)>,
}

#[derive(Debug, Clone)]
pub struct Evaluator {
    variables: Vec<Variable>,
    sum: Sum,
}

impl Evaluator {
    pub fn new(polynomial: &Polynomial) -> Self {
        let variables = polynomial.variables();
        let place = |variable| variables.partition_point(|other| other < variable);
        let mut terms: Vec<(Vec<usize>, Rational)> = (polynomial.terms().into_iter())
            .map(|(monomial, coefficient)| (monomial.iter().map(place).collect(), coefficient))
            .collect();
        terms.sort();
        Self { sum: Sum::new(&terms, 0), variables }
    }

    /// The order in which values are given.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    pub fn at(&self, values: &[f64]) -> f64 {
        self.sum.at(values)
    }

    pub fn at_number<N: Number>(&self, values: &[N]) -> N {
        self.sum.at_number(values)
    }
}

impl Sum {
    /// The `terms` are sorted, and their first `depth` variables have been taken out.
    fn new(terms: &[(Vec<usize>, Rational)], depth: usize) -> Self {
        let mut constant = Rational::ZERO;
        let mut products = Vec::new();
        for group in terms.chunk_by(|first, second| first.0.get(depth) == second.0.get(depth)) {
            let (monomial, coefficient) = &group[0];
            match monomial.get(depth) {
                Some(&variable) => products.push((variable, Self::new(group, depth + 1))),
                None => constant = *coefficient,
            }
        }
        Self { constant, rounded: *constant.numer() as f64 / *constant.denom() as f64, products }
    }

    fn at(&self, values: &[f64]) -> f64 {
        self.products.iter().fold(self.rounded, |sum, (variable, rest)| {
            let rest = if rest.products.is_empty() { rest.rounded } else { rest.at(values) };
            sum + values[*variable] * rest
        })
    }

    fn at_number<N: Number>(&self, values: &[N]) -> N {
        let mut constant = whole::<N>(*self.constant.numer());
        if !self.constant.is_integer() {
            constant = constant.over(&whole(*self.constant.denom()));
        }
        self.products.iter().fold(constant, |sum, (variable, rest)| {
            sum.plus(&values[*variable].times(&rest.at_number(values)))
        })
    }
}

/// A whole number of any size, from its digits in a base that `Number::integer` takes.
fn whole<N: Number>(value: i128) -> N {
    const BASE: i32 = 1 << 30;
    i32::try_from(value).map(N::integer).unwrap_or_else(|_| {
        let last_digit = N::integer((value % i128::from(BASE)) as i32);
        whole::<N>(value / i128::from(BASE)).times(&N::integer(BASE)).plus(&last_digit)
    })
}
