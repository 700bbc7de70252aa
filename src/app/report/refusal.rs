//! Why a job was not done.

use serde::{Deserialize, Serialize};
use std::fmt::Display;
use std::ops::Deref;

/// A clause for the user, such as "that particle is gone". `?` makes one of any error.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Refusal(String);

impl Refusal {
    /// Without a place in a file, such as `interactions[0]:`, which means nothing on the page.
    pub fn without_place(self) -> Self {
        match self.split_once(": ") {
            Some((place, cause)) if !place.contains(' ') => cause.into(),
            _ => self,
        }
    }
}

impl<E: Display> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl Deref for Refusal {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
