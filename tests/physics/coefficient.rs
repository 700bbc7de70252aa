//! The factors in front of a result, and what is said beside it.

use crate::cases::{amplitude, case, drawn, equation, terms, view};
use keldraw::internal::model::document::{Basis, Drawing, View};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::keldysh::{LineType, all_components};
use keldraw::internal::physics::note::Note;
use keldraw::internal::print::math::Typesetter;
use keldraw::internal::print::math::text;

/// Each factor's value and reason.
fn items(drawing: &Drawing, view: &View) -> Vec<String> {
    let amplitude = amplitude(drawing, view);
    let value = |value| {
        text(
            &Typesetter::of(&amplitude)
                .expr(&keldraw::internal::physics::formula::Expr::from(value)),
        )
    };
    amplitude
        .contributions
        .iter()
        .map(|item| format!("{}: {}", value(item.value), item.reason))
        .collect()
}

fn loop_of(field: &str) -> Drawing {
    drawn(
        &["a", "b"],
        &["a P gluon", "b -P gluon"],
        &[&format!("ab P+R {field}"), &format!("ba R {field}")],
    )
}

#[test]
fn the_coefficient_is_itemised() {
    assert_eq!(
        items(&loop_of("gluon"), &View { symmetry_factor: true, ..view("R") }),
        [
            "-1: i for each line (2)",
            "1/2: ½ for each loop (1)",
            "-1: −i for each bare vertex, with its coupling (2)",
            "i: i for two legs, because the diagram is −iΠ",
            "1: −1 for each photon or gluon line (2)",
            "1/2: the symmetry factor",
        ]
    );
    let has = |drawing: &Drawing, item: &str| items(drawing, &view("")).contains(&item.to_string());
    assert!(has(&case("ward-qed:sigma"), "-1: −1 for each photon or gluon line (1)"));
    for field in ["fermion", "ghost"] {
        assert!(has(&loop_of(field), "-1: −1 for each closed fermion or ghost loop (1)"));
    }
    let insertion = drawn(&["ab"], &["a P", "b -P"], &[]);
    assert!(has(&insertion, "-i: −i for each corrected two-leg vertex, which stands for −iΠ (1)"));
}

#[test]
fn ghosts_have_the_sign_of_fermions_and_the_statistics_of_bosons() {
    let printed = |field| {
        text(&equation(&amplitude(&loop_of(field), &View { equilibrium: true, ..view("R") })))
    };
    let ghost =
        "Π_R(P) = -i/2 g^2 ∫dR { N_r r_{p+r} (r_r - a_r) + N_{p+r} (r_{p+r} - a_{p+r}) a_r }";
    assert_eq!(printed("ghost"), ghost);
    assert!(printed("fermion").starts_with("Π_R(P) = -i/2 g^2 ∫dR { N_r^F "));
}

#[track_caller]
fn assert_says(drawing: &Drawing, view: &View, expected: &str) {
    let notes = amplitude(drawing, view).notes();
    assert!(notes.iter().any(|note| note.contains(expected)), "{notes:?} lack {expected:?}");
}

#[test]
fn an_ambiguous_fermion_flow_is_said_and_given_no_sign() {
    let contact = drawn(&["a"], &["a P fermion", "a -P fermion out"], &["aa R fermion"]);
    assert_says(&contact, &view("R"), "flow through vertex a is ambiguous");
    assert!(items(&contact, &view("R")).iter().all(|item| !item.contains("closed")));
}

#[test]
fn conventions_that_change_a_sign_are_said() {
    assert_says(&case("ward-qed:a"), &view("R"), &Note::LEFT_TO_THE_USER);
    assert_says(&loop_of("fermion"), &view("R"), "Π has the opposite sign");
    let mut reversed = case("ward-qed:sigma");
    reversed.legs.reverse();
    assert_says(&reversed, &view("R"), "leaves the diagram through its first leg");
    let legs = ["a P fermion", "a K fermion out", "b Q fermion", "b -P-K-Q fermion out"];
    assert_says(
        &drawn(&["a", "b"], &legs, &["ab P+K"]),
        &view(""),
        "order of the external fermion",
    );
    let stalk = drawn(&["a", "b"], &["a P", "a -P"], &["ab 0", "bb R"]);
    assert_says(&stalk, &View { equilibrium: true, ..view("R") }, "N has a pole");
    for name in ["bubble", "kite", "paper-example"] {
        assert_eq!(amplitude(&case(name), &view("R")).notes(), []);
    }
}

#[test]
fn an_option_that_does_not_apply_says_why() {
    let plain = View::default;
    let reduced = || View { reduce: true, equilibrium: true, ..plain() };
    for (name, view, reason) in [
        (
            "bubble",
            View { basis: Basis::OneTwo, ..plain() },
            "pruning doesn't apply in the 1-2 basis",
        ),
        (
            "bubble",
            View { basis: Basis::RetardedAdvanced, ..plain() },
            "pruning doesn't apply in the R/A basis",
        ),
        ("bubble", View { basis: Basis::RetardedAdvanced, ..plain() }, "assumes equilibrium"),
        (
            "bubble",
            View { connected: true, equilibrium: true, ..plain() },
            "shown for amputated components",
        ),
        ("bubble", reduced(), "no corrected vertex with two or three legs"),
        ("paper-example", reduced(), "four or more legs are not reduced"),
        ("paper-example", View { reduce: true, ..plain() }, "need equilibrium"),
        ("paper-example", View { basis: Basis::OneTwo, ..reduced() }, "no retarded components"),
    ] {
        assert_says(&case(name), &view, reason);
    }
    assert_says(&drawn(&["a"], &["a 0"], &["aa R"]), &reduced(), "at least two external legs");
    assert_says(
        &drawn(&["a"], &[], &["aa R"]),
        &View { connected: true, ..plain() },
        "no external leg to attach",
    );
    for (name, view, reason) in [
        ("bubble", view("lesser"), "belong to the 1-2 basis"),
        (
            "triangle",
            View { basis: Basis::OneTwo, ..view("lesser") },
            "lesser and greater need two legs",
        ),
    ] {
        let problems = Amplitude::new(&case(name), &Default::default(), &view).err().unwrap();
        assert!(problems[0].message.contains(reason), "{problems:?}");
    }
}

#[test]
fn a_pinned_result_says_that_it_is_partial() {
    let mut bubble = case("bubble");
    bubble.lines[0].pin = Some(LineType::F);
    assert_says(&bubble, &view("R"), "partial: line 1 (a → b) is pinned to F");
    let other_basis = View { basis: Basis::RetardedAdvanced, ..view("R") };
    assert_says(&bubble, &other_basis, "Keldysh basis only");
    assert_eq!(
        terms(&amplitude(&bubble, &other_basis)),
        terms(&amplitude(&case("bubble"), &other_basis))
    );
}

#[test]
fn a_reduced_result_holds_only_retarded_components() {
    let mut drawing = drawn(&["a", "bc", "def"], &["a P", "f -P"], &["ab R", "cd R", "ae P-R"]);
    drawing.lines[2].field = Particle::photon();
    for basis in [Basis::Keldysh, Basis::RetardedAdvanced] {
        let view = View { basis, equilibrium: true, reduce: true, ..view("A") };
        let formula = crate::shown::result(&drawing, &view);
        let words = formula.symbols.iter().filter_map(|symbol| match symbol {
            crate::formula::Symbol::Vertex { word, .. } => Some(word.as_str()),
            _ => None,
        });
        let mut words: Vec<&str> = words.collect();
        words.sort_unstable();
        assert_eq!(words, ["ar", "arr", "rar", "rra"]);
    }
}

#[test]
fn the_table_of_components_has_each_word_once_with_all_r_last() {
    for legs in 1..=7 {
        let mut words: Vec<u64> =
            all_components(legs).into_iter().map(|word| word.bits()).collect();
        assert_eq!(words.pop(), Some(0));
        words.sort_unstable();
        assert_eq!(words, (1..1 << legs).collect::<Vec<_>>());
    }
}
