//! Text that a panel has refused. It stays in its field, marked and with the reason in view, until
//! it is mended or discarded, whatever else is changed meanwhile.

use keldraw::internal::app::report::{Change, Refusal};
use keldraw::internal::base::markup::sentence;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

#[derive(Clone, PartialEq)]
pub struct Refused {
    pub change: Change,
    /// The field's accessible name.
    pub label: String,
    /// What the field stood for when the text was typed over it.
    pub in_force: String,
    pub cause: Refusal,
}

impl Refused {
    pub fn message(&self) -> String {
        let reason = sentence(&format!("Not done: {}", &*self.cause));
        match self.in_force.as_str() {
            "" => reason,
            value => format!("{reason} {} is still {value}.", self.label),
        }
    }

    /// Whether the text still stands in `control`. It goes if the value changes by other means.
    pub fn stands_in(&self, control: &Element) -> bool {
        control.get_attribute("name").as_ref() == Some(&self.change.name)
            && control.unchecked_ref::<HtmlInputElement>().default_value() == self.in_force
    }

    /// Marks the field, and says whether it is still there.
    pub fn mark(&self, panel: &Element) -> bool {
        let Ok(fields) = panel.query_selector_all("input[type=text]") else { return false };
        let mut all = (0..fields.length()).filter_map(|n| Some(fields.item(n)?.unchecked_into()));
        let field = all.find(|field: &Element| self.stands_in(field));
        field.is_some_and(|field| field.set_attribute("aria-invalid", "true").is_ok())
    }
}
