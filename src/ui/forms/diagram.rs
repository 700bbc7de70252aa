//! The diagram in view as one of several: its name, weight and place.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Binding, Button, group, labelled};
use keldraw::internal::app::editor::Command;
use keldraw::internal::model::diagram::nickel_index;
use keldraw::internal::model::document::Drawing;
use leptos::prelude::*;

pub fn diagram(app: App) -> AnyView {
    let text = |label, key, read: fn(&Drawing) -> &String, write: fn(&mut Drawing, String)| {
        let set = move |text| {
            app.editor.write().edit(Some(key), |document| write(document.drawing_mut(), text))
        };
        Binding::new(label, move || read(app.document.read().drawing()).clone(), set)
    };
    let name = text(
        "Name of the diagram",
        "name",
        |drawing| &drawing.name,
        |drawing, name| drawing.name = name,
    );
    let weight = text(
        "Weight of the diagram",
        "weight",
        |drawing| &drawing.weight,
        |drawing, weight| drawing.weight = weight,
    );
    let count = move || app.document.read().diagrams.len();
    let number = Signal::derive(move || (app.document.read().current() + 1).to_string());
    let mover = |icon, label, by: isize| {
        let to = move || app.document.read().current().wrapping_add_signed(by);
        Button::icon(icon, label, move || app.command(Command::MoveDiagram { to: to() }))
            .enabled(move || to() < count())
    };
    let actions = [
        mover(Icon::UP, "Move the diagram earlier", -1),
        mover(Icon::DOWN, "Move the diagram later", 1),
        Button::icon(Icon::DUPLICATE, "Duplicate the diagram", move || {
            app.command(Command::DuplicateDiagram)
        }),
        Button::icon(Icon::DELETE, "Delete the diagram", move || {
            app.command(Command::DeleteDiagram)
        }),
    ];
    let nickel = move || {
        let index = app.with_amplitude(|amplitude| nickel_index(&amplitude.diagram.graph))??;
        Some(format!("Nickel index {index}"))
    };
    view! {
        <div class="diagram-form" class:last=move || count() == 1>
            <div class="heading"><h2>"This diagram"</h2><span class="remark">{nickel}</span></div>
            <div class="inline">
                {labelled("Name", name.live_text(number))}
                {labelled("Weight", weight.live_text("1"))}
                {group("inline", actions.map(Button::view))}
            </div>
        </div>
    }
    .into_any()
}
