//! Uses only what the crate documents.

use crate::case;
use keldraw::{Amplitude, Basis, Document, Format, Options, WardCheck};

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

#[test]
fn terms_have_their_labels_and_coefficient() {
    let amplitude = Amplitude::new(&case("paper-example"), &Options::default()).unwrap();
    assert_eq!((amplitude.component().as_str(), amplitude.count()), ("rar", Some(5)));
    let term = amplitude.terms().find(|term| term.lines() == ["R", "A"]).unwrap();
    assert_eq!(term.vertices(), ["raa", "rrar"]);
    let coefficient = term.coefficient();
    assert_eq!(
        (coefficient.numerator, coefficient.denominator, coefficient.imaginary),
        (-1, 2, false)
    );
    assert_eq!(term.to_string(), "-1/2 Γ_Fi M_R3 r_r a_{p+r}");
}

#[test]
fn a_vertex_on_the_second_branch_changes_the_sign() {
    // i × (−i)² × i² = i, and one vertex is on branch 2.
    let chosen =
        options(|options| (options.basis, options.component) = (Basis::OneTwo, "12".into()));
    let amplitude = Amplitude::new(&case("bubble"), &chosen).unwrap();
    let coefficients: Vec<_> = amplitude.terms().map(|term| term.coefficient()).collect();
    assert_eq!(coefficients.len(), 1);
    assert_eq!((coefficients[0].numerator, coefficients[0].imaginary), (-1, true));
}

#[test]
fn an_export_links_to_its_own_options() {
    let document = case("ward-qed");
    let chosen = options(|options| {
        options.diagram = document.find_diagram("sigma").unwrap();
        (options.component, options.prune, options.equilibrium) = ("F".into(), false, true);
    });
    let mut file = Vec::new();
    let page = "https://example.org/keldraw/";
    Amplitude::new(&document, &chosen)
        .unwrap()
        .export(Format::Json, Some(page), &mut file)
        .unwrap();
    let json: serde_json::Value = serde_json::from_slice(&file).unwrap();
    let link = json["link"].as_str().unwrap();
    assert!(link.starts_with(page));
    assert_eq!(Options::saved_in(&Document::from_link(link).unwrap()), chosen);
}

#[test]
fn options_that_do_not_fit_are_errors() {
    let refusal =
        |chosen: Options| Amplitude::new(&case("ward-qed"), &chosen).unwrap_err().to_string();
    assert!(refusal(options(|options| options.diagram = 4)).contains("no diagram at position 4"));
    assert!(
        refusal(options(|options| options.component = "R3".into()))
            .starts_with("diagram a: the component")
    );
}

#[test]
fn the_ward_check_gives_a_verdict_or_a_reason() {
    let check = WardCheck::new(&case("ward-qed"), None).unwrap();
    assert!(check.holds());
    assert_eq!(check.components().filter(|(_, holds)| *holds).count(), 7);
    assert!(WardCheck::new(&case("sunset"), None).is_err());
    // The second leg is the photon, and the first a fermion.
    assert!(WardCheck::of_photon(&case("ward-qed"), Some("R"), 1).unwrap().holds());
    assert!(WardCheck::of_photon(&case("ward-qed"), Some("R"), 0).is_err());
}

#[test]
fn a_coefficient_that_would_overflow_is_refused() {
    // A chain of 21 sunsets has 6²¹ automorphisms, and in this form each line and leg adds a half.
    let chain = |legs: usize| {
        let file = serde_json::json!({"diagrams": [{
            "legs": vec![serde_json::json!({"index": 0}); legs],
            "vertices": (0..22).map(|n| serde_json::json!({"bare": n})).collect::<Vec<_>>(),
            "lines": (0..63).map(|n| serde_json::json!({"from": n / 3, "to": n / 3 + 1})).collect::<Vec<_>>(),
        }]});
        let chosen = options(|options| {
            (options.basis, options.connected) = (Basis::OneTwo, true);
            (options.equilibrium, options.symmetry_factor) = (true, true);
        });
        let amplitude =
            Amplitude::new(&Document::read(file.to_string().as_bytes()).unwrap(), &chosen);
        amplitude.map(|amplitude| amplitude.terms().next().unwrap().to_string())
    };
    assert!(chain(4).unwrap().contains(&format!("/{} ", 6_i128.pow(21) << 67)));
    assert!(chain(16).unwrap_err().to_string().contains("symmetry factor is too small"));
}
