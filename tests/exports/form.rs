//! FORM includes its export and puts in the model's values.

use crate::model::{assert_value, symbol_in, weight};
use crate::{run, samples, scratch};
use keldraw::Format;
use num_complex::Complex64;
use std::process::Command;

fn declared<'a>(file: &'a str, kind: &'a str) -> impl Iterator<Item = &'a str> {
    let lists = file.lines().filter_map(move |line| line.strip_prefix(kind)?.strip_suffix(';'));
    lists.flat_map(|list| list.trim().split(", "))
}

/// The statements that turn every function and symbol into a number; `i` stands for the imaginary
/// unit.
fn substitutions(file: &str, i: &str, then: &str) -> String {
    // A vector wildcard does not match 0.
    let mut statements = String::from("Repeat id some?!{number}(?a,0,?b) = some(?a,nought,?b);\n");
    for function in declared(file, "CFunctions").filter(|&function| function != "conj") {
        let (legs, name) = match function.strip_prefix('V') {
            Some(rest) => {
                let labels = rest.trim_start_matches("hat").split(['X', 'N']).next().unwrap();
                (labels.len(), function.split('N').next().unwrap())
            }
            None => (1, function),
        };
        let wildcards: Vec<String> = (1..=legs).map(|k| format!("arg{k}?")).collect();
        let spread: String = (1..=legs).map(|k| format!("+{k}*arg{k}.axis")).collect();
        let (wildcards, w) = (wildcards.join(","), weight(name));
        statements += &format!(
            "id {function}({wildcards}) = number({w}{spread}+{i}*({w}*arg1.axis-1))/1000;\n"
        );
    }
    statements += "Argument number;\nid nought.axis = 0;\n";
    for vector in declared(file, "Vectors") {
        statements += &format!("id {vector}.axis = {};\n", symbol_in(file, "momentum", vector));
    }
    statements + "EndArgument;\n" + then
}

fn program(file: &str) -> String {
    let mut program = String::from("#-\nOff statistics;\n#include export.frm\n");
    program += "Vectors axis, nought, arg1,...,arg10;\nSymbol any;\nCFunctions number, some;\n";
    if declared(file, "CFunctions").any(|function| function == "conj") {
        let inside = substitutions(file, "(-i_)", "id number(any?) = any;\n");
        program += &format!("Argument conj;\n{inside}EndArgument;\nid conj(any?) = number(any);\n");
    }
    program += &substitutions(file, "i_", "id number(any?) = any;\n");
    for coupling in declared(file, "Symbols") {
        program += &format!("id {coupling} = {};\n", symbol_in(file, "coupling", coupling));
    }
    program
        + "Bracket i_;\n.sort\nLocal re = amplitude[1];\nLocal im = amplitude[i_];\n.sort\n#write \"<%E|%E>\", re, im\n.end\n"
}

fn number(fraction: &str) -> f64 {
    let fraction = fraction.replace(|c: char| c.is_whitespace() || c == '\\', "");
    let (above, below) = fraction.split_once('/').unwrap_or((&fraction, "1"));
    above.parse::<f64>().unwrap_or_else(|_| panic!("not a number: {fraction}"))
        / below.parse::<f64>().unwrap()
}

#[test]
fn form_reaches_the_librarys_value() {
    let mut was_interrupted = false;
    for sample in samples::all() {
        let (folder, file) =
            (scratch(&format!("form-{}", sample.name)), sample.export(Format::Form));
        std::fs::write(folder.join("export.frm"), &file).unwrap();
        std::fs::write(folder.join("check.frm"), program(&file)).unwrap();
        let output = run(Command::new("form").args(["-q", "check.frm"]).current_dir(folder));
        assert!(!output.contains("Warning"), "{}: {output}", sample.name);
        let (re, im) = output.trim().trim_matches(['<', '>']).split_once('|').unwrap();
        assert_value(&sample, Complex64::new(number(re), number(im)));
        was_interrupted |= file.contains("amplitude = amplitude +");
    }
    assert!(was_interrupted, "no sample declares functions in the middle of its sum");
}
