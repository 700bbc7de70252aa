//! What the usual names of fields say about them.

use crate::model::theory::Kind;

const PHOTONS: &str = "a ph pho phot photon gamma ga gam aa";
const GLUONS: &str = "g gl glu glo gluon";
const NEUTRAL_BOSONS: &str = "h higgs z zboson";
const GHOSTS: &str = "gh gho ghost eta ug ghg";
const FERMIONS: &str = "e el ele elec electron mu muon tau ta l lep lepton nu ne nue nm numu nt \
    nutau neutrino psi f fer fermion q qu qua quark u d s c b t uq dq sq cq bq tq up dn down \
    strange charm bottom top chi";

/// What marks an antiparticle after its particle's name, and before it.
const ANTI_ENDINGS: [&str; 9] = ["bar", "anti", "conj", "dagger", "star", "dag", "b", "c", "x"];
const ANTI_BEGINNINGS: [&str; 3] = ["anti", "bar", "a"];
/// Pairs of endings that tell a particle from its antiparticle by their charges.
const CHARGES: [[&str; 2]; 2] = [["minus", "plus"], ["m", "p"]];

/// In small letters, without `_`.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

/// The kind that a name suggests for a particle that may be charged, or neutral, or either.
pub fn usual_kind(name: &str, is_charged: Option<bool>) -> Option<Kind> {
    let name = plain(name);
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let without_charge =
        CHARGES.as_flattened().iter().filter_map(|ending| name.strip_suffix(ending));
    let stems: Vec<&str> =
        without_charge.filter(|_| is_charged == Some(true)).chain([name]).collect();
    let is_in = |names: &str| names.split(' ').any(|usual| stems.contains(&usual));
    // One letter alone says too little: `s`, `c` and `b` name scalars as often as quarks.
    let may_have_arrow = is_charged.unwrap_or(name.len() > 1 || "eq".contains(name));
    let may_be_neutral = is_charged != Some(true);
    let kinds = [
        (may_be_neutral && is_in(PHOTONS), Kind::Photon),
        (may_be_neutral && is_in(GLUONS), Kind::Gluon),
        (may_be_neutral && is_in(NEUTRAL_BOSONS), Kind::Scalar),
        (may_have_arrow && is_in(GHOSTS), Kind::Ghost),
        (may_have_arrow && is_in(FERMIONS), Kind::Fermion),
    ];
    kinds.into_iter().find(|(fits, _)| *fits).map(|(_, kind)| kind)
}

/// Whether `anti` is `name` with a bar, or with another mark of an antiparticle.
pub fn is_marked_anti(anti: &str, name: &str) -> bool {
    let ending = anti.strip_prefix(name).map(plain);
    let beginning = plain(anti).strip_suffix(&plain(name)).map(String::from);
    ending.is_some_and(|ending| ANTI_ENDINGS.contains(&ending.as_str()))
        || beginning.is_some_and(|beginning| ANTI_BEGINNINGS.contains(&beginning.as_str()))
}

/// Whether `anti` is `name` with the opposite charge, or in capitals.
pub fn is_likely_anti(anti: &str, name: &str) -> bool {
    let is_opposite = |[negative, positive]: &[&str; 2]| {
        plain(name)
            .strip_suffix(negative)
            .is_some_and(|stem| plain(anti) == [stem, positive].concat())
    };
    CHARGES.iter().any(is_opposite) || anti < name && anti.eq_ignore_ascii_case(name)
}

/// The particle's name, if `name` plainly is an antiparticle's.
pub fn without_bar(name: &str) -> Option<&str> {
    let stem = name.strip_suffix("bar").or_else(|| name.strip_prefix("anti"))?.trim_matches('_');
    stem.starts_with(char::is_alphabetic).then_some(stem)
}
