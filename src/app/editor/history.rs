//! Undo and redo, as whole documents.

use super::Property;
use crate::model::document::{Document, Item};

const MOST_STEPS: usize = 300;

/// Consecutive edits with one key are one step.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum MergeKey {
    Named(&'static str),
    Form(Item, Property),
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
    open: Option<MergeKey>,
}

#[derive(Debug, Clone)]
struct Step {
    /// The document on the far side of the step.
    document: Document,
    /// The diagram that was in view on the near side, so that stepping back shows what changes.
    diagram: usize,
}

impl History {
    pub fn can_go(&self, direction: Direction) -> bool {
        !if direction == Direction::Back { &self.past } else { &self.future }.is_empty()
    }

    pub fn record(&mut self, before: Document, after: &Document, key: Option<MergeKey>) {
        self.future.clear();
        if key.is_none() || key != self.open {
            self.past.push(Step { document: before, diagram: after.current() });
        }
        if self.past.len() > MOST_STEPS {
            self.past.remove(0);
        }
        self.open = key;
    }

    pub fn close_step(&mut self) {
        self.open = None;
    }

    /// The document one step from `present`.
    pub fn go(&mut self, direction: Direction, present: &Document) -> Option<Document> {
        self.close_step();
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let step = ahead.pop()?;
        let mut left = present.clone();
        left.view.diagram = step.diagram;
        behind.push(Step { document: left, diagram: step.document.current() });
        Some(step.document)
    }
}
