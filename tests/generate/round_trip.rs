//! Generated sets, written in made-up QGRAF styles and read back.

use crate::seeded::Random;
use crate::styles::Style;
use crate::support::{diagrams, document, of_preset, request, theory};
use keldraw::Document;
use keldraw::internal::model::diagram::{Diagram, End, Momentum, automorphisms};
use keldraw::internal::model::theory::Field;

/// Each of these sets has a diagram whose sign shows each of its fermions.
fn sets() -> Vec<Vec<Diagram>> {
    let majorana = theory("n:majorana s:scalar", "n n s");
    let weak = theory("u:fermion d:fermion W:complex s:scalar", "u d* W, u u* s");
    let requests = [
        of_preset("phi3", "phi phi", 2, "connected"),
        of_preset("phi4", "phi phi phi phi", 1, "lower-orders"),
        of_preset("phi4", "", 4, ""),
        of_preset("charged-phi4", "phi phi*", 3, ""),
        of_preset("qed", "gamma gamma", 2, ""),
        of_preset("qed", "e e*", 2, ""),
        of_preset("yukawa", "psi psi psi* psi*", 1, ""),
        of_preset("yukawa", "", 3, "connected"),
        of_preset("scalar-qed", "phi gamma phi*", 1, ""),
        of_preset("qcd", "g g", 1, "stalks"),
        of_preset("hubbard", "up up*", 3, ""),
        request(&majorana, "s s", 2, ""),
        request(&weak, "W W*", 2, "stalks"),
    ];
    requests.iter().map(|request| diagrams(&document(request))).collect()
}

/// Names that say nothing of a particle's kind.
fn obscure(field: &Field, marks: [&str; 2]) -> String {
    format!("zz{}{}", field.particle.name(), marks[usize::from(field.anti)])
}

/// What comes into each vertex: the leg or the far vertex, the field, and the momentum.
fn surroundings(
    diagram: &Diagram,
    name: &dyn Fn(&Field) -> String,
) -> Vec<Vec<(String, String, Momentum)>> {
    let describe = |&end: &End| {
        let from = end
            .opposite()
            .map_or(format!("{end:?}"), |far| diagram.graph.vertex_at(far).to_string());
        (from, name(&end.incoming_field(&diagram.drawing)), diagram.momenta.incoming(end))
    };
    let sorted = |ends: &Vec<End>| {
        let mut all: Vec<_> = ends.iter().map(describe).collect();
        all.sort();
        all
    };
    diagram.graph.ends.iter().map(sorted).collect()
}

#[test]
fn any_style_gives_back_the_graphs_the_fermions_and_the_factors() {
    let mut random = Random(7);
    let sets = sets();
    let mut failures = Vec::new();
    for round in 0..200 {
        let written = &sets[round % sets.len()];
        let style = Style::random(&mut random);
        let marks = *random.pick(&[["", "bar"], ["One", "Two"], ["_minus", "_plus"]]);
        if std::panic::catch_unwind(|| check(written, &style, marks)).is_err() {
            failures.push(format!("{style:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn check(written: &[Diagram], style: &Style, marks: [&str; 2]) {
    let name = |field: &Field| obscure(field, marks);
    let text = style.write(written, &name);
    let imported =
        Document::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    // A bare 1 before each diagram cannot be told from any other number.
    let is_one =
        |diagram: &Diagram| automorphisms(diagram) == Some(1) && diagram.paths.lines.is_empty();
    let are_all_one = written.iter().all(is_one) && imported.notes.contains("has no signs");
    assert!(imported.notes.contains("factors agree") || are_all_one, "{}\n{text}", imported.notes);
    assert!(!imported.notes.contains("routed anew"), "{text}");

    let read = diagrams(&imported);
    assert_eq!(read.len(), written.len(), "{text}");
    let name_in_file = |field: &Field| {
        let name = field.particle.name();
        let is_second =
            field.particle.is_charged() && !marks[1].is_empty() && name.ends_with(marks[1]);
        let stem = name.strip_suffix(marks[usize::from(is_second)]).unwrap();
        let mark = marks[usize::from(field.anti != is_second)];
        format!("{stem}{mark} {}", field.particle.anticommutes())
    };
    let name_written = |field: &Field| format!("{} {}", name(field), field.particle.anticommutes());
    for (read, written) in read.iter().zip(written) {
        let mut both = [surroundings(read, &name_in_file), surroundings(written, &name_written)];
        if !style.has_momenta() {
            both.iter_mut().flatten().flatten().for_each(|end| end.2 = Momentum::default());
        }
        assert_eq!(both[0], both[1], "{}\n{text}", imported.notes);
        assert_eq!(read.weight, written.weight, "{text}");
    }
}

/// A file that is cut between two diagrams is a whole file with fewer of them.
#[test]
fn a_file_that_is_cut_short_never_gives_a_wrong_diagram() {
    let mut random = Random(9);
    let written = diagrams(&document(&of_preset("phi4", "phi phi", 3, "")));
    let mut refused = 0;
    for _ in 0..300 {
        let text = Style::random(&mut random).write(&written, &|_| "phi".into());
        let cut = &text[..random.below(text.len())];
        match Document::read(cut.as_bytes()) {
            Err(_) => refused += 1,
            Ok(document) => {
                for (read, written) in diagrams(&document).iter().zip(&written) {
                    assert_eq!(read.graph.legs, written.graph.legs, "{cut}");
                    assert_eq!(read.graph.lines.len(), written.graph.lines.len(), "{cut}");
                }
            }
        }
    }
    assert!(refused > 200, "{refused}");
}

#[test]
fn no_damage_to_a_file_in_any_style_makes_the_reader_panic() {
    let rounds = std::env::var("KELDRAW_FUZZ_ROUNDS").map_or(500, |rounds| rounds.parse().unwrap());
    let pieces = [
        "(",
        ")",
        "[",
        "]",
        "{",
        "<",
        ">",
        ",",
        "-",
        "*",
        "/0",
        "0",
        "-1",
        "2",
        "99999999999999999999",
        "\\\n",
        "é",
        "zzq(3)",
        "bar",
    ];
    let mut random = Random(13);
    let sets = sets();
    let mut accepted = 0;
    for _ in 0..rounds {
        let set = random.pick(&sets);
        let text = Style::random(&mut random)
            .write(&set[..set.len().min(2)], &|field| obscure(field, ["", "bar"]));
        let mut text: Vec<char> = text.chars().collect();
        for _ in 0..=random.below(3) {
            let start = random.below(text.len());
            let end = (start + random.below(3)).min(text.len());
            text.splice(start..end, random.pick(&pieces).chars());
        }
        let text: String = text.into_iter().collect();
        let outcome = std::panic::catch_unwind(|| Document::read(text.as_bytes()));
        if let Ok(document) = outcome.unwrap_or_else(|_| panic!("on the input {text}")) {
            assert_eq!(Document::read(document.to_json().as_bytes()).unwrap(), document, "{text}");
            accepted += 1;
        }
    }
    assert!(0 < accepted && accepted < rounds, "{accepted} of {rounds} were accepted");
}
