use keldraw::Document;
use keldraw::internal::amplitude::Amplitude;
use keldraw::internal::teach::{EXAMPLES, FIRST_EXAMPLE, lessons};

#[test]
fn every_example_reads_and_evaluates() {
    for example in EXAMPLES {
        let document = Document::read(example.json.as_bytes()).unwrap();
        assert_eq!(document.title, example.title);
        for drawing in &document.diagrams {
            assert_eq!(Amplitude::new(drawing, &document.view).err(), None, "{}", example.id);
        }
    }
    assert_eq!(lessons()[0].steps.len(), 2);
}

#[test]
fn the_first_example_makes_a_short_link() {
    let link = FIRST_EXAMPLE.document().to_link("https://physics.example.edu/keldraw/");
    assert!(link.len() < 400, "{} characters", link.len());
}
