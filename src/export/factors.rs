//! Each factor is printed once, and then copied into the terms that hold it.

use crate::amplitude::{Amplitude, Part};
use crate::formula::Expr;
use crate::keldysh::{Term, Word};

/// A vertex with many legs has too many words to keep, so its words share this many slots.
const MOST_SLOTS: usize = 1 << 8;

#[derive(Clone, Default)]
pub(super) struct Printed {
    pub negative: bool,
    /// Starts with whatever separates it from the factor before.
    pub text: String,
}

impl Printed {
    /// `factor` with its sign set apart. A factor of one is left out.
    pub fn of(factor: &Expr, print: impl FnOnce(Expr) -> String) -> Self {
        let (negative, magnitude) = factor.split_sign();
        Self { negative, text: if magnitude == Expr::integer(1) { String::new() } else { print(magnitude) } }
    }
}

type Slot = Option<(Word, Printed)>;

pub(super) struct Factors<'a> {
    amplitude: &'a Amplitude,
    parts: Vec<(Part, Vec<Slot>)>,
}

impl<'a> Factors<'a> {
    pub fn new(amplitude: &'a Amplitude, wanted: &dyn Fn(Part) -> bool) -> Self {
        let slots = |part: Part| {
            let legs = amplitude.word(part, Term::default()).len();
            vec![None; 1 << legs.min(MOST_SLOTS.ilog2() as usize)]
        };
        let parts = amplitude.parts().into_iter().filter(|&part| wanted(part));
        Self { amplitude, parts: parts.map(|part| (part, slots(part))).collect() }
    }

    /// Appends the factors of `term` to `out`, and tells whether their signs make it negative.
    pub fn append(
        &mut self,
        term: Term,
        out: &mut Vec<u8>,
        print: &mut dyn FnMut(Part, Word) -> Printed,
    ) -> bool {
        let mut negative = false;
        for (part, slots) in &mut self.parts {
            let word = self.amplitude.word(*part, term);
            let position = word.bits() as usize % MOST_SLOTS;
            let printed = match &mut slots[position] {
                Some((known, printed)) if *known == word => printed,
                slot => &slot.insert((word, print(*part, word))).1,
            };
            out.extend_from_slice(printed.text.as_bytes());
            negative ^= printed.negative;
        }
        negative
    }
}
