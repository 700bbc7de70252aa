//! The result as an equation for people to read.

use super::{Amplitude, wightman_sign};
use crate::document::{Basis, Notation};
use crate::formula::{self, Collected, Expr, Function, Labels, Math, Typesetter};
use crate::keldysh::{LineType, Term, component_name};
use std::rc::Rc;

/// Results with more terms than this are listed as the search finds them, and not collected.
pub const MOST_COLLECTED: usize = 500;

/// A stretch of an equation: one term as it is shown, or what stands between terms.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub math: Vec<Math>,
    /// The like terms that it adds up; none if it is not a term.
    pub terms: Vec<Term>,
}

impl From<Vec<Math>> for Piece {
    fn from(math: Vec<Math>) -> Self {
        Self { math, terms: Vec::new() }
    }
}

impl Amplitude {
    /// `Γ_R`, without its arguments.
    pub fn symbol(&self) -> Math {
        let function = Function::of_diagram(&self.diagram);
        let word = self.setup.component;
        let is_propagator = self.setup.connected && function.legs.len() == 2;
        let letter = match is_propagator {
            true => Math::letters(&format!("δ{}", self.typesetter.propagator_letter())),
            false => Math::letters(function.letter()),
        };
        if let Some(sign) = wightman_sign(&self.view) {
            return letter.superscript(Math::Mark(sign));
        }
        if !self.setup.connected {
            return self.typesetter.vertex(&function, self.labels(word));
        }
        let is_paper = self.view.notation == Notation::Paper;
        match (self.setup.basis, LineType::of(word)) {
            (Basis::Keldysh, Some(kind)) if is_propagator && !is_paper => {
                letter.superscript(Math::letters(["R", "A", "K"][kind as usize]))
            }
            (basis, _) => {
                let is_named =
                    basis == Basis::Keldysh && is_paper && component_name(word.complement()).is_some();
                let subscript = self.typesetter.component(match basis {
                    _ if is_named => Labels::Keldysh(word.complement()),
                    Basis::OneTwo => Labels::Branches(word),
                    _ => Labels::Hatted(word),
                });
                let letter = match basis {
                    Basis::RetardedAdvanced => Math::Accented(formula::Accent::Hat, Box::new(letter)),
                    _ => letter,
                };
                let symbol = letter.subscript(subscript);
                if is_propagator { symbol } else { symbol.superscript(Math::letters("C")) }
            }
        }
    }

    /// `Γ_R(P, K, −P−K)`.
    pub fn left_side(&self) -> Vec<Math> {
        let mut side = Typesetter::arguments(&Function::of_diagram(&self.diagram));
        match side.first_mut() {
            Some(first) => *first = Math::Row(vec![self.symbol(), first.clone()]),
            None => side.push(self.symbol()),
        }
        side
    }

    /// `∫dR dS`; nothing for a tree.
    pub fn measure(&self) -> Vec<Math> {
        let loops = self.diagram.momenta.loops.iter().enumerate();
        let differential = |(n, momentum)| {
            let before = if n == 0 { Math::Integral } else { Math::Space };
            Math::Row(vec![before, Typesetter::differential(momentum, None)])
        };
        loops.map(differential).collect()
    }

    /// `Γ_R(…) = −½ g² ∫dR`, to be followed by a factor.
    pub fn opening(&self) -> Vec<Math> {
        self.opening_with(self.prefactor())
    }

    fn opening_with(&self, prefactor: Expr) -> Vec<Math> {
        let mut front = match prefactor.split_sign() {
            (negative, magnitude) if magnitude == Expr::integer(1) => {
                negative.then_some(Math::Mark("−")).into_iter().collect()
            }
            _ => self.typesetter.term(&prefactor, true),
        };
        front.extend(self.measure());
        let first = front.drain(..front.len().min(1));
        let equals = Math::Row([Math::Operator("=")].into_iter().chain(first).collect());
        [self.left_side(), vec![equals], front].concat()
    }

    /// `terms` in the order of the document's lines, with R before A before F.
    pub fn sorted(&self, mut terms: Vec<Term>) -> Vec<Term> {
        let parts = self.parts();
        let rank = |bits: u64| if self.setup.basis == Basis::OneTwo { bits } else { 3 - bits };
        let lines = || parts.iter().filter(|part| !matches!(part, super::Part::Vertex(_)));
        terms.sort_by_cached_key(|&term| {
            lines().map(|&part| rank(self.word(part, term).bits()) as u8).collect::<Vec<_>>()
        });
        terms
    }

    /// The whole equation for `terms`, with like terms collected and common factors taken out.
    pub fn equation(&self, terms: &[Term]) -> Vec<Piece> {
        let collected = formula::collect(terms.iter().map(|&term| self.monomial(term)).collect());
        let factored = formula::factored(collected);
        let piece = |math: Vec<Math>, term: &Collected| Piece {
            math,
            terms: term.sources.iter().map(|&source| terms[source]).collect(),
        };
        let spaced = |factors: &[Expr]| {
            let space = (!factors.is_empty()).then_some(Math::Space);
            space.into_iter().chain(self.typesetter.product(factors)).collect::<Vec<_>>()
        };
        match &factored.groups[..] {
            [] => {
                let zero = Math::Row(vec![Math::Operator("="), Math::number(0)]);
                return vec![[self.left_side(), vec![zero]].concat().into()];
            }
            [group] if group.terms.len() == 1 => {
                let only = &group.terms[0];
                let prefactor = Expr::product([self.prefactor(), Expr::Number(only.monomial.number)]);
                let factors = Expr::product(only.monomial.factors.clone()).into_factors();
                let is_bare = only.monomial.factors.is_empty();
                let shows_number = prefactor.split_sign().1 != Expr::integer(1);
                let math = if is_bare && shows_number { vec![Math::Space] } else { spaced(&factors) };
                return vec![self.opening_with(prefactor).into(), piece(math, only)];
            }
            _ => {}
        }
        let common = match factored.common.is_empty() {
            true => Vec::new(),
            false => spaced(&Expr::product(factored.common).into_factors()),
        };
        let mut pieces: Vec<Piece> = vec![[self.opening(), common, vec![Math::Tall("{")]].concat().into()];
        for (n, group) in factored.groups.iter().enumerate() {
            if let Some(factor) = &group.factor {
                let factor = self.typesetter.term(factor, n == 0);
                pieces.push(vec![Math::Row([factor, vec![Math::Tall("[")]].concat())].into());
            }
            pieces.extend(group.terms.iter().enumerate().map(|(m, term)| {
                let first = m == 0 && (n == 0 || group.factor.is_some());
                piece(self.typesetter.term(&term.monomial.expr(), first), term)
            }));
            pieces.extend(group.factor.is_some().then(|| vec![Math::Tall("]")].into()));
        }
        pieces.push(vec![Math::Tall("}")].into());
        pieces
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
            vec![Math::Row(vec![Typesetter::differential(momentum, None), Math::Operator("≡"), meaning])]
        });
        self.functions.iter().map(|function| Typesetter::definition(function)).chain(measure).collect()
    }

    /// The two sides of this component's KMS relation, if it is amputated, in equilibrium and not
    /// in the 1-2 basis.
    pub fn kms_relation(&self) -> Option<(Expr, Expr)> {
        let applies = self.in_equilibrium()
            && !self.setup.connected
            && self.setup.basis != Basis::OneTwo
            && self.setup.component.len() > 1;
        let function = Rc::new(Function::of_diagram(&self.diagram));
        let hatted = self.setup.basis == Basis::RetardedAdvanced;
        applies.then(|| formula::kms_relation(&function, self.setup.component, hatted))
    }
}
