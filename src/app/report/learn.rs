//! The dialog of lessons, and the lessons as the worker sends them to the page.

use super::controls::card;
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::reply::{LessonCard, StepCard};
use super::request::Place;
use crate::app::teach::{self, Lesson, Step};
use crate::base::markup::{Html, html, plural};
use crate::print::html::remark;
use serde::{Deserialize, Serialize};

const INTRODUCTION: &str =
    "Each step has a live diagram to play with. Your own work is set aside until you return.";

#[derive(Serialize, Deserialize)]
pub enum Action {
    Start(usize),
}

pub fn show(_: &Show) -> Result<Html, Refusal> {
    let offered = |(n, Lesson { title, steps }): (usize, Lesson)| {
        let drawing = steps.last()?.document.drawing();
        let title = format!("{}. {title}", n + 1);
        Some(card(drawing, &title, &plural(steps.len(), "step"), Action::Start(n)))
    };
    let cards: Html = teach::lessons().into_iter().enumerate().map(offered).collect();
    Ok(html!("{}<div class=\"cards wide\">{}</div>", remark(INTRODUCTION), cards))
}

pub fn act(Action::Start(lesson): Action, act: &mut Act) -> Result<(), Refusal> {
    act.open_lesson(Place { lesson, step: 0 });
    Ok(())
}

pub fn lessons() -> Vec<LessonCard> {
    let step = |Step { title, html, document }| StepCard {
        title,
        html: Html::printed(html),
        document: document.to_json(),
    };
    let lesson = |Lesson { title, steps }| LessonCard {
        title,
        steps: steps.into_iter().map(step).collect(),
    };
    teach::lessons().into_iter().map(lesson).collect()
}
