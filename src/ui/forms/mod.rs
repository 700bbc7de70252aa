//! The side panel: the notes, and forms for the selection or tables of everything.

mod diagram;
mod fields;
mod inspector;
mod notes;
mod tables;

pub use notes::rendered_notes;

use crate::app::App;
use crate::widgets::dynamic;
use fields::Forms;
use keldraw::internal::app::editor::Editor;
use leptos::prelude::*;

pub fn panel(app: App) -> AnyView {
    let forms = Forms::new(app);
    let inspected = Memo::new(move |_| match app.selection.read()[..] {
        [item] => Some(item),
        _ => None,
    });
    let inspector = dynamic(move || {
        inspected.get().map(|item| untrack(|| inspector::inspector(forms, item))).into_any()
    });
    // Leaving a field ends its undo step.
    let end_edit = move |_| app.tell_editor(Editor::end_edit);
    view! {
        <section class="forms" aria-label="Forms" on:focusout=end_edit>
            {notes::notes(app)} {inspector}
            <div class="overview" hidden=move || inspected.read().is_some()>
                {diagram::diagram(app)} {tables::tables(forms)}
            </div>
        </section>
    }
    .into_any()
}
