//! Products → non-zero → survive.

use super::Tally;
use crate::app::App;
use crate::task::State;
use crate::widgets::{dynamic, fold, group, paragraph, when};
use keldraw::internal::app::report;
use keldraw::internal::app::teach;
use leptos::prelude::*;

pub fn counts(app: App, tally: Tally) -> AnyView {
    let line = move || {
        app.with_amplitude(|own| report::count_line(own, tally.count.get())).unwrap_or_default()
    };
    let sentences = move || {
        let sentences = app.with_amplitude(teach::counting_steps).unwrap_or_default();
        group("sentences", sentences.map(|sentence| paragraph("remark", sentence)))
    };
    let percent = move || tally.count.get().map_or(0, |count| count.percent);
    let progress = move || {
        view! { <progress aria-label="Counted so far" max="100" value=percent /> }.into_any()
    };
    group(
        "counts",
        [
            fold(Signal::derive(line), move || dynamic(sentences)),
            when(move || *tally.task.state.read() == State::Running, progress),
            tally.task.status("Counting…"),
        ],
    )
}
