//! Bringing elements up to date with new HTML, in place, so that focus, scrolling and drags go on.

use keldraw::internal::base::markup::Html;
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, HtmlSelectElement, Node};

/// `in_use` is the control that is being typed in or dragged. It keeps its value.
pub fn morph(root: &Element, html: &Html, in_use: Option<&Element>) {
    let Ok(wanted) = document().create_element("div") else { return };
    wanted.set_inner_html(html);
    let held = in_use.cloned().or_else(|| document().active_element());
    let anchor = held.filter(|held| root.contains(Some(held))).and_then(|held| {
        let counterpart = counterpart(&held, &wanted)?;
        Some((held, counterpart))
    });
    Morph { anchor, in_use }.children(root, &wanted);
}

/// The same control in the new HTML. Buttons that share a name differ by their values.
fn counterpart(control: &Element, within: &Element) -> Option<Element> {
    let identity = |own: &Element| {
        (
            own.get_attribute("name"),
            own.get_attribute("value").filter(|_| own.tag_name() == "BUTTON"),
        )
    };
    let all = within.query_selector_all("[name]").ok()?;
    let mut all =
        (0..all.length()).filter_map(|n| all.item(n)).map(JsCast::unchecked_into::<Element>);
    all.find(|other| identity(other) == identity(control))
}

struct Morph<'a> {
    /// The control that must stay in the page, and its counterpart.
    anchor: Option<(Element, Element)>,
    in_use: Option<&'a Element>,
}

impl Morph<'_> {
    /// Nodes are paired in order, on either side of the two that hold the anchor.
    fn children(&self, parent: &Node, wanted: &Node) {
        let (old, new) = (children_of(parent), children_of(wanted));
        let holding = |nodes: &[Node], held: &Element| {
            nodes.iter().position(|node| node.contains(Some(held)))
        };
        let split = self
            .anchor
            .as_ref()
            .and_then(|(held, twin)| holding(&old, held).zip(holding(&new, twin)));
        let (old_at, new_at) = split.unwrap_or_default();
        self.run(parent, &old[..old_at], &new[..new_at], old.get(old_at));
        self.run(parent, &old[old_at..], &new[new_at..], None);
    }

    /// None of these calls fails, since every node is where it is said to be.
    fn run(&self, parent: &Node, old: &[Node], new: &[Node], before: Option<&Node>) {
        for (n, wanted) in new.iter().enumerate() {
            match old.get(n) {
                Some(present) if is_same_kind(present, wanted) => self.node(present, wanted),
                Some(present) => _ = parent.replace_child(wanted, present),
                None => _ = parent.insert_before(wanted, before),
            }
        }
        old.iter().skip(new.len()).for_each(|spare| _ = parent.remove_child(spare));
    }

    fn node(&self, present: &Node, wanted: &Node) {
        if present.node_type() != Node::ELEMENT_NODE {
            return present.set_node_value(wanted.node_value().as_deref());
        }
        let (present, wanted): (&Element, &Element) =
            (present.unchecked_ref(), wanted.unchecked_ref());
        if present.is_equal_node(Some(wanted))
            && !matches!(present.tag_name().as_str(), "INPUT" | "SELECT")
        {
            // A choice that was refused shows in no attribute.
            if !matches!(present.query_selector("input, select"), Ok(Some(_))) {
                return;
            }
        }
        let value = wanted.get_attribute("value");
        let has_new_value = present.get_attribute("value") != value;
        let chosen = wanted.dyn_ref::<HtmlSelectElement>().map(HtmlSelectElement::value);
        copy_attributes(present, wanted);
        self.children(present, wanted);
        if let Some(input) =
            present.dyn_ref::<HtmlInputElement>().filter(|_| self.in_use != Some(present))
        {
            input.set_checked(wanted.has_attribute("checked"));
            if has_new_value {
                input.set_value(&value.unwrap_or_default());
            }
        } else if let Some(chosen) = chosen {
            present.unchecked_ref::<HtmlSelectElement>().set_value(&chosen);
        }
    }
}

fn children_of(parent: &Node) -> Vec<Node> {
    std::iter::successors(parent.first_child(), Node::next_sibling).collect()
}

fn is_same_kind(present: &Node, wanted: &Node) -> bool {
    let name =
        |node: &Node| node.dyn_ref::<Element>().and_then(|element| element.get_attribute("name"));
    present.node_name() == wanted.node_name() && name(present) == name(wanted)
}

/// Whether a fold is open is the reader's choice.
fn copy_attributes(present: &Element, wanted: &Element) {
    let names = present.get_attribute_names().concat(&wanted.get_attribute_names());
    for name in names.iter().filter_map(|name| name.as_string()).filter(|name| name != "open") {
        let _ = match wanted.get_attribute(&name) {
            None => present.remove_attribute(&name),
            value if value == present.get_attribute(&name) => Ok(()),
            Some(value) => present.set_attribute(&name, &value),
        };
    }
}
