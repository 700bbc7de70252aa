//! Colour and O(N) factors that the textbooks give.

use crate::diagrams::{generated, theory};
use keldraw::internal::model::theory::Theory;
use keldraw::internal::physics::numerator::{Casimir, Numerator, Part, Polynomial, Variable};
use std::collections::BTreeSet;

fn written(polynomial: &Polynomial) -> String {
    let factor = |variable: &Variable| match variable {
        Variable::Symbol(name) => format!(" {name}").replace('_', ""),
        Variable::Inverse(name) => format!(" /{name}").replace('_', ""),
        _ => panic!("{variable:?} in a group factor"),
    };
    let terms = polynomial.terms().into_iter().map(|(monomial, coefficient)| {
        let mut factors: Vec<String> = monomial.iter().map(factor).collect();
        factors.sort();
        format!("{coefficient}{}", factors.concat())
    });
    terms.collect::<Vec<_>>().join(" + ")
}

fn casimirs(theory: &Theory, legs: &str, loops: usize) -> BTreeSet<String> {
    let numerators = generated(theory, legs, loops).into_iter().map(|d| Numerator::new(&d, None));
    let summands = numerators.flat_map(|numerator| numerator.unwrap().summands);
    summands.map(|summand| summand.casimirs.as_ref().map_or("none".into(), written)).collect()
}

fn set<const N: usize>(texts: [&str; N]) -> BTreeSet<String> {
    texts.map(String::from).into()
}

#[test]
fn colour_is_written_in_casimirs() {
    let qcd = theory("qcd");
    assert_eq!(casimirs(&qcd, "g g", 1), set(["1 CA", "1 TF"]));
    assert_eq!(casimirs(&qcd, "q q*", 1), set(["1 CF"]));
    assert_eq!(casimirs(&qcd, "q q* g", 1), set(["1/2 CA", "-1/2 CA + 1 CF"]));
    let quark = ["1 CF CF", "-1/2 CA CF + 1 CF CF", "1/2 CA CF", "1 CA CF", "1 CF TF"];
    assert_eq!(casimirs(&qcd, "q q*", 2), set(quark));
    let gluon = ["1 CA CA", "1/2 CA CA", "1 CA TF", "1/2 CA TF", "1 CF TF", "-1/2 CA TF + 1 CF TF"];
    assert_eq!(casimirs(&qcd, "g g", 2), set(gluon));
}

#[test]
fn a_photon_sees_each_colour_of_a_quark() {
    let theory = theory(serde_json::json!({
        "particles": [
            {"name": "q", "kind": "fermion"}, {"name": "g", "kind": "gluon"},
            {"name": "A", "kind": "photon"}
        ],
        "interactions": [{"fields": ["q", "q*", "g"]}, {"fields": ["q", "q*", "A"]}]
    }));
    assert_eq!(casimirs(&theory, "A A", 1), set(["1 Nc"]));
    assert_eq!(casimirs(&theory, "A A", 2), set(["1 CF Nc", "1 Nc"]));
}

#[test]
fn casimirs_equal_the_factor_in_colours() {
    let in_colours = |variable: &Variable| {
        let is_it = |casimir: &Casimir| *variable == Variable::Symbol(casimir.name());
        Casimir::ALL.into_iter().find(is_it).map(Casimir::value)
    };
    let at = |polynomial: &Polynomial, colours: i64| {
        polynomial.substituted(|variable| match variable {
            Variable::Symbol(_) => Some(Polynomial::constant(colours)),
            _ => Some(Polynomial::constant(num_rational::Ratio::new(1, i128::from(colours)))),
        })
    };
    let mut without = 0;
    for diagram in generated(&theory("qcd"), "q q*", 3) {
        for summand in Numerator::new(&diagram, Some(Part::Mass)).unwrap().summands {
            let factor = summand.colour.as_scalar().unwrap();
            match summand.casimirs.map(|casimirs| casimirs.substituted(in_colours)) {
                Some(found) => (2..8).for_each(|n| assert_eq!(at(&found, n), at(&factor, n))),
                None => without += 1,
            }
        }
    }
    // Three gluons between the line and a quark loop, which may run either way, give d^abc d^abc.
    assert_eq!(without, 2);
}

/// Kleinert and Schulte-Frohlinde, Critical Properties of φ⁴-Theories, chapter 6.
#[test]
fn the_o_n_factors_are_the_known_ones() {
    let factors = |loops: usize| -> BTreeSet<String> {
        let diagrams = generated(&theory("o-n"), "phi phi", loops);
        let factor = |diagram| Numerator::new(diagram, None).unwrap().scalar().unwrap();
        diagrams.iter().map(|diagram| written(&factor(diagram))).collect()
    };
    assert_eq!(factors(1), set(["1/3 N + 2/3"]));
    assert_eq!(factors(2), set(["1/3 N + 2/3", "4/9 N + 1/9 N N + 4/9"]));
    // (N + 2)(N + 8)/27.
    assert!(factors(3).contains("10/27 N + 1/27 N N + 16/27"));
}
