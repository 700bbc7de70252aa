//! Finding, focusing and watching elements.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, ResizeObserver};

const FOCUSABLE: &str = "button, input:not([hidden]), select, summary, [tabindex='0']";

/// It may be an `svg`, which takes the focus just as HTML elements do.
pub fn find(selector: &str) -> Option<HtmlElement> {
    Some(document().query_selector(selector).ok()??.unchecked_into())
}

pub fn find_all(selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = document().query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|n| Some(found.item(n)?.unchecked_into())).collect()
}

/// Focuses an element once the views have caught up with the signals.
pub fn focus_soon(selector: impl Into<String>) {
    let selector = selector.into();
    request_animation_frame(move || drop(find(&selector).map(|element| element.focus())));
}

/// Notes where the focus is. If the element that has it is gone when the returned function is
/// called, the focus goes to the first control in the nearest part that is left.
pub fn with_focus_kept() -> impl FnOnce() {
    let focused = document().active_element();
    let lineage: Vec<Element> =
        std::iter::successors(focused, |element| element.parent_element()).collect();
    move || {
        let is_gone = lineage.first().is_some_and(|focused| !focused.is_connected());
        if is_gone && find(":focus").is_none() {
            let mut left = lineage.iter().filter(|part| part.is_connected());
            let heir = left.find_map(|part| part.query_selector(FOCUSABLE).ok()?);
            heir.map(|control| control.unchecked_into::<HtmlElement>().focus());
        }
    }
}

/// Scrolls no further than it takes to show `element`.
pub fn reveal(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// The nearest element around an event's target that matches `selector`.
pub fn around(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The value of the nearest attribute `name` around an event's target.
pub fn attribute_around(event: &Event, name: &str) -> Option<String> {
    around(event, &format!("[{name}]"))?.get_attribute(name)
}

pub fn is_typing(event: &Event) -> bool {
    around(event, "textarea, input[type=text]").is_some()
}

/// Gives `class` to the elements that match `selector`, and takes it from all others.
pub fn mark_only(class: &str, selector: Option<String>) {
    for element in find_all(&format!(".{class}")) {
        let _ = element.class_list().remove_1(class);
    }
    for element in selector.iter().flat_map(|selector| find_all(selector)) {
        let _ = element.class_list().add_1(class);
    }
}

/// Calls `resized` once `element` has a size, and whenever that changes, while the view lasts.
pub fn watch_size(element: &Element, resized: Box<dyn Fn()>) {
    let callback = Closure::wrap(resized);
    if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        StoredValue::new_local(SizeWatch { observer, _callback: callback });
    }
}

struct SizeWatch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
