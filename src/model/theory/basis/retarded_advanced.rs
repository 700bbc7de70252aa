//! The R/A basis: in equilibrium, f = N (r − a) moves into the vertices.

use super::rules::{Accepts, BareFactor, Labelling, LineFunctions, Need, Rules};
use crate::model::theory::label::LineType;

pub const RULES: Rules = Rules {
    keyword: "RA",
    title: "R/A basis",
    labels: Labelling::Hatted,
    line_types: &[LineType::R, LineType::A],
    bare_vertex: Accepts::SomeMarkedAndSomeNot,
    corrected_vertex: Accepts::SomeMarkedAndSomeNot,
    bare_factor: BareFactor::Thermal,
    halves_loops: true,
    not_pruned_because: Some("the N at its vertices have poles on both sides of the real axis"),
    takes_pins: false,
    equilibrium: Need::Always,
    position_space: Need::Never,
    components: &[],
    lines: LineFunctions::AsContracted,
};
