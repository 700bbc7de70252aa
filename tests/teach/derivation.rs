use crate::{between, component, every_amplitude, term, viewed, without_tags};
use keldraw::internal::app::teach::derivation;
use keldraw::internal::model::document::{Basis, View};
use keldraw::internal::physics::amplitude::Amplitude;

fn sections(html: &str) -> Vec<&str> {
    between(html, "<section>", "</section>")
}

/// The two entries of each column in `html`, and the index under it if there is one.
fn columns(html: &str) -> Vec<([f64; 2], String)> {
    let read = |column: &str| {
        let entries = between(column, "<mn>", "</mn>");
        let index = between(column, "<mi>", "</mi>").concat();
        ([0, 1].map(|branch| entries[branch].replace('−', "-").parse().unwrap()), index)
    };
    between(html, "<math class=\"column", "</math>").into_iter().map(read).collect()
}

/// Multiplies the printed pieces out, and sums over every assignment of branches at once.
fn multiplied_out(pieces: &str) -> f64 {
    let columns = columns(pieces);
    let mut indices: Vec<&String> = columns.iter().map(|(_, index)| index).collect();
    indices.sort();
    indices.dedup();
    let product = |branches: usize| {
        let branch = |index| branches >> indices.binary_search(&index).unwrap() & 1;
        columns.iter().map(|(entries, index)| entries[branch(index)]).product::<f64>()
    };
    let denominators = between(pieces, "<mfrac><mn>1</mn><mn>", "</mn>");
    let denominator: f64 =
        denominators.iter().map(|digits| digits.parse::<f64>().unwrap()).product();
    (0..1 << indices.len()).map(product).sum::<f64>() / denominator
}

fn check_every_term(amplitude: &Amplitude) {
    let graph = &amplitude.diagram.graph;
    let loops = graph.lines.len() + 1 - graph.ends.len();
    for term in amplitude.contraction().terms(false) {
        let html = derivation(amplitude, term);
        let [pieces, sums, coefficient] = sections(&html)[..] else { panic!("{html}") };
        assert_eq!(multiplied_out(pieces), 0.5f64.powi(loops as i32));
        assert_eq!(columns(sums).len(), columns(pieces).len());
        for row in between(sums, "<td>", "</td>") {
            let [top, bottom] =
                [0, 1].map(|n| columns(row).iter().map(|(entries, _)| entries[n]).product::<f64>());
            assert!(without_tags(row).ends_with(&format!("={top}+{bottom}={}", top + bottom)));
        }
        let balance = if loops == 0 { "=1".into() } else { format!("=1{}", 1 << loops) };
        assert!(without_tags(between(coefficient, "<math", "</math>")[0]).ends_with(&balance));
    }
}

#[test]
fn the_printed_columns_multiply_out_to_a_half_for_each_loop() {
    every_amplitude().iter().for_each(check_every_term);
    for id in ["dyson", "bubble", "paper-example"] {
        check_every_term(&viewed(id, View { connected: true, ..component("F") }));
    }
}

#[test]
fn it_ends_on_the_whole_term() {
    let sunset = viewed("sunset", component("R"));
    let html = derivation(&sunset, term(&sunset, "RFF"));
    // −¼ λ² r_k f_q f_{p−k−q}
    assert_eq!(without_tags(between(&html, "<p class=\"derived\">", "</p>")[0]), "−14λ2rkfqfp−k−q");
}

#[test]
fn a_term_that_is_zero_stops_at_its_sum() {
    let bubble = viewed("bubble", component("R"));
    let html = derivation(&bubble, term(&bubble, "FF"));
    assert_eq!(multiplied_out(sections(&html)[0]), 0.0);
    assert!(without_tags(&html).contains("=1−1=0") && !html.contains("derived"));
}

#[test]
fn the_one_two_basis_lists_the_sign_of_each_vertex() {
    let bubble = viewed("bubble", View { basis: Basis::OneTwo, ..component("12") });
    let html = derivation(&bubble, bubble.contraction().terms(false).next().unwrap());
    let rows: Vec<String> = between(&html, "<td>", "</td>").into_iter().map(without_tags).collect();
    assert_eq!(rows[..4], ["1", "−1", "D12(P+K)", "D21(K)"]);
}
