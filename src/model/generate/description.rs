//! The sentences in which a generated document's notes say what it leaves out.

use super::request::Request;
use super::scope::{Scope, Selection};
use crate::model::theory::{Particle, Theory};

const CONNECTED: &str = "All connected diagrams are included.";
const IRREDUCIBLE: &str =
    "Diagrams that fall apart between their legs when one line is cut are left out.";
const VACUUM: &str = "These are vacuum diagrams.";
const NO_STALKS: &str = "Tadpoles on stalks are left out.";
const HARTREE: &str = "A potential's Hartree term is one of them.";
const SKELETON: &str = "Diagrams with a self-energy insertion are left out.";
/// The names of particles stand between these two parts.
const DRESSED: [&str; 2] =
    ["Diagrams with a self-energy insertion on a line of `", "` are left out."];
const BETWEEN_NAMES: &str = "` or `";
const ON_SHELL: &str = "Diagrams with a self-energy insertion on an external leg are left out.";
const NO_SELF_LOOPS: &str = "Diagrams with a line from a vertex to itself are left out.";
const FURRY: &str = "Dirac loops without μ that meet an odd number of photons and nothing else are \
                     left out, by Furry's theorem.";
const LOWER_ORDERS: &str = "All lower orders are included.";
/// A number stands between these two parts.
const INSERTIONS: [&str; 2] = ["Two-leg vertices are included up to order ", "."];
const EXCHANGE: &str = "A weight of −1 is the sign of exchanging external fermions, against the \
                        diagrams that join each leg to the first one that can continue it.";

impl Request {
    /// What the scope leaves out, one sentence each.
    pub fn description(&self) -> String {
        let Scope { selection, dressed, insertions } = &self.scope;
        let names: Vec<&str> = dressed.iter().map(Particle::name).collect();
        let of_dressed = DRESSED.join(&names.join(BETWEEN_NAMES));
        let of_insertions = INSERTIONS.join(&insertions.to_string());
        let is_vacuum = self.legs.is_empty();
        let lacks_stalks = !selection.connected && !selection.stalks;
        let fermion_legs = self.legs.iter().filter(|leg| leg.particle.anticommutes()).count();
        let sentences = [
            (is_vacuum, VACUUM),
            (selection.connected, CONNECTED),
            (!selection.connected && !is_vacuum, IRREDUCIBLE),
            (lacks_stalks, NO_STALKS),
            (lacks_stalks && self.theory.particles.iter().any(Particle::is_potential), HARTREE),
            (selection.skeleton && dressed.is_empty(), SKELETON),
            (!dressed.is_empty(), &of_dressed),
            (selection.on_shell && !is_vacuum, ON_SHELL),
            (selection.no_self_loops, NO_SELF_LOOPS),
            (selection.furry, FURRY),
            (selection.lower_orders, LOWER_ORDERS),
            (self.has_two_leg_vertex(), &of_insertions),
            (fermion_legs > 2, EXCHANGE),
        ];
        let applying = sentences.into_iter().filter(|(applies, _)| *applies);
        applying.map(|(_, sentence)| sentence).collect::<Vec<_>>().join(" ")
    }
}

impl Scope {
    /// The scope that a generated document's notes describe. `None` for any other notes.
    pub fn described_in(notes: &str, theory: &Theory) -> Option<Self> {
        let says = |sentence: &str| notes.contains(sentence);
        let between =
            |[before, after]: [&str; 2]| Some(notes.split_once(before)?.1.split_once(after)?.0);
        if ![CONNECTED, IRREDUCIBLE, VACUUM].into_iter().any(says) {
            return None;
        }
        let names = between(DRESSED).into_iter().flat_map(|names| names.split(BETWEEN_NAMES));
        let insertions = between(INSERTIONS).and_then(|number| number.parse().ok());
        Some(Self {
            selection: Selection {
                skeleton: says(SKELETON),
                no_self_loops: says(NO_SELF_LOOPS),
                stalks: !says(NO_STALKS) && !says(CONNECTED),
                connected: says(CONNECTED),
                furry: says(FURRY),
                lower_orders: says(LOWER_ORDERS),
                on_shell: says(ON_SHELL),
            },
            dressed: names.filter_map(|name| theory.particle(name)).collect(),
            insertions: insertions.unwrap_or(Self::default().insertions),
        })
    }
}
