//! No circles: each part of the library uses only those before it.

use std::fs;
use std::path::Path;

const LAYERS: &str = "error sorting theory markup document diagram keldysh integrate numeric formula figure html compare \
                      amplitude closed_form plot generate import ward export teach editor report api";

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|own| own == "rs") => {
            fs::read_to_string(path).unwrap_or_default()
        }
        Err(_) => String::new(),
    }
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let layers: Vec<&str> = LAYERS.split(' ').collect();
    for (position, layer) in layers.iter().enumerate() {
        let text =
            sources(Path::new(&format!("src/{layer}"))) + &sources(Path::new(&format!("src/{layer}.rs")));
        assert!(!text.is_empty(), "there is no {layer}");
        let grouped = text.split("use crate::{").skip(1).filter_map(|rest| Some(rest.split_once(';')?.0));
        let mut used: Vec<&str> = grouped.flat_map(|group| group.split([',', ' ', '}', ':'])).collect();
        used.extend(text.split("crate::").skip(1).filter_map(|rest| rest.split([':', ';']).next()));
        let later: Vec<&&str> = layers[position + 1..].iter().filter(|own| used.contains(own)).collect();
        assert!(later.is_empty(), "{layer} uses {later:?}");
    }
}
