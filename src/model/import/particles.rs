//! The particles behind QGRAF's names. Its output doesn't give their kinds, so those are guessed.

use crate::model::theory::{Definition, Field, Kind, Particle, Theory};

const PHOTONS: &str = "a ph photon gamma ga gam aa";
const GLUONS: &str = "g gl glu gluon";
const GHOSTS: &str = "gh ghost eta ug ghg";
const FERMIONS: &str = "e el ele electron mu muon tau l lep nu ne nue psi f fermion q qu quark u d s c b t up down top chi";

pub struct Particles {
    pub theory: Theory,
    /// The names in the file: each particle's and its antiparticle's.
    names: Vec<[String; 2]>,
}

impl Particles {
    /// `lines` has the names at the two ends of each line, and `others` those that no line has.
    /// If `is_ordered`, the first of each pair is the particle's.
    pub fn guess(
        lines: &[[String; 2]],
        others: &[String],
        is_ordered: bool,
    ) -> Result<Self, String> {
        let mut own = Self { theory: Theory::default(), names: Vec::new() };
        let seems_anti = |name: &String| {
            (name.len(), name.chars().filter(char::is_ascii_uppercase).count(), name.clone())
        };
        for pair in lines {
            let mut pair = pair.clone();
            if !is_ordered {
                pair.sort_by_key(seems_anti);
            }
            own.add(pair)?;
        }
        let mut others = others.to_vec();
        others.sort_by_key(seems_anti);
        for name in &others {
            let is_anti = |other: &&String| *other != name && is_antiparticle(other, name);
            if own.field(name).is_none() {
                own.add([name.clone(), others.iter().find(is_anti).unwrap_or(name).clone()])?;
            }
        }
        Ok(own)
    }

    fn add(&mut self, [name, anti]: [String; 2]) -> Result<(), String> {
        if let Some(known) =
            self.names.iter().find(|known| known.contains(&name) || known.contains(&anti))
        {
            let is_same = known.contains(&name)
                && known.contains(&anti)
                && (known[0] == known[1]) == (name == anti);
            return if is_same {
                Ok(())
            } else {
                Err(format!(
                    "a line joins {name} to {anti}, but another joins {} to {}",
                    known[0], known[1]
                ))
            };
        }
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).to_ascii_lowercase();
        let (is_in, charged) =
            (|names: &str| names.split(' ').any(|own| own == stem), name != anti);
        let kind = match charged {
            false if is_in(PHOTONS) => Kind::Photon,
            false if is_in(GLUONS) => Kind::Gluon,
            true if is_in(GHOSTS) => Kind::Ghost,
            true if is_in(FERMIONS) => Kind::Fermion,
            _ => Kind::Scalar,
        };
        let charged = (charged && kind == Kind::Scalar).then_some(true);
        let particle = Particle::new(Definition { charged, ..Definition::new(&name, kind) })
            .map_err(|cause| format!("{name}: {cause}"))?;
        self.theory.check_new(&particle)?;
        self.theory.particles.push(particle);
        self.names.push([name, anti]);
        Ok(())
    }

    pub fn field(&self, name: &str) -> Option<Field> {
        let position = self.names.iter().position(|names| names.iter().any(|own| own == name))?;
        Some(Field::new(self.theory.particles[position].clone(), self.names[position][0] != name))
    }

    /// "e is a fermion, ph is a photon".
    pub fn guesses(&self) -> String {
        let guess = |particle: &Particle| {
            let charged = if particle.is_charged() && particle.kind() == Kind::Scalar {
                "charged "
            } else {
                ""
            };
            format!("`{}` is a {charged}{}", particle.name(), particle.kind().keyword())
        };
        self.theory.particles.iter().map(guess).collect::<Vec<_>>().join(", ")
    }
}

fn is_antiparticle(anti: &str, name: &str) -> bool {
    let ending = anti.strip_prefix(name).or(anti.strip_suffix(name));
    anti.eq_ignore_ascii_case(name)
        || ending.is_some_and(|ending| {
            ["bar", "b", "anti", "_bar", "c", "x"].contains(&ending.to_ascii_lowercase().as_str())
        })
}
