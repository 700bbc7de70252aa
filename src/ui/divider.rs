//! The handle that shares the width between the diagram and the result.

use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

/// The diagram's share, in percent.
pub const USUAL_SHARE: i32 = 42;
const LEAST: i32 = 25;
const MOST: i32 = 70;
const KEY_STEP: i32 = 4;

pub fn divider(share: RwSignal<i32>) -> AnyView {
    let set = move |wanted: i32| share.set(wanted.clamp(LEAST, MOST));
    let grab = |event: PointerEvent| {
        _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
    };
    let on_move = move |event: PointerEvent| {
        let handle: Element = event_target(&event);
        let is_held = handle.has_pointer_capture(event.pointer_id());
        if let Some(parts) = handle.parent_element().filter(|_| is_held) {
            let frame = parts.get_bounding_client_rect();
            let fraction = (f64::from(event.client_x()) - frame.x()) / frame.width();
            set((100.0 * fraction).round() as i32);
        }
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowLeft" => set(share.get() - KEY_STEP),
        "ArrowRight" => set(share.get() + KEY_STEP),
        _ => {}
    };
    view! {
        <div
            class="divider"
            role="separator"
            tabindex="0"
            aria-label="Width of the canvas"
            aria-orientation="vertical"
            title="Drag to share the width. Double-click for a wide canvas, and back."
            aria-valuenow=move || share.get().to_string()
            on:pointerdown=grab
            on:pointermove=on_move
            on:dblclick=move |_| set(if share.get() == USUAL_SHARE { MOST } else { USUAL_SHARE })
            on:keydown=on_key
        />
    }
    .into_any()
}
