//! Every property of the one selected item.

use super::fields::{Forms, numbered};
use crate::browser;
use crate::icons::Icon;
use crate::widgets::{Button, group, labelled, paragraph, rows, when};
use keldraw::internal::app::editor::{Command, Property, meets_fermion_lines};
use keldraw::internal::model::diagram::End;
use keldraw::internal::model::document::Item;
use leptos::prelude::*;

const AUTOMATIC: &str = "A momentum that is left empty is routed for you, and shown in grey.";

pub fn inspector(forms: Forms, item: Item) -> AnyView {
    let app = forms.app;
    let action =
        |label, command| Button::text(label, move || app.command(command)).class("outlined").view();
    let (fields, mut actions) = match item {
        Item::Leg(n) => (leg(forms, n), vec![action("Flip the label", Command::FlipLabel)]),
        Item::Vertex(n) => (
            vertex(forms, n),
            vec![
                action("Add a leg", Command::AddLeg),
                action("Add a tadpole", Command::AddTadpole),
            ],
        ),
        Item::Line(n) => (
            line(forms, n),
            vec![action("Reverse", Command::Reverse), action("Flip the label", Command::FlipLabel)],
        ),
    };
    // These remove the item and so the inspector, whose button had the focus.
    let final_action = move |label, command| {
        let act = move || {
            app.command(command);
            browser::focus_soon(".canvas > svg");
        };
        Button::text(label, act).class("outlined").view()
    };
    if let Item::Vertex(vertex) = item {
        let can_uncross = move || {
            app.document.track();
            app.editor.read_untracked().can_uncross(vertex)
        };
        actions
            .push(when(can_uncross, move || final_action("Let the lines cross", Command::Uncross)));
    }
    actions.push(final_action("Delete", Command::Delete));
    let caption = labelled(
        "Caption",
        forms.bind(item, Property::Caption, "Caption").live_text("text, or $\\pi^+$"),
    );
    let close = move || {
        app.editor.write().select(Vec::new());
        browser::focus_soon(format!("[data-row='{}']", numbered(item)));
    };
    view! {
        <div class="inspector">
            <div class="heading">
                <h2>{numbered(item)}</h2>
                {Button::text("Back to the tables", close).class("link").view()}
            </div>
            {fields}
            {caption}
            {group("actions", actions)}
        </div>
    }
    .into_any()
}

fn leg(forms: Forms, n: usize) -> Vec<AnyView> {
    let item = Item::Leg(n);
    let order = [
        paragraph("name", "Order"),
        group("inline", [forms.move_leg(n, -1), forms.move_leg(n, 1)]),
    ];
    vec![
        labelled("Momentum in", forms.momentum(item)),
        paragraph("remark", AUTOMATIC),
        labelled("Particle", forms.field(item)),
        strand(forms, End::Leg(n), "Fermion line"),
        when(move || forms.is_directed(item), move || labelled("Arrow", forms.arrow(item))),
        labelled("Keldysh label", forms.leg_label(n)),
        labelled("Vertex", forms.end(item, Property::Index, "Vertex")),
        group("field", order),
    ]
}

/// Offered where four or more fermion ends meet, so that the user can say which continues which.
fn strand(forms: Forms, end: End, label: &'static str) -> AnyView {
    let numbers =
        [("", "automatic"), ("1", "first"), ("2", "second"), ("3", "third"), ("4", "fourth")];
    let property = Property::Strand(usize::from(matches!(end, End::To(_))));
    when(
        move || meets_fermion_lines(forms.app.document.read().drawing(), end),
        move || labelled(label, forms.bind(end.item(), property, label).select_from(&numbers)),
    )
}

fn line(forms: Forms, n: usize) -> Vec<AnyView> {
    let item = Item::Line(n);
    let pins = [("", "all types"), ("R", "R only"), ("A", "A only"), ("F", "F only")];
    vec![
        labelled("Momentum", forms.momentum(item)),
        paragraph("remark", AUTOMATIC),
        labelled("Particle", forms.field(item)),
        strand(forms, End::From(n), "Line at start"),
        strand(forms, End::To(n), "Line at end"),
        labelled("Start", forms.end(item, Property::From, "Start")),
        labelled("End", forms.end(item, Property::To, "End")),
        labelled("Pin", forms.bind(item, Property::Pin, "Pin").select_from(&pins)),
        labelled(
            "Instantaneous",
            forms.bind(item, Property::Instantaneous, "Instantaneous form").checkbox(),
        ),
    ]
}

fn vertex(forms: Forms, n: usize) -> Vec<AnyView> {
    let item = Item::Vertex(n);
    let bare = move || {
        let coupling =
            forms.bind(item, Property::Coupling, "Coupling").live_text("automatic, or 2 g^2");
        vec![labelled("Index", forms.index(n, 0)), labelled("Coupling", coupling)].into_any()
    };
    let corrected = move || {
        vec![
            labelled("Name", forms.bind(item, Property::Name, "Name").live_text("automatic")),
            rows(move || forms.index_count(n), move |position| vertex_leg(forms, n, position)),
            paragraph(
                "remark",
                "The order of the legs decides the names of this vertex's components.",
            ),
        ]
        .into_any()
    };
    vec![
        labelled("Corrected", forms.bind(item, Property::Corrected, "Corrected form").checkbox()),
        when(move || !forms.is_corrected(n), bare),
        when(move || forms.is_corrected(n), corrected),
    ]
}

fn vertex_leg(forms: Forms, vertex: usize, from: usize) -> AnyView {
    let mover = |icon, way, to: usize| {
        let action = move || forms.app.command(Command::MoveIndex { vertex, from, to });
        let button = Button::icon(icon, format!("Move index {} {way}", from + 1), action);
        button.enabled(move || to < forms.index_count(vertex)).view()
    };
    let controls = [
        forms.index(vertex, from),
        mover(Icon::UP, "earlier", from.wrapping_sub(1)),
        mover(Icon::DOWN, "later", from + 1),
    ];
    group("field", [paragraph("name", format!("Index {}", from + 1)), group("inline", controls)])
}
