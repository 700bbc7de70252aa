//! Contour pruning against a search through all orders in time, and pinned lines.

use crate::bases::described;
use crate::cases::{amplitude, case, orders, terms, view};
use crate::random::{Sample, Size, samples};
use crate::seeded::Random;
use crate::shown::views;
use keldraw::internal::model::document::{Drawing, View};
use keldraw::internal::physics::keldysh::{LineType, Term, time_loop};

const SIZE: Size = Size { vertices: 5, legs: 3, lines: 7, indices: 11 };

/// Whether the vertices have times such that each bare vertex is earlier than all that its `a` legs
/// lead to, and each corrected vertex earlier than one of them.
fn has_an_order_in_time(drawing: &Drawing, word: &str, term: Term) -> bool {
    let vertex = |index: &str| drawing.vertex_of(index).unwrap();
    // An `a` leg's vertex, and the vertex that must be later if there is one.
    let external = drawing.legs.iter().zip(word.chars()).filter(|(_, label)| *label == 'a');
    let mut a_legs: Vec<_> = external.map(|(leg, _)| (vertex(&leg.index), None)).collect();
    for (n, line) in drawing.lines.iter().enumerate() {
        let (earlier, later) = match term.line_type(n) {
            LineType::R => (vertex(&line.to), vertex(&line.from)),
            LineType::A => (vertex(&line.from), vertex(&line.to)),
            LineType::F => continue,
        };
        a_legs.push((earlier, (earlier != later && !line.instantaneous).then_some(later)));
    }
    orders(drawing.vertices.len()).iter().any(|time| {
        drawing.vertices.iter().enumerate().all(|(n, vertex)| {
            let at_vertex = a_legs.iter().filter(|(at, _)| *at == n);
            let mut allowed =
                at_vertex.map(|(_, later)| later.is_none_or(|later| time[later] > time[n]));
            if vertex.is_corrected() { allowed.any(|is| is) } else { allowed.all(|is| is) }
        })
    })
}

#[test]
fn a_term_survives_exactly_if_its_vertices_can_be_ordered_in_time() {
    let (mut random, mut kept, mut dropped) = (Random(21), 0, 0);
    for Sample { mut drawing, .. } in samples(21, SIZE).take(120) {
        drawing.lines.iter_mut().for_each(|line| line.instantaneous = random.one_in(8));
        let view = random.shuffled(views(&drawing, &View::default())).remove(0);
        let amplitude = amplitude(&drawing, &view);
        let (contraction, graph) = (amplitude.contraction(), &amplitude.diagram.graph);
        let (ordered, cyclic): (Vec<Term>, Vec<Term>) = contraction
            .terms(false)
            .partition(|&term| has_an_order_in_time(&drawing, &view.component, term));
        assert_eq!(
            contraction.terms(true).collect::<Vec<_>>(),
            ordered,
            "{}",
            described(&drawing, &view)
        );
        assert!(ordered.iter().all(|&term| time_loop(&amplitude.diagram, term).is_none()));
        for &term in &cyclic {
            let reason = time_loop(&amplitude.diagram, term).unwrap();
            for (&end, &next) in reason.iter().zip(reason.iter().cycle().skip(1)) {
                assert!(term.is_marked(end));
                assert_eq!(graph.vertex_at(end.opposite().unwrap()), graph.vertex_at(next));
            }
        }
        (kept, dropped) = (kept + ordered.len(), dropped + cyclic.len());
    }
    assert!(kept > 200 && dropped > 200, "{kept} and {dropped} terms are too few to tell");
}

#[test]
fn the_all_r_component_prunes_to_nothing() {
    let has_no_tadpole = |Sample { drawing, .. }: &Sample| {
        drawing
            .lines
            .iter()
            .all(|line| drawing.vertex_of(&line.from) != drawing.vertex_of(&line.to))
    };
    let mut pruned = 0;
    for Sample { drawing, .. } in samples(22, SIZE).filter(has_no_tadpole).take(200) {
        // A connected function's vanishing word is the complementary one.
        for (label, connected) in [("r", false), ("a", true)] {
            let view = View { connected, ..view(&label.repeat(drawing.legs.len())) };
            let amplitude = amplitude(&drawing, &view);
            assert_eq!(terms(&amplitude), [], "{}", described(&drawing, &view));
            pruned += amplitude.contraction().non_zero();
        }
    }
    assert!(pruned > 500, "{pruned} terms are too few to tell");
}

#[test]
fn tadpoles_and_instantaneous_lines_are_never_the_cause_of_a_drop() {
    assert_eq!(terms(&amplitude(&case("tadpole"), &view("rr"))).len(), 2);
    let mut bubble = case("bubble");
    bubble.lines[0].instantaneous = true;
    assert_eq!(terms(&amplitude(&bubble, &view("rr"))).len(), 2);
}

#[test]
fn a_pin_keeps_the_terms_in_which_its_line_has_that_type() {
    let mut random = Random(23);
    for Sample { drawing, .. } in
        samples(23, SIZE).filter(|sample| !sample.drawing.lines.is_empty()).take(60)
    {
        let plain =
            View { no_prune: random.one_in(2), connected: random.one_in(3), ..View::default() };
        let view = random.shuffled(views(&drawing, &plain)).remove(0);
        let (line, all) = (random.below(drawing.lines.len()), terms(&amplitude(&drawing, &view)));
        for kind in LineType::ALL {
            let mut pinned = drawing.clone();
            pinned.lines[line].pin = Some(kind);
            let expected: Vec<Term> =
                all.iter().copied().filter(|term| term.line_type(line) == kind).collect();
            assert_eq!(
                terms(&amplitude(&pinned, &view)),
                expected,
                "{}",
                described(&pinned, &view)
            );
        }
    }
}
