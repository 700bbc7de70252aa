//! The value of each of a plot's parameters: a number, or a function of a line's momentum.

use super::catalogue::{Catalogue, Meaning};
use super::definitions::{Definition, Definitions, spelling};
use super::error::ParameterError;
use super::key::{Key, VARIABLES};
use crate::model::theory::Name;
use crate::numeric::digits::significant;
use crate::numeric::expression::{Binding, Function};

/// Products of a few such numbers still fit floating point.
const SIZES: std::ops::Range<f64> = 1e-30..1e30;

#[derive(Debug, Clone, PartialEq)]
pub enum Setting {
    Number(f64),
    /// Of its key's [arguments](Key::arguments), which it may leave unused.
    Function(Function),
}

#[derive(Debug, Clone)]
pub struct Parameters {
    /// Those that were given, and the usual ones of the rest.
    definitions: Definitions,
    settings: Vec<(String, Setting)>,
}

impl Parameters {
    /// A name in `given` that is not in the catalogue is passed over: a saved view keeps the names
    /// of its other diagrams too.
    pub fn new(catalogue: &Catalogue, given: &Definitions) -> Result<Self, ParameterError> {
        let mut definitions = Definitions::default();
        let mut keys = Vec::new();
        for parameter in &catalogue.all {
            if let Some(chosen) = given.get(&parameter.key.to_string()).or(parameter.usual.as_ref())
            {
                definitions.set(chosen.clone());
                keys.push((&chosen.name, &parameter.key));
            }
        }
        let arguments_of = |name: &str| {
            keys.iter()
                .find(|(known, _)| *known == name)
                .map_or(&[][..], |(_, key)| key.arguments())
        };
        let mut parameters = Self { definitions: definitions.clone(), settings: Vec::new() };
        for definition in
            definitions.in_order(&|owner, name| arguments_of(owner).contains(&name))?
        {
            let setting =
                parameters.compile(definition, arguments_of(&definition.name), catalogue)?;
            parameters.settings.push((definition.name.clone(), setting));
        }
        Ok(parameters)
    }

    fn compile(
        &self,
        definition: &Definition,
        arguments: &[&str],
        catalogue: &Catalogue,
    ) -> Result<Setting, ParameterError> {
        let name = &definition.name;
        let formula = definition.formula.as_ref().map_err(Clone::clone)?;
        let function =
            Function::new(formula, &mut |held| self.bind(name, held, arguments, catalogue))?;
        match function.as_constant() {
            Some(value) if !value.is_finite() => Err(ParameterError::NotFinite(name.clone())),
            Some(value) if value != 0.0 && !SIZES.contains(&value.abs()) => {
                let cause = format!(
                    "{name} is out of range; use units in which it lies between {:e} and {:e}",
                    SIZES.start, SIZES.end
                );
                Err(ParameterError::out_of_range(name, cause))
            }
            Some(value) if arguments.is_empty() => Ok(Setting::Number(value)),
            _ => Ok(Setting::Function(function)),
        }
    }

    /// The value of a further formula in these parameters.
    pub fn value_of(
        &self,
        definition: &Definition,
        catalogue: &Catalogue,
    ) -> Result<f64, ParameterError> {
        let value = self.compile(definition, &[], catalogue)?.as_number();
        value.ok_or_else(|| ParameterError::NotFinite(definition.name.clone()))
    }

    /// What `held` stands for in the formula of `owner`.
    fn bind(
        &self,
        owner: &str,
        held: &Name,
        arguments: &[&str],
        catalogue: &Catalogue,
    ) -> Result<Binding, ParameterError> {
        let held = held.to_string();
        let misplaced =
            |because| ParameterError::Misplaced { name: owner.into(), held: held.clone(), because };
        if let Some(position) = arguments.iter().position(|argument| *argument == held) {
            return match catalogue.named(&held) {
                Some(parameter) if parameter.meaning != Meaning::Introduced => {
                    Err(misplaced("is both its variable and a symbol of the theory; rename that"))
                }
                _ => Ok(Binding::Argument(position)),
            };
        }
        match self.setting(&held) {
            Some(setting) => setting
                .as_number()
                .map(Binding::Constant)
                .ok_or_else(|| misplaced("is a function of a momentum; write its formula out")),
            None if VARIABLES.contains(&held.as_str()) => Err(misplaced(
                "is the variable of another function: a potential has q, a band has k, kx, ky and \
                 kz, and an occupation has those and E",
            )),
            None if matches!(held.as_str(), "i" | "j") => {
                Err(ParameterError::NotReal(owner.into()))
            }
            None => Err(ParameterError::Undefined { name: owner.into(), missing: held }),
        }
    }

    fn setting(&self, name: &str) -> Option<&Setting> {
        let name = spelling(name);
        self.settings.iter().find(|(known, _)| *known == name).map(|(_, setting)| setting)
    }

    /// `None` if it has no value, or depends on a momentum.
    pub fn optional(&self, key: &Key) -> Option<f64> {
        self.setting(&key.to_string())?.as_number()
    }

    pub fn number(&self, key: &Key) -> Result<f64, ParameterError> {
        let missing = || ParameterError::out_of_range(key, format!("{key} must be a number here"));
        self.optional(key).ok_or_else(missing)
    }

    pub fn symbol(&self, name: &Name) -> Result<f64, ParameterError> {
        self.number(&Key::Symbol(name.clone()))
    }

    /// A band, an occupation or a potential, if it has a value.
    pub fn function(&self, key: &Key) -> Option<Function> {
        match self.setting(&key.to_string())? {
            Setting::Function(function) => Some(function.clone()),
            Setting::Number(value) => Some(Function::constant(*value)),
        }
    }

    /// The given one, or else the usual one.
    pub fn definition(&self, key: &Key) -> Option<&Definition> {
        self.definitions.get(&key.to_string())
    }

    /// `T = 1`, `m = 0.6*T = 0.6` or `V = 1/q^2`. Its value is left out if it `varies`.
    pub fn stated(&self, key: &Key, varies: bool) -> Option<String> {
        let formula = self.definition(key)?.formula.as_ref().ok()?;
        let value = self.optional(key).filter(|_| !varies).map(|value| significant(value, 10));
        Some(match value {
            Some(value) if formula.names().is_empty() => format!("{key} = {value}"),
            Some(value) => format!("{key} = {formula} = {value}"),
            None => format!("{key} = {formula}"),
        })
    }

    /// `names`, and all that their formulas rest on.
    pub fn needed_for(&self, mut names: Vec<String>) -> Vec<String> {
        let mut position = 0;
        while let Some(name) = names.get(position) {
            position += 1;
            for held in self.definitions.get(name).map(Definition::names).unwrap_or_default() {
                if !names.contains(&held) {
                    names.push(held);
                }
            }
        }
        names
    }
}

impl Setting {
    fn as_number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Function(function) => function.as_constant(),
        }
    }
}
