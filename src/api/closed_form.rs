//! Frequency integrals.

use crate::model::document::Mode;
use crate::numeric::open::OpenValues;
use crate::numeric::{Assignments, Complex, Values, to_float};
use crate::physics::closed_form::{self, Retarded};
use crate::physics::numerator::{Numerator, Part};
use crate::physics::sheet::Quantity;
use crate::print::export;
use crate::print::process::ProcessPrinter;
use crate::{Document, Error, Format, Options};
use std::fmt;

/// A diagram with bare vertices, or a sum of them, with its frequency integrals done.
///
/// ```
/// use keldraw::{ClosedForm, Document, Options};
///
/// let bubble = Document::read(b"e11|e|")?;
/// let form = ClosedForm::new(&bubble, &Options::default())?;
/// assert_eq!(form.processes()?[1].name, "Landau damping");
///
/// let (re, im) = form.evaluator()?.at("T=0.7, E1=1, E2=1.3, w1=0.9+0.2i")?;
/// assert!((re + 0.2744982728).abs() < 1e-10 && (im + 0.0323715876).abs() < 1e-10);
/// # Ok::<(), keldraw::Error>(())
/// ```
pub struct ClosedForm {
    document: Document,
    inner: closed_form::ClosedForm,
}

/// What the cuts of a self-energy give.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rate {
    /// Im Π_R.
    #[default]
    ImaginaryPart,
    /// The damping rate of the external particle on its mass shell.
    Damping,
    /// The collision term of its kinetic equation.
    Collision,
}

/// One physical process in a cut. Its formulas are plain text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Process {
    /// The position of its diagram, from 0.
    pub diagram: usize,
    /// The positions of the lines that are cut.
    pub lines: Vec<usize>,
    /// Such as `decay`.
    pub name: String,
    /// Such as `phi + phi → phi`.
    pub reaction: String,
    /// Its δ function.
    pub delta: String,
    /// The statistical factor of the forward process, as `reaction` writes it. That process removes
    /// the external particle, so in the collision term this factor is in the loss.
    pub gain: String,
    /// That of the inverse process, which is in the external particle's gain.
    pub loss: String,
}

/// A closed form as a compiled function of the energies.
pub struct Evaluator(Compiled);

enum Compiled {
    Free(Box<Values>),
    Open(Box<OpenValues>),
}

impl ClosedForm {
    /// # Errors
    /// Says what the rule does not cover, and what to do instead.
    pub fn new(document: &Document, options: &Options) -> Result<Self, Error> {
        let document = document.viewed(options, Mode::Integrated)?;
        document.check_diagram()?;
        Ok(Self { inner: closed_form::ClosedForm::of(&document).map_err(Error::new)?, document })
    }

    /// The text of a file. `page` is as for [`Amplitude::export`](crate::Amplitude::export).
    ///
    /// # Errors
    /// Explains a pinch singularity, or says that the diagram is too large.
    pub fn formula(&self, format: Format, page: Option<&str>) -> Result<String, Error> {
        self.written(Some(self.inner.quantity), format, page)
    }

    /// The same for a sum over cuts, with the processes listed.
    ///
    /// # Errors
    /// As for [`Self::formula`], and unless there are two legs.
    pub fn cuts(&self, rate: Rate, format: Format, page: Option<&str>) -> Result<String, Error> {
        let quantity = match rate {
            Rate::ImaginaryPart => Quantity::Imaginary,
            Rate::Damping => Quantity::DampingRate,
            Rate::Collision => Quantity::CollisionTerm,
        };
        self.written(Some(quantity), format, page)
    }

    /// The processes, the imaginary part and both rates, in one file.
    ///
    /// # Errors
    /// As for [`Self::cuts`].
    pub fn cuts_and_rates(&self, format: Format, page: Option<&str>) -> Result<String, Error> {
        self.written(None, format, page)
    }

    /// Without a `quantity`, all that the cuts give.
    fn written(
        &self,
        quantity: Option<Quantity>,
        format: Format,
        page: Option<&str>,
    ) -> Result<String, Error> {
        let mut document = self.document.clone();
        let mut bytes = Vec::new();
        document.view.cuts = quantity != Some(self.inner.quantity);
        let title = &document.title;
        let link = &document.link_on(page);
        let written = match quantity {
            Some(quantity) => {
                export::write_closed_form(&self.inner, quantity, format, title, link, &mut bytes)
            }
            None => export::write_cuts(&self.inner, format, title, link, &mut bytes),
        };
        written.map_err(|error| Error::new(error.to_string()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The processes of all its cuts.
    ///
    /// # Errors
    /// Unless there are two legs.
    pub fn processes(&self) -> Result<Vec<Process>, Error> {
        let printer = ProcessPrinter::new(&self.inner);
        let mut all = Vec::new();
        for cut in self.inner.cuts().map_err(Error::new)? {
            all.extend(cut.processes.iter().map(|formula| Process {
                diagram: cut.diagram,
                lines: cut.lines.clone(),
                name: formula.process.name(),
                reaction: formula.process.reaction(),
                delta: printer.text(&formula.delta),
                gain: printer.text(&formula.forward),
                loss: printer.text(&formula.inverse),
            }));
        }
        Ok(all)
    }

    /// Compiles it, for any number of points.
    ///
    /// # Errors
    /// If it is a sum, is made of δ functions, has Dirac numerators, or is too large.
    pub fn evaluator(&self) -> Result<Evaluator, Error> {
        if self.inner.is_open() {
            let values =
                OpenValues::new(&self.inner).map_err(|cause| Error::new(cause.to_string()))?;
            return Ok(Evaluator(Compiled::Open(Box::new(values))));
        }
        let Retarded { diagram, root, factor } = self.inner.retarded().map_err(Error::new)?;
        let phase = if factor.imaginary { Complex::I } else { Complex::ONE };
        let view = &self.document.view;
        let numerator = || Numerator::new(diagram, Part::parse(&view.part, diagram)?);
        let numerator = view.numerators.then(numerator).transpose().map_err(Error::new)?;
        Values::new(diagram, root, phase * to_float(factor.ratio), numerator.as_ref())
            .map(|values| Evaluator(Compiled::Free(Box::new(values))))
            .map_err(|cause| Error::new(cause.to_string()))
    }
}

impl Evaluator {
    /// The real and the imaginary part, to ten digits, at a point such as `T=0.7, E1=1, E2=1.3,
    /// w1=0.9+0.2i`.
    ///
    /// # Errors
    /// Names what is missing or unknown, or says why there is no value there.
    pub fn at(&self, point: &str) -> Result<(f64, f64), Error> {
        let given = Assignments::parse(point).map_err(Error::new)?;
        let value = match &self.0 {
            Compiled::Free(values) => values.at(&given).map_err(|cause| cause.to_string()),
            Compiled::Open(values) => values.at(&given).map_err(|cause| cause.to_string()),
        };
        let value = value.map_err(Error::new)?;
        Ok((value.re, value.im))
    }
}

impl fmt::Debug for ClosedForm {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("ClosedForm").field("document", &self.document).finish_non_exhaustive()
    }
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Evaluator").finish_non_exhaustive()
    }
}
