//! Files read as they were meant, or are refused with a place and a cause.

use keldraw::Document;
use keldraw::internal::model::document::{
    Arrow, Basis, Drawing, Leg, Line, Mode, Notation, Vertex, VertexKind, View,
};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::physics::keldysh::LineType;
use serde_json::{Value, json};

const EVERY_KEY: &str = include_str!("compat/v1/every-key.json");
const PAPER: &str = include_str!("compat/v1/paper-example.json");

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Document {
    Document::read(text.as_ref()).expect("the file reads")
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, expected: &str) {
    let message = Document::read(text.as_ref()).expect_err("the file is refused").to_string();
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
}

#[track_caller]
fn edited(old: &str, new: &str) -> String {
    assert!(EVERY_KEY.contains(old), "the fixture lacks {old}");
    EVERY_KEY.replacen(old, new, 1)
}

fn every_key_diagram() -> Drawing {
    let leg = |index: &str, momentum: &str, field| Leg {
        index: index.into(),
        momentum: momentum.into(),
        field,
        ..Leg::default()
    };
    let line = |to: &str, field, pin| Line {
        from: "a".into(),
        to: to.into(),
        field,
        pin: Some(pin),
        ..Line::default()
    };
    let corrected = VertexKind::Corrected(["b", "c", "d", "e"].map(String::from).into());
    Drawing {
        loops_from_k: false,
        qgraf_factor: String::new(),
        name: "second".into(),
        weight: "-1/2".into(),
        legs: vec![
            Leg { at: Some([-120, 0]), flip: true, ..leg("a", "P", Particle::fermion()) },
            leg("b", "K", Particle::photon()),
            Leg { arrow: Arrow::Out, ..leg("c", "", Particle::fermion()) },
        ],
        vertices: vec![
            Vertex {
                kind: VertexKind::Bare("a".into()),
                name: "A".into(),
                coupling: "g_1".into(),
                caption: String::new(),
                at: Some([-60, 5]),
            },
            Vertex { name: "B".into(), at: Some([60, -5]), ..Vertex::new(corrected) },
        ],
        lines: vec![
            Line {
                momentum: "P+R".into(),
                bend: Some(-40),
                flip: true,
                ..line("d", Particle::fermion(), LineType::R)
            },
            Line {
                instantaneous: true,
                bend: Some(0),
                ..line("e", Particle::gluon(), LineType::A)
            },
            Line { tip: Some([3, -70]), ..line("a", Particle::ghost(), LineType::F) },
        ],
    }
}

#[test]
fn every_key_of_version_1_keeps_its_meaning() {
    let document = read(EVERY_KEY);
    assert_eq!(document.title, "Every key: Γ, \"quotes\" and 𝑃");
    assert_eq!(document.notes, "# Notes\n\nWith $\\frac{1}{2}$.");
    assert_eq!(document.diagrams, [Drawing::default(), every_key_diagram()]);
    let view = View {
        diagram: 1,
        mode: Mode::Ward,
        component: "rar".into(),
        no_prune: true,
        basis: Basis::RetardedAdvanced,
        notation: Notation::Rak,
        connected: true,
        equilibrium: true,
        reduce: true,
        symmetry_factor: true,
        photon: Some(1),
        ..View::default()
    };
    assert_eq!(document.view, view);
}

#[test]
fn files_are_written_a_row_to_an_item() {
    for file in [EVERY_KEY, PAPER] {
        assert_eq!(read(file).to_json(), file);
    }
}

#[test]
fn every_view_survives_saving_and_serde() {
    for mode in
        [Mode::Terms, Mode::Gallery, Mode::Components, Mode::Practice, Mode::Sum, Mode::Ward]
    {
        for basis in [Basis::Keldysh, Basis::OneTwo, Basis::RetardedAdvanced] {
            let mut document = read(EVERY_KEY);
            (document.view.mode, document.view.basis) = (mode, basis);
            assert_eq!(read(document.to_json()), document);
            assert_eq!(
                serde_json::from_str::<Document>(&serde_json::to_string(&document).unwrap())
                    .unwrap(),
                document
            );
        }
    }
}

#[test]
fn other_encodings_read_as_the_clean_file() {
    let marked = format!("\u{feff}{EVERY_KEY}");
    let mut files = vec![marked.clone().into_bytes()];
    files.extend(["\r\n", "\r"].map(|ending| EVERY_KEY.replace('\n', ending).into_bytes()));
    for text in [EVERY_KEY, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    for file in files {
        assert_eq!(read(file), read(EVERY_KEY));
    }
}

#[test]
fn other_spellings_read_as_the_clean_file() {
    for (old, new) in [
        ("\"diagrams\"", "\"Diagrams\""),
        ("\"momentum\"", "\"MOMENTUM\""),
        ("\"fermion\"", "\"Fermion\""),
        ("\"out\"", "\"OUT\""),
        ("\"RA\"", "\"ra\""),
        ("\"pin\": \"F\"", "\"pin\": \"f\""),
        ("[-120, 0]", "[−120,\u{a0}0]"),
        ("[-120, 0]", "[-119.6, 0.4]"),
        ("\"version\": 1", "\"version\": 1.0"),
        ("\"version\": 1,", ""),
        ("\"index\": \"c\"", "\"index\": \"c\", \"momentum\": null"),
    ] {
        assert_eq!(read(edited(old, new)), read(EVERY_KEY), "{new}");
    }
}

#[test]
fn text_is_kept_as_written_and_numbers_stand_for_text() {
    assert_eq!(read(edited("\"second\"", r#""a\\\"−–""#)).diagrams[1].name, "a\\\"−–");
    assert_eq!(read(edited("\"-1/2\"", "-0.25")).diagrams[1].weight, "-0.25");
    assert_eq!(read(edited("\"RA\"", "12")).view.basis, Basis::OneTwo);
}

#[test]
fn a_half_drawn_diagram_is_a_valid_document() {
    let document =
        read(r#"{"diagrams": [{"lines": [{"from": "x", "to": "y", "momentum": "P+"}]}]}"#);
    assert_eq!(document.diagrams[0].lines[0].momentum, "P+");
}

#[test]
fn a_mistake_is_reported_with_its_path() {
    for (old, new, expected) in [
        (
            "\"momentum\": \"K\"",
            "\"momentun\": \"K\"",
            r#"diagrams[1].legs[1]: unknown key "momentun"; did you mean "momentum"?"#,
        ),
        (
            "\"gluon\"",
            "\"gloun\"",
            r#"diagrams[1].lines[1].field: unknown value "gloun"; did you mean "gluon"?"#,
        ),
        ("\"out\"", "\"sideways\"", "arrow: unknown value \"sideways\"; expected one of in, out"),
        ("\"title\"", "\"titel\"", r#"the document: unknown key "titel"; did you mean "title"?"#),
        (
            "\"no_prune\"",
            "\"no-prune\"",
            r#"view: unknown key "no-prune"; did you mean "no_prune"?"#,
        ),
        (
            "\"to\": \"d\"",
            "\"to\": \"d\", \"To\": \"e\"",
            r#"diagrams[1].lines[0]: the key "To" is given twice"#,
        ),
        ("\"to\": \"d\", ", "", r#"diagrams[1].lines[0]: the key "to" is missing"#),
        (
            "\"bare\": \"a\"",
            "\"bare\": \"a\", \"corrected\": []",
            "diagrams[1].vertices[0]: a vertex has either",
        ),
        (
            "\"flip\": true",
            "\"flip\": \"no\"",
            r#"legs[0].flip: expected true or false, found "no""#,
        ),
        ("[-120, 0]", "[1]", "legs[0].at: expected a position of two numbers"),
        ("[-120, 0]", "[0, 1e7]", "legs[0].at[1]: expected a number from -1000000 to 1000000"),
        (
            "\"diagram\": 1",
            "\"diagram\": 2",
            "view.diagram: 2 is out of range: the document has 2 diagrams",
        ),
        ("\"photon\": 1", "\"photon\": -1", "view.photon: expected a whole number"),
        ("\"version\": 1", "\"version\": 0", "version: there is no such format version"),
    ] {
        assert_refused(edited(old, new), expected);
    }
    assert_refused(r#"{"diagrams": []}"#, "diagrams: the list is empty");
    assert_refused("[1]", "the document: expected an object");
    assert_refused(" \n", "the file is empty");
}

#[test]
fn bad_syntax_or_encoding_is_reported_with_its_line_and_column() {
    assert_refused("{\n \"title\": \"ΓΓ\" x}", "line 2, column 16: cannot read the JSON");
    assert_refused("{\n“title”: 1}", "line 2, column 1: cannot read the JSON: JSON needs straight");
    assert_refused(r#"{"notes": "$\alpha$"}"#, "must be doubled");
    assert_refused(&EVERY_KEY[..300], "cut short");
    assert_refused(
        b"{\n \"title\": \"caf\xe9\"}",
        "line 2, column 15: the byte 0xE9 is not valid UTF-8",
    );
    assert_refused(b"\xff\xfe{\0\0\xd8}\0", "line 1, column 2: this is not valid UTF-16");
}

#[test]
fn a_newer_version_says_so_before_anything_else() {
    assert_refused(
        r#"{"scenes": 1, "scenes": 2, "version": 4}"#,
        "newer Keldraw (format version 4",
    );
}

#[test]
fn a_link_in_the_notes_of_a_broken_file_is_not_opened() {
    let link = read(PAPER).to_link("");
    assert_refused(format!("// saved\n{}", edited("# Notes", &link)), "line 1, column 1");
}

#[test]
fn each_limit_admits_its_figure_and_refuses_one_more() {
    type Build = fn(usize) -> Value;
    let limits: [(usize, Build); 7] = [
        (64, |n| json!({"diagrams": [{"lines": vec![json!({"from": "a", "to": "a"}); n]}]})),
        (16, |n| json!({"diagrams": [{"legs": vec![json!({"index": "a"}); n]}]})),
        (128, |n| json!({"diagrams": [{"vertices": vec![json!({"bare": "a"}); n]}]})),
        (64, |n| json!({"diagrams": [{"vertices": [{"corrected": vec!["a"; n]}]}]})),
        (1024, |n| json!({"diagrams": vec![json!({}); n]})),
        (1000, |n| json!({"title": "Γ".repeat(n), "diagrams": [{}]})),
        (50_000, |n| json!({"notes": "Γ".repeat(n), "diagrams": [{}]})),
    ];
    for (limit, build) in limits {
        read(build(limit).to_string());
        assert_refused(build(limit + 1).to_string(), &format!("the limit is {limit}"));
    }
    assert_refused("[".repeat(100_000), "nested too deeply; the limit is 32");
    assert_refused(vec![b' '; 16_000_001], "the limit is 16000000");
}

#[test]
fn an_edit_that_would_not_reopen_is_noticed() {
    let mut document = read(EVERY_KEY);
    assert_eq!(document.check_limits(), Ok(()));
    document.diagrams[0].lines = vec![Line::default(); 65];
    assert!(document.check_limits().unwrap_err().to_string().contains("65 lines; the limit is 64"));

    let wordy = Line { momentum: "P".repeat(1000), ..Line::default() };
    document.diagrams = vec![Drawing { lines: vec![wordy; 64], ..Drawing::default() }; 64];
    assert!(document.check_limits().unwrap_err().to_string().contains("the limit is 4000000"));
}

#[test]
fn a_view_of_a_deleted_diagram_is_saved_as_the_last_one() {
    let mut document = read(EVERY_KEY);
    document.view.diagram = 7;
    assert_eq!(read(document.to_json()), read(EVERY_KEY));
}
