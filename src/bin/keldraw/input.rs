//! From INPUT and the flags to a document and the options that were asked for.

use crate::args::{Choices, Source};
use crate::failure::Failure;
use keldraw::{Amplitude, Document, Options};
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub struct Input {
    pub document: Document,
    pub options: Options,
    /// How messages name it.
    name: String,
    /// The address of the page that links open; empty if none is known.
    pub page: String,
}

impl Input {
    pub fn open(source: &Source) -> Result<Self, Failure> {
        let text = source.input.to_string_lossy();
        let is_file = Path::new(&source.input).exists();
        let is_link = !is_file
            && (text.contains("://")
                || !text.to_lowercase().ends_with(".json") && Document::is_link(&text));
        let (name, bytes) = match &*text {
            _ if is_link => ("link".into(), text.as_bytes().to_vec()),
            _ if !is_file && is_nickel_index(&text) => ("input".into(), text.as_bytes().to_vec()),
            _ => contents(&source.input)?,
        };
        let document = match &source.particle[..] {
            [] if is_link => Document::from_link(&text),
            [] => Document::read(&bytes),
            particles => Document::read_with_particles(&bytes, &particles.join(",")),
        };
        let document = document.map_err(|error| {
            Failure::of(if is_link { error.to_string() } else { format!("{name}: {error}") })
        })?;
        // An import's notes say what was guessed, and where QGRAF's factors differ from Keldraw's.
        if !document.notes.is_empty() && Document::is_import(&bytes) {
            eprintln!("keldraw: {name}: {}", document.notes.replace("\n\n", " "));
        }
        let page =
            source.base.as_deref().or(page_of(&text).filter(|_| is_link)).unwrap_or_default();
        Ok(Self { options: Options::saved_in(&document), document, name, page: page.into() })
    }

    /// Opens `source`, and changes its options as `choices` ask.
    pub fn with(source: &Source, choices: &Choices) -> Result<Self, Failure> {
        let mut input = Self::open(source)?;
        if let Some(name) = &choices.diagram {
            input.options.diagram = input.check(input.document.find_diagram(name))?;
        }
        apply(choices, &mut input.options);
        Ok(input)
    }

    /// The same, for a command that would not notice a component that doesn't fit.
    pub fn with_checked(source: &Source, choices: &Choices) -> Result<Self, Failure> {
        let input = Self::with(source, choices)?;
        choices.component.as_ref().map(|_| input.amplitude()).transpose()?;
        Ok(input)
    }

    pub fn amplitude(&self) -> Result<Amplitude, Failure> {
        self.check(Amplitude::new(&self.document, &self.options))
    }

    /// Puts the input's name in front of each line of an error.
    pub fn check<T>(&self, result: Result<T, impl std::fmt::Display>) -> Result<T, Failure> {
        result.map_err(|error| {
            Failure::Input(
                error.to_string().lines().map(|line| format!("{}: {line}", self.name)).collect(),
            )
        })
    }
}

fn apply(choices: &Choices, options: &mut Options) {
    options.set_basis(choices.basis.unwrap_or(options.basis));
    options.component = choices.component.clone().unwrap_or(options.component.clone());
    options.part = choices.part.clone().unwrap_or(options.part.clone());
    options.notation = choices.notation.unwrap_or(options.notation);
    let switches = [
        (&mut options.prune, choices.prune, choices.no_prune),
        (&mut options.connected, choices.connected, choices.no_connected),
        (&mut options.equilibrium, choices.equilibrium, choices.no_equilibrium),
        (&mut options.reduce, choices.reduce, choices.no_reduce),
        (&mut options.symmetry_factor, choices.symmetry_factor, choices.no_symmetry_factor),
        (&mut options.collect, choices.collect, choices.no_collect),
        (&mut options.ordered, choices.ordered, choices.no_ordered),
        (&mut options.position, choices.position, choices.no_position),
        (&mut options.numerators, choices.numerators, choices.no_numerators),
        (&mut options.classical, choices.classical, choices.no_classical),
        (&mut options.summed, choices.sum, choices.no_sum),
    ];
    for (setting, on, off) in switches {
        *setting = on || *setting && !off;
    }
}

/// How messages name a file or `-`, and its bytes. It stops just past the limit, so that an
/// endless stream is refused too.
pub fn contents(path: &OsStr) -> Result<(String, Vec<u8>), Failure> {
    let (name, source): (String, io::Result<Box<dyn Read>>) = match path == "-" {
        true => ("standard input".into(), Ok(Box::new(io::stdin()))),
        false => (path.to_string_lossy().into(), File::open(path).map(|file| Box::new(file) as _)),
    };
    let mut bytes = Vec::new();
    match source
        .and_then(|source| source.take(Document::MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
    {
        Ok(..=Document::MOST_BYTES) => Ok((name, bytes)),
        Ok(_) => Err(Failure::of(format!(
            "cannot read {name}: it is too large; the limit is {} bytes",
            Document::MOST_BYTES
        ))),
        Err(error) => Err(Failure::of(format!("cannot read {name}: {error}"))),
    }
}

/// Whether an argument that names no file is meant as an index, with its bars or its dashes.
fn is_nickel_index(text: &str) -> bool {
    text.contains('|')
        || !text.contains(|c: char| c.is_lowercase() && c != 'e')
            && Document::is_import(text.as_bytes())
}

/// The address before the fragment, if the link has a plain one.
fn page_of(link: &str) -> Option<&str> {
    let (page, _) = link.trim_start_matches(['<', '(', '"', ' ']).split_once('#')?;
    let is_plain =
        page.starts_with("http") && page.contains("://") && !page.contains(char::is_whitespace);
    is_plain.then_some(page)
}
