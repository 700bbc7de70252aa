//! "Try it": the student labels the lines, and hears at once what becomes of that term.

use super::tally::Tally;
use crate::app::App;
use crate::widgets::{Button, group, html, paragraph, rows, text_line, when};
use keldraw::internal::app::report::{self, grouped};
use keldraw::internal::app::teach::{self, Outcome};
use keldraw::internal::model::document::{Item, Mode};
use keldraw::internal::physics::keldysh::{LineType, Term};
use leptos::prelude::*;

const TASK: &str =
    "Label every line R, A or F to make a term that survives. Can you find them all?";
const PLAIN_FORM: &str = "The exercise is always for the amputated function in the Keldysh basis.";

pub fn practice(app: App, tally: Tally) -> AnyView {
    let judged = Memo::new(move |_| {
        app.with_amplitude(|amplitude| teach::judge(amplitude, &app.attempt.read()))
    });
    let outcome = move || judged.read().as_ref().map(|judgement| judgement.outcome);
    StoredValue::new(ImmediateEffect::new(move || {
        let exercise = app.physics.get();
        if exercise.view.mode == Mode::Practice && app.found.read_untracked().0 != exercise {
            app.found.set((exercise, Vec::new()));
        }
    }));
    Effect::new(move || {
        let labels: Vec<LineType> = app.attempt.read().iter().flatten().copied().collect();
        if outcome() == Some(Outcome::Survives) {
            let legs =
                app.with_amplitude(|amplitude| amplitude.setup.component).unwrap_or_default();
            let term = Term::of(&labels, legs);
            app.found.update(|(_, found)| found.extend((!found.contains(&term)).then_some(term)));
        }
    });
    let verdict = move || match outcome() {
        Some(Outcome::Survives) => "verdict holds",
        Some(Outcome::Vanishes | Outcome::Pruned) => "verdict fails",
        _ => "verdict",
    };
    let score = move || {
        let total = tally.exact()?.shown;
        let found = app.found.read().1.len() as u128;
        Some(match total.saturating_sub(found) {
            0 if total == 0 => {
                "No term of this component survives. See what kills each one.".into()
            }
            0 => format!("You have found all {}.", grouped(total)),
            left => format!("{found} found, {} still to find.", grouped(left)),
        })
    };
    let has_other_form =
        move || app.view.with(|view| view.connected || !view.basis.has_keldysh_labels());
    let clear =
        Button::text("Clear the labels", move || app.attempt.write().fill(None)).class("link");
    let takes_label = move |line: usize| {
        let is_free = app.with_amplitude(|amplitude| {
            line < amplitude.diagram.graph.lines.len() && !amplitude.diagram.binds(line)
        });
        is_free == Some(true)
    };
    let lines = rows(
        move || app.attempt.read().len(),
        move |line| when(move || takes_label(line), move || labels(app, line)),
    );
    let terms = move || {
        let found = &app.found.read().1;
        app.with_amplitude(|amplitude| report::found_terms(amplitude, found)).unwrap_or_default()
    };
    let message = move || judged.get().map(|judgement| judgement.message);
    view! {
        <div class="practice">
            {paragraph("remark", TASK)}
            {when(has_other_form, || paragraph("remark", PLAIN_FORM))}
            <div role="status">
                <p class=verdict>{message}</p>
                {text_line("score", move || score().unwrap_or_default())}
            </div>
            {group("labels", [lines, clear.view()])}
            {html("found", terms)}
        </div>
    }
    .into_any()
}

fn labels(app: App, line: usize) -> AnyView {
    let name = move || app.physics.read().drawing().describe(Item::Line(line));
    let buttons = LineType::ALL.map(|kind| {
        let is_chosen = move || app.attempt.read().get(line) == Some(&Some(kind));
        let choose = move || {
            let label = (!is_chosen()).then_some(kind);
            if let Some(given) = app.attempt.write().get_mut(line) {
                *given = label;
            }
        };
        Button::text(kind.letter(), choose).class(kind.letter()).pressed(is_chosen).view()
    });
    let hover = move |item| app.editor.write().hover(item);
    view! {
        <div
            class="line-labels"
            role="group"
            aria-label=name
            on:pointerenter=move |_| hover(Some(Item::Line(line)))
            on:pointerleave=move |_| hover(None)
        >
            <span>{name}</span>
            {Vec::from(buttons)}
        </div>
    }
    .into_any()
}
