//! The Ward check.

use crate::print::ward;
use crate::{Document, Error};
use std::fmt;

/// The verdict on the Ward identity of a document's diagrams. It displays as a report.
#[derive(Debug, Clone)]
pub struct WardCheck(ward::Verdicts);

impl WardCheck {
    /// Checks one `component`, or all. The diagrams with the most legs are the left side, and those
    /// with one photon fewer the right.
    ///
    /// # Errors
    /// Says why no check was made. An identity that fails is not an error.
    pub fn new(document: &Document, component: Option<&str>) -> Result<Self, Error> {
        ward::check(document, component).map(Self)
    }

    /// As [`Self::new`], where several photons could be meant: `leg` is the position of one, from
    /// 0.
    ///
    /// # Errors
    /// Says why no check was made.
    pub fn of_photon(
        document: &Document,
        component: Option<&str>,
        leg: usize,
    ) -> Result<Self, Error> {
        let mut document = document.clone();
        document.view.photon = Some(leg);
        Self::new(&document, component)
    }

    /// Whether the identity holds in every component that was checked.
    pub fn holds(&self) -> bool {
        self.0.holds()
    }

    /// Each component that was checked as an r/a word, and whether the identity holds in it.
    pub fn components(&self) -> impl Iterator<Item = (String, bool)> {
        self.0
            .components
            .iter()
            .map(|verdict| (verdict.component.to_string(), verdict.left_over == 0))
    }
}

impl fmt::Display for WardCheck {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}
