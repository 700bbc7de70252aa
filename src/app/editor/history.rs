//! Undo and redo, as whole documents.

use super::joining::Doubts;
use super::property::Property;
use crate::model::document::{Document, Item, View};

const MOST_STEPS: usize = 300;

/// How an edit enters the history.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Entry {
    Single,
    /// Consecutive edits with the same name are one step, like the keystrokes in one field.
    Named(&'static str),
    /// So are consecutive edits of the same property.
    Typed(Item, Property),
    /// Another document takes the place of the present one.
    Replacement,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Back,
    Forward,
}

#[derive(Debug, Clone, Default)]
pub(super) struct History {
    past: Vec<Step>,
    future: Vec<Step>,
    /// The entry that the last step still takes in.
    open: Option<Entry>,
}

#[derive(Debug, Clone)]
struct Step {
    /// The document on the far side of the step.
    document: Document,
    /// Those of its diagram in view, so that a stroke does after Undo what it did before.
    doubts: Doubts,
    /// The diagram that was in view on the near side, so that stepping back shows what changes.
    diagram: usize,
    /// Whether the view belongs to the step. If not, stepping keeps the tab and the options that
    /// were chosen since, so that an edit can be undone while its plot is being watched.
    holds_view: bool,
}

impl History {
    pub fn can_go(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.past.is_empty(),
            Direction::Forward => !self.future.is_empty(),
        }
    }

    pub fn record(&mut self, before: Document, doubts: Doubts, after: &Document, entry: Entry) {
        self.future.clear();
        let holds_view = entry == Entry::Replacement
            || before.theory != after.theory
            || showing(&before.view, after.view.diagram) != after.view;
        let is_continued = self.open == Some(entry);
        self.open = matches!(entry, Entry::Named(_) | Entry::Typed(..)).then_some(entry);
        match self.past.last_mut().filter(|_| is_continued) {
            // What was typed has been deleted again, which leaves nothing to undo.
            Some(step) if step.document == *after => {
                self.past.pop();
                self.close_step();
            }
            Some(step) => step.holds_view |= holds_view,
            None => self.past.push(Step {
                document: before,
                doubts,
                diagram: after.current(),
                holds_view,
            }),
        }
        if self.past.len() > MOST_STEPS {
            self.past.remove(0);
        }
    }

    pub fn close_step(&mut self) {
        self.open = None;
    }

    /// The document one step from `present`. `suits` says whether a document's view makes sense
    /// for its diagrams.
    pub fn go(
        &mut self,
        direction: Direction,
        present: &Document,
        present_doubts: Doubts,
        suits: &dyn Fn(&Document) -> bool,
    ) -> Option<(Document, Doubts)> {
        self.close_step();
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let Step { mut document, doubts, diagram, mut holds_view } = ahead.pop()?;
        if !holds_view {
            let present_view = showing(&present.view, document.current());
            let view_then = std::mem::replace(&mut document.view, present_view);
            if !suits(&document) {
                document.view = view_then;
                holds_view = true;
            }
        }
        let mut left = present.clone();
        left.view.diagram = diagram;
        let left_doubts =
            if diagram == present.current() { present_doubts } else { Doubts::default() };
        behind.push(Step {
            document: left,
            doubts: left_doubts,
            diagram: document.current(),
            holds_view,
        });
        Some((document, doubts))
    }
}

fn showing(view: &View, diagram: usize) -> View {
    View { diagram, ..view.clone() }
}
