//! Names of momenta and couplings, as people write them.

use super::error::TheoryError;
pub use crate::base::greek::{greek_latex, spelled_out};
use crate::base::greek::{greek_letter, greek_spelling};
use std::cmp::Ordering;
use std::fmt;

/// The letters that physicists write first in a sum: external momenta, then loop momenta.
const USUAL_ORDER: &str = "pkqrstl";
const LONGEST: usize = 24;

/// A name that stands for a number in a coupling.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Constant {
    ImaginaryUnit,
    Pi,
}

/// Letters, an optional subscript and primes. `k1`, `k_1` and `k₁` are one name, as are `lambda`
/// and `λ`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Name {
    pub stem: String,
    pub subscript: String,
    pub primes: usize,
}

impl Name {
    pub fn new(stem: &str, subscript: &str) -> Self {
        Self { stem: stem.into(), subscript: subscript.into(), primes: 0 }
    }

    /// Reads `text`, which must be a single name.
    pub fn parse(text: &str) -> Result<Self, TheoryError> {
        let letters: Vec<char> = text.trim().chars().map(plain_form).collect();
        match Self::read(&letters)? {
            (name, length) if length == letters.len() => Ok(name),
            _ => Err(TheoryError::Syntax("it is not a single name, such as g, g_1 or lambda")),
        }
    }

    /// The number that `i` or `pi` is, in a coupling.
    pub fn constant(&self) -> Option<Constant> {
        match self.stem.as_str() {
            _ if !self.subscript.is_empty() || self.primes > 0 => None,
            "i" => Some(Constant::ImaginaryUnit),
            "π" => Some(Constant::Pi),
            _ => None,
        }
    }

    pub(crate) fn starts_with(c: char) -> bool {
        c == '\\' || is_letter(c)
    }

    /// The name at the start of `text`, and the number of characters it takes.
    pub(crate) fn read(text: &[char]) -> Result<(Self, usize), TheoryError> {
        let mut at = usize::from(text.first() == Some(&'\\'));
        let take = |at: &mut usize, wanted: fn(char) -> bool| -> String {
            let run: String = text[*at..].iter().copied().take_while(|&c| wanted(c)).collect();
            *at += run.chars().count();
            run
        };
        let letters = take(&mut at, is_letter);
        if letters.is_empty() {
            return Err(TheoryError::Syntax("a name starts with a Latin or Greek letter"));
        }
        let stem = greek_letter(&letters).map_or(letters, String::from);
        let mut primes = take(&mut at, |c| c == '\'').len();
        let subscript = if text.get(at) == Some(&'_') {
            let braced = text.get(at + 1) == Some(&'{');
            at += 1 + usize::from(braced);
            let subscript = take(&mut at, |c| c.is_ascii_alphanumeric());
            if subscript.is_empty() || (braced && text.get(at) != Some(&'}')) {
                return Err(TheoryError::Subscript(stem));
            }
            at += usize::from(braced);
            subscript
        } else {
            take(&mut at, |c| c.is_ascii_digit())
        };
        primes += take(&mut at, |c| c == '\'').len();
        if stem.chars().count() + subscript.len() + primes > LONGEST {
            return Err(TheoryError::TooLarge {
                what: "a name",
                limit: LONGEST,
                unit: "characters",
            });
        }
        Ok((Self { stem, subscript, primes }, at))
    }

    /// The name as the paper writes it in a subscript: `P` becomes `p`.
    pub fn lowercase(&self) -> Self {
        let stem =
            if self.stem.len() == 1 { self.stem.to_ascii_lowercase() } else { self.stem.clone() };
        Self { stem, ..self.clone() }
    }

    fn sort_key(&self) -> (usize, &str, usize, &str, usize) {
        let usual = match self.stem.as_bytes() {
            [letter] => USUAL_ORDER.bytes().position(|usual| usual == letter.to_ascii_lowercase()),
            _ => None,
        };
        (
            usual.unwrap_or(usize::MAX),
            &self.stem,
            self.subscript.len(),
            &self.subscript,
            self.primes,
        )
    }
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || greek_spelling(c).is_some()
}

/// Undoes what typesetting does to a character, so that text pasted from a PDF reads as typed.
pub(crate) fn plain_form(c: char) -> char {
    let shifted =
        |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
    match c {
        '\u{2010}'..='\u{2015}' | '−' | '﹣' | '－' => '-',
        '＋' => '+',
        '′' | '’' | '‘' | '´' | 'ʹ' => '\'',
        '·' | '×' | '⋅' | '∗' => '*',
        '\u{200b}' | '\u{feff}' | '\u{2062}' => ' ',
        'µ' => 'μ',
        'ϵ' => 'ε',
        'ϕ' => 'φ',
        '\u{2126}' => 'Ω',
        'ℎ' => 'h',
        '₀'..='₉' => shifted('₀', '0'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ => c,
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sort_key().cmp(&other.sort_key())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let bare = self.subscript.bytes().all(|c| c.is_ascii_digit());
        write!(
            out,
            "{}{}{}{}",
            self.stem,
            if bare { "" } else { "_" },
            self.subscript,
            "'".repeat(self.primes)
        )
    }
}
