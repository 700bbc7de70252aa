//! Values as people type them.

use crate::seeded::Random;
use crate::support::{assert_near, plot, refusal};
use keldraw::internal::numeric::parameters::{Assignments, Definitions};
use std::f64::consts::PI;

#[test]
fn a_point_is_read_as_it_is_typed() {
    let point =
        Assignments::parse("T=0.5 m = 2T; w1=(0.9+0.2j), E1=1/2,E2=pi mu=−1e-3 w2=2*I").unwrap();
    let real = ["T", "m", "E1", "E2", "μ"].map(|name| point.real(name).unwrap().unwrap());
    assert_eq!(real, [0.5, 1.0, 0.5, PI, -1e-3]);
    let complex = ["w1", "omega2"].map(|name| point.complex(name).unwrap());
    assert_eq!(complex.map(|value| (value.re, value.im)), [(0.9, 0.2), (0.0, 2.0)]);
}

#[test]
fn a_mistake_is_named_with_its_place() {
    let mistakes = [
        ("T=1 2", "value of T, \"1 2\": at character 3"),
        ("T=1,000", "a comma parts entries"),
        ("T=2m,m=g,g=T", "circle: T → m → g → T"),
        ("m=1/(T-1)", "value of m is not a finite number"),
        ("m=sqrt(-T)", "value of m is not a finite number"),
        ("m=2 TT", "holds TT, which has no value"),
        ("m=k", "variable of another function"),
        ("T=1+2i", "T must be real"),
        ("T=1,T=2", "given twice"),
        ("tt=1", "nothing here is named \"tt\""),
        ("pz=1,d=2", "pz needs more than d = 2"),
        ("E_scalar=1/(k-k)", "E_scalar"),
    ];
    for (set, cause) in mistakes {
        let message = refusal("bubble", set, "--omega 1");
        assert!(message.contains(cause), "{set}: {message}");
    }
}

#[test]
fn a_formula_gives_what_its_value_gives() {
    let typed = plot("bubble", "T=2, m=a T, a=0.3, g=sqrt(4 pi)", "--omega 0.5,3");
    let numbers = plot("bubble", &format!("T=2,m=0.6,g={}", (4.0 * PI).sqrt()), "--omega 0.5,3");
    assert_eq!(typed.column("re"), numbers.column("re"));
    assert!(typed.text.contains("m = a*T = 0.6"), "{}", typed.text);
}

#[test]
fn pi_in_a_coupling_is_a_number() {
    let with_pi = plot("faults/coupling-pi", "", "--omega 3").only("im");
    assert_near(with_pi, 16.0 * PI * PI * -0.0225015, 1e-5);
}

#[test]
fn a_symbol_cannot_take_the_name_of_the_temperature() {
    let json = r#"{"version": 2, "particles": [{"name": "s", "kind": "scalar", "mass": "T"}],
        "diagrams": [{"legs": [{"index": "a", "field": "s"}, {"index": "a", "field": "s"}],
        "vertices": [{"bare": "a"}], "lines": [{"from": "a", "to": "a", "field": "s"}]}]}"#;
    let document = keldraw::Document::read(json.as_bytes()).unwrap();
    let refused = keldraw::Plot::new(&document, &Default::default(), &Default::default(), |_| {});
    assert!(refused.unwrap_err().to_string().contains("T stands for two things"));
}

#[test]
fn any_list_is_refused_or_reads_back() {
    let pieces =
        ["T", "m", "V(q)", "=", "=", "=", ",", ";", " ", "(", ")", "1", "2T", "μ", "\n", "-"];
    let mut random = Random(2);
    let mut read = 0;
    for _ in 0..20_000 {
        let text: String = (0..random.below(9)).map(|_| *random.pick(&pieces)).collect();
        let _ = Assignments::parse(&text);
        let Ok(all) = Definitions::parse(&text) else { continue };
        if all
            .iter()
            .all(|entry| entry.formula.is_ok() && entry.name.chars().all(char::is_alphabetic))
        {
            read += 1;
            assert_eq!(Definitions::parse(&all.to_string()).as_ref(), Ok(&all), "{text:?}");
        }
    }
    assert!(read > 1000);
}
