//! Factors are printed once, and then copied into the terms that hold them.

use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::Expr;
use crate::physics::keldysh::{Term, Word};

/// Neighbouring parts with up to this many labels in all are copied as one, which is much quicker.
/// A vertex with more has too many words to keep, so its words take turns in the slots.
const LABELS_PER_RUN: usize = 8;

#[derive(Clone, Default)]
pub struct Printed {
    pub negative: bool,
    /// Starts with whatever separates it from the factor before.
    pub text: String,
}

impl Printed {
    /// `factor` with its sign set apart. A factor of one is left out.
    pub fn of(factor: &Expr, print: impl FnOnce(Expr) -> String) -> Self {
        let (negative, magnitude) = factor.split_sign();
        Self {
            negative,
            text: if magnitude == Expr::integer(1) { String::new() } else { print(magnitude) },
        }
    }

    fn times(self, other: Self) -> Self {
        Self { negative: self.negative != other.negative, text: self.text + &other.text }
    }
}

#[derive(Default)]
struct Run {
    parts: Vec<Part>,
    labels: usize,
    /// The parts' words one after another, and their product.
    slots: Vec<Option<(u64, Printed)>>,
}

pub struct Factors<'a> {
    amplitude: &'a Amplitude,
    runs: Vec<Run>,
}

impl<'a> Factors<'a> {
    pub fn new(amplitude: &'a Amplitude, wanted: &dyn Fn(Part) -> bool) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for part in amplitude.parts().into_iter().filter(|&part| wanted(part)) {
            let labels = amplitude.word(part, Term::default()).len();
            let mut run =
                runs.pop_if(|run| run.labels + labels <= LABELS_PER_RUN).unwrap_or_default();
            run.parts.push(part);
            run.labels += labels;
            run.slots.resize(1 << run.labels.min(LABELS_PER_RUN), None);
            runs.push(run);
        }
        Self { amplitude, runs }
    }

    /// Appends the factors of `term` to `out`, and tells whether their signs make it negative.
    pub fn append(
        &mut self,
        term: Term,
        out: &mut Vec<u8>,
        print: &mut dyn FnMut(Part, Word) -> Printed,
    ) -> bool {
        let mut negative = false;
        for Run { parts, slots, .. } in &mut self.runs {
            let words = parts.iter().map(|&part| (part, self.amplitude.word(part, term)));
            let key = words
                .clone()
                .fold(0u64, |key, (_, word)| key.wrapping_shl(word.len() as u32) | word.bits());
            let printed = match &mut slots[key as usize % (1 << LABELS_PER_RUN)] {
                Some((known, printed)) if *known == key => printed,
                slot => {
                    let factors = words.map(|(part, word)| print(part, word));
                    &slot.insert((key, factors.fold(Printed::default(), Printed::times))).1
                }
            };
            out.extend_from_slice(printed.text.as_bytes());
            negative ^= printed.negative;
        }
        negative
    }
}
