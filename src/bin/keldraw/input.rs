//! From INPUT and the flags to a document with the view that was asked for.

use crate::Failure;
use crate::args::{Choices, Source};
use keldraw::Document;
use keldraw::internal::amplitude::Amplitude;
use keldraw::internal::diagram::{Diagram, Problem};
use keldraw::internal::document::{Mode, View, is_link, limits};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Where `scripts/serve` puts the page.
const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";

pub struct Input {
    pub document: Document,
    /// How messages name it.
    name: String,
    /// The page's address.
    base: String,
}

impl Input {
    pub fn open(source: &Source) -> Result<Self, Failure> {
        let (path, text) = (Path::new(&source.input), source.input.to_string_lossy());
        let is_link = !path.exists() && looks_like_link(&text);
        let (name, bytes) = match &*text {
            "-" => ("standard input".into(), read(io::stdin())),
            _ if is_link => ("link".into(), Ok(Vec::new())),
            _ => (text.to_string(), File::open(path).and_then(read)),
        };
        let bytes = bytes.map_err(|error| Failure::Input(vec![format!("cannot read {name}: {error}")]))?;
        let document = if is_link { Document::from_link(&text) } else { Document::read(&bytes) };
        let document = document.map_err(|error| {
            Failure::Input(vec![if is_link { error.to_string() } else { format!("{name}: {error}") }])
        })?;
        let base = source.base.as_deref().or(page_of(&text).filter(|_| is_link)).unwrap_or(LOCAL_PAGE);
        Ok(Self { document, name, base: base.into() })
    }

    /// Opens `source`, and changes its view as `choices` ask.
    pub fn with(source: &Source, choices: &Choices) -> Result<Self, Failure> {
        Self::open(source)?.choose(choices)
    }

    fn choose(mut self, choices: &Choices) -> Result<Self, Failure> {
        if let Some(name) = &choices.diagram {
            self.document.view.diagram =
                self.document.find_diagram(name).map_err(|error| self.blame(error))?;
        }
        apply(choices, &mut self.document.view);
        if choices.component.is_some() {
            self.amplitude()?;
        }
        Ok(self)
    }

    /// The result in view.
    pub fn amplitude(&self) -> Result<Amplitude, Failure> {
        Amplitude::of(&self.document).map_err(|found| self.blame_diagram(&found))
    }

    /// Fails if the diagram in view has mistakes.
    pub fn check_diagram(&self) -> Result<(), Failure> {
        Diagram::new(self.document.drawing(), &self.document.theory)
            .map(drop)
            .map_err(|found| self.blame_diagram(&found))
    }

    pub fn blame_diagram(&self, problems: &[Problem]) -> Failure {
        let messages = self.document.placed(problems).map(|message| format!("{}: {message}", self.name));
        Failure::Input(messages.collect())
    }

    pub fn link(&self) -> String {
        self.document.to_link(&self.base)
    }

    /// The link that opens on the terms, whatever else the document was showing.
    pub fn link_to_terms(&self) -> String {
        let mut document = self.document.clone();
        document.view.mode = Mode::Terms;
        document.to_link(&self.base)
    }

    pub fn blame(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::Input(vec![format!("{}: {cause}", self.name)])
    }
}

fn apply(choices: &Choices, view: &mut View) {
    view.set_basis(choices.basis.unwrap_or(view.basis));
    view.component = choices.component.clone().unwrap_or(view.component.clone());
    view.notation = choices.notation.unwrap_or(view.notation);
    let switches = [
        (&mut view.no_prune, choices.no_prune, choices.prune),
        (&mut view.connected, choices.connected, choices.no_connected),
        (&mut view.equilibrium, choices.equilibrium, choices.no_equilibrium),
        (&mut view.reduce, choices.reduce, choices.no_reduce),
        (&mut view.symmetry_factor, choices.symmetry_factor, choices.no_symmetry_factor),
        (&mut view.collect, choices.collect, choices.no_collect),
        (&mut view.ordered, choices.ordered, choices.no_ordered),
        (&mut view.position, choices.position, choices.no_position),
    ];
    for (setting, on, off) in switches {
        *setting = on || *setting && !off;
    }
}

/// Stops just past the limit, so that an endless stream is refused too.
fn read(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    match bytes.len() {
        ..=limits::FILE_BYTES => Ok(bytes),
        _ => Err(io::Error::other(format!("it is too large; the limit is {} bytes", limits::FILE_BYTES))),
    }
}

fn looks_like_link(text: &str) -> bool {
    !text.to_lowercase().ends_with(".json") && is_link(text) || text.contains("://")
}

/// The address before the fragment, if the link has a plain one.
fn page_of(link: &str) -> Option<&str> {
    let (page, _) = link.trim_start_matches(['<', '(', '"', ' ']).split_once('#')?;
    let is_plain = page.starts_with("http") && page.contains("://") && !page.contains(char::is_whitespace);
    is_plain.then_some(page)
}
