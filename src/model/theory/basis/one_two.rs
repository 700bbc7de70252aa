//! The 1-2 basis: each index lies on the forward or the backward branch.

use super::rules::{Accepts, BareFactor, Labelling, LineFunctions, Need, Rules};

pub const RULES: Rules = Rules {
    keyword: "12",
    title: "1-2 basis",
    labels: Labelling::Branches,
    line_types: &[],
    bare_vertex: Accepts::Anything,
    corrected_vertex: Accepts::Anything,
    bare_factor: BareFactor::SignOfBranch,
    halves_loops: false,
    not_pruned_because: Some("its lines have poles on both sides of the real axis"),
    takes_pins: false,
    equilibrium: Need::Optional,
    position_space: Need::Optional,
    components: &[],
    lines: LineFunctions::AsContracted,
};
