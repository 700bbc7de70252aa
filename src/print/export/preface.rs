//! What a file says about the settings behind its result.

use super::file::Keys;
use crate::base::markup::one_line;
use crate::model::diagram::{Momentum, nickel_index};
use crate::physics::amplitude::Amplitude;
use crate::physics::forms::colour_of;
use crate::physics::keldysh::symmetry_factor;
use crate::physics::note::Note;
use num_traits::One;

/// The settings in force and the result's `limits`, one sentence or two to a line.
pub fn notes(amplitude: &Amplitude, limits: &[Note]) -> Vec<String> {
    let mut notes = vec![setting(amplitude)];
    let included = if amplitude.options.symmetry_factor { "included" } else { "not included" };
    notes.extend(match symmetry_factor(&amplitude.diagram) {
        Some(factor) if factor.is_one() => None,
        Some(factor) => Some(format!("The symmetry factor {factor} is {included}.")),
        None => Some("The symmetry factor is not included.".into()),
    });
    let weight = amplitude.diagram.weight;
    if !weight.is_one() {
        notes.push(format!("The diagram's weight in a sum, {weight}, is not included."));
    }
    notes.extend(limits.iter().map(|note| one_line(note)));
    if amplitude.is_symmetric_as_one_real_field() && !limits.contains(&Note::ONE_REAL_FIELD) {
        notes.push(Note::ONE_REAL_FIELD.into());
    }
    notes
}

/// The component, the basis and the conventions.
pub fn setting(amplitude: &Amplitude) -> String {
    let pruning = match amplitude.setup.basis.can_prune() {
        true if amplitude.prunes() => ", with contour pruning",
        true => ", without contour pruning",
        false => "",
    };
    let basis = amplitude.setup.basis.rules().title;
    let result = match amplitude.component_text() {
        _ if amplitude.diagram.graph.legs.is_empty() => "Vacuum diagram".into(),
        component if amplitude.setup.connected => format!("Connected component {component}"),
        component => format!("Amputated component {component}"),
    };
    format!("{result} in the {basis}{pruning}. The conventions are those of hep-ph/9908438.")
}

/// What was asked for. The diagrams of a sum share it.
pub fn keys_of_options(amplitude: &Amplitude) -> Keys {
    let options = &amplitude.options;
    vec![
        ("component", amplitude.component_text().into()),
        ("basis", options.basis.rules().keyword.into()),
        ("connected", options.connected.into()),
        ("equilibrium", amplitude.in_equilibrium().into()),
        ("pruned", amplitude.prunes().into()),
        ("symmetry_factor_included", options.symmetry_factor.into()),
    ]
}

/// With numerators, the colour factor of one diagram, or those of several.
pub fn keys_of_colour(amplitudes: &[&Amplitude]) -> Keys {
    match amplitudes {
        _ if !amplitudes.iter().any(|amplitude| amplitude.options.numerators) => Keys::new(),
        [only] => vec![("colour", colour_of(only).into())],
        _ => vec![("colours", amplitudes.iter().map(|one| colour_of(one)).collect())],
    }
}

/// What was asked for, and the facts of the diagram.
pub fn keys_of_diagram(amplitude: &Amplitude) -> Keys {
    let diagram = &amplitude.diagram;
    let lines = &diagram.drawing.lines;
    let written = |momenta: &[Momentum]| momenta.iter().map(Momentum::to_string).collect();
    let mut keys = vec![("diagram", diagram.drawing.name.as_str().into())];
    keys.extend(keys_of_options(amplitude));
    keys.extend([
        ("symmetry_factor", symmetry_factor(diagram).map(|factor| factor.to_string()).into()),
        ("couplings", diagram.couplings.iter().flatten().map(ToString::to_string).collect()),
        ("multiplicities", diagram.multiplicities.iter().map(ToString::to_string).collect()),
        ("nickel_index", nickel_index(&diagram.graph).into()),
        ("leg_momenta", written(&diagram.momenta.legs)),
        ("line_momenta", written(&diagram.momenta.lines)),
        ("line_particles", lines.iter().map(|line| line.field.name()).collect()),
        ("line_instantaneous", lines.iter().map(|line| line.instantaneous).collect()),
        ("loop_momenta", written(&diagram.momenta.loops)),
    ]);
    keys.extend(keys_of_colour(&[amplitude]));
    keys
}
