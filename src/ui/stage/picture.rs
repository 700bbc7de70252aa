//! The diagram as a picture that cannot be edited. In an exercise, a click labels a line.

use super::marks::Marks;
use crate::app::App;
use crate::browser;
use keldraw::internal::app::editor::first_line_number;
use keldraw::internal::model::document::Mode;
use keldraw::internal::physics::keldysh::LineType;
use keldraw::internal::print::figure::{Figure, Mark, Style};
use leptos::prelude::*;

/// Room for the labels of a term, so that showing one does not move the picture.
const MARGIN: f64 = 14.0;

pub fn picture(app: App, name: Memo<String>, marks: Memo<Marks>) -> AnyView {
    let is_exercise = move || app.mode.get() == Mode::Practice;
    let style = move || Style {
        labels: true,
        indices: is_exercise(),
        line_numbers: first_line_number(&app.view.read()),
        ..Style::default()
    };
    let frame = move || {
        Figure::new(app.document.read().drawing(), &style()).bounds().grown(MARGIN).to_string()
    };
    let markup = move || {
        let Marks { spots, overlay, lit_loop, cut } = marks.get();
        let hovered = app.hovered.get().filter(|_| is_exercise()).map(|item| (item, Mark::Hovered));
        let lit = lit_loop.into_iter().map(|item| (item, Mark::Loop));
        let marks =
            lit.chain(spots.into_iter().map(|item| (item, Mark::Problem))).chain(hovered).collect();
        Figure::new(app.document.read().drawing(), &Style { overlay, marks, cut, ..style() })
            .markup()
    };
    let label_line = move |event: web_sys::MouseEvent| {
        let line = browser::attribute_around(&event, "data-item")?
            .strip_prefix("line-")?
            .parse::<usize>()
            .ok()?;
        let mut attempt = app.attempt.write();
        let label = attempt.get_mut(line).filter(|_| is_exercise())?;
        *label = LineType::ALL.get(label.map_or(0, |label| label as usize + 1)).copied();
        Some(())
    };
    let hint = move || {
        let hint = "Click a line to label it R, A or F. Choose Terms to edit the diagram.";
        is_exercise().then(|| browser::in_device_words(hint))
    };
    view! {
        <div class="picture" class:exercise=is_exercise>
            <svg
                role="img"
                aria-label=name
                viewBox=frame
                on:click=move |event| _ = label_line(event)
                inner_html=markup
            />
            <p class="hint">{hint}</p>
        </div>
    }
    .into_any()
}
