//! One term's coefficient by the method of hep-ph/9908438: columns that meet at each index.

use super::wording::typeset;
use crate::base::markup::{Html, html};
use crate::model::diagram::End;
use crate::model::document::{Item, VertexKind};
use crate::model::theory::Labelling;
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::Expr;
use crate::physics::keldysh::{LineType, Term, Word};
use crate::print::html::math;
use crate::print::math::{Math, Typesetter};

/// The column r = (1, 1) or a = (1, −1), and the class that colours it after its source.
#[derive(Clone, Copy)]
struct Column {
    is_a: bool,
    class: &'static str,
}

impl Column {
    fn plain(is_a: bool) -> Self {
        Self { is_a, class: "fig-ink" }
    }

    fn entries(self) -> [i32; 2] {
        [1, if self.is_a { -1 } else { 1 }]
    }

    fn html(self, index: Option<&str>) -> Html {
        let rows =
            self.entries().map(|entry| html!("<mtr><mtd><mn>{}</mn></mtd></mtr>", signed(entry)));
        let column =
            html!("<mrow><mo>(</mo><mtable>{}</mtable><mo>)</mo></mrow>", Html::from_iter(rows));
        let column = match index {
            Some(index) => html!("<msub>{}<mi>{}</mi></msub>", column, index),
            None => column,
        };
        html!("<math class=\"column {}\">{}</math><wbr>", self.class, column)
    }
}

/// An index, and the columns that carry it.
struct Meeting {
    index: String,
    columns: Vec<Column>,
}

impl Meeting {
    /// The product of the columns on each branch.
    fn products(&self) -> [i32; 2] {
        [0, 1].map(|branch| self.columns.iter().map(|column| column.entries()[branch]).product())
    }
}

/// A piece of the term: a factor, a power of ½, and a column for each of its indices.
struct Piece {
    source: String,
    factor: Vec<Math>,
    halves: usize,
    columns: Vec<(String, Column)>,
}

/// One `div.derivation`, which `public/teach.css` styles.
pub fn derivation(amplitude: &Amplitude, term: Term) -> Html {
    let steps = match amplitude.setup.basis.rules().labels {
        _ if amplitude.diagram.has_tables() => by_rule(
            amplitude,
            term,
            "A vertex with a jump or labels, or in the classical limit, gives the entry of its \
             table for the labels that meet there.",
        ),
        Labelling::Keldysh => by_columns(amplitude, term),
        Labelling::Branches => by_rule(
            amplitude,
            term,
            "Every index is fixed to a branch, and a bare vertex has the sign of its branch.",
        ),
        Labelling::Hatted => by_rule(
            amplitude,
            term,
            "Every line is R or A, and a bare vertex has a factor made of the N of its a-ends.",
        ),
    };
    html!("<div class=\"derivation\">{}</div>", steps)
}

fn by_columns(amplitude: &Amplitude, term: Term) -> Html {
    let pieces = pieces(amplitude, term);
    let meetings = meetings(&pieces);
    let piece_rows = pieces.iter().map(|piece| {
        let halves = (piece.halves > 0).then(|| two_to_the(-(piece.halves as i64)));
        let front: Vec<Math> =
            halves.into_iter().chain([Math::Space]).chain(piece.factor.clone()).collect();
        let columns = piece.columns.iter().map(|(index, column)| column.html(Some(index)));
        row(&piece.source, math(&front) + columns.collect::<Html>())
    });
    let sum_rows = meetings.iter().map(|meeting| {
        let [first, second] = meeting.products();
        let sign = Math::Operator(if second < 0 { "−" } else { "+" });
        let equals = || Math::Operator("=");
        let sum = [equals(), Math::number(first), sign, Math::number(second.abs()), equals()];
        let sum = math(&[&sum[..], &[Math::number(first + second)]].concat());
        let columns: Html = meeting.columns.iter().map(|column| column.html(None)).collect();
        row(&format!("index {}", meeting.index), columns + sum)
    });
    let mut html = step(
        "The pieces",
        "Each piece has a column for each of its indices: (1, 1) at an r-end, and (1, −1) at an \
         a-end.",
        table(piece_rows),
    );
    html += step(
        "The sums",
        "At each index, multiply the top entries, multiply the bottom entries, and add.",
        table(sum_rows),
    );
    if meetings.iter().any(|meeting| meeting.products().iter().sum::<i32>() == 0) {
        return html
            + step(
                "The coefficient",
                "One of the sums is zero, and so is the term.",
                Html::default(),
            );
    }
    // Every other sum is 2.
    let twos = meetings.len() as i64;
    let halves: i64 = pieces.iter().map(|piece| piece.halves as i64).sum();
    let balance =
        [power_of_two(twos), Math::Operator("×"), power_of_two(-halves), Math::Operator("=")];
    let balance = math(&[&balance[..], &[two_to_the(twos - halves)]].concat());
    let lead = "The sums and the fractions of the pieces leave a half for each loop.";
    html + step(
        "The coefficient",
        lead,
        html!(
            "<p>{}</p><p>That is one of the factors that all terms share.</p>{}",
            balance,
            coefficient(amplitude, term)
        ),
    )
}

fn pieces(amplitude: &Amplitude, term: Term) -> Vec<Piece> {
    let Amplitude { diagram, setup, .. } = amplitude;
    let drawing = &diagram.drawing;
    // Vertices that a potential binds share one index.
    let index_at = |end: End| match &drawing.vertices[diagram.instant_at(end)].kind {
        VertexKind::Bare(index) => index.clone(),
        VertexKind::Corrected(_) => end.index(drawing).into(),
    };
    let outer = |leg: usize| match setup.connected {
        true => outer_index(amplitude, leg),
        false => index_at(End::Leg(leg)),
    };
    let plain =
        |indices: Vec<String>, word: Word| indices.into_iter().zip(word.marks().map(Column::plain));
    let factor = |part: Part| {
        Typesetter::of(amplitude).product(&[amplitude.factor(part, amplitude.word(part, term))])
    };
    let line = |source: String, part: Part, indices: [String; 2]| {
        let word = amplitude.word(part, term);
        let kind = LineType::of(word).filter(|_| matches!(part, Part::Line(_)));
        let class = kind.map_or("fig-ink", |kind| ["fig-r", "fig-a", "fig-f"][kind as usize]);
        let columns =
            indices.into_iter().zip(word.marks().map(|is_a| Column { is_a, class })).collect();
        Piece { source, factor: factor(part), halves: 1, columns }
    };

    let legs = 0..drawing.legs.len();
    let columns = plain(legs.clone().map(outer).collect(), setup.component).collect();
    let source = format!("legs {}", setup.component);
    let mut pieces = vec![Piece { source, factor: Vec::new(), halves: 1, columns }];
    pieces.extend(legs.filter(|_| setup.connected).map(|leg| {
        let indices = [outer(leg), index_at(End::Leg(leg))];
        line(drawing.describe(Item::Leg(leg)), Part::External(leg), indices)
    }));
    pieces.extend((0..drawing.lines.len()).map(|n| match diagram.binds(n) {
        true => Piece {
            source: format!("line {}", n + 1),
            factor: factor(Part::Line(n)),
            halves: 0,
            columns: Vec::new(),
        },
        false => {
            line(format!("line {}", n + 1), Part::Line(n), [End::From(n), End::To(n)].map(index_at))
        }
    }));
    pieces.extend(diagram.acting_vertices().map(|n| {
        let indices = drawing.vertices[n].indices().to_vec();
        let ends = &diagram.graph.ends[n];
        let (source, factor, word) = match diagram.is_corrected(n) {
            true => ("blob", factor(Part::Vertex(n)), term.word(ends)),
            false => ("vertex", Vec::new(), Word::new(1, 1)),
        };
        let halves = indices.len().saturating_sub(1);
        Piece { source: source.into(), factor, halves, columns: plain(indices, word).collect() }
    }));
    pieces
}

/// A name for the outer end of an external line that no vertex uses.
fn outer_index(amplitude: &Amplitude, leg: usize) -> String {
    let mut index = (leg + 1).to_string();
    loop {
        index.push('′');
        if amplitude.diagram.drawing.vertex_of(&index).is_none() {
            return index;
        }
    }
}

fn meetings(pieces: &[Piece]) -> Vec<Meeting> {
    let mut meetings: Vec<Meeting> = Vec::new();
    for (index, column) in pieces.iter().flat_map(|piece| &piece.columns) {
        match meetings.iter_mut().find(|meeting| meeting.index == *index) {
            Some(meeting) => meeting.columns.push(*column),
            None => meetings.push(Meeting { index: index.clone(), columns: vec![*column] }),
        }
    }
    meetings
}

/// The other bases have no columns: each part gives its factor directly.
fn by_rule(amplitude: &Amplitude, term: Term, lead: &str) -> Html {
    let rows = amplitude.parts().into_iter().map(|part| {
        let item = match part {
            Part::Vertex(vertex) => Item::Vertex(vertex),
            Part::Line(line) => Item::Line(line),
            Part::External(leg) => Item::Leg(leg),
        };
        let factor =
            Typesetter::of(amplitude).expr(&amplitude.factor(part, amplitude.word(part, term)));
        row(&amplitude.diagram.drawing.describe(item), math(&factor))
    });

    step("The pieces", lead, table(rows))
        + step("The coefficient", "All terms share these factors.", coefficient(amplitude, term))
}

fn coefficient(amplitude: &Amplitude, term: Term) -> Html {
    let printed = |expr: &Expr| math(&Typesetter::of(amplitude).term(expr, true));
    let rows = (amplitude.contributions.iter())
        .map(|contribution| row(&contribution.reason, printed(&contribution.value.into())));
    let whole = Expr::product([amplitude.prefactor(), amplitude.monomial(term).expr()]);
    html!(
        "{}<p>With them, the term is</p><p class=\"derived\">{}</p>",
        table(rows),
        printed(&whole)
    )
}

fn step(title: &str, lead: &str, body: Html) -> Html {
    html!("<section><h2>{}</h2><p>{}</p>{}</section>", title, typeset(lead), body)
}

fn table(rows: impl Iterator<Item = Html>) -> Html {
    html!("<table>{}</table>", rows.collect::<Html>())
}

fn row(heading: &str, content: Html) -> Html {
    html!("<tr><th scope=\"row\">{}</th><td>{}</td></tr>", heading, content)
}

fn signed(number: i32) -> String {
    number.to_string().replace('-', "−")
}

fn power_of_two(exponent: i64) -> Math {
    let sign = (exponent < 0).then_some(Math::Mark("−"));
    Math::number(2)
        .superscript(Math::Row(sign.into_iter().chain([Math::number(exponent.abs())]).collect()))
}

/// As a plain number or fraction while that is short.
fn two_to_the(exponent: i64) -> Math {
    match exponent {
        0..=10 => Math::number(1 << exponent),
        -10..0 => Math::number(1).over(Math::number(1 << -exponent)),
        _ => power_of_two(exponent),
    }
}
