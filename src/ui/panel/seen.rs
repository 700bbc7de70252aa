//! Presses a panel's `when-seen` buttons as they come into view, so that a long list is drawn only
//! where it is looked at.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::Closure;
use web_sys::{Element, HtmlElement};

/// `is_idle` says whether the panel is up to date. A press before then would cancel its job.
pub fn press_when_seen(node: NodeRef<Div>, is_idle: impl Fn() -> bool + 'static) {
    let scrolled = Trigger::new();
    let listener = Closure::<dyn Fn()>::new(move || scrolled.notify());
    let listener = StoredValue::new_local(listener);
    let frame = move || {
        node.try_get()??.closest(".dialog-body").ok()?.map(Element::unchecked_into::<HtmlElement>)
    };
    Effect::new(move |_| {
        frame()
            .map(|frame| frame.set_onscroll(Some(listener.read_value().as_ref().unchecked_ref())))
    });
    on_cleanup(move || _ = untrack(frame).map(|frame| frame.set_onscroll(None)));
    Effect::new(move |_| {
        scrolled.track();
        first_seen(&frame().filter(|_| is_idle())?).map(|button| button.click())
    });
}

fn first_seen(frame: &HtmlElement) -> Option<HtmlElement> {
    let view = frame.get_bounding_client_rect();
    let buttons = frame.query_selector_all(".when-seen").ok()?;
    let mut buttons =
        (0..buttons.length()).filter_map(|n| buttons.get(n)).map(JsCast::unchecked_into);
    buttons.find(|button: &HtmlElement| {
        let place = button.get_bounding_client_rect();
        place.bottom() > view.top() && place.top() < view.bottom()
    })
}
