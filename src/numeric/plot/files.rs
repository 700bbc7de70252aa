//! A chart as a file. Each holds its parameters, what was computed, and the link that reopens it.

use super::chart::{Chart, Curve, Role};
use crate::base::markup::{ascii_comment, escape_xml, one_line};
use crate::numeric::significant;
use crate::print::figure::{Paint, Text};

const DIGITS: usize = 10;

impl Chart {
    fn preface(&self, title: &str, link: &str) -> Vec<String> {
        let link = (!link.is_empty()).then(|| format!("Open in Keldraw: {link}"));
        let lines = [title.into(), self.parameters.clone()]
            .into_iter()
            .chain(self.statements.iter().cloned())
            .chain(link);
        lines.filter(|line| !line.is_empty()).map(|line| one_line(&line)).collect()
    }

    /// The headings, and a row for each point. The error follows the curves that it belongs to.
    pub fn table(&self, digits: usize) -> (Vec<String>, Vec<Vec<String>>) {
        let (main, others): (Vec<&Curve>, Vec<&Curve>) =
            self.curves.iter().partition(|own| matches!(own.role, Role::Real | Role::Imaginary));
        let names =
            |curves: &[&Curve]| curves.iter().map(|own| own.column.clone()).collect::<Vec<_>>();
        let headings =
            [vec![self.axis.0.into()], names(&main), vec!["error".into()], names(&others)].concat();
        let row = |(n, &at): (usize, &f64)| {
            let cell = |own: &&Curve| {
                own.values[n].map(|value| significant(value, digits)).unwrap_or_default()
            };
            let is_defined = main.iter().any(|own| own.values[n].is_some());
            let error = if is_defined { significant(self.errors[n], 2) } else { String::new() };
            [significant(at, digits.max(6))]
                .into_iter()
                .chain(main.iter().map(cell))
                .chain([error])
                .chain(others.iter().map(cell))
                .collect()
        };
        (headings, self.points.iter().enumerate().map(row).collect())
    }

    /// The comments come last, so that the first line is the headings.
    pub fn csv(&self, title: &str, link: &str) -> String {
        let (headings, rows) = self.table(DIGITS);
        let headings: Vec<String> =
            headings.iter().map(|own| one_line(own).replace([',', '"'], " ")).collect();
        let rows = [headings].into_iter().chain(rows).map(|row| row.join(","));
        rows.chain(self.preface(title, link).into_iter().map(|line| format!("# {line}")))
            .map(|line| line + "\n")
            .collect()
    }

    pub fn svg(&self, title: &str, link: &str) -> String {
        let svg = self
            .drawn(560.0, 370.0)
            .figure(&self.parameters)
            .svg(if title.is_empty() { "Plot" } else { title }, link);
        let metadata = format!(
            "</title>\n<metadata>{}</metadata>",
            escape_xml(&self.preface("", "").join("\n"))
        );
        svg.replacen("</title>", &metadata, 1)
    }

    /// ASCII that pdflatex compiles with `\usepackage{pgfplots}`.
    pub fn pgfplots(&self, title: &str, link: &str) -> String {
        let mut out: String = self
            .preface(title, link)
            .iter()
            .map(|line| format!("% {}\n", ascii_comment(line)))
            .collect();
        let math = |label: &str| format!("{{${}$}}", Text::caption(label, 1.0).latex());
        let ([bottom, top], number) = (self.vertical_range(), |value: f64| significant(value, 6));
        out += &format!(
            "% Needs \\usepackage{{pgfplots}}.\n\\begin{{tikzpicture}}\n\\begin{{axis}}[xlabel={}, enlarge x limits=false, clip mode=individual, \
             ymin={}, ymax={},\n    unbounded coords=jump, legend cell align=left, legend style={{at={{(0,1.08)}}, anchor=south west, draw=none}}]\n",
            math(self.axis.1),
            number(bottom),
            number(top),
        );
        for (at, name) in &self.marks {
            let (at, bottom, top) = (number(*at), number(bottom), number(top));
            out += &format!(
                "  \\addplot[gray, dotted, forget plot] coordinates {{({at},{bottom}) ({at},{top})}}\n    node[above, font=\\scriptsize] {{{name}}};\n"
            );
        }
        for curve in self.curves.iter().filter(|own| own.values.iter().any(Option::is_some)) {
            let (ink, paint) = curve.role.look();
            let style = match paint {
                Paint::Dashes { dash, gap, .. } => {
                    format!(", dash pattern=on {}pt off {}pt", dash / 2.0, gap / 2.0)
                }
                _ => String::new(),
            };
            let has_errors =
                self.shows_errors && matches!(curve.role, Role::Real | Role::Imaginary);
            let bars = if has_errors {
                ", error bars/.cd, y dir=both, y explicit, error mark=none"
            } else {
                ""
            };
            let [red, green, blue] =
                [0, 2, 4].map(|at| u8::from_str_radix(&ink.printed()[at..at + 2], 16).unwrap_or(0));
            out += &format!(
                "  \\addplot[thick, color={{rgb,255:red,{red};green,{green};blue,{blue}}}{style}{bars}] coordinates {{\n"
            );
            for ((&at, value), &error) in self.points.iter().zip(&curve.values).zip(&self.errors) {
                // TeX's numbers are small, so a value far off the axis is held near it.
                let value = value.map_or("nan".into(), |own| {
                    number(own.clamp(2.0 * bottom - top, 2.0 * top - bottom))
                });
                let error = if has_errors {
                    format!(" +- (0,{})", significant(error.min(top - bottom), 2))
                } else {
                    String::new()
                };
                out += &format!("    ({},{value}){error}\n", number(at));
            }
            out += &format!("  }};\n  \\addlegendentry{}\n", math(&curve.label));
        }
        out + "\\end{axis}\n\\end{tikzpicture}\n"
    }
}
