//! The forms that are made from all the terms together: position space, ordered fermion lines, other
//! fields, collected terms, lesser and greater, and F and ρ. Each gives a [`Sheet`].

mod collect;
mod edges;
mod langreth;
mod ordered;
mod points;
mod statistical;
mod symbols;

pub(super) use collect::has_equal_time_line;
pub(super) use points::Numbering;

use super::{Amplitude, Part};
use crate::model::diagram::{End, Rational};
use crate::model::theory::LineFunctions;
use crate::physics::formula::{self, Collected, Expr, Integral, Math, Monomial, Sheet, Summand};
use crate::physics::keldysh::{Coefficient, Setup, Term, Word};
use num_traits::{One, Zero};
use symbols::Symbols;

/// All terms are held at once, so there is a limit.
const MOST_TERMS: usize = 20_000;

/// Whether terms that read alike are added, as for a reader, or listed one by one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Merging {
    LikeTerms,
    AsListed,
}

/// One term on its way to a sheet.
#[derive(Clone)]
struct Product {
    number: Rational,
    factors: Vec<(Part, Expr)>,
    /// Factors that belong to no line or vertex.
    others: Vec<Expr>,
    /// What JSON calls each part's function.
    labels: Vec<(Part, String)>,
    /// The terms of the contraction that it stands for, if it is made of whole ones.
    terms: Vec<Term>,
    /// Tells the functions at the ends apart, where terms can be collected by symmetry.
    colours: Vec<(End, u8)>,
}

impl Amplitude {
    /// The whole result in the form that the view asks for. The error says why there is none.
    pub fn sheet(&self, merging: Merging) -> Result<Sheet, String> {
        self.sheet_with(merging, Numbering::AsDrawn)
    }

    pub(super) fn sheet_with(
        &self,
        merging: Merging,
        numbering: Numbering,
    ) -> Result<Sheet, String> {
        let symbols = Symbols::new(self, numbering)?;
        let (coefficient, mut products) = match self.setup.basis.rules().lines {
            LineFunctions::AsContracted => {
                let terms = self.terms_to_rewrite(self.setup.component)?;
                (
                    Rational::one().into(),
                    terms.into_iter().map(|term| symbols.product(term)).collect(),
                )
            }
            LineFunctions::LesserGreater => (Rational::one().into(), langreth::products(&symbols)?),
            LineFunctions::StatisticalSpectral => statistical::products(&symbols)?,
        };
        if self.view.collect {
            products = collect::by_symmetry(&self.diagram, products);
        }
        let summands = products.into_iter().map(|product| summand(&symbols, product)).collect();
        let mut integral = Integral {
            prefactor: self.prefactor_times(self.coefficient * coefficient * symbols.coefficient()),
            measures: vec![symbols.measure()],
            summands,
        };
        if merging == Merging::LikeTerms || self.view.collect {
            merge_like_terms(&mut integral);
            if self.setup.basis.rules().lines == LineFunctions::StatisticalSpectral {
                lead_with_one(&mut integral);
            }
        }
        let subject = "the integrand of one Feynman diagram, with its coefficient";
        let mut sheet = Sheet::new(self.typesetter.clone(), subject, symbols.left_side());
        sheet.integrals.push(integral);
        sheet.glossary = symbols.glossary();
        sheet.glossary.extend(self.kms_formula().filter(|_| !self.view.has_own_symbols()));
        sheet.notes = self.notes();
        Ok(sheet)
    }

    /// Terms of the contraction in the view's own symbols, each with its sign.
    pub fn in_own_symbols(&self, terms: &[Term]) -> Result<Vec<Vec<Math>>, String> {
        let symbols = Symbols::new(self, Numbering::AsDrawn)?;
        let written = |(n, &term)| {
            self.typesetter.term(&summand(&symbols, symbols.product(term)).expr, n == 0)
        };
        Ok(terms.iter().enumerate().map(written).collect())
    }

    /// The Dirac matrices in their order, with `numerator` on each Dirac line and g_μν on each gauge line.
    /// `numerator` is given a line, and the number of the fermion line that it lies on.
    pub fn dirac_structure(
        &self,
        numerator: &dyn Fn(usize, Expr) -> Expr,
    ) -> Result<Vec<Expr>, String> {
        let ordering = ordered::Ordering::new(self)?;
        let factor = |(n, line): (usize, &crate::model::document::Line)| {
            let dirac = ordering.line_number(Part::Line(n)).filter(|_| line.field.is_dirac());
            Some((
                Part::Line(n),
                dirac.map(|number| numerator(n, number)).or_else(|| ordering.metric(n))?,
            ))
        };
        Ok(ordering
            .assembled(self.diagram.drawing.lines.iter().enumerate().filter_map(factor).collect()))
    }

    fn prefactor_times(&self, coefficient: Coefficient) -> Expr {
        Expr::with_couplings(coefficient.into(), &self.diagram)
    }

    /// The terms of the component `word`, less the equal-time ones that collecting drops.
    fn terms_to_rewrite(&self, word: Word) -> Result<Vec<Term>, String> {
        let contraction = crate::physics::keldysh::Contraction::new(
            &self.diagram,
            &Setup { component: word, ..self.setup },
        );
        let mut terms: Vec<Term> = contraction.terms(self.prunes()).take(MOST_TERMS + 1).collect();
        if terms.len() > MOST_TERMS {
            return Err(too_large());
        }
        terms.retain(|&term| !has_equal_time_line(self, term));
        Ok(self.sorted(terms))
    }
}

fn too_large() -> String {
    format!(
        "this form is made from all the terms together, and there are more than {MOST_TERMS}; \
         the paper's form, without collecting, ordering or position space, takes any number"
    )
}

fn summand(
    symbols: &Symbols,
    Product { number, factors, others, labels, terms, .. }: Product,
) -> Summand {
    let labels_of = |of_vertices: bool| -> Vec<&str> {
        let own = labels.iter().filter(|(part, _)| matches!(part, Part::Vertex(_)) == of_vertices);
        own.map(|(_, label)| label.as_str()).collect()
    };
    let expr = Expr::product(
        [Expr::Number(number)].into_iter().chain(others).chain(symbols.assembled(factors)),
    );
    Summand {
        expr,
        terms,
        keys: vec![("lines", labels_of(false).into()), ("vertices", labels_of(true).into())],
    }
}

/// Adds the summands that read alike, and moves the number that all share into the prefactor.
pub(super) fn merge_like_terms(integral: &mut Integral) {
    let mut collected = formula::collect(
        integral.summands.iter().map(|own| Monomial::new([own.expr.clone()])).collect(),
    );
    collected.retain(|like| !like.monomial.number.is_zero());
    let common = formula::take_common_number(&mut collected);
    let merged = |Collected { monomial, sources }| Summand {
        expr: monomial.expr(),
        terms: sources
            .iter()
            .flat_map(|&source| integral.summands[source].terms.iter().copied())
            .collect(),
        keys: integral.summands[sources[0]].keys.clone(),
    };
    integral.summands = collected.into_iter().map(merged).collect();
    integral.prefactor = Expr::product([Expr::Number(common), integral.prefactor.clone()]);
}

/// The literature writes −(λ²/6) (F³ − ¾ Fρ²), with the number of the classical term in front.
fn lead_with_one(integral: &mut Integral) {
    let Some(lead) =
        integral.summands.first().map(|first| Monomial::new([first.expr.clone()]).number)
    else {
        return;
    };
    let scaled = |expr: &Expr, by: Rational| Expr::product([Expr::Number(by), expr.clone()]);
    integral.summands.iter_mut().for_each(|own| own.expr = scaled(&own.expr, lead.recip()));
    integral.prefactor = scaled(&integral.prefactor, lead);
}
