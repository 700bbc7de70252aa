//! Connected functions and Dyson's equation.

use crate::cases::{amplitude, drawn, equation, view};
use crate::energy::Point;
use crate::model::Model;
use crate::reader::read;
use crate::shown::result;
use crate::tensor::assert_same;
use keldraw::internal::model::document::{Basis, Drawing, View};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::text;

fn connected(component: &str) -> View {
    View { connected: true, ..view(component) }
}

/// `expected` is LaTeX, in the symbols of the result.
#[track_caller]
fn assert_result(drawing: &Drawing, view: &View, expected: &str) {
    let value = |formula: crate::formula::Formula| [formula.at(&Model::GENERIC, &Point::generic())];
    let written = read(&amplitude(drawing, view), expected);
    assert_same(&value(result(drawing, view)), &value(written), || expected.into());
}

#[test]
fn the_papers_seven_relations_between_connected_and_amputated_functions_hold() {
    let vertex = drawn(&["abc"], &["a P", "b K", "c -P-K"], &[]);
    for (name, terms) in [
        ("R", "ara R"),
        ("Ri", "raa Ri"),
        ("Ro", "aar Ro"),
        ("F", "raf Ri, far Ro, rar F"),
        ("Fi", "arf R, afr Ro, arr Fi"),
        ("Fo", "rfa Ri, fra R, rra Fo"),
        ("E", "frf R, rff Ri, ffr Ro, rfr F, frr Fi, rrf Fo, rrr E"),
    ] {
        let term = |term: &str| {
            let lines = term
                .chars()
                .zip(["p", "k", "-p-k"])
                .map(|(line, momentum)| format!("{line}_{{{momentum}}}"));
            format!("+{}\\Gamma_{{{}}}", lines.collect::<String>(), &term[4..])
        };
        assert_result(
            &vertex,
            &connected(name),
            &format!("iii({})", terms.split(", ").map(term).collect::<String>()),
        );
        assert_eq!(
            text(&[AmplitudePrinter::new(&amplitude(&vertex, &connected(name))).symbol()]),
            format!("Γ_{name}^C")
        );
    }
}

fn insertion() -> Drawing {
    drawn(&["ab"], &["a P", "b -P"], &[])
}

#[test]
fn one_insertion_is_the_first_order_of_dysons_equation() {
    for name in ["R", "A", "F"] {
        assert_result(&insertion(), &view(name), &format!(r"\Pi_{{{name}}}"));
    }
    assert_result(&insertion(), &connected("R"), r"r_{p} \Pi_{R} r_{p}");
    assert_result(&insertion(), &connected("A"), r"a_{p} \Pi_{A} a_{p}");
    assert_result(
        &insertion(),
        &connected("F"),
        r"r_{p} \Pi_{F} a_{p} + r_{p} \Pi_{R} f_{p} + f_{p} \Pi_{A} a_{p}",
    );
}

#[test]
fn two_insertions_are_its_second_order() {
    let chain = drawn(&["ab", "cd"], &["a P fermion", "d -P fermion out"], &["bc P fermion"]);
    assert_result(&chain, &connected("R"), r"\tilde{r}_{p}^{3} \Sigma_{R}^{2}");
    assert_result(&chain, &view("A"), r"\Sigma_{A} \tilde{a}_{p} \Sigma_{A}");
}

#[test]
fn lesser_and_greater_functions_obey_langreths_rule() {
    for (name, digits) in [("lesser", "12"), ("greater", "21")] {
        let one_two = |view| View { basis: Basis::OneTwo, ..view };
        let (d, pi) = (format!("D_{{{digits}}}(P)"), format!(r"(-\Pi_{{{digits}}})"));
        assert_result(&insertion(), &one_two(view(name)), &pi);
        let rule = format!(r"r_{{p}} {pi} a_{{p}} + r_{{p}} \Pi_{{R}} {d} + {d} \Pi_{{A}} a_{{p}}");
        assert_result(&insertion(), &one_two(connected(name)), &rule);
    }
}

/// The first order of 1/(P² − m² − g₂).
#[test]
fn a_bare_two_leg_vertex_shifts_the_mass() {
    let shift = drawn(&["a"], &["a P", "a -P"], &[]);
    assert_result(&shift, &view("R"), "g_{2}");
    assert_result(&shift, &connected("R"), "g_{2} r_{p}^{2}");
}

/// −iδD = (−iD)(−iΠ)(−iD).
#[test]
fn a_gauge_line_is_corrected_with_the_opposite_sign() {
    let mut photon = insertion();
    photon.legs.iter_mut().for_each(|leg| leg.field = Particle::photon());
    assert_eq!(text(&equation(&amplitude(&photon, &connected("R")))), "-δD_R(P) = Π_R r_p^2");
}
