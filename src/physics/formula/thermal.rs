//! What equilibrium adds: distribution functions and the KMS relations.

use super::expr::Expr;
use super::function::{Function, FunctionLeg};
use super::symbols::{Labels, Propagator};
use crate::model::diagram::Momentum;
use crate::model::document::Arrow;
use crate::model::theory::{Particle, Rational};
use crate::physics::keldysh::{LineType, Word};
use std::rc::Rc;

/// `V̂[S]` has 2ⁿ − 1 terms for n legs in S. With more legs than this it stays a symbol.
const MOST_LEGS_WRITTEN_OUT: usize = 5;

/// N(p₀ − μ) for a line whose momentum runs along its arrow.
pub fn line_distribution(particle: &Particle, momentum: &Momentum) -> Expr {
    let mu = particle.mu().cloned().map(Momentum::from).unwrap_or_default();
    Expr::Thermal { fermi: particle.is_fermion(), momentum: momentum.clone(), mu }
}

/// N at a leg's incoming momentum. N is odd in its whole argument, so a sign is taken out and like
/// terms look alike. With a chemical potential, that leaves N read along the arrow.
fn leg_distribution(FunctionLeg { field, arrow, momentum }: &FunctionLeg) -> Expr {
    let is_forward =
        if field.mu().is_some() { *arrow == Some(Arrow::In) } else { momentum.is_forward() };
    if is_forward {
        line_distribution(field, momentum)
    } else {
        line_distribution(field, &-momentum).negated()
    }
}

/// f_p = N_p (r_p - a_p).
pub fn thermal_line(propagator: Propagator, momentum: &Momentum) -> Expr {
    let line = |kind| Expr::line(propagator.clone(), kind, momentum);
    let thermal = line_distribution(&propagator.field, momentum);
    Expr::product([thermal, line(LineType::R).minus(line(LineType::A))])
}

/// C(S) = [Π (N + 1) - Π (N - 1)] / 2, which a bare vertex gains in the R/A basis.
pub fn bare_factor(marked: &[&FunctionLeg]) -> Expr {
    let n: Vec<Expr> = marked.iter().map(|leg| leg_distribution(leg)).collect();
    let pair = |first: usize, second: usize| Expr::product([n[first].clone(), n[second].clone()]);
    let shifted =
        |by: i128| Expr::product(n.iter().map(|n| Expr::Sum(vec![n.clone(), Expr::integer(by)])));
    match n.len() {
        count @ (0 | 1) => Expr::integer(count as i128),
        2 => tidy_sum(n),
        3 => Expr::Sum(vec![Expr::integer(1), pair(0, 1), pair(0, 2), pair(1, 2)]),
        _ => Expr::product([Expr::Number(Rational::new(1, 2)), shifted(1).minus(shifted(-1))]),
    }
}

/// The conjugate that KMS relations hold, with its sign. They are relations for V = i × the
/// diagram, which is Π itself for two legs, but iΓ otherwise, so that a conjugated Γ changes sign.
fn reflected(function: &Function, expr: Expr) -> Expr {
    let conjugate = Expr::Conjugate(Box::new(expr));
    if function.legs.len() == 2 { conjugate } else { conjugate.negated() }
}

/// A component of a two- or three-leg function in terms of the retarded ones. `None` if it is
/// retarded itself or all-r, or the function has another number of legs.
pub fn reduced(function: &Rc<Function>, word: Word) -> Option<Expr> {
    let legs = function.legs.len();
    let retarded = |leg: usize| Expr::vertex(function, Word::new(legs, 1 << leg));
    let star = |leg: usize| reflected(function, retarded(leg));
    let n = |leg: usize| leg_distribution(&function.legs[leg]);
    match (legs, &word.marked_legs().collect::<Vec<_>>()[..]) {
        // Π_A = Π_R*
        (2, [1]) => Some(star(0)),
        // Π_F = N₁ (Π_R − Π_R*)
        (2, [_, _]) => Some(Expr::product([n(0), retarded(0).minus(star(0))])),
        // Γ_Fo = −N₁ (Γ_Ro* + Γ_R) − N₂ (Γ_Ro* + Γ_Ri), and likewise for the other pairs.
        (3, &[first, second]) => {
            let third = 3 - first - second;
            let term = |leg: usize, other: usize| {
                Expr::product([n(leg), tidy_sum(vec![star(third), retarded(other).negated()])])
            };
            Some(tidy_sum(vec![term(first, second), term(second, first)]))
        }
        // Γ_E = Σ over the legs j of N_k N_l (Γ_j − Γ_j*) − Γ_j*, where k and l are the others.
        (3, [_, _, _]) => {
            let term = |leg: usize| {
                Expr::product([
                    n((leg + 1) % 3),
                    n((leg + 2) % 3),
                    Expr::Sum(vec![retarded(leg), star(leg)]),
                ])
            };
            Some(tidy_sum((0..3).map(term).chain((0..3).map(star)).collect()))
        }
        _ => None,
    }
}

/// A sum that doesn't open with a minus: a positive term goes first, or else the minus is taken
/// out.
fn tidy_sum(mut terms: Vec<Expr>) -> Expr {
    match terms.iter().position(|term| !term.split_sign().0) {
        Some(positive) => {
            terms[..=positive].rotate_right(1);
            Expr::Sum(terms)
        }
        None => Expr::Sum(terms.into_iter().map(Expr::negated).collect()).negated(),
    }
}

/// The two sides of the KMS relation `C(Sᶜ) V̂[S] = C(S) conj(V̂[Sᶜ])`, where S is the marked legs
/// of `word`.
///
/// Two- and three-leg components are solved for. Otherwise V̂ is written out in Keldysh components,
/// or kept as a hatted symbol if `hatted` or if that would take too many.
pub fn kms_relation(function: &Rc<Function>, word: Word, hatted: bool) -> (Expr, Expr) {
    if let Some(solved) = reduced(function, word).filter(|_| !hatted) {
        return (Expr::vertex(function, word), solved);
    }
    let hat = |set: Word| match set.marked_count() {
        count if hatted || count > MOST_LEGS_WRITTEN_OUT => {
            Expr::Vertex { function: function.clone(), labels: Labels::Hatted(set) }
        }
        _ => hat_in_components(function, set),
    };
    let weight = |set: Word| {
        bare_factor(&set.marked_legs().map(|leg| &function.legs[leg]).collect::<Vec<_>>())
    };
    let rest = word.complement();
    if word.marked_count() == 0 {
        return (Expr::vertex(function, word), Expr::integer(0));
    }
    if rest.marked_count() == 0 {
        return (hat(word), Expr::integer(0));
    }
    (
        Expr::product([weight(rest), hat(word)]),
        Expr::product([weight(word), reflected(function, hat(rest))]),
    )
}

/// V̂[S] = Σ over T ⊆ S of V[T] times the N's of the other legs of S. The all-r component is zero.
fn hat_in_components(function: &Rc<Function>, set: Word) -> Expr {
    let subsets = std::iter::successors(Some(set.bits()), |bits| {
        Some((bits - 1) & set.bits()).filter(|&next| next != 0)
    });
    let term = |bits: u64| {
        let others = Word::new(set.len(), set.bits() & !bits)
            .marked_legs()
            .map(|leg| leg_distribution(&function.legs[leg]));
        Expr::product(others.chain([Expr::vertex(function, Word::new(set.len(), bits))]))
    };
    Expr::sum(subsets.map(term).collect())
}
