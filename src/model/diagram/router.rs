//! Fills in the momenta that were left out.

use super::graph::Graph;
use super::momenta::Momenta;
use super::momentum::Momentum;
use super::partition::Partition;
use super::sets::EdgeSet;
use super::{loops, shorten};
use crate::model::document::{Drawing, Item};
use crate::model::theory::Name;

/// Its edges are the legs, and then the lines.
#[derive(Clone)]
pub(super) struct Router<'a> {
    pub drawing: &'a Drawing,
    pub graph: &'a Graph,
    /// For each edge, the momentum that was typed on it.
    pub typed: Vec<Option<Momentum>>,
}

impl Router<'_> {
    pub fn item(&self, edge: usize) -> Item {
        edge.checked_sub(self.graph.legs.len()).map_or(Item::Leg(edge), Item::Line)
    }

    /// Legs start from one extra vertex, the outside, which makes them lines like any other.
    pub fn ends(&self, edge: usize) -> (usize, usize) {
        match edge.checked_sub(self.graph.legs.len()) {
            Some(line) => self.graph.lines[line],
            None => (self.graph.ends.len(), self.graph.legs[edge]),
        }
    }

    pub fn touches(&self, edge: usize, vertex: usize) -> bool {
        let (from, to) = self.ends(edge);
        vertex == from || vertex == to
    }

    /// Splits the untyped edges into a spanning forest, which conservation fixes, and the free
    /// rest. Early legs and early boson lines stay free and get the plain names, unless others make
    /// momenta shorter.
    fn forest_and_free(&self) -> (Vec<usize>, Vec<usize>) {
        let legs = self.graph.legs.len();
        let edges = 0..self.typed.len();
        let lines = |charged: bool| {
            (legs..edges.end)
                .rev()
                .filter(move |edge| self.drawing.lines[edge - legs].field.is_charged() == charged)
        };
        let is_untyped = |edge: &usize| self.typed[*edge].is_none();
        let untyped = lines(true).chain(lines(false)).chain((0..legs).rev()).filter(is_untyped);
        let ends: Vec<_> = edges.clone().map(|edge| self.ends(edge)).collect();
        let vertices = self.graph.ends.len() + 1;
        let mut pieces = Partition::new(vertices);
        let candidates = untyped.chain(self.typed_edges(0).rev());
        let mut tree: EdgeSet =
            candidates.filter(|&edge| pieces.join(ends[edge].0, ends[edge].1)).collect();
        let movable = (legs..edges.end).filter(is_untyped).collect();
        // With one loop, the user's first line is worth more than a term saved.
        if self.graph.loop_count() > 1 {
            tree = EdgeSet::below(edges.end) - shorten::chords(&ends, vertices, tree, movable);
        }
        edges.filter(is_untyped).partition(|&edge| tree.contains(edge))
    }

    /// Every momentum: the typed ones, new names on the free edges, and what conservation gives.
    pub fn fill(&self) -> Momenta {
        let (forest, free) = self.forest_and_free();
        let free_legs = free.iter().filter(|&&edge| edge < self.graph.legs.len()).count();
        let flow = |given: &[Momentum]| self.flow(forest.clone(), &free, given);
        let momenta = flow(&self.free_momenta(&[], free_legs, free.len()));
        let names = momenta.loop_names();
        if names.len() <= self.graph.loop_count() {
            return momenta;
        }
        // Someone who types P+R on a line means P for a leg that has no momentum yet, and someone
        // who types K+Q means K for another loop.
        let mut spare = loops::spare_names(self.typed.iter().flatten(), &names);
        spare.truncate(free.len().min(names.len() - self.graph.loop_count()));
        let mut given = self.free_momenta(&spare, free_legs, free.len());
        let mut best = flow(&given);
        for line in free_legs..spare.len() {
            given[line] = -&given[line];
            match flow(&given) {
                reversed if reversed.size() < best.size() => best = reversed,
                _ => given[line] = -&given[line],
            }
        }
        best
    }

    /// A name for each of `count` free edges, the first `legs` of them legs: the `spare` ones,
    /// then fresh ones.
    fn free_momenta(&self, spare: &[Name], legs: usize, count: usize) -> Vec<Momentum> {
        let mut taken: Vec<Name> =
            self.typed.iter().flatten().flat_map(Momentum::names).map(Name::lowercase).collect();
        let mut names = spare.to_vec();
        let (of_legs, of_loops): (&[&str], &[&str]) = match self.drawing.loops_from_k {
            true => (&["P"], &["K", "Q", "L"]),
            false => (&["P", "K", "Q"], &["R", "S", "T", "L"]),
        };
        names.extend(fresh_names(of_legs, legs.saturating_sub(names.len()), &mut taken));
        names.extend(fresh_names(of_loops, count - names.len(), &mut taken));
        names.into_iter().map(Momentum::from).collect()
    }

    /// All momenta, when the `free` edges have the `given` ones.
    fn flow(&self, mut forest: Vec<usize>, free: &[usize], given: &[Momentum]) -> Momenta {
        let mut flow: Vec<Momentum> =
            self.typed.iter().map(|typed| typed.clone().unwrap_or_default()).collect();
        for (&edge, momentum) in free.iter().zip(given) {
            flow[edge] = momentum.clone();
        }
        let mut surplus = vec![Momentum::default(); self.graph.ends.len() + 1];
        let mut degree = vec![0; surplus.len()];
        for (edge, momentum) in flow.iter().enumerate() {
            let (from, to) = self.ends(edge);
            surplus[from] = &surplus[from] - momentum;
            surplus[to] = &surplus[to] + momentum;
            for vertex in [from, to] {
                degree[vertex] += usize::from(forest.contains(&edge));
            }
        }
        // Peel the forest from its leaves; a leaf's one remaining edge carries its surplus away.
        while let Some(leaf) = degree.iter().rposition(|&degree| degree == 1) {
            let touches = |&edge: &usize| self.touches(edge, leaf);
            let Some(edge) = forest.iter().position(touches).map(|at| forest.swap_remove(at))
            else {
                break;
            };
            let (from, to) = self.ends(edge);
            let carried = std::mem::take(&mut surplus[leaf]);
            let other = from + to - leaf;
            surplus[other] = &surplus[other] + &carried;
            flow[edge] = if leaf == from { carried } else { -&carried };
            degree[from] -= 1;
            degree[to] -= 1;
        }
        let lines = flow.split_off(self.graph.legs.len());
        Momenta { legs: flow, lines, loops: Vec::new() }
    }

    /// The edges from `first` on whose momenta were typed.
    pub fn typed_edges(&self, first: usize) -> impl DoubleEndedIterator<Item = usize> {
        (first..self.typed.len()).filter(|&edge| self.typed[edge].is_some())
    }
}

/// `count` unused names: plain letters if there are enough, else one letter with numbers.
fn fresh_names(letters: &[&str], count: usize, taken: &mut Vec<Name>) -> Vec<Name> {
    let is_free = |name: &Name| !taken.contains(&name.lowercase());
    let mut names: Vec<Name> =
        letters.iter().map(|letter| Name::new(letter, "")).filter(is_free).take(count).collect();
    if names.len() < count {
        names = (1..)
            .map(|n: usize| Name::new(letters[0], &n.to_string()))
            .filter(is_free)
            .take(count)
            .collect();
    }
    taken.extend(names.iter().map(Name::lowercase));
    names
}
