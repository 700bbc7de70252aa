//! Bad input exits 2, prints no result, and names the place and the cause.

use crate::{case, printed, run};
use serde_json::json;

fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, wanted: &[&str]) {
    let output = run(arguments, input);
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}: {message}");
    assert!(wanted.iter().all(|part| message.contains(part)), "{arguments}: {message}");
    assert!(!message.contains('\u{1b}'), "{message:?}");
}

#[test]
fn flags_that_do_not_fit() {
    let refusals: [(&str, &[&str]); 12] = [
        ("eval", &["<INPUT>"]),
        ("eval missing.json", &["cannot read missing.json"]),
        ("eval large", &["cannot read large"]),
        ("eval sunset.json --format pdf", &["pdf", "latex"]),
        ("eval sunset.json --component Fi", &["sunset.json", "\"Fi\"", "2 external legs"]),
        ("eval sunset.json --component=", &["--component", "name a component"]),
        ("ward ward-qed.json --component=", &["--component", "name a component"]),
        ("link sunset.json --component 12", &["1-2 basis"]),
        ("eval ward-qed.json --diagram d", &["no diagram \"d\"", "a, b, c, sigma"]),
        ("draw sunset.json --term 5", &["no term 5", "has 4"]),
        ("ward sunset.json", &["no Ward check was made"]),
        ("ward ward-qed.json --component R3", &["\"R3\""]),
    ];
    for (arguments, wanted) in refusals {
        assert_refused(arguments, "", wanted);
    }
}

#[test]
fn mistakes_in_a_diagram() {
    let mistakes = [
        ("momentum", "P+", ["line 2", "expected a name"]),
        ("momentum", "2P+R", ["vertex", "conserved"]),
        ("to", "\u{1b}[2J", ["line 2", "no vertex has the index"]),
        ("feild", "photon", ["diagrams[0].lines[1]", "did you mean \"field\""]),
    ];
    for (key, value, wanted) in mistakes {
        let mut document = case("paper-example");
        document["diagrams"][0]["lines"][1][key] = json!(value);
        for arguments in ["eval -", "eval - --count", "draw -", "ward -"] {
            assert_refused(arguments, document.to_string(), &wanted);
        }
    }
}

#[test]
fn files_that_are_not_documents() {
    assert_refused("eval -", "", &["standard input", "empty"]);
    assert_refused("eval -", "{\n\"diagrams\": [", &["line 2"]);
    assert_refused("link -", r#"{"version": 4, "diagrams": []}"#, &["newer"]);
    assert_refused("eval -", b"\x89PNG\r\n", &["UTF-8"]);
    assert_refused("eval -", vec![b' '; 17_000_000], &["too large"]);
}

#[test]
fn broken_links() {
    let link = printed("link kite.json");
    assert_refused(&format!("eval {}", &link[..link.len() - 20]), "", &["cut short"]);
    assert_refused(&format!("eval {}", link.replace("#v1.", "#v1.A")), "", &["damaged"]);
    assert_refused("eval https://example.org/keldraw/", "", &["holds no document"]);
}

#[test]
fn a_count_that_overflows_is_not_printed() {
    // In the 1-2 basis each of these 128 indices doubles the count.
    let indices =
        |side: &str, count: usize| (0..count).map(|n| format!("{side}{n}")).collect::<Vec<_>>();
    let line = |n: usize| json!({"from": format!("a{n}"), "to": format!("b{n}")});
    let document = json!({"diagrams": [{
        "vertices": [{"corrected": indices("a", 64)}, {"corrected": indices("b", 64)}],
        "lines": (0..64).map(line).collect::<Vec<_>>(),
    }]});
    assert_refused("eval - --basis 12 --count", document.to_string(), &["too many terms"]);
}
