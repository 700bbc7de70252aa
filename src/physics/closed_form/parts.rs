//! Names for the parts that the branches of a closed form share.

use crate::physics::formula::{Atom, Expr};
use crate::physics::sheet::SharedPart;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A factor, and the graph whose value it multiplies, if any.
pub type Link = (Expr, Option<usize>);

/// `links` as terms. The value of each graph that they lead to is the sum of `links_of` that graph,
/// and is added to `parts`.
///
/// Parts are numbered in the order in which a reader meets them. Every link changes the number of
/// vertices by one, so a part uses only those with higher numbers.
pub fn with_named_parts(
    links: Vec<Link>,
    links_of: &mut dyn FnMut(usize) -> Vec<Link>,
    parts: &mut Vec<SharedPart>,
) -> Vec<Expr> {
    let earlier = parts.iter().filter(|part| matches!(*part.name, Atom::Part(_))).count();
    let mut names = Names { earlier, known: BTreeMap::new(), in_order: Vec::new() };
    let terms = names.terms(links);
    let mut named = Vec::new();
    while let Some((graph, name)) = names.in_order.get(named.len()).cloned() {
        named.push(SharedPart { name, value: Expr::sum(names.terms(links_of(graph))) });
    }
    parts.extend(named.into_iter().rev());
    terms
}

struct Names {
    /// The number of parts that earlier diagrams have.
    earlier: usize,
    known: BTreeMap<usize, Rc<Atom>>,
    in_order: Vec<(usize, Rc<Atom>)>,
}

impl Names {
    fn terms(&mut self, links: Vec<Link>) -> Vec<Expr> {
        let term = |(factor, graph): Link| {
            Expr::product([factor].into_iter().chain(graph.map(|graph| self.of(graph))))
        };
        links.into_iter().map(term).collect()
    }

    fn of(&mut self, graph: usize) -> Expr {
        let name = self.known.entry(graph).or_insert_with(|| {
            let name = Rc::new(Atom::Part(self.earlier + self.in_order.len() + 1));
            self.in_order.push((graph, name.clone()));
            name
        });
        Expr::Atom(name.clone())
    }
}
