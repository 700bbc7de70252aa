//! Which functions write each panel and carry out its actions.

use super::action::{Change, json};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::reply::{Effect, Reply, Update};
use super::request::{Memory, Panel, PanelState};
use super::{
    examples, export_dialog, generate, help, integrated, learn, numerator, plot, share, theory,
};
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
            Panel::Numerator => self.answer_by(numerator::show, numerator::act),
            Panel::Plot => self.answer_by(plot::show, plot::act),
            Panel::Generate => self.answer_by(generate::show, generate::act),
            Panel::Theory => self.answer_by(theory::show, theory::act),
            Panel::Examples => self.answer_by(examples::show, examples::act),
            Panel::Learn => self.answer_by(learn::show, learn::act),
            Panel::Export => self.answer_by(export_dialog::show, export_dialog::act),
            Panel::Share => self.answer_by(share::show, share::act),
            Panel::Help => self.answer_by(help::show, |(), _| Ok(())),
        }
    }

    fn answer_by<Action: DeserializeOwned, State: Default + Serialize + DeserializeOwned>(
        self,
        show: fn(&Show<State>) -> Result<Html, Refusal>,
        act: fn(Action, &mut Act<State>) -> Result<(), Refusal>,
    ) -> Result<Reply, Refusal> {
        let PanelState { memory, home, width, on_screen, .. } = self.panel;
        let untouched = || Act {
            document: self.document.clone(),
            state: serde_json::from_str(&memory.0).unwrap_or_default(),
            home,
            on_screen,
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
                show(&Show {
                    document,
                    state,
                    home,
                    on_screen,
                    width: *width,
                    is_draft,
                    send: self.send,
                })
                .map(Reply::Html)
            }
            Question::Act(change) => {
                let Act { document, state, mut effects, .. } = after(change)?;
                if document != self.document {
                    effects.insert(0, Effect::Edit(saved(&document)?));
                }
                Ok(Reply::Acted(Memory(json(&state)), effects))
            }
        }
    }
}

/// An edit is made only if the page can read it back.
fn saved(document: &Document) -> Result<String, Refusal> {
    let json = document.to_json();
    match document.check_limits().and_then(|()| Document::from_json(&json)) {
        Ok(_) => Ok(json),
        Err(error) => Err(Refusal::from(error).without_place()),
    }
}
