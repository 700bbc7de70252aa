//! What a reader must be told about the identifiers of a file.

use super::names::Names;
use super::printer::Algebra;

/// How the names of a family of functions may start, and a sentence on it.
const FAMILIES: [(&[&str], &str); 8] = [
    (
        &["G"],
        "G and a particle's name is its line. The name ends in its type (R, A, F) or branches.",
    ),
    (&["Pot"], "Pot and a potential's name is its V(p)."),
    (&["NBmu", "NFmu"], "NBmu(p,mu) and NFmu(p,mu) are NB and NF at p0 - mu."),
    (&["D", "S"], "D is a scalar line, S a fermion, Dph a photon, Dgl a gluon and Dgh a ghost."),
    (
        &["D", "S"],
        "Its name ends in its type (R, A, F) or branches, and its momentum flows along it.",
    ),
    (&["N"], "NB(p) = coth(p0/2T) and NF(p) = tanh(p0/2T)."),
    (&["V"], "V is a corrected vertex, with a label and an incoming momentum for each leg."),
    (&["conj"], "conj is the complex conjugate."),
];

/// What a function's name may hold, and a sentence on it.
const INFIXES: [(&str, &str); 2] = [
    ("Inst", "A line with Inst in its name is instantaneous."),
    (
        "X",
        "After X come its legs' fields: s scalar, p photon, g gluon, f or F fermion in or out, \
         c or C ghost.",
    ),
];

/// What the identifiers that were used stand for.
pub fn legend(algebra: &Algebra) -> Vec<String> {
    let names = &algebra.names;
    let mut lines = on_functions(&names.functions);
    for line in on_chosen_names(names) {
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    for (number, name) in (1..).zip(&names.vertices) {
        lines.push(format!("A V that ends in N{number} is the vertex named {name}."));
    }
    for user in names.users.iter().filter(|user| user.identifier != user.name.to_string()) {
        let kind = if user.is_momentum { "momentum" } else { "coupling" };
        lines.push(format!("{} is the {kind} {}.", user.identifier, user.name));
    }
    lines
}

fn on_functions(functions: &[String]) -> Vec<String> {
    let starts_one = |start: &&str| functions.iter().any(|function| function.starts_with(start));
    let is_in_one = |infix: &str| functions.iter().any(|function| function.contains(infix));
    let families = FAMILIES.iter().filter(|(starts, _)| starts.iter().any(starts_one));
    let infixes = INFIXES.iter().filter(|(infix, _)| is_in_one(infix));
    families.map(|row| row.1).chain(infixes.map(|row| row.1)).map(String::from).collect()
}

/// Each name's meaning, and the usual name of each that had to take another.
fn on_chosen_names(names: &Names) -> impl Iterator<Item = String> {
    names.chosen.iter().flat_map(|name| {
        let is_renamed = name.sort.is_some() && name.identifier != name.usual;
        let renamed = is_renamed.then(|| format!("{} stands for {}.", name.identifier, name.usual));
        name.meaning.clone().into_iter().chain(renamed)
    })
}
