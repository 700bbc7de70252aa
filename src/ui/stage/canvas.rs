//! The canvas: it hands the browser's events to the editor, and shows what the editor draws.

use super::marks::Marks;
use super::{label, tools};
use crate::app::App;
use crate::browser::update_markup;
use keldraw::internal::app::editor::{Canvas, Device, Modifiers, Phase, Pointer};
use leptos::prelude::*;
use leptos::svg::Svg;
use wasm_bindgen::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent, ResizeObserver, SvgElement, WheelEvent};

/// Pixels for each line that a wheel reports.
const LINE_HEIGHT: f64 = 16.0;

pub fn canvas(app: App, name: Memo<String>, marks: Memo<Marks>) -> AnyView {
    let node = NodeRef::<Svg>::new();
    follow_size(app, node);
    Effect::new(move |shown: Option<Option<Canvas>>| {
        let svg = node.get()?;
        let Marks { spots, overlay, lit_loop, cut } = marks.get();
        let drawn = app.editor.read().canvas(&spots, overlay, &lit_loop, &cut);
        paint(&svg, shown.flatten().unwrap_or_default(), &drawn).map(|()| drawn)
    });
    let on_pointer = move |phase| {
        move |event| {
            if let Some(svg) = node.get_untracked() {
                pointer(app, &svg, phase, &event);
            }
        }
    };
    let on_wheel = move |event: WheelEvent| {
        let Some(svg) = node.get_untracked() else { return };
        let unit =
            if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { LINE_HEIGHT };
        let delta = [event.delta_x() * unit, event.delta_y() * unit];
        if app.editor.write().wheel(position(&svg, &event), delta, modifiers(&event)) {
            event.prevent_default();
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let modifiers = Modifiers {
            shift: event.shift_key(),
            command: event.ctrl_key() || event.meta_key(),
            alt: event.alt_key(),
        };
        if app.editor.write().key(&event.key(), &event.code(), modifiers) {
            event.prevent_default();
            app.forget_term();
        }
    };
    let on_focus = move |focused| move |_| app.tell_editor(|editor| editor.focus(focused));
    view! {
        <div class="canvas">
            {tools::tools(app)}
            <svg
                node_ref=node
                role="application"
                tabindex="0"
                aria-label=name
                aria-describedby="hint"
                data-cursor=move || app.editor.read().cursor()
                on:pointerdown=on_pointer(Phase::Down)
                on:pointermove=on_pointer(Phase::Move)
                on:pointerup=on_pointer(Phase::Up)
                on:pointercancel=on_pointer(Phase::Cancel)
                on:pointerleave=on_pointer(Phase::Leave)
                on:wheel=on_wheel
                on:keydown=on_key
                on:keyup=move |event| app.editor.write().key_up(&event.code())
                on:focus=on_focus(true)
                on:blur=on_focus(false)
                on:contextmenu=|event| event.prevent_default()
            >
                <g />
                <g />
                <g />
            </svg>
            {label::field(app)}
            <p id="hint" class="hint" aria-live="polite">{move || app.editor.read().hint()}</p>
        </div>
    }
    .into_any()
}

/// Rebuilding elements is what makes a drag slow, so only what differs from `shown` is touched.
fn paint(svg: &SvgElement, mut shown: Canvas, drawn: &Canvas) -> Option<()> {
    let grid = svg.first_element_child()?;
    let controls = svg.last_element_child()?;
    let figure = grid.next_element_sibling()?;
    update_markup(&grid, &shown.grid, &drawn.grid);
    update_markup(&controls, &shown.controls, &drawn.controls);
    if shown.transform != drawn.transform {
        figure.set_attribute("transform", &drawn.transform).ok()?;
    }
    if shown.parts.len() != drawn.parts.len() {
        figure.set_inner_html(&"<g></g>".repeat(drawn.parts.len()));
        shown.parts = vec![String::new(); drawn.parts.len()];
    }
    let groups = figure.child_nodes();
    for (n, (old, new)) in
        (0..).zip(shown.parts.iter().zip(&drawn.parts)).filter(|(_, (old, new))| old != new)
    {
        update_markup(groups.item(n)?.unchecked_ref(), old, new);
    }
    Some(())
}

fn pointer(app: App, svg: &SvgElement, phase: Phase, event: &PointerEvent) {
    let device = match event.pointer_type().as_str() {
        "touch" => Device::Touch,
        "pen" => Device::Pen,
        _ => Device::Mouse,
    };
    // On a phone the canvas is held in view for a chosen term. It scrolls away now, which must not
    // draw a line.
    if (phase, device) == (Phase::Down, Device::Touch) && app.chosen.read_untracked().is_some() {
        return app.forget_term();
    }
    let mut editor = app.editor.write();
    for moment in moments(phase, event) {
        editor.pointer(Pointer {
            phase,
            id: event.pointer_id(),
            device,
            at: position(svg, &moment),
            button: event.button(),
            modifiers: modifiers(event),
            time: event.time_stamp(),
        });
    }
    drop(editor);
    if phase == Phase::Down {
        app.forget_term();
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        // Without the capture or the focus, a drag still works inside the canvas.
        let _ = (svg.set_pointer_capture(event.pointer_id()), svg.focus_with_options(&options));
        window().get_selection().ok().flatten().map(|text| text.remove_all_ranges());
    }
}

/// A browser reports one move for each frame, too few to follow a wiggle, but it keeps those
/// between. Safari before version 18, and any browser on plain http, doesn't.
fn moments(phase: Phase, event: &PointerEvent) -> Vec<MouseEvent> {
    let has_more = phase == Phase::Move
        && event.buttons() != 0
        && js_sys::Reflect::has(event, &"getCoalescedEvents".into()).unwrap_or(false);
    let between = has_more.then(|| event.get_coalesced_events()).filter(|moves| moves.length() > 1);
    match between {
        Some(moves) => moves.iter().map(JsCast::unchecked_into).collect(),
        None => vec![event.clone().into()],
    }
}

fn position(svg: &SvgElement, event: &MouseEvent) -> [f64; 2] {
    let frame = svg.get_bounding_client_rect();
    [f64::from(event.client_x()) - frame.x(), f64::from(event.client_y()) - frame.y()]
}

fn modifiers(event: &MouseEvent) -> Modifiers {
    Modifiers {
        shift: event.shift_key(),
        command: event.ctrl_key() || event.meta_key(),
        alt: event.alt_key(),
    }
}

/// Stops observing when it is dropped.
struct SizeWatch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

fn follow_size(app: App, node: NodeRef<Svg>) {
    let watch = StoredValue::new_local(None);
    Effect::new(move |_| {
        let frame = node.get()?.parent_element()?;
        let svg = node.get()?;
        let measure = move || {
            let size = svg.get_bounding_client_rect();
            app.editor.write().resize(size.width(), size.height());
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        // An svg's own box is that of its drawing in some browsers, so its frame is observed.
        observer.observe(&frame);
        watch.set_value(Some(SizeWatch { observer, _callback: callback }));
        Some(())
    });
}
