//! One value of a self-energy, through the public interface.

use keldraw::{Document, Generator, Options, Plot, PlotComponent, PlotOptions, Plotted, Theory};
use num_complex::Complex64;

#[derive(Debug, Clone, Copy)]
pub struct Measured {
    pub value: Complex64,
    pub error: f64,
}

/// A document, and how it is to be plotted.
#[derive(Clone)]
pub struct SelfEnergy {
    document: Document,
    options: Options,
    wanted: PlotOptions,
}

pub fn read(case: &str) -> Document {
    Document::read(&std::fs::read(format!("tests/cases/{case}.json")).unwrap()).unwrap()
}

impl SelfEnergy {
    fn new(document: Document) -> Self {
        let mut wanted = PlotOptions::default();
        wanted.threads = 1;
        Self { options: Options::saved_in(&document), document, wanted }
    }

    pub fn case(name: &str) -> Self {
        Self::new(read(name))
    }

    /// The sum of all the diagrams of one loop, with their numerators.
    pub fn of(theory: &Theory, legs: &str) -> Self {
        let mut sum = Self::new(Generator::new(theory, legs, 1).unwrap().document().unwrap());
        sum.options.summed = true;
        sum.options.symmetry_factor = true;
        sum.options.numerators = true;
        sum
    }

    pub fn written(json: &str) -> Self {
        Self::new(Document::read(json.as_bytes()).unwrap())
    }

    pub fn preset(name: &str, legs: &str) -> Self {
        Self::of(&Theory::preset(name).unwrap(), legs)
    }

    pub fn part(mut self, part: &str) -> Self {
        self.wanted.part = Some(part.into());
        self
    }

    pub fn on_lattice(mut self) -> Self {
        self.wanted.lattice = true;
        self
    }

    pub fn component(mut self, component: PlotComponent) -> Self {
        self.wanted.component = Some(component);
        self
    }

    pub fn plot(&self, set: &str, points: &[f64]) -> Result<Plot, String> {
        let mut wanted = self.wanted.clone();
        wanted.set = set.into();
        wanted.set_points(points);
        Plot::new(&self.document, &self.options, &wanted, |_| {}).map_err(|error| error.to_string())
    }

    pub fn try_at(&self, set: &str, omega: f64) -> Result<Measured, String> {
        let plot = self.plot(set, &[omega])?;
        let part = |heading: &str| plot.column(heading).and_then(|values| values[0]);
        let value = Complex64::new(part("re").unwrap_or(0.0), part("im").ok_or("no value")?);
        Ok(Measured { value, error: plot.samples()[0].error })
    }

    #[track_caller]
    pub fn at(&self, set: &str, omega: f64) -> Complex64 {
        match self.try_at(set, omega) {
            Ok(measured) => measured.value,
            Err(cause) => panic!("{set} at {omega}: {cause}"),
        }
    }

    #[track_caller]
    pub fn hard_thermal_loop(&self, set: &str, omega: f64) -> Complex64 {
        let plot = self.plot(set, &[omega]).unwrap();
        let part = |heading: &str| plot.column(heading).unwrap()[0].unwrap();
        Complex64::new(part("htl_re"), part("htl_im"))
    }

    pub fn rate(mut self, set: &str, temperature: f64) -> Result<f64, String> {
        self.wanted.show = Some(Plotted::Damping);
        Ok(self.plot(set, &[temperature])?.column("gamma").unwrap()[0].unwrap())
    }

    #[track_caller]
    pub fn refusal(&self, set: &str, omega: f64) -> String {
        self.try_at(set, omega).unwrap_err()
    }
}

#[track_caller]
pub fn assert_within(found: impl Into<Complex64>, expected: impl Into<Complex64>, distance: f64) {
    let found = found.into();
    let expected = expected.into();
    assert!((found - expected).norm() <= distance, "{found:e}, not {expected:e}");
}

#[track_caller]
pub fn assert_near(found: impl Into<Complex64>, expected: impl Into<Complex64>, part: f64) {
    let expected = expected.into();
    assert_within(found, expected, part * expected.norm());
}

/// Q(x) = ½ ln((x + 1)/(x − 1)), just above the real axis.
pub fn legendre(x: f64) -> Complex64 {
    ((x + 1.0) / Complex64::new(x - 1.0, 1e-200)).ln() / 2.0
}
