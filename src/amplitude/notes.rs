//! What a reader must know to use a result: its limits, and the options that had no effect.

use super::Amplitude;
use crate::diagram::{closed_loops, remarks};
use crate::document::{Basis, Field, Item};

impl Amplitude {
    pub const LEFT_TO_THE_USER: &str =
        "Dirac, Lorentz and colour structure is left to you, and all factors are treated as commuting.";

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
        for &vertex in &closed_loops(&self.diagram).ambiguous {
            warnings.push(format!(
                "The fermion or ghost flow through {} is ambiguous, so loops through it are given no sign: \
                 include −1 for each one that your pairing closes.",
                drawing.describe(Item::Vertex(vertex))
            ));
        }
        if self.setup.connected
            && drawing.legs.len() == 2
            && drawing.legs.iter().any(|leg| leg.field.is_gauge())
        {
            warnings.push(
                "Each external photon or gluon line has its −1 here. A free line has one too, so the \
                 correction to r, a or f is minus this result."
                    .into(),
            );
        }
        let fields =
            drawing.lines.iter().map(|line| line.field).chain(drawing.legs.iter().map(|leg| leg.field));
        warnings.extend(
            fields.into_iter().any(|field| field != Field::Scalar).then(|| Self::LEFT_TO_THE_USER.into()),
        );
        warnings
    }

    fn idle_options(&self) -> Vec<&'static str> {
        let (view, graph) = (&self.view, &self.diagram.graph);
        let (one_two, retarded_advanced) =
            (view.basis == Basis::OneTwo, view.basis == Basis::RetardedAdvanced);
        let has_pins = self.diagram.drawing.lines.iter().any(|line| line.pin.is_some());
        let is_reducible = self.diagram.corrected().any(|vertex| matches!(graph.ends[vertex].len(), 2 | 3));
        let reasons = [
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
                view.equilibrium && (one_two || view.connected),
                "The KMS relation is shown for amputated components in the Keldysh and R/A bases.",
            ),
            (view.connected && graph.legs.is_empty(), "There is no external leg to attach a line to."),
        ];
        reasons.into_iter().filter(|(applies, _)| *applies).map(|(_, reason)| reason).collect()
    }
}
