//! The identifiers that a file has handed out, so that no two things share one.

use super::atoms;
use super::dialect::Dialect;
use crate::model::theory::{Name, spelled_out};
use crate::physics::formula::Atom;
use std::collections::BTreeMap;
use std::rc::Rc;

/// What FORM and SymPy must be told about a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Vector,
    Symbol,
    /// A Lorentz index, which FORM sums over where it is repeated.
    Index,
    Function,
    /// A function that commutes with no other.
    Matrix,
}

/// An identifier that stands for a name that the user typed.
pub struct UserName {
    pub identifier: String,
    pub name: Name,
    pub is_momentum: bool,
}

/// An identifier of Keldraw's choosing.
pub struct ChosenName {
    pub identifier: String,
    /// What it is called where that name is free.
    pub usual: String,
    /// `None` if the program knows it already.
    pub sort: Option<Sort>,
    pub meaning: Option<String>,
    /// The first atom that had it.
    pub atom: Option<Rc<Atom>>,
}

pub struct Names {
    pub dialect: Dialect,
    pub users: Vec<UserName>,
    pub chosen: Vec<ChosenName>,
    /// Positions in `chosen`, by the usual name.
    positions: BTreeMap<String, usize>,
    /// The contraction's lines and vertices, sorted.
    pub functions: Vec<String>,
    /// The user's names of corrected vertices. One's position here goes into its identifier.
    pub vertices: Vec<String>,
}

impl Names {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            users: Vec::new(),
            chosen: Vec::new(),
            positions: BTreeMap::new(),
            functions: Vec::new(),
            vertices: Vec::new(),
        }
    }

    pub fn of_atom(&mut self, atom: &Rc<Atom>) -> String {
        let usual = atoms::identifier(atom);
        if let Some(&position) = self.positions.get(&usual) {
            return self.chosen[position].identifier.clone();
        }
        let sort = match **atom {
            Atom::Index(_) => Sort::Index,
            _ if atom.is_matrix() => Sort::Matrix,
            _ if atoms::arguments(atom).is_empty() => Sort::Symbol,
            _ => Sort::Function,
        };
        let built_in = atoms::built_in(atom, self.dialect);
        self.add(ChosenName {
            identifier: built_in.map_or_else(|| self.made_free(&usual), Into::into),
            usual,
            sort: built_in.is_none().then_some(sort),
            meaning: atoms::meaning(atom),
            atom: Some(atom.clone()),
        })
    }

    /// The identifier of something that only this file has.
    pub fn of_helper(&mut self, usual: &str, sort: Sort, meaning: Option<&str>) -> String {
        if let Some(&position) = self.positions.get(usual) {
            return self.chosen[position].identifier.clone();
        }
        self.add(ChosenName {
            identifier: self.made_free(usual),
            usual: usual.into(),
            sort: Some(sort),
            meaning: meaning.map(Into::into),
            atom: None,
        })
    }

    fn add(&mut self, name: ChosenName) -> String {
        let identifier = name.identifier.clone();
        self.positions.insert(name.usual.clone(), self.chosen.len());
        self.chosen.push(name);
        identifier
    }

    /// `usual`, with `sym` in front if it is not free.
    fn made_free(&self, usual: &str) -> String {
        let mut identifier = usual.to_owned();
        while self.dialect.reserves(&identifier) || self.is_taken(&identifier) {
            identifier.insert_str(0, "sym");
        }
        identifier
    }

    pub fn add_function(&mut self, function: String) {
        if let Err(position) = self.functions.binary_search(&function) {
            self.functions.insert(position, function);
        }
    }

    /// The number, from 1, of the corrected vertex with this name.
    pub fn number_of_vertex(&mut self, name: &str) -> usize {
        let position = self.vertices.iter().take_while(|known| *known != name).count();
        if position == self.vertices.len() {
            self.vertices.push(name.into());
        }
        position + 1
    }

    /// The name itself where the program cannot mistake it; else with `mom` or `cpl` in front.
    pub fn of_user(&mut self, name: &Name, is_momentum: bool) -> String {
        let is_it = |known: &&UserName| known.name == *name && known.is_momentum == is_momentum;
        if let Some(known) = self.users.iter().find(is_it) {
            return known.identifier.clone();
        }
        let stem: String = match (name.stem.as_str(), self.dialect) {
            // `lambda` is a keyword in Python, and the usual coupling deserves no prefix.
            ("λ", Dialect::Sympy) => "lamda".into(),
            ("λ", Dialect::Mathematica) => "lam".into(),
            (stem, _) => spelled_out(stem),
        };
        let prefix = if is_momentum { "mom" } else { "cpl" };
        let mut identifier = format!("{stem}{}{}", name.subscript, "p".repeat(name.primes));
        if !self.is_safe(name, &identifier) {
            identifier.insert_str(0, prefix);
        }
        while self.is_taken(&identifier) {
            identifier.insert_str(0, prefix);
        }
        let name = name.clone();
        self.users.push(UserName { identifier: identifier.clone(), name, is_momentum });
        identifier
    }

    /// Only single letters, perhaps with digits, are known to miss every keyword and built-in name.
    fn is_safe(&self, name: &Name, identifier: &str) -> bool {
        let is_plain =
            name.stem.chars().count() == 1 && name.subscript.bytes().all(|c| c.is_ascii_digit());
        // The 1-2 basis has lines such as D12 and S21, and vertices such as V1 and V112.
        let fewest_branches = match name.stem.as_str() {
            "D" | "S" => Some(2),
            "V" => Some(1),
            _ => None,
        };
        let is_function = fewest_branches.is_some_and(|fewest| {
            identifier.len() > fewest && identifier[1..].bytes().all(|c| c == b'1' || c == b'2')
        });
        let is_greek_capital = !name.stem.is_ascii() && identifier.starts_with(char::is_uppercase);
        let is_reserved = self.dialect.reserves(identifier)
            || self.dialect == Dialect::Mathematica && is_greek_capital;
        is_plain && !is_function && !is_reserved
    }

    fn is_taken(&self, identifier: &str) -> bool {
        self.users.iter().any(|known| known.identifier == identifier)
            || self.chosen.iter().any(|known| known.identifier == identifier)
    }
}
