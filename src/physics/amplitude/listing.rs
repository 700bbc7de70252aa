//! The terms in the order, and in the groups, in which they are read.

use super::component::Amplitude;
use super::factors::Part;
use crate::base::sorting::sorted_by_keys;
use crate::physics::formula::{self, Arranged, Body, Entry, Expr, Measure};
use crate::physics::keldysh::Term;

/// Results with more terms than this are listed as the search finds them, and not collected.
pub const MOST_COLLECTED: usize = 500;

impl Amplitude {
    /// All terms in reading order, if they are few enough to collect.
    pub fn few_terms(&self) -> Option<&[Term]> {
        let first = || self.contraction().terms(self.prunes()).take(MOST_COLLECTED + 1).collect();
        self.few_terms.get_or_init(|| self.sorted_if_few(first())).as_deref()
    }

    /// The terms in the order in which they are written, without the first `start`.
    pub fn terms_from(&self, start: usize) -> Box<dyn Iterator<Item = Term>> {
        match self.few_terms().map(Vec::from) {
            Some(few) => Box::new(few.into_iter().skip(start)),
            None => Box::new(self.contraction().terms(self.prunes()).starting_at(start as u128)),
        }
    }

    pub fn sorted_if_few(&self, terms: Vec<Term>) -> Option<Vec<Term>> {
        (terms.len() <= MOST_COLLECTED).then(|| self.sorted(terms))
    }

    /// `terms` in the order of the document's lines, with R before A before F.
    pub fn sorted(&self, terms: Vec<Term>) -> Vec<Term> {
        // As numbers, a line's labels are 2 for R, 1 for A and 0 for F.
        let rank = |bits: u64| if self.setup.basis.has_branches() { bits } else { 3 - bits };
        let mut lines = self.parts();
        lines.retain(|part| !matches!(part, Part::Vertex(_)));
        let key = |&term: &Term| -> Vec<u8> {
            lines.iter().map(|&line| rank(self.word(line, term).bits()) as u8).collect()
        };
        sorted_by_keys(&terms, &terms.iter().map(key).collect::<Vec<_>>())
    }

    pub fn measure(&self) -> Measure {
        Measure::Loops(self.diagram.momenta.loops.clone())
    }

    /// `terms` with like ones collected and common factors taken out. `None` if they add to zero.
    pub fn arranged(&self, terms: &[Term]) -> Option<Arranged> {
        let mut collected =
            formula::collect(terms.iter().map(|&term| self.monomial(term)).collect());
        let number = formula::take_common_number(&mut collected);
        let mut front = vec![Expr::Number(number), self.prefactor()];
        let mut body = Body::of(collected)?;
        if let Body::Braced(factored) = &mut body {
            front.extend(factored.common.extract_if(.., |line| self.is_outside_the_loops(line)));
        }
        Some(Arranged {
            prefactor: Expr::product(front),
            measures: vec![self.measure()],
            body,
            origins: terms.iter().map(|&term| vec![term]).collect(),
        })
    }

    /// Whether `factor` is a line that carries no loop momentum, such as an external one.
    fn is_outside_the_loops(&self, factor: &Expr) -> bool {
        let (Expr::Line { momentum, .. } | Expr::Potential { momentum, .. }) = factor else {
            return false;
        };
        let legs = &self.diagram.momenta.legs;
        momentum.names().all(|name| legs.iter().any(|leg| leg.factor(name) != 0))
    }

    /// Each corrected vertex's arguments, and the meaning of each dR.
    pub fn glossary(&self) -> Vec<Entry> {
        let vertices = self.functions.iter().cloned().map(Entry::Arguments);
        vertices.chain(self.diagram.momenta.loops.iter().cloned().map(Entry::LoopMeasure)).collect()
    }
}
