//! Equations read like the paper's.

use crate::cases::{amplitude, case, drawn, equation, view};
use keldraw::internal::model::document::{Basis, Notation, View};
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::{latex, text};

fn printed(name: &str, view: &View) -> String {
    text(&equation(&amplitude(&case(name), view)))
}

#[test]
fn the_papers_example_is_factored_as_in_the_paper() {
    assert_eq!(
        printed("paper-example", &view("R")),
        "Γ_R(P,K,-P-K) = -1/2 ∫dR { M_R3 [ Γ_Fi r_r a_{p+r} + Γ_R r_r f_{p+r} + Γ_Ro f_r a_{p+r} ] \
         + Γ_R M_B r_r r_{p+r} + Γ_Ro M_A a_r a_{p+r} }"
    );
    let glossary = AmplitudePrinter::new(&amplitude(&case("paper-example"), &view("R"))).glossary();
    let glossary: Vec<String> = glossary.iter().map(|entry| text(entry)).collect();
    assert_eq!(glossary, ["Γ ≡ Γ(P,R,-P-R)", "M ≡ M(P+R,-P-K,K,-R)", "dR ≡ d^4R/(2π)^4"]);
}

#[test]
fn fermion_lines_have_tildes_and_vertices_their_names() {
    let printed = latex(&equation(&amplitude(&case("ward-qed:sigma"), &view("A"))));
    assert!(printed.starts_with(r"\Sigma_{A}(P) = \frac{i}{2}\int dR"), "{printed}");
    let last_term = r"\Gamma_{Ro}^{(\text{A})}\,\Gamma_{Fo}^{(\text{A}-)}\,a_{r}\,\tilde{a}_{p+r}";
    assert!(printed.contains(last_term), "{printed}");
}

#[test]
fn each_option_has_its_own_symbols() {
    for (view, expected) in [
        (view("rr"), "Π_rr(P) = 0"),
        (view("R"), "Π_R(P) = i/2 g^2 ∫dR { r_{p+r} f_r + f_{p+r} a_r }"),
        (
            View { symmetry_factor: true, ..view("R") },
            "Π_R(P) = i/4 g^2 ∫dR { r_{p+r} f_r + f_{p+r} a_r }",
        ),
        (
            View { connected: true, ..view("R") },
            "δD_R(P) = i/2 g^2 r_p^2 ∫dR { r_{p+r} f_r + f_{p+r} a_r }",
        ),
        (
            View { notation: Notation::Rak, ..view("R") },
            "Π_ar(P) = i/2 g^2 ∫dR { G^R(P+R) G^K(R) + G^K(P+R) G^A(R) }",
        ),
        (
            View { equilibrium: true, ..view("R") },
            "Π_R(P) = i/2 g^2 ∫dR { N_r r_{p+r} (r_r - a_r) + N_{p+r} (r_{p+r} - a_{p+r}) a_r }",
        ),
        (View { basis: Basis::OneTwo, ..view("12") }, "Π_12(P) = -i g^2 ∫dR D_12(P+R) D_21(R)"),
        (View { basis: Basis::OneTwo, ..view("lesser") }, "Π^{<}(P) = i g^2 ∫dR D_12(P+R) D_21(R)"),
    ] {
        assert_eq!(printed("bubble", &view), expected);
    }
}

/// r(−R) is a(R) for a boson, but is another function for a fermion.
#[test]
fn like_terms_are_collected_only_where_they_are_equal() {
    let pair_at_rest = |field: &str| {
        let legs = [("a P", "in"), ("a -P", "in"), ("b K", "out"), ("b -K", "out")];
        let legs = legs.map(|(leg, arrow)| format!("{leg} {field} {arrow}"));
        let lines = [format!("ab R {field}"), format!("ab -R {field}")];
        let drawing =
            drawn(&["a", "b"], &legs.each_ref().map(String::as_str), &[&lines[0], &lines[1]]);
        text(&equation(&amplitude(&drawing, &view("B"))))
    };
    let start = "M_B(P,-P,K,-K) = ";
    assert_eq!(
        pair_at_rest("scalar"),
        format!("{start}1/2 λ^2 ∫dR {{ 2 r_r r_{{-r}} + f_r f_{{-r}} }}")
    );
    let fermions = pair_at_rest("fermion");
    assert_eq!(fermions.matches('\u{303}').count(), 6, "{fermions}");
    assert_eq!(
        fermions.replace('\u{303}', ""),
        format!("{start}1/2 λ^2 ∫dR {{ r_r r_{{-r}} + a_r a_{{-r}} + f_r f_{{-r}} }}")
    );
}

#[test]
fn an_instantaneous_line_has_its_own_symbol_and_is_not_collected_with_an_ordinary_one() {
    // Both lines carry R, so that only the mark tells r(R) a(R) from a(R) r(R).
    let mut drawing = drawn(&["a", "b"], &["a P", "a -P"], &["ab R photon", "ba R photon", "bb S"]);
    drawing.lines[0].instantaneous = true;
    let printed = |view: View| text(&equation(&amplitude(&drawing, &view)));
    let keldysh = printed(View { no_prune: true, ..view("R") });
    assert!(
        keldysh.contains("r_r^{γ,inst} a_r^γ") && keldysh.contains("a_r^{γ,inst} r_r^γ"),
        "{keldysh}"
    );
    for (view, symbol) in [
        (View { equilibrium: true, ..view("R") }, "(r_r^{γ,inst} - a_r^{γ,inst})"),
        (View { notation: Notation::Rak, ..view("R") }, "G_{γ,inst}^K(R)"),
        (View { basis: Basis::OneTwo, ..view("11") }, "D_12^{γ,inst}(R) D_21^γ(R)"),
        (View { basis: Basis::OneTwo, equilibrium: true, ..view("11") }, "a_r^{γ,inst}"),
        (View { basis: Basis::RetardedAdvanced, ..view("R") }, "r_r^{γ,inst}"),
    ] {
        let printed = printed(view);
        assert!(printed.contains(symbol), "{printed} lacks {symbol}");
    }
    assert!(amplitude(&drawing, &view("R")).notes().iter().any(|note| note.contains("\"inst\"")));
}
