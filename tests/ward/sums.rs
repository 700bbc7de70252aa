//! Weighted sums of diagrams.

use crate::support::{case, disguised, document, paper, qed, weighted};
use keldraw::Document;
use keldraw::internal::model::document::{Basis, Drawing, Line, Vertex, VertexKind, View};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::physics::keldysh::LineType;
use keldraw::internal::physics::sum::{SharedTerm, Sum};
use keldraw::internal::print::math::{Piece, text};
use keldraw::internal::print::sheet::SheetPrinter;

fn sum(document: &Document) -> Sum {
    Sum::of(document).expect("a sum")
}

fn equation(sum: &Sum) -> Vec<Piece> {
    SheetPrinter::new(&sum.sheet().unwrap()).equation().unwrap()
}

/// The right side of the equation.
fn total(sum: &Sum) -> String {
    let equation: String = equation(sum).iter().map(|piece| text(&piece.math)).collect();
    equation.split_once(" = ").expect("an equation").1.into()
}

fn names(sum: &Sum) -> Vec<&str> {
    sum.members.iter().map(|member| member.name.as_str()).collect()
}

fn has_note(sum: &Sum, words: &str) -> bool {
    sum.notes().iter().any(|note| note.contains(words))
}

#[test]
fn the_members_are_the_diagrams_with_the_legs_of_the_one_in_view() {
    let mut set = paper();
    let vertices = sum(&set);
    assert_eq!(names(&vertices), ["a", "b", "c"]);
    // The paper prints 5, 5 and 7 terms.
    assert_eq!(vertices.tally(), (17, 0));
    assert_eq!((0..3).map(|n| vertices.share(n).len()).collect::<Vec<_>>(), [5, 5, 7]);
    assert!(has_note(
        &vertices,
        "Diagram sigma is left out of the sum: it has 2 external legs, not 3."
    ));
    let written = total(&vertices);
    assert!(written.starts_with("1/2 ∫dR {") && written.contains("} + i/2 ∫dR {"), "{written}");
    assert_eq!(equation(&vertices).iter().filter(|piece| !piece.terms.is_empty()).count(), 17);

    set.view.diagram = 3;
    assert_eq!(names(&sum(&set)), ["sigma"]);
}

#[test]
fn other_fields_other_momenta_and_mistakes_are_left_out_with_the_reason() {
    let bubble = case("bubble");
    let mut shifted = Drawing { name: "shifted".into(), ..disguised(&bubble, 1) };
    (shifted.legs[0].momentum, shifted.legs[1].momentum) = ("P+K".into(), "-P-K".into());
    let empty = Drawing { name: "empty".into(), ..Drawing::default() };
    let result = sum(&document([bubble, weighted(&shifted, "-1"), qed("x x"), empty]));
    assert_eq!(names(&result), ["bubble"]);
    assert!(has_note(&result, "shifted is left out of the sum: its legs carry other momenta"));
    assert!(has_note(&result, "x x is left out of the sum: its legs have other fields or arrows"));
    assert!(has_note(&result, "empty is left out of the sum: the diagram is empty"));
}

#[test]
fn weights_add_exactly() {
    // The sunset is −¼ λ² (rff + frf + ffr + rrr), and its three lines can swap their momenta.
    let sunset = case("sunset");
    let result =
        sum(&document([weighted(&sunset, "1/6"), weighted(&disguised(&sunset, 3), "1/2")]));
    let written = total(&result);
    assert!(written.starts_with("-1/6 λ^2 ∫"), "{written}");
    let terms: Vec<_> =
        equation(&result).into_iter().filter(|piece| !piece.terms.is_empty()).collect();
    let found: Vec<_> = terms.iter().map(|piece| (text(&piece.math), piece.terms.len())).collect();
    assert!(
        found.len() == 2 && found[0].0.starts_with("r_") && found[1].0.starts_with(" + 3 "),
        "{found:?}"
    );
    assert_eq!((found[0].1, found[1].1), (2, 6));
    assert_eq!(result.tally(), (8, 0));
    assert!(has_note(&result, "change of loop momenta"));
}

#[test]
fn a_diagram_cancels_its_disguise_in_every_form_of_the_result() {
    let views = [
        View::default(),
        View { no_prune: true, symmetry_factor: true, ..View::default() },
        View { connected: true, ..View::default() },
        View { equilibrium: true, reduce: true, ..View::default() },
        View { basis: Basis::OneTwo, ..View::default() },
        View { basis: Basis::RetardedAdvanced, ..View::default() },
    ];
    let drawings = ["tadpole", "sunset", "kite", "triangle", "paper-example"].map(case);
    for (seed, drawing) in drawings.iter().chain([&qed("x y K x y")]).enumerate() {
        for view in &views {
            let mut pair =
                document([drawing.clone(), weighted(&disguised(drawing, seed as u64), "-1")]);
            pair.view = view.clone();
            let result = sum(&pair);
            let (terms, cancelled) = result.tally();
            assert!(
                terms > 0 && cancelled == terms,
                "{} in {view:?}: {terms}, {cancelled}",
                drawing.name
            );
            assert_eq!(total(&result), "0");
        }
    }
}

#[test]
fn partners_share_a_class_and_only_cancelled_terms_are_marked() {
    let kite = case("kite");
    let mut pinned = weighted(&kite, "-1");
    pinned.lines[0].pin = Some(LineType::F);
    let result = sum(&document([kite, Drawing { name: "pinned".into(), ..pinned }]));
    let (whole, part) = (result.share(0), result.share(1));
    assert_eq!(whole.len(), 10);
    assert!(!part.is_empty() && has_note(&result, "Diagram pinned: This result is partial"));
    assert!(part.iter().all(|term| whole.iter().any(|other| other.class == term.class)));
    // The kite's mirror image pairs its terms, so a class cancels if the pinned copy has all of it.
    for term in &whole {
        let size =
            |terms: &[SharedTerm]| terms.iter().filter(|other| other.class == term.class).count();
        assert_eq!(term.cancels, size(&whole) == size(&part));
    }
    assert!(whole.iter().any(|term| !term.cancels));
}

#[test]
fn different_graphs_and_different_couplings_do_not_cancel() {
    let bubble = case("bubble");
    let mut other_coupling = weighted(&bubble, "-1");
    other_coupling.vertices[0].coupling = "h".into();
    let mut other_field = weighted(&bubble, "-1");
    other_field.lines[0].field = Particle::gluon();
    let pairs = [
        [bubble.clone(), other_coupling],
        [bubble, other_field],
        [qed("x y x y"), weighted(&qed("x y y x"), "-1")],
        [qed("x K Q x"), weighted(&qed("x Q K x"), "-1")],
        [qed("x x"), weighted(&qed("[x] x"), "-1")],
    ];
    for pair in pairs {
        let result = sum(&document(pair));
        assert_eq!((result.members.len(), result.tally().1), (2, 0), "{}", total(&result));
    }
}

#[test]
fn diagrams_without_legs_are_told_apart() {
    let vacuum = |weight: &str, lines: [&str; 3]| Drawing {
        weight: weight.into(),
        vertices: ["a", "b"].map(|index| Vertex::new(VertexKind::Bare(index.into()))).into(),
        lines: lines
            .map(|ends| Line { from: ends[..1].into(), to: ends[1..].into(), ..Line::default() })
            .into(),
        ..Drawing::default()
    };
    let cancelled = |first, second| {
        let mut pair = document([vacuum("1", first), vacuum("-1", second)]);
        pair.view.basis = Basis::OneTwo;
        sum(&pair).tally()
    };
    assert_eq!(cancelled(["ab", "ab", "ab"], ["aa", "ab", "bb"]), (8, 0));
    assert_eq!(cancelled(["bb", "aa", "ba"], ["aa", "ab", "bb"]), (8, 8));
}

#[test]
fn legs_pair_up_by_their_momenta() {
    let triangle = case("triangle");
    let mut turned = weighted(&triangle, "-1");
    turned.legs.rotate_left(1);
    let result = sum(&document([triangle, turned]));
    assert_eq!(total(&result), "0");
    assert!(has_note(&result, "has its legs taken in the order 3, 1, 2"));
}

#[test]
fn the_view_applies_to_every_member() {
    let mut set = document([case("kite"), case("sunset")]);
    assert_eq!(sum(&set).tally(), (10 + 4, 0));
    set.view.no_prune = true;
    assert_eq!(sum(&set).tally(), (14 + 7, 0));
    (set.view.no_prune, set.view.symmetry_factor) = (false, true);
    assert!(total(&sum(&set)).contains(" - 1/24 λ^2 ∫"), "{}", total(&sum(&set)));
    set.diagrams[0].weight = "0".into();
    assert_eq!(sum(&set).tally(), (4, 0));
}

#[test]
fn a_sum_that_cannot_be_made_is_refused() {
    let refusal = |document: &Document| Sum::of(document).err().expect("a refusal").to_string();
    assert!(refusal(&document([case("large/ladder-10")])).contains("more than 50000 terms"));
    assert!(refusal(&Document::default()).contains("diagram 1: the diagram is empty"));
    let awkward =
        ["1/999983", "1/999979", "1/999961"].map(|weight| weighted(&case("bubble"), weight));
    assert!(refusal(&document(awkward)).contains("too many digits"));
    let mut set = paper();
    set.view.component = "R3".into();
    assert!(refusal(&set).contains("\"R3\" doesn't fit"));
}

#[test]
fn an_instantaneous_line_cancels_only_against_another() {
    let ordinary = qed("x x");
    let mut coulomb = ordinary.clone();
    coulomb.lines[1].instantaneous = true;
    let cancelled =
        |other: &Drawing| sum(&document([coulomb.clone(), weighted(other, "-1")])).tally();
    assert_eq!(cancelled(&ordinary), (4, 0));
    assert_eq!(cancelled(&disguised(&coulomb, 1)), (4, 4));
}
