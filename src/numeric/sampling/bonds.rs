//! The ways in which a diagram falls in two when lines are cut. Each gives one energy denominator.

use super::setup::Setup;
use crate::model::diagram::VertexSet;
use crate::numeric::refusal::Refusal;
use crate::physics::integrate::Bundle;

/// Every subset of the vertices in time is tried.
const MOST_INSTANTS: usize = 16;

/// The vertices in time.
pub fn instants(setup: &Setup) -> Result<VertexSet, Refusal> {
    let instants: VertexSet = setup.instants.iter().copied().collect();
    if instants.len() > MOST_INSTANTS {
        return Err(Refusal::NotCovered {
            what: "the diagram has too many vertices for its cuts to be looked through",
            instead: "plot its self-energy at ω + iη, in equilibrium",
        });
    }
    Ok(instants)
}

/// The instant at which `leg` is attached.
pub fn at_leg(setup: &Setup, leg: usize) -> usize {
    setup.instants[setup.graph.legs[leg]]
}

/// The lines that lead from the instants `from` to the instants `to`.
pub fn bundle(setup: &Setup, from: VertexSet, to: VertexSet) -> Bundle {
    let leading = |from: VertexSet, to: VertexSet| {
        let leads = |&line: &usize| {
            let (start, end) = setup.graph.lines[line];
            from.contains(setup.instants[start]) && to.contains(setup.instants[end])
        };
        setup.particles().iter().filter(leads).collect()
    };
    Bundle { along: leading(from, to), against: leading(to, from) }
}

/// The connected parts of `whole` that hold the instant `kept`, and leave a connected rest.
pub fn halves(setup: &Setup, whole: VertexSet, kept: usize) -> impl Iterator<Item = VertexSet> {
    let parts = whole.without(kept).subsets().map(move |part| part.with(kept));
    parts.filter(move |&part| is_connected(setup, part) && is_connected(setup, whole - part))
}

fn is_connected(setup: &Setup, instants: VertexSet) -> bool {
    let Some(first) = instants.first() else { return false };
    let mut reached = VertexSet::single(first);
    loop {
        let before = reached;
        for &(start, end) in &setup.graph.lines {
            let ends = VertexSet::single(setup.instants[start]).with(setup.instants[end]);
            if ends.is_subset(instants) && ends.intersects(reached) {
                reached |= ends;
            }
        }
        if reached == before {
            return reached == instants;
        }
    }
}
