//! What a user says of a particle, in place of a guess.

use crate::model::import::error::ImportError;
use crate::model::theory::Kind;

pub struct Correction {
    pub name: String,
    /// The name of its antiparticle, which is `name` again if it is neutral.
    pub anti: Option<String>,
    pub kind: Kind,
}

impl Correction {
    /// Reads `em/ep=fermion, ph=photon`.
    pub fn list(text: &str) -> Result<Vec<Self>, ImportError> {
        let read = |typed: &str| {
            Self::read(typed).ok_or_else(|| ImportError::UnreadableCorrection(typed.trim().into()))
        };
        text.split(',').map(read).collect()
    }

    fn read(typed: &str) -> Option<Self> {
        let (names, kind) = typed.split_once('=')?;
        let kind = Kind::ALL
            .into_iter()
            .find(|known| known.keyword().eq_ignore_ascii_case(kind.trim()))?;
        let mut names = names.splitn(2, '/').map(|name| name.trim().to_owned());
        Some(Self { name: names.next()?, anti: names.next(), kind })
    }
}
