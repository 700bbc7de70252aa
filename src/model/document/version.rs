//! Format versions. The reader takes every released one, and the writer uses the oldest that holds
//! the document, so that a link also opens on a site that has not been updated.

use super::json::Json;
use crate::Error;
use crate::model::theory::Name;

pub const NEWEST: usize = 3;

/// Never edit these, nor the values in `reader_accepts`: they describe the released readers.
const KEYS_OF_VERSION_1: &str = "title notes diagrams view name weight legs vertices lines index \
    momentum field arrow at flip bare corrected coupling from to instantaneous pin bend tip \
    diagram mode component no_prune basis notation connected equilibrium reduce symmetry_factor \
    photon";
const KEYS_ADDED_IN_VERSION_2: &str = "particles interactions kind charged nonrelativistic mass \
    mu multiplicity symbol stroke fields loops_from_k strand strands caption collect ordered \
    position cuts summed plot";
const PLOT_KEYS_OF_VERSION_2: &str = "show set points part split lattice monte_carlo";
const MOST_DIAGRAMS_BEFORE_VERSION_3: usize = 256;

/// An error if `version` is too new, and `None` if it is 0, which is no version at all. `what` is
/// "document" or "link".
///
/// Versions 2 and 3 only add keys, so older ones need no migration. A version that changes a key's
/// meaning must rewrite an older document's JSON before they reach the reader.
pub fn check(what: &str, version: usize) -> Option<Result<(), Error>> {
    match version {
        0 => None,
        1..=NEWEST => Some(Ok(())),
        _ => Some(Err(Error::new(format!(
            "this {what} was made by a newer Keldraw (format version {version}; this one reads up \
             to version {NEWEST}); reload the page or update the program"
        )))),
    }
}

/// The oldest version whose reader takes `document`.
pub fn needed_by(document: &Json) -> usize {
    (1..NEWEST).find(|&version| reader_accepts(version, "", document)).unwrap_or(NEWEST)
}

/// Whether the reader of `version`, 1 or 2, takes `value` under `key`.
fn reader_accepts(version: usize, key: &str, value: &Json) -> bool {
    let is_in = |words: &str, word: &str| words.split(' ').any(|known| known == word);
    let knows = |inner: &str| match key {
        "plot" => is_in(PLOT_KEYS_OF_VERSION_2, inner),
        _ => {
            is_in(KEYS_OF_VERSION_1, inner) || version == 2 && is_in(KEYS_ADDED_IN_VERSION_2, inner)
        }
    };
    match (version, key, value) {
        (_, _, Json::Object(pairs)) => {
            pairs.iter().all(|(inner, value)| knows(inner) && reader_accepts(version, inner, value))
        }
        (_, "diagrams", Json::List(items)) if items.len() > MOST_DIAGRAMS_BEFORE_VERSION_3 => false,
        (_, _, Json::List(items)) => items.iter().all(|item| reader_accepts(version, "", item)),
        (_, "mode", Json::Text(mode)) => {
            is_in("terms gallery components practice sum ward", mode)
                || version == 2 && is_in("integrated plot", mode)
        }
        (1, "basis", Json::Text(basis)) => is_in("keldysh 12 RA", basis),
        (1, "notation", Json::Text(notation)) => is_in("paper RAK", notation),
        (1, "coupling", Json::Text(coupling)) => Name::parse(coupling).is_ok(),
        (2, "show", Json::Text(show)) => is_in("self-energy spectral damping", show),
        _ => true,
    }
}
