//! The steps from an amplitude to its sheet.

use super::error::FormError;
use super::numerator::define_numerator;
use super::points::Numbering;
use super::product::{Product, terms_to_rewrite};
use super::symbols::Symbols;
use super::{collect, langreth, statistical};
use crate::model::theory::{LineFunctions, Rational};
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::{Entry, Expr};
use crate::physics::keldysh::{Coefficient, Term};
use crate::physics::sheet::{
    Components, Content, Integral, LeftSide, Origin, Sheet, Summand, Terms,
};
use num_traits::One;
use std::rc::Rc;

/// Whether terms that read alike are added, as for a reader, or listed one by one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Merging {
    LikeTerms,
    AsListed,
}

/// The whole result, in the form that the amplitude's options ask for.
pub fn sheet(amplitude: &Amplitude, merging: Merging) -> Result<Sheet, FormError> {
    let mut sheet = sheet_of_terms(amplitude, merging)?;
    define_numerator(&mut sheet, amplitude)?;
    Ok(sheet)
}

/// The same without the value of its numerator.
pub fn sheet_of_terms(amplitude: &Amplitude, merging: Merging) -> Result<Sheet, FormError> {
    if amplitude.options.is_rewritten() {
        return rewritten(amplitude, merging, Numbering::AsDrawn);
    }
    let integral = Integral {
        prefactor: amplitude.prefactor(),
        measures: vec![amplitude.measure()],
        terms: Terms::Streamed(Rc::new(amplitude.clone())),
    };
    Ok(sheet_of(amplitude, LeftSide::AtMomenta(amplitude.name()), integral))
}

/// The same with its terms listed.
pub fn rewritten(
    amplitude: &Amplitude,
    merging: Merging,
    numbering: Numbering,
) -> Result<Sheet, FormError> {
    let symbols = Symbols::new(amplitude, numbering)?;
    let (shared, mut products) = products(&symbols)?;
    if amplitude.options.collect {
        products = collect::by_symmetry(&amplitude.diagram, products);
    }
    let coefficient = amplitude.coefficient * shared * symbols.coefficient();
    let summands = products.into_iter().map(|product| summand(&symbols, product));
    let mut integral = Integral {
        prefactor: amplitude.prefactor_with(coefficient),
        measures: vec![symbols.measure()],
        terms: Terms::Listed(summands.collect()),
    };
    if merging == Merging::LikeTerms || amplitude.options.collect {
        integral.merge_like_terms();
        if amplitude.setup.basis.rules().lines == LineFunctions::StatisticalSpectral {
            lead_with_one(&mut integral);
        }
    }
    Ok(sheet_of(amplitude, symbols.left_side(), integral))
}

/// Terms of the contraction in the symbols that the options ask for.
pub fn in_other_symbols(amplitude: &Amplitude, terms: &[Term]) -> Result<Vec<Expr>, FormError> {
    let symbols = Symbols::new(amplitude, Numbering::AsDrawn)?;
    Ok(terms.iter().map(|&term| summand(&symbols, symbols.product(term)).expr()).collect())
}

fn sheet_of(amplitude: &Amplitude, left: LeftSide, integral: Integral) -> Sheet {
    let mut sheet = Sheet::new(Content::Diagram, left, amplitude);
    sheet.integrals.push(integral);
    if !amplitude.options.in_position_space() {
        sheet.glossary = amplitude.glossary();
    }
    if !amplitude.options.has_other_symbols() {
        let relation = amplitude.kms_relation();
        sheet.glossary.extend(relation.map(|(left, right)| Entry::Kms(left, right)));
    }
    sheet.notes = amplitude.notes();
    sheet
}

/// What all terms gain from the basis's own lines, and the terms.
fn products(symbols: &Symbols) -> Result<(Coefficient, Vec<Product>), FormError> {
    let amplitude = symbols.amplitude;
    let one = Coefficient::from(Rational::one());
    match amplitude.setup.basis.rules().lines {
        LineFunctions::AsContracted => {
            let terms = terms_to_rewrite(amplitude, amplitude.setup.component)?;
            Ok((one, terms.into_iter().map(|term| symbols.product(term)).collect()))
        }
        LineFunctions::LesserGreater => Ok((one, langreth::products(symbols)?)),
        LineFunctions::StatisticalSpectral => statistical::products(symbols),
    }
}

fn summand(symbols: &Symbols, product: Product) -> Summand {
    let components: Components = product.labels.into_iter().collect();
    let number = [Expr::Number(product.number)];
    let factors =
        number.into_iter().chain(product.others).chain(symbols.assembled(product.factors));
    let origin =
        Origin { terms: product.terms, components: Some(components), diagrams: Vec::new() };
    Summand::new(Expr::product(factors), origin)
}

/// The literature writes −(λ²/6) (F³ − ¾ Fρ²), with the number of the classical term in front.
fn lead_with_one(integral: &mut Integral) {
    let summands = integral.terms.listed_mut();
    let Some(lead) = summands.first().map(|first| first.monomial.number) else { return };
    summands.iter_mut().for_each(|summand| summand.monomial.number /= lead);
    integral.prefactor = Expr::product([Expr::Number(lead), integral.prefactor.clone()]);
}
