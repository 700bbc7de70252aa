//! Nickel indices in all their spellings.

use crate::support::{diagrams, document, of_preset, refusal};
use keldraw::Document;
use keldraw::internal::model::diagram::{automorphisms, nickel_index};

fn indices(text: &str) -> Vec<String> {
    let document =
        Document::read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"));
    diagrams(&document).iter().map(|diagram| nickel_index(&diagram.graph).unwrap()).collect()
}

#[test]
fn each_spelling_of_an_index_gives_its_graph() {
    let sets = [of_preset("phi4", "phi phi", 4, ""), of_preset("phi3", "", 3, "")];
    for diagram in sets.iter().flat_map(|set| diagrams(&document(set))) {
        let index = nickel_index(&diagram.graph).unwrap();
        let mut spellings = vec![
            format!("{index}::"),
            index.replace('|', "-"),
            index.replace('|', " | "),
            index.replace('|', "|\r\n"),
            format!(" \"{index}\"\n"),
            format!("‘{index}’"),
        ];
        spellings
            .extend(index.strip_suffix('|').filter(|rest| !rest.ends_with('|')).map(Into::into));
        for spelling in spellings {
            assert_eq!(indices(&spelling), [index.as_str()], "{spelling}");
        }
    }
}

#[test]
fn a_list_gives_a_diagram_for_each_index() {
    for text in ["e11|e|\ne111|e|\n", "\"e11|e|\", \"e111|e|\""] {
        assert_eq!(indices(text), ["e11|e|", "e111|e|"]);
    }
    assert!(refusal("e11|e|\ne1x|e|").contains("index 2 of the list"));
}

#[test]
fn colours_are_species() {
    let cases = [
        ("e11|e|:0_a_b|0|", "s0 s0 a b", 1),
        ("e11|e|:0_a_a|0|::", "s0 s0 a a", 2),
        ("e111|e|:0112|0|", "s0 s0 s1 s1 s2", 2),
        ("11e|e|:zn", "scalar scalar z n", 1),
        ("e11-e-:Q_xy_xy-Q-", "Q Q xy xy", 2),
    ];
    for (text, names, symmetries) in cases {
        let document = Document::read(text.as_bytes()).unwrap();
        let found: Vec<&str> =
            document.drawing().particles().map(|particle| particle.name()).collect();
        assert_eq!(found.join(" "), names);
        assert_eq!(automorphisms(&diagrams(&document)[0]), Some(symmetries));
    }
    let particles = Document::read(b"e11|e|:0_a_b|0|").unwrap().theory.particles;
    assert!(particles[0].mass().is_none() && particles[1].mass() != particles[2].mass());
}

#[test]
fn a_broken_or_huge_index_is_refused() {
    let cases = [
        ("e12|23|3|", "before the block of vertex 3"),
        ("e1|0e|", "character 4: block 1 lists vertex 0"),
        ("e11|e|:0_a|0|", "colours don't fit"),
        ("e11|e|:0_a_b|0|:1|2", "only one list"),
    ];
    for (text, reason) in cases {
        assert!(refusal(text).contains(reason), "{}", refusal(text));
    }
    for piece in ["1", "e", "|", "e11|e|"] {
        let huge = format!("e{}|", piece.repeat(4_000_000 / piece.len()));
        assert!(Document::read(huge.as_bytes()).is_err());
    }
}
