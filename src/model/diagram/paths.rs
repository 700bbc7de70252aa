//! Fermion and ghost lines, followed through their vertices.

use super::graph::{End, Graph};
use super::problem::Problem;
use crate::model::document::{Arrow, Drawing, Item};

/// One vertex on a path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pass {
    pub vertex: usize,
    pub enters: End,
    pub leaves: End,
}

/// A fermion or ghost line from one external leg to another, or a closed loop.
#[derive(Debug, Clone, PartialEq)]
pub struct Path {
    /// Along the arrow, where there is one.
    pub passes: Vec<Pass>,
    pub is_closed: bool,
}

impl Path {
    fn ends(&self) -> impl Iterator<Item = End> {
        self.passes.iter().flat_map(|pass| [pass.enters, pass.leaves])
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Paths {
    /// Open ones first. A line through an ambiguous vertex is not among them.
    pub lines: Vec<Path>,
    /// The vertices at which nothing says which line continues which.
    pub ambiguous: Vec<usize>,
    /// The vertices at which only the user's strands say so. A symmetry must keep those pairs
    /// together.
    pub paired_by_user: Vec<usize>,
    /// The ends that continue each other through a vertex.
    pairs: Vec<[End; 2]>,
}

impl Paths {
    pub fn new(drawing: &Drawing, graph: &Graph) -> Self {
        let mut paths = Self::default();
        for (vertex, ends) in graph.ends.iter().enumerate() {
            let ends: Vec<End> =
                ends.iter().copied().filter(|end| end.field(drawing).anticommutes()).collect();
            let pairs = pair_up(drawing, &ends, Strands::Read);
            let by_particle = pair_up(drawing, &ends, Strands::Ignored);
            if 2 * pairs.len() < ends.len() {
                paths.ambiguous.push(vertex);
            } else if pairs.iter().any(|pair| !by_particle.contains(pair)) {
                paths.paired_by_user.push(vertex);
            }
            paths.pairs.extend(pairs);
        }
        // Starting where an arrow enters a vertex makes each path run along its arrow.
        let legs = |arrow| {
            (0..drawing.legs.len()).map(End::Leg).filter(move |leg| leg.arrow(drawing) == arrow)
        };
        let starts = [Some(Arrow::In), None, Some(Arrow::Out)].into_iter().flat_map(legs);
        let mut seen = Vec::new();
        for start in starts.chain((0..drawing.lines.len()).map(End::To)) {
            if !seen.contains(&start) {
                let path = paths.follow(graph, start);
                seen.extend(path.iter().flat_map(Path::ends));
                paths.lines.extend(path);
            }
        }
        paths
    }

    /// The end that continues `end` through its vertex.
    pub fn partner(&self, end: End) -> Option<End> {
        let [first, second] = *self.pairs.iter().find(|pair| pair.contains(&end))?;
        Some(if first == end { second } else { first })
    }

    /// Each of these gives −1.
    pub fn closed(&self) -> impl Iterator<Item = &Path> {
        self.lines.iter().filter(|path| path.is_closed)
    }

    /// The ends that continue each other at the vertices where their particles do not settle it.
    pub fn chosen_pairs(&self, ends: &[Vec<End>]) -> Vec<[End; 2]> {
        let mut pairs: Vec<[End; 2]> = Vec::new();
        for &end in self.paired_by_user.iter().flat_map(|&vertex| &ends[vertex]) {
            if !pairs.iter().any(|pair| pair.contains(&end)) {
                pairs.extend(self.partner(end).map(|partner| [end, partner]));
            }
        }
        pairs
    }

    /// The exchanges of two fermion operators that bring each line into the order in which it is
    /// followed. There are none unless a vertex creates or annihilates a pair. That vertex is taken
    /// as a†b†, with the particles in their sorted order, and its conjugate as b a.
    pub fn exchanges(&self, drawing: &Drawing) -> usize {
        let exchanges = |&Pass { enters, leaves, .. }: &Pass| {
            let [before, after] = [enters, leaves].map(|end| end.field(drawing));
            let at_vertex = match (enters.arrow(drawing), leaves.arrow(drawing)) {
                (Some(Arrow::Out), Some(Arrow::In)) => true,
                (Some(Arrow::Out), Some(Arrow::Out)) => after > before,
                (Some(Arrow::In), Some(Arrow::In)) => after < before,
                _ => false,
            };
            usize::from(at_vertex) + usize::from(matches!(leaves, End::To(_)))
        };
        let is_charged = |path: &&Path| path.ends().all(|end| end.field(drawing).is_charged());
        self.lines.iter().filter(is_charged).flat_map(|path| &path.passes).map(exchanges).sum()
    }

    /// A vertex on a line whose arrows do not all run one way.
    pub fn clash(&self, drawing: &Drawing) -> Option<usize> {
        let clashes = |path: &&Path| {
            let runs = |entering: Arrow| {
                path.passes.iter().any(|pass| {
                    pass.enters.arrow(drawing) == Some(entering)
                        || pass.leaves.arrow(drawing).is_some_and(|leaving| leaving != entering)
                })
            };
            runs(Arrow::In) && runs(Arrow::Out)
        };
        self.lines.iter().find(clashes).map(|path| path.passes[0].vertex)
    }

    fn follow(&self, graph: &Graph, start: End) -> Option<Path> {
        let mut passes = Vec::new();
        let mut enters = start;
        loop {
            let leaves = self.partner(enters)?;
            passes.push(Pass { vertex: graph.vertex_at(enters), enters, leaves });
            match leaves.opposite() {
                Some(next) if next == start => return Some(Path { passes, is_closed: true }),
                Some(next) => enters = next,
                None => {
                    return matches!(start, End::Leg(_))
                        .then_some(Path { passes, is_closed: false });
                }
            }
        }
    }

    /// A missing pairing leaves a loop's sign open. Format version 1 only warned of that, so its
    /// particles are let through.
    pub(super) fn problems(&self, drawing: &Drawing, graph: &Graph) -> Vec<Problem> {
        let is_open = |&end: &End| {
            let particle = end.field(drawing);
            particle.anticommutes() && !particle.is_built_in() && self.partner(end).is_none()
        };
        let problem = |&vertex: &usize| {
            let place = drawing.describe(Item::Vertex(vertex));
            let message = format!(
                "several fermion lines pass through {place}, and the sign depends on which \
                 continues which; select each line and say which it is, or number their ends in \
                 the file, by a leg's \"strand\" and a line's \"strands\""
            );
            Problem::at([Item::Vertex(vertex)], message)
        };
        self.ambiguous
            .iter()
            .filter(|&&vertex| graph.ends[vertex].iter().any(is_open))
            .map(problem)
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Strands {
    Read,
    Ignored,
}

/// Pairs the ends at one vertex: by their strands, then by their particles, then the last two.
fn pair_up(drawing: &Drawing, ends: &[End], strands: Strands) -> Vec<[End; 2]> {
    let same_strand = |a: End, b: End| {
        strands == Strands::Read && a.strand(drawing) != 0 && a.strand(drawing) == b.strand(drawing)
    };
    let continues =
        |a: End, b: End| a.arrow(drawing).is_none() || a.arrow(drawing) != b.arrow(drawing);
    let same_particle = |a: End, b: End| a.field(drawing) == b.field(drawing);
    let mut left = ends.to_vec();
    let mut pairs = Vec::new();
    for alike in [&same_strand as &dyn Fn(End, End) -> bool, &same_particle, &|_, _| true] {
        for end in left.clone() {
            if let [first, second] =
                left.iter().copied().filter(|&other| alike(end, other)).collect::<Vec<_>>()[..]
                && (left.len() == 2 || continues(first, second))
            {
                left.retain(|&other| other != first && other != second);
                pairs.push([first, second]);
            }
        }
    }
    pairs
}
