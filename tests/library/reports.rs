//! The HTML that the page puts in place as it is.

use crate::case;
use keldraw::internal::report::{Job, List, Request, answer};

#[test]
fn names_stay_text() {
    let mut document = case("ward-qed");
    for drawing in &mut document.diagrams {
        drawing.name = "<img diagram>".into();
        drawing.vertices[0].name = "<img vertex>".into();
    }
    for (job, shown) in [
        (Job::Sum, "&lt;img diagram&gt;"),
        (Job::Listing(List::Equation, 0), "&lt;img\u{a0}vertex&gt;"),
        (Job::Listing(List::Gallery, 0), "&lt;img\u{a0}vertex&gt;"),
    ] {
        let html = answer(&Request { document: document.to_json(), job }, &|_| {}).unwrap();
        assert!(html.contains(shown) && !html.contains("<img"), "{html}");
    }
}
