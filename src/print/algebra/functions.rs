//! The names of lines and corrected vertices. `docs/exports.md` lists them.

use crate::model::document::Arrow;
use crate::model::theory::{Component, Kind, Particle};
use crate::physics::formula::{Function, FunctionLeg, Labels, Naming, Propagator};

/// How the names of a particle's functions start.
pub fn stem(particle: &Particle) -> String {
    match particle.kind() {
        Kind::Potential => format!("Pot{}", particle.identifier()),
        _ if !particle.is_built_in() => format!("G{}", particle.identifier()),
        Kind::Scalar => "D".into(),
        Kind::Fermion => "S".into(),
        Kind::Photon => "Dph".into(),
        Kind::Gluon => "Dgl".into(),
        Kind::Ghost => "Dgh".into(),
    }
}

/// `DR`, `DphInst11` or `GupLess`.
pub fn line(propagator: &Propagator, naming: Naming) -> String {
    let instantaneous = if propagator.instantaneous { "Inst" } else { "" };
    let ending = match naming {
        Naming::Labelled(labels) if let Some(kind) = labels.line_type() => kind.letter().into(),
        _ => ending(naming),
    };
    format!("{}{instantaneous}{ending}", stem(&propagator.field))
}

/// V and the component, then X and a code for each leg unless all are the built-in scalar.
pub fn vertex(function: &Function, naming: Naming) -> String {
    let mut name = format!("V{}", ending(naming));
    if function.legs.iter().any(|leg| leg.field != Particle::scalar()) {
        name.push('X');
        name.extend(function.legs.iter().map(leg_code));
    }
    name
}

fn ending(naming: Naming) -> String {
    match naming {
        Naming::Labelled(labels @ Labels::Hatted(_)) => format!("hat{}", labels.spelled()),
        Naming::Labelled(labels) => labels.spelled(),
        Naming::Rotated { fields, word } => {
            word.marks().map(|marked| fields[usize::from(marked)]).collect()
        }
        Naming::TwoPoint(Component::Retarded) => "R".into(),
        Naming::TwoPoint(Component::Advanced) => "A".into(),
        Naming::TwoPoint(Component::Lesser) => "Less".into(),
        Naming::TwoPoint(Component::Greater) => "Great".into(),
        Naming::TwoPoint(Component::Statistical) => "Stat".into(),
        Naming::TwoPoint(Component::Spectral) => "Rho".into(),
        Naming::TwoPoint(Component::Labelled(word)) => word.to_string(),
    }
}

/// A letter for a built-in particle, in upper case if its arrow leaves. A declared one has its
/// name, then `In` or `Out`.
fn leg_code(leg: &FunctionLeg) -> String {
    let leaves = leg.arrow == Some(Arrow::Out);
    let letter = match (leg.field.is_built_in(), leg.field.kind()) {
        (false, _) | (_, Kind::Potential) => {
            return leg.field.identifier() + if leaves { "Out" } else { "In" };
        }
        (true, Kind::Scalar) => 's',
        (true, Kind::Fermion) => 'f',
        (true, Kind::Photon) => 'p',
        (true, Kind::Gluon) => 'g',
        (true, Kind::Ghost) => 'c',
    };
    if leaves { letter.to_ascii_uppercase() } else { letter }.into()
}
