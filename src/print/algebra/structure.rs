//! How computer algebra spells the symbols of a numerator.

use crate::physics::formula::{Atom, Expr, Family, NumeratorName, Slot, StructureSymbol};
use crate::physics::numerator::{Casimir, Invariant};

/// `Num`, or `Num2C3x4` for the contact term of diagram 2 in which lines 3 and 4 have shrunk.
pub fn numerator_identifier(name: &NumeratorName) -> String {
    let diagram = name.diagram.map(|number| number.to_string()).unwrap_or_default();
    let contacts: Vec<String> = name.contacts.iter().map(ToString::to_string).collect();
    let mark = if contacts.is_empty() { "" } else { "C" };
    let mean = if name.is_averaged { "Mean" } else { "" };
    format!("Num{mean}{diagram}{mark}{}", contacts.join("x"))
}

/// How one kind of symbol is written.
pub struct Spelling {
    pub identifier: &'static str,
    /// Its name in FORM, if that knows it already.
    pub in_form: Option<&'static str>,
    pub meaning: Option<&'static str>,
}

pub fn spelling(symbol: &StructureSymbol) -> Spelling {
    use StructureSymbol as Symbol;
    const MATRIX: &str = "A matrix's first argument numbers its fermion line. Gam, or g_ in FORM, \
                          is a Dirac matrix.";
    let plain =
        |identifier, meaning| Spelling { identifier, in_form: None, meaning: Some(meaning) };
    let known = |identifier, in_form, meaning| Spelling {
        in_form: Some(in_form),
        ..plain(identifier, meaning)
    };
    let casimir = |identifier| Spelling { identifier, in_form: None, meaning: None };
    match symbol {
        Symbol::Pair([Slot::Index(_), _]) => {
            known("Metric", "d_", "Metric, or d_ in FORM, is g(mu,nu).")
        }
        Symbol::Pair([Slot::Momentum(_), Slot::Index(_)]) => {
            known("FV", "d_", "FV(p,mu), or d_ in FORM, is a component of the four-vector p.")
        }
        Symbol::Pair([_, Slot::Index(_)]) => {
            plain("Comp", "Comp(v,mu) is a component of the four-vector v.")
        }
        Symbol::Pair(_) => known("SP", "d_", "SP(p,q), or d_ in FORM, is the Minkowski product."),
        Symbol::Vector(_) => plain(
            "Four",
            "Four(e,p) is the four-vector with the energy e and the spatial part of p.",
        ),
        Symbol::Energy(_) => plain("En", "En(p) is the energy of p."),
        Symbol::Along(_) => plain("Along", "Along(k,p) is the spatial part of k along that of p."),
        Symbol::Length(_) => plain("Len", "Len(p) is the length of the spatial part of p."),
        Symbol::ExternalEnergy => plain("E0", "E0 is the external particle's on-shell energy."),
        Symbol::Slashed(_, Slot::Index(_)) => known("Gam", "g_", MATRIX),
        Symbol::Slashed(_, Slot::Momentum(_)) => {
            known("GS", "g_", "GS(n,p), or g_ in FORM, is p slashed, on fermion line n.")
        }
        Symbol::Slashed(..) => plain("SlashV", "SlashV(n,v) is v slashed, on fermion line n."),
        Symbol::Gamma5(_) => {
            known("Gam5", "g5_", "Gam5(n), or g5_ in FORM, is gamma5 on fermion line n.")
        }
        Symbol::Casimir(Casimir::Adjoint) => casimir("CA"),
        Symbol::Casimir(Casimir::Fundamental) => casimir("CF"),
        Symbol::Casimir(Casimir::Index) => casimir("TF"),
        Symbol::Group(invariant, family) => {
            let identifier = match (invariant, family) {
                (Invariant::Delta(_), Family::Adjoint) => "KronA",
                (Invariant::Delta(_), Family::Fundamental) => "KronF",
                (Invariant::Delta(_), Family::Component) => "KronN",
                (Invariant::Generators { .. }, _) => "SUNT",
                (Invariant::Antisymmetric(_), _) => "SUNiF",
                (Invariant::Symmetric(_), _) => "SUND",
                (Invariant::Trace(_), _) => "SUNTr",
            };
            plain(
                identifier,
                "KronA, KronF and KronN are the deltas of adjoint, fundamental and O(N) indices, \
                 which are each numbered in the order of the legs. SUNT(i,j,a,...) is a product of \
                 generators, SUNTr their trace, SUNiF is i f, and SUND is d.",
            )
        }
    }
}

pub fn arguments(symbol: &StructureSymbol) -> Vec<Expr> {
    let counter = |number: &usize| Expr::integer(*number as i128);
    let from_one = |index: &usize| counter(&(index + 1));
    match symbol {
        StructureSymbol::Pair(slots) => slots.iter().map(argument).collect(),
        StructureSymbol::Vector(slot) => components(slot),
        StructureSymbol::Energy(momentum) | StructureSymbol::Length(momentum) => {
            vec![Expr::Momentum(momentum.clone())]
        }
        StructureSymbol::Along(momenta) => momenta.iter().cloned().map(Expr::Momentum).collect(),
        StructureSymbol::Slashed(line, slot) => vec![counter(line), argument(slot)],
        StructureSymbol::Gamma5(line) => vec![counter(line)],
        StructureSymbol::ExternalEnergy | StructureSymbol::Casimir(_) => Vec::new(),
        StructureSymbol::Group(invariant, _) => match invariant {
            Invariant::Delta(pair) => pair.iter().map(from_one).collect(),
            Invariant::Antisymmetric(three) | Invariant::Symmetric(three) => {
                three.iter().map(from_one).collect()
            }
            Invariant::Trace(gluons) => gluons.iter().map(from_one).collect(),
            Invariant::Generators { enters, gluons, leaves } => {
                [enters, leaves].into_iter().chain(gluons).map(from_one).collect()
            }
        },
    }
}

fn argument(slot: &Slot) -> Expr {
    match slot {
        Slot::Momentum(momentum) => Expr::Momentum(momentum.clone()),
        Slot::Index(index) => Atom::Index(*index).into(),
        _ => StructureSymbol::Vector(slot.clone()).into(),
    }
}

/// The energy of a four-vector, and a momentum that has its spatial part.
fn components(slot: &Slot) -> Vec<Expr> {
    match slot {
        Slot::Time => vec![Expr::integer(1), Expr::integer(0)],
        Slot::SpatialPart(momentum) => vec![Expr::integer(0), Expr::Momentum(momentum.clone())],
        Slot::OnShell { line, pole, is_reversed } => {
            let energy = [Atom::PoleSign(pole.number), Atom::Energy(pole.clone())].map(Expr::from);
            let energy = Expr::product(energy);
            let energy = if *is_reversed { energy.negated() } else { energy };
            vec![energy, Expr::Momentum(line.momentum.clone())]
        }
        Slot::Momentum(_) | Slot::Index(_) => Vec::new(),
    }
}
