//! The buttons on the canvas.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Button, group};
use keldraw::internal::editor::{Command, Tool};
use keldraw::internal::theory::Particle;
use leptos::prelude::*;

pub fn tools(app: App) -> AnyView {
    let button = |icon, label: &str, command| Button::icon(icon, label, move || app.command(command));
    let pens = Particle::built_in().iter().enumerate().map(|(place, field)| {
        let label = format!("Draw {} lines ({})", field.name(), place + 1);
        button(Icon::of(field), &label, Command::Pen(place))
            .pressed(move || app.editor.read().pen() == *field)
            .view()
    });
    let tools = [
        (Icon::DRAW, "Draw (D)", Tool::Draw),
        (Icon::SELECT, "Select (S)", Tool::Select),
        (Icon::PAN, "Pan (H)", Tool::Pan),
    ]
    .map(|(icon, label, tool)| {
        button(icon, label, Command::Tool(tool)).pressed(move || app.editor.read().tool() == tool).view()
    });
    let edits = [
        (Icon::REVERSE, "Reverse the selection (R)", Command::Reverse),
        (Icon::DUPLICATE, "Duplicate the selection", Command::Duplicate),
        (Icon::DELETE, "Delete the selection", Command::Delete),
    ]
    .map(|(icon, label, command)| {
        button(icon, label, command).enabled(move || !app.selection.read().is_empty()).view()
    });
    let views = [
        (Icon::TIDY, "Tidy the layout (T)", Command::Tidy),
        (Icon::FIT, "Fit to view (0)", Command::Fit),
        (Icon::ZOOM_OUT, "Zoom out", Command::ZoomOut),
        (Icon::ZOOM_IN, "Zoom in", Command::ZoomIn),
    ]
    .map(|(icon, label, command)| button(icon, label, command).view());
    let groups =
        [group("set", pens), group("set", tools), group("set edits", edits), group("set views", views)];
    view! { <div class="tools" role="group" aria-label="Drawing tools">{Vec::from(groups)}</div> }.into_any()
}
