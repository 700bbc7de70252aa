//! The result as an equation for people to read.

use super::Amplitude;
use crate::base::sorting::sorted_by_keys;
use crate::physics::formula::{self, Collected, Expr, Factored, Math, Piece, Typesetter};
use crate::physics::keldysh::Term;
use std::rc::Rc;

/// Results with more terms than this are listed as the search finds them, and not collected.
pub const MOST_COLLECTED: usize = 500;

impl Amplitude {
    /// `∫dR dS`; nothing for a tree.
    pub fn measure(&self) -> Vec<Math> {
        Typesetter::measure(&self.diagram.momenta.loops)
    }

    /// `Γ_R(…) = −½ g² ∫dR`, to be followed by a factor.
    pub fn opening(&self) -> Vec<Math> {
        self.opening_with(self.prefactor())
    }

    fn opening_with(&self, prefactor: Expr) -> Vec<Math> {
        [self.left_side(), self.typesetter.equals_integral(&prefactor, &self.diagram.momenta.loops)]
            .concat()
    }

    /// All terms in the page's order, if they are few enough to collect.
    pub fn few_terms(&self) -> Option<&[Term]> {
        let first = || self.contraction().terms(self.prunes()).take(MOST_COLLECTED + 1).collect();
        self.few_terms.get_or_init(|| self.sorted_if_few(first())).as_deref()
    }

    pub fn sorted_if_few(&self, terms: Vec<Term>) -> Option<Vec<Term>> {
        (terms.len() <= MOST_COLLECTED).then(|| self.sorted(terms))
    }

    /// `terms` in the order of the document's lines, with R before A before F.
    pub fn sorted(&self, terms: Vec<Term>) -> Vec<Term> {
        let parts = self.parts();
        let rank = |bits: u64| if self.setup.basis.has_branches() { bits } else { 3 - bits };
        let lines = || parts.iter().filter(|part| !matches!(part, super::Part::Vertex(_)));
        let key = |&term: &Term| {
            lines().map(|&part| rank(self.word(part, term).bits()) as u8).collect::<Vec<_>>()
        };
        sorted_by_keys(&terms, &terms.iter().map(key).collect::<Vec<_>>())
    }

    /// The whole equation for `terms`, with like terms collected and common factors taken out.
    pub fn equation(&self, terms: &[Term]) -> Vec<Piece> {
        let mut collected =
            formula::collect(terms.iter().map(|&term| self.monomial(term)).collect());
        let number = Expr::Number(formula::take_common_number(&mut collected));
        let Factored { common, groups } = formula::factored(collected);
        let (outside, inside): (Vec<Expr>, Vec<Expr>) =
            common.into_iter().partition(|factor| self.is_outside_the_loops(factor));
        let prefactor = Expr::product([number, self.prefactor()].into_iter().chain(outside));
        let piece = |math: Vec<Math>, term: &Collected| {
            Piece::term(math, term.sources.iter().map(|&source| terms[source]).collect())
        };
        let shows_prefactor = prefactor.split_sign().1 != Expr::integer(1);
        let spaced = |factors: Vec<Expr>| {
            let space =
                (shows_prefactor || !self.diagram.momenta.loops.is_empty()).then_some(Math::Space);
            space
                .into_iter()
                .chain(self.typesetter.product(&Expr::product(factors).into_factors()))
                .collect()
        };
        match &groups[..] {
            [] => {
                let zero = Math::Row(vec![Math::Operator("="), Math::number(0)]);
                return vec![[self.left_side(), vec![zero]].concat().into()];
            }
            [group] if group.terms.len() == 1 => {
                let only = &group.terms[0];
                let is_in_prefactor = only.monomial.factors.is_empty() && shows_prefactor;
                let math = if is_in_prefactor {
                    vec![Math::Space]
                } else {
                    spaced(only.monomial.factors.clone())
                };
                return vec![self.opening_with(prefactor).into(), piece(math, only)];
            }
            _ => {}
        }
        let inside = if inside.is_empty() { Vec::new() } else { spaced(inside) };
        self.typesetter.braced([self.opening_with(prefactor), inside].concat(), &groups, piece)
    }

    /// Whether `factor` is a line that carries no loop momentum, such as an external one.
    fn is_outside_the_loops(&self, factor: &Expr) -> bool {
        let is_external = |name| self.diagram.momenta.legs.iter().any(|leg| leg.factor(name) != 0);
        matches!(factor, Expr::Line { momentum, .. } | Expr::Potential { momentum, .. } if momentum.names().all(is_external))
    }

    /// One term in full, without the prefactor, as it stands in a sum.
    pub fn term(&self, term: Term, first: bool) -> Vec<Math> {
        self.typesetter.term(&self.monomial(term).expr(), first)
    }

    /// What stands beneath the result: each corrected vertex's arguments, and the meaning of dR.
    pub fn glossary(&self) -> Vec<Vec<Math>> {
        let measure = self.diagram.momenta.loops.iter().map(|momentum| {
            let two_pi = Math::Row(vec![Math::number(2), Math::letters("π")]);
            let volume = two_pi.bracketed().superscript(Math::number(4));
            let meaning = Typesetter::differential(momentum, Some(4)).over(volume);
            vec![Math::Row(vec![
                Typesetter::differential(momentum, None),
                Math::Operator("≡"),
                meaning,
            ])]
        });
        self.functions
            .iter()
            .map(|function| Typesetter::definition(function))
            .chain(measure)
            .collect()
    }

    /// The KMS relation, typeset.
    pub fn kms_formula(&self) -> Option<Vec<Math>> {
        let (left, right) = self.kms_relation()?;
        Some(
            [self.typesetter.expr(&left), vec![Math::Operator("=")], self.typesetter.expr(&right)]
                .concat(),
        )
    }

    /// The two sides of this component's KMS relation, if it is amputated, in equilibrium and not
    /// in the 1-2 basis.
    pub fn kms_relation(&self) -> Option<(Expr, Expr)> {
        let hatted = self.setup.basis.is_hatted();
        self.has_kms_relation()
            .then(|| formula::kms_relation(&Rc::new(self.whole()), self.setup.component, hatted))
    }

    pub(super) fn has_kms_relation(&self) -> bool {
        self.in_equilibrium()
            && self.diagram.unbalanced_mu().is_none()
            && !self.setup.connected
            && !self.setup.basis.has_branches()
            && self.setup.component.len() > 1
    }
}
