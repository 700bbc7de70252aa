//! Format versions. The reader takes every released one, and the writer uses the oldest that holds
//! the document, so that a link also opens on a site that has not been updated.

use super::json::Json;
use crate::Error;
use crate::model::theory::Name;

pub const NEWEST: usize = 2;

/// Frozen, like the values in `is_version_1`: this is what version 1's reader takes.
const KEYS_OF_VERSION_1: &str = "title notes diagrams view name weight legs vertices lines index momentum field \
    arrow at flip bare corrected coupling from to instantaneous pin bend tip diagram mode component no_prune \
    basis notation connected equilibrium reduce symmetry_factor photon";

/// Fails unless `version` is one that was released. `what` is "document" or "link".
///
/// Version 2 only adds keys, so version 1 needs no migration. A version that changes a key's meaning
/// must rewrite older trees before they reach the reader.
pub fn check(what: &str, version: usize) -> Option<Result<(), Error>> {
    match version {
        0 => None,
        1..=NEWEST => Some(Ok(())),
        _ => Some(Err(Error::new(format!(
            "this {what} was made by a newer Keldraw (format version {version}; this one reads up to version {NEWEST}); \
             reload the page or update the program"
        )))),
    }
}

/// The oldest version whose reader takes `document`.
pub fn needed_by(document: &Json) -> usize {
    if is_version_1("", document) { 1 } else { NEWEST }
}

fn is_version_1(key: &str, value: &Json) -> bool {
    let is_in = |words: &str, word: &str| words.split(' ').any(|own| own == word);
    match (key, value) {
        (_, Json::Object(pairs)) => pairs
            .iter()
            .all(|(key, value)| is_in(KEYS_OF_VERSION_1, key) && is_version_1(key, value)),
        (_, Json::List(items)) => items.iter().all(|item| is_version_1("", item)),
        ("mode", Json::Text(mode)) => is_in("terms gallery components practice sum ward", mode),
        ("basis", Json::Text(basis)) => is_in("keldysh 12 RA", basis),
        ("notation", Json::Text(notation)) => is_in("paper RAK", notation),
        ("coupling", Json::Text(coupling)) => Name::parse(coupling).is_ok(),
        _ => true,
    }
}
