//! The definitions shown beside a result.

use crate::cases::{amplitude, case};
use keldraw::internal::app::teach::render_notes;
use keldraw::internal::model::document::{Basis, Notation, View};
use keldraw::internal::print::amplitude::AmplitudePrinter;

fn definitions(name: &str, view: View) -> String {
    AmplitudePrinter::new(&amplitude(&case(name), &view)).definitions()
}

#[test]
fn the_definitions_typeset_for_every_setting() {
    for name in ["bubble", "paper-example", "ward-qed:sigma"] {
        for basis in [Basis::Keldysh, Basis::OneTwo, Basis::RetardedAdvanced] {
            for switches in 0..8 {
                let notation = if switches & 1 == 0 { Notation::Paper } else { Notation::Rak };
                let (connected, equilibrium) = (switches & 2 != 0, switches & 4 != 0);
                let view = View { basis, notation, connected, equilibrium, ..View::default() };
                let html = render_notes(&definitions(name, view));
                assert!(html.contains("<math"), "{html}");
                assert!(!html.contains("notes-error") && !html.contains(['$', '@']), "{html}");
            }
        }
    }
}

#[test]
fn the_definitions_follow_the_view() {
    let plain = View::default;
    for (view, expected) in [
        (View { notation: Notation::Rak, ..plain() }, "G^K(P) = G_{11} + G_{22}"),
        (View { basis: Basis::OneTwo, ..plain() }, r"\Pi^< = -\Pi_{12}"),
        (View { basis: Basis::RetardedAdvanced, ..plain() }, "C(S) ="),
        (View { connected: true, ..plain() }, r"\delta D = D\,\Pi\,D"),
        (View { equilibrium: true, ..plain() }, r"\coth"),
    ] {
        assert!(definitions("bubble", view).contains(expected), "{expected}");
        assert!(!definitions("bubble", plain()).contains(expected), "{expected}");
    }
    assert!(definitions("paper-example", plain()).contains("$R3 = rrar$"));
}
