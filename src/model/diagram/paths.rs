//! Fermion and ghost lines, followed through their vertices.

use super::{End, Graph, Partition, Problem};
use crate::model::document::{Arrow, Drawing, Item};
use crate::model::theory::Name;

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
    /// The vertices at which only the user's strands say so. A symmetry must keep those pairs together.
    pub paired_by_user: Vec<usize>,
    pairs: Vec<[End; 2]>,
}

impl Paths {
    pub fn new(drawing: &Drawing, graph: &Graph) -> Self {
        let mut paths = Self::default();
        for (vertex, ends) in graph.ends.iter().enumerate() {
            let ends: Vec<End> =
                ends.iter().copied().filter(|end| end.field(drawing).anticommutes()).collect();
            let (pairs, by_particle) =
                (pair_up(drawing, &ends, true), pair_up(drawing, &ends, false));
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

    /// The exchanges of two fermion operators that bring each line into the order in which it is followed.
    /// There are none unless a vertex creates or annihilates a pair. That vertex is taken as a†b†, with
    /// the particles in their own order, and its conjugate as b a.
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
                        || pass.leaves.arrow(drawing).is_some_and(|own| own != entering)
                })
            };
            runs(Arrow::In) && runs(Arrow::Out)
        };
        self.lines.iter().find(clashes).map(|path| path.passes[0].vertex)
    }

    /// Whether the external legs, listed line by line from start to end, are an odd permutation of their order.
    pub fn is_odd_permutation(&self) -> bool {
        let ends =
            self.lines.iter().filter(|path| !path.is_closed).flat_map(|path| {
                [path.passes[0].enters, path.passes[path.passes.len() - 1].leaves]
            });
        let legs: Vec<Item> = ends.map(End::item).collect();
        (0..legs.len())
            .map(|n| legs[..n].iter().filter(|earlier| **earlier > legs[n]).count())
            .sum::<usize>()
            % 2
            == 1
    }

    fn follow(&self, graph: &Graph, start: End) -> Option<Path> {
        let (mut passes, mut enters) = (Vec::new(), start);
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
                "several fermion lines pass through {place}, and the sign depends on which continues which; \
                 select each line and say which it is, or number their ends in the file, by a leg's \"strand\" and a line's \"strands\""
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

/// Pairs the ends at one vertex: by their strands, then by their particles, then the last two.
fn pair_up(drawing: &Drawing, ends: &[End], reads_strands: bool) -> Vec<[End; 2]> {
    let same_strand = |a: End, b: End| {
        reads_strands && a.strand(drawing) != 0 && a.strand(drawing) == b.strand(drawing)
    };
    let continues =
        |a: End, b: End| a.arrow(drawing).is_none() || a.arrow(drawing) != b.arrow(drawing);
    let same_particle = |a: End, b: End| a.field(drawing) == b.field(drawing);
    let (mut left, mut pairs) = (ends.to_vec(), Vec::new());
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

/// The multiplicity of each closed loop whose particle has one. The error is a place where the
/// loops cannot be told: a boson's lines that meet more than two at a time, or a loop that changes particle.
pub(super) fn multiplicities(
    drawing: &Drawing,
    graph: &Graph,
    paths: &Paths,
) -> Result<Vec<Name>, Problem> {
    let multiplicity = |end: End| end.field(drawing).multiplicity();
    let outside = drawing.lines.len();
    let mut joined = Partition::new(outside + 1);
    for (vertex, ends) in graph.ends.iter().enumerate() {
        for &end in ends.iter().filter(|&&end| multiplicity(end).is_some()) {
            let mut alike = ends
                .iter()
                .copied()
                .filter(|&other| other != end && other.field(drawing) == end.field(drawing));
            let partner =
                paths.partner(end).or_else(|| alike.next().filter(|_| alike.next().is_none()));
            let Some(partner) = partner.filter(|&other| multiplicity(other) == multiplicity(end))
            else {
                let (name, place) =
                    (end.field(drawing).name(), drawing.describe(Item::Vertex(vertex)));
                let message = format!(
                    "the {name} line has no single continuation through {place}, so its loops cannot be counted; \
                     clear the particle's multiplicity, and give the diagram a weight or a coupling instead"
                );
                return Err(Problem::at([Item::Vertex(vertex)], message));
            };
            joined.join(end.line().unwrap_or(outside), partner.line().unwrap_or(outside));
        }
    }
    let loops =
        (0..outside).filter(|&line| joined.root(line) == line && line != joined.root(outside));
    Ok(loops.filter_map(|line| multiplicity(End::From(line)).cloned()).collect())
}
