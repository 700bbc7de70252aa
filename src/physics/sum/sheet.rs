//! A sum as a sheet.

use super::collection::{Class, Group};
use super::error::SumError;
use super::member::Member;
use super::total::Sum;
use crate::physics::forms::{self, Merging, Numbering};
use crate::physics::formula::{Atom, Expr};
use crate::physics::sheet::{
    Content, Integral, LeftSide, Origin, SharedPart, Sheet, Summand, Terms,
};
use num_traits::Zero;
use std::rc::Rc;

impl Sum {
    /// One integral for each set of couplings, measure and numerator, without those that cancel.
    pub fn sheet(&self) -> Result<Sheet, SumError> {
        let first = self.first();
        let mut sheet = Sheet::new(Content::CollectedSum, LeftSide::AtMomenta(first.name()), first);
        if first.options.has_other_symbols() {
            sheet.content = Content::RewrittenSum;
            self.members.iter().try_for_each(|member| add_rewritten(&mut sheet, member))?;
            sheet.integrals.iter_mut().for_each(Integral::merge_like_terms);
        } else {
            sheet.integrals = self.groups.iter().map(|group| self.integral(group)).collect();
            sheet.add_to_glossary(self.members.iter().flat_map(|one| one.amplitude.glossary()));
        }
        sheet.integrals.retain(|integral| !integral.terms.listed().is_empty());
        sheet.notes = self.notes();
        for Member { name, amplitude, terms } in &self.members {
            if !terms.is_empty() {
                forms::define_numerator(&mut sheet, amplitude)
                    .map_err(|cause| SumError::Form { name: name.clone(), cause: cause.into() })?;
            }
        }
        Ok(sheet)
    }

    fn integral(&self, group: &Group) -> Integral {
        let model = &self.members[group.model].amplitude;
        let remaining = group.classes.iter().filter(|class| !class.cancels());
        Integral {
            prefactor: model.prefactor_with(group.coefficient),
            measures: vec![model.measure()],
            terms: Terms::Listed(remaining.map(|class| self.summand(class)).collect()),
        }
    }

    fn summand(&self, class: &Class) -> Summand {
        let mut origin = Origin::default();
        for source in &class.sources {
            let member = &self.members[source.member];
            origin.terms.push(member.terms[source.term]);
            origin.diagrams.push(member.name.clone());
        }
        origin.diagrams.dedup();
        Summand { monomial: class.monomial.clone(), origin }
    }

    /// Computer algebra would add integrals whose numerators differ, so each gets a factor that
    /// stands for its numerator.
    pub fn mark_numerators(&self, sheet: &mut Sheet) {
        if self.with_numerators().count() < 2 || self.first().options.ordered {
            return;
        }
        for (number, integral) in (1..).zip(&mut sheet.integrals) {
            let name = Rc::new(Atom::UnknownNumerator(number));
            let factor = Expr::Atom(name.clone());
            integral.prefactor = Expr::product([integral.prefactor.clone(), factor]);
            sheet.parts.push(SharedPart { name, value: Expr::integer(1) });
        }
    }
}

/// Adds a member's terms to an integral with the same front, unless it has a numerator.
fn add_rewritten(sheet: &mut Sheet, member: &Member) -> Result<(), SumError> {
    let alone = forms::rewritten(&member.amplitude, Merging::LikeTerms, Numbering::LegsFirst)
        .map_err(|cause| SumError::Form { name: member.name.clone(), cause })?;
    sheet.left = alone.left;
    sheet.add_to_glossary(alone.glossary);
    let weight = member.amplitude.diagram.weight;
    for mut integral in alone.integrals.into_iter().filter(|_| !weight.is_zero()) {
        // The rational number goes from the front into the terms, so that fronts can be compared.
        let (mut coefficient, couplings) = integral.prefactor.split_coefficient();
        let share = weight * std::mem::replace(&mut coefficient.ratio, 1.into());
        integral.prefactor = Expr::product([coefficient.into(), couplings]);
        for summand in integral.terms.listed_mut() {
            summand.monomial.number *= share;
            summand.origin.terms.clear();
            summand.origin.diagrams = vec![member.name.clone()];
        }
        let has_same_front = |other: &&mut Integral| {
            other.prefactor == integral.prefactor && other.measures == integral.measures
        };
        let alike = sheet.integrals.iter_mut().find(has_same_front);
        match alike.filter(|_| !member.has_numerator()).map(|alike| &mut alike.terms) {
            Some(Terms::Listed(summands)) => summands.extend_from_slice(integral.terms.listed()),
            _ => sheet.integrals.push(integral),
        }
    }
    Ok(())
}
