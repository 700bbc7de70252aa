use crate::{amplitude, component, every_amplitude, example, labels, viewed};
use keldraw::internal::app::teach::{Outcome, judge};
use keldraw::internal::model::document::{Item, View};
use keldraw::internal::physics::keldysh::LineType;

/// Every word of this length in `letters`.
fn words(letters: &str, length: usize) -> Vec<String> {
    (0..length).fold(vec![String::new()], |words, _| {
        words
            .iter()
            .flat_map(|word| letters.chars().map(move |letter| format!("{word}{letter}")))
            .collect()
    })
}

#[test]
fn trying_everything_finds_the_known_counts() {
    let known = [
        ("bubble", "rr", 2, 0),
        ("sunset", "R", 7, 4),
        ("kite", "R", 14, 10),
        ("kite", "F", 18, 18),
        ("paper-example", "rrr", 2, 0),
        ("paper-example", "R", 5, 5),
        ("paper-example", "E", 9, 9),
    ];
    for (id, name, non_zero, survive) in known {
        let amplitude = viewed(id, component(name));
        let tries = words("RAF", amplitude.diagram.graph.lines.len());
        let count = |outcome| {
            tries.iter().filter(|word| judge(&amplitude, &labels(word)).outcome == outcome).count()
        };
        assert_eq!(
            (count(Outcome::Survives), count(Outcome::Pruned)),
            (survive, non_zero - survive),
            "{id}"
        );
        assert_eq!(count(Outcome::Incomplete), 0);
    }
}

#[test]
fn a_start_that_can_still_survive_is_never_called_zero() {
    for amplitude in every_amplitude() {
        let survivors: Vec<_> = amplitude.contraction().terms(true).collect();
        for word in words("RAF.", amplitude.diagram.graph.lines.len()) {
            let labels = labels(&word);
            let potentials: Vec<usize> =
                (0..labels.len()).filter(|&line| amplitude.diagram.binds(line)).collect();
            if potentials.iter().any(|&line| labels[line].is_some()) {
                continue;
            }
            let open = word.matches('.').count() - potentials.len();
            let can_survive = survivors.iter().any(|term| {
                labels
                    .iter()
                    .enumerate()
                    .all(|(line, label)| label.is_none_or(|label| label == term.line_type(line)))
            });
            match judge(&amplitude, &labels).outcome {
                Outcome::Incomplete => assert!(open > 0),
                Outcome::Survives => assert!(can_survive && open == 0, "{word}"),
                Outcome::Vanishes | Outcome::Pruned => assert!(!can_survive, "{word}"),
            }
        }
    }
}

#[test]
fn a_vertex_is_named_as_soon_as_it_fails() {
    let kite = viewed("kite", component("R"));
    assert_eq!(judge(&kite, &labels("A....")).outcome, Outcome::Incomplete);
    let judgement = judge(&kite, &labels("AF..."));
    assert_eq!((judgement.outcome, judgement.spots), (Outcome::Vanishes, vec![Item::Vertex(0)]));
    assert_eq!(
        judgement.message,
        "Zero. Vertex w has 2 a-ends, but a bare vertex needs an odd number."
    );
    let judgement = judge(&viewed("paper-example", component("R")), &labels("FF"));
    assert_eq!(judgement.spots, [Item::Vertex(0)]);
    assert!(judgement.message.contains("at least one a"));
}

#[test]
fn a_loop_is_lit_as_soon_as_it_closes() {
    let mut judgement = judge(&viewed("sunset", component("R")), &labels("R.A"));
    judgement.lit.sort();
    assert_eq!((judgement.outcome, judgement.lit), (Outcome::Pruned, vec![0, 2]));
    assert!(judgement.message.contains("lines 1 and 3"), "{}", judgement.message);
    assert_eq!(judgement.overlay.lines, labels("R.A"));
}

#[test]
fn a_blob_is_named_once_its_lines_are_labelled() {
    let ward = example("ward");
    let diagram_c = amplitude(&ward.diagrams[2].clone().into());
    assert_eq!(judge(&diagram_c, &labels("RF.")).overlay.blobs, [(0, "R".into())]);
}

#[test]
fn the_switch_and_the_pins_decide_what_counts() {
    let unpruned =
        judge(&viewed("sunset", View { no_prune: true, ..component("R") }), &labels("RAA"));
    assert_eq!(unpruned.outcome, Outcome::Survives);
    assert!(unpruned.message.contains("pruning is off"));
    let mut sunset = example("sunset");
    sunset.drawing_mut().lines[0].pin = Some(LineType::F);
    let pinned = judge(&amplitude(&sunset), &labels("RFF"));
    assert_eq!((pinned.outcome, pinned.spots), (Outcome::Vanishes, vec![Item::Line(0)]));
}

#[test]
fn too_few_or_too_many_labels_do_no_harm() {
    let bubble = viewed("bubble", component("R"));
    assert_eq!(judge(&bubble, &[]).overlay.lines, labels(".."));
    assert_eq!(
        judge(&bubble, &labels(&format!("RF{}", "A".repeat(100)))).outcome,
        Outcome::Survives
    );
}
