//! Curves, poles and maps.

use super::plot_options::PlotOptions;
use crate::model::document::Mode;
use crate::numeric::plot::{self, Chart, Request, Role, Subject};
use crate::print::chart;
use crate::{Document, Error, Options, Sample};
use std::fmt;

/// More would only wait for each other.
const MOST_THREADS: usize = 256;

/// A narrow pole of a corrected line, which is `residue` / (ω − `omega` + i `gamma`) nearby.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Pole {
    /// The external momentum, or the parameter that is scanned.
    pub at: f64,
    /// The frequency.
    pub omega: f64,
    /// The width.
    pub gamma: f64,
    /// For a free relativistic boson it is 1/2E.
    pub residue: f64,
}

/// The self-energy of a diagram with two legs, or of a sum of them, in numbers.
///
/// ```
/// use keldraw::{Document, Options, Plot, PlotOptions};
///
/// let mut wanted = PlotOptions::default();
/// wanted.set = "d=3, T=1, m=1".into();
/// wanted.set_value("p", 1.0).set_points(&[0.5]);
/// let bubble = Document::read(b"e11|e|")?;
/// let plot = Plot::new(&bubble, &Options::default(), &wanted, |_percent| {})?;
/// assert!(plot.samples()[0].im.is_some_and(|landau| (landau + 0.0081075).abs() < 1e-7));
/// # Ok::<(), keldraw::Error>(())
/// ```
pub struct Plot {
    document: Document,
    samples: Vec<Sample>,
    chart: Chart,
}

impl Plot {
    /// Computes it, and tells `progress` of the percentage done.
    ///
    /// # Errors
    /// Names the cause: a divergence, a parameter out of range, a choice that does not apply, or a
    /// diagram that is not covered.
    pub fn new(
        document: &Document,
        options: &Options,
        wanted: &PlotOptions,
        mut progress: impl FnMut(u8),
    ) -> Result<Self, Error> {
        let wanted = wanted.with_options(options, &Options::saved_in(document))?;
        let mut document = document.viewed(options, Mode::Plot)?;
        document.check_diagram()?;
        document.view.plot = wanted.over(&document.view.plot).map_err(refused)?;
        let subject = Subject::of(&document).map_err(refused)?;
        let mut request = Request::new(subject, &document.view.plot).map_err(refused)?;
        request.seed = wanted.seed;
        wanted.check(&request)?;
        let mut plot = plot::Plot::new(request).map_err(refused)?;
        let note = wanted.check_effect(&plot)?;
        let threads = match wanted.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        while !plot.is_done() {
            plot.refine(threads.min(MOST_THREADS));
            progress(plot.percent());
        }
        let mut chart = plot.finished().map_err(refused)?;
        chart.statements.extend(note);
        Ok(Self { document, samples: plot.samples(), chart })
    }

    /// The self-energy at each point of a curve, whichever quantity is shown.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// The places along the horizontal axis.
    pub fn points(&self) -> &[f64] {
        &self.chart.points
    }

    /// The values at [`Self::points`] of the curve that has this heading in the CSV, such as `rho`.
    pub fn column(&self, heading: &str) -> Option<&[Option<f64>]> {
        let curve = self.chart.curves.iter().find(|curve| curve.column == heading)?;
        Some(&curve.values)
    }

    /// The poles, if they are the quantity that is shown.
    pub fn poles(&self) -> Vec<Pole> {
        let has_poles = self.chart.curves.iter().any(|curve| curve.role == Role::Pole);
        let pole = |(position, &at): (usize, &f64)| {
            let value = |heading| self.column(heading)?[position];
            Some(Pole {
                at,
                omega: value("omega")?,
                gamma: value("gamma")?,
                residue: value("residue")?,
            })
        };
        self.points().iter().enumerate().filter(|_| has_poles).filter_map(pole).collect()
    }

    /// What was computed, and how.
    pub fn notes(&self) -> &[String] {
        &self.chart.statements
    }

    /// A table, with its parameters in comments at the end. `page` is as for
    /// [`Amplitude::export`](crate::Amplitude::export).
    pub fn csv(&self, page: Option<&str>) -> String {
        chart::csv(&self.chart, &self.document.title, &self.document.link_on(page))
    }

    /// An SVG file.
    pub fn svg(&self, page: Option<&str>) -> String {
        chart::svg(&self.chart, &self.document.title, &self.document.link_on(page))
    }

    /// A `tikzpicture` that needs pgfplots.
    pub fn pgfplots(&self, page: Option<&str>) -> String {
        chart::pgfplots(&self.chart, &self.document.title, &self.document.link_on(page))
    }
}

fn refused(cause: impl fmt::Display) -> Error {
    Error::new(cause.to_string())
}

impl fmt::Debug for Plot {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Plot").field("samples", &self.samples).finish_non_exhaustive()
    }
}
