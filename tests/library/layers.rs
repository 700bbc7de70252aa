//! No circles: each part of the library uses only those before it.

use std::fs;
use std::path::Path;

const LAYERS: &str = "base/error base/sorting model/theory base/markup model/document \
    model/diagram physics/keldysh physics/integrate physics/formula print/figure print/html \
    physics/compare physics/amplitude physics/closed_form numeric/plot model/generate \
    model/import physics/ward print/ward print/export app/teach app/editor app/report api";

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path.with_extension("rs")).unwrap_or_default(),
    }
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let layers: Vec<&str> = LAYERS.split(' ').collect();
    for (position, layer) in layers.iter().enumerate() {
        let text = sources(Path::new(&format!("src/{layer}")));
        assert!(!text.is_empty(), "there is no {layer}");
        let is_used =
            |later: &&&str| text.contains(&format!("crate::{}", later.replace('/', "::")));
        let later: Vec<&&str> = layers[position + 1..].iter().filter(is_used).collect();
        assert!(later.is_empty(), "{layer} uses {later:?}");
    }
}
