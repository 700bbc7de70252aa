//! Reads the lessons and the examples' notes, and checks what they state against the library.
//!
//! Nothing is listed twice, so the check cannot drift from the text. A number in prose must be in a
//! phrase that is known here, such as "5 terms". An equation must follow from the library's own.

use crate::content::files;
use crate::value::value;
use crate::{amplitude, component, example, viewed};
use keldraw::Document;
use keldraw::internal::app::teach::{EXAMPLES, lessons};
use keldraw::internal::model::document::{Basis, Mode, View};
use keldraw::internal::physics::amplitude::{Amplitude, Part};
use keldraw::internal::physics::formula::Expr;
use keldraw::internal::physics::keldysh::{
    Word, all_components, by_hand, component_name, symmetry_factor,
};
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::Typesetter;
use keldraw::internal::print::math::{Math, text};
use keldraw::internal::print::ward;

/// The library treats a propagator as a symbol, so it has no say on this.
const DEFINITION: &str = r"r_k = \frac{1}{(k^0 + i\epsilon)^2 - E^2}.";
/// The equation of motion that the lesson on noise starts from.
const LANGEVIN: &str = r"\Gamma\,\partial_t\phi = -m^2\phi - \frac{\lambda}{6}\phi^3 + \xi.";
const NUMBER_WORDS: &str = "no one single two three four five six seven eight nine ten both";

/// What is wrong in `markdown`, which is about `document`.
fn mistakes(markdown: &str, document: &Document) -> Vec<String> {
    let markdown = markdown.replace("$$", "$");
    let stretches: Vec<&str> = markdown.split('$').collect();
    let prose = stretches.iter().step_by(2).copied().collect::<Vec<_>>().join(" ∎ ").to_lowercase();
    let words: Vec<&str> = prose
        .split_whitespace()
        .map(|word| word.trim_matches(|c| ".,;:?()*".contains(c)))
        .collect();
    let counts = (0..words.len())
        .filter_map(|at| miscount(&words[..at], words[at], &words[at + 1..], document));
    let equations = stretches.iter().skip(1).step_by(2).filter(|math| math.contains('='));
    let wrong = equations.filter(|&&equation| {
        ![DEFINITION, LANGEVIN].contains(&equation) && !follows(equation, document)
    });
    counts
        .chain(wrong.map(|equation| format!("{equation} does not follow")))
        .chain(misnamed(&markdown))
        .collect()
}

fn miscount(before: &[&str], word: &str, after: &[&str], document: &Document) -> Option<String> {
    let is_spelled = NUMBER_WORDS.split(' ').any(|number| number == word);
    if !is_spelled && !word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let amplitude = amplitude(document);
    let terms = |prune: bool| amplitude.contraction().terms(prune).count();
    let ward_components = |hold: bool| {
        let verdicts = ward::check(document, None).unwrap().components;
        verdicts.iter().filter(|verdict| (verdict.left_over == 0) == hold).count()
    };
    let truth = match (before, after) {
        ([.., "leg" | "branch"], _) => return None,
        ([.., "symmetry", "factor", "is"], _) => {
            symmetry_factor(&amplitude.diagram).unwrap().to_string()
        }
        ([.., verb @ ("holds" | "fails"), "in", "all"], ["components", ..]) => {
            ward_components(*verb == "holds").to_string()
        }
        (_, ["components", ..]) => {
            (all_components(amplitude.setup.component.len()).len() - 1).to_string()
        }
        (_, ["products", ..]) => by_hand(&amplitude.diagram, amplitude.setup.connected).to_string(),
        (_, ["non-zero", ..]) => terms(false).to_string(),
        (_, ["are", "dropped", ..]) => (terms(false) - terms(true)).to_string(),
        (_, ["survive", ..] | ["terms", "survive", ..]) => terms(true).to_string(),
        (_, ["term" | "terms", ..]) => terms(amplitude.prunes()).to_string(),
        _ if is_spelled => return None,
        _ => "in no phrase that can be checked".into(),
    };
    (word != truth)
        .then(|| format!("\"{word} {}\" is {truth}", after[..after.len().min(2)].join(" ")))
}

/// Table cells that pair a word with the name of its component.
fn misnamed(markdown: &str) -> Vec<String> {
    let cells: Vec<&str> = markdown.split('|').map(str::trim).collect();
    let wrong = cells.windows(2).filter(|pair| {
        let word = Word::parse(pair[0].trim_matches('$')).filter(|word| word.len() > 1);
        word.is_some_and(|word| component_name(word) != Some(pair[1]))
    });
    wrong.map(|pair| format!("{} is not called {}", pair[0], pair[1])).collect()
}

fn follows(equation: &str, document: &Document) -> bool {
    let meanings = [propagators(), self_energies(), vec![advanced_self_energy()]].concat();
    let difference = |equation: &str| {
        let (left, right) = equation.split_once('=').unwrap();
        value(left, &meanings) - value(right, &meanings)
    };
    let known = equations(document).into_iter().map(|known| difference(&known));
    known.chain([0.0.into()]).any(|known| (known - difference(equation)).norm() < 1e-9)
}

/// What the page prints for `document`.
fn equations(document: &Document) -> Vec<String> {
    if document.view.mode == Mode::Ward {
        let report = ward::check(document, None).unwrap().to_string();
        return crate::between(&report, " holds  ", "  (").into_iter().map(String::from).collect();
    }
    let amplitude = amplitude(document);
    let terms: Vec<_> = amplitude.contraction().terms(amplitude.prunes()).collect();
    let result: Vec<Math> = AmplitudePrinter::new(&amplitude)
        .equation(&terms)
        .into_iter()
        .flat_map(|piece| piece.math)
        .collect();
    let kms = amplitude
        .kms_relation()
        .map(|(left, right)| [left, right].map(|side| printed(&amplitude, &side)));
    [text(&result)].into_iter().chain(kms.map(|sides| sides.join("="))).collect()
}

fn printed(amplitude: &Amplitude, expr: &Expr) -> String {
    text(&Typesetter::of(amplitude).expr(expr))
}

/// The propagators of momentum P in terms of r, a and N, as the library has them in equilibrium.
fn propagators() -> Vec<(String, String)> {
    let line = |basis: Basis, bits: u64| {
        let tadpole = viewed("tadpole", View { basis, equilibrium: true, ..component("") });
        printed(&tadpole, &tadpole.factor(Part::Line(0), Word::new(2, bits))).replace("_k", "_p")
    };
    let branches =
        (0..4).map(|bits| (Word::new(2, bits).spelled(['1', '2']), line(Basis::OneTwo, bits)));
    let types = [("R", 0b10), ("A", 0b01), ("F", 0)]
        .map(|(name, bits)| (name.into(), line(Basis::Keldysh, bits)));
    let named = branches.chain(types).map(|(name, meaning)| (format!("D_{name}"), meaning));
    named.chain([("f_p".into(), line(Basis::Keldysh, 0))]).collect()
}

/// The self-energies on the branches, from the definitions of R, A and F in hep-ph/9908438.
fn self_energies() -> Vec<(String, String)> {
    [
        ("11", "Π_F + Π_R + Π_A"),
        ("12", "Π_R - Π_A - Π_F"),
        ("21", "Π_A - Π_R - Π_F"),
        ("22", "Π_F - Π_R - Π_A"),
    ]
    .map(|(branches, twice)| (format!("Π_{branches}"), format!("({twice})/2")))
    .into()
}

fn advanced_self_energy() -> (String, String) {
    let bubble = viewed("bubble", View { equilibrium: true, ..component("A") });
    let (left, right) = bubble.kms_relation().unwrap();
    (printed(&bubble, &left), printed(&bubble, &right))
}

#[test]
fn the_lessons_are_right() {
    let mut found = Vec::new();
    for (source, lesson) in files("lessons", "md").iter().zip(lessons()) {
        let sections: Vec<&str> = source.split("\n## ").skip(1).collect();
        assert_eq!(sections.len(), lesson.steps.len());
        for (section, step) in sections.iter().zip(lesson.steps) {
            let markdown = format!("{} {}", step.title, section.split_once("-->").unwrap().1);
            found.extend(
                mistakes(&markdown, &step.document)
                    .iter()
                    .map(|cause| format!("{}: {cause}", step.title)),
            );
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn the_notes_of_the_examples_are_right() {
    for example in EXAMPLES {
        let document = example.document();
        assert_eq!(mistakes(&document.notes, &document), [""; 0], "{}", example.id);
    }
}

#[test]
fn false_statements_are_caught() {
    let statements = [
        ("sunset", "Of 7 non-zero terms, 5 survive."),
        ("sunset", "It has four terms."),
        ("sunset", "It has 2 loops."),
        ("sunset", "The symmetry factor is 1/2."),
        ("ward", "It fails in all 7 components."),
        ("ward", r"$K \cdot \Gamma_R = -ie\, [\Sigma_R(P) - \Sigma_A(P+K)]$"),
        ("bubble", r"$\Pi_{11} + \Pi_{22} = \Pi_{12} + \Pi_{21}$"),
        ("bubble", "$D_R = D_{11} - D_{21}$"),
        (
            "bubble",
            r"$$\Pi_R(P) = -\frac{i}{2}\, g^2 \int\! dK\; (r_{p+k}\, f_k + f_{p+k}\, a_k)$$",
        ),
        ("bubble", r"$$\Pi_R(P) = \frac{i}{2}\, g^2 \int\! dK\; (r_{p+k}\, f_k + f_{p+k}\, r_k)$$"),
        ("triangle", "| $arr$ | Ro |"),
    ];
    for (id, statement) in statements {
        assert_eq!(mistakes(statement, &example(id)).len(), 1, "{statement}");
    }
}
