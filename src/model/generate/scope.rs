//! Which of a theory's diagrams are wanted.

use crate::model::theory::Particle;

pub const MOST_LOOPS: usize = 12;
/// Two-leg vertices in one diagram.
pub const MOST_INSERTIONS: usize = 8;

/// Which diagrams are left out or let in. By default they are the one-particle irreducible ones of
/// exactly the order asked for, with self-loops and without tadpoles on stalks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// Leaves out each diagram with a self-energy insertion on one of its lines. The vacuum
    /// diagrams that remain are those of the 2PI functional.
    pub skeleton: bool,
    /// Leaves out each diagram with a line from a vertex to itself.
    pub no_self_loops: bool,
    /// Lets in the diagrams with a part that hangs on one line and has no external leg.
    pub stalks: bool,
    /// Lets in every connected diagram, reducible or with stalks.
    pub connected: bool,
    /// Leaves out each diagram with a closed Dirac loop without μ that meets an odd number of
    /// photons and nothing else.
    pub furry: bool,
    /// Lets in all lower orders, down to the trees if there are any.
    pub lower_orders: bool,
    /// Leaves out each diagram with a self-energy insertion on an external leg. Only reducible
    /// diagrams have those.
    pub on_shell: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Scope {
    pub selection: Selection,
    /// If there are any, the diagrams are skeletons in these particles, and in no others.
    pub dressed: Vec<Particle>,
    /// The most two-leg vertices in a diagram. They add no loop, so they need a limit of their own.
    pub insertions: usize,
}

impl Default for Scope {
    fn default() -> Self {
        Self { selection: Selection::default(), dressed: Vec::new(), insertions: 1 }
    }
}

impl Scope {
    /// Whether the lines of `particle` stand for full propagators, and so take no insertions.
    pub fn dresses(&self, particle: &Particle) -> bool {
        if self.dressed.is_empty() {
            self.selection.skeleton
        } else {
            self.dressed.contains(particle)
        }
    }
}
