//! A chart on the page, with its values under the pointer and as a table.

use crate::app::report::controls::draws_cut;
use crate::base::markup::{Html, html};
use crate::numeric::plot::{Chart, Curve};
use crate::numeric::significant;
use crate::print::chart::{Drawn, Table};
use crate::print::figure::{Decimal, Shape};
use crate::print::html;

/// More would only slow the page down: a pointer cannot tell them apart.
const MOST_PROBES: usize = 200;
/// The room under the chart for the values at the pointer.
const READOUT: f64 = 18.0;

/// While a slider is dragged, a chart goes without its probes and its table.
pub fn picture(chart: &Chart, width: f64, has_values: bool) -> Html {
    let mut drawn = Drawn::new(chart, width, (0.62 * width).clamp(280.0, 430.0));
    drawn.bounds.height += READOUT;
    let printed =
        |shapes: &[Shape]| Html::printed(shapes.iter().map(Shape::markup).collect::<String>());
    let curve = |(curve, shapes): (&Curve, &Vec<Shape>)| {
        let cut = (!curve.cut.is_empty()).then(|| draws_cut(&curve.cut));
        html!("<g class=\"curve\"{}>{}</g>", cut, printed(shapes))
    };
    // Those that can be pointed at lie over the probes.
    let curves = |have_cuts: bool| -> Html {
        let all = chart.curves.iter().zip(&drawn.curves);
        all.filter(|(curve, _)| curve.cut.is_empty() != have_cuts).map(curve).collect()
    };
    let mut columns: Vec<&str> = chart.curves.iter().map(|curve| curve.column.as_str()).collect();
    columns.extend(chart.map.as_ref().map(|_| "rho over omega"));
    let rows = if has_values { table(chart) } else { Html::default() };
    html!(
        "<svg role=\"img\" aria-label=\"Plot of {} against {}, at {}\" viewBox=\"{}\" width=\"{}\">\
         <g class=\"fig\" stroke-linecap=\"round\" stroke-linejoin=\"round\">{}{}{}<g>{}</g>{}</g>\
         </svg>{}",
        columns.join(", "),
        chart.axis.column,
        chart.parameters.join(", "),
        drawn.bounds.to_string(),
        width,
        drawn.images,
        printed(&drawn.axes),
        curves(false),
        (has_values && chart.map.is_none()).then(|| probes(chart, &drawn)),
        curves(true),
        chart.map.is_none().then(|| html::fold("Table of values", rows))
    )
}

/// The positions of at most [`MOST_PROBES`] of `count` points, evenly spread.
fn spread(count: usize) -> impl Iterator<Item = usize> {
    let taken = count.min(MOST_PROBES);
    (0..taken).map(move |step| step * (count - 1) / (taken - 1).max(1))
}

/// A strip over each point, whose values the style sheet shows while it is pointed at.
fn probes(chart: &Chart, drawn: &Drawn) -> Html {
    let frame = drawn.frame();
    let mut places: Vec<(f64, usize)> = spread(chart.points.len())
        .map(|position| (drawn.x_of(chart.points[position]), position))
        .collect();
    places.sort_by(|first, second| first.0.total_cmp(&second.0));
    places.dedup_by_key(|(x, _)| *x);
    let number = |value: f64| Decimal(value, 1).to_string();
    let probe = |(order, &(x, position)): (usize, &(f64, usize))| {
        let left = order.checked_sub(1).map_or(frame.x, |before| places[before].0.midpoint(x));
        let right = places.get(order + 1).map_or(frame.bottom_right().x, |next| next.0.midpoint(x));
        html!(
            "<g class=\"probe\"><rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/>\
             <path d=\"M{} {}v{}\"/><text x=\"{}\" y=\"{}\">{}</text></g>",
            number(left),
            frame.y,
            number(right - left + 0.1),
            frame.height,
            number(x),
            frame.y,
            frame.height,
            frame.x,
            drawn.bounds.height - 4.0,
            readout(chart, chart.points[position])
        )
    };
    places.iter().enumerate().map(probe).collect()
}

/// The main values at a place, where several poles may lie.
fn readout(chart: &Chart, at: f64) -> String {
    let entry = |name: &str, value: f64| {
        format!("{} = {}", if name == "omega" { "ω" } else { name }, significant(value, 4))
    };
    let mut entries = vec![entry(&chart.axis.column, at)];
    for curve in chart.curves.iter().filter(|curve| curve.role.is_main()) {
        let here = chart.points.iter().zip(&curve.values).filter(|(point, _)| **point == at);
        entries.extend(here.filter_map(|(_, value)| Some(entry(&curve.column, (*value)?))));
    }
    entries.join(",  ")
}

fn table(chart: &Chart) -> Html {
    if chart.map.is_some() {
        return Html::default();
    }
    let Table { headings, rows } = Table::new(chart, 5);
    let row = |position: usize| {
        let cells: Html = rows[position].iter().map(|cell| html!("<td>{}</td>", cell)).collect();
        html!("<tr>{}</tr>", cells)
    };
    html!(
        "<table aria-label=\"Values of the plot\"><tr>{}</tr>{}</table>",
        headings
            .iter()
            .map(|heading| html!("<th scope=\"col\">{}</th>", heading))
            .collect::<Html>(),
        spread(rows.len()).map(row).collect::<Html>()
    )
}
