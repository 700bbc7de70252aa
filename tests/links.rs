//! Links open the same after a journey through mail and chat, or say what happened to them.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use keldraw::Document;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

const BASE: &str = "https://example.org/keldraw/";

fn paper() -> Document {
    Document::read(include_bytes!("compat/v1/paper-example.json")).expect("the fixture reads")
}

#[track_caller]
fn assert_refused(link: &str, expected: &str) {
    let message = Document::from_link(link).expect_err(link).to_string();
    assert!(message.contains(expected), "{link} gave {message:?}");
}

/// A link that holds `bytes`, with a right checksum.
fn packed(bytes: &[u8]) -> String {
    let payload = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(bytes, 1));
    format!("#v1.{payload}.{:08x}", crc32fast::hash(payload.as_bytes()))
}

fn wrapped(link: &str, width: usize, line_break: &str) -> String {
    link.as_bytes().chunks(width).map(String::from_utf8_lossy).collect::<Vec<_>>().join(line_break)
}

fn encoded(link: &str) -> String {
    utf8_percent_encode(link, NON_ALPHANUMERIC).to_string()
}

#[test]
fn released_links_open_for_ever() {
    let folders = ["tests/compat/v1", "tests/compat/v2", "tests/compat/v3"]
        .map(|folder| std::fs::read_dir(folder).unwrap());
    let entries = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let links: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|end| end == "link")).collect();
    assert!(links.len() >= 4);
    for link in links {
        let [from_link, from_file] = [link.clone(), link.with_extension("json")]
            .map(|path| Document::read(&std::fs::read(path).unwrap()).unwrap());
        assert_eq!(from_link, from_file);
        assert_eq!(Document::from_link(&from_file.to_link(BASE)), Ok(from_file));
    }
}

#[test]
fn the_papers_example_with_its_layout_is_short() {
    let link = paper().to_link(BASE);
    assert!(link.len() < 400, "{} characters", link.len());
    assert!(
        link.starts_with("https://example.org/keldraw/#v1.")
            && link.ends_with(char::is_alphanumeric)
    );
    assert_eq!(paper().to_link(&link), link);
}

#[test]
fn a_large_document_round_trips() {
    let mut document = paper();
    document.diagrams = vec![document.diagrams[0].clone(); 256];
    document.notes = (0..8000).map(|n| format!("{} ", n * 7919 % 10007)).collect();
    assert_eq!(Document::from_link(&document.to_link(BASE)), Ok(document));
}

#[test]
fn a_link_opens_the_same_after_its_journey() {
    let link = paper().to_link(BASE);
    let (_, fragment) = link.split_once('#').unwrap();
    let mut forms = vec![
        fragment.into(),
        format!("#{fragment}"),
        format!("{BASE}?utm_source=mail#{fragment}"),
        encoded(&link),
        encoded(&encoded(&link)),
        wrapped(&encoded(&link), 7, "\n"),
        encoded(&wrapped(&link, 60, "\r\n")),
        format!("https://mail.example/?url={}&data=05", encoded(&link)),
    ];
    forms.extend(
        ["\n", "\r\n", " ", "\n> ", "\n> > ", "=\r\n", "\u{200b}"]
            .map(|gap| wrapped(&link, 29, gap)),
    );
    forms.extend(
        [".", ",", ").", "!", "?fbclid=a.b", "&utm_source=mail", "#top", "/", " and a cafe", "\n"]
            .map(|end| format!("{link}{end}")),
    );
    forms.extend(
        [
            ("<", ">"),
            ("<URL:", ">."),
            ("(", ")"),
            ("\"", "\""),
            ("[see](", ")"),
            ("> See #2: ", ""),
        ]
        .map(|(open, close)| format!("{open}{link}{close}")),
    );
    for form in forms {
        assert_eq!(Document::from_link(&form), Ok(paper()), "{form}");
        assert_eq!(Document::read(form.as_bytes()), Ok(paper()), "{form}");
    }
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let link = paper().to_link(BASE);
    for length in 0..link.len() {
        for end in ["", ".", ">", "?utm_source=mail"] {
            assert_refused(&format!("{}{end}", &link[..length]), "cut short");
        }
    }
    for link in [link.clone(), encoded(&link), paper().to_link("")] {
        for length in "https:".len().max(link.find("v1").unwrap())..link.len() {
            let message = Document::read(&link.as_bytes()[..length]).unwrap_err().to_string();
            assert!(message.contains("cut short"), "{} gave {message}", &link[..length]);
        }
    }
}

#[test]
fn a_changed_or_lost_character_says_damaged() {
    let link = paper().to_link(BASE);
    let (payload, checksum) = (BASE.len() + "#v1.".len(), link.len() - 8);
    for at in payload..link.len() {
        let other = if link[at..].starts_with('0') { "1" } else { "0" };
        let replacements: &[&str] = if at < checksum { &[other, "*", ""] } else { &[other] };
        for replacement in replacements {
            assert_refused(&format!("{}{replacement}{}", &link[..at], &link[at + 1..]), "damaged");
        }
    }
    assert_refused(&packed(b"\xff"), "damaged");
}

#[test]
fn a_newer_link_says_so() {
    assert_refused(
        &paper().to_link(BASE).replace("#v1.", "#v4."),
        "newer Keldraw (format version 4",
    );
    assert_refused("#v12.", "newer Keldraw (format version 12");
}

#[test]
fn a_link_is_read_as_strictly_as_a_file() {
    assert_refused(&packed(br#"{"diagrams":[{"leggs":[]}]}"#), "did you mean \"legs\"");
}

#[test]
fn a_link_that_unpacks_to_too_much_is_refused() {
    let padded = |length: usize| {
        let mut json = br#"{"diagrams":[{}]}"#.to_vec();
        json.resize(length, b' ');
        packed(&json)
    };
    assert_eq!(Document::from_link(&padded(4_000_000)), Ok(Document::default()));
    assert_refused(&padded(4_000_001), "the limit is 4000000 bytes");
}
