//! Made-up values for symbols and functions, and the library's result with those values.
//!
//! Functions are named here as `docs/exports.md` says, without the library's printers. A function
//! with the weight w is [w + Σ k x_k + i (w x_1 − 1)] / 1000, so that every label and argument
//! matters.

use crate::samples::Sample;
use keldraw::internal::model::diagram::Momentum;
use keldraw::internal::model::document::Arrow;
use keldraw::internal::model::theory::{Kind, Rational};
use keldraw::internal::physics::formula::{Expr, Function, Labels, Propagator};
use num_complex::Complex64;

pub fn weight(name: &str) -> i64 {
    name.bytes().fold(1, |hash, byte| (hash * 31 + i64::from(byte)) % 97) + 1
}

/// `kind` is "momentum" or "coupling".
fn symbol(kind: &str, name: &str) -> i64 {
    weight(&format!("{kind} {name}"))
}

/// The value of `identifier`: that of the name which `file` says it stands for, or else its own.
pub fn symbol_in(file: &str, kind: &str, identifier: &str) -> i64 {
    let said = file
        .split_once(&format!(" {identifier} is the {kind} "))
        .and_then(|(_, rest)| rest.split_once('.'));
    symbol(kind, said.map_or(identifier, |(name, _)| name))
}

/// Checks what a program found against the library's own terms.
pub fn assert_value(sample: &Sample, found: Complex64) {
    let amplitude = &sample.amplitude;
    let prefactor = value(&amplitude.prefactor());
    let terms = amplitude.contraction().terms(amplitude.prunes());
    let values: Vec<_> =
        terms.map(|term| prefactor * value(&amplitude.monomial(term).expr())).collect();
    let (expected, scale): (Complex64, f64) =
        (values.iter().sum(), values.iter().map(|value| value.norm()).sum());
    assert!(
        (found - expected).norm() <= 1e-12 * scale,
        "{}: {found} is not {expected}",
        sample.name
    );
    assert!(
        sample.name == "zero" || expected.norm() > 1e-9 * scale,
        "{} cancels, and so shows nothing",
        sample.name
    );
}

fn value(expr: &Expr) -> Complex64 {
    let real = |number: &Rational| *number.numer() as f64 / *number.denom() as f64;
    match expr {
        Expr::Atom(_)
        | Expr::Momentum(_)
        | Expr::Quotient(..)
        | Expr::Chain { .. }
        | Expr::Cut { .. } => {
            unreachable!("the plain form has none")
        }
        Expr::Potential { momentum, .. } => call("Pot", &[momentum]),
        Expr::Number(number) => real(number).into(),
        Expr::ImaginaryUnit => Complex64::I,
        Expr::Coupling(name) => (symbol("coupling", &name.to_string()) as f64).into(),
        Expr::Line { propagator, labels, momentum } => {
            call(&line_name(propagator.clone(), *labels), &[momentum])
        }
        Expr::Thermal { fermi, momentum, .. } => {
            call(if *fermi { "NF" } else { "NB" }, &[momentum])
        }
        Expr::Vertex { function, labels } => call(
            &vertex_name(function, *labels),
            &function.legs.iter().map(|leg| &leg.momentum).collect::<Vec<_>>(),
        ),
        Expr::Conjugate(inner) => value(inner).conj(),
        Expr::Power(base, power) => value(base).powi(*power),
        Expr::Sum(terms) => terms.iter().map(value).sum(),
        Expr::Product(factors) => factors.iter().map(value).product(),
    }
}

fn call(name: &str, arguments: &[&Momentum]) -> Complex64 {
    let number = |momentum: &Momentum| -> i64 {
        momentum
            .names()
            .map(|name| momentum.factor(name) * symbol("momentum", &name.to_string()))
            .sum()
    };
    let spread: i64 = arguments.iter().zip(1..).map(|(momentum, k)| k * number(momentum)).sum();
    Complex64::new((weight(name) + spread) as f64, (weight(name) * number(arguments[0]) - 1) as f64)
        / 1000.0
}

fn line_name(Propagator { field, instantaneous }: Propagator, labels: Labels) -> String {
    let stem = match field.kind() {
        Kind::Scalar => "D",
        Kind::Fermion => "S",
        Kind::Photon => "Dph",
        Kind::Gluon => "Dgl",
        Kind::Ghost => "Dgh",
        _ => "Pot",
    };
    let spelled = labels.spelled();
    let ending = match spelled.as_str() {
        "ra" => "R",
        "ar" => "A",
        "rr" => "F",
        digits => digits,
    };
    format!("{stem}{}{ending}", if instantaneous { "Inst" } else { "" })
}

/// Without the number of the vertex's name, which the readers here leave out too.
fn vertex_name(function: &Function, labels: Labels) -> String {
    let hat = if matches!(labels, Labels::Hatted(_)) { "hat" } else { "" };
    let fields =
        function.legs.iter().map(|leg| match (leg.field.kind(), leg.arrow == Some(Arrow::Out)) {
            (Kind::Photon, _) => 'p',
            (Kind::Gluon, _) => 'g',
            (Kind::Fermion, is_out) => {
                if is_out {
                    'F'
                } else {
                    'f'
                }
            }
            (Kind::Ghost, is_out) => {
                if is_out {
                    'C'
                } else {
                    'c'
                }
            }
            _ => 's',
        });
    let fields =
        Some(fields.collect::<String>()).filter(|fields| fields.contains(|field| field != 's'));
    format!(
        "V{hat}{}{}",
        labels.spelled(),
        fields.map_or(String::new(), |fields| format!("X{fields}"))
    )
}
