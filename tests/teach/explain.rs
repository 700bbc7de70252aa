use crate::{amplitude, between, component, every_amplitude, example, term, viewed, without_tags};
use keldraw::internal::app::teach::{Explanation, derivation, explain};
use keldraw::internal::model::document::{Basis, VertexKind, View};
use keldraw::internal::model::theory::Name;
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::keldysh::{LineType, Term};
use num_complex::Complex64;

fn said(amplitude: &Amplitude, letters: &str) -> String {
    without_tags(&explain(amplitude, term(amplitude, letters)).html)
}

/// Whether each pole in the picture is above its real axis, and whether the contour closes above.
fn sides_drawn(html: &str) -> (Vec<bool>, bool) {
    let numbers = |path: &str| -> Vec<i32> {
        path.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
    };
    let contour = numbers(between(html, "plane-contour\" d=\"", "\"")[0]);
    let [left, axis, right, _, _, _, _, clockwise, ..] = contour[..] else { panic!("{contour:?}") };
    assert!(left < right);
    let poles = between(html, "plane-pole", "/>").into_iter().map(|path| numbers(path)[1] < axis);
    // From the right end of the axis, an anticlockwise arc rises.
    (poles.collect(), clockwise == 0)
}

/// Whether the poles of a line lie above the axis of an energy that it carries `times` times.
fn poles_are_above(kind: LineType, times: f64) -> bool {
    let epsilon = Complex64::new(0.0, if kind == LineType::R { 0.01 } else { -0.01 });
    let propagator = |energy: Complex64| 1.0 / ((times * energy + epsilon).powi(2) - 1.0);
    let height = |imaginary: f64| propagator(Complex64::new(1.0 / times, imaginary)).norm();
    height(0.004) > height(-0.004)
}

/// How many times each line carries the energy that the picture is about.
fn flow(amplitude: &Amplitude, term: Term, Explanation { html, lit }: &Explanation) -> Vec<f64> {
    let caption = without_tags(between(html, "<figcaption>The ", " plane")[0]);
    let lines = amplitude.diagram.momenta.lines.iter();
    match caption.strip_suffix('0') {
        Some(name) => {
            lines.map(|momentum| momentum.factor(&Name::parse(name).unwrap()) as f64).collect()
        }
        None => {
            assert!(html.contains("against the arrows"));
            // An R line's arrow points back to its start, so to go against it is to go with the
            // momentum.
            let against = |line| if term.line_type(line) == LineType::R { 1.0 } else { -1.0 };
            (0..lines.len())
                .map(|line| if lit.contains(&line) { against(line) } else { 0.0 })
                .collect()
        }
    }
}

/// The kite's all-r component, with every vertex corrected.
fn kite_of_blobs() -> Amplitude {
    let mut kite = example("kite").drawing().clone();
    let mut blobs = vec![Vec::new(); kite.vertices.len()];
    let legs = kite.legs.iter_mut().map(|leg| &mut leg.index);
    for (n, index) in legs
        .chain(kite.lines.iter_mut().flat_map(|line| [&mut line.from, &mut line.to]))
        .enumerate()
    {
        let vertex = "wxyz".find(index.as_str()).unwrap();
        *index = format!("i{n}");
        blobs[vertex].push(index.clone());
    }
    kite.vertices
        .iter_mut()
        .zip(blobs)
        .for_each(|(vertex, indices)| vertex.kind = VertexKind::Corrected(indices));
    Amplitude::new(&kite, &Default::default(), &component("rr")).unwrap()
}

#[test]
fn a_blob_on_a_closed_loop_is_accounted_for() {
    assert!(
        said(&viewed("paper-example", component("rrr")), "RR")
            .contains("single a-end is retarded too")
    );
    assert!(
        said(&kite_of_blobs(), "RARRA").contains("2 a-ends, and any of them may be its latest")
    );
}

#[test]
fn every_dropped_term_has_its_poles_drawn_where_they_are() {
    let mut seen = Vec::new();
    for amplitude in every_amplitude().into_iter().chain([kite_of_blobs()]) {
        let graph = &amplitude.diagram.graph;
        let survivors: Vec<Term> = amplitude.contraction().terms(true).collect();
        for term in amplitude.contraction().terms(false) {
            let explanation = explain(&amplitude, term);
            let Explanation { html, lit } = &explanation;
            if survivors.contains(&term) {
                assert!(lit.is_empty() && html.contains("Survives") && !html.contains("<svg"));
                continue;
            }
            let flow = flow(&amplitude, term, &explanation);
            let (poles, closes_above) = sides_drawn(html);
            assert!(!lit.is_empty() && poles == vec![!closes_above; 2 * lit.len()]);
            let mut balance = vec![0.0; graph.ends.len()];
            for (line, &(from, to)) in graph.lines.iter().enumerate() {
                assert_eq!(flow[line] != 0.0, lit.contains(&line));
                // A potential makes its two vertices one in time.
                balance[amplitude.diagram.instants[from]] -= flow[line];
                balance[amplitude.diagram.instants[to]] += flow[line];
            }
            assert!(balance.iter().all(|&net| net == 0.0), "the lit lines are no loop");
            for &line in lit {
                assert_ne!(term.line_type(line), LineType::F);
                assert_eq!(poles_are_above(term.line_type(line), flow[line]), poles[0]);
            }
            let [side, other] = if poles[0] { ["above", "below"] } else { ["below", "above"] };
            assert!(html.contains(&format!("{side} the real axis. Close the contour {other}")));
            seen.push((poles[0], html.contains('ω')));
        }
    }
    assert!([(true, false), (false, false), (false, true)].iter().all(|case| seen.contains(case)));
}

#[test]
fn a_term_that_stays_says_what_saved_it() {
    assert!(said(&viewed("tadpole", component("F")), "R").contains("Line 1 is a tadpole"));
    assert!(
        said(&viewed("paper-example", component("R")), "RR")
            .contains("corrected vertex (g, c, b, d)")
    );
    let mut sunset = example("sunset");
    sunset.drawing_mut().lines[0].instantaneous = true;
    assert!(said(&amplitude(&sunset), "RAA").contains("Line 1 is instantaneous"));
    let plain = said(&viewed("triangle", component("R")), "ARF");
    assert!(plain.starts_with("Survives. ") && plain.contains("leg 2"), "{plain}");
}

#[test]
fn a_zero_says_why_it_is_shown_or_where_it_fails() {
    assert!(
        said(&viewed("bubble", View { no_prune: true, ..component("rr") }), "RR")
            .contains("pruning is off")
    );
    assert!(
        said(&viewed("bubble", component("R")), "FF").starts_with("Zero. Vertex y has only r-ends")
    );
}

#[test]
fn other_forms_of_the_result_are_explained() {
    let all = |id: &str, view: View| {
        let amplitude = viewed(id, view);
        let explanations: Vec<_> =
            amplitude.contraction().terms(true).map(|term| explain(&amplitude, term)).collect();
        assert!(explanations.iter().all(|explanation| explanation.lit.is_empty()));
        explanations.iter().map(|explanation| without_tags(&explanation.html)).collect::<String>()
    };
    assert!(
        all("bubble", View { basis: Basis::OneTwo, ..component("12") })
            .contains("Vertex y is on branch 2")
    );
    assert!(
        all("kite", View { basis: Basis::RetardedAdvanced, ..component("R") })
            .contains("R/A basis")
    );
    assert!(
        all("dyson", View { connected: true, ..component("R") })
            .contains("rp on leg 1 and rp on leg 2")
    );
}

#[test]
fn index_names_stay_text() {
    let mut tadpole = example("tadpole");
    let drawing = tadpole.drawing_mut();
    let name = "<b>&".to_string();
    drawing.vertices[0].kind = VertexKind::Bare(name.clone());
    drawing.legs.iter_mut().for_each(|leg| leg.index = name.clone());
    (drawing.lines[0].from, drawing.lines[0].to) = (name.clone(), name);
    for view in [component("rr"), View { basis: Basis::OneTwo, ..component("22") }] {
        let amplitude = Amplitude::new(drawing, &Default::default(), &view).unwrap();
        let term =
            amplitude.contraction().terms(false).next().filter(|_| view.basis == Basis::OneTwo);
        for html in [
            explain(&amplitude, term.unwrap_or_default()).html,
            derivation(&amplitude, term.unwrap_or_default()),
        ] {
            assert!(html.contains("&lt;b&gt;&amp;") && !html.contains("<b>"), "{html}");
        }
    }
}
