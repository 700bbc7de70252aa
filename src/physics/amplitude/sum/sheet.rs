//! A sum as a sheet, for computer algebra and for the forms with symbols of their own.

use super::{Member, Sum, collection};
use crate::physics::amplitude::forms::{Merging, Numbering, merge_like_terms};
use crate::physics::formula::{Atom, Expr, Integral, Math, Measure, SharedPart, Sheet, Summand};
use num_traits::Zero;
use std::rc::Rc;

const SUBJECT: &str = "the integrand of a weighted sum of Feynman diagrams";

impl Sum {
    /// Whether only [`Self::sheet`] can write it.
    pub fn has_own_symbols(&self) -> bool {
        self.members[0].amplitude.view.has_own_symbols()
    }

    pub fn sheet(&self) -> Result<Sheet, String> {
        let first = &self.members[0].amplitude;
        let mut sheet = Sheet::new(first.typesetter.clone(), SUBJECT, first.left_side());
        if self.has_own_symbols() {
            self.members.iter().try_for_each(|member| add(&mut sheet, member))?;
            sheet.integrals.iter_mut().for_each(merge_like_terms);
        } else {
            sheet.integrals = self.integrals.iter().map(|own| self.collected(own)).collect();
            sheet.glossary = self.glossary();
        }
        sheet.integrals.retain(|integral| !integral.summands.is_empty());
        Ok(sheet)
    }

    fn collected(&self, integral: &collection::Integral) -> Integral {
        let diagram = &self.members[integral.model].amplitude.diagram;
        let summand = |class: &collection::Class| {
            let mut names: Vec<&str> = class
                .sources
                .iter()
                .map(|&(member, _)| self.members[member].name.as_str())
                .collect();
            names.dedup();
            Summand { keys: vec![("diagrams", names.into())], ..class.monomial.expr().into() }
        };
        Integral {
            prefactor: Expr::with_couplings(integral.coefficient.into(), diagram),
            measures: vec![Measure::Loops(diagram.momenta.loops.clone())],
            summands: integral
                .classes
                .iter()
                .filter(|class| !class.cancels())
                .map(summand)
                .collect(),
        }
    }

    /// Computer algebra would add integrals whose numerators differ, so each gets a factor for its own.
    pub fn mark_numerators(&self, sheet: &mut Sheet) {
        if self.with_numerators().count() < 2 || self.members[0].amplitude.view.ordered {
            return;
        }
        for (number, integral) in (1..).zip(&mut sheet.integrals) {
            let meaning = "numerator1, numerator2, ... are 1 until you give them each integral's Dirac, Lorentz and colour structure.";
            let name = Rc::new(
                Atom::symbol(format!("numerator{number}"), Math::number(1)).meaning(meaning),
            );
            integral.prefactor =
                Expr::product([integral.prefactor.clone(), Expr::Atom(name.clone())]);
            sheet.parts.push(SharedPart { name, value: Expr::integer(1) });
        }
    }
}

/// Adds a member's terms to an integral that has the same front, unless it has a numerator of its own.
fn add(sheet: &mut Sheet, member: &Member) -> Result<(), String> {
    let weight = member.amplitude.diagram.weight;
    let own = (member.amplitude.sheet_with(Merging::LikeTerms, Numbering::LegsFirst))
        .map_err(|cause| format!("diagram {}: {cause}", member.name))?;
    sheet.left = own.left;
    sheet.add_to_glossary(own.glossary);
    for mut integral in own.integrals.into_iter().filter(|_| !weight.is_zero()) {
        let (mut number, front) = integral.prefactor.split_coefficient();
        let share = Expr::Number(weight * std::mem::replace(&mut number.ratio, 1.into()));
        integral.prefactor = Expr::product([number.into(), front]);
        for summand in &mut integral.summands {
            (summand.expr, summand.terms) =
                (Expr::product([share.clone(), summand.expr.clone()]), Vec::new());
            summand.keys.push(("diagrams", vec![member.name.as_str()].into()));
        }
        let is_alike = |other: &&mut Integral| {
            (&other.prefactor, &other.measures) == (&integral.prefactor, &integral.measures)
        };
        match sheet.integrals.iter_mut().find(is_alike).filter(|_| !member.has_numerator()) {
            Some(other) => other.summands.extend(integral.summands),
            None => sheet.integrals.push(integral),
        }
    }
    Ok(())
}
