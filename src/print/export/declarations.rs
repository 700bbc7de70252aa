//! What FORM and SymPy must be told before a name is used, and what a reader must be told about it.

use crate::physics::formula::{Algebra, Dialect, Sort};
use std::collections::BTreeSet;

pub(super) const SYMPY_IMPORTS: &str =
    "from sympy import Add, Function, I, Rational, Symbol, conjugate";

/// The identifiers that a file has declared so far.
#[derive(Default)]
pub(super) struct Declared(BTreeSet<String>);

/// FORM's keyword for a kind of name, and Python's class with its further arguments.
type Kind = (&'static str, &'static str, &'static str);

const VECTOR: Kind = ("Vectors", "Symbol", "");
const SYMBOL: Kind = ("Symbols", "Symbol", "");
const INDEX: Kind = ("Indices", "Symbol", "");
const FUNCTION: Kind = ("CFunctions", "Function", "");
const MATRIX: Kind = ("Functions", "Symbol", ", commutative=False");
const MATRIX_FUNCTION: Kind = ("Functions", "Function", ", commutative=False");

impl Declared {
    /// Leaves out a name that the file defines.
    pub fn skip(&mut self, identifier: String) {
        self.0.insert(identifier);
    }

    /// Declares all that `algebra` has handed out since the last call.
    pub fn fresh(&mut self, algebra: &Algebra) -> String {
        let dialect = algebra.dialect;
        let mut text = String::new();
        let built_in = algebra.atoms.iter().filter_map(|(_, atom)| atom.name_in(dialect));
        for name in built_in.filter(|&name| dialect == Dialect::Sympy && self.0.insert(name.into()))
        {
            text += &format!("from sympy import {name}\n");
        }
        for kind in [VECTOR, SYMBOL, INDEX, FUNCTION, MATRIX, MATRIX_FUNCTION] {
            let of_kind = names(algebra).filter(|(own, _)| *own == kind).map(|(_, name)| name);
            let new: Vec<&str> = of_kind.filter(|&name| self.0.insert(name.into())).collect();
            let (keyword, class, options) = kind;
            match dialect {
                Dialect::Form if !new.is_empty() => {
                    text += &format!("{keyword} {};\n", new.join(", "))
                }
                Dialect::Form | Dialect::Mathematica => {}
                Dialect::Sympy => {
                    text.extend(
                        new.iter().map(|name| format!("{name} = {class}(\"{name}\"{options})\n")),
                    );
                }
            }
        }
        text
    }

    /// The imports, and the first declarations.
    pub fn opening(&mut self, algebra: &Algebra) -> String {
        match algebra.dialect {
            Dialect::Mathematica => String::new(),
            Dialect::Form => format!("\n{}", self.fresh(algebra)),
            Dialect::Sympy => format!("\n{SYMPY_IMPORTS}\n\n{}", self.fresh(algebra)),
        }
    }
}

fn names(algebra: &Algebra) -> impl Iterator<Item = (Kind, &str)> {
    let symbols = (algebra.symbols.iter()).map(|symbol| {
        (if symbol.is_momentum { VECTOR } else { SYMBOL }, symbol.identifier.as_str())
    });
    let own = algebra.atoms.iter().filter(|(_, atom)| atom.name_in(algebra.dialect).is_none());
    let atoms = own.map(|(identifier, atom)| {
        let kind = match (atom.sort, atom.arguments.is_empty()) {
            (Sort::Matrix, true) => MATRIX,
            (Sort::Matrix, false) => MATRIX_FUNCTION,
            (_, false) => FUNCTION,
            (Sort::Scalar, true) => SYMBOL,
            (Sort::Vector, true) => VECTOR,
            (Sort::Index, true) => INDEX,
        };
        (kind, identifier.as_str())
    });
    symbols
        .chain(algebra.functions.iter().map(|function| (FUNCTION, function.as_str())))
        .chain(atoms)
}

/// Each atom's sentence once, and the atoms that had to take another name.
pub(super) fn atom_legend(algebra: &Algebra) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (identifier, atom) in &algebra.atoms {
        let is_renamed = *identifier != atom.identifier && atom.name_in(algebra.dialect).is_none();
        let renamed = is_renamed.then(|| format!("{identifier} stands for {}.", atom.identifier));
        for line in [atom.legend.clone()].into_iter().chain(renamed) {
            if !line.is_empty() && !lines.contains(&line) {
                lines.push(line);
            }
        }
    }
    lines
}
