//! `keldraw link`, `draw` and `ward`.

use crate::{case, command, printed, printed_for, run};

#[test]
fn a_link_reopens_the_result_however_it_arrives() {
    let flags = "--component F --equilibrium --base https://example.org/k/";
    let link = printed(&format!("link kite.json {flags}"));
    assert!(link.starts_with("https://example.org/k/#v1."));
    let (link, expected) = (link.trim(), printed(&format!("eval kite.json {flags}")));
    assert_eq!(printed(&format!("eval {link}")), expected);
    assert_eq!(printed(&format!("eval <{link}>.")), expected);
    let (start, end) = link.split_at(60);
    for mangled in [
        link.replace('#', "%23"),
        format!("{link}?utm_source=mail"),
        link[link.find("v1.").unwrap()..].into(),
    ] {
        assert_eq!(printed(&format!("eval {mangled} --count")), "18\n");
    }
    assert_eq!(printed_for("eval - --count", format!("> {start}\r\n> {end}\r\n")), "18\n");
}

#[test]
fn a_file_from_windows_reads_as_the_clean_one() {
    let text = std::fs::read_to_string("tests/cases/paper-example.json").unwrap();
    let typed = format!(
        "\u{feff}{}",
        text.replace('\n', "\r\n").replace("-P-K", "−P−K").replace("legs", "Legs")
    );
    let utf16: Vec<u8> = typed.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let result = |text: String| text.split("Open in").next().unwrap().to_owned();
    assert_eq!(result(printed_for("eval -", utf16)), result(printed("eval paper-example.json")));
}

#[test]
fn a_markdown_fence_is_passed_over() {
    let fenced = |text: &str| format!("\n```json\n{text}\n```\n");
    assert_eq!(printed_for("eval - --count", fenced(&case("sunset").to_string())), "4\n");
    assert!(
        String::from_utf8_lossy(&run("eval -", fenced("{,}")).stderr).contains("line 3, column 2")
    );
}

#[test]
fn pictures_carry_their_link() {
    let link = printed("link kite.json --base https://example.org/");
    let drawn = |flags: &str| printed(&format!("draw kite.json {flags}"));
    let (svg, tikz) = (
        drawn("--format svg --base https://example.org/"),
        drawn("--format tikz --base https://example.org/"),
    );
    assert!(svg.ends_with("</svg>\n") && svg.contains(link.trim()));
    assert!(tikz.ends_with("\\end{tikzpicture}\n") && tikz.contains(link.trim()));
    let (unhosted, fragment) =
        (drawn("--format svg"), link.trim().trim_start_matches("https://example.org/"));
    assert!(unhosted.contains(fragment) && !unhosted.contains("127.0.0.1"));
}

#[test]
fn each_term_has_its_own_picture() {
    let flags = ["--no-labels", "", "--term 1", "--term 2", "--term 3", "--term 4"];
    let pictures: std::collections::BTreeSet<_> =
        flags.map(|flags| printed(&format!("draw sunset.json {flags}"))).into();
    assert_eq!(pictures.len(), flags.len());
}

fn without_diagram_c() -> String {
    let mut document = case("ward-qed");
    document["diagrams"].as_array_mut().unwrap().retain(|diagram| diagram["name"] != "c");
    document.to_string()
}

#[test]
fn the_ward_verdict_is_the_exit_status() {
    assert!(printed("ward ward-qed.json").contains("holds in all 7 components"));
    assert!(
        printed("ward ward-qed.json --component Fi --photon 2")
            .contains("holds in the component Fi")
    );
    let failed = run("ward -", without_diagram_c());
    assert_eq!(failed.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&failed.stdout).contains("left over"));
}

#[test]
fn a_closed_pipe_does_not_hide_a_failed_identity() {
    let mut child = command("ward -").spawn().unwrap();
    drop(child.stdout.take());
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), without_diagram_c().as_bytes())
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
