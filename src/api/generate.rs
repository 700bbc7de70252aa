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
    /// `legs` are incoming, with commas between them and a star after each antiparticle. Without
    /// any, the diagrams are vacuum diagrams.
    ///
    /// # Errors
    /// Gives the likely spelling of an unknown particle.
    pub fn new(theory: &Theory, legs: &str, loops: usize) -> Result<Self, Error> {
        let legs = theory.0.fields(legs).map_err(error)?;
        Ok(Self(Request::new(theory.0.clone(), legs, loops)))
    }

    /// Chooses other diagrams than the one-particle irreducible ones.
    #[must_use]
    pub fn with_selection(mut self, selection: Selection) -> Self {
        self.0.scope.selection = selection;
        self
    }

    /// Keeps the diagrams that are skeletons in these particles, whose names have commas between
    /// them. The lines of all other particles may have insertions, even with
    /// [`Selection::skeleton`].
    ///
    /// ```
    /// use keldraw::{Generator, Theory};
    ///
    /// let self_energy = Generator::new(&Theory::preset("electron-gas")?, "c,c*", 2)?;
    /// let second_born = self_energy.with_dressed("c")?;
    /// assert_eq!(second_born.census(|_| true)?.diagrams, 2);
    /// # Ok::<(), keldraw::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no name, or a name is unknown.
    pub fn with_dressed(mut self, particles: &str) -> Result<Self, Error> {
        let fields = self.0.theory.fields(particles).map_err(error)?;
        if fields.is_empty() {
            return Err(error("name at least one particle whose lines are dressed"));
        }
        self.0.scope.dressed = fields.into_iter().map(|field| field.particle).collect();
        Ok(self)
    }

    /// Lets a diagram have up to `most` two-leg vertices, such as mass insertions, in place of one.
    #[must_use]
    pub fn with_insertions(mut self, most: usize) -> Self {
        self.0.scope.insertions = most;
        self
    }

    /// The charge or parity that forbids these legs at every order, as a clause. It needs no
    /// search.
    pub fn obstacle(&self) -> Option<String> {
        self.0.obstacle().map(|obstacle| obstacle.to_string())
    }

    /// Counts them, however many there are. `go_on` is told now and then of the number so far.
    ///
    /// # Errors
    /// If the theory has a vertex that cannot be generated, or `go_on` returns false.
    pub fn census(&self, mut go_on: impl FnMut(u64) -> bool) -> Result<Census, Error> {
        let census = self.0.census(&mut go_on).map_err(error)?;
        Ok(Census {
            diagrams: census.diagrams,
            symmetry_factors: Coefficient::of(census.factors.into()),
        })
    }

    /// All of them, with their symmetry factors switched on. Each gets its layout when it is drawn.
    ///
    /// # Errors
    /// If there are none, or more than a document holds.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_with(|_| true)
    }

    /// The same, while `go_on` is told now and then of the number so far.
    ///
    /// # Errors
    /// Also if `go_on` returns false.
    pub fn document_with(&self, mut go_on: impl FnMut(u64) -> bool) -> Result<Document, Error> {
        let drawings = self.0.drawings(&mut go_on).map_err(error)?;
        self.0.document(drawings).map_err(error)
    }

    /// The fermion-photon vertex and the fermion's self-energy at this order, whatever the legs
    /// are: the two sides of a Ward identity.
    ///
    /// # Errors
    /// If the theory has no such vertex, or they are more than a document holds.
    pub fn ward_document(&self) -> Result<Document, Error> {
        self.0.ward_document(&mut |_| true).map_err(error)
    }
}

fn error(cause: impl ToString) -> Error {
    Error::new(cause.to_string())
}
