//! Checks the momenta that were typed, and offers repairs for their mistakes.

use super::graph::Graph;
use super::loops;
use super::momenta::Momenta;
use super::momentum::Momentum;
use super::problem::{Problem, Repair};
use super::router::Router;
use crate::model::document::{Drawing, Item};

/// A message quotes so many characters of a momentum, and names so many lines.
const LONGEST_QUOTE: usize = 60;
const MOST_NAMED: usize = 4;

/// The momenta to show on a drawing that may have mistakes: typed ones where they parse, and
/// routed ones elsewhere. `None` if an index is unknown or repeated.
pub fn shown_momenta(drawing: &Drawing) -> Option<Momenta> {
    let graph = Graph::new(drawing).ok()?;
    Some(Router::new(drawing, &graph).0.fill())
}

/// Whether the typed momenta have no mistake, whatever else the drawing may have.
pub fn conserves_momenta(drawing: &Drawing) -> bool {
    Graph::new(drawing).is_ok_and(|graph| {
        let (router, unreadable) = Router::new(drawing, &graph);
        unreadable.is_empty() && router.check().is_ok()
    })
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

impl<'a> Router<'a> {
    /// The problems are the momenta that cannot be read. Those count as not typed.
    fn new(drawing: &'a Drawing, graph: &'a Graph) -> (Self, Vec<Problem>) {
        let mut router = Self { drawing, graph, typed: Vec::new() };
        let mut problems = Vec::new();
        let texts = drawing.legs.iter().map(|leg| &leg.momentum);
        for (edge, text) in texts.chain(drawing.lines.iter().map(|line| &line.momentum)).enumerate()
        {
            let parsed = (!text.trim().is_empty()).then(|| Momentum::parse(text));
            if let Some(Err(cause)) = &parsed {
                let item = router.item(edge);
                let text: String = text.chars().take(LONGEST_QUOTE).collect();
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

    fn check(&self) -> Result<Momenta, Vec<Problem>> {
        let mut momenta = self.fill();
        let legs = 0..self.graph.legs.len();
        let mut problems = Vec::new();
        let total = momenta.legs.iter().fold(Momentum::default(), |sum, leg| &sum + leg);
        if !total.is_zero() && self.typed[legs.clone()].iter().all(Option::is_some) {
            let message = format!(
                "momentum is not conserved on the external legs: they are all incoming and add \
                 up to {total}, not 0{}",
                case_hint(&total)
            );
            problems.push(Problem::at(legs.map(Item::Leg), message));
        }
        for (vertex, ends) in self.graph.ends.iter().enumerate() {
            let surplus = momenta.surplus_at(ends);
            if !surplus.is_zero() {
                let place = self.drawing.describe(Item::Vertex(vertex));
                let message = format!(
                    "momentum is not conserved at {place}: what flows in adds up to {surplus}, \
                     not 0{}",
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
                typed.iter().take(MOST_NAMED).map(|&item| self.drawing.describe(item)).collect();
            let message =
                format!("the loop momenta are not independent: {cause}; see {}", places.join(", "));
            vec![Problem::at(typed, message)]
        })?;
        Ok(momenta)
    }

    /// If one typed line has the wrong sign, says so. With untyped legs that mistake breaks no
    /// vertex at first sight: a leg takes up the loop momentum, which is then missed.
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
        let item = self.item(edge);
        let opposite = -typed;
        let line = self.drawing.describe(item);
        if matches!(problem.spots[..], [Item::Line(_), ..]) {
            let typed_at = |&vertex: &usize| {
                self.typed_edges(0).filter(|&other| self.touches(other, vertex)).count()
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

/// The result prints P as p in a subscript, which invites typing it so.
fn case_hint(surplus: &Momentum) -> String {
    let mut twins = surplus.names().map(|name| (name, name.lowercase()));
    let twin = twins.find(|(name, lower)| *name != lower && surplus.factor(lower) != 0);
    twin.map(|(name, lower)| format!(" ({name} and {lower} are different momenta)"))
        .unwrap_or_default()
}
