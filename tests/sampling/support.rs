//! Diagrams in a short notation, and their values at one point.

use keldraw::internal::model::document::{Document, PlotComponent, Plotted};
use keldraw::internal::numeric::plot::{Plot, Request, Subject};
use serde_json::{Value, json};

pub const KITE: [&str; 2] = ["x:phi y:phi", "xu:phi xv:phi uv:phi uy:phi vy:phi"];
pub const SUNSET: [&str; 2] = ["x:phi y:phi", "xy:phi xy:phi xy:phi"];
pub const INSERTION: [&str; 2] = ["x:phi y:phi", "xy:phi xu:phi vy:phi uv:phi uv:phi"];
pub const HUBBARD: [&str; 2] = ["x:c y:c*", "xy:c xy:h yx:h"];
pub const SECOND_BORN: [&str; 2] = ["x:c y:c*", "xy:c xu:V vy:V uv:c vu:c"];

/// What is asked of a document.
#[derive(Clone)]
pub struct Case {
    pub document: Document,
    pub seed: u64,
    /// The relative error at which the work is broken off, to keep a test short.
    pub enough: f64,
}

/// The self-energy at one point.
#[derive(Debug, Clone, PartialEq)]
pub struct Point {
    pub re: f64,
    pub im: f64,
    pub error: f64,
    pub notes: String,
}

fn particle(name: &str) -> Value {
    match name {
        "phi" => json!({"name": name, "kind": "scalar", "mass": "m"}),
        "chi" => json!({"name": name, "kind": "scalar", "mass": "M"}),
        "psi" => json!({"name": name, "kind": "scalar", "mass": "W"}),
        "z" => json!({"name": name, "kind": "scalar", "charged": true, "mass": "m", "mu": "mu"}),
        "b" => json!({"name": name, "kind": "scalar", "nonrelativistic": true, "mu": "mu"}),
        "V" => json!({"name": name, "kind": "potential"}),
        _ => json!({"name": name, "kind": "fermion", "nonrelativistic": true, "mu": "mu"}),
    }
}

/// Legs are "x:c y:c*", where * marks an outgoing arrow, and lines are "xy:c yx:phi".
pub fn written([legs, lines]: [&str; 2]) -> Value {
    let leg = |text: &str| match text[2..].strip_suffix('*') {
        Some(field) => json!({"index": text[..1], "field": field, "arrow": "out"}),
        None => json!({"index": text[..1], "field": text[2..]}),
    };
    let line = |text: &str| json!({"from": text[..1], "to": text[1..2], "field": text[3..]});
    let mut vertices: Vec<&str> =
        lines.split(' ').flat_map(|text| [&text[..1], &text[1..2]]).collect();
    let all = legs.split(' ').chain(lines.split(' '));
    let mut fields: Vec<&str> =
        all.filter_map(|text| Some(text.split_once(':')?.1.trim_end_matches('*'))).collect();
    for names in [&mut vertices, &mut fields] {
        names.sort_unstable();
        names.dedup();
    }
    json!({
        "version": 3,
        "particles": fields.into_iter().map(particle).collect::<Vec<_>>(),
        "diagrams": [{
            "legs": legs.split(' ').map(leg).collect::<Vec<_>>(),
            "vertices": vertices.iter().map(|name| json!({"bare": name})).collect::<Vec<_>>(),
            "lines": lines.split(' ').map(line).collect::<Vec<_>>(),
        }],
    })
}

impl Case {
    pub fn read(json: &str) -> Self {
        let document = Document::read(json.as_bytes()).expect("the document is sound");
        Self { document, seed: 0, enough: 0.01 }
    }

    pub fn of(diagram: [&str; 2]) -> Self {
        Self::read(&written(diagram).to_string())
    }

    pub fn fault(name: &str) -> Self {
        let path = format!("tests/cases/faults/{name}.json");
        Self::read(&std::fs::read_to_string(path).expect("the case exists"))
    }

    pub fn good_to(self, enough: f64) -> Self {
        Self { enough, ..self }
    }

    pub fn on_a_lattice(mut self) -> Self {
        self.document.view.plot.lattice = true;
        self
    }

    pub fn by_monte_carlo(mut self) -> Self {
        self.document.view.plot.monte_carlo = true;
        self
    }

    pub fn component(mut self, component: PlotComponent) -> Self {
        self.document.view.plot.component = component;
        self
    }

    pub fn at(&self, set: &str, omega: f64) -> Point {
        self.tried(set, omega).unwrap_or_else(|cause| panic!("{set} at {omega}: {cause}"))
    }

    pub fn tried(&self, set: &str, omega: f64) -> Result<Point, String> {
        Ok(self.curve(Plotted::SelfEnergy, set, &[omega], 1)?.remove(0))
    }

    /// On the mass shell, as for the damping rate.
    pub fn on_shell(&self, set: &str, temperature: f64) -> Result<Point, String> {
        Ok(self.curve(Plotted::Damping, set, &[temperature], 1)?.remove(0))
    }

    pub fn curve(
        &self,
        show: Plotted,
        set: &str,
        points: &[f64],
        threads: usize,
    ) -> Result<Vec<Point>, String> {
        let mut settings = self.document.view.plot.clone();
        settings.show = show;
        settings.set = set.into();
        settings.points = points.iter().map(|at| format!("{at:e}")).collect::<Vec<_>>().join(",");
        let subject = Subject::of(&self.document).map_err(|cause| cause.to_string())?;
        let mut request = Request::new(subject, &settings).map_err(|cause| cause.to_string())?;
        request.seed = self.seed;
        let mut plot = Plot::new(request).map_err(|cause| cause.to_string())?;
        // The first values rest on too few samples for their errors to be believed.
        let is_enough = |plot: &Plot| {
            plot.percent() > 0
                && plot.samples().iter().all(|sample| {
                    let size = sample.re.unwrap_or(0.0).hypot(sample.im.unwrap_or(0.0));
                    sample.error < self.enough * size
                })
        };
        while !plot.is_done() && !is_enough(&plot) {
            plot.refine(threads);
        }
        let chart = plot.finished().map_err(|cause| cause.to_string())?;
        let notes = [chart.statements, chart.parameters].concat().join("\n");
        let points = plot.samples().into_iter().map(|sample| Point {
            re: sample.re.unwrap_or(f64::NAN),
            im: sample.im.unwrap_or(f64::NAN),
            error: sample.error,
            notes: notes.clone(),
        });
        Ok(points.collect())
    }
}

/// Within four standard deviations, which are themselves below 3%. `digits` is the relative error
/// of the expected value.
#[track_caller]
pub fn assert_agrees(found: f64, error: f64, expected: f64, digits: f64) {
    let message = format!("{found:e} ± {error:e}, expected {expected:e}");
    assert!(error < 0.03 * expected.abs(), "{message}");
    assert!((found - expected).abs() <= 4.0 * error + digits * expected.abs(), "{message}");
}

/// By the midpoint rule.
pub fn integral(from: f64, to: f64, steps: u32, integrand: impl Fn(f64) -> f64) -> f64 {
    let step = (to - from) / f64::from(steps);
    (0..steps).map(|index| integrand(from + step * (f64::from(index) + 0.5))).sum::<f64>() * step
}
