//! Sets of diagrams that obey the identity, and sets that don't.

use crate::seeded::Random;
use crate::support::{disguised, document, paper, qed, qed_set, score, weighted, without};
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::theory::Particle;
use keldraw::internal::physics::keldysh::{LineType, Word};
use keldraw::internal::print::ward;

#[test]
fn the_papers_set_holds_in_all_seven_components() {
    assert_eq!(score(&paper()), (7, 0));
}

#[test]
fn the_papers_set_needs_each_diagram_exactly_once() {
    for position in 0..3 {
        assert_eq!(score(&without(&paper(), position)), (0, 7), "without diagram {position}");
    }
    for position in 0..4 {
        let mut doubled = paper();
        doubled.diagrams[position].weight = "2".into();
        assert_eq!(score(&doubled), (0, 7), "with diagram {position} doubled");
    }
}

#[test]
fn the_one_loop_vertex_of_plain_qed_holds() {
    assert_eq!(score(&qed_set(&["x K x", "x x"])), (7, 0));
}

#[test]
fn the_one_loop_diagrams_with_two_photons_hold_in_all_fifteen_components() {
    let set = qed_set(&["x K Q x", "x Q K x", "x Q x"]);
    assert_eq!(score(&set), (15, 0));
    assert_eq!(score(&without(&set, 0)), (0, 15));
}

#[test]
fn a_rerouted_loop_changes_nothing() {
    let mut set = paper();
    for (line, momentum) in set.diagrams[2].lines.iter_mut().zip(["-Q-P", "-Q", "K-Q"]) {
        line.momentum = momentum.into();
    }
    for (line, momentum) in set.diagrams[3].lines.iter_mut().zip(["2l+P", "2l+2P"]) {
        line.momentum = momentum.into();
    }
    assert_eq!(score(&set), (7, 0));
    assert_eq!(score(&without(&set, 0)), (0, 7));
}

#[test]
fn names_and_orders_change_nothing() {
    for seed in 0..12 {
        let mut random = Random(seed);
        let mut set = document(
            paper().diagrams.iter().zip(4 * seed..).map(|(drawing, seed)| disguised(drawing, seed)),
        );
        // The last leg's momentum follows from the others.
        for drawing in &mut set.diagrams {
            let names = [["P", "K", ""], ["p1", "k", ""], ["", "", ""]][random.below(3)];
            let last = drawing.legs.len() - 1;
            for (n, leg) in drawing.legs.iter_mut().enumerate() {
                leg.momentum = if n == last { String::new() } else { names[n].into() };
            }
            random.shuffle(&mut drawing.legs);
        }
        let mut short = without(&set, random.below(3));
        random.shuffle(&mut set.diagrams);
        random.shuffle(&mut short.diagrams);
        assert_eq!((score(&set), score(&short)), ((7, 0), (0, 7)), "seed {seed}");
    }
}

#[test]
fn a_diagram_may_be_split_into_weighted_copies() {
    let mut set = paper();
    set.diagrams.push(weighted(&disguised(&set.diagrams[2], 1), "4/3"));
    set.diagrams[2].weight = "-1/3".into();
    assert_eq!(score(&set), (7, 0));
}

#[test]
fn the_two_loop_crossed_and_rainbow_sets_hold_but_not_mixed() {
    let crossed = ["x K y x y", "x y K x y", "x y x K y"];
    let rainbow = ["x K y y x", "x y K y x", "x y y K x"];
    for (left, partner, other) in [(crossed, "x y x y", "x y y x"), (rainbow, "x y y x", "x y x y")]
    {
        assert_eq!(score(&qed_set(&[&left[..], &[partner]].concat())), (7, 0));
        assert_eq!(score(&qed_set(&[&left[..], &[other]].concat())), (0, 7));
    }
}

/// `text` with the photon K added in every way: on each internal fermion line and corrected vertex.
fn insertions(text: &str) -> Vec<String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let replaced =
        |n: usize, word: String| [&words[..n], &[&word], &words[n + 1..]].concat().join(" ");
    let last_open = words.iter().take_while(|word| **word != "|").count().wrapping_sub(1);
    let mut found = Vec::new();
    for (n, word) in words.iter().enumerate().filter(|(_, word)| **word != "|") {
        found.extend((n != last_open).then(|| replaced(n, format!("{word} K"))));
        found.extend(word.starts_with('[').then(|| replaced(n, word.replace(']', "K]"))));
    }
    found
}

/// The textbook proof: the photon, attached in every way to any diagram, gives that diagram's
/// identity.
#[test]
fn attaching_the_photon_everywhere_gives_an_identity_that_needs_every_diagram() {
    let parents =
        ["[x] [x]", "[xx]", "x [xy] y", "[x] y x [y]", "[x] Q x", "x [xQ]", "[Q]", "Q x x"];
    for parent in parents {
        let texts = [insertions(parent), vec![parent.into()]].concat();
        let set = document(texts.iter().map(|text| qed(text)));
        let components = if parent.contains('Q') { 15 } else { 7 };
        assert_eq!(score(&set), (components, 0), "{texts:?}");
        for (position, text) in texts.iter().enumerate() {
            let mut changed = set.clone();
            changed.diagrams[position].weight = "0".into();
            assert!(!ward::check(&changed, None).is_ok_and(|verdicts| verdicts.holds()), "{text}");
        }
    }
}

#[test]
fn a_photon_on_a_closed_loop_cancels_around_it() {
    let open = ["x K y | x y", "x y | x y"];
    assert_eq!(score(&qed_set(&open)), (7, 0));
    assert_eq!(score(&qed_set(&[open[0], "x y | x K y", "x y | x y K", open[1]])), (7, 0));
    assert_eq!(score(&qed_set(&[open[0], "x y | x K y", open[1]])), (0, 7));
}

#[test]
fn the_photon_self_energy_is_transverse() {
    let holds = |diagrams: &[&str]| {
        let mut set = qed_set(diagrams);
        set.view.photon = Some(0);
        ward::check(&set, None).expect("a check is made").holds()
    };
    assert!(holds(&["| K Q"]));
    assert!(holds(&["| [K] [Q]", "| [KQ]"]));
    assert!(!holds(&["| [K] [Q]"]));
    assert!(holds(&["| K x Q x", "| K x x Q", "| K Q x x"]));
    assert!(!holds(&["| K x Q x", "| K x x Q"]));
}

#[test]
fn fields_couplings_and_kinds_of_vertex_must_match() {
    assert_eq!(score(&qed_set(&["x K x", "[x] x"])), (0, 7));
    let mut set = qed_set(&["x K x", "x x"]);
    set.diagrams[1].vertices[0].coupling = "g".into();
    assert_eq!(score(&set), (0, 7));

    let mut set = qed_set(&["x K x", "x x"]);
    for drawing in &mut set.diagrams {
        drawing.vertices.iter_mut().for_each(|vertex| vertex.coupling = "e".into());
    }
    set.diagrams[0].lines[2].field = Particle::gluon();
    assert_eq!(score(&set), (0, 7));
    set.diagrams[1].lines[1].field = Particle::gluon();
    assert_eq!(score(&set), (7, 0));
}

#[test]
fn pins_and_special_momenta_do_not_narrow_the_check() {
    let mut set = paper();
    set.diagrams[0].lines[0].pin = Some(LineType::F);
    assert_eq!(score(&set), (7, 0));

    let mut soft = qed_set(&["x K x", "x x"]);
    soft.diagrams[0].legs[1].momentum = "0".into();
    assert_eq!(score(&soft), (7, 0));
    soft.diagrams[0].weight = "2".into();
    assert_eq!(score(&soft), (0, 7));
}

#[test]
fn one_component_can_be_checked_alone() {
    let verdicts = ward::check(&paper(), Some("Fo")).expect("a check is made");
    assert_eq!(
        verdicts.components.iter().map(|verdict| verdict.component.to_string()).collect::<Vec<_>>(),
        ["aar"]
    );
    assert!(verdicts.to_string().ends_with("The identity holds in the component Fo (aar)."));
}

/// Up to two photon lines and perhaps the leg Q, on bare and corrected vertices and perhaps a
/// closed loop.
fn random_diagram(random: &mut Random) -> String {
    let mut letters: Vec<char> = ["xx", "xxQ", "xxyy", "xxyyQ"][random.below(4)].chars().collect();
    random.shuffle(&mut letters);
    let mut words = Vec::new();
    while let Some(letter) = letters.pop() {
        words.push(match random.below(4) {
            0 => format!("[{letter}]"),
            1 => format!("[{letter}{}]", letters.pop().map(String::from).unwrap_or_default()),
            _ => letter.into(),
        });
    }
    if words.len() > 1 && random.below(3) == 0 {
        words.insert(1 + random.below(words.len() - 1), "|".into());
    }
    words.join(" ")
}

#[test]
fn random_diagrams_obey_their_identity_in_any_disguise() {
    let mut checked = 0;
    for seed in 0..30 {
        let mut random = Random(seed);
        let parent = random_diagram(&mut random);
        if Diagram::new(&qed(&parent), &Default::default()).is_err() {
            continue;
        }
        let texts = [insertions(&parent), vec![parent]].concat();
        let mut set =
            document(texts.iter().zip(seed..).map(|(text, seed)| disguised(&qed(text), seed)));
        let legs = set.diagrams[0].legs.len();
        let component = Word::new(legs, 1 + random.below((1 << legs) - 1) as u64).to_string();
        let holds = |set: &_| ward::check(set, Some(&component)).expect("a check is made").holds();
        assert!(holds(&set), "{texts:?} in {component}");
        // On a closed loop with a symmetry, the photon's two halves can cancel each other.
        let is_on_open_line =
            |n: &usize| texts[*n].split('|').next().is_some_and(|open| open.contains('K'));
        if let Some(doubled) = (0..texts.len()).rfind(is_on_open_line) {
            set.diagrams[doubled].weight = "2".into();
            assert!(!holds(&set), "{texts:?} in {component}");
        }
        checked += 1;
    }
    assert!(checked > 20);
}

#[test]
fn a_coulomb_line_must_be_one_on_both_sides() {
    let mut set = qed_set(&["x K x", "x x"]);
    set.diagrams[0].lines[2].instantaneous = true;
    assert_eq!(score(&set), (0, 7));
    set.diagrams[1].lines[1].instantaneous = true;
    assert_eq!(score(&set), (7, 0));
}
