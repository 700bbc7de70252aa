//! Momenta as people write them, their routing, and the diagnostics of a drawing.

use keldraw::internal::model::diagram::{Diagram, Momentum, Problem, parse_weight};
use keldraw::internal::model::document::{Drawing, Item, Leg, Line, Vertex, VertexKind};
use keldraw::internal::model::theory::{Name, Particle, Rational};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Bare vertices named by letters. A leg is `"a P"` and a line `"ab R"`; the momentum may be left
/// out.
fn drawing(vertices: &str, legs: &[&str], lines: &[&str]) -> Drawing {
    let leg = |text: &&str| Leg {
        index: text[..1].into(),
        momentum: text[1..].trim().into(),
        ..Leg::default()
    };
    let line = |text: &&str| Line {
        from: text[..1].into(),
        to: text[1..2].into(),
        momentum: text[2..].trim().into(),
        ..Line::default()
    };
    Drawing {
        vertices: vertices
            .chars()
            .map(|index| Vertex::new(VertexKind::Bare(index.into())))
            .collect(),
        legs: legs.iter().map(leg).collect(),
        lines: lines.iter().map(line).collect(),
        ..Drawing::default()
    }
}

fn two_point(lines: &[&str]) -> Drawing {
    drawing("ab", &["a P", "b -P"], lines)
}

fn written(momenta: &[Momentum]) -> Vec<String> {
    momenta.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn problem(drawing: &Drawing, expected: &str) -> Problem {
    let problems =
        Diagram::new(drawing, &Default::default()).expect_err("the drawing has a mistake");
    let found = problems.iter().find(|problem| problem.message.contains(expected));
    assert!(found.is_some(), "{problems:?} lack {expected:?}");
    found.expect("it was found").clone()
}

#[test]
fn forms_that_people_write_are_one_momentum() {
    for (plain, forms) in [
        ("-P-K", &["-(P+K)", " − P – K ", "-K-P", "-𝑃−𝐾", "P-2P-K", "+-P+-K"][..]),
        ("p1+2q", &["p_1 + 2*q", "p₁+2·q", "p_{1}+q+q", "2(q+p1)-p1", "p1 + 2 q"]),
        ("ω'", &["omega'", "\\omega′", "𝜔’"]),
        ("0", &["0", "P-P", "0P"]),
    ] {
        for form in forms {
            assert_eq!(
                Momentum::parse(form).map(|momentum| momentum.to_string()),
                Ok(plain.into()),
                "{form}"
            );
        }
    }
    assert_ne!(Momentum::parse("P"), Momentum::parse("p"));
}

#[test]
fn an_unreadable_momentum_gives_its_cause() {
    let deep = format!("{}P{}", "(".repeat(17), ")".repeat(17));
    for (text, cause) in [
        ("P+", "at the end"),
        ("P K", "expected + or - at character 3"),
        ("P/2", "whole numbers"),
        ("0.5P", "whole numbers"),
        ("(P+K", "closing bracket"),
        ("P+1", "expected a name"),
        ("p_", "subscript"),
        ("1001P", "at most 1000"),
        ("1000(1000P)", "at most 1000"),
        ("99999999999999999999P", "at most 1000"),
        (&deep, "at most 16 deep"),
        (&"P+".repeat(501), "at most 1000 characters"),
    ] {
        let message = Momentum::parse(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text} gave {message}");
    }
}

#[test]
fn weights_are_exact() {
    for (text, above, below) in [("", 1, 1), ("−1/2", -1, 2), ("-0.25", -1, 4), (" 3 ", 3, 1)] {
        assert_eq!(parse_weight(text), Ok(Rational::new(above, below)));
    }
    for text in ["1/0", "x", "1/2/3", "1000001", "1,5"] {
        assert!(parse_weight(text).is_err(), "{text}");
    }
}

#[test]
fn routing_fills_in_around_what_was_typed() {
    let lines = |lines: &[&str]| {
        written(&Diagram::new(&two_point(lines), &Default::default()).unwrap().momenta.lines)
    };
    assert_eq!(lines(&["ab", "ab", "ab"]), ["R", "S", "P-R-S"]);
    assert_eq!(lines(&["ab", "ba Q"]), ["P+Q", "Q"]);
    assert_eq!(lines(&["ab", "aa"]), ["P", "R"]);

    let momenta =
        Diagram::new(&drawing("ab", &["a", "b"], &["ab P+R", "ba R"]), &Default::default())
            .unwrap()
            .momenta;
    assert_eq!(written(&momenta.legs), ["P", "-P"]);
    assert_eq!(written(&momenta.loops), ["R"]);
}

#[test]
fn the_users_own_loop_names_go_to_the_automatic_lines() {
    let lines = |drawing: Drawing| {
        written(&Diagram::new(&drawing, &Default::default()).unwrap().momenta.lines)
    };
    assert_eq!(lines(two_point(&["ab P+K+Q", "ab", "ab"])), ["P+K+Q", "-K", "-Q"]);
    assert_eq!(lines(two_point(&["ab K-Q", "ab", "ab"])), ["K-Q", "-K", "P+Q"]);
    assert_eq!(lines(drawing("ab", &["a", "b"], &["ab P+K+Q", "ba", "ba"])), ["P+K+Q", "K", "Q"]);
    // K is a line's whole momentum, so no other line can have it.
    assert_eq!(lines(two_point(&["ab K", "ab Q+S", "ba", "ba"])), ["K", "Q+S", "Q", "K-P+S"]);
    problem(&two_point(&["ab K+Q+S", "ab", "ab"]), "but has 3 (K, Q, S)");
}

/// The self-energy with `rungs` rungs between the rails `abc…` and `ABC…`, its lines in the order
/// drawn.
fn ladder(rungs: usize) -> Vec<String> {
    let rail = |letters: &str| {
        let stops: Vec<char> = format!("x{}y", &letters[..rungs]).chars().collect();
        stops.windows(2).map(String::from_iter).collect::<Vec<_>>()
    };
    let steps = ('a'..).zip('A'..).take(rungs).map(|(top, bottom)| format!("{top}{bottom}"));
    steps.chain(rail("abcdefghi")).chain(rail("ABCDEFGHI")).collect()
}

#[test]
fn a_loop_name_with_a_factor_is_integrated_without_a_jacobian() {
    let momenta = Diagram::new(&two_point(&["ab 2R", "ab"]), &Default::default()).unwrap().momenta;
    assert_eq!(momenta.loops.len(), 1);
    assert_eq!(momenta.loops[0].factor(&Name::new("R", "")).abs(), 2);
}

#[test]
fn each_mistake_in_the_momenta_names_its_place_and_has_a_repair_that_works() {
    for (mut drawing, expected, spot) in [
        (
            two_point(&["ab R", "ab P+"]),
            "line 2 (a → b): cannot read the momentum \"P+\"",
            Item::Line(1),
        ),
        (
            two_point(&["ab R", "ab P+R"]),
            "not conserved at vertex b: what flows in adds up to 2R",
            Item::Vertex(1),
        ),
        (
            drawing("ab", &["a P", "b P"], &["ab"]),
            "external legs: they are all incoming and add up to 2P",
            Item::Leg(1),
        ),
        (
            two_point(&["ab R", "ab R", "ab"]),
            "not independent: the diagram has 2 loops",
            Item::Line(1),
        ),
        (
            two_point(&["ab R+S", "ab R+S", "ab"]),
            "not independent: R, S appear in fewer",
            Item::Line(0),
        ),
        (two_point(&["ab P", "ab 0"]), "not independent: the diagram has 1 loop", Item::Line(0)),
    ] {
        let problem = problem(&drawing, expected);
        assert!(problem.spots.contains(&spot), "{problem:?}");
        let repair = problem.repair.unwrap();
        // With P and 0 typed, either line alone still fixes the other.
        let needed = if drawing.lines.iter().any(|line| line.momentum == "0") { 2 } else { 1 };
        assert_eq!(repair.freed.len(), needed, "{repair:?}");
        repair.apply(&mut drawing);
        assert!(Diagram::new(&drawing, &Default::default()).is_ok(), "{expected}");
    }
}

#[test]
fn each_mistake_in_the_graph_names_its_place() {
    let changed = |change: fn(&mut Drawing)| {
        let mut drawing = two_point(&["ab", "ab"]);
        change(&mut drawing);
        drawing
    };
    for (drawing, expected, spot) in [
        (two_point(&["ax"]), "line 1 (a → x): no vertex has the index \"x\"", Item::Line(0)),
        (drawing("a", &["a", "x"], &[]), "leg 2: no vertex has the index \"x\"", Item::Leg(1)),
        (drawing("aa", &["a"], &[]), "the index \"a\" is repeated", Item::Vertex(1)),
        (
            drawing("abc", &["a", "b"], &["ab", "cc"]),
            "vertex c is on a loose piece",
            Item::Vertex(2),
        ),
        (
            changed(|it| it.vertices[1].kind = VertexKind::Corrected(vec!["b".into()])),
            "vertex (b): the index \"b\" has 3 lines or legs",
            Item::Vertex(1),
        ),
        (
            changed(|it| it.lines[0].field = Particle::fermion()),
            "through vertex a: 0 in, 1 out",
            Item::Vertex(0),
        ),
        (
            changed(|it| it.vertices[0].coupling = "2+".into()),
            "vertex a: cannot read the coupling",
            Item::Vertex(0),
        ),
    ] {
        assert_eq!(problem(&drawing, expected).spots, [spot]);
    }
}

#[test]
fn what_is_only_unusual_gets_a_remark_and_no_problem() {
    let said = |drawing: Drawing| {
        let remarks = Diagram::new(&drawing, &Default::default()).unwrap().remarks();
        remarks.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    let reducible = said(drawing("abc", &["a P", "c -P"], &["ab", "ab", "bc"]));
    assert!(
        reducible.contains("reducible: cutting line 3") && !reducible.contains("stalk"),
        "{reducible}"
    );
    let stalk = said(drawing("ab", &["a P", "a -P"], &["ab", "bb"]));
    assert!(
        stalk.contains("line 1 (a → b): it is the stalk") && !stalk.contains("reducible"),
        "{stalk}"
    );
    assert_eq!(said(two_point(&["ab", "ab"])), "");
}

/// A connected drawing without momenta: a random tree with more lines and some legs.
fn connected() -> impl Strategy<Value = Drawing> {
    use prop::collection::vec;
    (vec(0..6_usize, 0..6), vec((0..6_usize, 0..6_usize), 0..6), vec(0..6_usize, 0..6)).prop_map(
        |(tree, chords, legs)| {
            let names = &"abcdef"[..=tree.len()];
            let name = |vertex: usize| &names[vertex % names.len()..][..1];
            let branches = tree.iter().enumerate().map(|(n, parent)| (n + 1, parent % (n + 1)));
            let lines: Vec<String> =
                branches.chain(chords).map(|(from, to)| [name(from), name(to)].concat()).collect();
            let legs: Vec<&str> = legs.into_iter().chain([0]).map(name).collect();
            drawing(names, &legs, &lines.iter().map(String::as_str).collect::<Vec<_>>())
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// By hand: rails R_i and P−R_i, and rungs R_i−R_j.
    #[test]
    fn a_ladder_has_short_momenta_in_any_order_of_its_lines(lines in Just(ladder(9)).prop_shuffle()) {
        let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
        let ladder = drawing("xyabcdefghiABCDEFGHI", &["x", "y"], &lines);
        let momenta = Diagram::new(&ladder, &Default::default()).unwrap().momenta.lines;
        let terms: usize = momenta.iter().map(|momentum| momentum.names().count()).sum();
        prop_assert_eq!(terms, 10 + 2 * 10 + 2 * 9, "{:?}", written(&momenta));
    }

    #[test]
    fn routing_conserves_momentum_and_keeps_any_typed_part(mut drawing in connected(), typed: u16) {
        let first = Diagram::new(&drawing, &Default::default()).unwrap().momenta;
        for (leg, momentum) in drawing.legs.iter_mut().zip(&first.legs) {
            leg.momentum = momentum.to_string();
        }
        let kept: Vec<usize> = (0..drawing.lines.len()).filter(|line| typed >> line & 1 == 1).collect();
        for &line in &kept {
            drawing.lines[line].momentum = first.lines[line].to_string();
        }
        let routed = Diagram::new(&drawing, &Default::default());
        prop_assert!(routed.is_ok(), "{:?}", routed);
        let momenta = routed.unwrap().momenta;

        prop_assert!(kept.iter().all(|&line| momenta.lines[line] == first.lines[line]));
        prop_assert_eq!(momenta.loops.len() + drawing.vertices.len(), drawing.lines.len() + 1);
        for index in drawing.vertices.iter().flat_map(Vertex::indices) {
            for name in momenta.legs.iter().chain(&momenta.lines).flat_map(Momentum::names) {
                let at = |end: &String| i64::from(end == index);
                let legs = drawing.legs.iter().zip(&momenta.legs).map(|(leg, p)| at(&leg.index) * p.factor(name));
                let lines = drawing.lines.iter().zip(&momenta.lines);
                let lines = lines.map(|(line, p)| (at(&line.to) - at(&line.from)) * p.factor(name));
                prop_assert_eq!(legs.chain(lines).sum::<i64>(), 0);
            }
        }
    }
}
