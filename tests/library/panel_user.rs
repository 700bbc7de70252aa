//! A user of a panel, who finds its controls by their labels, as one does on the page.

use keldraw::Document;
use keldraw::internal::app::report::{
    Change, Effect, File, Job, Memory, OnScreen, Panel, PanelState, Refusal, Reply, Request,
    Update, answer,
};
use keldraw::internal::base::markup::escape_xml;
use std::cell::RefCell;

pub struct User {
    pub document: Document,
    pub notices: Vec<String>,
    /// What was downloaded or copied, with its text.
    pub files: Vec<(File, String)>,
    state: PanelState,
}

impl User {
    pub fn new(panel: Panel, document: Document) -> Self {
        let home = "https://example.org/".into();
        let state = PanelState {
            panel,
            memory: Memory::default(),
            home,
            width: 1200,
            on_screen: OnScreen::default(),
        };
        Self { document, notices: Vec::new(), files: Vec::new(), state }
    }

    pub fn sees(&self) -> String {
        let job = Job::Show(self.state.clone(), None);
        let reply = answer(&Request { document: self.document.to_json(), job }, &|_| {});
        reply.unwrap().html().unwrap().into()
    }

    pub fn types(&mut self, label: &str, text: &str) -> Result<(), Refusal> {
        self.uses(attribute(&self.sees_from(label), "name"), text.into())
    }

    pub fn slides(&mut self, label: &str, value: f64) {
        self.types(label, &value.to_string()).unwrap();
    }

    pub fn picks(&mut self, label: &str, option: &str) {
        let select = self.sees_from(label);
        let option = tag_before(&select, &format!(">{}</option>", escape_xml(option)), 0);
        self.uses(attribute(&select, "name"), attribute(&option, "value")).unwrap();
    }

    pub fn ticks(&mut self, label: &str, is_on: bool) {
        let checkbox = tag_before(&self.sees(), &format!("><span>{}</span>", escape_xml(label)), 0);
        self.uses(attribute(&checkbox, "name"), is_on.to_string()).unwrap();
    }

    pub fn presses(&mut self, label: &str) {
        self.presses_nth(label, 0).unwrap();
    }

    pub fn presses_nth(&mut self, label: &str, n: usize) -> Result<(), Refusal> {
        let button = tag_before(&self.sees(), &format!(">{}</button>", escape_xml(label)), n);
        self.uses(attribute(&button, "name"), String::new())
    }

    /// The markup that follows a control's accessible name.
    fn sees_from(&self, label: &str) -> String {
        let seen = self.sees();
        let found = seen.split_once(&format!("aria-label=\"{}\"", escape_xml(label)));
        found.unwrap_or_else(|| panic!("no control is named {label}: {seen}")).1.into()
    }

    fn uses(&mut self, name: String, value: String) -> Result<(), Refusal> {
        let job = Job::Act(self.state.clone(), Change { name, value });
        let bytes = RefCell::new(Vec::new());
        let collect = |update: Update| {
            if let Update::Chunk(chunk) = update {
                bytes.borrow_mut().extend(chunk);
            }
        };
        let reply = answer(&Request { document: self.document.to_json(), job }, &collect)?;
        let Reply::Acted(memory, effects) = reply else { panic!("nothing was done: {reply:?}") };
        self.state.memory = memory;
        for effect in effects {
            match effect {
                Effect::Edit(json) | Effect::Open(json) | Effect::Replace(json) => {
                    self.document = Document::read(json.as_bytes()).unwrap();
                }
                Effect::Notice(notice) => self.notices.push(notice),
                Effect::Deliver(file) => {
                    self.files.push((file, String::from_utf8(bytes.take()).unwrap()));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// The opening tag that ends where `ending` stands for the `n`th time.
fn tag_before(markup: &str, ending: &str, n: usize) -> String {
    let found = markup.match_indices(ending).nth(n);
    let before = &markup[..found.unwrap_or_else(|| panic!("no {ending} in {markup}")).0];
    before.rsplit_once('<').unwrap().1.into()
}

/// The value of the first attribute with this name.
fn attribute(markup: &str, name: &str) -> String {
    let rest = markup.split_once(&format!(" {name}=\"")).unwrap().1;
    let entities = [("&quot;", "\""), ("&lt;", "<"), ("&gt;", ">"), ("&#39;", "'"), ("&amp;", "&")];
    let escaped = rest.split_once('"').unwrap().0.to_owned();
    entities.iter().fold(escaped, |text, (entity, character)| text.replace(entity, character))
}
