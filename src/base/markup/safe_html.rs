//! HTML that is safe to put into the page.

use super::escape_xml;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Add, AddAssign, Deref};

/// Markup in which all text has been escaped. [`html!`](super::html) makes it.
///
/// It is deserialised only from the page's own worker, and is never part of a document.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Html(String);

/// Like `format!`, but each `{}` takes a [`Fragment`]: text is escaped, and [`Html`] is kept.
/// A `{}` belongs between tags or in a quoted attribute. Other braces are plain characters.
#[doc(hidden)]
#[macro_export]
macro_rules! __html {
    ($template:literal $(, $value:expr)* $(,)?) => {{
        use $crate::internal::base::markup::Html;
        const {
            let values = <[&str]>::len(&[$(stringify!($value)),*]);
            assert!(Html::holes($template) == values, "one value for each hole");
        };
        Html::fill($template, &[$(&$value),*])
    }};
}

impl Html {
    /// What `html!` expands to. The template is static, so it cannot hold a user's text.
    pub fn fill(template: &'static str, values: &[&dyn Fragment]) -> Self {
        let mut html = Self(String::with_capacity(template.len()));
        let mut rest = template;
        for value in values {
            let (before, after) = rest.split_once("{}").unwrap_or((rest, ""));
            html.0.push_str(before);
            value.append_to(&mut html);
            rest = after;
        }
        html.0.push_str(rest);
        html
    }

    /// The number of `{}` in a template.
    pub const fn holes(template: &str) -> usize {
        let mut count = 0;
        let mut rest = template.as_bytes();
        while let [first, after @ ..] = rest {
            count += (*first == b'{' && matches!(after, [b'}', ..])) as usize;
            rest = after;
        }
        count
    }

    /// The output of a printer that escapes as it writes: MathML, a figure or typeset notes.
    pub(crate) fn printed(markup: impl Into<String>) -> Self {
        Self(markup.into())
    }
}

/// What may fill a hole in a template.
pub trait Fragment {
    fn append_to(&self, html: &mut Html);
}

impl Fragment for Html {
    fn append_to(&self, html: &mut Html) {
        html.0.push_str(self);
    }
}

impl Fragment for str {
    fn append_to(&self, html: &mut Html) {
        html.0.push_str(&escape_xml(self));
    }
}

impl Fragment for String {
    fn append_to(&self, html: &mut Html) {
        self.as_str().append_to(html);
    }
}

macro_rules! fragments_by_display {
    ($($kind:ty),*) => {$(
        impl Fragment for $kind {
            fn append_to(&self, html: &mut Html) {
                self.to_string().append_to(html);
            }
        }
    )*};
}

fragments_by_display!(bool, char, u8, u32, u64, u128, usize, i32, i64, f64, fmt::Arguments<'_>);

impl<T: Fragment + ?Sized> Fragment for &T {
    fn append_to(&self, html: &mut Html) {
        (**self).append_to(html);
    }
}

impl<T: Fragment> Fragment for Option<T> {
    fn append_to(&self, html: &mut Html) {
        self.as_slice().append_to(html);
    }
}

impl<T: Fragment> Fragment for [T] {
    fn append_to(&self, html: &mut Html) {
        self.iter().for_each(|part| part.append_to(html));
    }
}

impl<T: Fragment> Fragment for Vec<T> {
    fn append_to(&self, html: &mut Html) {
        self.as_slice().append_to(html);
    }
}

impl<T: Fragment> AddAssign<T> for Html {
    fn add_assign(&mut self, part: T) {
        part.append_to(self);
    }
}

impl<T: Fragment> Add<T> for Html {
    type Output = Self;

    fn add(mut self, part: T) -> Self {
        self += part;
        self
    }
}

impl<T: Fragment> Extend<T> for Html {
    fn extend<I: IntoIterator<Item = T>>(&mut self, parts: I) {
        parts.into_iter().for_each(|part| *self += part);
    }
}

impl<T: Fragment> FromIterator<T> for Html {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), Add::add)
    }
}

impl Deref for Html {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Html {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self)
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.0
    }
}
