//! The diagrams of a theory.

use crate::model::generate::Request;
use crate::{Coefficient, Document, Error, Selection, Theory};

/// Finds all the diagrams of a theory with given legs and loops.
///
/// ```
/// use keldraw::{Generator, Selection, Theory, WardCheck};
///
/// let mut selection = Selection::default();
/// selection.furry = true;
/// let qed = Theory::preset("qed")?;
/// let generator = Generator::new(&qed, "e,e*", 3)?.with_selection(selection);
/// assert_eq!(generator.census(|_so_far| true)?.diagrams, 18);
///
/// let both_sides = Generator::new(&qed, "e,e*", 1)?.ward_document()?;
/// assert!(WardCheck::new(&both_sides, None)?.holds());
/// # Ok::<(), keldraw::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Generator(Request);

/// How many diagrams there are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// Their number.
    pub diagrams: u64,
    /// The sum of their symmetry factors, without signs.
    pub symmetry_factors: Coefficient,
}

impl Generator {
    /// `legs` are incoming, with commas between them and a star after each antiparticle.
    ///
    /// # Errors
    /// Gives the likely spelling of an unknown particle.
    pub fn new(theory: &Theory, legs: &str, loops: usize) -> Result<Self, Error> {
        Request::new(theory.0.clone(), legs, loops).map(Self).map_err(Error::new)
    }

    /// Chooses other diagrams than the one-particle irreducible ones.
    #[must_use]
    pub fn with_selection(self, selection: Selection) -> Self {
        Self(Request { selection, ..self.0 })
    }

    /// Counts them, however many there are. `go_on` is told now and then of the number so far.
    ///
    /// # Errors
    /// If the theory has a vertex that cannot be generated, or `go_on` returns false.
    pub fn census(&self, mut go_on: impl FnMut(u64) -> bool) -> Result<Census, Error> {
        let census = self.0.census(&mut go_on).map_err(Error::new)?;
        Ok(Census {
            diagrams: census.diagrams,
            symmetry_factors: Coefficient::of(census.factors.into()),
        })
    }

    /// All of them, laid out, with their symmetry factors switched on.
    ///
    /// # Errors
    /// If there are none, or more than a document holds.
    pub fn document(&self) -> Result<Document, Error> {
        self.0
            .drawings(&mut |_| true)
            .and_then(|drawings| self.0.document(drawings))
            .map_err(Error::new)
    }

    /// The fermion-photon vertex and the fermion's self-energy at this order, whatever the legs are: the two
    /// sides of a Ward identity.
    ///
    /// # Errors
    /// If the theory has no such vertex, or they are more than a document holds.
    pub fn ward_document(&self) -> Result<Document, Error> {
        self.0.ward_document(&mut |_| true).map_err(Error::new)
    }
}
