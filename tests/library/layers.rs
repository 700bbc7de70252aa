//! No circles: a wing uses only the wings before it, and the entries of any folder can be put in
//! such an order too.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const WINGS: [&str; 7] = ["base", "model", "physics", "numeric", "print", "api", "app"];

/// A module by its path from the root of its crate.
type Module = Vec<String>;

/// Each module's code, without comments and unit tests.
struct Crate(BTreeMap<Module, String>);

impl Crate {
    fn read(folder: &str) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(Path::new(folder), &[]);
        modules
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let is_parent = matches!(name.as_str(), "mod" | "lib" | "main");
            let module: Module =
                parent.iter().cloned().chain((!is_parent).then_some(name)).collect();
            if path.is_dir() && module != ["ui"] && module != ["bin"] {
                self.add(&path, &module);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let text = fs::read_to_string(&path).unwrap();
                let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
                let code: Vec<&str> = lines.filter(|line| !line.trim().starts_with("//")).collect();
                self.0.insert(module, code.join("\n"));
            }
        }
    }

    /// The module that defines what `path` names, seen from `module`. It follows re-exports.
    fn home(&self, module: &[String], path: &[String]) -> Module {
        let Some((first, rest)) = path.split_first() else { return module.to_vec() };
        let child = [module, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "super" => self.home(&module[..module.len() - 1], rest),
            "self" => self.home(module, rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            _ => {
                let imports = self.0[module].split(';').filter(|item| item.contains("use "));
                let mut imported =
                    imports.flat_map(|item| paths(item.rsplit("use ").next().unwrap()));
                let source =
                    imported.find(|path| path.last() == Some(first) && self.is_ours(module, path));
                source.map_or(module.to_vec(), |source| self.home(module, &source))
            }
        }
    }

    fn is_ours(&self, module: &[String], path: &[String]) -> bool {
        path.len() > 1
            && (matches!(path[0].as_str(), "crate" | "super")
                || self.0.contains_key(&[module, &path[..1]].concat()))
    }

    /// Each module with one that it uses. To re-export is not to use.
    fn uses(&self) -> BTreeSet<(Module, Module)> {
        let mut uses = BTreeSet::new();
        for (module, code) in &self.0 {
            let items = code.split(';').filter(|item| !item.trim_start().starts_with("pub use "));
            for path in items.flat_map(paths).filter(|path| self.is_ours(module, path)) {
                uses.insert((module.clone(), self.home(module, &path)));
            }
        }
        // The root only re-exports, and a folder's table of contents is named to reach its files.
        uses.retain(|(user, used)| user != used && !used.is_empty() && !self.is_contents(used));
        uses
    }

    fn is_contents(&self, module: &Module) -> bool {
        ["fn ", "struct ", "enum ", "const ", "type "]
            .iter()
            .all(|item| !self.0[module].contains(item))
    }

    /// The entries that use each other in a circle. Each use counts between the two entries of the
    /// innermost folder that holds both its ends.
    fn circles(&self) -> Vec<String> {
        let between = |(user, used): (Module, Module)| {
            let shared = user.iter().zip(&used).take_while(|(one, other)| one == other).count();
            let entry = |module: &Module| match module.get(..=shared) {
                Some(entry) => entry.join("/"),
                None => module.join("/") + " itself",
            };
            (entry(&user), entry(&used))
        };
        let mut edges: BTreeSet<(String, String)> = self.uses().into_iter().map(between).collect();
        let reaches = |edges: &BTreeSet<(String, String)>, from: &String, to: &String| {
            let mut seen = vec![from];
            let mut position = 0;
            while let Some(&entry) = seen.get(position) {
                position += 1;
                for (_, next) in edges.iter().filter(|(user, _)| user == entry) {
                    if !seen.contains(&next) {
                        seen.push(next);
                    }
                }
            }
            seen.contains(&to)
        };
        let all = edges.clone();
        edges.retain(|(user, used)| reaches(&all, used, user));
        edges.into_iter().map(|(user, used)| format!("{user} uses {used}")).collect()
    }
}

/// The paths in `code`, with groups such as `a::{b, c::d}` multiplied out.
fn paths(code: &str) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    let mut groups: Vec<Vec<String>> = Vec::new();
    let mut path: Vec<String> = Vec::new();
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        rest = after;
        if length == 0 {
            groups.truncate(groups.len().saturating_sub(usize::from(first == '}')));
            continue;
        }
        if path.is_empty() {
            path = groups.last().cloned().unwrap_or_default();
        }
        path.push(word.into());
        if let Some(after) = rest.strip_prefix("::{") {
            groups.push(std::mem::take(&mut path));
            rest = after;
        } else if !rest.strip_prefix("::").is_some_and(|after| after.starts_with(is_word)) {
            paths.push(std::mem::take(&mut path));
        }
    }
    paths
}

#[test]
fn each_wing_uses_only_those_before_it() {
    let place = |module: &Module| WINGS.iter().position(|wing| module[0] == *wing).unwrap();
    let uses = Crate::read("src").uses();
    assert!(uses.len() > 500, "only {} uses were found", uses.len());
    let backwards =
        uses.iter().filter(|(user, used)| !user.is_empty() && place(user) < place(used));
    let backwards: Vec<String> = backwards
        .map(|(user, used)| format!("{} uses {}", user.join("/"), used.join("/")))
        .collect();
    assert!(backwards.is_empty(), "{backwards:#?}");
}

#[test]
fn no_folder_holds_a_circle() {
    let circles = ["src", "src/ui", "src/bin/keldraw"].map(|folder| Crate::read(folder).circles());
    assert!(circles.concat().is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let modules = [
        ("", "mod a;"),
        ("a", "mod b; mod c; pub use b::B; pub use c::C;"),
        ("a/b", "use super::{C}; pub struct B;"),
        ("a/c", "pub struct C(crate::a::B);"),
    ];
    let module = |(path, code): (&str, &str)| {
        (path.split_terminator('/').map(String::from).collect(), code.to_owned())
    };
    assert_eq!(Crate(modules.map(module).into()).circles(), ["a/b uses a/c", "a/c uses a/b"]);
}
