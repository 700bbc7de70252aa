//! The page's state. Data goes one way: editor → document → physics → amplitude.

use crate::task::Task;
use keldraw::Document;
use keldraw::internal::app::editor::{Command, Editor};
use keldraw::internal::app::report::{self, Job, Panel, Place, Reply, Request};
use keldraw::internal::app::teach::Explanation;
use keldraw::internal::model::diagram::Problem;
use keldraw::internal::model::document::{Basis, Item, Mode, View};
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::keldysh::{LineType, Term};
use leptos::prelude::*;
use send_wrapper::SendWrapper;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Dialog {
    Open,
    Panel(Panel),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub tone: Tone,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tone {
    /// Why something was not done. The next edit ends it.
    Refused,
    /// What the last edit did. The next one ends it, and so does Undo.
    Undoable,
    /// It stays until it is dismissed.
    Lasting,
}

/// Every signal here belongs to the root, so none is ever read after it was disposed.
#[derive(Clone, Copy)]
pub struct App {
    pub editor: RwSignal<Editor>,
    /// As of the last finished gesture or edit.
    pub document: Memo<Document>,
    pub view: Memo<View>,
    pub mode: Memo<Mode>,
    pub selection: Memo<Vec<Item>>,
    pub hovered: Memo<Option<Item>>,
    /// What the result depends on, so that moving a vertex computes nothing.
    pub physics: Memo<Document>,
    evaluation: Memo<SendWrapper<Result<Amplitude, Vec<Problem>>>>,
    /// Whether the page can evaluate it itself; `None` if nobody can.
    pub is_small: Memo<Option<bool>>,
    /// The term under the pointer, and the one that was clicked or focused.
    pub pointed: RwSignal<Option<Term>>,
    pub chosen: RwSignal<Option<Term>>,
    /// Why the term that is shown stays or goes, once the worker has said so.
    pub explanation: Memo<Option<Explanation>>,
    /// The lines of the cut that is pointed at in a panel.
    pub cut: RwSignal<Vec<usize>>,
    /// The labels that a student has given the lines.
    pub attempt: RwSignal<Vec<Option<LineType>>>,
    /// An exercise with the terms that were found in it. They outlast a look at another tab.
    pub found: RwSignal<(Document, Vec<Term>)>,
    /// The leg or line whose momentum was typed last.
    pub last_typed: RwSignal<Option<Item>>,
    pub dialog: RwSignal<Option<Dialog>>,
    pub notice: RwSignal<Option<Notice>>,
    pub lesson: RwSignal<Option<Place>>,
    pub presenting: RwSignal<bool>,
    pub embedded: bool,
}

impl App {
    pub fn new(embedded: bool) -> Self {
        let editor = RwSignal::new(Editor::new(Document::default()));
        let document = settled_document(editor);
        let view = Memo::new(move |_| document.read().view.clone());
        let physics = Memo::new(move |_| report::physics(&document.read()));
        let evaluate =
            move |_: Option<&_>| physics.with(|document| SendWrapper::new(Amplitude::of(document)));
        let evaluation = Memo::new_with_compare(evaluate, |_, _| true);
        let pointed = RwSignal::new(None::<Term>);
        let chosen = RwSignal::new(None);
        let explaining = Task::brief(move || {
            let job = Job::Explanation(pointed.get().or(chosen.get())?.key());
            Some(Request { document: physics.read().to_json(), job })
        });
        let explanation = Memo::new(move |_| match explaining.fresh()? {
            Reply::Explanation(html, lit) => Some(Explanation { html, lit }),
            _ => None,
        });
        let app = Self {
            editor,
            document,
            view,
            mode: Memo::new(move |_| view.read().mode),
            selection: Memo::new(move |_| editor.read().selection().to_vec()),
            hovered: Memo::new(move |_| editor.read().hovered()),
            physics,
            cut: RwSignal::default(),
            evaluation,
            is_small: Memo::new(move |_| evaluation.read().as_ref().ok().map(report::is_small)),
            pointed,
            chosen,
            explanation,
            attempt: RwSignal::default(),
            found: RwSignal::default(),
            last_typed: RwSignal::new(None),
            dialog: RwSignal::new(None),
            notice: RwSignal::new(None),
            lesson: RwSignal::new(None),
            presenting: RwSignal::new(false),
            embedded,
        };
        // Before anything is drawn with them: a term means nothing on another diagram.
        let forget_terms = ImmediateEffect::new(move || {
            physics.track();
            app.forget_term();
            app.attempt.set(vec![None; physics.read_untracked().drawing().lines.len()]);
        });
        StoredValue::new(forget_terms);
        app.end_notices_with_the_next_edit();
        app
    }

    pub fn with_amplitude<T>(self, read: impl FnOnce(&Amplitude) -> T) -> Option<T> {
        self.evaluation.read().as_ref().ok().map(read)
    }

    pub fn problems(self) -> Vec<Problem> {
        self.evaluation.read().as_ref().err().cloned().unwrap_or_default()
    }

    /// The term that is shown on the diagram.
    pub fn term(self) -> Option<Term> {
        self.pointed.get().or(self.chosen.get())
    }

    pub fn forget_term(self) {
        for term in [self.pointed, self.chosen] {
            term.maybe_update(|term| term.take().is_some());
        }
    }

    pub fn command(self, command: Command) {
        self.editor.write().command(command);
    }

    /// For focus events, which also fire while a view is being removed and the editor is in use.
    pub fn tell_editor(self, change: impl FnOnce(&mut Editor)) {
        if let Some(mut editor) = self.editor.try_write() {
            change(&mut editor);
        }
    }

    /// One undoable edit, unless the view alone differs.
    pub fn replace(self, wanted: Document) {
        let mut editor = self.editor.write();
        if wanted.has_content_of(editor.settled()) {
            editor.set_view(|view| *view = wanted.view);
        } else {
            editor.edit(None, |document| *document = wanted);
        }
    }

    pub fn set_view(self, change: impl FnOnce(&mut View)) {
        self.editor.write().set_view(change);
    }

    /// The exercise and the Ward check name their components as the Keldysh basis does.
    pub fn set_component(self, component: String) {
        self.set_view(|view| {
            if view.basis.has_branches() && matches!(view.mode, Mode::Practice | Mode::Ward) {
                view.set_basis(Basis::Keldysh);
            }
            view.component = component;
        });
    }

    pub fn set_mode(self, mode: Mode) {
        let legs = self.document.read_untracked().drawing().legs.len();
        self.set_view(|view| report::choose_mode(view, mode, legs));
    }

    pub fn show_panel(self, panel: Panel) {
        self.dialog.set(Some(Dialog::Panel(panel)));
    }

    pub fn warn(self, message: impl Into<String>) {
        self.notice.set(Some(Notice { text: message.into(), tone: Tone::Refused }));
    }

    /// Says what the edit that was just made did.
    pub fn offer_undo(self, message: impl Into<String>) {
        self.notice.set(Some(Notice { text: message.into(), tone: Tone::Undoable }));
    }

    fn end_notices_with_the_next_edit(self) {
        // The document of which the notice speaks.
        let subject = StoredValue::new(Document::default());
        StoredValue::new(ImmediateEffect::new(move || {
            if self.notice.read().is_some() {
                subject.set_value(self.document.get_untracked());
            }
        }));
        Effect::new(move || {
            let is_edited = !self.document.read().has_content_of(&subject.read_value());
            let tone = self.notice.read_untracked().as_ref().map(|notice| notice.tone);
            if is_edited && tone.is_some_and(|tone| tone != Tone::Lasting) {
                self.notice.set(None);
            }
        });
    }

    /// Whether the diagram is only looked at.
    pub fn is_on_show(self) -> bool {
        self.embedded || self.presenting.get()
    }

    /// A job about the diagram in view.
    pub fn ask(self, job: Job) -> Request {
        Request { document: self.physics.read().to_json(), job }
    }

    /// A job about the whole document.
    pub fn ask_of_all(self, job: Job) -> Request {
        Request { document: self.document.read().to_json(), job }
    }
}

/// The editor changes with every move of the pointer. A memo that followed it directly would wake
/// all its readers.
fn settled_document(editor: RwSignal<Editor>) -> Memo<Document> {
    let changed = Trigger::new();
    let document = Memo::new(move |_| {
        changed.track();
        editor.read_untracked().settled().clone()
    });
    StoredValue::new(ImmediateEffect::new(move || {
        let differs = *document.read_untracked() != *editor.read().settled();
        if differs {
            changed.notify();
        }
    }));
    document
}
