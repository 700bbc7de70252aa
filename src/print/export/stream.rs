//! Terms that are written as they are found, so that memory does not grow with their number.

use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::Term;
use std::io::{self, Write};

/// Terms are gathered into writes of about this many bytes.
pub const BATCH: usize = 1 << 16;
/// A few milliseconds' worth.
const TERMS_PER_REPORT: u64 = 1 << 14;

/// Where a file goes, and who is told the percentage done.
pub struct Output<'a> {
    pub out: &'a mut dyn Write,
    pub progress: &'a mut dyn FnMut(u8),
}

/// Visits the terms in turn, and returns their number.
pub fn each_term(
    amplitude: &Amplitude,
    progress: &mut dyn FnMut(u8),
    visit: &mut dyn FnMut(Term) -> io::Result<()>,
) -> io::Result<u64> {
    if let Some(few) = amplitude.few_terms() {
        return few.iter().try_for_each(|&term| visit(term)).map(|()| few.len() as u64);
    }
    let mut terms = amplitude.contraction().terms(amplitude.prunes());
    let mut count = 0;
    while let Some(term) = terms.next() {
        visit(term)?;
        count += 1;
        if count % TERMS_PER_REPORT == 0 {
            progress(terms.percent_done());
        }
    }
    Ok(count)
}

/// Writes and empties `batch` once it is full.
pub fn drain_if_full(batch: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
    if batch.len() >= BATCH {
        out.write_all(batch)?;
        batch.clear();
    }
    Ok(())
}
