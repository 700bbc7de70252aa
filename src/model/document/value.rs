//! Typed access to a JSON tree, with errors that name the path, such as
//! `diagrams[0].lines[2].field`.

use super::drawing::Position;
use super::json::Json;
use super::limits;
use crate::Error;
use crate::model::theory::{quoted, unknown};

/// A value and where it stands.
pub struct Value<'a> {
    json: &'a Json,
    path: String,
}

/// An object whose keys are all known, and each given once.
pub struct Object<'a> {
    value: &'a Value<'a>,
    pairs: &'a [(String, Json)],
}

impl<'a> Value<'a> {
    pub fn root(json: &'a Json) -> Self {
        Self { json, path: String::new() }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!(
            "{}: {cause}",
            if self.path.is_empty() { "the document" } else { &self.path }
        ))
    }

    fn expected(&self, wanted: &str) -> Error {
        let found = match self.json {
            Json::Null => "null".into(),
            Json::Bool(value) => value.to_string(),
            Json::Number(value) => value.to_string(),
            Json::Text(text) => quoted(text),
            Json::List(_) => "a list".into(),
            Json::Object(_) => "an object".into(),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }

    /// The members of an object, unchecked.
    pub fn members(&'a self) -> Result<Object<'a>, Error> {
        match self.json {
            Json::Object(pairs) => Ok(Object { value: self, pairs }),
            _ => Err(self.expected("an object in { }")),
        }
    }

    pub fn object(&'a self, keys: &[&str]) -> Result<Object<'a>, Error> {
        let object = self.members()?;
        for (n, (key, _)) in object.pairs.iter().enumerate() {
            if !keys.iter().any(|known| same_word(key, known)) {
                return Err(self.error(unknown("key", key, keys)));
            }
            if object.pairs[..n].iter().any(|(earlier, _)| same_word(earlier, key)) {
                return Err(self.error(format!("the key {} is given twice", quoted(key))));
            }
        }
        Ok(object)
    }

    /// A list of at most `limit` of the things called `plural`.
    pub fn list(&self, plural: &str, limit: usize) -> Result<Vec<Self>, Error> {
        let Json::List(items) = self.json else { return Err(self.expected("a list in [ ]")) };
        if items.len() > limit {
            return Err(
                self.error(format!("there are {} {plural}; the limit is {limit}", items.len()))
            );
        }
        let item = |(n, json)| Self { json, path: format!("{}[{n}]", self.path) };
        Ok(items.iter().enumerate().map(item).collect())
    }

    /// One line of text. A number stands for its digits, as in `"index": 1` or `"weight": 0.5`.
    pub fn text(&self) -> Result<String, Error> {
        self.text_up_to(limits::TEXT_LENGTH)
    }

    pub fn text_up_to(&self, limit: usize) -> Result<String, Error> {
        let text = match self.json {
            Json::Text(text) => text.clone(),
            Json::Number(number) => number.to_string(),
            _ => return Err(self.expected("text in quotes")),
        };
        match text.chars().count() {
            length if length > limit => {
                Err(self.error(format!("the text has {length} characters; the limit is {limit}")))
            }
            _ => Ok(text),
        }
    }

    pub fn flag(&self) -> Result<bool, Error> {
        match self.json {
            Json::Bool(value) => Ok(*value),
            _ => Err(self.expected("true or false")),
        }
    }

    fn number(&self) -> Option<f64> {
        if let Json::Number(number) = self.json { number.as_f64() } else { None }
    }

    /// A whole number from 0.
    pub fn count(&self) -> Result<usize, Error> {
        let whole = self.number().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        whole.map(|number| number as usize).ok_or_else(|| self.expected("a whole number from 0"))
    }

    pub fn coordinate(&self) -> Result<i32, Error> {
        let limit = limits::COORDINATE;
        let rounded =
            self.number().map(f64::round).filter(|number| number.abs() <= f64::from(limit));
        rounded
            .map(|number| number as i32)
            .ok_or_else(|| self.expected(&format!("a number from -{limit} to {limit}")))
    }

    pub fn position(&self) -> Result<Position, Error> {
        match self.list("coordinates", 2).as_deref() {
            Ok([x, y]) => Ok([x.coordinate()?, y.coordinate()?]),
            _ => Err(self.error("expected a position of two numbers, [x, y]")),
        }
    }

    /// The choice that stands in the same place as the keyword does in `keywords`.
    pub fn keyword<T: Copy, const N: usize>(
        &self,
        keywords: [&str; N],
        choices: [T; N],
    ) -> Result<T, Error> {
        self.keyword_position(&keywords).map(|n| choices[n])
    }

    fn keyword_position(&self, keywords: &[&str]) -> Result<usize, Error> {
        let text = self.text()?;
        let found = keywords.iter().position(|keyword| same_word(&text, keyword));
        found.ok_or_else(|| self.error(unknown("value", &text, keywords)))
    }
}

impl<'a> Object<'a> {
    /// A key whose value is `null` counts as left out.
    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        let (_, json) = self
            .pairs
            .iter()
            .find(|(given, json)| same_word(given, key) && !matches!(json, Json::Null))?;
        let parent = &self.value.path;
        Some(Value {
            json,
            path: format!("{parent}{}{key}", if parent.is_empty() { "" } else { "." }),
        })
    }

    pub fn required(&self, key: &str) -> Result<Value<'a>, Error> {
        self.get(key).ok_or_else(|| self.value.error(format!("the key \"{key}\" is missing")))
    }

    pub fn optional<T>(
        &self,
        key: &str,
        read: impl Fn(&Value<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.get(key).as_ref().map(read).transpose()
    }

    pub fn or_default<T: Default>(
        &self,
        key: &str,
        read: impl Fn(&Value<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        Ok(self.optional(key, read)?.unwrap_or_default())
    }
}

fn same_word(a: &str, b: &str) -> bool {
    a.trim().eq_ignore_ascii_case(b.trim())
}
