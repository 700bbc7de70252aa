//! The dialog of examples, by field.

use super::controls::card;
use super::panel::{Act, Show};
use super::refusal::Refusal;
use crate::app::teach::{EXAMPLES, Example, Topic};
use crate::base::markup::{Html, html};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum Action {
    /// With an example's `id`.
    Open(String),
}

pub fn show(_: &Show) -> Result<Html, Refusal> {
    let offered = |example: &Example| {
        card(example.document().drawing(), example.title, "", Action::Open(example.id.into()))
    };
    let section = |topic: Topic| {
        let cards: Html =
            EXAMPLES.iter().filter(|example| example.topic == topic).map(offered).collect();
        (!cards.is_empty()).then(|| {
            html!("<div><h3>{}</h3><div class=\"cards\">{}</div></div>", topic.title(), cards)
        })
    };
    Ok(html!(
        "<div class=\"topics\">{}</div>",
        Topic::ALL.into_iter().map(section).collect::<Html>()
    ))
}

pub fn act(Action::Open(id): Action, act: &mut Act) -> Result<(), Refusal> {
    let example = EXAMPLES.iter().find(|example| example.id == id);
    act.open(&example.ok_or("there is no such example")?.document());
    Ok(())
}
