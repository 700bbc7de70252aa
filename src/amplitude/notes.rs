//! What a reader must know to use a result: its limits, and the options that had no effect.

use super::{Amplitude, applying};
use crate::diagram::{mu_imbalance, remarks};
use crate::document::{Arrow, Basis, Item};
use crate::formula::Function;
use crate::theory::Kind;

impl Amplitude {
    pub const LEFT_TO_THE_USER: &str =
        "Dirac, Lorentz and colour structure is left to you, and all factors are treated as commuting.";

    pub const INSTANTANEOUS: &str = "The mark \"inst\" is on an instantaneous line, which is another function than the ordinary line of its field.";

    /// Sentences to show with the result, the weightiest first.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.warnings();
        notes.extend(self.idle_options().into_iter().map(String::from));
        notes.extend(remarks(&self.diagram));
        notes
    }

    fn warnings(&self) -> Vec<String> {
        let drawing = &self.diagram.drawing;
        let mut warnings = Vec::new();
        if self.is_partial() {
            let pins = drawing.lines.iter().enumerate().filter_map(|(n, line)| {
                Some(format!("{} is pinned to {}", drawing.describe(Item::Line(n)), line.pin?.letter()))
            });
            warnings.push(format!("This result is partial: {}.", pins.collect::<Vec<_>>().join(", ")));
        }
        for &vertex in &self.diagram.paths.ambiguous {
            warnings.push(format!(
                "The fermion or ghost flow through {} is ambiguous, so loops through it are given no sign: \
                 include −1 for each one that your pairing closes.",
                drawing.describe(Item::Vertex(vertex))
            ));
        }
        if let Some(imbalance) = mu_imbalance(&self.diagram).filter(|_| self.in_equilibrium()) {
            warnings.push(format!("This is no equilibrium, and the KMS relations fail: {imbalance}."));
        }
        warnings.extend(self.reversed_self_energies());
        warnings.extend(self.singular_distribution());
        warnings.extend(self.conventions_of_fields().into_iter().map(String::from));
        warnings
    }

    /// Σ_R is retarded along the arrow only if the arrow comes in through the first leg.
    fn reversed_self_energies(&self) -> Vec<String> {
        let (drawing, graph) = (&self.diagram.drawing, &self.diagram.graph);
        let whole = ("the diagram".to_string(), Function::of_diagram(&self.diagram));
        let insertions =
            (self.diagram.corrected().filter(|&vertex| graph.ends[vertex].len() == 2)).map(|vertex| {
                (drawing.describe(Item::Vertex(vertex)), Function::of_vertex(&self.diagram, vertex))
            });
        let is_reversed =
            |function: &Function| matches!(&function.legs[..], [first, _] if first.arrow == Some(Arrow::Out));
        let warning = |(place, _)| {
            format!(
                "The arrow leaves {place} through its first leg, so its retarded component at P is the usual \
                 advanced one at −P. Swap the two legs for the usual names."
            )
        };
        [whole]
            .into_iter()
            .chain(insertions)
            .filter(|(_, function)| is_reversed(function))
            .map(warning)
            .collect()
    }

    fn singular_distribution(&self) -> Option<String> {
        let (drawing, momenta) = (&self.diagram.drawing, &self.diagram.momenta);
        let lines = drawing.lines.iter().zip(&momenta.lines).enumerate();
        let lines = lines.map(|(n, (line, momentum))| (Item::Line(n), &line.field, momentum));
        let legs = drawing.legs.iter().zip(&momenta.legs).enumerate();
        let legs = legs.map(|(n, (leg, momentum))| (Item::Leg(n), &leg.field, momentum));
        let (item, ..) = lines.chain(legs).find(|(_, field, momentum)| {
            self.in_equilibrium()
                && !field.is_fermion()
                && field.mu().is_none()
                && !field.is_potential()
                && momentum.is_zero()
        })?;
        Some(format!(
            "No momentum flows through {}, and N has a pole there. On a tadpole's stalk, set that N to 0, since \
             it multiplies a function that vanishes; elsewhere take the limit.",
            drawing.describe(item)
        ))
    }

    fn conventions_of_fields(&self) -> Vec<&'static str> {
        let legs = &self.diagram.drawing.legs;
        let is_gauge_self_energy = legs.len() == 2 && legs.iter().all(|leg| leg.field.is_gauge());
        let directed_legs = legs.iter().filter(|leg| leg.field.anticommutes()).count();
        applying([
            (
                self.is_gauge_propagator(),
                "A photon or gluon line is −iD, so the diagram, which gives D Π D, is minus the correction to D.",
            ),
            (
                is_gauge_self_energy && !self.setup.connected,
                "Π is i times the diagram, as for every field. Where the diagram is written +iΠ for a photon or \
                 gluon, Π has the opposite sign.",
            ),
            (
                directed_legs > 2,
                "The sign that depends on the order of the external fermion or ghost legs is left to you.",
            ),
            (self.diagram.has_instantaneous_line(), Self::INSTANTANEOUS),
            (
                self.has_field(|field| field.is_dirac() || field.is_gauge() || field.kind() == Kind::Ghost),
                Self::LEFT_TO_THE_USER,
            ),
        ])
    }

    fn idle_options(&self) -> Vec<&'static str> {
        let (view, graph) = (&self.view, &self.diagram.graph);
        let (one_two, retarded_advanced) =
            (view.basis == Basis::OneTwo, view.basis == Basis::RetardedAdvanced);
        let has_pins = self.diagram.drawing.lines.iter().any(|line| line.pin.is_some());
        let is_reducible = self.diagram.corrected().any(|vertex| matches!(graph.ends[vertex].len(), 2 | 3));
        let is_too_wide = self.diagram.corrected().any(|vertex| graph.ends[vertex].len() > 3);
        applying([
            (
                one_two && !view.no_prune,
                "Contour pruning doesn't apply in the 1-2 basis: its lines have poles on both sides of the real axis.",
            ),
            (
                retarded_advanced && !view.no_prune,
                "Contour pruning doesn't apply in the R/A basis: the N at its vertices have poles on both sides of the real axis.",
            ),
            (retarded_advanced && !view.equilibrium, "The R/A basis assumes equilibrium."),
            (
                has_pins && view.basis != Basis::Keldysh,
                "Pinned lines apply in the Keldysh basis only, so all terms are shown.",
            ),
            (
                view.reduce && !self.in_equilibrium(),
                "Vertices are not reduced: the KMS relations need equilibrium.",
            ),
            (
                view.reduce && view.equilibrium && one_two,
                "Vertices are not reduced: the 1-2 basis has no retarded components.",
            ),
            (
                view.reduce && self.in_equilibrium() && !one_two && !is_reducible,
                "There is no corrected vertex with two or three legs to reduce.",
            ),
            (
                view.reduce && self.in_equilibrium() && !one_two && is_reducible && is_too_wide,
                "Vertices with four or more legs are not reduced: their retarded components don't fix the others.",
            ),
            (view.equilibrium && graph.legs.len() < 2, "A KMS relation needs at least two external legs."),
            (
                view.equilibrium && (one_two || view.connected),
                "The KMS relation is shown for amputated components in the Keldysh and R/A bases.",
            ),
            (view.connected && graph.legs.is_empty(), "There is no external leg to attach a line to."),
        ])
    }
}
