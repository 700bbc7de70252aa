//! Tables of all legs, vertices and lines. They alone can build a whole diagram.

use super::fields::{Forms, kind_of, numbered};
use crate::browser;
use crate::widgets::{Button, group, rows, when};
use keldraw::internal::app::editor::{Command, Property};
use keldraw::internal::model::document::{Drawing, Item};
use leptos::prelude::*;

struct Table {
    title: &'static str,
    columns: &'static [&'static str],
    add: (&'static str, Command),
    length: fn(&Drawing) -> usize,
    item: fn(usize) -> Item,
    cells: fn(Forms, usize) -> Vec<AnyView>,
}

const TABLES: [Table; 3] = [
    Table {
        title: "Legs",
        columns: &["At", "Momentum", "Particle", "Label"],
        add: ("Add a leg", Command::AddLeg),
        length: |drawing| drawing.legs.len(),
        item: Item::Leg,
        cells: leg_cells,
    },
    Table {
        title: "Vertices",
        columns: &["Indices", "Corrected"],
        add: ("Add a vertex", Command::AddVertex),
        length: |drawing| drawing.vertices.len(),
        item: Item::Vertex,
        cells: vertex_cells,
    },
    Table {
        title: "Lines",
        columns: &["From", "To", "Momentum", "Particle"],
        add: ("Add a line", Command::AddLine),
        length: |drawing| drawing.lines.len(),
        item: Item::Line,
        cells: line_cells,
    },
];

pub fn tables(forms: Forms) -> AnyView {
    group("tables", TABLES.iter().map(|kind| table(forms, kind)).collect::<Vec<_>>())
}

fn table(forms: Forms, table: &'static Table) -> AnyView {
    let app = forms.app;
    let length = move || (table.length)(app.document.read().drawing());
    let add = Button::text(table.add.0, move || {
        app.command(table.add.1);
        // The new item would otherwise open in the inspector, in place of the tables.
        app.editor.write().select(Vec::new());
    });
    let columns: Vec<_> = table.columns.iter().map(|&column| view! { <th>{column}</th> }).collect();
    let body = rows(length, move |n| row(forms, (table.item)(n), n, (table.cells)(forms, n)));
    view! {
        <div class="heading" data-adds=kind_of((table.item)(0))>
            <h2>{table.title}</h2>
            {add.class("link").view()}
        </div>
        <table
            class=table.title.to_ascii_lowercase()
            aria-label=table.title
            hidden=move || length() == 0
        >
            <thead><tr><td />{columns}<td /></tr></thead>
            <tbody>{body}</tbody>
        </table>
    }
    .into_any()
}

fn row(forms: Forms, item: Item, n: usize, cells: Vec<AnyView>) -> AnyView {
    let app = forms.app;
    let hover = move |item| app.tell_editor(|editor| editor.hover(item));
    let inspect = move |_| {
        app.editor.write().select(vec![item]);
        browser::focus_soon(".inspector input, .inspector select");
    };
    let is_hovered = move || {
        forms.pointed.track();
        app.hovered.get_untracked() == Some(item)
    };
    let is_selected = move || {
        forms.pointed.track();
        app.selection.read_untracked().contains(&item)
    };
    let label = format!("Inspect {}", numbered(item));
    view! {
        <tr
            class:hovered=is_hovered
            class:selected=is_selected
            on:pointerenter=move |_| hover(Some(item))
            on:pointerleave=move |_| hover(None)
            on:focusin=move |_| hover(Some(item))
            on:focusout=move |_| hover(None)
        >
            <th scope="row">
                <button
                    type="button"
                    data-row=numbered(item)
                    aria-label=label.clone()
                    title=label
                    on:click=inspect
                >
                    {n + 1}
                </button>
            </th>
            {cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect::<Vec<_>>()}
        </tr>
    }
    .into_any()
}

fn leg_cells(forms: Forms, n: usize) -> Vec<AnyView> {
    let item = Item::Leg(n);
    vec![
        forms.end(item, Property::Index, "Vertex"),
        forms.momentum(item),
        group(
            "inline",
            [forms.field(item), when(move || forms.is_directed(item), move || forms.arrow(item))],
        ),
        forms.leg_label(n),
        group("inline", [forms.move_leg(n, -1), forms.remove(item)]),
    ]
}

fn vertex_cells(forms: Forms, n: usize) -> Vec<AnyView> {
    let item = Item::Vertex(n);
    vec![
        group(
            "indices",
            [rows(move || forms.index_count(n), move |position| forms.index(n, position))],
        ),
        forms.bind(item, Property::Corrected, "Corrected form").checkbox(),
        forms.remove(item),
    ]
}

fn line_cells(forms: Forms, n: usize) -> Vec<AnyView> {
    let item = Item::Line(n);
    vec![
        forms.end(item, Property::From, "Start"),
        forms.end(item, Property::To, "End"),
        forms.momentum(item),
        forms.field(item),
        forms.remove(item),
    ]
}
