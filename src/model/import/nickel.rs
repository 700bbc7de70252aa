//! Scalar diagrams from their Nickel indices, such as `e12|23|3|e|`.
//!
//! Block n lists the neighbours of vertex n that are not yet listed, and `e` is a leg. Colours
//! follow a colon, block for block: `e11|e|:0_a_b|0|`, or `e11|e|:0ab|0|` with one character each.

use super::error::{ImportError, NickelMistake};
use super::recognise::QUOTES;
use crate::model::document::{
    Document, Drawing, Leg, Line, Vertex, VertexKind, index_name, limits,
};
use crate::model::theory::{Definition, Kind, Name, Particle, Theory};

/// The characters of a title that is an index.
const LONGEST_TITLE: usize = 200;
/// No index within the limits comes near this, with all its colours.
const LONGEST_INDEX: usize = 10_000;

/// One entry of a block: a line from its vertex to `other`, or else a leg.
struct Entry {
    vertex: usize,
    other: Option<usize>,
}

pub fn read(text: &str) -> Result<Document, ImportError> {
    let mut document = Document::blank(Theory::default());
    // A line break may wrap one index, or part two.
    let whole = drawing(text, &mut document.theory);
    let listed = text.split(['\n', ',', ';']).filter(|index| significant(index).next().is_some());
    match whole {
        Ok(drawing) => {
            document.title = significant(text).map(|(_, c)| c).take(LONGEST_TITLE).collect();
            document.diagrams = vec![drawing];
        }
        Err(error) if listed.clone().nth(1).is_none() => return Err(error),
        Err(_) => {
            document.title = "Diagrams from Nickel indices".into();
            document.theory = Theory::default();
            document.diagrams.clear();
            for (number, index) in (1..).zip(listed) {
                if number > limits::DIAGRAMS {
                    return Err(ImportError::TooManyDiagrams);
                }
                let drawing = drawing(index, &mut document.theory)
                    .map_err(|error| ImportError::InList(number, Box::new(error)))?;
                document.diagrams.push(drawing);
            }
        }
    }
    if !document.theory.particles.is_empty() {
        document.notes =
            "Each colour of the Nickel index is taken for a real scalar with a mass of \
                          its own, which is zero for the colour 0. Change that under Theory."
                .into();
    }
    Ok(document)
}

/// The characters that are no spaces or quotation marks, each with its place from 1.
fn significant(text: &str) -> impl Iterator<Item = (usize, char)> {
    (1..).zip(text.trim_start().chars()).filter(|(_, c)| !c.is_whitespace() && !QUOTES.contains(c))
}

/// Adds the particles of its colours to `theory`.
fn drawing(index: &str, theory: &mut Theory) -> Result<Drawing, ImportError> {
    let (graph, colours) = index.split_once(':').unwrap_or((index, ""));
    let entries = entries(graph)?;
    let at_colon = |mistake| ImportError::Nickel(graph.trim_start().chars().count() + 1, mistake);
    if colours.len() > LONGEST_INDEX {
        return Err(at_colon(NickelMistake::TooLarge));
    }
    let colours: String = significant(colours).map(|(_, c)| c).collect();
    let colours = colours_of(&entries, &colours).map_err(at_colon)?;

    let last = entries.iter().map(|entry| entry.other.unwrap_or(entry.vertex)).max().unwrap_or(0);
    let bare = |n: usize| Vertex::new(VertexKind::Bare(index_name(n)));
    let mut drawing = Drawing {
        loops_from_k: true,
        vertices: (0..=last).map(bare).collect(),
        ..Drawing::default()
    };
    for (Entry { vertex, other }, colour) in entries.into_iter().zip(colours) {
        let field = colour.map(|colour| species(colour, theory)).transpose()?.unwrap_or_default();
        let index = index_name(vertex);
        match other.map(index_name) {
            Some(to) => drawing.lines.push(Line { from: index, to, field, ..Line::default() }),
            None => drawing.legs.push(Leg { index, field, ..Leg::default() }),
        }
    }
    Ok(drawing)
}

fn entries(graph: &str) -> Result<Vec<Entry>, ImportError> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut vertex = 0;
    let mut legs = 0;
    let mut last_place = 1;
    for (place, c) in significant(graph) {
        let fail = |mistake| Err(ImportError::Nickel(place, mistake));
        last_place = place;
        match c.to_digit(36).map(|digit| digit as usize).filter(|_| !c.is_ascii_lowercase()) {
            Some(other) if other < vertex => {
                return fail(NickelMistake::Backwards { block: vertex, vertex: other });
            }
            Some(other) => entries.push(Entry { vertex, other: Some(other) }),
            None if c == '|' || c == '-' => vertex += 1,
            None if c == 'e' => {
                legs += 1;
                entries.push(Entry { vertex, other: None });
            }
            None => return fail(NickelMistake::Unexpected(c)),
        }
        if legs > limits::LEGS || entries.len() - legs > limits::LINES || vertex > limits::VERTICES
        {
            return fail(NickelMistake::TooLarge);
        }
    }
    // The last block needs no bar, unless it is empty.
    let blocks = vertex + usize::from(entries.last().is_some_and(|entry| entry.vertex == vertex));
    let last = entries.iter().filter_map(|entry| entry.other).max().unwrap_or(0);
    if last >= blocks || entries.is_empty() {
        return Err(ImportError::Nickel(last_place, NickelMistake::CutShort(last)));
    }
    Ok(entries)
}

/// The colour of each entry, from all that follows the first colon. Further colons part lists of
/// other properties, which are usually empty.
fn colours_of<'a>(entries: &[Entry], text: &'a str) -> Result<Vec<Option<&'a str>>, NickelMistake> {
    let mut lists = text.split(':').filter(|list| !list.is_empty());
    let Some(list) = lists.next() else { return Ok(vec![None; entries.len()]) };
    if lists.next().is_some() {
        return Err(NickelMistake::MoreColours);
    }
    let bar = if list.contains('|') { '|' } else { '-' };
    let blocks = || list.split(bar).enumerate();
    let words = blocks().flat_map(|(vertex, block)| {
        block.split('_').filter(|word| !word.is_empty()).map(move |word| (vertex, word))
    });
    let letters = blocks().flat_map(|(vertex, block)| {
        block.split_inclusive(|_| true).map(move |letter| (vertex, letter))
    });
    let spellings =
        [words.collect(), if list.contains('_') { Vec::new() } else { letters.collect() }];
    for colours in spellings {
        for with_legs in [true, false] {
            let is_coloured = |entry: &&Entry| with_legs || entry.other.is_some();
            let coloured: Vec<&Entry> = entries.iter().filter(is_coloured).collect();
            let is_in_step = |(entry, colour): (&&Entry, &(usize, &str))| entry.vertex == colour.0;
            if coloured.len() == colours.len()
                && (!list.contains(bar) || coloured.iter().zip(&colours).all(is_in_step))
            {
                let mut colours = colours.into_iter().map(|(_, colour)| colour);
                let colour = |entry| if is_coloured(&entry) { colours.next() } else { None };
                return Ok(entries.iter().map(colour).collect());
            }
        }
    }
    Err(NickelMistake::ColoursDontFit)
}

/// The particle of a colour, which is declared if it is new.
fn species(colour: &str, theory: &mut Theory) -> Result<Particle, ImportError> {
    let name =
        if colour.starts_with(char::is_alphabetic) { colour.into() } else { format!("s{colour}") };
    if let Some(known) = theory.particles.iter().find(|known| known.name() == name) {
        return Ok(known.clone());
    }
    if theory.particles.len() == limits::PARTICLES {
        return Err(ImportError::TooManyParticles);
    }
    let mass = match format!("m_{{{colour}}}") {
        _ if colour == "0" => "0".into(),
        symbol if Name::parse(&symbol).is_ok() => symbol,
        _ => format!("M_{}", theory.particles.len() + 1),
    };
    let particle = Particle::new(Definition { mass, ..Definition::new(&name, Kind::Scalar) })
        .and_then(|particle| theory.check_new(&particle).map(|()| particle))
        .map_err(|cause| {
            ImportError::Particle(name.chars().take(LONGEST_TITLE).collect(), cause)
        })?;
    theory.particles.push(particle.clone());
    Ok(particle)
}
