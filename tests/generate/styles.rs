//! Writes diagrams as QGRAF would, in styles that are made up at random.

use crate::seeded::Random;
use keldraw::internal::model::diagram::{Diagram, End, automorphisms};
use keldraw::internal::model::theory::Field;

/// Each text is a pattern, in which capitals after a `%` stand for the parts.
#[derive(Debug, Clone)]
pub struct Style {
    header: &'static str,
    /// The diagram's %Number, its %Factor and its %Body.
    diagram: &'static str,
    footer: &'static str,
    /// A %Sign, or only a %Minus, and the symmetry factor as a %Ratio or its %Denominator.
    factor: &'static str,
    /// Its %Number, the %Count of its fields, and its %Body.
    vertex: &'static str,
    /// A %Name, an %Index and a %Momentum.
    field: &'static str,
    between_fields: &'static str,
    between_factors: &'static str,
    /// The field of a leg; and the two of a line. Either may be empty.
    leg: &'static str,
    line: &'static str,
    shares_indices: bool,
    lists_lines_last: bool,
}

const FRAMES: [[&str; 3]; 8] = [
    ["* made with qgraf-3.6.9\n* loops=2;\n\n", "id graph%N = %F*\n  %B;\n\n", "* that was all\n"],
    ["(* two loops, 1/N expansion *)\n{\n", "(* graph %N *) %F*%B,\n", "Null}\n"],
    ["", "*--#[ g%N:\n*\n    %F\n   *%B\n*--#] g%N:\n", ""],
    ["# qgraf output - do not edit\n", "amp[%N] := %B * %F:\n", "total := 1:\n"],
    ["Local sum =\n", "  + %F*%B\n", ";\n"],
    ["[\n", " Graph[%N, %F, %B],\n", "]\n"],
    ["// generated\r\n", "Number %N of 1 sets, with 2 loops:\r\n%F*%B\r\n\r\n", ""],
    ["graphs:\n", "- number: %N\n  weight: %F\n  parts: %B\n", ""],
];
const FACTORS: [&str; 7] =
    ["(%S%R)", "(%M%R)", "(%S1)*(%R)", "(%S1)/%D", "(%S(%R))", "Sgn(%S1)*Sym(%R)", "((%S1)*1/%D)"];
const VERTICES: [&str; 7] =
    ["vrtx(%B)", "V%C[%B]", "node(%N, %B)", "Knot[{%B}]", "w{%B}", "coupling<%B>", "at%N ( %B )"];
const FIELDS: [&str; 12] = [
    "%N(%I,%M)",
    "%N[%I, %M]",
    "%N(%I)",
    "%N{%I; %M}",
    "%N(%I %M)",
    "%N(%I,%M,mass)",
    "%N(ix(%I),%M)",
    "Field(%N,%I,%M)",
    "{\"%N\", %I, %M}",
    "%N(%M,%I)",
    "%N(j%I,%M)",
    "%N<%I|%M>",
];

impl Style {
    pub fn random(random: &mut Random) -> Self {
        let [header, diagram, footer] = *random.pick(&FRAMES);
        Self {
            header,
            diagram,
            footer,
            factor: *random.pick(&FACTORS),
            vertex: *random.pick(&VERTICES),
            field: *random.pick(&FIELDS),
            between_fields: *random.pick(&[",", ", ", "; ", " ", ",\n     ", "*"]),
            between_factors: *random.pick(&["*", "*\n  ", " * ", "\n    *"]),
            leg: *random.pick(&["", "pol(%A)", "External[%A, 0]"]),
            line: *random.pick(&["", "prop(%A)", "Line[%A, %B, m]"]),
            shares_indices: random.one_in(3),
            lists_lines_last: random.one_in(4),
        }
    }

    pub fn has_momenta(&self) -> bool {
        self.field.contains("%M")
    }

    /// `name` gives the file's name for a field. The last leg is an outgoing one.
    pub fn write(&self, diagrams: &[Diagram], name: &dyn Fn(&Field) -> String) -> String {
        let entries =
            (1..).zip(diagrams).map(|(number, diagram)| self.entry(number, diagram, name));
        [self.header, &entries.collect::<String>(), self.footer].concat()
    }

    fn entry(&self, number: usize, diagram: &Diagram, name: &dyn Fn(&Field) -> String) -> String {
        let Diagram { drawing, graph, momenta, paths, .. } = diagram;
        let index = |end: End| match end {
            End::Leg(leg) if leg > 0 && leg + 1 == graph.legs.len() => -2,
            End::Leg(leg) => -2 * leg as i64 - 1,
            End::From(line) | End::To(line) if self.shares_indices => line as i64 + 1,
            End::To(line) => 2 * line as i64 + 1,
            End::From(line) => 2 * line as i64 + 2,
        };
        let named = |end: End, field: &Field| {
            let parts = [name(field), index(end).to_string(), momenta.incoming(end).to_string()];
            filled(self.field, "NIM", &parts)
        };
        let field = |end: End| named(end, &end.incoming_field(drawing));
        let vertex = |(number, ends): (usize, &Vec<End>)| {
            // Antifermions come first, as in ψ̄ψφ.
            let mut ends = ends.clone();
            ends.sort_by_key(|end| (end.field(drawing).clone(), !end.incoming_field(drawing).anti));
            let fields: Vec<String> = ends.into_iter().map(field).collect();
            let parts = [
                (number + 1).to_string(),
                fields.len().to_string(),
                fields.join(self.between_fields),
            ];
            filled(self.vertex, "NCB", &parts)
        };
        let leg = |end: End| {
            let incoming = end.incoming_field(drawing);
            let outside = if index(end) == -2 { incoming.conjugate() } else { incoming };
            filled(self.leg, "A", &[named(end, &outside)])
        };
        let line =
            |line: usize| filled(self.line, "AB", &[field(End::To(line)), field(End::From(line))]);
        let legs: Vec<String> = (0..graph.legs.len()).map(End::Leg).map(leg).collect();
        let lines: Vec<String> = (0..graph.lines.len()).map(line).collect();
        let vertices: Vec<String> = graph.ends.iter().enumerate().map(vertex).collect();
        let mut body =
            if self.lists_lines_last { [legs, vertices, lines] } else { [legs, lines, vertices] }
                .concat();
        body.retain(|factor| !factor.is_empty());

        let is_negative = (paths.closed().count() % 2 == 1) != (diagram.weight < 0.into());
        let count = automorphisms(diagram).unwrap();
        let ratio = if count == 1 { "1".into() } else { format!("1/{count}") };
        let [sign, minus] = if is_negative { ["-", "-"] } else { ["+", ""] }.map(String::from);
        let factor = filled(self.factor, "SMRD", &[sign, minus, ratio, count.to_string()]);
        filled(self.diagram, "NFB", &[number.to_string(), factor, body.join(self.between_factors)])
    }
}

fn filled(pattern: &str, keys: &str, parts: &[String]) -> String {
    let fill = |text: String, (key, part): (char, &String)| text.replace(&format!("%{key}"), part);
    keys.chars().zip(parts).fold(pattern.into(), fill)
}
