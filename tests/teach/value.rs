//! Gives a formula a number, so that two ways of writing it can be compared.
//!
//! It reads the library's plain text and the lessons' LaTeX alike. Each symbol, with its scripts
//! and arguments, stands for an arbitrary number that depends on its name alone.

use num_complex::Complex64;
use std::hash::{DefaultHasher, Hash, Hasher};

#[rustfmt::skip]
const SPELLINGS: [(&str, &str); 19] = [
    ("{+}", "+"),
    (r"\Pi", "Π"), (r"\Sigma", "Σ"), (r"\Gamma", "Γ"), (r"\delta", "δ"), (r"\lambda", "λ"),
    (r"\int", "∫"),
    (r"\cdot", " "), ("·", " "), (r"\,", " "), (r"\;", " "), (r"\!", " "),
    (r"\frac{i}{2}", "i/2"), (r"\tilde{r}", "r\u{303}"), (r"\tilde{a}", "a\u{303}"),
    (r"\tilde{f}", "f\u{303}"),
    // A function's usual arguments may be left out.
    ("(P)", " "), ("(P,K,-P-K)", " "), ("(P+K)", "′"),
];

/// Symbols, each with the formula that it stands for.
pub type Meanings = [(String, String)];

pub fn value(formula: &str, meanings: &Meanings) -> Complex64 {
    let plain =
        SPELLINGS.iter().fold(formula.to_string(), |text, (from, to)| text.replace(from, to));
    let mut reader = Reader { rest: &plain, meanings };
    let sum = reader.sum();
    assert!(
        matches!(reader.rest.trim(), "" | "." | ","),
        "cannot read \"{}\" in {formula}",
        reader.rest
    );
    sum
}

struct Reader<'a> {
    rest: &'a str,
    meanings: &'a Meanings,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, signs: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(|c| signs.contains(c));
        after.map(|after| self.rest = after).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn run(&mut self, belongs: fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn sum(&mut self) -> Complex64 {
        let mut sum = if self.eat("-") { -self.product() } else { self.product() };
        loop {
            if self.eat("+") {
                sum += self.product();
            } else if self.eat("-") {
                sum -= self.product();
            } else {
                return sum;
            }
        }
    }

    fn product(&mut self) -> Complex64 {
        let mut product = self.factor().unwrap_or_else(|| panic!("no factor at \"{}\"", self.rest));
        loop {
            match (self.eat("/"), self.factor()) {
                (false, Some(factor)) => product *= factor,
                (true, Some(factor)) => product /= factor,
                (_, None) => return product,
            }
        }
    }

    fn factor(&mut self) -> Option<Complex64> {
        if self.eat("([{") {
            let inner = self.sum();
            assert!(self.eat(")]}"), "no closing bracket at \"{}\"", self.rest);
            return Some(inner);
        }
        self.rest = self.rest.trim_start();
        match self.rest.chars().next()? {
            '0'..='9' => Some(self.run(|c| c.is_ascii_digit()).parse::<f64>().unwrap().into()),
            'i' => self.eat("i").then(Complex64::i),
            letter if letter.is_alphabetic() || letter == '∫' => {
                let symbol = self.symbol(letter);
                Some(symbol.powi(if self.eat("^") { self.take(1).parse().unwrap() } else { 1 }))
            }
            _ => None,
        }
    }

    fn symbol(&mut self, letter: char) -> Complex64 {
        let mut name = self.take(letter.len_utf8()).to_string() + self.run(|c| c == '\u{303}');
        if self.rest.starts_with('_') {
            name += self.take(1);
            name += match self.rest.starts_with('{') {
                true => self.take(self.rest.find('}').unwrap() + 1).trim_matches(['{', '}']),
                false => self.run(char::is_alphanumeric),
            };
        }
        name += self.run(|c| matches!(c, '′' | '*'));
        if let Some((_, meaning)) = self.meanings.iter().find(|(symbol, _)| *symbol == name) {
            return value(meaning, self.meanings);
        }
        let mut hasher = DefaultHasher::new();
        name.hash(&mut hasher);
        let [size, angle] =
            [0, 32].map(|shift| f64::from((hasher.finish() >> shift) as u32) / 2f64.powi(32));
        Complex64::from_polar(1.0 + size, 6.0 * angle)
    }
}
