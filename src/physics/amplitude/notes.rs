//! What a reader must know to use a result: its limits, and the options that had no effect.

use super::component::Amplitude;
use super::numerator;
use crate::model::diagram::{Diagram, End, automorphisms};
use crate::model::document::{Arrow, Item};
use crate::model::theory::{LineFunctions, Particle};
use crate::physics::formula::Function;
use crate::physics::note::Note;

const ORDERED: Note = Note::routine(
    "Each fermion line is a product of matrices, from left to right along its arrow. Colour is \
     left to you.",
);
const GAUGE_SIGN: Note = Note::routine(
    "Π is i times the diagram, as for every field. Where the diagram is written +iΠ for a photon \
     or gluon, Π has the opposite sign.",
);

impl Amplitude {
    /// The weightiest first.
    pub fn notes(&self) -> Vec<Note> {
        let mut notes = self.warnings();
        notes.extend(self.notes_on_open_system());
        notes.extend(self.assumptions_of_form());
        notes.extend(self.idle_options());
        notes.extend(self.remarks());
        let uses_symmetry = self.options.symmetry_factor || self.options.collect;
        notes.extend(
            (uses_symmetry && self.is_symmetric_as_one_real_field())
                .then_some(Note::ONE_REAL_FIELD),
        );
        notes
    }

    /// What multiplies the terms beside their coefficient.
    pub fn note_on_structure(&self) -> Note {
        if self.numerator.is_some() { numerator::NAMED } else { Note::LEFT_TO_THE_USER }
    }

    pub fn has_built_in_scalar(&self) -> bool {
        self.diagram.drawing.lines.iter().any(|line| line.field == Particle::scalar())
    }

    /// Whether its symmetry factor may rest on the built-in scalar being one real field.
    pub fn is_symmetric_as_one_real_field(&self) -> bool {
        self.has_built_in_scalar() && automorphisms(&self.diagram) != Some(1)
    }

    fn warnings(&self) -> Vec<Note> {
        let drawing = &self.diagram.drawing;
        let mut warnings = Vec::new();
        if self.is_partial() {
            let pins = drawing.lines.iter().enumerate().filter_map(|(n, line)| {
                Some(format!(
                    "{} is pinned to {}",
                    drawing.describe(Item::Line(n)),
                    line.pin?.letter()
                ))
            });
            let pins = pins.collect::<Vec<_>>().join(", ");
            warnings.push(format!("This result is partial: {pins}.").into());
        }
        warnings.extend(self.doubts());
        warnings.extend(self.singular_distribution().map(Note::from));
        warnings.extend(numerator::note(&self.diagram, &self.options));
        warnings.extend(self.conventions_of_fields());
        warnings
    }

    /// The notes that hold for every form of the result, integrated ones included.
    pub fn warnings_on_the_diagram(&self) -> Vec<Note> {
        [self.doubts(), self.remarks()].concat()
    }

    fn remarks(&self) -> Vec<Note> {
        self.diagram.remarks().iter().map(|remark| remark.to_string().into()).collect()
    }

    fn doubts(&self) -> Vec<Note> {
        let drawing = &self.diagram.drawing;
        let mut warnings = Vec::new();
        for &vertex in &self.diagram.paths.ambiguous {
            warnings.push(format!(
                "The fermion or ghost flow through {} is ambiguous, so loops through it are given \
                 no sign: include −1 for each one that your pairing closes.",
                drawing.describe(Item::Vertex(vertex))
            ));
        }
        if let Some(vertex) = self
            .diagram
            .paths
            .clash(drawing)
            .filter(|_| self.numerator.is_none() || !self.has_field(Particle::is_dirac))
        {
            warnings.push(format!(
"The arrows clash on the fermion line through {}. The sign takes a vertex that creates two kinds \
 of fermion as a†b†, and its conjugate as b a. With identical or Majorana fermions it also depends \
 on their spin matrices, which are left to you.",
drawing.describe(Item::Vertex(vertex))
));
        }
        if let Some(imbalance) = self.diagram.mu_imbalance().filter(|_| self.in_equilibrium()) {
            warnings
                .push(format!("This is no equilibrium, and the KMS relations fail: {imbalance}."));
        }
        warnings.extend(self.reversed_self_energies());
        warnings.into_iter().map(Note::from).collect()
    }

    /// Σ_R is retarded along the arrow only if the arrow comes in through the first leg.
    fn reversed_self_energies(&self) -> Vec<String> {
        let Diagram { drawing, graph, .. } = &self.diagram;
        let whole = ("the diagram".to_string(), Function::of_diagram(&self.diagram));
        let insertions = (self.diagram.corrected().filter(|&vertex| graph.ends[vertex].len() == 2))
            .map(|vertex| {
                (drawing.describe(Item::Vertex(vertex)), Function::of_vertex(&self.diagram, vertex))
            });
        let is_reversed = |function: &Function| {
            function.legs.len() == 2 && function.legs[0].arrow == Some(Arrow::Out)
        };
        let warning = |(place, _)| {
            format!(
                "The arrow leaves {place} through its first leg, so its retarded component at P is \
                 the usual advanced one at −P. Swap the two legs for the usual names."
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
        let Diagram { drawing, momenta, .. } = &self.diagram;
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
            "No momentum flows through {}, and N has a pole there. On a tadpole's stalk, set that \
             N to 0, since it multiplies a function that vanishes; elsewhere take the limit.",
            drawing.describe(item)
        ))
    }

    fn conventions_of_fields(&self) -> Vec<Note> {
        let legs = &self.diagram.drawing.legs;
        let is_gauge_self_energy = legs.len() == 2 && legs.iter().all(|leg| leg.field.is_gauge());
        let directed_legs = legs.iter().filter(|leg| leg.field.anticommutes()).count();
        let has_correlators =
            self.options.rotated_fields().is_some_and(|fields| fields.has_correlators);
        let candidates = [
            (
                is_gauge_self_energy && self.setup.connected,
                Note::from(
                    "A photon or gluon line is −iD, so the diagram, which gives D Π D, is minus \
                     the correction to D.",
                ),
            ),
            (is_gauge_self_energy && !self.setup.connected, GAUGE_SIGN),
            (
                has_correlators && self.has_field(Particle::is_gauge),
                Note::from(
                    "For a photon or gluon, G is defined by ⟨A_μ A_ν⟩ = −g_μν G in Feynman gauge. \
                     That minus sign is in the number in front.",
                ),
            ),
            (
                directed_legs > 2,
                Note::from(
                    "The sign that depends on the order of the external fermion or ghost legs is \
                     left to you. In a sum, put it in the weights.",
                ),
            ),
            (self.diagram.has_instantaneous_line(), Note::INSTANTANEOUS),
            (
                !self.options.ordered
                    && self.numerator.is_none()
                    && self.has_field(Particle::has_numerator),
                Note::LEFT_TO_THE_USER,
            ),
            (self.options.ordered && self.has_field(Particle::is_fermion), ORDERED),
        ];
        candidates.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note).collect()
    }

    fn idle_options(&self) -> Vec<Note> {
        let options = &self.options;
        let graph = &self.diagram.graph;
        let rules = options.basis.rules();
        let title = rules.title;
        let thermal = self.in_equilibrium();
        let one_two = options.basis.has_branches();
        let has_pins = self.diagram.drawing.lines.iter().any(|line| line.pin.is_some());
        let is_reducible =
            self.diagram.corrected().any(|vertex| matches!(graph.ends[vertex].len(), 2 | 3));
        let is_too_wide = self.diagram.corrected().any(|vertex| graph.ends[vertex].len() > 3);
        let not_pruned = rules.not_pruned_because.filter(|_| !options.no_prune);
        let not_pruned = not_pruned
            .map(|cause| format!("Contour pruning doesn't apply in the {title}: {cause}."));
        let assumed =
            (thermal && !options.equilibrium).then(|| format!("The {title} assumes equilibrium."));
        let others = Note::applying(&[
            (
                options.equilibrium && !thermal,
                "Equilibrium is not used: this form holds in any state.",
            ),
            (
                has_pins && !rules.takes_pins,
                "Pinned lines apply in the Keldysh basis only, so all terms are shown.",
            ),
            (
                options.notation.spelling().fields.is_some() && options.rotated_fields().is_none(),
                "The r/a and classical/quantum fields belong to the Keldysh basis, so their \
                 factors are not applied.",
            ),
            (
                options.reduce && !thermal,
                "Vertices are not reduced: the KMS relations need equilibrium.",
            ),
            (
                options.reduce && thermal && one_two,
                "Vertices are not reduced: the 1-2 basis has no retarded components.",
            ),
            (
                options.reduce && thermal && !one_two && !is_reducible,
                "There is no corrected vertex with two or three legs to reduce.",
            ),
            (
                options.reduce && thermal && !one_two && is_reducible && is_too_wide,
                "Vertices with four or more legs are not reduced: their retarded components don't \
                 fix the others.",
            ),
            (
                options.equilibrium && graph.legs.len() < 2,
                "A KMS relation needs at least two external legs.",
            ),
            (
                options.equilibrium && thermal && (one_two || options.connected),
                "The KMS relation is shown for amputated components in the Keldysh and R/A bases.",
            ),
            (
                options.connected && graph.legs.is_empty(),
                "There is no external leg to attach a line to.",
            ),
        ]);
        not_pruned.into_iter().chain(assumed).map(Note::from).chain(others).collect()
    }

    /// What the form in view assumes, and what it has dropped.
    fn assumptions_of_form(&self) -> Vec<Note> {
        let Self { diagram, options, .. } = self;
        let is_spectral = options.basis.rules().lines == LineFunctions::StatisticalSpectral;
        let is_local = is_spectral
            && !options.connected
            && diagram.instant_at(End::Leg(0)) == diagram.instant_at(End::Leg(1));
        let lines = diagram.drawing.lines.iter().enumerate();
        let mut tadpoles = lines
            .filter(|(n, _)| {
                diagram.is_tadpole(*n)
                    && diagram.tables[diagram.instant_at(End::From(*n))].is_none()
            })
            .map(|(_, line)| &line.field);
        Note::applying(&[
            (
                is_local,
                "This self-energy is local in time, so it has no F or ρ part. See its R component \
                 in the Keldysh basis.",
            ),
            (
                is_spectral
                    && diagram.corrected().any(|vertex| diagram.graph.ends[vertex].len() == 2),
                "A corrected two-leg vertex is taken without a part that is local in time.",
            ),
            (
                self.equal_time_lines().next().is_some(),
                "Collecting has dropped any r + a on a tadpole of a bare vertex, which is zero at \
                 equal times.",
            ),
            (
                tadpoles.any(Particle::is_nonrelativistic),
                "A line with both ends at one time is symmetrically ordered here, as (G^< + \
                 G^>)/2. For a normal-ordered interaction, put G^< in its place.",
            ),
            (options.in_position_space(), "This form holds in any state, stationary or not."),
        ])
    }
}
