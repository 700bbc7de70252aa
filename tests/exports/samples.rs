//! The results that are exported: every basis and option, awkward names, and long sums.

use keldraw::internal::model::document::{Basis, Notation, View};
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::print::export;
use keldraw::{Document, Format};
use serde_json::json;

pub struct Sample {
    pub name: String,
    pub document: Document,
    pub amplitude: Amplitude,
}

impl Sample {
    fn new(name: &str, mut document: Document, change: impl FnOnce(&mut View)) -> Self {
        change(&mut document.view);
        let amplitude = Amplitude::of(&document).unwrap();
        Self { name: name.into(), document, amplitude }
    }

    pub fn link(&self) -> String {
        self.document.to_link("https://example.org/a_b%20c/(*)/")
    }

    pub fn export(&self, format: Format) -> String {
        let mut file = Vec::new();
        export::write(
            &self.amplitude,
            format,
            &self.document.title,
            &self.link(),
            &mut file,
            &mut |_| {},
        )
        .unwrap();
        String::from_utf8(file).unwrap()
    }
}

fn case(name: &str) -> Document {
    Document::read(&std::fs::read(format!("tests/cases/{name}.json")).unwrap()).unwrap()
}

fn document(json: serde_json::Value) -> Document {
    Document::read(json.to_string().as_bytes()).unwrap()
}

/// Tries to end a comment, or to be read as code, in every format.
const HOSTILE: &str = "coding: x 100% \\end{document} <b> \"a *) Quit[] (* `x' ;\n.end\r\nraise SystemExit(1) ^^M é 图 \\";

/// Names that the programs, or the exports themselves, have other uses for.
fn awkward() -> Document {
    document(json!({"title": HOSTILE, "diagrams": [{
        "name": HOSTILE,
        "legs": [{"index": "a", "momentum": "I"}, {"index": "b", "momentum": "E + 2N - DR + momI"}, {"index": "c"}],
        "vertices": [
            {"bare": "a", "coupling": "lambda"},
            {"bare": "b", "coupling": "I"},
            {"corrected": ["c", "d", "e", "f"], "name": "\"% *) \\ } $ _ é\n<"},
            {"bare": "g", "coupling": "amplitude"},
        ],
        "lines": [
            {"from": "a", "to": "b", "momentum": "lambda", "field": "gluon"},
            {"from": "b", "to": "d", "field": "photon", "instantaneous": true},
            {"from": "e", "to": "a"},
            {"from": "f", "to": "g"},
            {"from": "g", "to": "g", "momentum": "Pi_x'", "field": "ghost"},
        ],
    }]}))
}

/// Two corrected vertices joined by many lines, so that most terms bring a new function.
fn blobs(lines: usize) -> Document {
    let indices = |side: &str| (0..=lines).map(|n| format!("{side}{n}")).collect::<Vec<_>>();
    let joined: Vec<_> =
        (1..=lines).map(|n| json!({"from": format!("a{n}"), "to": format!("b{n}")})).collect();
    document(json!({"diagrams": [{
        "legs": [{"index": "a0"}, {"index": "b0"}],
        "vertices": [{"corrected": indices("a")}, {"corrected": indices("b")}],
        "lines": joined,
    }]}))
}

/// Results that are short enough to be collected.
pub fn short() -> Vec<Sample> {
    use Basis::{Keldysh, OneTwo, RetardedAdvanced};
    let contact = json!({"diagrams": [{"legs": [{"index": "a"}, {"index": "a"}, {"index": "a"}], "vertices": [{"bare": "a"}]}]});
    let mut samples = vec![
        Sample::new("zero", case("bubble"), |view| view.component = "rr".into()),
        Sample::new("contact", document(contact), |_| {}),
        Sample::new("tadpole", case("tadpole"), |view| view.symmetry_factor = true),
        Sample::new("kite", case("kite"), |view| {
            (view.no_prune, view.notation) = (true, Notation::Rak)
        }),
        Sample::new("lesser", case("kite"), |view| {
            (view.basis, view.component) = (OneTwo, "lesser".into())
        }),
        Sample::new("sunset-ra", case("sunset"), |view| view.basis = RetardedAdvanced),
        Sample::new("reduced", case("paper-example"), |view| {
            (view.equilibrium, view.reduce, view.component) = (true, true, "E".into());
        }),
        Sample::new("reduced-ra", case("ward-qed"), |view| {
            (view.basis, view.reduce) = (RetardedAdvanced, true)
        }),
    ];
    for (label, basis) in [("keldysh", Keldysh), ("12", OneTwo), ("ra", RetardedAdvanced)] {
        samples.extend([
            Sample::new(&format!("awkward-{label}"), awkward(), |view| view.basis = basis),
            Sample::new(&format!("qed-{label}"), case("ward-qed"), |view| view.basis = basis),
            Sample::new(&format!("connected-{label}"), case("triangle"), |view| {
                (view.basis, view.connected, view.equilibrium) = (basis, true, true);
            }),
        ]);
    }
    samples
}

/// Results that stream.
pub fn long() -> Vec<Sample> {
    vec![
        Sample::new("long-keldysh", blobs(6), |view| view.no_prune = true),
        Sample::new("long-ra", blobs(9), |view| view.basis = Basis::RetardedAdvanced),
    ]
}

pub fn all() -> Vec<Sample> {
    short().into_iter().chain(long()).collect()
}
