//! The properties of items as text, for the inspector and the tables.

use super::history::Entry;
use super::property::Property;
use super::state::Editor;
use super::{component, wiring};
use crate::model::diagram::{End, Momentum, shown_momenta};
use crate::model::document::{Arrow, Document, Drawing, Item};
use crate::model::theory::Theory;
use crate::physics::keldysh::LineType;
use crate::print::figure;
use std::fmt;

/// Why a form's value was not taken. Items go by the names that messages give them.
#[derive(Debug, Clone, PartialEq)]
pub enum FormError {
    NoSuchItem(String),
    NoSuchProperty(String),
    NotAChoice {
        value: String,
        choices: Vec<&'static str>,
    },
    NoSuchIndex(String),
    EmptyIndex,
    IndexTaken {
        index: String,
        owner: String,
    },
    /// A sentence of the theory's about an unknown particle, or of the document's about a limit.
    Refused(String),
}

impl fmt::Display for FormError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoSuchItem(item) => write!(out, "There is no {item}."),
            Self::NoSuchProperty(item) => write!(out, "That cannot be set on {item}."),
            Self::NotAChoice { value, choices } => {
                write!(out, "\"{value}\" is not one of \"{}\".", choices.join("\", \""))
            }
            Self::NoSuchIndex(index) => write!(out, "No vertex has the index \"{index}\"."),
            Self::EmptyIndex => out.write_str("An index needs a name."),
            Self::IndexTaken { index, owner } => {
                write!(out, "The index \"{index}\" is taken by {owner}.")
            }
            Self::Refused(sentence) => out.write_str(sentence),
        }
    }
}

const FLAGS: [(&str, bool); 2] = [("true", true), ("false", false)];
const STRANDS: [(&str, u8); 5] = [("", 0), ("1", 1), ("2", 2), ("3", 3), ("4", 4)];
const ARROWS: [(&str, Arrow); 2] = [("in", Arrow::In), ("out", Arrow::Out)];
const PINS: [(&str, Option<LineType>); 4] =
    [("R", Some(LineType::R)), ("A", Some(LineType::A)), ("F", Some(LineType::F)), ("", None)];

impl Editor {
    /// Empty if the item is gone or has no such property.
    pub fn get(&self, item: Item, property: Property) -> String {
        let document = self.document();
        let text = match (item, property) {
            (Item::Leg(leg), Property::Label) => read_label(document, leg),
            _ => read(document.drawing(), item, property),
        };
        text.unwrap_or_default().into()
    }

    /// Consecutive changes of one property are one undo step until [`Self::end_edit`].
    pub fn set(&mut self, item: Item, property: Property, value: &str) -> Result<(), FormError> {
        let mut document = self.settled.clone();
        match (item, property) {
            (Item::Leg(leg), Property::Label) => write_label(&mut document, leg, value)?,
            _ => write(document.drawing_mut(), &self.settled.theory, item, property, value)?,
        }
        if let (Item::Line(_), Property::Momentum) = (item, property) {
            keep_external_momenta(self.drawing(), document.drawing_mut(), value);
        }
        let rewires = matches!(
            (item, property),
            (Item::Leg(_), Property::Index)
                | (_, Property::From | Property::To | Property::Field | Property::Corrected)
        );
        if rewires && self.lays_itself_out() {
            figure::tidy(document.drawing_mut());
        }
        if !self.commit(document, Entry::Typed(item, property)) {
            return Err(FormError::Refused(self.refusal.clone().unwrap_or_default()));
        }
        if rewires && self.camera.keeps_fitting {
            self.reveal();
        }
        Ok(())
    }
}

/// An automatic momentum avoids the names that are typed. So a line that takes the name of a leg's
/// would rename that, where the user means the very same momentum: it is written onto the leg.
fn keep_external_momenta(before: &Drawing, drawing: &mut Drawing, typed: &str) {
    let (Some(shown), Ok(typed)) = (shown_momenta(before), Momentum::parse(typed)) else { return };
    let is_named =
        |momentum: &Momentum| momentum.names().any(|name| typed.names().any(|other| other == name));
    if shown.legs.iter().any(is_named) {
        // The last leg's momentum follows from the others.
        let independent = shown.legs.iter().take(shown.legs.len() - 1);
        for (leg, momentum) in drawing.legs.iter_mut().zip(independent) {
            if leg.momentum.trim().is_empty() && is_named(momentum) {
                leg.momentum = momentum.to_string();
            }
        }
    }
}

fn read_label(document: &Document, leg: usize) -> Option<&str> {
    let labels = component::leg_labels(document).filter(|labels| leg < labels.len())?;
    Some(component::label_letters(document)[usize::from(labels.is_marked(leg))])
}

fn write_label(document: &mut Document, leg: usize, value: &str) -> Result<(), FormError> {
    let [unmarked, marked] = component::label_letters(document);
    let is_marked = choose(&[(unmarked, false), (marked, true)], value)?;
    let labels = component::leg_labels(document).filter(|labels| leg < labels.len());
    let labels = labels.ok_or_else(|| FormError::NoSuchProperty(format!("leg {}", leg + 1)))?;
    if labels.is_marked(leg) != is_marked {
        component::set_leg_labels(document, labels.toggled(leg));
    }
    Ok(())
}

fn read(drawing: &Drawing, item: Item, property: Property) -> Option<&str> {
    let strand = |number: u8| STRANDS[usize::from(number).min(STRANDS.len() - 1)].0;
    let flag = |value: bool| FLAGS[usize::from(!value)].0;
    Some(match (item, property) {
        _ if !wiring::has(drawing, item) => return None,
        (_, Property::Caption) => drawing.caption(item),
        (Item::Leg(n), Property::Strand(_)) => strand(drawing.legs[n].strand),
        (Item::Line(n), Property::Strand(end)) => strand(*drawing.lines[n].strands.get(end)?),
        (Item::Leg(n), Property::Momentum) => &drawing.legs[n].momentum,
        (Item::Leg(n), Property::Field) => drawing.legs[n].field.name(),
        (Item::Leg(n), Property::Arrow) => ARROWS[drawing.legs[n].arrow as usize].0,
        (Item::Leg(n), Property::Index) => &drawing.legs[n].index,
        (Item::Leg(n), Property::Flip) => flag(drawing.legs[n].flip),
        (Item::Vertex(n), Property::Index) => drawing.vertices[n].indices().first()?,
        (Item::Vertex(n), Property::IndexAt(position)) => {
            drawing.vertices[n].indices().get(position)?
        }
        (Item::Vertex(n), Property::Corrected) => flag(drawing.vertices[n].is_corrected()),
        (Item::Vertex(n), Property::Name) => &drawing.vertices[n].name,
        (Item::Vertex(n), Property::Coupling) => &drawing.vertices[n].coupling,
        (Item::Line(n), Property::Momentum) => &drawing.lines[n].momentum,
        (Item::Line(n), Property::Field) => drawing.lines[n].field.name(),
        (Item::Line(n), Property::From) => &drawing.lines[n].from,
        (Item::Line(n), Property::To) => &drawing.lines[n].to,
        (Item::Line(n), Property::Instantaneous) => flag(drawing.lines[n].instantaneous),
        (Item::Line(n), Property::Pin) => drawing.lines[n].pin?.letter(),
        (Item::Line(n), Property::Flip) => flag(drawing.lines[n].flip),
        _ => return None,
    })
}

fn write(
    drawing: &mut Drawing,
    theory: &Theory,
    item: Item,
    property: Property,
    value: &str,
) -> Result<(), FormError> {
    match (item, property) {
        _ if !wiring::has(drawing, item) => {
            return Err(FormError::NoSuchItem(drawing.describe(item)));
        }
        (Item::Leg(_) | Item::Line(_), Property::Field) => {
            let particle = theory
                .particle(value)
                .ok_or_else(|| FormError::Refused(theory.unknown(value).to_string()))?;
            wiring::set_field(drawing, item, &particle);
        }
        (Item::Leg(n), Property::Caption) => drawing.legs[n].caption = value.into(),
        (Item::Vertex(n), Property::Caption) => drawing.vertices[n].caption = value.into(),
        (Item::Line(n), Property::Caption) => drawing.lines[n].caption = value.into(),
        (Item::Leg(n), Property::Strand(_)) => drawing.legs[n].strand = choose(&STRANDS, value)?,
        (Item::Line(n), Property::Strand(end @ 0..2)) => {
            drawing.lines[n].strands[end] = choose(&STRANDS, value)?
        }
        (Item::Leg(n), Property::Momentum) => drawing.legs[n].momentum = value.into(),
        (Item::Leg(n), Property::Arrow) => drawing.legs[n].arrow = choose(&ARROWS, value)?,
        (Item::Leg(n), Property::Index) => reconnect(drawing, End::Leg(n), value)?,
        (Item::Leg(n), Property::Flip) => drawing.legs[n].flip = choose(&FLAGS, value)?,
        (Item::Vertex(n), Property::Index) => rename(drawing, n, 0, value.trim())?,
        (Item::Vertex(n), Property::IndexAt(position)) => {
            rename(drawing, n, position, value.trim())?
        }
        (Item::Vertex(n), Property::Corrected) => {
            wiring::set_corrected(drawing, n, choose(&FLAGS, value)?)
        }
        (Item::Vertex(n), Property::Name) => drawing.vertices[n].name = value.into(),
        (Item::Vertex(n), Property::Coupling) => drawing.vertices[n].coupling = value.into(),
        (Item::Line(n), Property::Momentum) => drawing.lines[n].momentum = value.into(),
        (Item::Line(n), Property::From) => reconnect(drawing, End::From(n), value)?,
        (Item::Line(n), Property::To) => reconnect(drawing, End::To(n), value)?,
        (Item::Line(n), Property::Instantaneous) => {
            drawing.lines[n].instantaneous = choose(&FLAGS, value)?
        }
        (Item::Line(n), Property::Pin) => drawing.lines[n].pin = choose(&PINS, value)?,
        (Item::Line(n), Property::Flip) => drawing.lines[n].flip = choose(&FLAGS, value)?,
        _ => return Err(FormError::NoSuchProperty(drawing.describe(item))),
    }
    Ok(())
}

fn choose<T: Copy>(choices: &[(&'static str, T)], value: &str) -> Result<T, FormError> {
    choices.iter().find(|choice| choice.0 == value).map(|choice| choice.1).ok_or_else(|| {
        let choices = choices.iter().map(|choice| choice.0).collect();
        FormError::NotAChoice { value: value.into(), choices }
    })
}

fn reconnect(drawing: &mut Drawing, end: End, index: &str) -> Result<(), FormError> {
    let vertex = drawing.vertex_of(index).or_else(|| drawing.vertex_of(index.trim()));
    let vertex = vertex.ok_or_else(|| FormError::NoSuchIndex(index.into()))?;
    if let End::Leg(leg) = end
        && wiring::vertex_at(drawing, end) != Some(vertex)
    {
        // The leg is placed afresh, rather than stretched across the diagram.
        drawing.legs[leg].at = None;
    }
    wiring::reconnect(drawing, end, vertex);
    Ok(())
}

fn rename(
    drawing: &mut Drawing,
    vertex: usize,
    position: usize,
    new: &str,
) -> Result<(), FormError> {
    let Some(old) = drawing.vertices[vertex].indices().get(position).cloned() else {
        return Err(FormError::NoSuchProperty(drawing.describe(Item::Vertex(vertex))));
    };
    if new.is_empty() {
        return Err(FormError::EmptyIndex);
    }
    if let Some(owner) = drawing.vertex_of(new).filter(|_| new != old) {
        let owner = drawing.describe(Item::Vertex(owner));
        return Err(FormError::IndexTaken { index: new.into(), owner });
    }
    // In a file that repeats an index, the lines stay with the first vertex that has it.
    if drawing.vertex_of(&old) == Some(vertex) {
        wiring::repoint(drawing, &old, new);
    }
    wiring::indices_mut(&mut drawing.vertices[vertex])[position] = new.into();
    Ok(())
}
