//! The components that can be asked for.

use super::options::Options;
use crate::base::sorting::sorted_by_keys;
use crate::physics::keldysh::{Word, all_components, component_label, component_name};

#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    /// As [`Options::component`] takes it. A name is preferred: it keeps its meaning when lines are
    /// attached.
    pub value: String,
    pub label: String,
}

pub fn choice(options: impl Into<Options>, word: Word) -> Choice {
    let options: Options = options.into();
    if options.basis.has_branches() {
        let digits = word.spelled(['1', '2']);
        return Choice { value: digits.clone(), label: digits };
    }
    let named = if options.connected { word.complement() } else { word };
    let name = component_name(named);
    let shows_names =
        options.basis.has_keldysh_labels() && options.notation.spelling().names_components;
    let labels = options.rotated_fields().map_or(["r", "a"], |fields| fields.labels);
    let spelled: Vec<&str> = word.marks().map(|marked| labels[usize::from(marked)]).collect();
    Choice {
        value: name.map_or_else(|| word.to_string(), Into::into),
        label: match name {
            Some(_) if shows_names => format!("{} ({word})", component_label(named)),
            _ => spelled.join(if labels[0].len() > 1 { " " } else { "" }),
        },
    }
}

/// Every component of a diagram with this many legs. The one that always vanishes comes last.
pub fn choices(options: impl Into<Options>, legs: usize) -> Vec<Choice> {
    let options: Options = options.into();
    let listed = options.basis.rules().components;
    if !listed.is_empty() {
        let named = |name: &str| Choice { value: name.into(), label: name.replace("rho", "ρ") };
        return listed.iter().map(|(name, _)| named(name)).collect();
    }
    let mut words = all_components(legs);
    if options.basis.has_branches() {
        let as_numbers: Vec<u64> = words.iter().map(|word| word.bits().reverse_bits()).collect();
        words = sorted_by_keys(&words, &as_numbers);
    } else if options.connected {
        words.iter_mut().for_each(|word| *word = word.complement());
    }
    let mut choices: Vec<Choice> = words.into_iter().map(|word| choice(&options, word)).collect();
    if options.basis.has_branches() && legs == 2 {
        for (name, sign) in [("lesser", "<"), ("greater", ">")] {
            choices.push(Choice { value: name.into(), label: format!("{name} ({sign})") });
        }
    }
    choices
}
