//! One cut, and what lies on either side of it.

use crate::model::diagram::{LineSet, VertexSet};
use crate::numeric::medium::CutLine;
use crate::numeric::sampling::bonds::{at_leg, bundle, halves};
use crate::numeric::sampling::poles::Denominator;
use crate::numeric::sampling::routing::{Routing, chords_avoiding};
use crate::numeric::sampling::setup::Setup;
use crate::physics::integrate::Bundle;

pub struct Cut {
    /// Read from the first leg to the second.
    pub bundle: Bundle,
    /// The positions in the diagram of its `lines`.
    pub positions: Vec<usize>,
    pub lines: Vec<CutLine>,
    /// Its chords are all the cut's lines but the last, and then those of the sides' loops.
    pub routing: Routing,
    /// The uncut lines that lie on loops of their side.
    pub in_loops: LineSet,
    /// The denominators of the sides' amplitudes.
    pub inner: Vec<InnerBond>,
}

/// Lines that part one side of a cut.
pub struct InnerBond {
    pub denominator: Denominator,
    /// How often ω flows into the part that its bundle leaves: 1 or −1.
    pub external: f64,
    /// The lines of the cut that leave that part.
    pub leaving: Bundle,
}

impl Cut {
    /// The cut between the instants `first`, which have the first leg, and the rest of `whole`.
    pub fn new(setup: &Setup, whole: VertexSet, first: VertexSet) -> Self {
        let graph = &setup.graph;
        let across = bundle(setup, first, whole - first);
        let positions: Vec<usize> = across.lines().iter().collect();
        let line = |&line: &usize| CutLine {
            band: setup.bands[line].clone(),
            direction: if across.along.contains(line) { 1.0 } else { -1.0 },
        };
        let side_chords = chords_avoiding(graph, setup.lines() - across.lines()) - across.lines();
        let free = &positions[..positions.len() - 1];
        let routing = Routing::new(graph, free.iter().copied().chain(side_chords.iter()).collect());
        let is_in_a_side_loop = |&line: &usize| {
            (positions.len()..=routing.chords.len())
                .any(|chord| routing.carried(line, |source| f64::from(source == chord)) != 0.0)
        };

        let mut inner = Vec::new();
        if positions.len() <= 3 {
            for (side, leg, external) in [(first, 0, 1.0), (whole - first, 1, -1.0)] {
                for part in halves(setup, side, at_leg(setup, leg)) {
                    let leaving = bundle(setup, part, whole - side);
                    let denominators = Denominator::all(setup, bundle(setup, part, side - part));
                    inner.extend(denominators.map(|denominator| InnerBond {
                        denominator,
                        external,
                        leaving,
                    }));
                }
            }
        }
        Self {
            bundle: across,
            lines: positions.iter().map(line).collect(),
            in_loops: setup.lines().iter().filter(is_in_a_side_loop).collect(),
            positions,
            routing,
            inner,
        }
    }

    /// The lines that carry the momenta of the sides' loops.
    pub fn side_chords(&self) -> &[usize] {
        &self.routing.chords[self.lines.len() - 1..]
    }
}
