//! Curves.

use crate::model::document::{Mode, PlotSettings};
use crate::numeric::Assignments;
use crate::numeric::plot::{self, Chart};
use crate::{Document, Error, Options, Plotted, Sample};
use std::fmt;

/// What to plot. Whatever is left as it is by default stays as the document has it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlotOptions {
    /// The quantity.
    pub show: Option<Plotted>,
    /// Parameters such as `d=3, T=1, m=1, p=1`.
    pub set: String,
    /// Along the horizontal axis: `FROM:TO:POINTS`, or values with commas between them.
    pub points: Option<String>,
    /// Which function of a photon's or a Dirac fermion's self-energy, such as `transverse`.
    pub part: Option<String>,
    /// Adds the imaginary part of each process.
    pub split: bool,
    /// Puts the theory on a cubic lattice, with tight-binding bands.
    pub lattice: bool,
    /// Uses Monte Carlo even where there is a better method.
    pub monte_carlo: bool,
    /// Another one gives other random numbers.
    pub seed: u64,
    /// The number of threads, or 0 for one on each core. The results do not depend on it.
    pub threads: usize,
}

/// The retarded function of a diagram with two legs, or of a sum of them, in numbers.
///
/// ```
/// use keldraw::{Document, Options, Plot, PlotOptions};
///
/// let mut wanted = PlotOptions::default();
/// (wanted.set, wanted.points) = ("d=3, T=1, m=1, p=1".into(), Some("0.5".into()));
/// let plot = Plot::new(&Document::read(b"e11|e|")?, &Options::default(), &wanted, |_percent| {})?;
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
    /// Names the cause: a divergence, a parameter out of range, or a diagram that is not covered.
    pub fn new(
        document: &Document,
        options: &Options,
        wanted: &PlotOptions,
        mut progress: impl FnMut(u8),
    ) -> Result<Self, Error> {
        let mut document = document.viewed(options, Mode::Plot)?;
        document.check_diagram()?;
        document.view.plot = wanted.over(&document.view.plot).map_err(Error::new)?;
        let mut plot = plot::Plot::new(&document).map_err(Error::new)?;
        let given = Assignments::parse(&wanted.set).map_err(Error::new)?;
        plot.parameters.check_names(&given, document.drawing().lines.len()).map_err(Error::new)?;
        plot.seed = wanted.seed;
        let threads = if wanted.threads > 0 {
            wanted.threads
        } else {
            std::thread::available_parallelism().map_or(1, usize::from)
        };
        while !plot.is_done() {
            plot.refine(threads.min(256));
            progress(plot.percent());
        }
        let chart = Some(plot.chart())
            .filter(Chart::has_values)
            .ok_or_else(|| Error::new(plot::Plot::NO_VALUE))?;
        Ok(Self { document, samples: plot.samples(), chart })
    }

    /// Π_R at each point, whichever quantity is shown.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// What was computed, and how.
    pub fn notes(&self) -> &[String] {
        &self.chart.statements
    }

    /// A table, with its parameters in comments at the end. `page` is as for
    /// [`Amplitude::export`](crate::Amplitude::export).
    pub fn csv(&self, page: Option<&str>) -> String {
        self.chart.csv(&self.document.title, &self.document.link_on(page))
    }

    /// An SVG file.
    pub fn svg(&self, page: Option<&str>) -> String {
        self.chart.svg(&self.document.title, &self.document.link_on(page))
    }

    /// A `tikzpicture` that needs pgfplots.
    pub fn pgfplots(&self, page: Option<&str>) -> String {
        self.chart.pgfplots(&self.document.title, &self.document.link_on(page))
    }
}

impl PlotOptions {
    fn over(&self, saved: &PlotSettings) -> Result<PlotSettings, String> {
        let mut settings = saved.clone();
        settings.set_quantity(self.show.unwrap_or(saved.show));
        Ok(PlotSettings {
            set: Assignments::parse(&saved.set)?.with(&Assignments::parse(&self.set)?)?.to_text(),
            points: self.points.clone().unwrap_or(settings.points),
            part: self.part.clone().unwrap_or(settings.part),
            split: self.split || saved.split,
            lattice: self.lattice || saved.lattice,
            monte_carlo: self.monte_carlo || saved.monte_carlo,
            ..settings
        })
    }
}

impl fmt::Debug for Plot {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Plot").field("samples", &self.samples).finish_non_exhaustive()
    }
}
