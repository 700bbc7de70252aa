//! What the importer guesses of particles, and how that is corrected.

use crate::support::{diagrams, refusal};
use keldraw::Document;
use keldraw::internal::model::import::{join_particles, revise, split_particle};
use keldraw::internal::model::theory::{Definition, Kind, Particle};

fn read(text: &str) -> Document {
    Document::read(text.as_bytes()).unwrap()
}

/// A gauge boson's self-energy with one loop of `name` and `anti`.
fn bubble(sign: &str, name: &str, anti: &str) -> String {
    format!("({sign}1)*V({anti}(4),{name}(1),Gl(-1))*V({anti}(2),{name}(3),Gl(-2));")
}

/// Two like particles that scatter through a photon: directly, and with an exchange.
fn scattering(signs: [&str; 2], name: &str, anti: &str) -> String {
    let tree = |sign: &str, outgoing: [i32; 2]| {
        let [first, second] = outgoing;
        format!(
            "({sign}1)*V({anti}({first}),{name}(-1),ph(1))*V({anti}({second}),{name}(-3),ph(1));\n"
        )
    };
    tree(signs[0], [-2, -4]) + &tree(signs[1], [-4, -2])
}

fn weights(document: &Document) -> Vec<String> {
    diagrams(document).iter().map(|diagram| diagram.weight.to_string()).collect()
}

fn set_kind(document: &mut Document, name: &str, kind: Kind) {
    let old = document.theory.particle(name).unwrap();
    let new = Particle::new(Definition { kind, ..old.definition().clone() }).unwrap();
    revise(document, |document| document.change_particle(&old, new)).unwrap();
}

#[test]
fn a_loops_sign_settles_its_statistics_whatever_its_name() {
    for (name, anti) in [("Qi", "Qibar"), ("e_minus", "e_plus"), ("fq", "fQ"), ("q", "qbar")] {
        for (sign, kind) in [("-", "fermion"), ("+", "charged scalar")] {
            let notes = read(&bubble(sign, name, anti)).notes;
            assert!(notes.contains(&format!("`{name}` is a {kind}")), "{notes}");
            assert!(notes.contains("`Gl` is a gluon") && notes.contains("agree"), "{notes}");
        }
    }
    assert!(read(&bubble("-", "gh", "ghbar")).notes.contains("`gh` is a ghost"));
    let without_factor = read("V(E(4),e(1),ph(-1))*V(E(2),e(3),ph(-2));").notes;
    assert!(without_factor.contains("`e` is a fermion") && without_factor.contains("has no signs"));
}

#[test]
fn names_on_legs_alone_are_paired_and_keep_their_exchange_sign() {
    for (name, anti) in [("em", "ep"), ("x", "y"), ("Top", "aTop"), ("e", "E")] {
        let document = read(&scattering(["+", "-"], name, anti));
        assert!(document.notes.contains(&format!("`{name}` is a fermion")), "{}", document.notes);
        assert_eq!(document.theory.particles.len(), 2);
        assert_eq!(weights(&document), ["1", "-1"]);
        assert_eq!(weights(&read(&scattering(["-", "+"], name, anti))), ["-1", "1"]);
        assert_eq!(weights(&read(&scattering(["+", "+"], name, anti))), ["1", "1"]);
    }
}

#[test]
fn a_corrected_kind_changes_the_signs_and_the_notes_and_can_be_changed_back() {
    let mut document = read(&scattering(["+", "-"], "x", "y"));
    document.notes += "\n\nMy remark.";
    let before = document.clone();
    set_kind(&mut document, "x", Kind::Scalar);
    assert_eq!(weights(&document), ["1", "1"]);
    assert!(document.notes.contains("differs from Keldraw's** for d2 (-1)"), "{}", document.notes);

    let mut reopened = Document::from_link(&document.to_link("")).unwrap();
    set_kind(&mut reopened, "x", Kind::Fermion);
    assert_eq!(reopened, before);

    reopened.diagrams[1].weight = "3".into();
    set_kind(&mut reopened, "x", Kind::Scalar);
    assert_eq!(weights(&reopened), ["1", "3"]);
}

#[test]
fn a_pair_can_be_split_and_joined_again() {
    let mut document = read(&scattering(["+", "-"], "x", "y"));
    let before = document.clone();
    let named = |document: &Document, name: &str| document.theory.particle(name).unwrap();
    revise(&mut document, |document| split_particle(document, &named(document, "x"))).unwrap();
    assert!(document.notes.contains("`xbar` is a Majorana fermion"), "{}", document.notes);
    let [particle, anti] = ["x", "xbar"].map(|name| named(&document, name));
    revise(&mut document, |document| join_particles(document, &particle, &anti)).unwrap();
    assert_eq!(document, before);
}

#[test]
fn the_users_word_stands_against_the_files_signs() {
    let file = scattering(["+", "-"], "x", "y");
    let with = |particles| Document::read_with_particles(file.as_bytes(), particles);
    let bosons = with("y=scalar, ph=potential").unwrap();
    assert!(bosons.notes.contains("`ph` is a potential") && bosons.notes.contains("differs"));
    assert_eq!(weights(&bosons), ["1", "1"]);
    assert_eq!(with("x/x=scalar").unwrap().theory.particles.len(), 3);
    assert!(with("y/x=fermion").unwrap().notes.contains("`y` is a fermion"));
    let refusals = [
        ("z=fermion", "no field named \"z\""),
        ("x=quark", "KIND is one of"),
        ("x/ph=scalar", "ph goes with ph"),
    ];
    for (particles, reason) in refusals {
        assert!(with(particles).unwrap_err().to_string().contains(reason), "{particles}");
    }
    assert!(Document::read_with_particles(b"e11|e|", "x=fermion").is_err());
}

#[test]
fn a_vertex_that_changes_the_particle_is_part_of_the_theory() {
    let mut document = read("(-1)*V(ubar(2),d(3),Wp(-1))*V(dbar(4),u(1),Wm(-2));");
    assert_eq!(diagrams(&document)[0].sign(), -1);
    // In between, the vertex has an odd number of fermions.
    set_kind(&mut document, "u", Kind::Scalar);
    set_kind(&mut document, "d", Kind::Scalar);
    assert_eq!(diagrams(&document)[0].sign(), 1);
}

#[test]
fn four_different_fermions_pair_up_as_their_vertex_lists_them() {
    let document = read("(-1)*V(nubar(-2),mu(-1),ebar(2),ne(3))*V(nebar(4),e(1),Z(-3));");
    assert_eq!(diagrams(&document)[0].paths.closed().count(), 1);
    assert!(document.notes.contains("agree"), "{}", document.notes);
}

#[test]
fn a_broken_file_is_refused_with_its_line() {
    let cases = [
        ("qgraf\nnothing here", "line 2: no diagram follows"),
        ("1*V(s(-1),s(1),s(3))*\nV(s(-2),s(2),s(2));", "line 2: the index 2"),
        ("1*V(s(-1),s(1),s(3))*\nV(s(-2),s(2),s(6));", "line 2: the file ends inside"),
        ("1*V(s(-1),a(1),a(3))*\nV(s(-2),b(2),c(4));", "line 1: a line joins a to c, but another"),
        ("* style='form.sty';\n*--#[ d1:\n 1*vx(s(-1),s(-2),s(1),s(1))\n*--#] d1:", "\"* end\""),
    ];
    for (text, reason) in cases {
        assert!(refusal(text).contains(reason), "{}", refusal(text));
    }
    assert!(refusal(&"1*V(s(-1),s(-2),s(1),s(2));".repeat(1025)).contains("at most 1024"));
    assert!(refusal(&"V(s(1".repeat(100_000)).contains("too deep"));
}
