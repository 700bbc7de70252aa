//! The formulas of section IV of hep-ph/9908438, from the general rule.

use crate::support::{paper, without};
use keldraw::internal::model::diagram::Momentum;
use keldraw::internal::model::document::{Arrow, Basis};
use keldraw::internal::model::theory::{Name, Particle};
use keldraw::internal::physics::formula::{Expr, Function, FunctionLeg, Labels};
use keldraw::internal::physics::keldysh::{LineType, Word, component_name, parse_component};
use keldraw::internal::physics::ward::vertex_identity;
use keldraw::internal::print::ward;
use num_complex::Complex64 as Complex;
use std::rc::Rc;

/// `>P` is an incoming fermion, `<P` an outgoing one and `~K` a photon. All momenta flow in.
fn legs(text: &str) -> Vec<FunctionLeg> {
    let leg = |word: &str| {
        let (field, arrow) = match &word[..1] {
            ">" => (Particle::fermion(), Some(Arrow::In)),
            "<" => (Particle::fermion(), Some(Arrow::Out)),
            _ => (Particle::photon(), None),
        };
        FunctionLeg { field, arrow, momentum: Momentum::parse(&word[1..]).expect("a momentum") }
    };
    text.split(' ').map(leg).collect()
}

const M_I: &str = ">P+R <-P-K ~K ~-R";
const M_II: &str = ">P <-P-K-R ~K ~R";
const GAMMA_C: &str = ">P+R ~K <-P-K-R";
const SMALLER: [(&str, &str); 4] = [
    ("A", ">P ~R <-P-R"),
    ("A-", "<-P ~-R >P+R"),
    ("B", ">P+K+R ~-R <-K-P"),
    ("B-", "<-P-K-R ~R >K+P"),
];

/// K·V as a common factor and terms, with the smaller vertices under the paper's names.
fn contracted(vertex: &str, component: &str) -> (Expr, Vec<Expr>) {
    let photon = vertex.split(' ').position(|leg| leg == "~K").expect("a photon");
    let vertex = legs(vertex);
    let word =
        parse_component(component, vertex.len(), Basis::Keldysh, false).expect("a component");
    let named = |smaller: Vec<FunctionLeg>, word: Word| {
        let known = SMALLER.into_iter().map(|(name, text)| Function::named(name, legs(text)));
        let mut known =
            known.filter(|function| function.legs.iter().all(|leg| smaller.contains(leg)));
        let function = known.next().expect("one of the paper's vertices");
        let label =
            |wanted| smaller.iter().zip(word.marks()).any(|(leg, marked)| leg == wanted && marked);
        let word = function.legs.iter().map(label).collect();
        Expr::vertex(&Rc::new(function), word)
    };
    vertex_identity(&vertex, photon, word, &Name::new("e", "").into(), named)
}

#[test]
fn the_four_point_identities_are_the_papers() {
    let listed = [
        (M_I, "R3", "+Ri(A-) -Ri(B)"),
        (M_I, "A", "+Fo(A-) -Fo(B)"),
        (M_I, "B", "+F(A-)"),
        (M_II, "R3", "+Ro(A) -Ro(B-)"),
        (M_II, "A", "+Fi(A) -Fi(B-)"),
        (M_II, "B", "+F(A)"),
        (M_II, "C", "-F(B-)"),
    ];
    let spelled = |term: &Expr| match term.split_sign() {
        (negative, Expr::Vertex { function, labels: Labels::Keldysh(word) }) => {
            let name = component_name(word).expect("a named component");
            format!("{}{name}({})", if negative { '-' } else { '+' }, function.name)
        }
        other => panic!("{other:?} is not a vertex"),
    };
    for (vertex, component, expected) in listed {
        let (common, terms) = contracted(vertex, component);
        assert_eq!(common, Expr::Coupling(Name::new("e", "")));
        assert_eq!(
            terms.iter().map(spelled).collect::<Vec<_>>().join(" "),
            expected,
            "{vertex} {component}"
        );
    }
}

/// Arbitrary values of r̃, ã and N at P+R and at P+K+R.
fn sample(momentum: &str) -> (Complex, Complex, f64) {
    match momentum {
        "P+R" => (Complex::new(0.7, -0.4), Complex::new(0.2, 1.1), 0.35),
        "P+K+R" => (Complex::new(-1.3, -0.6), Complex::new(0.9, 0.5), 0.8),
        other => panic!("no line carries {other}"),
    }
}

/// With e = 1, and in equilibrium as the paper has it.
fn value(expr: &Expr) -> Complex {
    match expr {
        Expr::Number(number) => (*number.numer() as f64 / *number.denom() as f64).into(),
        Expr::ImaginaryUnit => Complex::i(),
        Expr::Coupling(_) => 1.0.into(),
        Expr::Line { propagator, labels, momentum } if propagator.field.is_fermion() => {
            let (r, a, n) = sample(&momentum.to_string());
            match labels.line_type().expect("a Keldysh line") {
                LineType::R => r,
                LineType::A => a,
                LineType::F => n * (r - a),
            }
        }
        Expr::Power(base, power) => value(base).powi(*power),
        Expr::Product(factors) => factors.iter().map(value).product(),
        other => panic!("{other:?} has no value"),
    }
}

#[test]
fn the_three_point_identities_are_the_papers() {
    let ((r, a, n), (r_k, a_k, n_k), i) = (sample("P+R"), sample("P+K+R"), Complex::i());
    // The paper misprints the last as R.
    let listed = [
        ("R", -i * (r_k.inv() - a.inv())),
        ("Fi", i * n_k * (a_k.inv() - r_k.inv())),
        ("Fo", i * n * (r.inv() - a.inv())),
    ];
    for (component, expected) in listed {
        let (common, terms) = contracted(GAMMA_C, component);
        let found = value(&common) * terms.iter().map(value).sum::<Complex>();
        assert!((found - expected).norm() < 1e-12, "{component}: {found}, not {expected}");
    }
}

#[test]
fn the_identity_for_the_retarded_vertex_is_the_papers() {
    let report =
        ward::check(&paper(), Some("R")).expect("a check is made").to_string().replace(' ', "");
    assert!(report.contains("K·Γ_R(P,K,-P-K)=-ie[Σ_A(P)-Σ_R(P+K)]"), "{report}");
}

#[test]
fn without_diagram_c_what_remains_is_the_papers_beta() {
    // The paper misprints the last r_r as r_k.
    let beta = [
        "- Γ_Ri^(B) r_r ã_{p+r} Γ_Fi^(A)",
        "- Γ_Ri^(B) r_r f̃_{p+r} Γ_R^(A)",
        "- Γ_Ri^(B) f_r ã_{p+r} Γ_Ro^(A)",
        "- Γ_Fo^(B) a_r ã_{p+r} Γ_Ro^(A)",
        "+ Γ_Ro^(A) a_r r̃_{p+k+r} Γ_Fo^(B)",
        "+ Γ_Ro^(A) a_r f̃_{p+k+r} Γ_R^(B)",
        "+ Γ_Ro^(A) f_r r̃_{p+k+r} Γ_Ri^(B)",
        "+ Γ_Fi^(A) r_r r̃_{p+k+r} Γ_Ri^(B)",
    ];
    let unordered = |terms: Vec<String>| {
        let factors = |term: &String| {
            let mut factors: Vec<String> =
                term.replace("a\u{303}", "ã").split_whitespace().map(Into::into).collect();
            factors.sort();
            factors
        };
        let mut terms: Vec<Vec<String>> = terms.iter().map(factors).collect();
        terms.sort();
        terms
    };
    let report =
        ward::check(&without(&paper(), 2), Some("R")).expect("a check is made").to_string();
    let terms =
        report.lines().filter(|line| line.trim().starts_with(['+', '-'])).map(Into::into).collect();
    assert_eq!(unordered(terms), unordered(beta.map(|term| format!("1/2 {term}")).into()));
    assert_eq!(report.matches("e ∫dR times").count(), 2, "{report}");
    assert!(report.contains("from diagram a, photon merged into the incoming leg"));
    assert!(report.contains("from diagram b, photon merged into the outgoing leg"));
}
