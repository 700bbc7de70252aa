//! A JSON tree that keeps the order of keys, and repeated keys, which the reader reports.

use super::{encoding::place_after, limits};
use crate::Error;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Number;
use std::fmt;

#[derive(Debug)]
pub enum Json {
    Null,
    Bool(bool),
    Number(Number),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let text = plain_between_strings(text);
        serde_json::from_str(&text).map_err(|error| syntax_error(&text, &error))
    }

    /// Indented, with each leg, vertex and line on a row of its own.
    pub fn to_rows(&self) -> String {
        let mut text = String::new();
        self.write(0, &mut text);
        text + "\n"
    }

    fn write(&self, depth: usize, out: &mut String) {
        let (open, close, members): (_, _, Vec<_>) = match self {
            Self::Null => return out.push_str("null"),
            Self::Bool(value) => return out.push_str(&value.to_string()),
            Self::Number(value) => return out.push_str(&value.to_string()),
            Self::Text(text) => {
                return out.push_str(&serde_json::to_string(text).unwrap_or_default());
            }
            Self::List(items) => ('[', ']', items.iter().map(|item| (None, item)).collect()),
            Self::Object(pairs) => {
                ('{', '}', pairs.iter().map(|(key, value)| (Some(key), value)).collect())
            }
        };
        // The document, its diagrams, a diagram and its lists come first.
        const ROW_DEPTH: usize = 4;
        let in_rows = depth < ROW_DEPTH && !members.is_empty();
        let new_row = |depth: usize| format!("\n{}", "  ".repeat(depth));
        out.push(open);
        for (n, (key, value)) in members.into_iter().enumerate() {
            if n > 0 {
                out.push_str(if in_rows { "," } else { ", " });
            }
            if in_rows {
                out.push_str(&new_row(depth + 1));
            }
            if let Some(key) = key {
                out.push_str(&format!("\"{key}\": "));
            }
            value.write(depth + 1, out);
        }
        if in_rows {
            out.push_str(&new_row(depth));
        }
        out.push(close);
    }
}

/// Undoes what word processors do to minus signs and spaces, one character for one.
fn plain_between_strings(text: &str) -> String {
    let mut in_string = false;
    let mut escaped = false;
    let plain = |c: char| {
        in_string ^= c == '"' && !escaped;
        escaped = in_string && c == '\\' && !escaped;
        match c {
            _ if in_string => c,
            '−' | '‐'..='—' | '－' => '-',
            '\u{200b}' | '\u{feff}' => ' ',
            _ if c.is_whitespace() && !c.is_ascii() => ' ',
            _ => c,
        }
    };
    text.chars().map(plain).collect()
}

fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let (before, rest) =
        text.split_at(text.floor_char_boundary((line_start + error.column()).saturating_sub(1)));
    let message = error.to_string();
    let cause = match rest.chars().next() {
        _ if error.is_eof() => "the text ends before the document does; it may have been cut short",
        Some('“' | '”' | '„' | '‘' | '’' | '\'') => {
            "JSON needs straight double quotes (\")"
        }
        Some('/' | '#') if !message.contains("escape") => "JSON has no comments",
        _ if message.starts_with("invalid escape") => {
            "a backslash in JSON text must be doubled (\\\\)"
        }
        _ if message.starts_with("control character") => {
            "a closing quote is missing, or the text holds a line break or a tab; write those as \
             \\n and \\t"
        }
        _ => message.split(" at line ").next().unwrap_or_default(),
    };
    Error::new(format!("{}: cannot read the JSON: {cause}", place_after(before)))
}

impl<'de> de::Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Builder { depth: 0 }.deserialize(source)
    }
}

#[derive(Clone, Copy)]
struct Builder {
    depth: usize,
}

impl Builder {
    fn inner<E: de::Error>(self) -> Result<Self, E> {
        if self.depth == limits::JSON_NESTING {
            return Err(E::custom(format!(
                "it is nested too deeply; the limit is {}",
                limits::JSON_NESTING
            )));
        }
        Ok(Self { depth: self.depth + 1 })
    }
}

impl<'de> DeserializeSeed<'de> for Builder {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Json, D::Error> {
        source.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Builder {
    type Value = Json;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Number(value.into()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Number(value.into()))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Json, E> {
        Number::from_f64(value).map(Json::Number).ok_or_else(|| E::custom("a number is not finite"))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json, E> {
        Ok(Json::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Json, A::Error> {
        let inner = self.inner()?;
        let mut items = Vec::new();
        while let Some(item) = source.next_element_seed(inner)? {
            items.push(item);
        }
        Ok(Json::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Json, A::Error> {
        let inner = self.inner()?;
        let mut pairs = Vec::new();
        while let Some(key) = source.next_key()? {
            pairs.push((key, source.next_value_seed(inner)?));
        }
        Ok(Json::Object(pairs))
    }
}
