//! The flags for generating and importing.

use std::process::Command;

/// The exit status, the output and the messages.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let done = Command::new(env!("CARGO_BIN_EXE_keldraw")).args(arguments).output().unwrap();
    let [out, messages] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code().unwrap(), out, messages)
}

fn generate(theory: &str, legs: &str, flags: &str) -> (i32, String, String) {
    let start = ["generate", "--theory", theory, "--legs", legs];
    run(&start.into_iter().chain(flags.split(' ')).collect::<Vec<_>>())
}

#[test]
fn each_flag_reaches_the_generator() {
    let count = |theory, legs, flags: &str| generate(theory, legs, &format!("{flags} --count")).1;
    assert_eq!(count("phi4", "", "--loops 3 --skeleton"), "1 1/48\n");
    assert_eq!(count("electron-gas", "c,c*", "--loops 2 --dressed c"), "2 2\n");
    assert_eq!(count("phi4", "phi,phi,phi,phi", "--loops 1 --connected"), "7 7/2\n");
    assert_eq!(count("phi4", "phi,phi,phi,phi", "--loops 1 --connected --on-shell"), "3 3/2\n");
    let (status, _, messages) = generate("phi3", "phi,phi", "--loops 1 --insertions 9");
    assert!(status == 2 && messages.contains("8 two-leg vertices"), "{messages}");
}

#[test]
fn forbidden_legs_count_as_none_and_make_no_document() {
    let (status, out, messages) = generate("qed", "e,e", "--loops 9 --count");
    assert!(status == 0 && out == "0 0\n" && messages.contains("charge N(e)"), "{messages}");
    let (status, _, messages) = generate("qed", "e,e", "--loops 9");
    assert!(status == 2 && messages.contains("charge N(e)"), "{messages}");
}

#[test]
fn a_guess_is_corrected_by_a_flag_that_other_input_refuses() {
    let with_flag = |input| run(&["eval", input, "--count", "--particle", "el=scalar"]);
    let (status, _, messages) = with_flag("tests/cases/imports/sums.frm");
    assert!(status == 0 && messages.contains("`el` is a charged scalar"), "{messages}");
    assert!(messages.contains("differs from Keldraw's** for d2"), "{messages}");
    assert_eq!(with_flag("tests/cases/kite.json").0, 2);
}

#[test]
fn an_index_with_dashes_is_no_file_name() {
    assert_eq!(
        run(&["eval", "e112-23-3-e-", "--count"]),
        run(&["eval", "e112|23|3|e|", "--count"])
    );
}
