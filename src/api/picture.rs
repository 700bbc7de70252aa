//! Pictures of diagrams.

use crate::print::figure::{Figure, Style};
use crate::print::overlay::overlay;
use crate::{Amplitude, Document, Error, Options};

/// A picture of a diagram, or of one of its terms.
#[derive(Debug, Clone)]
pub struct Picture {
    document: Document,
    style: Style,
}

impl Picture {
    /// The diagram of the options, with its momenta.
    ///
    /// # Errors
    /// Lists the diagram's mistakes.
    pub fn new(document: &Document, options: &Options) -> Result<Self, Error> {
        let document = document.with_options(options)?;
        document.check_diagram()?;
        Ok(Self { document, style: Style { labels: true, ..Style::default() } })
    }

    /// Labels the lines as in the term of the contraction at `position`, from 0.
    ///
    /// # Errors
    /// If there is no such term.
    pub fn with_term(mut self, position: usize) -> Result<Self, Error> {
        let amplitude = Amplitude::new(&self.document, &Options::saved_in(&self.document))?.inner;
        let labels =
            amplitude.terms_from(position).next().and_then(|term| overlay(&amplitude, term));
        self.style.overlay = Some(labels.ok_or_else(|| {
            let count = amplitude.contraction().count(amplitude.prunes(), &mut |_, _| true);
            Error::new(format!(
                "there is no term {}: the result has {count}",
                position.saturating_add(1)
            ))
        })?);
        Ok(self)
    }

    /// Leaves out the momenta.
    #[must_use]
    pub fn without_momenta(mut self) -> Self {
        self.style.labels = false;
        self
    }

    /// An SVG file. `page` is as for [`Amplitude::export`].
    pub fn svg(&self, page: Option<&str>) -> String {
        Figure::new(self.document.drawing(), &self.style)
            .svg(&self.document.title, &self.document.link_on(page))
    }

    /// A `tikzpicture`.
    pub fn tikz(&self, page: Option<&str>) -> String {
        Figure::new(self.document.drawing(), &self.style)
            .tikz(&self.document.title, &self.document.link_on(page))
    }
}
