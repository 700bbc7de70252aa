//! Bringing elements up to date with new markup, in place. Focus, scrolling and drags go on, and
//! the browser lays out only what has changed.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, HtmlSelectElement, Node};

/// The attributes that say what an element stands for. If one differs, the element is another one,
/// and must not inherit the focus.
const IDENTITY: [&str; 4] = ["name", "data-term", "data-dropped", "data-item"];

/// Makes `root`, which holds the markup `old` and no fields, hold `new`.
pub fn update_markup(root: &Element, old: &str, new: &str) {
    if let Some(wanted) = (old != new).then(|| parsed(root, new)).flatten() {
        Patch { anchor: None, is_held: None }.children(root, &wanted);
    }
}

/// Makes `root` hold `markup`. A field shows the value that the markup gives it, unless `is_held`
/// says that what the user has put there is to stay.
pub fn patch(root: &Element, markup: &str, is_held: &dyn Fn(&Element) -> bool) {
    let Some(wanted) = parsed(root, markup) else { return };
    let focused = document().active_element().filter(|focused| root.contains(Some(focused)));
    let anchor = focused.and_then(|focused| Some((counterpart(&focused, &wanted)?, focused)));
    Patch { anchor, is_held: Some(is_held) }.children(root, &wanted);
}

/// In a copy of `root`, so that it is read as HTML or as SVG, whichever that is.
fn parsed(root: &Element, markup: &str) -> Option<Element> {
    let copy: Element = root.clone_node().ok()?.unchecked_into();
    copy.set_inner_html(markup);
    Some(copy)
}

/// The same control in the new markup.
fn counterpart(control: &Element, within: &Element) -> Option<Element> {
    let name = control.get_attribute("name")?;
    let named = within.query_selector_all("[name]").ok()?;
    let mut all = (0..named.length()).filter_map(|n| Some(named.item(n)?.unchecked_into()));
    all.find(|other: &Element| other.get_attribute("name").as_ref() == Some(&name))
}

struct Patch<'a> {
    /// The counterpart of the control that has the focus, and that control, which must stay.
    anchor: Option<(Element, Element)>,
    is_held: Option<&'a dyn Fn(&Element) -> bool>,
}

impl Patch<'_> {
    /// Nodes are paired in order, on either side of the two that hold the anchor.
    fn children(&self, parent: &Node, wanted: &Node) {
        let old = children_of(parent);
        let new = children_of(wanted);
        let holding = |nodes: &[Node], held: &Element| {
            nodes.iter().position(|node| node.contains(Some(held)))
        };
        let split = (self.anchor.as_ref())
            .and_then(|(twin, focused)| holding(&old, focused).zip(holding(&new, twin)));
        let (old_at, new_at) = split.unwrap_or_default();
        self.pair(parent, &old[..old_at], &new[..new_at], old.get(old_at));
        self.pair(parent, &old[old_at..], &new[new_at..], None);
    }

    /// None of these calls fails, since every node is where it is said to be.
    fn pair(&self, parent: &Node, old: &[Node], new: &[Node], before: Option<&Node>) {
        for (n, wanted) in new.iter().enumerate() {
            match old.get(n) {
                Some(present) if self.is_up_to_date(present, wanted) => {}
                Some(present) if is_same_thing(present, wanted) => self.node(present, wanted),
                Some(present) => _ = parent.replace_child(wanted, present),
                None => _ = parent.insert_before(wanted, before),
            }
        }
        old.iter().skip(new.len()).for_each(|spare| _ = parent.remove_child(spare));
    }

    /// What a user has typed or chosen shows in no attribute, so fields are always visited.
    fn is_up_to_date(&self, present: &Node, wanted: &Node) -> bool {
        let has_field = |element: &Element| {
            element.has_attribute("name")
                || matches!(element.query_selector("input, select"), Ok(Some(_)))
        };
        present.is_equal_node(Some(wanted))
            && !(self.is_held.is_some() && as_element(present).is_some_and(has_field))
    }

    fn node(&self, present: &Node, wanted: &Node) {
        let Some((present, wanted)) = as_element(present).zip(as_element(wanted)) else {
            return present.set_node_value(wanted.node_value().as_deref());
        };
        let is_field = self.is_held.is_some() && wanted.has_attribute("name");
        let chosen = is_field.then(|| wanted.dyn_ref().map(HtmlSelectElement::value)).flatten();
        copy_attributes(present, wanted);
        self.children(present, wanted);
        if !is_field || self.is_held.is_some_and(|is_held| is_held(present)) {
            return;
        }
        if let Some(chosen) = chosen {
            present.unchecked_ref::<HtmlSelectElement>().set_value(&chosen);
        } else if let Some(input) = present.dyn_ref::<HtmlInputElement>() {
            input.set_checked(input.default_checked());
            // Setting a value moves the caret, even if it is the same.
            if input.has_attribute("value") && input.value() != input.default_value() {
                input.set_value(&input.default_value());
            }
        }
    }
}

fn as_element(node: &Node) -> Option<&Element> {
    (node.node_type() == Node::ELEMENT_NODE).then(|| node.unchecked_ref())
}

fn children_of(parent: &Node) -> Vec<Node> {
    std::iter::successors(parent.first_child(), Node::next_sibling).collect()
}

fn is_same_thing(present: &Node, wanted: &Node) -> bool {
    let (Some(present), Some(wanted)) = (as_element(present), as_element(wanted)) else {
        return present.node_type() == wanted.node_type();
    };
    let agrees = |name: &&str| present.get_attribute(name) == wanted.get_attribute(name);
    // Most of a formula's elements have no attributes, and each look at one costs a call.
    let are_plain = !present.has_attributes() && !wanted.has_attributes();
    present.tag_name() == wanted.tag_name() && (are_plain || IDENTITY.iter().all(agrees))
}

/// Whether a fold is open is the reader's choice.
fn copy_attributes(present: &Element, wanted: &Element) {
    if !present.has_attributes() && !wanted.has_attributes() {
        return;
    }
    let names = |element: &Element| {
        let all = element.get_attribute_names().into_iter().filter_map(|name| name.as_string());
        all.filter(|name| name != "open")
    };
    for name in names(present).filter(|name| !wanted.has_attribute(name)) {
        let _ = present.remove_attribute(&name);
    }
    for name in names(wanted) {
        let value = wanted.get_attribute(&name);
        if value != present.get_attribute(&name) {
            let _ = present.set_attribute(&name, &value.unwrap_or_default());
        }
    }
}
