//! How a panel's typed action travels to the page in a control's `name`, and comes back.
//!
//! The name is the action in JSON, with a hole where the user's value goes. That value must be the
//! action's last field. For `Rename { particle: 1, to }` the name is
//! `{"Rename":{"particle":1,"to":<text>}}`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// A hole for whatever the user types.
const TEXT_HOLE: &str = "<text>";
/// A hole for JSON that the control supplies: `true`, a slider's number, or an option's value.
const VALUE_HOLE: &str = "<value>";

pub(super) fn json(value: &impl Serialize) -> String {
    // Only a map whose keys are not text has no JSON, and then the action is refused when used.
    serde_json::to_string(value).unwrap_or_default()
}

/// The name of a text field.
pub(super) fn name_for_text<A: Serialize>(action: impl Fn(String) -> A) -> String {
    with_hole(&json(&action(String::new())), "\"\"", TEXT_HOLE)
}

/// The name of a control that supplies values such as `sample`.
pub(super) fn name_for_value<T: Serialize, A: Serialize>(
    sample: T,
    action: impl Fn(T) -> A,
) -> String {
    let written = json(&sample);
    with_hole(&json(&action(sample)), &written, VALUE_HOLE)
}

fn with_hole(action: &str, value: &str, hole: &str) -> String {
    let (before, after) = action.rsplit_once(value).unwrap_or((action, ""));
    debug_assert!(after.chars().all(is_closing), "the value is not the last field of {action}");
    [before, hole, after].concat()
}

fn is_closing(character: char) -> bool {
    matches!(character, '}' | ']')
}

/// One use of a control, as the page reports it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub name: String,
    /// `true` or `false` for a checkbox.
    pub value: String,
}

impl Change {
    /// The action that the control stands for. Typed text loses the spaces around it.
    pub(super) fn action<A: DeserializeOwned>(&self) -> Option<A> {
        let (start, closers) = self.name.split_at(self.name.trim_end_matches(is_closing).len());
        let filled = match (start.strip_suffix(TEXT_HOLE), start.strip_suffix(VALUE_HOLE)) {
            (Some(before), _) => [before, &json(&self.value.trim()), closers].concat(),
            (_, Some(before)) => [before, &self.value, closers].concat(),
            _ => self.name.clone(),
        };
        serde_json::from_str(&filled).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Action {
        Rename { old: String, new: String },
        Keep(usize, bool),
        Move(usize, usize),
        Pick(String),
    }

    fn used(name: String, value: &str) -> Option<Action> {
        Change { name, value: value.into() }.action()
    }

    #[test]
    fn an_action_returns_with_the_users_value_whatever_its_other_fields_hold() {
        for text in ["", "\"", "<text>", "<value>}", "\\", "γ\"}}"] {
            let rename = |new| Action::Rename { old: text.into(), new };
            assert_eq!(used(name_for_text(rename), text), Some(rename(text.into())));
            assert_eq!(used(json(&Action::Pick(text.into())), ""), Some(Action::Pick(text.into())));
        }
        let keep = name_for_value(false, |is_on| Action::Keep(4, is_on));
        assert_eq!(used(keep.clone(), "true"), Some(Action::Keep(4, true)));
        assert_eq!(used(keep, "4"), None);
        let shift = name_for_value(1, |to| Action::Move(1, to));
        assert_eq!(used(shift, "12"), Some(Action::Move(1, 12)));
    }
}
