//! Labels keep clear of lines and of each other.

use crate::samples::*;
use keldraw::internal::model::document::{Drawing, Item};
use keldraw::internal::physics::keldysh::{LineType, Word};
use keldraw::internal::print::figure::{Figure, Overlay, Rect, Skeleton, Style};

fn on_canvas() -> Style {
    Style { labels: true, indices: true, ..Style::default() }
}

fn with_a_term(drawing: &Drawing) -> Style {
    let overlay = Overlay {
        as_flow: false,
        lines: (0..drawing.lines.len()).map(|line| Some(LineType::ALL[line % 3])).collect(),
        legs: Some(Word::new(drawing.legs.len(), 1)),
        blobs: (0..drawing.vertices.len())
            .filter(|&vertex| drawing.vertices[vertex].is_corrected())
            .map(|vertex| (vertex, "R3".into()))
            .collect(),
    };
    Style { labels: true, overlay: Some(overlay), ..Style::default() }
}

fn boxes_of(item: Item, drawing: &Drawing) -> Vec<Rect> {
    let boxes = Figure::new(drawing, &on_canvas()).label_boxes();
    boxes.into_iter().filter(|label| label.0 == item).map(|label| label.1).collect()
}

#[test]
fn no_label_lies_on_another() {
    for (name, drawing) in all() {
        for style in [on_canvas(), with_a_term(&drawing)] {
            let boxes = Figure::new(&drawing, &style).label_boxes();
            for (n, (item, frame)) in boxes.iter().enumerate() {
                for (other, earlier) in &boxes[..n] {
                    // The numbers around a blob's rim have boxes taller than their digits.
                    assert!(
                        frame.grown(-1.0).overlap(earlier.grown(-1.0)) == 0.0,
                        "{name}: {item:?}, {other:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn no_line_runs_through_a_label() {
    for (name, drawing) in all() {
        let edges = Skeleton::new(&drawing).edges();
        for (item, frame) in Figure::new(&drawing, &on_canvas()).label_boxes() {
            for (other, curve) in &edges {
                assert!(
                    !curve.samples(3.0).iter().any(|&at| frame.contains(at)),
                    "{name}: {item:?}, {other:?}"
                );
            }
        }
    }
}

#[test]
fn a_label_is_outside_its_loop_until_it_is_flipped() {
    let mut bubble = sketch("a b | ab ab");
    let top = Skeleton::new(&bubble).lines[0].unwrap().middle().y;
    assert!(top < 0.0 && boxes_of(Item::Line(0), &bubble)[0].centre().y < top);
    bubble.lines[0].flip = true;
    assert!(boxes_of(Item::Line(0), &bubble)[0].centre().y > top);
}

#[test]
fn a_long_sum_is_set_in_rows_and_loses_nothing() {
    let mut bubble = sketch("a b | ab ab");
    bubble.lines[0].momentum = "a+b+c+d+e+f+g+i+j+m+n".into();
    assert!(boxes_of(Item::Line(0), &bubble).len() > 1);
    let tikz = Figure::new(&bubble, &on_canvas()).tikz("", "");
    let rows: String = tikz.lines().skip_while(|line| !line.contains("{$a")).take(2).collect();
    assert_eq!(rows.matches("{+}").count(), 10, "{rows}");
}

#[test]
fn typed_momenta_look_unlike_routed_ones_and_case_is_kept() {
    let mut line = sketch("a b | ab");
    let markup = |drawing: &Drawing| Figure::new(drawing, &on_canvas()).markup();
    let routed = markup(&line).matches("fig-automatic").count();
    line.legs[0].momentum = "p+P".into();
    assert!(markup(&line).matches("fig-automatic").count() < routed);
    assert!(markup(&line).contains('𝑝') && markup(&line).contains('𝑃'));
}

#[test]
fn names_stay_text() {
    let mut drawing = sketch("a b | ab");
    drawing.vertices[0].name = "<script>&".into();
    drawing.legs[0].momentum = "\"><b>".into();
    let figure = Figure::new(&drawing, &on_canvas());
    for svg in [figure.markup(), figure.svg("<b>", "<b>")] {
        assert!(!svg.contains("<script") && !svg.contains("<b>") && !svg.contains(">&<"));
    }
}

#[test]
fn the_numbers_on_a_blob_stay_apart_where_a_tadpole_meets_the_legs() {
    let json = br#"{"version": 1, "diagrams": [{"legs": [{"index": "a"}, {"index": "b"}],
        "vertices": [{"corrected": ["a", "b", "c", "d"]}], "lines": [{"from": "c", "to": "d"}]}]}"#;
    let numbers = boxes_of(Item::Vertex(0), keldraw::Document::read(json).unwrap().drawing());
    assert_eq!(numbers.len(), 4);
    assert!((0..4).all(|n| numbers[..n].iter().all(|other| other.overlap(numbers[n]) == 0.0)));
}

#[test]
fn a_fraction_in_a_caption_is_stacked_and_lines_are_numbered_on_request() {
    let document = keldraw::Document::read(include_bytes!("../cases/sunset.json")).unwrap();
    let mut drawing = document.drawing().clone();
    drawing.lines[0].caption = r"$\frac{a}{2}$".into();
    let style = Style { line_numbers: Some(7), ..Style::default() };
    let figure = Figure::new(&drawing, &style);
    let tikz = figure.tikz("", "");
    assert!(tikz.contains(r"\frac{a}{2}"), "{tikz}");
    let markup = figure.markup();
    let height = |letter: &str| -> f64 {
        let span = markup.split(&format!(">{letter}<")).next().unwrap();
        span.rsplit("y=\"").next().unwrap().split('"').next().unwrap().parse().unwrap()
    };
    assert!(height("2") - height("𝑎") > 10.0, "{markup}");
    assert!(["7", "8", "9"].iter().all(|number| markup.contains(&format!(">{number}<"))));
}
