//! Components by name. The names are those of hep-ph/9908438.

use crate::base::markup::plural;
use crate::model::theory::{Basis, Component, Name, Word, spelled_out};

#[rustfmt::skip]
const NAMES: [(&str, &str); 25] = [
    ("R", "ar"), ("A", "ra"), ("F", "aa"),
    ("R", "rar"), ("Ri", "arr"), ("Ro", "rra"), ("F", "ara"), ("Fi", "raa"), ("Fo", "aar"),
    ("E", "aaa"),
    ("R1", "arrr"), ("R2", "rarr"), ("R3", "rrar"), ("R4", "rrra"),
    ("A", "rraa"), ("B", "arar"), ("C", "raar"), ("D", "rara"), ("E", "aarr"), ("F", "arra"),
    ("alpha", "raaa"), ("beta", "araa"), ("gamma", "aara"), ("delta", "aaar"), ("T", "aaaa"),
];

/// Why a component cannot be asked of a diagram. A basis is named by its title.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ComponentError {
    #[error(
        "the {basis} is for two legs, and this diagram has {}; use the Keldysh basis",
        plural(*.legs, "external leg")
    )]
    NeedsTwoLegs { basis: &'static str, legs: usize },
    #[error("the {basis} has no component \"{typed}\": use {}", .known.join(", "))]
    NotInBasis { basis: &'static str, typed: String, known: Vec<&'static str> },
    /// `choices` says how to write one that fits.
    #[error(
        "the component \"{typed}\" doesn't fit a diagram with {}: use {choices}",
        plural(*.legs, "external leg")
    )]
    Misfit { typed: String, legs: usize, choices: String },
}

fn named(legs: usize) -> impl Iterator<Item = (&'static str, Word)> {
    NAMES
        .iter()
        .filter(move |(_, word)| word.len() == legs)
        .filter_map(|(name, word)| Some((*name, Word::parse(word)?)))
}

/// The paper's name of an amputated component, if it has one.
pub fn component_name(word: Word) -> Option<&'static str> {
    named(word.len()).find(|(_, named)| *named == word).map(|(name, _)| name)
}

/// The name as it is printed (`α` for `alpha`), or else the word.
pub fn component_label(word: Word) -> String {
    match component_name(word) {
        Some(name) => Name::parse(name).map_or_else(|_| name.into(), |name| name.to_string()),
        None => word.to_string(),
    }
}

/// Every word of this length: the named ones in the paper's order, then the rest, all-r last.
pub fn all_components(legs: usize) -> Vec<Word> {
    let mut words: Vec<Word> = named(legs).map(|(_, word)| word).collect();
    if words.is_empty() {
        let all = || (1..1 << legs).map(|bits| Word::new(legs, bits));
        words.extend(
            (1..=legs).flat_map(|marked| all().filter(move |word| word.marked_count() == marked)),
        );
    }
    words.push(Word::new(legs, 0));
    words
}

impl Component {
    /// What `text` asks for; empty text asks for the default.
    pub fn parse(
        text: &str,
        legs: usize,
        basis: Basis,
        connected: bool,
    ) -> Result<Self, ComponentError> {
        let rules = basis.rules();
        let name = match text.trim().to_ascii_lowercase().as_str() {
            "<" => "lesser".into(),
            ">" => "greater".into(),
            other => spelled_out(other),
        };
        let Some(&(_, first)) = rules.components.first() else {
            let word = parse_word(text, legs, basis, connected)?;
            return Ok(match name.as_str() {
                "lesser" => Self::Lesser,
                "greater" => Self::Greater,
                _ => Self::Labelled(word),
            });
        };
        if legs != 2 {
            return Err(ComponentError::NeedsTwoLegs { basis: rules.title, legs });
        }
        let named = rules.components.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name));
        named.map(|(_, component)| *component).or(name.is_empty().then_some(first)).ok_or_else(
            || ComponentError::NotInBasis {
                basis: rules.title,
                typed: text.trim().into(),
                known: rules.components.iter().map(|(name, _)| *name).collect(),
            },
        )
    }

    /// The labels of the legs in the contraction. Of a combination of Keldysh components, it is
    /// the first.
    pub fn word(self, basis: Basis, connected: bool) -> Word {
        let amputated = match self {
            Self::Labelled(word) => return word,
            Self::Lesser if basis.has_branches() => return Word::new(2, 0b10),
            Self::Greater if basis.has_branches() => return Word::new(2, 0b01),
            Self::Retarded | Self::Spectral => Word::new(2, 0b01),
            Self::Advanced => Word::new(2, 0b10),
            Self::Lesser | Self::Greater | Self::Statistical => Word::new(2, 0b11),
        };
        if connected { amputated.complement() } else { amputated }
    }
}

/// The labels of the legs in the component that `text` asks for.
pub fn parse_component(
    text: &str,
    legs: usize,
    basis: Basis,
    connected: bool,
) -> Result<Word, ComponentError> {
    Component::parse(text, legs, basis, connected).map(|component| component.word(basis, connected))
}

/// For a connected function a name means the complementary word, while a word means itself.
fn parse_word(
    text: &str,
    legs: usize,
    basis: Basis,
    connected: bool,
) -> Result<Word, ComponentError> {
    let text = text.trim();
    let misfit = |choices: String| ComponentError::Misfit { typed: text.into(), legs, choices };
    let fits = |word: &Word| word.len() == legs;
    if basis.has_branches() {
        let alias = match text.to_ascii_lowercase().as_str() {
            "" => "1".repeat(legs),
            "<" | "lesser" | ">" | "greater" if legs != 2 => {
                return Err(misfit("digits, since lesser and greater need two legs".into()));
            }
            "<" | "lesser" => "12".into(),
            ">" | "greater" => "21".into(),
            _ => text.into(),
        };
        let example = Word::new(legs, 0b10).spelled(['1', '2']);
        let choices =
            format!("one digit, 1 or 2, for each leg, such as {example}, in the 1-2 basis");
        return Word::parse_with(&alias, ['1', '2']).filter(fits).ok_or_else(|| misfit(choices));
    }
    // With one leg, R could be taken for the word r, whose component is zero.
    let text = if legs == 1 && text == "R" { "" } else { text };
    if let Some(word) = Word::parse(text).filter(fits) {
        return Ok(word);
    }
    let spelled = spelled_out(&text.replace('_', ""));
    let by_name = match spelled.as_str() {
        "" => Some(named(legs).next().map_or(Word::new(legs, 1), |(_, word)| word)),
        "K" | "k" if legs == 2 => Some(Word::new(2, 0b11)),
        _ => {
            named(legs).find(|(name, _)| name.eq_ignore_ascii_case(&spelled)).map(|(_, word)| word)
        }
    };
    by_name.map(|word| if connected { word.complement() } else { word }).ok_or_else(|| {
        let names: String = named(legs).map(|(name, _)| format!("{name}, ")).collect();
        let digits = match text.to_ascii_lowercase().as_str() {
            "<" | "lesser" | ">" | "greater" => {
                " (lesser and greater belong to the 1-2 basis, and to \"langreth\")"
            }
            _ if Word::parse_with(text, ['1', '2']).is_some() => {
                " (digits belong to the 1-2 basis)"
            }
            _ => "",
        };
        let or = if names.is_empty() { "" } else { "or " };
        misfit(format!(
            "{names}{or}a word with r or a for each leg, such as \"{}\"{digits}",
            Word::new(legs, 1)
        ))
    })
}
