//! What has been chosen since the dialog opened, and the request that this makes.

use crate::app::report::refusal::Refusal;
use crate::app::report::theory_name::theory_preset;
use crate::model::document::Document;
use crate::model::generate::{Request, Scope, Selection, qed_vertex};
use crate::model::theory::{Field, Particle, Theory, preset};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum Action {
    /// Changes what is asked for, and so which diagrams there are.
    Choose(Choice),
    Keep {
        diagram: usize,
        is_kept: bool,
    },
    /// The place of this diagram's picture has come into view.
    Reveal(usize),
    Open,
    ProveWard,
    AddMissing,
}

#[derive(Serialize, Deserialize)]
pub enum Choice {
    Audit(bool),
    /// A preset's keyword, or `None` for the document's theory.
    Theory(Option<String>),
    Legs(String),
    Loops(usize),
    Filter(Filter, bool),
    /// Whether the lines of the particle with this name are dressed.
    Dressed(String, bool),
    Insertions(usize),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Filter {
    Skeleton,
    NoSelfLoops,
    Stalks,
    Connected,
    OnShell,
    Furry,
    LowerOrders,
}

impl Filter {
    pub fn switch(self, selection: &mut Selection) -> &mut bool {
        match self {
            Self::Skeleton => &mut selection.skeleton,
            Self::NoSelfLoops => &mut selection.no_self_loops,
            Self::Stalks => &mut selection.stalks,
            Self::Connected => &mut selection.connected,
            Self::OnShell => &mut selection.on_shell,
            Self::Furry => &mut selection.furry,
            Self::LowerOrders => &mut selection.lower_orders,
        }
    }
}

/// What is not chosen here has its usual value, or in an audit the one that the document states.
#[derive(Default, Serialize, Deserialize)]
pub struct Form {
    pub audits: bool,
    preset: Option<String>,
    legs: Option<String>,
    loops: Option<usize>,
    filters: Vec<(Filter, bool)>,
    dressed: Vec<(String, bool)>,
    insertions: Option<usize>,
    pub unticked: Vec<usize>,
    /// The diagram around which pictures are drawn.
    pub in_view: usize,
}

impl Form {
    pub fn choose(&mut self, choice: Choice) {
        self.unticked.clear();
        self.in_view = 0;
        match choice {
            Choice::Audit(is_on) => self.audits = is_on,
            Choice::Theory(preset) => {
                self.preset = preset;
                self.legs = None;
                self.dressed.clear();
            }
            Choice::Legs(legs) => self.legs = Some(legs),
            Choice::Loops(loops) => self.loops = Some(loops),
            Choice::Filter(filter, is_on) => set(&mut self.filters, filter, is_on),
            Choice::Dressed(name, is_on) => set(&mut self.dressed, name, is_on),
            Choice::Insertions(most) => self.insertions = Some(most),
        }
    }

    /// `None` for the document's theory.
    pub fn preset(&self, document: &Document) -> Option<String> {
        let has_no_theory = document.theory.interactions.is_empty();
        let drawn = || theory_preset(document).map_or("phi4", |preset| preset.keyword).into();
        self.preset.clone().or_else(|| has_no_theory.then(drawn))
    }

    pub fn theory(&self, document: &Document) -> Theory {
        let keyword = self.preset(document).filter(|_| !self.audits);
        keyword.and_then(|keyword| preset(&keyword)).unwrap_or_else(|| document.theory.clone())
    }

    pub fn legs(&self, theory: &Theory) -> String {
        self.legs.clone().or_else(|| usual_legs(theory).into_iter().next()).unwrap_or_default()
    }

    pub fn loops(&self) -> usize {
        self.loops.unwrap_or(1)
    }

    /// The particles that the diagrams can have.
    pub fn particles(&self, document: &Document) -> Vec<Particle> {
        let theory = self.theory(document);
        let fields = theory.interactions.iter().flat_map(|interaction| &interaction.fields);
        let drawn = document.diagrams.iter().flat_map(|drawing| drawing.particles());
        let drawn = drawn.filter(|_| theory.interactions.is_empty());
        let mut particles = Vec::new();
        for particle in fields.map(|field| &field.particle).chain(drawn) {
            if !particles.contains(particle) {
                particles.push(particle.clone());
            }
        }
        particles
    }

    pub fn offers_furry(&self, document: &Document) -> bool {
        qed_vertex(&self.theory(document)).is_some()
            || self.audits && document.drawing().particles().any(Particle::is_photon)
    }

    /// With `skeleton` on if any particle is dressed, and all those listed in `dressed` unless they
    /// are all that there are.
    pub fn scope(&self, document: &Document) -> Scope {
        let stated = Scope::described_in(&document.notes, &document.theory).filter(|_| self.audits);
        let mut scope = stated.unwrap_or_else(|| Scope {
            selection: Selection { furry: true, ..Selection::default() },
            ..Scope::default()
        });
        scope.selection.skeleton |= !scope.dressed.is_empty();
        for &(filter, is_on) in &self.filters {
            *filter.switch(&mut scope.selection) = is_on;
        }
        scope.selection.furry &= self.offers_furry(document);
        scope.selection.on_shell &= scope.selection.connected;
        scope.insertions = self.insertions.unwrap_or(scope.insertions);

        let particles = self.particles(document);
        let is_dressed = |particle: &&Particle| {
            let chosen = self.dressed.iter().find(|(name, _)| name == particle.name());
            chosen.map_or_else(|| scope.dresses(particle), |&(_, is_on)| is_on)
        };
        let dressed: Vec<Particle> = particles.iter().filter(is_dressed).cloned().collect();
        let is_some_only = scope.selection.skeleton && dressed.len() < particles.len();
        scope.dressed = if is_some_only { dressed } else { Vec::new() };
        scope
    }

    pub fn request(&self, document: &Document) -> Result<Request, Refusal> {
        let theory = self.theory(document);
        let legs = theory.fields(&self.legs(&theory))?;
        Ok(Request { theory, legs, loops: self.loops(), scope: self.scope(document) })
    }
}

fn set<T: PartialEq>(switches: &mut Vec<(T, bool)>, key: T, is_on: bool) {
    switches.retain(|(known, _)| *known != key);
    switches.push((key, is_on));
}

/// The self-energy of each particle, and then each vertex.
pub fn usual_legs(theory: &Theory) -> Vec<String> {
    let vertices = theory.interactions.iter().map(|interaction| &interaction.fields);
    let particles = theory.palette().iter().map(|particle| Field::new(particle.clone(), false));
    let interacts = |field: &Field| vertices.clone().any(|fields| fields.contains(field));
    let pairs = particles.filter(interacts).map(|field| vec![field.clone(), field.conjugate()]);
    let mut all: Vec<String> = Vec::new();
    for fields in pairs.chain(vertices.clone().cloned()) {
        let legs = fields.iter().map(Field::to_string).collect::<Vec<_>>().join(", ");
        if !all.contains(&legs) {
            all.push(legs);
        }
    }
    all
}
