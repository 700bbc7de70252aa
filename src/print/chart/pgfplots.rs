//! A chart for LaTeX. Its coordinates are the true values, whatever the axis shows of them.

use super::colour_map::ColourMap;
use super::curves::{look, poles};
use super::scale::Scale;
use super::table::{AXIS_DIGITS, preface};
use crate::base::markup::ascii_comment;
use crate::numeric::plot::{Chart, Curve, Role};
use crate::numeric::significant;
use crate::print::figure::{Paint, Text};

/// The cells along each side of a map that TeX's memory holds.
const MOST_CELLS: usize = 50;

/// ASCII that pdflatex compiles with `\usepackage{pgfplots}`.
pub fn pgfplots(chart: &Chart, title: &str, link: &str) -> String {
    let mut lines: Vec<String> = preface(chart, title, link)
        .iter()
        .map(|line| format!("% {}", ascii_comment(line)))
        .collect();
    let vertical = Scale::vertical(chart);
    let colours = ColourMap::of(chart);
    lines.push(r"% Needs \usepackage{pgfplots}.".into());
    lines.push(r"\begin{tikzpicture}".into());
    lines.push(format!(
        "\\begin{{axis}}[{}]",
        options(chart, vertical, colours.as_ref()).join(",\n    ")
    ));
    let [bottom, top] = vertical.range.map(number);
    for (at, name) in &chart.marks {
        let at = place(*at);
        lines.push(format!(
            r"  \addplot[gray, dotted, forget plot] coordinates {{({at},{bottom}) ({at},{top})}}"
        ));
        lines.push(format!(r"    node[above, font=\scriptsize] {{{name}}};"));
    }
    if chart.guide.len() > 1 {
        let points =
            chart.guide.iter().map(|&(at, energy)| format!("({},{})", place(at), number(energy)));
        lines.extend(plot(&held("gray", vertical), points, Some("free")));
    }
    let is_drawn =
        |curve: &&Curve| curve.has_values() && !matches!(curve.role, Role::Tabled | Role::Width);
    for curve in chart.curves.iter().filter(is_drawn) {
        lines.extend(curve_plot(chart, curve, vertical));
    }
    lines.extend(colours.iter().flat_map(|colours| map_plot(chart, colours)));
    lines.extend([r"\end{axis}".into(), r"\end{tikzpicture}".into()]);
    lines.into_iter().map(|line| line + "\n").collect()
}

fn number(value: f64) -> String {
    significant(value, 6)
}

fn place(at: f64) -> String {
    significant(at, AXIS_DIGITS)
}

fn math(label: &str) -> String {
    Text::caption(label, 1.0).latex().into()
}

fn options(chart: &Chart, vertical: Scale, colours: Option<&ColourMap>) -> Vec<String> {
    let [left, right] = chart.axis.range;
    let [bottom, top] = vertical.range.map(number);
    let label = math(&chart.axis.label);
    let width = if colours.is_some() { "0.78" } else { "0.95" };
    let mut options = vec![
        format!(
            r"width=\ifdim\linewidth>9cm 9cm\else {width}\linewidth\fi, enlarge x limits=false"
        ),
        format!("clip mode=individual, ymin={bottom}, ymax={top}, unbounded coords=jump"),
        "legend cell align=left, legend style={at={(0,1.08)}, anchor=south west, draw=none}".into(),
    ];
    // TeX calculates with five digits, so a narrow range is counted from its start.
    if right > left && right - left < 1e-2 * left.abs() && !chart.axis.is_logarithmic {
        let sign = if left < 0.0 { '+' } else { '-' };
        let start = place(left.abs());
        let read = r"\pgfmathfloatparsenumber{#1}\pgfmathfloattosci{\pgfmathresult}";
        let shift = format!(r"\edef\pgfmathresult{{\fpeval{{\pgfmathresult{sign}{start}}}}}");
        options.push(format!("x coord trafo/.code={{{read}{shift}}}"));
        options.push(format!("xlabel={{${label} {sign} {start}$}}"));
    } else {
        options.push(format!("xlabel={{${label}$}}"));
    }
    options.extend(chart.axis.is_logarithmic.then(|| "xmode=log".into()));
    options.extend(vertical.is_logarithmic.then(|| "ymode=log".into()));
    if let Some(colours) = colours {
        let [faintest, brightest] = colours.scale.range.map(|end| number(end.log10()));
        options.push(r"ylabel={$\omega$}, axis on top, colormap/viridis, colorbar".into());
        options.push(r"colorbar style={title={$\log_{10}|\rho|$}, width=2.5mm}".into());
        options.push(format!("point meta min={faintest}, point meta max={brightest}"));
    }
    options
}

/// TeX's lengths are small, so it is told to hold a value that is far off the axis near it.
fn held(style: &str, vertical: Scale) -> String {
    let [bottom, top] = vertical.range;
    let [lowest, highest] = match vertical.is_logarithmic {
        true => [(bottom / 10.0).ln(), (top * 10.0).ln()],
        false => [2.0 * bottom - top, 2.0 * top - bottom],
    };
    format!("restrict y to domain*={}:{}, {style}", number(lowest), number(highest))
}

fn plot(style: &str, points: impl Iterator<Item = String>, label: Option<&str>) -> Vec<String> {
    let mut lines = vec![format!(r"  \addplot[{style}] coordinates {{")];
    lines.extend(points.map(|point| format!("    {point}")));
    lines.push("  };".into());
    lines.extend(label.map(|label| format!(r"  \addlegendentry{{${}$}}", math(label))));
    lines
}

fn curve_plot(chart: &Chart, curve: &Curve, vertical: Scale) -> Vec<String> {
    const BARS: &str = ", error bars/.cd, y dir=both, y explicit, error mark=none";
    let (ink, paint) = look(curve.role);
    let channel = |at: usize| u8::from_str_radix(&ink.printed()[at..at + 2], 16).unwrap_or(0);
    let [red, green, blue] = [0, 2, 4].map(channel);
    let mut style = format!("thick, color={{rgb,255:red,{red};green,{green};blue,{blue}}}");
    let shown = |value: f64| if vertical.is_logarithmic { value.abs() } else { value };
    let bar = |error: f64| {
        format!(" +- (0,{})", significant(error.min(vertical.range[1] - vertical.range[0]), 2))
    };
    if curve.role == Role::Pole {
        let point = |[at, omega, gamma]: [f64; 3]| {
            format!("({},{}){}", place(at), number(shown(omega)), bar(gamma.abs()))
        };
        style += &format!(", only marks, mark size=1pt{BARS}");
        return plot(&style, poles(chart).into_iter().map(point), Some(&curve.label));
    }
    if let Paint::Dashes { dash, gap, .. } = paint {
        style += &format!(", dash pattern=on {}pt off {}pt", dash / 2.0, gap / 2.0);
    }
    let has_errors = chart.shows_errors && curve.role.is_main();
    style += if has_errors { BARS } else { "" };
    let point = |((&at, value), &error): ((&f64, &Option<f64>), &f64)| {
        let value = value.map(shown).filter(|&value| value > 0.0 || !vertical.is_logarithmic);
        let error = if has_errors { bar(error) } else { String::new() };
        format!("({},{}){error}", place(at), value.map_or("nan".into(), number))
    };
    let points = chart.points.iter().zip(&curve.values).zip(&chart.errors).map(point);
    plot(&held(&style, vertical), points, Some(&curve.label))
}

/// Each cell is the mean of a block of the map's, so that a sharp mode stays in sight.
fn map_plot(chart: &Chart, colours: &ColourMap) -> Vec<String> {
    let map = colours.map;
    let across = chart.points.len().div_ceil(MOST_CELLS);
    let up = map.omegas.len().div_ceil(MOST_CELLS);
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len().max(1) as f64;
    let mut points = Vec::new();
    for (row, omegas) in map.omegas.chunks(up).enumerate() {
        for (places, columns) in chart.points.chunks(across).zip(map.columns.chunks(across)) {
            let cells = columns.iter().flat_map(|column| &column[row * up..][..omegas.len()]);
            let sizes: Vec<f64> = cells.flatten().map(|(rho, _)| rho.abs()).collect();
            let shade = mean(&sizes).max(colours.scale.range[0]).log10();
            points.push(format!("({},{}) [{shade:.3}]", place(mean(places)), number(mean(omegas))));
        }
    }
    let style = format!(
        "matrix plot*, mesh/cols={}, point meta=explicit",
        chart.points.len().div_ceil(across)
    );
    let note =
        format!("  % Each cell is the mean of {across} x {up} values. The CSV file has them all.");
    [vec![note], plot(&style, points.into_iter(), None)].concat()
}
