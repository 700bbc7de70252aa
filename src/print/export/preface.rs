//! What a file says about its result, so that it can be read years later without its source.

use super::Export;
use crate::physics::amplitude::Amplitude;

use crate::base::markup::one_line;
use crate::physics::keldysh::symmetry_factor;
use num_traits::One;

impl Export<'_> {
    pub(super) fn heading(&self) -> Vec<String> {
        heading(self.amplitude, self.title)
    }

    pub(super) fn notes(&self) -> Vec<String> {
        notes(self.amplitude)
    }

    pub(super) fn link_line(&self) -> Option<String> {
        link_line(self.link)
    }
}

/// The title and the diagram's name, where there are any.
pub(super) fn heading(amplitude: &Amplitude, title: &str) -> Vec<String> {
    let name = &amplitude.diagram.drawing.name;
    let title = (!title.is_empty()).then(|| one_line(title));
    title
        .into_iter()
        .chain((!name.is_empty()).then(|| format!("Diagram: {}", one_line(name))))
        .collect()
}

/// The settings in force and the result's limits, one sentence or two to a line.
pub(super) fn notes(amplitude: &Amplitude) -> Vec<String> {
    let mut notes = vec![setting(amplitude)];
    let included = if amplitude.view.symmetry_factor { "included" } else { "not included" };
    notes.extend(match symmetry_factor(&amplitude.diagram) {
        Some(factor) if factor.is_one() => None,
        Some(factor) => Some(format!("The symmetry factor {factor} is {included}.")),
        None => Some("The symmetry factor is not included.".into()),
    });
    let weight = amplitude.diagram.weight;
    notes.extend(
        (!weight.is_one())
            .then(|| format!("The diagram's weight in a sum, {weight}, is not included.")),
    );
    notes.extend(amplitude.notes().iter().map(|note| one_line(note)));
    let caveat = Amplitude::ONE_REAL_FIELD.to_owned();
    notes.extend(
        (amplitude.is_symmetric_as_one_real_field() && !notes.contains(&caveat)).then_some(caveat),
    );
    notes
}

pub(super) fn link_line(link: &str) -> Option<String> {
    (!link.is_empty()).then(|| format!("Open in Keldraw: {}", one_line(link)))
}

/// The component, the basis and the conventions.
pub(super) fn setting(amplitude: &Amplitude) -> String {
    let pruning = match amplitude.setup.basis.can_prune() {
        true if amplitude.prunes() => ", with contour pruning",
        true => ", without contour pruning",
        false => "",
    };
    let basis = format!("{}{pruning}", amplitude.setup.basis.rules().title);
    let result = match amplitude.component_text() {
        _ if amplitude.diagram.graph.legs.is_empty() => "Vacuum diagram".into(),
        component if amplitude.setup.connected => format!("Connected component {component}"),
        component => format!("Amputated component {component}"),
    };
    format!("{result} in the {basis}. The conventions are those of hep-ph/9908438.")
}
