//! Fills in the momenta that were left out, and checks those that were typed.

use super::shorten::{self, Edges};
use super::{Graph, Momenta, Momentum, Name, Partition, Problem, Repair, loops};
use crate::model::document::{Drawing, Item};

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
        router.suggest_sign(&mut problems);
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
        for (edge, text) in texts.chain(drawing.lines.iter().map(|line| &line.momentum)).enumerate()
        {
            let parsed = (!text.trim().is_empty()).then(|| Momentum::parse(text));
            if let Some(Err(cause)) = &parsed {
                let item = router.item(edge);
                let text: String = text.chars().take(60).collect();
                let message = format!(
                    "{}: cannot read the momentum \"{text}\": {cause}",
                    drawing.describe(item)
                );
                problems.push(Problem {
                    repair: Some(router.freeing(&[edge])),
                    ..Problem::at([item], message)
                });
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
    /// Early legs and early boson lines stay free and get the plain names, unless others make momenta shorter.
    fn forest_and_free(&self) -> (Vec<usize>, Vec<usize>) {
        let (legs, edges) = (self.graph.legs.len(), 0..self.typed.len());
        let lines = |directed: bool| {
            (legs..edges.end)
                .rev()
                .filter(move |edge| self.drawing.lines[edge - legs].field.is_charged() == directed)
        };
        let is_untyped = |edge: &usize| self.typed[*edge].is_none();
        let untyped = lines(true).chain(lines(false)).chain((0..legs).rev()).filter(is_untyped);
        let ends: Vec<_> = edges.clone().map(|edge| self.ends(edge)).collect();
        let vertices = self.graph.ends.len() + 1;
        let mut pieces = Partition::new(vertices);
        let (mut tree, mut movable): (Edges, Edges) = (0, 0);
        for edge in untyped.chain(self.typed_edges(0).rev()) {
            tree |= Edges::from(pieces.join(ends[edge].0, ends[edge].1)) << edge;
            movable |= Edges::from(edge >= legs && is_untyped(&edge)) << edge;
        }
        // With one loop, the user's first line is worth more than a term saved.
        if self.graph.loop_count() > 1 {
            tree = !shorten::chords(&ends, vertices, tree, movable);
        }
        edges.filter(is_untyped).partition(|edge| tree >> edge & 1 == 1)
    }

    fn fill(&self) -> Momenta {
        let (forest, free) = self.forest_and_free();
        let free_legs = free.iter().filter(|&&edge| edge < self.graph.legs.len()).count();
        let flow = |given: &[Momentum]| self.flow(forest.clone(), &free, given);
        let momenta = flow(&self.free_momenta(&[], free_legs, free.len()));
        let names = momenta.loop_names();
        if names.len() <= self.graph.loop_count() {
            return momenta;
        }
        // Someone who types P+R on a line means P for a leg that has no momentum yet, and someone who
        // types K+Q means K for another loop.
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

    /// A name for each of `count` free edges, the first `legs` of them legs: the `spare` ones, then fresh ones.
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
            let touches = |&edge: &usize| <[usize; 2]>::from(self.ends(edge)).contains(&leaf);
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

    fn check(&self) -> Result<Momenta, Vec<Problem>> {
        let mut momenta = self.fill();
        let legs = 0..self.graph.legs.len();
        let mut problems = Vec::new();
        let total = momenta.legs.iter().fold(Momentum::default(), |sum, leg| &sum + leg);
        if !total.is_zero() && self.typed[legs.clone()].iter().all(Option::is_some) {
            let message = format!(
                "momentum is not conserved on the external legs: they are all incoming and add up to {total}, not 0{}",
                case_hint(&total)
            );
            problems.push(Problem::at(legs.map(Item::Leg), message));
        }
        for (vertex, ends) in self.graph.ends.iter().enumerate() {
            let surplus = momenta.surplus_at(ends);
            if !surplus.is_zero() {
                let place = self.drawing.describe(Item::Vertex(vertex));
                let message = format!(
                    "momentum is not conserved at {place}: what flows in adds up to {surplus}, not 0{}",
                    case_hint(&surplus)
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
            let places: Vec<String> =
                typed.iter().take(4).map(|&item| self.drawing.describe(item)).collect();
            let message =
                format!("the loop momenta are not independent: {cause}; see {}", places.join(", "));
            vec![Problem::at(typed, message)]
        })?;
        Ok(momenta)
    }

    fn typed_edges(&self, first: usize) -> impl DoubleEndedIterator<Item = usize> {
        (first..self.typed.len()).filter(|&edge| self.typed[edge].is_some())
    }

    /// If one typed line has the wrong sign, says so. With untyped legs that mistake breaks no vertex at
    /// first sight: a leg takes up the loop momentum, which is then missed.
    fn suggest_sign(&self, problems: &mut [Problem]) {
        let mends = |&edge: &usize| {
            let mut trial = self.clone();
            trial.typed[edge] = self.typed[edge].as_ref().map(|typed| -typed);
            trial.check().is_ok()
        };
        let Some(edge) = self.typed_edges(self.graph.legs.len()).rev().find(mends) else { return };
        let (Some(typed), Some(problem)) = (&self.typed[edge], problems.first_mut()) else {
            return;
        };
        let (item, opposite) = (self.item(edge), -typed);
        let line = self.drawing.describe(item);
        if matches!(problem.spots[..], [Item::Line(_), ..]) {
            let typed_at = |&vertex: &usize| {
                self.typed_edges(0)
                    .filter(|&other| <[usize; 2]>::from(self.ends(other)).contains(&vertex))
                    .count()
            };
            let vertex =
                <[usize; 2]>::from(self.ends(edge)).into_iter().max_by_key(typed_at).unwrap_or(0);
            let place = self.drawing.describe(Item::Vertex(vertex));
            let message = format!(
                "the loop momentum doesn't balance at {place}, so it would leave through a leg"
            );
            let repair = Repair {
                label: format!("Change it to {opposite}"),
                freed: Vec::new(),
                negated: Some(item),
            };
            *problem = Problem {
                repair: Some(repair),
                ..Problem::at([Item::Vertex(vertex), item], message)
            };
        }
        problem.message += &format!("; did you mean {opposite} on {line}?");
    }

    /// The smallest of a few likely repairs that leaves no mistake in the momenta.
    fn repair(&self, spots: &[Item]) -> Repair {
        const MOST_TRIED: usize = 6;
        let is_near = |&edge: &usize| {
            let (from, to) = self.ends(edge);
            [self.item(edge), Item::Vertex(from), Item::Vertex(to)]
                .iter()
                .any(|item| spots.contains(item))
        };
        let near =
            self.typed_edges(0).rev().filter(is_near).take(MOST_TRIED).map(|edge| vec![edge]);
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
        Repair { label, freed, negated: None }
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

/// The result prints P as p in a subscript, which invites typing it so.
fn case_hint(surplus: &Momentum) -> String {
    let mut twins = surplus.names().map(|name| (name, name.lowercase()));
    let twin = twins.find(|(name, lower)| *name != lower && surplus.factor(lower) != 0);
    twin.map(|(name, lower)| format!(" ({name} and {lower} are different momenta)"))
        .unwrap_or_default()
}
