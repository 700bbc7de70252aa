//! Contour pruning by the causal rule of `docs/conventions.md`.
//!
//! Each R or A line is an arrow from its `a` end to the later time. A vertex is *settled* when its
//! arrows lead out of the diagram: all of them for a bare vertex, one for a corrected vertex.
//! A term with an unsettled vertex holds a closed loop in time, and is zero.

use super::term::Term;
use crate::model::diagram::{Diagram, End, VertexSet};
use crate::model::theory::Table;

/// Where an `a` label on `end` points: to a later vertex, or `None` if it is clear by itself.
fn arrow_head(diagram: &Diagram, end: End) -> Option<usize> {
    let line = end.line()?;
    let closes_contour = !diagram.is_tadpole(line)
        && !is_instantaneous(diagram, line)
        && !diagram.slow_lines.contains(line);
    end.opposite().filter(|_| closes_contour).map(|end| diagram.instant_at(end))
}

fn is_instantaneous(diagram: &Diagram, line: usize) -> bool {
    let line = &diagram.drawing.lines[line];
    line.instantaneous || line.field.is_potential()
}

/// An `a` label as an arrow.
#[derive(Clone, Copy)]
pub(super) struct TimeArrow {
    pub tail: usize,
    /// `None` if the label is clear by itself.
    head: Option<usize>,
    is_at_table: bool,
}

impl TimeArrow {
    pub fn at(diagram: &Diagram, end: End) -> Self {
        let tail = diagram.instant_at(end);
        Self { tail, head: arrow_head(diagram, end), is_at_table: diagram.tables[tail].is_some() }
    }
}

/// The arrows that leave one vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Arrows {
    /// The vertices that they point to.
    later: VertexSet,
    /// Whether one is clear by itself.
    clear: bool,
    /// Whether a bare vertex can do with these: an odd number, or any at all for a table.
    suffice: bool,
}

impl Arrows {
    pub const ONE_CLEAR: Self = Self { later: VertexSet::EMPTY, clear: true, suffice: true };

    /// For each vertex, the arrows that `ends` draw from it.
    pub fn of(diagram: &Diagram, ends: &mut dyn Iterator<Item = End>) -> Vec<Self> {
        let takes_none = |table: &Table| table.words().any(|word| word.marked_count() == 0);
        let none = |table: &Option<Table>| Self {
            suffice: table.as_ref().is_some_and(takes_none),
            ..Self::default()
        };
        let mut arrows: Vec<Self> = diagram.tables.iter().map(none).collect();
        for arrow in ends.map(|end| TimeArrow::at(diagram, end)) {
            arrows[arrow.tail].add(arrow);
        }
        arrows
    }

    pub fn add(&mut self, arrow: TimeArrow) {
        match arrow.head {
            Some(head) => self.later.insert(head),
            None => self.clear = true,
        }
        self.suffice = arrow.is_at_table || !self.suffice;
    }
}

/// The rule for a labelling that may be partial.
pub(super) struct Rule<'a> {
    pub corrected: VertexSet,
    pub drawn: &'a [Arrows],
    /// The arrows that the lines without labels could add.
    pub possible: &'a [Arrows],
}

impl Rule<'_> {
    /// Adds to `settled` each vertex of `among` that settles, or could with one possible arrow
    /// more.
    pub fn settle(&self, mut settled: VertexSet, among: VertexSet) -> VertexSet {
        loop {
            let before = settled;
            for vertex in (among - settled).iter() {
                let drawn = &self.drawn[vertex];
                let possible = &self.possible[vertex];
                let could_add = possible.clear || possible.later.intersects(settled);
                let settles = if self.corrected.contains(vertex) {
                    drawn.clear || drawn.later.intersects(settled) || could_add
                } else {
                    // A bare vertex whose arrows don't suffice is zero unless it gets another.
                    drawn.later.is_subset(settled) && (drawn.suffice || could_add)
                };
                if settles {
                    settled.insert(vertex);
                }
            }
            if settled == before || among.is_subset(settled) {
                return settled;
            }
        }
    }
}

fn marked_ends(diagram: &Diagram, term: Term) -> impl Iterator<Item = End> {
    diagram.graph.ends.iter().flatten().copied().filter(move |&end| term.is_marked(end))
}

/// The closed loop that makes a non-zero term vanish, or `None` if it survives. The loop is given
/// by the `a` end of each of its lines, in the order of the arrows.
pub fn time_loop(diagram: &Diagram, term: Term) -> Option<Vec<End>> {
    let all: VertexSet = diagram.acting_vertices().collect();
    let drawn = Arrows::of(diagram, &mut marked_ends(diagram, term));
    let none = vec![Arrows::default(); drawn.len()];
    let rule = Rule { corrected: diagram.corrected().collect(), drawn: &drawn, possible: &none };
    let unsettled = all - rule.settle(VertexSet::EMPTY, all);
    let is_trapped = |&end: &End| {
        let inside = |vertex: usize| unsettled.contains(vertex);
        inside(diagram.instant_at(end)) && arrow_head(diagram, end).is_some_and(inside)
    };
    let trapped: Vec<End> = marked_ends(diagram, term).filter(is_trapped).collect();
    // The plainest reason is a short loop through bare vertices.
    let blobs = |ends: &[End]| {
        ends.iter().filter(|&&end| diagram.is_corrected(diagram.graph.vertex_at(end))).count()
    };
    trapped
        .iter()
        .filter_map(|&end| shortest_loop(diagram, &trapped, end))
        .min_by_key(|ends| (blobs(ends), ends.len()))
}

/// The shortest loop that starts with the arrow `first` and goes on along `arrows`.
fn shortest_loop(diagram: &Diagram, arrows: &[End], first: End) -> Option<Vec<End>> {
    let head = |end: End| end.opposite().map(|end| diagram.instant_at(end));
    let mut paths = std::collections::VecDeque::from([vec![first]]);
    let mut visited = VertexSet::EMPTY;
    while let Some(path) = paths.pop_front() {
        let Some(at) = path.last().and_then(|&end| head(end)) else { continue };
        if at == diagram.instant_at(first) {
            return Some(path);
        }
        if !visited.contains(at) {
            visited.insert(at);
            let onward = arrows.iter().filter(|&&end| diagram.instant_at(end) == at);
            paths.extend(onward.map(|end| [&path[..], &[*end]].concat()));
        }
    }
    None
}

/// Why a surviving term stays although its arrows form a closed loop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exemption {
    /// This line has both ends at one time.
    Tadpole(usize),
    /// This line does not fall off with its energy.
    Instantaneous(usize),
    /// The numerator may shrink this line to a contact term.
    Contact(usize),
    /// This vertex has another `a` leg, which may be its latest.
    Corrected(usize),
}

pub fn exemptions(diagram: &Diagram, term: Term) -> Vec<Exemption> {
    let graph = &diagram.graph;
    let arrows: Vec<End> = marked_ends(diagram, term).collect();
    let ordinary: Vec<End> =
        arrows.iter().copied().filter(|&end| arrow_head(diagram, end).is_some()).collect();
    let mut found = Vec::new();
    for &end in &arrows {
        let Some(line) = end.line() else { continue };
        let vertex = graph.vertex_at(end);
        // A corrected vertex opens a loop through it by having another a leg.
        let has_way_out =
            || diagram.is_corrected(vertex) && term.word(&graph.ends[vertex]).marked_count() > 1;
        let exemption = if diagram.is_tadpole(line) {
            Some(Exemption::Tadpole(line))
        } else if is_instantaneous(diagram, line) {
            shortest_loop(diagram, &arrows, end).map(|_| Exemption::Instantaneous(line))
        } else if diagram.slow_lines.contains(line) {
            shortest_loop(diagram, &arrows, end).map(|_| Exemption::Contact(line))
        } else {
            shortest_loop(diagram, &ordinary, end)
                .filter(|_| has_way_out())
                .map(|_| Exemption::Corrected(vertex))
        };
        found.extend(exemption.filter(|exemption| !found.contains(exemption)));
    }
    found
}
