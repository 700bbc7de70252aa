//! Theories and sets of diagrams, in few words.

use keldraw::Document;
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::document::Drawing;
use keldraw::internal::model::generate::Request;
use keldraw::internal::model::theory::{Theory, preset};
use serde_json::json;

/// `particles` has words such as `f:fermion`, where `majorana` and `complex` are kinds too.
/// `interactions` has commas between them.
pub fn theory(particles: &str, interactions: &str) -> Theory {
    let particle = |word: &str| match word.split_once(':').unwrap() {
        (name, "majorana") => json!({"name": name, "kind": "fermion", "charged": false}),
        (name, "complex") => json!({"name": name, "kind": "scalar", "charged": true}),
        (name, kind) => json!({"name": name, "kind": kind}),
    };
    let interaction =
        |fields: &str| json!({"fields": fields.split_whitespace().collect::<Vec<_>>()});
    let file = json!({
        "version": 2,
        "particles": particles.split(' ').map(particle).collect::<Vec<_>>(),
        "interactions": interactions.split(',').map(interaction).collect::<Vec<_>>(),
        "diagrams": [{}],
    });
    Document::read(file.to_string().as_bytes()).unwrap().theory
}

/// `options` are the command line's, such as `connected dressed=c`.
pub fn request(theory: &Theory, legs: &str, loops: usize, options: &str) -> Request {
    let mut request = Request::new(theory.clone(), theory.fields(legs).unwrap(), loops);
    let scope = &mut request.scope;
    for option in options.split_whitespace() {
        match option.split_once('=').unwrap_or((option, "")) {
            ("skeleton", _) => scope.selection.skeleton = true,
            ("no-self-loops", _) => scope.selection.no_self_loops = true,
            ("stalks", _) => scope.selection.stalks = true,
            ("connected", _) => scope.selection.connected = true,
            ("furry", _) => scope.selection.furry = true,
            ("lower-orders", _) => scope.selection.lower_orders = true,
            ("on-shell", _) => scope.selection.on_shell = true,
            ("dressed", name) => scope.dressed.push(theory.particle(name).unwrap()),
            ("insertions", most) => scope.insertions = most.parse().unwrap(),
            _ => panic!("no option is called {option}"),
        }
    }
    request
}

pub fn of_preset(keyword: &str, legs: &str, loops: usize, options: &str) -> Request {
    request(&preset(keyword).unwrap(), legs, loops, options)
}

pub fn drawings(request: &Request) -> Vec<Drawing> {
    request.drawings(&mut |_| true).unwrap()
}

pub fn document(request: &Request) -> Document {
    request.document(drawings(request)).unwrap()
}

pub fn diagrams(document: &Document) -> Vec<Diagram> {
    let checked = |drawing| Diagram::new(drawing, &document.theory).unwrap();
    document.diagrams.iter().map(checked).collect()
}

pub fn count(request: &Request) -> u64 {
    request.census(&mut |_| true).unwrap().diagrams
}

/// Why `text` cannot be read.
pub fn refusal(text: &str) -> String {
    Document::read(text.as_bytes()).expect_err(text).to_string()
}
