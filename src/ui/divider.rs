//! The handle that shares the height between the diagram and the result.

use crate::app::App;
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

/// The diagram's share, in percent.
const USUAL_SHARE: i32 = 54;
const SHARE_WITH_PLOT: i32 = 34;
const LEAST: i32 = 15;
const MOST: i32 = 85;
const KEY_STEP: i32 = 5;

/// A plot takes more of the height, unless the user has chosen how much.
pub fn share(app: App) -> RwSignal<i32> {
    let share = RwSignal::new(USUAL_SHARE);
    Effect::new(move || {
        let usual = if app.mode.get() == Mode::Plot { SHARE_WITH_PLOT } else { USUAL_SHARE };
        if [USUAL_SHARE, SHARE_WITH_PLOT].contains(&share.get_untracked()) {
            share.set(usual);
        }
    });
    share
}

pub fn divider(share: RwSignal<i32>) -> AnyView {
    let set = move |wanted: i32| share.set(wanted.clamp(LEAST, MOST));
    let grab = |event: PointerEvent| {
        _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id())
    };
    let on_move = move |event: PointerEvent| {
        let handle: Element = event_target(&event);
        if let Some(parts) =
            handle.parent_element().filter(|_| handle.has_pointer_capture(event.pointer_id()))
        {
            let frame = parts.get_bounding_client_rect();
            set((100.0 * (f64::from(event.client_y()) - frame.y()) / frame.height()).round() as i32);
        }
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowUp" => set(share.get() - KEY_STEP),
        "ArrowDown" => set(share.get() + KEY_STEP),
        _ => {}
    };
    view! {
        <div
            class="divider"
            role="separator"
            tabindex="0"
            aria-label="Height of the canvas"
            title="Drag, or double-click, to give the result more room"
            aria-valuenow=move || share.get().to_string()
            on:pointerdown=grab
            on:pointermove=on_move
            on:dblclick=move |_| set(if share.get() < USUAL_SHARE { USUAL_SHARE } else { 2 * LEAST })
            on:keydown=on_key
        />
    }
    .into_any()
}
