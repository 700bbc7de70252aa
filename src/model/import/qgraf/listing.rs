//! The diagrams of a file.
//!
//! The vertices of a connected diagram leave some line open until the last of them is listed. So a
//! diagram ends where all its indices are paired, whatever the style puts between diagrams. That is
//! also the test for how the style writes fields, and for which of its groups are the vertices.

use super::fields::{Carrier, Contents, Slot, Spelling};
use super::numerals::Numeral;
use super::tree::{self, Tree};
use crate::model::document::limits;
use crate::model::import::error::{ImportError, QgrafMistake};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The different heads that are tried alone as that of the vertices.
const MOST_HEADS: usize = 16;

#[derive(Clone)]
pub struct End {
    pub vertex: usize,
    /// Its place among the fields of that vertex.
    pub place: usize,
    pub slot: Slot,
}

/// One diagram.
#[derive(Default)]
pub struct Entry {
    /// Where its first vertex is in the file.
    pub line: usize,
    pub vertices: usize,
    /// The incoming ones, and then the outgoing ones.
    pub legs: Vec<End>,
    /// Each with the lower index first.
    pub lines: Vec<[End; 2]>,
    /// Those since the vertices of the previous diagram.
    pub numerals_before: Vec<Numeral>,
}

impl Entry {
    pub fn ends(&self) -> impl Iterator<Item = &End> {
        self.legs.iter().chain(self.lines.as_flattened())
    }
}

pub struct Listing {
    pub entries: Vec<Entry>,
    pub indexing: Indexing,
    /// Those after the last vertex.
    pub last_numerals: Vec<Numeral>,
    /// The index of an outgoing leg, and a name that the file gives it outside its vertex.
    pub outgoing: Vec<(i64, String)>,
}

/// How the two ends of a line are numbered.
#[derive(Clone, Copy, PartialEq)]
pub enum Indexing {
    /// 2k − 1 for the particle and 2k for the antiparticle.
    Paired,
    /// Both have one index.
    Shared,
}

type Failure = (usize, QgrafMistake);

pub fn parse(text: &str) -> Result<Listing, ImportError> {
    let tree = tree::parse(text)?;
    let fail = |(line, mistake): Failure| ImportError::Qgraf(line, mistake);
    let mut failure = None;
    for contents in likely_readings(&tree) {
        for heads in likely_heads(&contents.carriers) {
            match listing(&contents, &heads, &tree) {
                Ok(mut listing) => {
                    check_ending(text, &tree).map_err(fail)?;
                    listing.outgoing.extend(outgoing_in_header(text));
                    return Ok(listing);
                }
                Err(found) => _ = failure.get_or_insert(found),
            }
        }
    }
    Err(fail(failure.unwrap_or((tree.last_line, QgrafMistake::NoVertices))))
}

/// The file in each spelling that finds about as many fields as any, the one with the most first.
/// A wrong spelling finds a few by chance, as `e(0, -1)` has an index in either place.
fn likely_readings(tree: &Tree) -> Vec<Contents> {
    let fields = |contents: &Contents| -> usize {
        let counts = contents.carriers.iter().map(|carrier| carrier.slots.len());
        counts.filter(|&count| count > 1).sum()
    };
    let mut readings = Vec::from(Spelling::ALL.map(|spelling| Contents::of(&tree.nodes, spelling)));
    readings.sort_by_key(|contents| Reverse(fields(contents)));
    let most = fields(&readings[0]);
    readings.retain(|contents| 2 * fields(contents) > most);
    readings
}

/// Sets of heads that may be those of the vertices, the likeliest first.
fn likely_heads(carriers: &[Carrier]) -> Vec<Vec<&str>> {
    let heads_where = |holds: &dyn Fn(&[Slot]) -> bool| {
        let fitting = carriers.iter().filter(|carrier| holds(&carrier.slots));
        let mut heads: Vec<&str> = fitting.map(|carrier| carrier.head.as_str()).collect();
        heads.sort_unstable();
        heads.dedup();
        heads
    };
    let has_line = |slots: &[Slot]| slots.iter().any(|slot| slot.index > 0);
    let is_propagator = |slots: &[Slot]| match slots {
        [first, second] => first.index > 0 && line_of(first.index) == line_of(second.index),
        _ => false,
    };
    let inner = heads_where(&|slots| slots.len() > 1 && has_line(slots) && !is_propagator(slots));
    let wide = heads_where(&|slots| slots.len() > 2);
    let mut sets = Vec::new();
    // A vertex with nothing but legs on it is a whole diagram, or else a list of the legs.
    if inner.is_empty() {
        let contact = if wide.is_empty() { heads_where(&|slots| slots.len() > 1) } else { wide };
        sets.extend(contact.into_iter().take(MOST_HEADS).map(|head| vec![head]));
        sets.sort_by_key(|heads| !heads[0].to_ascii_lowercase().contains('v'));
        return sets;
    }
    let mut with_contacts = [inner.clone(), wide].concat();
    with_contacts.sort_unstable();
    with_contacts.dedup();
    sets.extend([with_contacts, inner.clone()]);
    sets.extend(inner.into_iter().take(MOST_HEADS).map(|head| vec![head]));
    sets.dedup();
    sets
}

/// The k of the indices 2k − 1 and 2k.
fn line_of(index: i64) -> i64 {
    index / 2 + index % 2
}

/// `heads` is sorted.
fn listing(contents: &Contents, heads: &[&str], tree: &Tree) -> Result<Listing, Failure> {
    let (vertices, others): (Vec<&Carrier>, Vec<&Carrier>) =
        contents.carriers.iter().partition(|carrier| heads.binary_search(&&*carrier.head).is_ok());
    let [paired, shared] = [Indexing::Paired, Indexing::Shared]
        .map(|indexing| entries(&vertices, indexing, &contents.numerals));
    let (entries, indexing) = match (paired, shared) {
        (Ok(paired), Err(_)) if have_the_same_legs(&paired) || are_parted(&paired) => {
            (paired, Indexing::Paired)
        }
        (Ok(paired), Ok(_)) if have_the_same_legs(&paired) && are_parted(&paired) => {
            (paired, Indexing::Paired)
        }
        (_, Ok(shared)) => (shared, Indexing::Shared),
        (Err(paired), Err(shared)) => {
            return Err(if paired.0 >= shared.0 { paired } else { shared });
        }
        (Ok(_), Err(shared)) => return Err(shared),
    };
    let first_line = entries.first().map_or(0, |entry| entry.line);
    let last = vertices.last().ok_or((tree.last_line, QgrafMistake::NoVertices))?;
    if leads_a_diagram(&others, first_line, last.line) || tree.is_cut_short {
        return Err((tree.last_line, QgrafMistake::CutShort));
    }
    let mentions = others.iter().flat_map(|carrier| &carrier.slots).chain(&contents.strays);
    let outgoing = mentions.filter(|slot| slot.index < 0 && slot.index % 2 == 0);
    let mut outgoing: Vec<_> = outgoing.map(|slot| (slot.index, slot.name.clone())).collect();
    outgoing.sort_unstable();
    outgoing.dedup();
    let last_numerals = contents.numerals[last.numerals_before..].to_vec();
    Ok(Listing { entries, indexing, last_numerals, outgoing })
}

/// Whether what leads the first diagram's vertices also stands after the last one's.
fn leads_a_diagram(others: &[&Carrier], first_line: usize, last_line: usize) -> bool {
    let Some(leader) = others.iter().take_while(|other| other.line < first_line).last() else {
        return false;
    };
    let is_like_a_leader =
        |other: &&&Carrier| other.head == leader.head || other.head == others[0].head;
    others.iter().filter(is_like_a_leader).any(|other| other.line > last_line)
}

fn have_the_same_legs(entries: &[Entry]) -> bool {
    let legs = |entry: &Entry| entry.legs.iter().map(|leg| leg.slot.index).collect::<Vec<_>>();
    entries.windows(2).all(|pair| legs(&pair[0]) == legs(&pair[1]))
}

/// Whether some number stands between each two diagrams, as a factor or a counter does.
fn are_parted(entries: &[Entry]) -> bool {
    entries.iter().skip(1).all(|entry| !entry.numerals_before.is_empty())
}

fn entries(
    vertices: &[&Carrier],
    indexing: Indexing,
    numerals: &[Numeral],
) -> Result<Vec<Entry>, Failure> {
    let mut entries = Vec::new();
    let mut rest = vertices;
    let mut numerals_taken = 0;
    while let Some(first) = rest.first() {
        if entries.len() == limits::DIAGRAMS {
            return Err((first.line, QgrafMistake::TooManyDiagrams));
        }
        let mut entry = entry(rest, indexing)?;
        entry.numerals_before = numerals[numerals_taken..first.numerals_before].to_vec();
        numerals_taken = rest[entry.vertices - 1].numerals_before;
        rest = &rest[entry.vertices..];
        entries.push(entry);
    }
    Ok(entries)
}

/// The diagram that starts with the first of `vertices`.
fn entry(vertices: &[&Carrier], indexing: Indexing) -> Result<Entry, Failure> {
    let mut entry = Entry { line: vertices[0].line, ..Entry::default() };
    // The ends of each line, by its number.
    let mut lines: BTreeMap<i64, Vec<End>> = BTreeMap::new();
    for (vertex, carrier) in vertices.iter().enumerate() {
        for (place, slot) in carrier.slots.iter().enumerate() {
            let index = slot.index;
            let is_paired = indexing == Indexing::Paired;
            let ends = match index {
                ..0 => &mut entry.legs,
                _ => lines.entry(if is_paired { line_of(index) } else { index }).or_default(),
            };
            let uses = ends.iter().filter(|end| end.slot.index == index).count();
            if index == 0 || uses > usize::from(index > 0 && !is_paired) {
                return Err((carrier.line, QgrafMistake::LooseIndex(index)));
            }
            ends.push(End { vertex, place, slot: slot.clone() });
            if entry.legs.len() > limits::LEGS || lines.len() > limits::LINES {
                return Err((entry.line, QgrafMistake::LargeDiagram));
            }
        }
        if lines.values().all(|ends| ends.len() == 2) {
            entry.vertices = vertex + 1;
            entry.legs.sort_by_key(|leg| (leg.slot.index % 2 == 0, -leg.slot.index));
            entry.lines = lines.into_values().filter_map(|ends| ends.try_into().ok()).collect();
            entry.lines.iter_mut().for_each(|ends| ends.sort_by_key(|end| end.slot.index));
            return Ok(entry);
        }
    }
    Err((vertices[vertices.len() - 1].line, QgrafMistake::CutShort))
}

/// A file that ends between two diagrams looks whole. But two of QGRAF's own styles have a last
/// line, and a file in those says so in its header.
fn check_ending(text: &str, tree: &Tree) -> Result<(), Failure> {
    let compact: String = text.split_whitespace().collect();
    let styles = [("style='form.sty'", "*--#[d1:"), ("style='array.sty'", "a(1):=")];
    let is_stock =
        styles.iter().any(|(name, start)| compact.contains(name) && compact.contains(start));
    match is_stock && !compact.contains("*end") {
        true => Err((tree.last_line, QgrafMistake::NoEnding)),
        false => Ok(()),
    }
}

/// The legs of the statement `out = e[q1], ph;`, which most styles repeat in their header.
fn outgoing_in_header(text: &str) -> Vec<(i64, String)> {
    let statement = text.match_indices("out").find_map(|(at, word)| {
        let starts_word = !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '.');
        let list = text[at + word.len()..].trim_start_matches(' ').strip_prefix('=')?;
        starts_word.then(|| list.split(';').next())?
    });
    let name = |leg: &str| {
        let leg = leg.trim_start_matches(|c: char| !c.is_alphabetic());
        leg.chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let legs = statement.into_iter().flat_map(|list| list.split(',')).take(limits::LEGS);
    (1..).map(|number| -2 * number).zip(legs.map(name)).collect()
}
