//! Vertices that are tables of words.
//!
//! The plan first lets such a vertex accept anything. A second pass then follows its labels, and
//! keeps the branches that end in one of its words. A diagram without tables skips that pass.

use super::layers::{Node, layers};
use super::steps::Step;
use super::term::Term;
use crate::model::diagram::{Diagram, End};
use crate::model::theory::{Basis, Table, Word};

/// A table's test, as its ends are labelled one after another.
struct Reader {
    /// In the order of the steps.
    ends: Vec<End>,
    /// For each number of labelled ends, and each word on those: the first such word that the same
    /// further labels complete, or `None` if none do. Words that cannot be told apart thus share a
    /// node of the plan, as do the words of an ordinary vertex that agree in parity.
    first_alike: Vec<Vec<Option<Word>>>,
}

impl Reader {
    fn new(table: &Table, table_ends: &[End], steps: &[Step], basis: Basis) -> Self {
        let in_steps = steps.iter().flat_map(|step| &step.ends).copied();
        let ends: Vec<End> = in_steps.filter(|end| table_ends.contains(end)).collect();
        let is_accepted = |word: Word| {
            let word = marking(&ends, word).word(table_ends);
            let is_zero = if basis.has_branches() {
                table.on_branches(word).is_zero()
            } else {
                table.at(word).is_zero()
            };
            !is_zero
        };
        let accepted: Vec<bool> = Word::all(ends.len()).map(is_accepted).collect();
        let first_alike = |labelled: usize| {
            let completions =
                |start: Word| accepted.iter().skip(start.bits() as usize).step_by(1 << labelled);
            let first = |start: Word| {
                let alike =
                    Word::all(labelled).find(|&other| completions(other).eq(completions(start)));
                alike.filter(|_| completions(start).any(|&is_accepted| is_accepted))
            };
            Word::all(labelled).map(first).collect()
        };
        Self { first_alike: (0..=ends.len()).map(first_alike).collect(), ends }
    }

    /// `marked`, with this vertex's first `labelled` ends rewritten to the first word like theirs.
    fn read(&self, marked: Term, labelled: usize) -> Option<Term> {
        let ends = &self.ends[..labelled];
        let word = self.first_alike[labelled][marked.word(ends).bits() as usize]?;
        Some(marked.without(ends.iter().copied().collect()) | marking(ends, word))
    }
}

/// The term that spells `word` on `ends`.
fn marking(ends: &[End], word: Word) -> Term {
    word.marked_legs().map(|leg| ends[leg]).collect()
}

/// The part of `unrestricted` in which each vertex with a table has one of its words.
pub(super) fn restricted(
    diagram: &Diagram,
    basis: Basis,
    steps: &[Step],
    unrestricted: &[Vec<Node>],
) -> Vec<Vec<Node>> {
    let reader = |(vertex, table): (usize, &Option<Table>)| {
        Some(Reader::new(table.as_ref()?, diagram.labelled_ends(vertex), steps, basis))
    };
    let readers: Vec<Reader> = diagram.tables.iter().enumerate().filter_map(reader).collect();
    let at_tables: Term = readers.iter().flat_map(|reader| &reader.ends).copied().collect();
    // For each step, the readers that it gives a label, with the number of labels that they then
    // have.
    let progress = |step: &Step| -> Vec<(&Reader, usize)> {
        let last_end =
            |reader: &Reader| reader.ends.iter().rposition(|end| step.ends.contains(end));
        readers.iter().filter_map(|reader| Some((reader, last_end(reader)? + 1))).collect()
    };
    let progress: Vec<_> = steps.iter().map(progress).collect();
    layers(steps, (0, Term::default()), |(node, marked): (usize, Term), step, choice| {
        let next = unrestricted[step][node].next(choice)?;
        let mut marked = marked | (steps[step].choices[choice] & at_tables);
        for &(reader, labelled) in &progress[step] {
            marked = reader.read(marked, labelled)?;
            if labelled == reader.ends.len() {
                marked = marked.without(reader.ends.iter().copied().collect());
            }
        }
        Some((next, marked))
    })
}

/// Whether some bare vertex has more than one `a` in `term`, so that the classical limit drops it.
pub fn is_quantum(diagram: &Diagram, term: Term) -> bool {
    let mut bare = diagram.acting_vertices().filter(|&vertex| !diagram.is_corrected(vertex));
    bare.any(|vertex| {
        diagram.labelled_ends(vertex).iter().filter(|&&end| term.is_marked(end)).count() > 1
    })
}
