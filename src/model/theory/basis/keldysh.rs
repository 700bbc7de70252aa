//! The Keldysh basis of hep-ph/9908438: lines are r, a or f.

use super::rules::{Accepts, BareFactor, Labelling, LineFunctions, Need, Rules};
use crate::model::theory::label::LineType;

pub const RULES: Rules = Rules {
    keyword: "keldysh",
    title: "Keldysh basis",
    labels: Labelling::Keldysh,
    line_types: &LineType::ALL,
    bare_vertex: Accepts::OddNumberMarked,
    corrected_vertex: Accepts::SomeMarked,
    bare_factor: BareFactor::One,
    halves_loops: true,
    not_pruned_because: None,
    takes_pins: true,
    equilibrium: Need::Optional,
    position_space: Need::Optional,
    components: &[],
    lines: LineFunctions::AsContracted,
};
