//! Fills in the momenta that were left out, and checks those that were typed.

use super::{End, Graph, Momentum, Name, Partition, Problem, Repair, loops};
use crate::document::{Drawing, Item};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Momenta {
    /// Incoming.
    pub legs: Vec<Momentum>,
    /// From `from` to `to`.
    pub lines: Vec<Momentum>,
    /// What is integrated over: the loop names, unless that would need a Jacobian.
    pub loops: Vec<Momentum>,
}

impl Momenta {
    /// The momentum that flows into a vertex through `end`.
    pub fn incoming(&self, end: End) -> Momentum {
        match end {
            End::Leg(leg) => self.legs[leg].clone(),
            End::To(line) => self.lines[line].clone(),
            End::From(line) => -&self.lines[line],
        }
    }

    fn surplus_at(&self, ends: &[End]) -> Momentum {
        ends.iter().fold(Momentum::default(), |sum, &end| &sum + &self.incoming(end))
    }

    /// The names that no leg uses, in order.
    pub fn loop_names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        for name in self.lines.iter().flat_map(Momentum::names) {
            if let Err(at) = names.binary_search(name)
                && self.legs.iter().all(|leg| leg.factor(name) == 0)
            {
                names.insert(at, name.clone());
            }
        }
        names
    }
}

/// The momenta to show on a drawing that may have mistakes: typed ones where they parse, and routed
/// ones elsewhere. `None` if an index is unknown or repeated.
pub fn shown_momenta(drawing: &Drawing) -> Option<Momenta> {
    let graph = Graph::new(drawing).ok()?;
    Some(Router::new(drawing, &graph).0.fill())
}

pub(super) fn route(drawing: &Drawing, graph: &Graph) -> Result<Momenta, Vec<Problem>> {
    let (router, unreadable) = Router::new(drawing, graph);
    if !unreadable.is_empty() {
        return Err(unreadable);
    }
    router.check().map_err(|mut problems| {
        for problem in &mut problems {
            problem.repair = Some(router.repair(&problem.spots));
        }
        problems
    })
}

#[derive(Clone)]
struct Router<'a> {
    drawing: &'a Drawing,
    graph: &'a Graph,
    /// The legs, then the lines.
    typed: Vec<Option<Momentum>>,
}

impl<'a> Router<'a> {
    fn new(drawing: &'a Drawing, graph: &'a Graph) -> (Self, Vec<Problem>) {
        let mut router = Self { drawing, graph, typed: Vec::new() };
        let mut problems = Vec::new();
        let texts = drawing.legs.iter().map(|leg| &leg.momentum);
        for (edge, text) in texts.chain(drawing.lines.iter().map(|line| &line.momentum)).enumerate() {
            let parsed = (!text.trim().is_empty()).then(|| Momentum::parse(text));
            if let Some(Err(cause)) = &parsed {
                let item = router.item(edge);
                let text: String = text.chars().take(60).collect();
                let message =
                    format!("{}: cannot read the momentum \"{text}\": {cause}", drawing.describe(item));
                problems
                    .push(Problem { repair: Some(router.freeing(&[edge])), ..Problem::at([item], message) });
            }
            router.typed.push(parsed.and_then(Result::ok));
        }
        (router, problems)
    }

    fn item(&self, edge: usize) -> Item {
        edge.checked_sub(self.graph.legs.len()).map_or(Item::Leg(edge), Item::Line)
    }

    /// Legs start from one extra vertex, the outside, which makes them lines like any other.
    fn ends(&self, edge: usize) -> (usize, usize) {
        match edge.checked_sub(self.graph.legs.len()) {
            Some(line) => self.graph.lines[line],
            None => (self.graph.ends.len(), self.graph.legs[edge]),
        }
    }

    /// Splits the untyped edges into a spanning forest, which conservation fixes, and the free rest.
    /// Early legs and early boson lines stay free, so that they get the plain names.
    fn forest_and_free(&self) -> (Vec<usize>, Vec<usize>) {
        let legs = self.graph.legs.len();
        let lines = |directed: bool| {
            (legs..self.typed.len())
                .rev()
                .filter(move |edge| self.drawing.lines[edge - legs].field.is_directed() == directed)
        };
        let mut pieces = Partition::new(self.graph.ends.len() + 1);
        let edges = lines(true).chain(lines(false)).chain((0..legs).rev());
        let (forest, mut free): (Vec<_>, Vec<_>) =
            edges.filter(|&edge| self.typed[edge].is_none()).partition(|&edge| {
                let (from, to) = self.ends(edge);
                pieces.join(from, to)
            });
        free.sort_unstable();
        (forest, free)
    }

    fn fill(&self) -> Momenta {
        let momenta = self.fill_with(&[]);
        // Someone who types P+R on a line means P for a leg that has no momentum yet.
        let mut names = momenta.loop_names();
        let spare = names.len().saturating_sub(self.graph.loop_count());
        if spare == 0 {
            return momenta;
        }
        names.retain(|name| self.typed.iter().flatten().any(|typed| typed.factor(name) != 0));
        names.truncate(spare);
        self.fill_with(&names)
    }

    fn fill_with(&self, leg_names: &[Name]) -> Momenta {
        let legs = self.graph.legs.len();
        let (mut forest, free) = self.forest_and_free();
        let mut taken: Vec<Name> =
            self.typed.iter().flatten().flat_map(Momentum::names).map(Name::lowercase).collect();
        let free_legs = free.iter().filter(|&&edge| edge < legs).count();
        let mut names: Vec<Name> = leg_names.iter().take(free_legs).cloned().collect();
        names.extend(fresh_names(&["P", "K", "Q"], free_legs - names.len(), &mut taken));
        names.extend(fresh_names(&["R", "S", "T", "L"], free.len() - free_legs, &mut taken));

        let mut flow: Vec<Momentum> =
            self.typed.iter().map(|typed| typed.clone().unwrap_or_default()).collect();
        for (edge, name) in free.into_iter().zip(names) {
            flow[edge] = name.into();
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
            let touches = |&edge: &usize| <[usize; 2]>::from(self.ends(edge)).contains(&leaf);
            let Some(edge) = forest.iter().position(touches).map(|at| forest.swap_remove(at)) else { break };
            let (from, to) = self.ends(edge);
            let carried = std::mem::take(&mut surplus[leaf]);
            let other = from + to - leaf;
            surplus[other] = &surplus[other] + &carried;
            flow[edge] = if leaf == from { carried } else { -&carried };
            degree[from] -= 1;
            degree[to] -= 1;
        }
        let lines = flow.split_off(legs);
        Momenta { legs: flow, lines, loops: Vec::new() }
    }

    fn check(&self) -> Result<Momenta, Vec<Problem>> {
        let mut momenta = self.fill();
        let legs = 0..self.graph.legs.len();
        let mut problems = Vec::new();
        let total = momenta.legs.iter().fold(Momentum::default(), |sum, leg| &sum + leg);
        if !total.is_zero() && self.typed[legs.clone()].iter().all(Option::is_some) {
            let message = format!(
                "momentum is not conserved on the external legs: they are all incoming and add up to {total}, not 0"
            );
            problems.push(Problem::at(legs.map(Item::Leg), message));
        }
        for (vertex, ends) in self.graph.ends.iter().enumerate() {
            let surplus = momenta.surplus_at(ends);
            if !surplus.is_zero() {
                let place = self.drawing.describe(Item::Vertex(vertex));
                let message = format!(
                    "momentum is not conserved at {place}: what flows in adds up to {surplus}, not 0"
                );
                problems.push(Problem::at([Item::Vertex(vertex)], message));
            }
        }
        if !problems.is_empty() {
            return Err(problems);
        }
        momenta.loops = loops::measure(self.graph, &momenta).map_err(|cause| {
            let typed: Vec<Item> =
                self.typed_edges(self.graph.legs.len()).map(|edge| self.item(edge)).collect();
            let places: Vec<String> = typed.iter().take(4).map(|&item| self.drawing.describe(item)).collect();
            let message = format!("the loop momenta are not independent: {cause}; see {}", places.join(", "));
            vec![Problem::at(typed, message)]
        })?;
        Ok(momenta)
    }

    fn typed_edges(&self, first: usize) -> impl DoubleEndedIterator<Item = usize> {
        (first..self.typed.len()).filter(|&edge| self.typed[edge].is_some())
    }

    /// The smallest of a few likely repairs that leaves no mistake in the momenta.
    fn repair(&self, spots: &[Item]) -> Repair {
        const MOST_TRIED: usize = 6;
        let is_near = |&edge: &usize| {
            let (from, to) = self.ends(edge);
            [self.item(edge), Item::Vertex(from), Item::Vertex(to)].iter().any(|item| spots.contains(item))
        };
        let near = self.typed_edges(0).rev().filter(is_near).take(MOST_TRIED).map(|edge| vec![edge]);
        let works = |edges: &Vec<usize>| {
            let mut trial = self.clone();
            edges.iter().for_each(|&edge| trial.typed[edge] = None);
            trial.check().is_ok()
        };
        let edges = near.chain([self.typed_edges(self.graph.legs.len()).collect()]).find(works);
        self.freeing(&edges.unwrap_or_else(|| self.typed_edges(0).collect()))
    }

    fn freeing(&self, edges: &[usize]) -> Repair {
        let freed: Vec<Item> = edges.iter().map(|&edge| self.item(edge)).collect();
        let label = match freed[..] {
            [item] => format!("Re-route {}", self.drawing.describe(item)),
            [Item::Line(_), ..] => "Re-route all lines".into(),
            _ => "Re-route all momenta".into(),
        };
        Repair { label, freed }
    }
}

/// `count` unused names: plain letters if there are enough, else one letter with numbers.
fn fresh_names(letters: &[&str], count: usize, taken: &mut Vec<Name>) -> Vec<Name> {
    let is_free = |name: &Name| !taken.contains(&name.lowercase());
    let mut names: Vec<Name> =
        letters.iter().map(|letter| Name::new(letter, "")).filter(is_free).take(count).collect();
    if names.len() < count {
        names =
            (1..).map(|n: usize| Name::new(letters[0], &n.to_string())).filter(is_free).take(count).collect();
    }
    taken.extend(names.iter().map(Name::lowercase));
    names
}
