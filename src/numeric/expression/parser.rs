//! From tokens to a formula.
//!
//! ```text
//! sum      = signed (("+" | "-") signed)*
//! signed   = ("+" | "-")* product
//! product  = cluster (("*" | "/" | a space) cluster)*
//! cluster  = power power*             with no space between, as 2m in k^2/2m
//! power    = atom ("^" exponent)?
//! atom     = number | name | "(" sum ")" | "|" sum "|" | function ("(" sum ")" | cluster)
//! ```

use super::builtin::Builtin;
use super::formula::{Formula, Operation};
use super::mistake::{Cause, DEEPEST, Mistake};
use super::tokens::{Lexeme, Token, tokens};
use crate::model::theory::Name;

type Parsed = Result<Formula, Mistake>;

pub fn parse(text: &str) -> Parsed {
    let tokens = tokens(text)?;
    let mut parser = Parser { rest: &tokens, end: text.chars().count(), depth: 0, closer: None };
    let formula = parser.sum()?;
    match parser.rest.first() {
        Some(token) => Err(Cause::Unopened.at(token.position)),
        None => Ok(formula),
    }
}

struct Parser<'a> {
    rest: &'a [Token],
    /// The length of the text.
    end: usize,
    depth: usize,
    /// The sign that closes the innermost bracket.
    closer: Option<char>,
}

impl Parser<'_> {
    fn position(&self) -> usize {
        self.rest.first().map_or(self.end, |token| token.position)
    }

    fn next(&self) -> Option<&Lexeme> {
        self.rest.first().map(|token| &token.lexeme)
    }

    fn take(&mut self, sign: char) -> bool {
        let is_there = self.next() == Some(&Lexeme::Sign(sign));
        self.rest = &self.rest[usize::from(is_there)..];
        is_there
    }

    /// The next token, if it starts a factor with no sign before it.
    fn juxtaposed(&self) -> Result<Option<&Token>, Mistake> {
        match self.next() {
            Some(Lexeme::Number(_)) => Err(Cause::MissingOperator.at(self.position())),
            Some(Lexeme::Name(_) | Lexeme::Function(_) | Lexeme::Sign('(')) => {
                Ok(self.rest.first())
            }
            Some(Lexeme::Sign('|')) if self.closer != Some('|') => Ok(self.rest.first()),
            _ => Ok(None),
        }
    }

    fn deeper(&mut self, part: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == DEEPEST {
            return Err(Cause::TooDeep.at(self.position()));
        }
        self.depth += 1;
        let formula = part(self);
        self.depth -= 1;
        formula
    }

    fn sum(&mut self) -> Parsed {
        let mut sum = self.signed(Self::product)?;
        loop {
            let operation = if self.take('+') {
                Operation::Add
            } else if self.take('-') {
                Operation::Subtract
            } else {
                return Ok(sum);
            };
            sum = Formula::binary(sum, operation, self.signed(Self::product)?);
        }
    }

    fn signed(&mut self, part: fn(&mut Self) -> Parsed) -> Parsed {
        let mut is_negative = false;
        loop {
            if self.take('-') {
                is_negative = !is_negative;
            } else if !self.take('+') {
                break;
            }
        }
        let formula = part(self)?;
        Ok(if is_negative { Formula::Negated(Box::new(formula)) } else { formula })
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.cluster()?;
        let mut last = Operation::Multiply;
        loop {
            last = if self.take('*') {
                Operation::Multiply
            } else if self.take('/') {
                Operation::Divide
            } else if self.juxtaposed()?.is_none() {
                return Ok(product);
            } else if last == Operation::Divide {
                return Err(Cause::AfterDivisor.at(self.position()));
            } else {
                Operation::Multiply
            };
            let is_divisor = last == Operation::Divide;
            let factor = self.signed(if is_divisor { Self::divisor } else { Self::cluster })?;
            product = Formula::binary(product, last, factor);
        }
    }

    /// In `k^2/2m` the m divides, as in print. But `1/2(a + b)` is meant both ways.
    fn divisor(&mut self) -> Parsed {
        self.cluster_of(|lexeme| matches!(lexeme, Lexeme::Name(_)))
    }

    fn cluster(&mut self) -> Parsed {
        self.cluster_of(|_| true)
    }

    fn cluster_of(&mut self, joins: fn(&Lexeme) -> bool) -> Parsed {
        let mut cluster = self.power()?;
        while self.juxtaposed()?.is_some_and(|token| !token.is_spaced && joins(&token.lexeme)) {
            cluster = Formula::binary(cluster, Operation::Multiply, self.power()?);
        }
        Ok(cluster)
    }

    fn power(&mut self) -> Parsed {
        let start = self.position();
        let base = self.atom()?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        if base == Formula::Name(Name::new("e", "")) && !exponent.names().is_empty() {
            return Err(Cause::PowerOfE.at(start));
        }
        Ok(Formula::binary(base, Operation::Raise, exponent))
    }

    fn exponent(&mut self) -> Result<Option<Formula>, Mistake> {
        let is_raised = self.take('^');
        is_raised.then(|| self.deeper(|parser| parser.signed(Self::power))).transpose()
    }

    fn atom(&mut self) -> Parsed {
        let Some((token, rest)) = self.rest.split_first() else {
            return Err(Cause::MissingValue.at(self.end));
        };
        self.rest = rest;
        match &token.lexeme {
            Lexeme::Number(value) => Ok(Formula::Number(*value)),
            Lexeme::Name(name) => self.name(name, token.position),
            Lexeme::Function(function) => self.deeper(|parser| parser.call(*function)),
            Lexeme::Sign('(') => self.enclosed(')', token.position),
            Lexeme::Sign('|') => {
                Ok(Formula::Call(Builtin::Abs, Box::new(self.enclosed('|', token.position)?)))
            }
            Lexeme::Sign(_) => Err(Cause::MissingValue.at(token.position)),
        }
    }

    /// A letter before a bracket is a factor, as in `t(cos kx + cos ky)`. But `erf(x + y)` and
    /// `m(T)` are meant as functions.
    fn name(&self, name: &Name, position: usize) -> Parsed {
        let opens = |token: &Token| token.lexeme == Lexeme::Sign('(') && !token.is_spaced;
        let is_word = name.stem.chars().count() > 1 || matches!(name.stem.as_str(), "θ" | "Θ");
        let has_one_argument = matches!(
            self.rest,
            [_, Token { lexeme: Lexeme::Name(_), .. }, Token { lexeme: Lexeme::Sign(')'), .. }, ..]
        );
        if (is_word || has_one_argument) && self.rest.first().is_some_and(opens) {
            return Err(Cause::UnknownFunction(name.to_string()).at(position));
        }
        let is_pi = matches!(name.to_string().as_str(), "π" | "Π");
        Ok(if is_pi { Formula::Pi } else { Formula::Name(name.clone()) })
    }

    fn enclosed(&mut self, closer: char, opened_at: usize) -> Parsed {
        let outer = self.closer.replace(closer);
        let inside = self.deeper(Self::sum)?;
        self.closer = outer;
        if self.take(closer) { Ok(inside) } else { Err(Cause::Unclosed.at(opened_at)) }
    }

    /// Also `sin^2 k`, where the power must be positive: `sin^-1` would mean the inverse function.
    fn call(&mut self, function: Builtin) -> Parsed {
        let power = match self.rest {
            [
                Token { lexeme: Lexeme::Sign('^'), .. },
                Token { lexeme: Lexeme::Number(power), .. },
                ..,
            ] => {
                self.rest = &self.rest[2..];
                Some(Formula::Number(*power))
            }
            _ => None,
        };
        let opened_at = self.position();
        let argument =
            if self.take('(') { self.enclosed(')', opened_at)? } else { self.bare_argument()? };
        let call = Formula::Call(function, Box::new(argument));
        Ok(match power {
            Some(power) => Formula::binary(call, Operation::Raise, power),
            None => call,
        })
    }

    /// `cos kx cos ky` is clear, but `cos k a` and `cos k/2` are not.
    fn bare_argument(&mut self) -> Parsed {
        let argument = self.divisor()?;
        match self.next() {
            Some(Lexeme::Name(_) | Lexeme::Sign('/' | '(')) => {
                Err(Cause::AfterArgument.at(self.position()))
            }
            _ => Ok(argument),
        }
    }
}
