//! Reads the pieces that couplings and numerators are typed in.

use super::error::TheoryError;
use super::name::{Name, plain_form};

pub(super) struct Scanner {
    text: Vec<char>,
    position: usize,
}

impl Scanner {
    /// Text that was pasted from a PDF reads as if it were typed.
    pub fn new(text: &str) -> Self {
        let text = text.replace('²', "^2").replace('³', "^3").replace('⁴', "^4").replace("**", "^");
        Self { text: text.chars().map(plain_form).collect(), position: 0 }
    }

    /// The next character that is not a space.
    pub fn peek(&mut self) -> Option<char> {
        while self.text.get(self.position).is_some_and(|next| next.is_whitespace()) {
            self.position += 1;
        }
        self.text.get(self.position).copied()
    }

    /// Passes over `wanted`, if that comes next.
    pub fn eat(&mut self, wanted: char) -> bool {
        let is_next = self.peek() == Some(wanted);
        self.position += usize::from(is_next);
        is_next
    }

    pub fn whole_number(&mut self) -> Option<i32> {
        self.peek();
        let rest = self.text[self.position..].iter();
        let digits: String = rest.take_while(|next| next.is_ascii_digit()).collect();
        self.position += digits.len();
        digits.parse().ok()
    }

    pub fn is_at_name(&mut self) -> bool {
        self.peek().is_some_and(Name::starts_with)
    }

    pub fn name(&mut self) -> Result<Name, TheoryError> {
        self.peek();
        let (name, length) = Name::read(&self.text[self.position..])?;
        self.position += length;
        Ok(name)
    }

    /// Reads `^2`, `^-1`, `^{2}` or `^(-2)`; it is 1 if there is no `^`. `None` if it is malformed.
    pub fn exponent(&mut self) -> Option<i32> {
        if !self.eat('^') {
            return Some(1);
        }
        let brackets = [('{', '}'), ('(', ')')].into_iter().find(|(opening, _)| self.eat(*opening));
        let sign = if self.eat('-') { -1 } else { 1 };
        let size = self.whole_number()?;
        brackets.is_none_or(|(_, closing)| self.eat(closing)).then_some(sign * size)
    }
}
