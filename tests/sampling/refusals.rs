//! What has no finite value is refused, and the place is named.

use crate::support::{Case, HUBBARD, INSERTION, KITE, Point, SECOND_BORN, SUNSET};

#[track_caller]
fn assert_refused(outcome: Result<Point, String>, words: &[&str]) {
    let cause = outcome.expect_err("it is refused");
    assert!(words.iter().all(|word| cause.contains(word)), "{cause}");
}

#[test]
fn infrared_divergences_are_named() {
    assert_refused(Case::of(KITE).tried("m=0,eta=1", 0.0), &["infrared", "lines "]);
    assert_refused(Case::of(INSERTION).tried("m=0,T=0", 1.0), &["infrared", "lines 2 and 3"]);
    assert_refused(
        Case::of(SECOND_BORN).by_monte_carlo().tried("V=1/q^2,mu=1", 1.0),
        &["infrared", "lines 2 and 3"],
    );
    assert_refused(Case::of(SUNSET).on_shell("d=1", 1.0), &["infrared", "one dimension"]);
    assert_refused(Case::of(HUBBARD).on_a_lattice().on_shell("d=1", 1.0), &["infrared"]);
}

#[test]
fn a_cutoff_comes_with_the_subgraph_that_needs_it() {
    let notes = |case: Case, set: &str| case.good_to(0.2).at(set, 1.0).notes;
    let cold = notes(Case::fault("phi4-three-loops"), "T=1");
    let hot = notes(Case::fault("phi4-three-loops"), "T=20");
    for notes in [cold, hot] {
        assert!(
            notes.contains("lines 1 and 2 diverges") && notes.contains("cutoff = 6"),
            "{notes}"
        );
    }
    // Of the three pairs, only the two particles can have large momenta in vacuum.
    let hubbard = notes(Case::of(HUBBARD).by_monte_carlo(), "mu=1");
    assert!(
        hubbard.contains("lines 1 and 2 diverges in the ultraviolet, with the power 1"),
        "{hubbard}"
    );
    assert!(notes(Case::of(HUBBARD).by_monte_carlo(), "mu=1,d=1").contains("no cutoff"));
    assert!(notes(Case::of(INSERTION), "").contains("lines 4 and 5 diverges"));
    assert!(notes(Case::of(INSERTION), "d=2").contains("no cutoff"));
    assert!(
        notes(Case::of(SECOND_BORN).by_monte_carlo(), "mu=1,V=1/(1+q^2)").contains("no cutoff")
    );
}

#[test]
fn a_pole_in_the_phase_space_leaves_no_rate() {
    let pole = ["pole in the phase space"];
    assert_refused(Case::fault("phi4-three-loops").on_shell("", 20.0), &pole);
    // The pair can scatter again on shell.
    assert_refused(Case::of(KITE).tried("eta=0", 3.0), &pole);
    // A resonance, which a lighter one is not.
    let exchange = Case::of(["x:phi y:phi", "xy:phi xu:chi vy:chi uv:psi uv:psi"]);
    assert_refused(exchange.on_shell("m=1,M=3,W=1", 1.0), &pole);
    assert!(exchange.on_shell("m=1,M=1.5,W=1", 1.0).unwrap().im < 0.0);
    // Forward scattering by a massless boson or by Coulomb's potential touches the pole.
    assert_refused(exchange.on_shell("m=1,M=0,W=1", 1.0), &pole);
    assert_refused(Case::of(SECOND_BORN).on_shell("V=1/q^2,mu=1,p=1.5", 0.2), &pole);
}

#[test]
fn a_rate_is_never_taken_at_a_finite_width() {
    let four_lines = Case::of(["x:phi y:phi", "xy:phi xy:phi xy:phi xy:phi"]);
    assert_refused(four_lines.on_shell("", 1.0), &["lines 1, 2, 3 and 4", "two or three"]);
    assert_eq!(four_lines.on_shell("", 0.0).unwrap().im, 0.0);
    assert_refused(Case::of(SUNSET).on_shell("d=0", 1.0), &["δ functions"]);
}

#[test]
fn an_insertion_pinches_out_of_equilibrium() {
    assert_refused(Case::of(INSERTION).tried("n_phi=exp(-k^2)", 1.0), &["pinch", "line 2"]);
    let unstable = Case::of(["x:phi y:phi", "xu:chi xv:phi uv:phi uy:phi vy:phi"]);
    assert_refused(unstable.tried("M=3,n_phi=exp(-k^2)", 1.0), &["out of equilibrium"]);
}
