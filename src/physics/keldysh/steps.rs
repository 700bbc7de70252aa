//! The choices that make a term, in the order in which they are made.

use super::order::sweep;
use super::setup::Setup;
use super::term::Term;
use crate::model::diagram::{Diagram, End, VertexSet};
use crate::model::theory::{LineType, Particle};

/// One line, or one index in the 1-2 basis.
pub(super) struct Step {
    /// The vertex legs that this step labels.
    pub ends: Vec<End>,
    /// For each choice, which of them it marks.
    pub choices: Vec<Term>,
}

pub(super) fn steps(diagram: &Diagram, setup: &Setup) -> Vec<Step> {
    if setup.basis.has_branches() {
        index_steps(diagram, setup)
    } else {
        line_steps(diagram, setup)
    }
}

/// One step for each leg, and one for each line with its types R, A and F as choices.
fn line_steps(diagram: &Diagram, setup: &Setup) -> Vec<Step> {
    let graph = &diagram.graph;
    let rules = setup.basis.rules();
    let may_be_f =
        |field: &Particle| rules.line_types.contains(&LineType::F) && !field.is_potential();
    let leg_choices = |leg: usize| {
        let r = Term::default();
        let a = End::Leg(leg).into();
        // An external line with a at its outer end has r at the vertex; with r there, it is R or F.
        match (setup.connected, setup.component.is_marked(leg)) {
            (false, true) => vec![a],
            (false, false) | (true, true) => vec![r],
            (true, false) if may_be_f(&diagram.drawing.legs[leg].field) => vec![a, r],
            (true, false) => vec![a],
        }
    };
    let line_choices = |line: usize| {
        let pin = diagram.drawing.lines[line].pin.filter(|_| rules.takes_pins);
        let marks = [End::To(line).into(), End::From(line).into(), Term::default()];
        let allowed = |kind: LineType| {
            pin.is_none_or(|pin| pin == kind)
                && (kind != LineType::F || may_be_f(&diagram.drawing.lines[line].field))
        };
        rules
            .line_types
            .iter()
            .copied()
            .filter(|&kind| allowed(kind))
            .map(|kind| marks[kind as usize])
            .collect()
    };
    // Every chain of arrows ends on an external a leg, so pruning bites soonest from there.
    let latest = (0..graph.legs.len()).filter(|&leg| leg_choices(leg)[0] != Term::default());
    let mut swept = VertexSet::EMPTY;
    let mut steps = Vec::new();
    for vertex in sweep(graph, latest.map(|leg| graph.legs[leg]).collect()) {
        swept.insert(vertex);
        for &end in &graph.ends[vertex] {
            let (line, other) = match end {
                End::Leg(leg) => {
                    steps.push(Step { ends: vec![end], choices: leg_choices(leg) });
                    continue;
                }
                End::From(line) => (line, graph.lines[line].1),
                End::To(line) => (line, graph.lines[line].0),
            };
            let second_end_of_tadpole = other == vertex && end == End::To(line);
            if swept.contains(other) && !second_end_of_tadpole && !diagram.binds(line) {
                steps.push(Step {
                    ends: vec![End::From(line), End::To(line)],
                    choices: line_choices(line),
                });
            }
        }
    }
    // Pruning can look ahead only past lines that are free to be F, so pinned lines go first.
    let (mut pinned, free): (Vec<_>, Vec<_>) =
        steps.into_iter().partition(|step| step.ends.len() == 2 && step.choices.len() == 1);
    pinned.extend(free);
    pinned
}

/// One step for each index, with the branches 1 and 2 as choices.
fn index_steps(diagram: &Diagram, setup: &Setup) -> Vec<Step> {
    let drawing = &diagram.drawing;
    let mut indices: Vec<Vec<End>> = Vec::new();
    for vertex in diagram.acting_vertices() {
        let ends = diagram.labelled_ends(vertex);
        let has_index_on_each_leg =
            diagram.is_corrected(vertex) || diagram.tables[vertex].is_some();
        let width = if has_index_on_each_leg { 1 } else { ends.len().max(1) };
        indices.extend(ends.chunks(width).map(<[End]>::to_vec));
    }
    // A potential has no D_12 or D_21, so one on a corrected vertex makes one index of two.
    for line in (0..drawing.lines.len()).filter(|&line| drawing.lines[line].field.is_potential()) {
        let index_of = |end: End| indices.iter().position(|ends| ends.contains(&end));
        if let (Some(from), Some(to)) = (index_of(End::From(line)), index_of(End::To(line)))
            && from != to
        {
            let later = indices.remove(from.max(to));
            indices[from.min(to)].extend(later);
        }
    }
    let step = |ends: &Vec<End>| {
        let agrees = |choice: &Term| {
            ends.iter().all(|&end| match end {
                End::Leg(leg) if !setup.connected || drawing.legs[leg].field.is_potential() => {
                    setup.component.is_marked(leg) == choice.is_marked(end)
                }
                _ => true,
            })
        };
        let branches = [Term::default(), ends.iter().copied().collect()];
        Step { ends: ends.to_vec(), choices: branches.into_iter().filter(agrees).collect() }
    };
    indices.iter().map(step).collect()
}
