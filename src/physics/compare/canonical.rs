//! A form of a term that no name, routing or order of lists can change.
//!
//! The graph fixes every momentum up to a change of loop variables, so two terms are the same
//! integral when their graphs are isomorphic, with the legs, the particles and the labels kept. The
//! graph's canonical form lists its lines, once for each symmetry of its vertices. A term's key is
//! the least that its labels read in any of those listings, with parallel lines sorted by their
//! labels.

use crate::model::diagram::{Colour, ColouredGraph, Diagram, End, Plug, Wiring};
use crate::model::document::Drawing;
use crate::model::theory::Particle;
use crate::physics::keldysh::Term;

/// Each term is read once for each listing. This is 7!, so seven vertices may be alike.
const MOST_LISTINGS: u64 = 5040;

/// Where an external leg or the end of a line is attached.
#[derive(Debug, Clone, Copy)]
pub struct Socket {
    pub end: End,
    pub vertex: usize,
    /// Whatever else two sockets must share to be alike, such as the kind of their vertex.
    pub colour: u8,
}

/// All that two sockets must share to be alike.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    colour: u8,
    /// `None` for an external leg.
    particle: Option<Particle>,
    /// The finish of a line that may not be reversed.
    is_head: bool,
    instantaneous: bool,
}

impl Likeness {
    fn of(&Socket { end, colour, .. }: &Socket, drawing: &Drawing) -> Self {
        let line = end.line().map(|line| &drawing.lines[line]);
        Self {
            colour,
            particle: line.map(|line| line.field.clone()),
            is_head: matches!(end, End::To(_)) && !end.field(drawing).is_reversible(),
            instantaneous: line.is_some_and(|line| line.instantaneous),
        }
    }
}

/// Equal for two graphs exactly when they are isomorphic.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    /// What each colour of `form` stands for.
    palette: Vec<Likeness>,
    form: ColouredGraph,
}

/// The lines of a graph in every canonical order, each line by the end that comes first.
pub struct Listings {
    orders: Vec<Vec<End>>,
    /// The same in every order.
    bundles: Vec<Bundle>,
    /// The work of finding them, in lines listed, for callers that limit theirs.
    pub tried: usize,
}

/// Lines that follow each other in a listing and are alike in everything, so that any order will
/// do.
struct Bundle {
    lines: usize,
    /// They are tadpoles that can also be turned round.
    turns: bool,
}

/// The form of a graph whose lines are among those of `drawing`, and which has at most one fermion
/// line through each vertex. `None` if its vertices have too many symmetries.
pub fn canonical(sockets: &[Socket], drawing: &Drawing) -> Option<(Shape, Listings)> {
    form_with_pairs(sockets, drawing, &[])
}

fn form_with_pairs(
    sockets: &[Socket],
    drawing: &Drawing,
    pairs: &[[End; 2]],
) -> Option<(Shape, Listings)> {
    let mut palette: Vec<Likeness> =
        sockets.iter().map(|socket| Likeness::of(socket, drawing)).collect();
    palette.sort_unstable();
    palette.dedup();
    let plug = |socket: &Socket| {
        let likeness = Likeness::of(socket, drawing);
        let colour = palette.partition_point(|other| *other < likeness) as Colour;
        Plug { end: socket.end, vertex: socket.vertex, colour }
    };
    let vertices = sockets.iter().map(|socket| socket.vertex + 1).max().unwrap_or(0);
    let Wiring { graph, lines } =
        Wiring::new(&vec![0; vertices], &sockets.iter().map(plug).collect::<Vec<_>>(), pairs);
    let canonical = graph.canonical();
    if canonical.vertex_symmetries > MOST_LISTINGS {
        return None;
    }
    let order = |numbers: &Vec<usize>| {
        let listed = graph.listing(numbers).into_iter();
        let end = |(edge, turned)| {
            lines.get(edge).map(|&line| if turned { End::To(line) } else { End::From(line) })
        };
        listed.filter_map(end).collect()
    };
    let orders: Vec<Vec<End>> = canonical.numberings().iter().map(order).collect();
    let listed = graph.listing(&canonical.numbers).into_iter().zip(&canonical.form.edges);
    let edges: Vec<_> =
        listed.filter(|((edge, _), _)| *edge < lines.len()).map(|(_, edge)| edge).collect();
    let bundles = (edges.chunk_by(|one, other| one == other))
        .map(|alike| Bundle { lines: alike.len(), turns: alike[0][0] == alike[0][1] })
        .collect();
    let listings = Listings { tried: orders.len() * lines.len(), orders, bundles };
    Some((Shape { palette, form: canonical.form }, listings))
}

impl Listings {
    /// The form of a whole diagram. Bare and corrected vertices are told apart, fermion lines are
    /// kept whole, and two ends are alike only if they have one `colour`, which is less than 128.
    /// `None` if its vertices have too many symmetries.
    pub fn of(diagram: &Diagram, colour: impl Fn(End) -> u8) -> Option<(Shape, Self)> {
        let mut sockets = Vec::new();
        for (vertex, ends) in diagram.graph.ends.iter().enumerate() {
            let kind = u8::from(diagram.is_corrected(vertex));
            sockets.extend(ends.iter().map(|&end| Socket {
                end,
                vertex,
                colour: colour(end) << 1 | kind,
            }));
        }
        form_with_pairs(
            &sockets,
            &diagram.drawing,
            &diagram.paths.chosen_pairs(&diagram.graph.ends),
        )
    }

    /// How many times [`Self::encode`] reads a term.
    pub fn count(&self) -> usize {
        self.orders.len()
    }

    /// The labels on the lines, as a number that is the same for like terms of graphs of one shape.
    pub fn encode(&self, term: Term) -> u128 {
        self.orders.iter().map(|listed| self.read(listed, term)).min().unwrap_or(0)
    }

    /// A labelling of the lines that has this number.
    pub fn decode(&self, bits: u128) -> Term {
        let both_ends = |&end: &End| [end, end.opposite().unwrap_or(end)];
        let ends = self.orders.iter().take(1).flatten().flat_map(both_ends).rev().enumerate();
        ends.filter(|(n, _)| bits >> n & 1 == 1).map(|(_, end)| end).collect()
    }

    /// The labels in the order `listed`, two bits for each line and sorted within each bundle.
    fn read(&self, listed: &[End], term: Term) -> u128 {
        let mut bits = 0;
        let mut listed = listed.iter();
        for bundle in &self.bundles {
            let mut tally = [0; 4];
            for &near in listed.by_ref().take(bundle.lines) {
                let mut marks =
                    [near, near.opposite().unwrap_or(near)].map(|end| term.is_marked(end));
                if bundle.turns && marks[0] != marks[1] {
                    marks = [false, true];
                }
                tally[2 * usize::from(marks[0]) + usize::from(marks[1])] += 1;
            }
            for (label, count) in (0..).zip(tally) {
                (0..count).for_each(|_| bits = bits << 2 | label);
            }
        }
        bits
    }
}
