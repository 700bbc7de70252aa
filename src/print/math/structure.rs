//! How the symbols of a numerator look.

use super::names::{as_factor, momentum_with, name_on};
use super::tree::{Accent, Math};
use super::typeset::Typesetter;
use crate::model::diagram::Momentum;
use crate::physics::formula::{Atom, Family, Slot, StructureSymbol};
use crate::physics::numerator::Invariant;

impl Typesetter {
    pub(super) fn structure(&self, symbol: &StructureSymbol) -> Math {
        let dotted = |first, second| Math::Row(vec![first, Math::Mark("·"), second]);
        let spatial = |momentum| as_factor(self.spatial(momentum), momentum);
        match symbol {
            StructureSymbol::Pair([first @ Slot::Index(_), second]) => {
                Math::letters("g").superscript(Math::Row(vec![self.slot(first), self.slot(second)]))
            }
            StructureSymbol::Pair([vector, index @ Slot::Index(_)]) => match self.slot(vector) {
                primed @ Math::Scripts { above: Some(_), .. } => primed.bracketed(),
                plain => plain,
            }
            .superscript(self.slot(index)),
            StructureSymbol::Pair([first, second]) if first == second => {
                self.slot(first).superscript(Math::number(2))
            }
            StructureSymbol::Pair([first, second]) => {
                dotted(self.slot(first), self.slot(second)).bracketed()
            }
            StructureSymbol::Vector(slot) => self.slot(slot),
            StructureSymbol::Energy(momentum) => {
                self.lowercase(momentum, |letter| letter).subscript(Math::number(0))
            }
            StructureSymbol::Along([momentum, direction]) => {
                let unit = self.lowercase(direction, |letter| letter.accented(Accent::Hat));
                dotted(spatial(momentum), unit).bracketed()
            }
            StructureSymbol::Length(momentum) => {
                Math::Row(vec![Math::Mark("∣"), self.spatial(momentum), Math::Mark("∣")])
            }
            StructureSymbol::ExternalEnergy => Math::letters("E"),
            StructureSymbol::Slashed(_, index @ Slot::Index(_)) => {
                Math::letters("γ").superscript(self.slot(index))
            }
            StructureSymbol::Slashed(_, Slot::Time) => {
                Math::letters("γ").superscript(Math::number(0))
            }
            StructureSymbol::Slashed(_, vector) => dotted(Math::letters("γ"), self.slot(vector)),
            StructureSymbol::Gamma5(_) => Math::letters("γ").subscript(Math::number(5)),
            StructureSymbol::Casimir(casimir) => Self::name(&casimir.name()),
            StructureSymbol::Group(invariant, family) => group_tensor(invariant, *family),
        }
    }

    fn slot(&self, slot: &Slot) -> Math {
        match slot {
            Slot::Momentum(momentum) => unwrapped(Self::momentum_as_factor(momentum)),
            Slot::SpatialPart(momentum) => {
                Math::Row(vec![Math::number(0), Math::Mark(","), self.spatial(momentum)])
                    .bracketed()
            }
            Slot::Time => Math::letters("u"),
            Slot::OnShell { line, .. } => Self::on_shell_momentum(line.number),
            Slot::Index(index) => Math::Row(self.expr(&Atom::Index(*index).into())),
        }
    }

    /// `momentum` in the letters of its components, each with `dress` applied.
    fn lowercase(&self, momentum: &Momentum, dress: fn(Math) -> Math) -> Math {
        let letters = momentum_with(momentum, &|name| {
            let name = self.as_component(name);
            name_on(dress(Math::letters(&name.stem)), &name)
        });
        match unwrapped(as_factor(letters, momentum)) {
            subscripted @ Math::Scripts { .. } => subscripted.bracketed(),
            plain => plain,
        }
    }
}

/// The only part of a row, which can then take a script beside its own.
fn unwrapped(math: Math) -> Math {
    match math {
        Math::Row(mut parts) if parts.len() == 1 => parts.remove(0),
        other => other,
    }
}

fn group_tensor(invariant: &Invariant, family: Family) -> Math {
    let generators = |gluons: &[usize]| {
        let one = |&gluon| Math::letters("T").superscript(letters(&[gluon], Family::Adjoint));
        unwrapped(Math::Row(gluons.iter().map(one).collect()))
    };
    match invariant {
        Invariant::Delta(pair) if family == Family::Adjoint => {
            Math::letters("δ").superscript(letters(pair, family))
        }
        Invariant::Delta(pair) => Math::letters("δ").subscript(letters(pair, family)),
        Invariant::Generators { enters, gluons, leaves } => {
            let product = generators(gluons);
            let product = if gluons.len() == 1 { product } else { product.bracketed() };
            product.subscript(letters(&[*enters, *leaves], Family::Fundamental))
        }
        Invariant::Antisymmetric(three) => {
            let f = Math::letters("f").superscript(letters(three, Family::Adjoint));
            Math::Row(vec![Math::letters("i"), Math::Space, f])
        }
        Invariant::Symmetric(three) => {
            Math::letters("d").superscript(letters(three, Family::Adjoint))
        }
        Invariant::Trace(gluons) => Math::Text("Tr".into()).of([generators(gluons)]),
    }
}

/// Further indices take the same letters again, with a subscript.
fn letters(indices: &[usize], family: Family) -> Math {
    let alphabet: &[&str] = match family {
        Family::Adjoint => &["a", "b", "c", "d", "e"],
        Family::Fundamental => &["i", "j", "k", "l"],
        Family::Component => &["A", "B", "C", "D"],
    };
    let letter = |&index: &usize| {
        let letter = Math::letters(alphabet[index % alphabet.len()]);
        let round = index / alphabet.len();
        if round == 0 { letter } else { letter.subscript(Math::number(round)) }
    };
    Math::Row(indices.iter().map(letter).collect())
}
