//! The typeset symbol of a particle, such as ψ, χ₁, π⁺ or ↑.

use super::error::TheoryError;
use super::name::{Name, plain_form};

const LONGEST: usize = 24;
const SIGNS: [(&str, char); 4] =
    [("uparrow", '↑'), ("downarrow", '↓'), ("pm", '±'), ("prime", '′')];

/// Plain Unicode text in three places. The scripts may be empty.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol {
    pub base: String,
    pub below: String,
    pub above: String,
}

impl Symbol {
    pub(super) fn plain(base: &str) -> Self {
        Self { base: base.into(), ..Self::default() }
    }

    /// ψ for `psi`, χ₁ for `chi1`, π⁺ for `pi+`, and else the name as it is.
    pub(super) fn of_name(name: &str) -> Self {
        let stem = name.trim_end_matches(['+', '-']);
        match Name::parse(stem) {
            Ok(Name { stem: base, subscript, .. }) => {
                Self { base, below: subscript, above: name[stem.len()..].into() }
            }
            Err(_) => Self::plain(name),
        }
    }

    /// For a caption, between dollars. An antiparticle's has a bar.
    pub fn latex(&self, anti: bool) -> String {
        let base = if anti { format!("\\bar{{{}}}", self.base) } else { self.base.clone() };
        let script = |sign: &str, text: &str| {
            if text.is_empty() { String::new() } else { format!("{sign}{{{text}}}") }
        };
        format!("${base}{}{}$", script("_", &self.below), script("^", &self.above))
    }

    /// Reads `\psi`, `c_\uparrow`, `\pi^{+}` and the like, in LaTeX or in Unicode.
    pub fn parse(text: &str) -> Result<Self, TheoryError> {
        let mut places = [String::new(), String::new(), String::new()];
        let mut place = 0;
        let mut characters = text.chars().map(plain_form).peekable();
        while let Some(c) = characters.next() {
            match c {
                '$' | '{' | '}' | ' ' => {}
                '_' => place = 1,
                '^' => place = 2,
                '\'' | '′' => places[2].push('′'),
                '\\' => {
                    let command: String =
                        std::iter::from_fn(|| characters.next_if(char::is_ascii_alphabetic))
                            .collect();
                    places[place].push(character_of(&command)?);
                }
                c if Name::starts_with(c) || c.is_ascii_digit() || "+-↑↓±".contains(c) => {
                    places[place].push(c)
                }
                c => return Err(TheoryError::Character(c)),
            }
        }
        let [base, below, above] = places;
        if base.is_empty()
            || [&base, &below, &above].iter().any(|text| text.chars().count() > LONGEST)
        {
            return Err(TheoryError::SymbolLength(LONGEST));
        }
        // As in momenta, `psi` is ψ without its backslash too.
        Ok(Self { base: character_of(&base).map_or(base, String::from), below, above })
    }
}

fn character_of(command: &str) -> Result<char, TheoryError> {
    let sign = SIGNS.iter().find(|(spelling, _)| *spelling == command).map(|(_, sign)| *sign);
    let greek = || {
        let name = Name::parse(command.trim_start_matches("var")).ok()?;
        name.stem
            .parse()
            .ok()
            .filter(|letter: &char| !letter.is_ascii() && name.subscript.is_empty())
    };
    sign.or_else(greek).ok_or_else(|| TheoryError::Command(command.into()))
}
