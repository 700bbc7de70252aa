//! From a JSON tree to a document. `docs/format.md` describes the same keys.
//!
//! Momenta, weights and indices are only text here, so that unfinished work can be saved and
//! opened.

use super::drawing::{Arrow, Drawing, Leg, Line, Vertex, VertexKind};
use super::json::Json;
use super::model::Document;
use super::value::{Object, Value};
use super::view::{Mode, View};
use super::{limits, plot, theory, version};
use crate::Error;
use crate::base::markup::plural;
use crate::model::theory::{Basis, LineType, Notation, Theory};

pub fn document(json: &Json) -> Result<Document, Error> {
    let root = Value::root(json);
    // First, since a newer version may have keys that are unknown here.
    if let Some(version) = root.members()?.get("version") {
        check_version(&version)?;
    }
    let keys = root.object(&[
        "version",
        "title",
        "notes",
        "particles",
        "interactions",
        "diagrams",
        "view",
    ])?;
    let theory = theory::theory(&keys)?;
    let listed = keys.required("diagrams")?;
    let diagrams = each(&listed, "diagrams", limits::DIAGRAMS, &|value| drawing(value, &theory))?;
    if diagrams.is_empty() {
        return Err(listed.error("the list is empty; a document has at least one diagram"));
    }
    Ok(Document {
        title: keys.or_default("title", Value::text)?,
        notes: keys.or_default("notes", |notes| notes.text_up_to(limits::NOTES_LENGTH))?,
        view: keys
            .get("view")
            .map(|value| view(&value, diagrams.len()))
            .transpose()?
            .unwrap_or_default(),
        diagrams,
        theory,
    })
}

/// The link in a result that was exported as JSON.
pub fn link_of_result(json: &Json) -> Option<String> {
    let root = Value::root(json);
    let keys = root.members().ok()?;
    keys.get("terms").filter(|_| keys.get("diagrams").is_none())?;
    keys.get("link")?.text_up_to(limits::FILE_BYTES).ok()
}

fn check_version(value: &Value) -> Result<(), Error> {
    let in_quotes = || value.text().ok()?.trim().parse().ok();
    let number = value.count().ok().or_else(in_quotes);
    number.and_then(|number| version::check("document", number)).unwrap_or_else(|| {
        Err(value.error(format!(
            "there is no such format version; write \"version\": {}",
            version::NEWEST
        )))
    })
}

fn each<T>(
    list: &Value,
    plural: &str,
    limit: usize,
    read: &dyn Fn(&Value) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    list.list(plural, limit)?.iter().map(read).collect()
}

fn drawing(value: &Value, theory: &Theory) -> Result<Drawing, Error> {
    let keys = value.object(&[
        "name",
        "weight",
        "loops_from_k",
        "qgraf_factor",
        "legs",
        "vertices",
        "lines",
    ])?;
    Ok(Drawing {
        name: keys.or_default("name", Value::text)?,
        weight: keys.or_default("weight", Value::text)?,
        qgraf_factor: keys.or_default("qgraf_factor", Value::text)?,
        loops_from_k: keys.or_default("loops_from_k", Value::flag)?,
        legs: keys.or_default("legs", |list| {
            each(list, "external legs", limits::LEGS, &|value| leg(value, theory))
        })?,
        vertices: keys
            .or_default("vertices", |list| each(list, "vertices", limits::VERTICES, &vertex))?,
        lines: keys.or_default("lines", |list| {
            each(list, "lines", limits::LINES, &|value| line(value, theory))
        })?,
    })
}

fn leg(value: &Value, theory: &Theory) -> Result<Leg, Error> {
    let keys = value
        .object(&["index", "momentum", "field", "arrow", "at", "flip", "strand", "caption"])?;
    Ok(Leg {
        index: keys.required("index")?.text()?,
        momentum: keys.or_default("momentum", Value::text)?,
        field: theory::particle(&keys, theory)?,
        strand: keys.or_default("strand", strand)?,
        caption: keys.or_default("caption", Value::text)?,
        arrow: keys
            .or_default("arrow", |arrow| arrow.keyword(["in", "out"], [Arrow::In, Arrow::Out]))?,
        at: keys.optional("at", Value::position)?,
        flip: keys.or_default("flip", Value::flag)?,
    })
}

fn vertex(value: &Value) -> Result<Vertex, Error> {
    let keys = value.object(&["bare", "corrected", "name", "coupling", "at", "caption"])?;
    let kind = match (keys.get("bare"), keys.get("corrected")) {
        (Some(index), None) => VertexKind::Bare(index.text()?),
        (None, Some(list)) => {
            VertexKind::Corrected(each(&list, "legs", limits::CORRECTED_LEGS, &|index| {
                index.text()
            })?)
        }
        _ => {
            return Err(
                value.error("a vertex has either the key \"bare\" or the key \"corrected\"")
            );
        }
    };
    Ok(Vertex {
        kind,
        name: keys.or_default("name", Value::text)?,
        caption: keys.or_default("caption", Value::text)?,
        coupling: keys.or_default("coupling", Value::text)?,
        at: keys.optional("at", Value::position)?,
    })
}

fn line(value: &Value, theory: &Theory) -> Result<Line, Error> {
    let keys = value.object(&[
        "from",
        "to",
        "momentum",
        "field",
        "instantaneous",
        "pin",
        "bend",
        "tip",
        "flip",
        "strands",
        "caption",
    ])?;
    Ok(Line {
        from: keys.required("from")?.text()?,
        to: keys.required("to")?.text()?,
        momentum: keys.or_default("momentum", Value::text)?,
        field: theory::particle(&keys, theory)?,
        strands: keys.or_default("strands", strands)?,
        caption: keys.or_default("caption", Value::text)?,
        instantaneous: keys.or_default("instantaneous", Value::flag)?,
        pin: keys.optional("pin", |pin| {
            pin.keyword(LineType::ALL.map(LineType::letter), LineType::ALL)
        })?,
        bend: keys.optional("bend", Value::coordinate)?,
        tip: keys.optional("tip", Value::position)?,
        flip: keys.or_default("flip", Value::flag)?,
    })
}

fn strand(value: &Value) -> Result<u8, Error> {
    value.count()?.try_into().map_err(|_| value.error("a strand's number is at most 255"))
}

fn strands(value: &Value) -> Result<[u8; 2], Error> {
    match value.list("strands", 2).as_deref() {
        Ok([from, to]) => Ok([strand(from)?, strand(to)?]),
        _ => Err(value.error("expected two numbers, for the line's start and its end")),
    }
}

fn view(value: &Value, diagrams: usize) -> Result<View, Error> {
    let keys = value.object(&[
        "diagram",
        "mode",
        "component",
        "no_prune",
        "basis",
        "notation",
        "connected",
        "equilibrium",
        "reduce",
        "symmetry_factor",
        "photon",
        "collect",
        "ordered",
        "position",
        "numerators",
        "part",
        "classical",
        "cuts",
        "summed",
        "plot",
    ])?;
    let these_diagrams = format!("the document has {}", plural(diagrams, "diagram"));
    let most_legs = format!("a diagram has at most {} legs", limits::LEGS);
    Ok(View {
        diagram: position_below(&keys, "diagram", diagrams, &these_diagrams)?.unwrap_or(0),
        mode: keys.or_default("mode", mode)?,
        component: keys.or_default("component", Value::text)?,
        no_prune: keys.or_default("no_prune", Value::flag)?,
        basis: keys.or_default("basis", basis)?,
        notation: keys.or_default("notation", notation)?,
        connected: keys.or_default("connected", Value::flag)?,
        equilibrium: keys.or_default("equilibrium", Value::flag)?,
        reduce: keys.or_default("reduce", Value::flag)?,
        symmetry_factor: keys.or_default("symmetry_factor", Value::flag)?,
        collect: keys.or_default("collect", Value::flag)?,
        ordered: keys.or_default("ordered", Value::flag)?,
        position: keys.or_default("position", Value::flag)?,
        numerators: keys.or_default("numerators", Value::flag)?,
        classical: keys.or_default("classical", Value::flag)?,
        part: keys.or_default("part", Value::text)?,
        cuts: keys.or_default("cuts", Value::flag)?,
        summed: keys.or_default("summed", Value::flag)?,
        plot: keys.or_default("plot", plot::read)?,
        photon: position_below(&keys, "photon", limits::LEGS, &most_legs)?,
    })
}

fn position_below(
    keys: &Object,
    key: &str,
    end: usize,
    reason: &str,
) -> Result<Option<usize>, Error> {
    let Some(value) = keys.get(key) else { return Ok(None) };
    match value.count()? {
        position if position < end => Ok(Some(position)),
        position => {
            Err(value.error(format!("{position} is out of range: {reason}, counted from 0")))
        }
    }
}

fn mode(value: &Value) -> Result<Mode, Error> {
    value.keyword(
        ["terms", "integrated", "plot", "gallery", "components", "practice", "sum", "ward"],
        [
            Mode::Terms,
            Mode::Integrated,
            Mode::Plot,
            Mode::Gallery,
            Mode::Components,
            Mode::Practice,
            Mode::Sum,
            Mode::Ward,
        ],
    )
}

fn basis(value: &Value) -> Result<Basis, Error> {
    value.keyword(Basis::ALL.map(|(_, rules)| rules.keyword), Basis::ALL.map(|(basis, _)| basis))
}

fn notation(value: &Value) -> Result<Notation, Error> {
    value.keyword(
        Notation::ALL.map(|(_, spelling)| spelling.keyword),
        Notation::ALL.map(|(notation, _)| notation),
    )
}
