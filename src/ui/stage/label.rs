//! The text field that covers a label while it is typed over.

use crate::app::App;
use crate::browser;
use crate::widgets::dynamic;
use keldraw::internal::app::editor::{Editor, Typing};
use leptos::html::Input;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

pub fn field(app: App) -> AnyView {
    let typing = Memo::new(move |_| app.editor.read().typing());
    dynamic(move || typing.get().map(|typing| untrack(|| open(app, typing))).into_any())
}

fn open(app: App, Typing { item, property, at: [x, y] }: Typing) -> AnyView {
    let node = NodeRef::<Input>::new();
    // After the click that opened it, which gives the canvas the focus.
    request_animation_frame(move || {
        node.try_get_untracked().flatten().inspect(|input| _ = (input.focus(), input.select()));
    });
    // A grey label opens with its text, and stays automatic unless that is changed.
    let typed = app.editor.read().get(item, property);
    let shown = if typed.is_empty() { app.editor.read().automatic(item, property) } else { typed };
    let shown = StoredValue::new(shown);
    let finish = move |editor: &mut Editor| {
        let Some(input) = node.try_get_untracked().flatten().filter(|_| editor.typing().is_some())
        else {
            return;
        };
        if shown.try_get_value() != Some(input.value())
            && let Err(cause) = editor.set(item, property, &input.value())
        {
            app.warn(cause.to_string());
        }
        app.last_typed.set(Some(item));
        editor.stop_typing();
    };
    let on_key = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "Enter" => app.tell_editor(finish),
            "Escape" => app.tell_editor(Editor::stop_typing),
            _ => return,
        }
        browser::focus_soon(".canvas > svg");
    };
    let top = y + browser::find(".tools").map_or(0.0, |tools| tools.client_height().into());
    let name = format!("Label of {}", app.document.read().drawing().describe(item));
    view! {
        <input
            type="text"
            class="label"
            aria-label=name
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            node_ref=node
            style=("left", format!("{}px", x as i32))
            style=("top", format!("{}px", top as i32))
            prop:value=shown.get_value()
            on:keydown=on_key
            on:blur=move |_| app.tell_editor(finish)
        />
    }
    .into_any()
}
