//! How many terms there are.

use crate::base::markup::superscript;
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::by_hand;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Count {
    pub non_zero: u128,
    /// The terms in the result; while `percent` is below 100, those found so far.
    pub shown: u128,
    pub percent: u8,
}

impl Count {
    pub fn is_finished(self) -> bool {
        self.percent == 100
    }

    /// "57,314", or "more than 200,000".
    pub fn shown_text(self) -> String {
        if self.is_finished() {
            grouped(self.shown)
        } else {
            format!("more than {}", grouped(self.shown))
        }
    }
}

/// Counts the terms, for as long as `go_on` agrees when it is told of the progress.
pub fn count(amplitude: &Amplitude, go_on: &mut dyn FnMut(Count) -> bool) -> Count {
    let contraction = amplitude.contraction();
    let non_zero = contraction.non_zero();
    let mut stopped_at = None;
    let shown = contraction.count(amplitude.prunes(), &mut |shown, percent| {
        let so_far = Count { non_zero, shown, percent: percent.min(99) };
        stopped_at = (!go_on(so_far)).then_some(so_far);
        stopped_at.is_none()
    });
    stopped_at.unwrap_or(Count { non_zero, shown, percent: 100 })
}

/// The count of a small result. Few terms are searched for once, to count and to list them.
pub fn count_at_once(amplitude: &Amplitude) -> Count {
    let Some(terms) = amplitude.few_terms() else { return count(amplitude, &mut |_| true) };
    Count { non_zero: amplitude.contraction().non_zero(), shown: terms.len() as u128, percent: 100 }
}

/// Whether counting and listing fit between two frames, so that they need no worker.
pub fn is_small(amplitude: &Amplitude) -> bool {
    const MOST_LINES: usize = 20;
    const MOST_TERMS: u128 = 10_000;
    let graph = &amplitude.diagram.graph;
    graph.lines.len() + graph.legs.len() <= MOST_LINES
        && !amplitude.options.is_rewritten()
        && amplitude.contraction().non_zero() <= MOST_TERMS
}

/// "945 products → 5 non-zero → 5 survive", as far as it is known.
pub fn count_line(amplitude: &Amplitude, count: Option<Count>) -> String {
    let mut steps = Vec::new();
    if amplitude.setup.basis.has_keldysh_labels() {
        steps.push(format!(
            "{} products",
            rounded(by_hand(&amplitude.diagram, amplitude.setup.connected))
        ));
    }
    steps.extend(count.map(|count| format!("{} non-zero", grouped(count.non_zero))));
    if let Some(count) = count.filter(|_| amplitude.prunes()) {
        steps.push(format!(
            "{} {}",
            count.shown_text(),
            if count.shown == 1 { "survives" } else { "survive" }
        ));
    }
    if steps.is_empty() { "The number of terms".into() } else { steps.join(" → ") }
}

/// "708,460". Counts saturate, so the largest one is only a bound.
pub fn grouped(number: u128) -> String {
    match number {
        u128::MAX => "about 2¹²⁸ or more".into(),
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A count in full while it is short and exact, and else as "2.1 × 10¹⁴".
fn rounded(number: f64) -> String {
    if number < 1e12 {
        return grouped(number as u128);
    }
    // Not by `format!`, whose code for exponents would add to the first download.
    let mut tenths = number;
    let mut exponent = 1;
    while tenths >= 99.5 && tenths.is_finite() {
        tenths /= 10.0;
        exponent += 1;
    }
    let tenths = (tenths + 0.5) as u32;
    format!("{}.{} × 10{}", tenths / 10, tenths % 10, superscript(exponent))
}
