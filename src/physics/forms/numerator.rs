//! The definition of the 𝒩 that stands in front of an amplitude's terms, and its derivation.

use super::structure::StructureWriter;
use crate::model::diagram::Diagram;
use crate::model::document::Item;
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::{Atom, Expr, Family, NumeratorName, StructureSymbol};
use crate::physics::keldysh::Coefficient;
use crate::physics::note::Note;
use crate::physics::numerator::{
    Casimir, Derivation, Form, Numerator, Part, Refusal, Variable, colour_alone, in_sympy,
};
use crate::physics::sheet::{SharedPart, Sheet};
use std::rc::Rc;

/// The numerator of `amplitude`, in the names of its momenta.
pub fn numerator_of(amplitude: &Amplitude) -> Result<Numerator, Refusal> {
    let Amplitude { diagram, options, .. } = amplitude;
    let part = Part::parse(&options.part, diagram)?;
    let form = Form { part, is_routed: true, has_external_lines: options.connected };
    Numerator::in_form(diagram, form)
}

/// Adds the value of the amplitude's 𝒩 to `sheet`, with what a reader must know of it.
pub fn define_numerator(sheet: &mut Sheet, amplitude: &Amplitude) -> Result<(), Refusal> {
    if amplitude.options.numerators {
        Part::parse(&amplitude.options.part, &amplitude.diagram)?;
    }
    if let Some(name) = &amplitude.numerator {
        let numerator = numerator_of(amplitude)?;
        let mut writer = StructureWriter::new(&amplitude.diagram, &numerator.names, None);
        let value = writer.numerator(&numerator);
        define(sheet, name, value, &numerator, &amplitude.diagram);
    }
    Ok(())
}

/// Adds `name = value`, after the Casimirs that it uses.
pub fn define(
    sheet: &mut Sheet,
    name: &NumeratorName,
    value: Expr,
    numerator: &Numerator,
    diagram: &Diagram,
) {
    let in_casimirs = numerator.summands.iter().filter_map(|summand| summand.casimirs.as_ref());
    let used: Vec<Variable> = in_casimirs.flat_map(|factor| factor.variables()).collect();
    for casimir in Casimir::ALL.into_iter().rev() {
        let part = SharedPart {
            name: Rc::new(Atom::Structure(StructureSymbol::Casimir(casimir))),
            value: StructureWriter::new(diagram, &[], None).polynomial(&casimir.value()),
        };
        if used.contains(&Variable::Symbol(casimir.name())) && !sheet.parts.contains(&part) {
            sheet.parts.insert(0, part);
        }
    }
    // A reader meets the parts from the last to the first, and a sum's numerators in their order.
    let is_numerator = |part: &SharedPart| matches!(*part.name, Atom::Numerator(_));
    let place = sheet.parts.iter().position(is_numerator).unwrap_or(sheet.parts.len());
    sheet.parts.insert(place, SharedPart { name: Rc::new(Atom::Numerator(name.clone())), value });
    let on_contacts = (!name.contacts.is_empty()).then(|| {
        Note::from(
            "The lines in brackets below an 𝒩 have shrunk to a point, by k₀² r = E² r + 1. Such a \
             contact term is dropped where it has no scale, as in dimensional regularisation. In \
             it, u is the medium's four-velocity.",
        )
    });
    let on_value = if name.is_averaged { Vec::new() } else { notes_on(numerator, diagram) };
    for note in on_value.into_iter().chain(on_contacts) {
        if !sheet.notes.contains(&note) {
            sheet.notes.push(note);
        }
    }
}

/// The factor of the legs' δ, in SymPy's syntax; `None` where there is no such factor.
pub fn colour_of(amplitude: &Amplitude) -> Option<String> {
    colour_alone(&amplitude.diagram).ok()?.as_ref().map(in_sympy)
}

pub fn notes_on(numerator: &Numerator, diagram: &Diagram) -> Vec<Note> {
    let part = numerator.form.part.filter(|&part| part != Part::Scalar);
    let colours = numerator.summands.iter().map(|summand| &summand.colour);
    let omits_delta = colours.chain([&numerator.components]).any(|factor| {
        factor.as_scalar().is_some() && factor.terms.iter().any(|term| !term.invariants.is_empty())
    });
    let is_averaged =
        part.is_some_and(|part| part.is_dirac() && !matches!(part, Part::Left | Part::Right));
    let mut notes: Vec<Note> = part.map(|part| part.meaning().into()).into_iter().collect();
    notes.extend(Note::applying(&[
        (
            is_averaged && Part::offered(diagram).contains(&Part::Left),
            "This part is the mean over both helicities, which a chiral vertex tells apart. The \
             parts \"left\" and \"right\" give each alone.",
        ),
        (omits_delta, "The δ between the two legs' colours or components is left out."),
    ]));
    notes
}

/// One line of a derivation.
pub struct Step {
    pub subject: String,
    pub value: Expr,
}

/// The factors that the Feynman rules give, and then what their colour and O(N) indices come to.
pub fn derivation(amplitude: &Amplitude, numerator: &Numerator) -> Result<Vec<Step>, Refusal> {
    let diagram = &amplitude.diagram;
    let Derivation { vertices, lines, phase } =
        Derivation::new(diagram, numerator.form.has_external_lines)?;
    let mut writer = StructureWriter::new(diagram, &numerator.names, None);
    let mut steps = Vec::new();
    let mut add = |subject: String, value: Expr| {
        steps.extend((value != Expr::integer(1)).then_some(Step { subject, value }));
    };
    for (number, line) in (1..).zip(&lines) {
        let matrices = line.matrices.iter().map(|matrix| writer.tensor(matrix, number));
        let factors = matrices.filter(|matrix| *matrix != Expr::integer(1));
        let factors = factors.flat_map(Expr::into_factors).collect();
        let through =
            line.vertices.iter().map(|&at| diagram.drawing.vertices[at].indices()[0].as_str());
        let kind = if line.is_closed { "loop" } else { "line" };
        let subject = format!("fermion {kind} through {}", through.collect::<Vec<_>>().join(", "));
        add(subject, Expr::Chain { factors, traced: line.is_closed });
    }
    for factor in &vertices {
        let terms =
            factor.terms.iter().filter(|(_, tensor)| !tensor.is_zero()).map(|(colour, tensor)| {
                let colour: Vec<Expr> =
                    colour.iter().map(|part| writer.colour_vertex(part)).collect();
                Expr::product(colour.into_iter().chain([writer.tensor(tensor, 1)]))
            });
        let value =
            Expr::product([Expr::sum(terms.collect()), writer.tensor(&factor.polynomial, 1)]);
        add(diagram.drawing.describe(Item::Vertex(factor.vertex)), value);
    }
    add("the phase of the vertices".into(), Coefficient::power_of_i(phase).into());
    for summand in &numerator.summands {
        add("the colour that is taken out".into(), writer.colour(summand));
    }
    let components = writer.group(&numerator.components, None, Some(Family::Component));
    add("the O(N) indices, paired in all ways".into(), components);
    Ok(steps)
}
