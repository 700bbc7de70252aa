//! A list of `NAME=VALUE`, whose values stay as they were typed, mistakes and all.

use super::error::ParameterError;
use crate::model::theory::{Name, plain_form, quoted};
use crate::numeric::expression::{Formula, parse};
use std::fmt;

/// Enough for an energy and two occupations on each of 64 lines, and all the rest.
const MOST: usize = 512;

#[derive(Debug, Clone, PartialEq)]
pub struct Definition {
    /// In the one [`spelling`] of that name.
    pub name: String,
    pub text: String,
    pub formula: Result<Formula, ParameterError>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Definitions(Vec<Definition>);

/// One spelling for `mu`, `μ` and `\mu`, and for `px` and `p_x`. `w` stands for ω.
pub fn spelling(name: &str) -> String {
    match Name::parse(name).map(|name| name.to_string()) {
        Ok(name) if matches!(name.as_str(), "p_x" | "p_y" | "p_z") => name.replace('_', ""),
        Ok(name) => name.replace('ω', "w"),
        Err(_) => name.trim().into(),
    }
}

impl Definition {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text.trim();
        let formula = parse(text).map_err(|mistake| ParameterError::Unreadable {
            name: name.trim().into(),
            quoted: quoted(text),
            mistake,
        });
        Self { name: spelling(name), text: text.into(), formula }
    }

    /// The names in its formula, spelled.
    pub fn names(&self) -> Vec<String> {
        let names = self.formula.iter().flat_map(Formula::names);
        names.map(|name| spelling(&name.to_string())).collect()
    }
}

impl Definitions {
    /// Entries are parted by commas, semicolons or spaces. `V(q)=…` defines `V`.
    pub fn parse(text: &str) -> Result<Self, ParameterError> {
        let text: String = text.chars().map(plain_form).collect();
        let mut all = Self::default();
        for entry in entries(&text) {
            let sides = entry.split_once('=').map(|(head, value)| (without_arguments(head), value));
            let Some((name, value)) = sides.filter(|(name, _)| !name.is_empty()) else {
                let is_number = entry.starts_with(|c: char| c.is_ascii_digit());
                let hint =
                    if is_number { "; a comma parts entries, so write 0.5 and 1000" } else { "" };
                return Err(ParameterError::NotAnAssignment(quoted(entry), hint));
            };
            if all.get(name).is_some() {
                return Err(ParameterError::Twice(name.into()));
            }
            if all.0.len() == MOST {
                return Err(ParameterError::TooMany(MOST));
            }
            all.0.push(Definition::new(name, value));
        }
        Ok(all)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Definition> {
        self.0.iter()
    }

    pub fn get(&self, name: &str) -> Option<&Definition> {
        let name = spelling(name);
        self.0.iter().find(|definition| definition.name == name)
    }

    pub fn set(&mut self, definition: Definition) {
        match self.0.iter_mut().find(|old| old.name == definition.name) {
            Some(old) => *old = definition,
            None => self.0.push(definition),
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<Definition> {
        let name = spelling(name);
        let position = self.0.iter().position(|definition| definition.name == name)?;
        Some(self.0.remove(position))
    }

    /// Each definition after those that it needs. `is_argument` tells, for a definition and a name
    /// in it, whether that name needs none.
    pub fn in_order(
        &self,
        is_argument: &dyn Fn(&str, &str) -> bool,
    ) -> Result<Vec<&Definition>, ParameterError> {
        let needs = |definition: &Definition| -> Vec<usize> {
            let names = definition.names().into_iter();
            let names = names.filter(|name| !is_argument(&definition.name, name));
            names.filter_map(|name| self.0.iter().position(|other| other.name == name)).collect()
        };
        let needs: Vec<Vec<usize>> = self.0.iter().map(needs).collect();
        let mut is_placed = vec![false; needs.len()];
        let mut order = Vec::new();
        while let Some(start) = is_placed.iter().position(|placed| !placed) {
            let mut path = vec![start];
            while let Some(&last) = path.last() {
                let Some(&next) = needs[last].iter().find(|&&need| !is_placed[need]) else {
                    is_placed[last] = true;
                    order.push(&self.0[last]);
                    path.pop();
                    continue;
                };
                if let Some(first) = path.iter().position(|&step| step == next) {
                    let circle = path[first..].iter().chain([&next]);
                    let names = circle.map(|&step| self.0[step].name.clone());
                    return Err(ParameterError::Circle(names.collect()));
                }
                path.push(next);
            }
        }
        Ok(order)
    }
}

/// As [`Definitions::parse`] reads them.
impl fmt::Display for Definitions {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let entry = |definition: &Definition| format!("{}={}", definition.name, definition.text);
        out.write_str(&self.0.iter().map(entry).collect::<Vec<_>>().join(","))
    }
}

/// `V` for `V(q)`.
fn without_arguments(head: &str) -> &str {
    let head = head.trim();
    head.strip_suffix(')').and_then(|open| open.rsplit_once('(')).map_or(head, |(name, _)| name)
}

fn entries(text: &str) -> Vec<&str> {
    let mut entries = Vec::new();
    let mut start = 0;
    let mut has_value = false;
    let mut is_in_arguments = false;
    for (position, character) in text.char_indices() {
        match character {
            '(' | ')' if !has_value => is_in_arguments = character == '(',
            ',' | ';' if !is_in_arguments => {
                entries.push(&text[start..position]);
                start = position + 1;
                has_value = false;
            }
            // As in "T=0.5 m=2": the word before a second equals sign starts an entry.
            '=' if has_value => {
                let before = text[start..position].trim_end().rsplit_once(char::is_whitespace);
                if let Some((entry, _)) = before.filter(|(entry, _)| entry.contains('=')) {
                    entries.push(entry);
                    start += entry.len();
                }
            }
            '=' => {
                has_value = true;
                is_in_arguments = false;
            }
            _ => {}
        }
    }
    entries.push(&text[start..]);
    entries.into_iter().map(str::trim).filter(|entry| !entry.is_empty()).collect()
}
