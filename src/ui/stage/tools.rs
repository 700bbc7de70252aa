//! The buttons on the canvas.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Button, dynamic, group};
use keldraw::internal::app::editor::{Command, Tool};
use keldraw::internal::model::theory::Particle;
use leptos::prelude::*;

pub fn tools(app: App) -> AnyView {
    let button =
        |icon, label: &str, command| Button::icon(icon, label, move || app.command(command));
    let palette = Memo::new(move |_| app.document.read().theory.palette().to_vec());
    let pen = Memo::new(move |_| app.editor.read().pen());
    let pen_button = move |(place, particle): (usize, Particle)| {
        let key = if place < 9 { format!(" ({})", place + 1) } else { String::new() };
        let label = format!("Draw {} lines{key}", particle.name());
        let button =
            Button::showing(Icon::of(&particle), label, move || app.command(Command::Pen(place)));
        button.class("icon pen").pressed(move || *pen.read() == particle).view()
    };
    let pens = [dynamic(move || {
        palette.get().into_iter().enumerate().map(pen_button).collect::<Vec<_>>().into_any()
    })];
    let tools = [
        (Icon::DRAW, "Draw (D)", Tool::Draw),
        (Icon::VERTEX, "Place vertices (P)", Tool::Vertex),
        (Icon::SELECT, "Select (S)", Tool::Select),
        (Icon::PAN, "Pan (H)", Tool::Pan),
    ]
    .map(|(icon, label, tool)| {
        button(icon, label, Command::Tool(tool))
            .pressed(move || app.editor.read().tool() == tool)
            .view()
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
    let groups = [
        group("set pens", pens),
        group("set", tools),
        group("set edits", edits),
        group("set views", views),
    ];
    view! { <div class="tools" role="group" aria-label="Drawing tools">{Vec::from(groups)}</div> }
        .into_any()
}
