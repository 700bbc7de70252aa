//! Which functions write each panel and carry out its actions.

use super::action::{Change, json};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::reply::{Effect, Reply, Update};
use super::request::{Memory, Panel, PanelState};
use super::{generate, integrated, plot, theory};
use crate::base::markup::Html;
use crate::model::document::Document;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// What is asked of a panel.
pub enum Question<'a> {
    /// With a slider's position in the middle of a drag, it is a draft.
    Show(Option<&'a Change>),
    Act(&'a Change),
}

pub struct Visit<'a> {
    pub document: Document,
    pub panel: &'a PanelState,
    pub question: Question<'a>,
    pub send: &'a dyn Fn(Update),
}

impl Visit<'_> {
    pub fn answer(self) -> Result<Reply, Refusal> {
        match self.panel.panel {
            Panel::Integrated => self.answer_by(integrated::show, integrated::act),
            Panel::Plot => self.answer_by(plot::show, plot::act),
            Panel::Generate => self.answer_by(generate::show, generate::act),
            Panel::Theory => self.answer_by(theory::show, theory::act),
        }
    }

    fn answer_by<Action: DeserializeOwned, State: Default + Serialize + DeserializeOwned>(
        self,
        show: fn(&Show<State>) -> Result<Html, Refusal>,
        act: fn(Action, &mut Act<State>) -> Result<(), Refusal>,
    ) -> Result<Reply, Refusal> {
        let PanelState { memory, home, width, .. } = self.panel;
        let untouched = || Act {
            document: self.document.clone(),
            state: serde_json::from_str(&memory.0).unwrap_or_default(),
            home,
            effects: Vec::new(),
            send: self.send,
        };
        let after = |change: &Change| -> Result<Act<State>, Refusal> {
            let mut outcome = untouched();
            act(change.action().ok_or("that is not a value of this control")?, &mut outcome)?;
            Ok(outcome)
        };
        match self.question {
            Question::Show(dragged) => {
                let Act { document, state, .. } =
                    &dragged.and_then(|change| after(change).ok()).unwrap_or_else(untouched);
                let is_draft = dragged.is_some();
                show(&Show { document, state, home, width: *width, is_draft, send: self.send })
                    .map(Reply::Html)
            }
            Question::Act(change) => {
                let Act { document, state, mut effects, .. } = after(change)?;
                if document != self.document {
                    document.check_limits()?;
                    effects.insert(0, Effect::Edit(document.to_json()));
                }
                Ok(Reply::Acted(Memory(json(&state)), effects))
            }
        }
    }
}
