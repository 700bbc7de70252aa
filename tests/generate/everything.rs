//! Whatever is generated can be used: each diagram goes through every command.

use crate::seeded::Random;
use crate::support::{request, theory};
use keldraw::internal::model::generate::Request;
use keldraw::internal::model::theory::{PRESETS, Theory};
use keldraw::internal::print::figure::{Figure, Style, miniature};
use keldraw::{Amplitude, ClosedForm, Document, Format, Options, Picture, Sum};
use std::collections::BTreeSet;

const OPTIONS: [&str; 6] =
    ["", "skeleton", "stalks", "connected", "connected on-shell", "lower-orders"];
/// The diagrams of a set that go through the commands.
const SAMPLE: usize = 4;

fn theories() -> Vec<Theory> {
    let further = [
        theory("n:majorana s:scalar", "n n s"),
        theory("n:majorana", "n n n n"),
        theory("f:fermion", "f f* f f*"),
        theory("s:scalar", "s s, s s s"),
        theory("u:fermion d:fermion A:photon", "u u* A, d d* A"),
    ];
    PRESETS.iter().map(|preset| preset.theory()).chain(further).collect()
}

/// For each theory: self-energies, a vertex and vacuum diagrams, with options at random.
fn requests() -> Vec<Request> {
    let mut random = Random(21);
    let mut requests = Vec::new();
    for theory in theories() {
        let vertex = &random.pick(&theory.interactions).fields;
        let field = random.pick(vertex);
        let self_energy = vec![field.clone(), field.conjugate()];
        for (legs, loops) in
            [(self_energy.clone(), 1), (self_energy, 2), (vertex.clone(), 1), (Vec::new(), 2)]
        {
            requests.push(Request {
                legs,
                ..request(&theory, "", loops, OPTIONS[random.below(OPTIONS.len())])
            });
        }
    }
    requests
}

fn documents() -> impl Iterator<Item = Document> {
    requests()
        .into_iter()
        .filter_map(|request| request.document(request.drawings(&mut |_| true).unwrap()).ok())
}

#[test]
fn every_command_takes_every_generated_diagram() {
    let mut random = Random(22);
    let mut integrated = 0;
    let mut failures = Vec::new();
    for document in documents() {
        let mut options = Options::saved_in(&document);
        options.numerators =
            document.theory.particles.iter().any(|kind| kind.components().is_some());
        let mut outcomes = vec![("sum", Sum::new(&document, &options).map(drop))];
        assert_eq!(Document::from_link(&document.to_link("")).unwrap(), document);
        options.summed = false;
        for position in
            random.shuffled((0..document.diagrams.len()).collect()).into_iter().take(SAMPLE)
        {
            options.diagram = position;
            let evaluated = Amplitude::new(&document, &options).map(|amplitude| {
                assert!(!amplitude.explanation().is_empty() && amplitude.count().is_some());
                amplitude.export(*random.pick(&Format::ALL), None, std::io::sink()).unwrap();
            });
            let picture = Picture::new(&document, &options);
            let closed = ClosedForm::new(&document, &in_equilibrium(&document, &options))
                .and_then(|form| form.formula(Format::Text, None));
            integrated += usize::from(closed.is_ok());
            outcomes.extend([
                ("eval", evaluated),
                ("components", Amplitude::components(&document, &options).map(drop)),
                ("draw", picture.map(|picture| assert!(picture.svg(None).contains("<path")))),
                ("integrate", closed.map(drop)),
            ]);
        }
        for (command, outcome) in outcomes {
            let is_allowed = |message: &String| {
                command == "integrate"
                    && BEYOND_THE_RULES.iter().any(|reason| message.contains(reason))
            };
            let message =
                outcome.err().map(|error| error.to_string()).filter(|message| !is_allowed(message));
            failures
                .extend(message.map(|message| format!("{command} {}: {message}", document.title)));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(integrated > 100, "{integrated}");
}

/// Only there does a diagram with a self-energy insertion have a closed form, unless its lines
/// have baths. Those systems have no equilibrium.
fn in_equilibrium(document: &Document, options: &Options) -> Options {
    let mut options = options.clone();
    options.equilibrium = !document.theory.is_open();
    options
}

/// The refusals that are due to the rule for frequency integrals, and not to the generator.
const BEYOND_THE_RULES: [&str; 5] = [
    "give their particle a bath",
    "a vacuum diagram is zero",
    "without legs is zero",
    "thermal bath, whose N(p₀) is not rational",
    "depends on a loop's energy",
];

#[test]
fn different_diagrams_look_different() {
    for document in documents().filter(|document| document.diagrams.len() <= 30) {
        let cast = document.theory.palette();
        let pictures: BTreeSet<String> = (document.diagrams.iter())
            .map(|drawing| Figure::new(&miniature(drawing, cast), &Style::default()).thumbnail())
            .collect();
        assert_eq!(pictures.len(), document.diagrams.len(), "{}: {:?}", document.title, cast);
    }
}
