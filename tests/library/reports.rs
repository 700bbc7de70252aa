//! The HTML that the page puts in place as it is.

use crate::case;
use keldraw::Document;
use keldraw::internal::app::report::{Job, List, Reply, Request, answer};
use keldraw::internal::app::teach::lessons;
use keldraw::internal::base::markup::{Html, html};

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
        let html = answer(&Request { document: document.to_json(), job }, &|_| {})
            .unwrap()
            .html()
            .unwrap();
        assert!(html.contains(shown) && !html.contains("<img"), "{html}");
    }
}

#[test]
fn a_template_escapes_text_and_keeps_html() {
    let (text, inner) = ("<i> \"{}\" &", html!("<b>{}</b>", "<"));
    let nothing: Option<Html> = None;
    assert_eq!(
        html!("<p title=\"{}\">{}{}{}</p>", text, inner, nothing, 3).to_string(),
        "<p title=\"&lt;i&gt; &quot;{}&quot; &amp;\"><b>&lt;</b>3</p>"
    );
}

#[test]
fn lessons_survive_the_trip_from_the_worker() {
    let reply = answer(&Request { document: String::new(), job: Job::Lessons }, &|_| {}).unwrap();
    let Reply::Lessons(cards) =
        serde_json::from_str(&serde_json::to_string(&reply).unwrap()).unwrap()
    else {
        panic!("the reply holds no lessons")
    };
    let steps = cards.into_iter().flat_map(|card| card.steps);
    let arrived = steps
        .map(|step| (step.html.to_string(), Document::read(step.document.as_bytes()).unwrap()));
    let written = lessons().into_iter().flat_map(|lesson| lesson.steps);
    assert!(arrived.eq(written.map(|step| (step.html.to_string(), step.document))));
}
