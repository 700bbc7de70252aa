//! The sentences that the page and the command line share.

use crate::physics::keldysh::{Word, component_name};
use crate::physics::ward::{Drawn, Proof, Sides};

/// Which diagrams and which photon.
pub fn setting(proof: &Proof) -> String {
    let Sides { left, right, photons, .. } = proof.sides;
    let photon = photons.iter().find(|photon| photon.leg == proof.photon);
    let photon = photon.map(ToString::to_string).unwrap_or_default();
    let left = side(left);
    let right =
        if right.is_empty() { "zero, as there are no fermion legs".into() } else { side(right) };
    format!(
        "Left side, with the photon: {left}. Right side, without it: {right}. \
         Contracted photon: {photon}."
    )
}

fn side(diagrams: &[Drawn]) -> String {
    let weighted = |Drawn { name, diagram }: &Drawn| {
        if diagram.weight == 1.into() {
            name.clone()
        } else {
            format!("{name} (weight {})", diagram.weight)
        }
    };
    diagrams_named(&diagrams.iter().map(weighted).collect::<Vec<_>>())
}

/// "diagram a" or "diagrams a, b".
pub fn diagrams_named(names: &[String]) -> String {
    let noun = if names.len() == 1 { "diagram" } else { "diagrams" };
    format!("{noun} {}", names.join(", "))
}

/// The verdict on everything that was checked.
pub fn summary(proof: &Proof) -> String {
    let failing = proof.outcomes.iter().filter(|outcome| !outcome.holds()).count();
    let verdict = verdict(failing == 0);
    match &proof.outcomes[..] {
        [only] => format!("The identity {verdict} in the component {}.", title(only.component)),
        all if failing == 0 || failing == all.len() => {
            format!("The identity {verdict} in all {} components.", all.len())
        }
        all => format!("The identity fails in {failing} of {} components.", all.len()),
    }
}

/// It is also the class that gives a verdict its colour.
pub fn verdict(holds: bool) -> &'static str {
    if holds { "holds" } else { "fails" }
}

/// "R (rar)".
pub fn title(word: Word) -> String {
    component_name(word).map_or_else(|| word.to_string(), |name| format!("{name} ({word})"))
}
