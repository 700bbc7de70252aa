//! Numerators equal those that FORM works out from its own Feynman rules.

use crate::diagrams::{generated, redrawn, theory};
use crate::form_numerators::{comparison, program, run, zeros};
use crate::seeded::Random;
use keldraw::internal::physics::numerator::{Form, Numerator, Part};

fn check(preset: &str, legs: &str, loops: usize, most: usize) {
    let mut random = Random(17);
    let all = random.shuffled(generated(&theory(preset), legs, loops));
    let diagrams: Vec<_> = all.iter().take(most).map(|one| redrawn(one, &mut random)).collect();
    let form = Form { part: Some(Part::Trace), is_routed: true, has_external_lines: false };
    let numerators: Vec<_> =
        diagrams.iter().map(|diagram| Numerator::in_form(diagram, form).unwrap()).collect();
    let output = run(&(program(&diagrams) + &comparison(&diagrams, &numerators))).unwrap();
    assert_eq!(zeros(&output), most, "{output}");
}

#[test]
fn gluon_self_energies() {
    check("qcd", "g g", 2, 23);
    check("qcd", "g g", 3, 5);
}

#[test]
fn photon_self_energies() {
    check("qed", "gamma gamma", 3, 20);
}
