//! What FORM and SymPy must be told before a name is used.

use super::dialect::Dialect;
use super::names::{Names, Sort};
use super::printer::Algebra;
use std::collections::BTreeSet;

const SYMPY_IMPORTS: &str = "from sympy import Add, Function, I, Rational, Symbol, conjugate";

/// The identifiers that a file has declared so far.
#[derive(Default)]
pub struct Declared(BTreeSet<String>);

impl Declared {
    /// Leaves out a name that the file defines.
    pub fn skip(&mut self, identifier: String) {
        self.0.insert(identifier);
    }

    /// The imports, and the first declarations.
    pub fn opening(&mut self, algebra: &Algebra) -> String {
        match algebra.dialect() {
            Dialect::Mathematica => String::new(),
            Dialect::Form => format!("\n{}", self.fresh(algebra)),
            Dialect::Sympy => format!("\n{SYMPY_IMPORTS}\n\n{}", self.fresh(algebra)),
        }
    }

    /// Declares all that `algebra` has handed out since the last call.
    pub fn fresh(&mut self, algebra: &Algebra) -> String {
        let dialect = algebra.dialect();
        let mut text = String::new();
        for built_in in algebra.names.chosen.iter().filter(|name| name.sort.is_none()) {
            if dialect == Dialect::Sympy && self.0.insert(built_in.identifier.clone()) {
                text += &format!("from sympy import {}\n", built_in.identifier);
            }
        }
        for sort in [Sort::Vector, Sort::Symbol, Sort::Index, Sort::Function, Sort::Matrix] {
            let all = identifiers(&algebra.names, sort);
            let new: Vec<&str> = all.filter(|&name| self.0.insert(name.into())).collect();
            match dialect {
                Dialect::Form if !new.is_empty() => text += &in_form(sort, &new),
                Dialect::Form | Dialect::Mathematica => {}
                Dialect::Sympy => text.extend(new.iter().map(|name| in_sympy(sort, name))),
            }
        }
        text
    }
}

fn identifiers(names: &Names, sort: Sort) -> impl Iterator<Item = &str> {
    let users = names.users.iter().map(|user| {
        (Some(if user.is_momentum { Sort::Vector } else { Sort::Symbol }), &user.identifier)
    });
    let functions = names.functions.iter().map(|function| (Some(Sort::Function), function));
    let chosen = names.chosen.iter().map(|name| (name.sort, &name.identifier));
    let all = users.chain(functions).chain(chosen);
    all.filter(move |(found, _)| *found == Some(sort)).map(|(_, name)| name.as_str())
}

fn in_form(sort: Sort, names: &[&str]) -> String {
    let keyword = match sort {
        Sort::Vector => "Vectors",
        Sort::Symbol => "Symbols",
        Sort::Index => "Indices",
        Sort::Function => "CFunctions",
        Sort::Matrix => "Functions",
    };
    format!("{keyword} {};\n", names.join(", "))
}

fn in_sympy(sort: Sort, name: &str) -> String {
    match sort {
        Sort::Vector | Sort::Symbol | Sort::Index => format!("{name} = Symbol(\"{name}\")\n"),
        Sort::Function => format!("{name} = Function(\"{name}\")\n"),
        Sort::Matrix => format!("{name} = Function(\"{name}\", commutative=False)\n"),
    }
}
