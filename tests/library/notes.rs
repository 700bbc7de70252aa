//! What a result says about its own assumptions, and what it refuses.

use crate::case;
use keldraw::internal::model::document::{Arrow, Line};
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::sum::Sum;
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::text;
use keldraw::{Basis, Document};

fn notes(document: &Document) -> String {
    Amplitude::of(document).unwrap().notes().join(" ")
}

#[test]
fn a_version_1_factor_or_sum_says_that_its_scalar_is_one_real_field() {
    for (name, is_said) in [("sunset", true), ("particles/complex-sunset", false)] {
        let mut document = case(name);
        assert_eq!(
            Sum::of(&document).unwrap().notes().join(" ").contains("one real field"),
            is_said
        );
        document.view.symmetry_factor = true;
        assert_eq!(notes(&document).contains("one real field"), is_said);
    }
}

#[test]
fn an_arrow_on_a_real_scalar_says_how_to_make_it_charged() {
    let mut document = case("bubble");
    document.diagrams[0].legs[1].arrow = Arrow::Out;
    assert!(notes(&document).contains("has no effect") && notes(&document).contains("\"charged\""));
}

#[test]
fn the_kms_relation_does_not_give_the_diagram_a_blobs_symbol() {
    let mut document = case("paper-example");
    (document.view.equilibrium, document.view.component) = (true, "F".into());
    let relation =
        text(&AmplitudePrinter::new(&Amplitude::of(&document).unwrap()).kms_formula().unwrap());
    assert_eq!(relation.matches('Γ').count(), relation.matches("whole").count(), "{relation}");
}

#[test]
fn a_vertex_with_more_legs_than_a_word_holds_is_refused_in_the_ra_basis() {
    let mut document = case("sunset");
    let line = Line { momentum: String::new(), ..document.diagrams[0].lines[0].clone() };
    (document.diagrams[0].lines, document.view.basis) = (vec![line; 64], Basis::RetardedAdvanced);
    assert!(Amplitude::of(&document).err().unwrap()[0].message.contains("more than 64 legs"));
}

#[test]
fn with_one_leg_the_retarded_component_has_an_a() {
    let mut document = Document::read(b"e0|").unwrap();
    document.view.component = "R".into();
    assert_eq!(Amplitude::of(&document).unwrap().component_text(), "a");
}
