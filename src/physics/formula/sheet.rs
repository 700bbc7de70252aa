//! A whole result with all that a file needs: `left = integral + integral + …`, where `part = …`.

use super::{
    Atom, Collected, Expr, Factored, Math, Measure, Monomial, Piece, Typesetter, factored,
};
use crate::physics::keldysh::Term;
use std::rc::Rc;

/// Further keys of a JSON object.
pub type Keys = Vec<(&'static str, serde_json::Value)>;

#[derive(Clone)]
pub struct Sheet {
    pub typesetter: Typesetter,
    /// Completes "amplitude is …" at the top of a computer algebra file. It holds none of the user's text.
    pub subject: &'static str,
    /// Lines under the title, such as the diagram's name.
    pub heading: Vec<String>,
    pub left: Vec<Math>,
    /// They are added up; none make zero.
    pub integrals: Vec<Integral>,
    /// Equations that follow from it, which computer algebra leaves out.
    pub further: Vec<Vec<Piece>>,
    /// Each may use those before it.
    pub parts: Vec<SharedPart>,
    /// Short formulas for a reader, which computer algebra leaves out.
    pub glossary: Vec<Vec<Math>>,
    pub notes: Vec<String>,
    pub keys: Keys,
}

/// `prefactor measures { summands }`.
#[derive(Debug, Clone, PartialEq)]
pub struct Integral {
    pub prefactor: Expr,
    pub measures: Vec<Measure>,
    pub summands: Vec<Summand>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Summand {
    pub expr: Expr,
    /// The terms of the contraction that it stands for, which the page can point at.
    pub terms: Vec<Term>,
    pub keys: Keys,
}

impl From<Expr> for Summand {
    fn from(expr: Expr) -> Self {
        Self { expr, terms: Vec::new(), keys: Vec::new() }
    }
}

/// A name for an expression that is written once. The name's arguments, if any, are symbols that it binds.
#[derive(Debug, Clone, PartialEq)]
pub struct SharedPart {
    pub name: Rc<Atom>,
    pub value: Expr,
}

impl Sheet {
    /// `left = 0`, to be filled in.
    pub fn new(typesetter: Typesetter, subject: &'static str, left: Vec<Math>) -> Self {
        Self {
            typesetter,
            subject,
            heading: Vec::new(),
            left,
            integrals: Vec::new(),
            further: Vec::new(),
            parts: Vec::new(),
            glossary: Vec::new(),
            notes: Vec::new(),
            keys: Vec::new(),
        }
    }

    /// The equation, with the factors that an integral's summands share taken out. Nothing is collected.
    pub fn equation(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for integral in self.integrals.iter().filter(|integral| !integral.summands.is_empty()) {
            pieces.extend(self.written(integral, pieces.is_empty()));
        }
        if pieces.is_empty() {
            let zero = Math::Row(vec![Math::Operator("="), Math::number(0)]);
            pieces.push([self.left.clone(), vec![zero]].concat().into());
        }
        pieces
    }

    fn written(
        &self,
        Integral { prefactor, measures, summands }: &Integral,
        first: bool,
    ) -> Vec<Piece> {
        let typesetter = &self.typesetter;
        let measure: Vec<Math> =
            measures.iter().flat_map(|measure| measure.math(typesetter)).collect();
        let is_bare = measure.is_empty() && prefactor.split_sign().1 == Expr::integer(1);
        let mut opening = match first {
            true => [self.left.clone(), typesetter.equals(prefactor, measure)].concat(),
            false => [typesetter.prefactor(prefactor, false), measure].concat(),
        };
        let spaced = |factors: Vec<Expr>| {
            if factors == [Expr::integer(1)] && !is_bare {
                return vec![Math::Space];
            }
            let factors = typesetter.product(&Expr::product(factors).into_factors());
            (!is_bare).then_some(Math::Space).into_iter().chain(factors).collect::<Vec<_>>()
        };
        if let [only] = &summands[..]
            && !only.expr.split_sign().0
        {
            return vec![
                opening.into(),
                Piece::term(spaced(vec![only.expr.clone()]), only.terms.clone()),
            ];
        }
        let listed = summands.iter().enumerate().map(|(n, summand)| Collected {
            monomial: Monomial::new([summand.expr.clone()]),
            sources: vec![n],
        });
        let Factored { common, groups } = factored(listed.collect());
        if !common.is_empty() {
            opening.extend(spaced(common));
        }
        typesetter.braced(opening, &groups, |math, summand| {
            Piece::term(math, summands[summand.sources[0]].terms.clone())
        })
    }

    /// `name = value` for each shared part, in the order in which a reader meets them: the last first.
    pub fn definitions(&self) -> Vec<Vec<Math>> {
        let definition = |SharedPart { name, value }: &SharedPart| {
            let name = self.typesetter.expr(&Expr::Atom(name.clone()));
            [name, vec![Math::Operator("=")], self.typesetter.expr(value)].concat()
        };
        self.parts.iter().rev().map(definition).collect()
    }

    pub fn add_to_glossary(&mut self, entries: impl IntoIterator<Item = Vec<Math>>) {
        for entry in entries {
            if !self.glossary.contains(&entry) {
                self.glossary.push(entry);
            }
        }
    }

    /// The definitions, then the glossary.
    pub fn beneath(&self) -> Vec<Vec<Math>> {
        [self.definitions(), self.glossary.clone()].concat()
    }
}
