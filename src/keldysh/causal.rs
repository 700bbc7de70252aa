//! Contour pruning by the causal rule of `docs/conventions.md`.
//!
//! Each R or A line is an arrow from its `a` end to the later time. A vertex is *settled* when its
//! arrows lead out of the diagram: all of them for a bare vertex, one for a corrected vertex.
//! A term with an unsettled vertex holds a closed loop in time, and is zero.

use super::Term;
use super::order::members;
use super::plan::Step;
use crate::diagram::{Diagram, End};

/// Where an `a` label on `end` points: to a later vertex, or `None` if it is clear by itself.
fn arrow_head(diagram: &Diagram, end: End) -> Option<usize> {
    let (End::From(line) | End::To(line)) = end else { return None };
    let (from, to) = diagram.graph.lines[line];
    let closes_contour = from != to && !diagram.drawing.lines[line].instantaneous;
    closes_contour.then_some(if end == End::From(line) { to } else { from })
}

/// Arrows between vertices.
#[derive(Clone)]
struct Arrows {
    later: Vec<u128>,
    /// Vertices with an `a` leg that is clear by itself.
    clear: u128,
}

impl Arrows {
    fn new(diagram: &Diagram, ends: impl Iterator<Item = End>) -> Self {
        let mut arrows = Self { later: vec![0; diagram.graph.ends.len()], clear: 0 };
        for end in ends {
            let tail = diagram.graph.vertex_at(end);
            match arrow_head(diagram, end) {
                Some(head) => arrows.later[tail] |= 1 << head,
                None => arrows.clear |= 1 << tail,
            }
        }
        arrows
    }

    /// Adds to `settled` every vertex of `among` that settles, or could with the help of `possible` arrows.
    fn settle(&self, mut settled: u128, among: u128, corrected: u128, possible: &Self) -> u128 {
        let clear = self.clear | possible.clear;
        loop {
            let before = settled;
            for vertex in members(among & !settled) {
                let (bit, later) = (1u128 << vertex, self.later[vertex]);
                let one_clear = clear & bit != 0 || (later | possible.later[vertex]) & settled != 0;
                if one_clear && (corrected & bit != 0 || later & !settled == 0) {
                    settled |= bit;
                }
            }
            if settled == before || among & !settled == 0 {
                return settled;
            }
        }
    }
}

fn vertex_set(vertices: impl Iterator<Item = usize>) -> u128 {
    vertices.fold(0, |set, vertex| set | 1 << vertex)
}

fn marked_ends(diagram: &Diagram, term: Term) -> impl Iterator<Item = End> {
    diagram.graph.ends.iter().flatten().copied().filter(move |&end| term.is_marked(end))
}

/// Its tail, and its head unless it is clear.
type Arrow = (usize, Option<usize>);

/// The rule applied to a partial labelling, so that the search leaves a doomed branch at once.
pub(super) struct Pruner {
    all: u128,
    corrected: u128,
    /// For each step and choice, the arrow it draws.
    drawn: Vec<Vec<Option<Arrow>>>,
    /// After each step, the arrows that later steps might draw, and the vertices they no longer touch.
    ahead: Vec<(Arrows, u128)>,
    arrows: Arrows,
    /// What each step taken has overwritten.
    trail: Vec<Undo>,
    /// Settled whatever the remaining steps choose.
    certain: u128,
}

struct Undo {
    tail: usize,
    later: u128,
    clear: u128,
    certain: u128,
}

impl Pruner {
    pub fn new(diagram: &Diagram, steps: &[Step]) -> Self {
        let all = vertex_set(0..diagram.graph.ends.len());
        let marked_by =
            |step: &Step, choice: Term| step.ends.iter().copied().find(|&end| choice.is_marked(end));
        let arrow = |end: End| (diagram.graph.vertex_at(end), arrow_head(diagram, end));
        let drawn = steps
            .iter()
            .map(|step| step.choices.iter().map(|&choice| marked_by(step, choice).map(arrow)).collect());
        let ahead = (1..=steps.len()).map(|taken| {
            let rest = &steps[taken..];
            let markable = rest
                .iter()
                .flat_map(|step| step.choices.iter().filter_map(|&choice| marked_by(step, choice)));
            let touched =
                vertex_set(rest.iter().flat_map(|step| &step.ends).map(|&end| diagram.graph.vertex_at(end)));
            (Arrows::new(diagram, markable), all & !touched)
        });
        Self {
            all,
            corrected: vertex_set(diagram.corrected()),
            drawn: drawn.collect(),
            ahead: ahead.collect(),
            arrows: Arrows::new(diagram, std::iter::empty()),
            trail: Vec::new(),
            certain: 0,
        }
    }

    /// Takes the next step, unless no way of going on from it could survive.
    pub fn try_push(&mut self, choice: usize) -> bool {
        let depth = self.trail.len();
        let arrow = self.drawn[depth][choice];
        let tail = arrow.map_or(0, |(tail, _)| tail);
        self.trail.push(Undo {
            tail,
            later: self.arrows.later[tail],
            clear: self.arrows.clear,
            certain: self.certain,
        });
        match arrow {
            Some((_, Some(head))) => self.arrows.later[tail] |= 1 << head,
            Some((_, None)) => self.arrows.clear |= 1 << tail,
            None => {}
        }
        let (possible, finished) = &self.ahead[depth];
        if self.arrows.settle(self.certain, self.all, self.corrected, possible) != self.all {
            self.pop();
            return false;
        }
        self.certain = self.arrows.settle(self.certain, *finished, self.corrected, possible);
        true
    }

    pub fn pop(&mut self) {
        if let Some(Undo { tail, later, clear, certain }) = self.trail.pop() {
            (self.arrows.later[tail], self.arrows.clear, self.certain) = (later, clear, certain);
        }
    }
}

/// The closed loop that makes a non-zero term vanish, or `None` if it survives. The loop is given
/// by the `a` end of each of its lines, in the order of the arrows.
pub fn closed_loop(diagram: &Diagram, term: Term) -> Option<Vec<End>> {
    let all = vertex_set(0..diagram.graph.ends.len());
    let none = Arrows::new(diagram, std::iter::empty());
    let arrows = Arrows::new(diagram, marked_ends(diagram, term));
    let unsettled = all & !arrows.settle(0, all, vertex_set(diagram.corrected()), &none);
    let is_trapped = |&end: &End| {
        let inside = |vertex: usize| unsettled >> vertex & 1 == 1;
        inside(diagram.graph.vertex_at(end)) && arrow_head(diagram, end).is_some_and(inside)
    };
    let trapped: Vec<End> = marked_ends(diagram, term).filter(is_trapped).collect();
    // The plainest reason is a short loop through bare vertices.
    let blobs =
        |ends: &[End]| ends.iter().filter(|&&end| diagram.is_corrected(diagram.graph.vertex_at(end))).count();
    trapped
        .iter()
        .filter_map(|&end| shortest_loop(diagram, &trapped, end))
        .min_by_key(|ends| (blobs(ends), ends.len()))
}

/// The shortest loop that starts with the arrow `first` and goes on along `arrows`.
fn shortest_loop(diagram: &Diagram, arrows: &[End], first: End) -> Option<Vec<End>> {
    let graph = &diagram.graph;
    let head = |end: End| end.opposite().map(|end| graph.vertex_at(end));
    let mut paths = std::collections::VecDeque::from([vec![first]]);
    let mut visited = 0u128;
    while let Some(path) = paths.pop_front() {
        let Some(at) = path.last().and_then(|&end| head(end)) else { continue };
        if at == graph.vertex_at(first) {
            return Some(path);
        }
        if visited >> at & 1 == 0 {
            visited |= 1 << at;
            let onward = arrows.iter().filter(|&&end| graph.vertex_at(end) == at);
            paths.extend(onward.map(|end| [&path[..], &[*end]].concat()));
        }
    }
    None
}

/// Why a surviving term stays although its arrows form a closed loop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exemption {
    /// This line.
    Tadpole(usize),
    /// This line.
    Instantaneous(usize),
    /// This vertex.
    Corrected(usize),
}

pub fn exemptions(diagram: &Diagram, term: Term) -> Vec<Exemption> {
    let graph = &diagram.graph;
    let arrows: Vec<End> = marked_ends(diagram, term).collect();
    let ordinary: Vec<End> =
        arrows.iter().copied().filter(|&end| arrow_head(diagram, end).is_some()).collect();
    let mut found = Vec::new();
    for &end in &arrows {
        let (End::From(line) | End::To(line)) = end else { continue };
        let vertex = graph.vertex_at(end);
        // A corrected vertex opens a loop through it by having another a leg.
        let has_way_out =
            || diagram.is_corrected(vertex) && term.word(&graph.ends[vertex]).marked_count() > 1;
        let exemption = if graph.lines[line].0 == graph.lines[line].1 {
            Some(Exemption::Tadpole(line))
        } else if diagram.drawing.lines[line].instantaneous {
            shortest_loop(diagram, &arrows, end).map(|_| Exemption::Instantaneous(line))
        } else {
            shortest_loop(diagram, &ordinary, end)
                .filter(|_| has_way_out())
                .map(|_| Exemption::Corrected(vertex))
        };
        found.extend(exemption.filter(|exemption| !found.contains(exemption)));
    }
    found
}
