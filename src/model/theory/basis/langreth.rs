//! Langreth's form: the Keldysh terms, rewritten by f = G^> + G^< and r − a = G^> − G^<.

use super::keldysh;
use super::rules::{LineFunctions, Need, Rules};
use crate::model::theory::label::Component;

pub const RULES: Rules = Rules {
    keyword: "langreth",
    title: "lesser and greater form",
    takes_pins: false,
    equilibrium: Need::Never,
    components: &[
        ("R", Component::Retarded),
        ("A", Component::Advanced),
        ("lesser", Component::Lesser),
        ("greater", Component::Greater),
    ],
    lines: LineFunctions::LesserGreater,
    ..keldysh::RULES
};
