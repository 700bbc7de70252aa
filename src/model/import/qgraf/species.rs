//! Pairs each name in the file with that of its antiparticle.
//!
//! The two ends of a line settle that. For a name that is on legs only, the evidence is in turn:
//! an outgoing leg, which its vertex lists as the antiparticle; the usual names; and a vertex at
//! which two such names are all that could carry a charge.

use super::correction::Correction;
use super::listing::{End, Entry, Indexing, Listing};
use super::names::{is_likely_anti, is_marked_anti, usual_kind, without_bar};
use crate::model::document::limits;
use crate::model::import::error::{ImportError, QgrafMistake};
use crate::model::theory::{Definition, Kind, Particle};

pub struct Species {
    /// The particle's name and the antiparticle's. They are the same for a neutral one.
    pub names: [String; 2],
    /// It has one name and no known partner, so it is neutral or not as its kind suggests. If it
    /// has an arrow, this says whether that name is the antiparticle's.
    lone: Option<bool>,
    /// What the user said that it is.
    pub given_kind: Option<Kind>,
}

impl Species {
    fn paired(name: &str, anti: &str) -> Self {
        Self { names: [name.into(), anti.into()], lone: None, given_kind: None }
    }

    fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }

    /// `None` if nothing settles it.
    pub fn is_charged(&self) -> Option<bool> {
        self.lone.is_none().then(|| self.names[0] != self.names[1])
    }

    pub fn is_anti(&self, name: &str) -> bool {
        self.lone.unwrap_or(self.names[0] != name)
    }

    pub fn usual_kind(&self) -> Option<Kind> {
        usual_kind(&self.names[0], self.is_charged())
    }

    /// The particle that it is if it anticommutes, or if it does not.
    pub fn particle(&self, anticommutes: bool) -> Result<Particle, ImportError> {
        let is_charged = self.is_charged().unwrap_or(anticommutes);
        let fits = |kind: &Kind| matches!(kind, Kind::Fermion | Kind::Ghost) == anticommutes;
        let otherwise = if anticommutes { Kind::Fermion } else { Kind::Scalar };
        let kind = self.given_kind.or(self.usual_kind()).filter(fits).unwrap_or(otherwise);
        // Said outright, the charge stays when the user changes the kind.
        let name = &self.names[0];
        Particle::new(Definition { charged: Some(is_charged), ..Definition::new(name, kind) })
            .map_err(|cause| ImportError::Particle(name.chars().take(40).collect(), cause))
    }
}

pub struct Zoo {
    pub species: Vec<Species>,
    /// Every name at a vertex, in the order of their first appearance.
    names: Vec<String>,
}

impl Zoo {
    pub fn of(listing: &Listing, corrections: &[Correction]) -> Result<Self, ImportError> {
        let mut zoo = Self { species: Vec::new(), names: Vec::new() };
        for end in listing.entries.iter().flat_map(Entry::ends) {
            if !zoo.names.contains(&end.slot.name) {
                zoo.names.push(end.slot.name.clone());
            }
            if zoo.names.len() > 2 * limits::PARTICLES {
                return Err(ImportError::TooManyParticles);
            }
        }
        zoo.pair_by_lines(listing)?;
        for correction in corrections {
            zoo.pair_as_told(correction)?;
        }
        let seem_neutral = zoo.pair_by_outgoing_legs(listing);
        zoo.pair_by_names(is_marked_anti);
        zoo.pair_by_names(is_likely_anti);
        listing.entries.iter().for_each(|entry| zoo.pair_by_vertices(entry, &seem_neutral));
        zoo.add_the_rest(listing, &seem_neutral);
        for Correction { name, kind, .. } in corrections {
            let position = zoo.position(name).ok_or_else(|| zoo.unknown(name))?;
            zoo.species[position].given_kind = Some(*kind);
        }
        if zoo.species.len() > limits::PARTICLES {
            Err(ImportError::TooManyParticles)
        } else {
            Ok(zoo)
        }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.species.iter().position(|species| species.has(name))
    }

    fn is_free(&self, name: &str) -> bool {
        self.position(name).is_none()
    }

    fn unknown(&self, name: &str) -> ImportError {
        ImportError::UnknownName(name.into(), self.names.clone())
    }

    /// Returns the position of their species; or the names of one that has only one of them.
    fn pair(&mut self, name: &str, anti: &str) -> Result<usize, [String; 2]> {
        let Some(position) = self.position(name).or(self.position(anti)) else {
            self.species.push(Species::paired(name, anti));
            return Ok(self.species.len() - 1);
        };
        let known = &self.species[position].names;
        if *known == [name, anti] || *known == [anti, name] {
            Ok(position)
        } else {
            Err(known.clone())
        }
    }

    fn pair_by_lines(&mut self, listing: &Listing) -> Result<(), ImportError> {
        for entry in &listing.entries {
            for [first, second] in &entry.lines {
                let [name, anti] = match listing.indexing {
                    Indexing::Paired => [&*first.slot.name, &second.slot.name],
                    Indexing::Shared => particle_first(first, second),
                };
                self.pair(name, anti).map_err(|known| {
                    let mistake = QgrafMistake::TwoPartners([name.into(), anti.into()], known);
                    ImportError::Qgraf(entry.line, mistake)
                })?;
            }
        }
        Ok(())
    }

    fn pair_as_told(&mut self, correction: &Correction) -> Result<(), ImportError> {
        let Correction { name, anti: Some(anti), .. } = correction else { return Ok(()) };
        if !self.names.contains(name) && !self.names.contains(anti) {
            return Err(self.unknown(name));
        }
        let told = [name.clone(), anti.clone()];
        let position = self
            .pair(name, anti)
            .map_err(|known| ImportError::OtherPartner(told.clone(), known))?;
        self.species[position].names = told;
        Ok(())
    }

    /// Returns the names that an outgoing leg has both outside and at its vertex.
    fn pair_by_outgoing_legs(&mut self, listing: &Listing) -> Vec<String> {
        let mut seem_neutral = Vec::new();
        let Some(entry) = listing.entries.first() else { return seem_neutral };
        for (index, outside) in &listing.outgoing {
            let Some(leg) = entry.legs.iter().find(|leg| leg.slot.index == *index) else {
                continue;
            };
            let other = entry.legs.iter().find(|other| other.slot.name == *outside);
            match other.filter(|_| self.is_free(outside) && self.is_free(&leg.slot.name)) {
                Some(_) if leg.slot.name == *outside => seem_neutral.push(outside.clone()),
                Some(other) => {
                    let [name, anti] = particle_first(other, leg);
                    self.species.push(Species::paired(name, anti));
                }
                None => {}
            }
        }
        seem_neutral
    }

    fn pair_by_names(&mut self, is_anti: fn(&str, &str) -> bool) {
        for name in &self.names.clone() {
            let is_partner = |anti: &&String| is_anti(anti, name) && self.is_free(anti);
            if let Some(anti) = self.names.iter().find(is_partner).filter(|_| self.is_free(name)) {
                self.species.push(Species::paired(name, anti));
            }
        }
    }

    fn pair_by_vertices(&mut self, entry: &Entry, seem_neutral: &[String]) {
        let may_be_charged = |name: &String| {
            let is_usual_boson = usual_kind(name, Some(false)).is_some();
            self.is_free(name) && !seem_neutral.contains(name) && !is_usual_boson
        };
        let candidates: Vec<&End> =
            entry.legs.iter().filter(|leg| may_be_charged(&leg.slot.name)).collect();
        for vertex in 0..entry.vertices {
            let here: Vec<&End> =
                candidates.iter().copied().filter(|leg| leg.vertex == vertex).collect();
            if let [first, second] = here[..]
                && first.slot.name != second.slot.name
                && here.iter().all(|leg| self.is_free(&leg.slot.name))
                && self.is_balanced(entry, vertex)
            {
                let [name, anti] = particle_first(first, second);
                self.species.push(Species::paired(name, anti));
            }
        }
    }

    /// Whether each known particle at `vertex` comes with its antiparticle.
    fn is_balanced(&self, entry: &Entry, vertex: usize) -> bool {
        let count = |name: &String| {
            entry.ends().filter(|end| end.vertex == vertex && end.slot.name == *name).count()
        };
        self.species.iter().all(|Species { names: [name, anti], .. }| count(name) == count(anti))
    }

    fn add_the_rest(&mut self, listing: &Listing, seem_neutral: &[String]) {
        for leg in listing.entries.iter().flat_map(|entry| &entry.legs) {
            let name = &leg.slot.name;
            if !self.is_free(name) {
                continue;
            }
            let is_unused =
                |stem: &&str| self.is_free(stem) && self.names.iter().all(|name| name != stem);
            self.species.push(match without_bar(name).filter(is_unused) {
                Some(stem) => Species::paired(stem, name),
                None if seem_neutral.contains(name) => Species::paired(name, name),
                None => Species { lone: Some(leg.place == 0), ..Species::paired(name, name) },
            });
        }
    }
}

/// The names of two ends that are each other's antiparticles. Unless the names tell, the
/// antiparticle is the one that its vertex lists earlier, as ψ̄ stands before ψ.
fn particle_first<'a>(first: &'a End, second: &'a End) -> [&'a str; 2] {
    let [a, b] = [first, second].map(|end| end.slot.name.as_str());
    let is_first_anti = match (is_marked_anti(a, b), is_marked_anti(b, a)) {
        (false, false) if first.place == second.place => is_likely_anti(a, b),
        (false, false) => first.place < second.place,
        (is_marked, _) => is_marked,
    };
    if is_first_anti { [b, a] } else { [a, b] }
}
