//! A chart on the page, with its values under the pointer and as a table.

use crate::app::report::controls::draws_cut;
use crate::base::markup::{Html, html};
use crate::numeric::plot::{Chart, Curve, Drawn, Role};
use crate::numeric::significant;
use crate::print::figure::{Decimal, Shape};
use crate::print::html;

/// More would only slow the page down: a pointer cannot tell them apart.
const MOST_PROBES: usize = 200;

/// While a chart still changes, it goes without its probes and its table.
pub fn picture(chart: &Chart, width: f64, is_final: bool) -> Html {
    let drawn = chart.drawn(width, (0.55 * width).clamp(280.0, 350.0));
    let printed =
        |shapes: &[Shape]| Html::printed(shapes.iter().map(Shape::markup).collect::<String>());
    let curve = |(curve, shapes): (&Curve, &Vec<Shape>)| {
        html!(
            "<g class=\"curve\"{}>{}</g>",
            (!curve.cut.is_empty()).then(|| draws_cut(&curve.cut)),
            printed(shapes)
        )
    };
    // Those that can be pointed at lie over the probes, and the others under their text.
    let curves = |have_cuts: bool| -> Html {
        chart
            .curves
            .iter()
            .zip(&drawn.curves)
            .filter(|(own, _)| own.cut.is_empty() != have_cuts)
            .map(curve)
            .collect()
    };
    let columns: Vec<&str> = chart.curves.iter().map(|own| own.column.as_str()).collect();
    html!(
        "<svg role=\"img\" aria-label=\"Plot of {} against {}, at {}\" viewBox=\"{}\" width=\"{}\"><g class=\"fig\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\">{}{}<g>{}</g>{}</g></svg>{}",
        columns.join(", "),
        chart.axis.0,
        chart.parameters,
        drawn.bounds.to_string(),
        width,
        printed(&drawn.axes),
        curves(false),
        is_final.then(|| probes(chart, &drawn)),
        curves(true),
        html::fold("Table of values", if is_final { table(chart) } else { Html::default() })
    )
}

/// A strip over each point, whose values the style sheet shows while it is pointed at.
fn probes(chart: &Chart, drawn: &Drawn) -> Html {
    let (frame, step) = (drawn.frame, chart.points.len().div_ceil(MOST_PROBES).max(1));
    let width = frame.width * step as f64 / (chart.points.len().max(2) - 1) as f64;
    let axis = if chart.axis.0 == "omega" { "ω" } else { chart.axis.0 };
    let number = |value: f64| Decimal(value, 1).to_string();
    let probe = |(n, &at): (usize, &f64)| {
        let main =
            chart.curves.iter().filter(|own| matches!(own.role, Role::Real | Role::Imaginary));
        let values = main.filter_map(|own| {
            Some(format!(",  {} = {}", own.column, significant(own.values[n]?, 4)))
        });
        let x = drawn.at(at, 0.0).x;
        html!(
            "<g class=\"probe\"><rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/><path d=\"M{} {}v{}\"/>\
             <text x=\"{}\" y=\"{}\">{} = {}{}</text></g>",
            number(x - width / 2.0),
            frame.y,
            number(width + 0.1),
            frame.height,
            number(x),
            frame.y,
            frame.height,
            frame.x + 8.0,
            frame.y + 16.0,
            axis,
            significant(at, 4),
            values.collect::<String>()
        )
    };
    chart.points.iter().enumerate().step_by(step).map(probe).collect()
}

fn table(chart: &Chart) -> Html {
    let (headings, rows) = chart.table(5);
    let row = |cells: &Vec<String>| {
        html!("<tr>{}</tr>", cells.iter().map(|cell| html!("<td>{}</td>", cell)).collect::<Html>())
    };
    html!(
        "<table aria-label=\"Values of the plot\"><tr>{}</tr>{}</table>",
        headings.iter().map(|own| html!("<th scope=\"col\">{}</th>", own)).collect::<Html>(),
        rows.iter().step_by(rows.len().div_ceil(MOST_PROBES).max(1)).map(row).collect::<Html>()
    )
}
