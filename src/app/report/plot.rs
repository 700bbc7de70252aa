//! The Plot tab: the chart, and the controls beside it.

mod picture;

use super::controls::{Look, button, checkbox, labelled, select, slider, sum_box, tab, text};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use crate::base::markup::{Html, html};
use crate::model::document::{Document, Plotted};
use crate::numeric::plot::{Chart, Parameter, Plot};
use crate::numeric::{Assignments, significant};
use crate::print::html;
use serde::{Deserialize, Serialize};

/// From this width on, in CSS pixels, the controls stand beside the chart. As in `panels.css`.
const BESIDE: u32 = 700;
const CONTROLS_WIDTH: u32 = 380;

#[derive(Serialize, Deserialize)]
pub enum Action {
    Show(Plotted),
    Part(String),
    /// No text gives the parameter its usual value.
    Set {
        parameter: String,
        text: String,
    },
    Slide {
        parameter: String,
        value: f64,
    },
    Points(String),
    Split(bool),
    Lattice(bool),
    MonteCarlo(bool),
    Sum(bool),
    Reset,
    Download(FileKind),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum FileKind {
    Csv,
    Svg,
    Png,
    Pgfplots,
}

pub fn show(show: &Show) -> Result<Html, Refusal> {
    let mut plot = match Plot::new(show.document) {
        Ok(plot) => plot,
        Err(cause) => return Ok(panel(show, None, html::refusal(&cause))),
    };
    let width = if show.width >= BESIDE {
        (show.width - CONTROLS_WIDTH).min(760)
    } else {
        show.width.max(320) - 30
    };
    let written = |plot: &Plot| {
        let chart = plot.chart();
        let content = match chart.has_values() || !plot.is_done() {
            true => picture::picture(&chart, width.into(), !show.is_draft && plot.is_done()),
            false => html::refusal(Plot::NO_VALUE),
        };
        panel(show, Some((plot, &chart)), content)
    };
    for step in 1_u32.. {
        plot.refine(1);
        if plot.is_done() || show.is_draft && plot.is_outlined() {
            break;
        }
        if !show.is_draft && (step < 8 || step % 4 == 0) {
            show.so_far(written(&plot));
        }
    }
    Ok(written(&plot))
}

fn panel(show: &Show, computed: Option<(&Plot, &Chart)>, content: Html) -> Html {
    let (plot, settings) = (computed.map(|own| own.0), &show.document.view.plot);
    let Ok((parameters, parts)) = Plot::controls(show.document) else { return content };
    let titles = ["Self-energy", "Spectral function", "Damping rate"];
    let tabs = Plotted::ALL.into_iter().zip(titles);
    let tabs: Html =
        tabs.map(|(own, title)| tab(title, own == settings.show, Action::Show(own))).collect();
    let part = (!parts.is_empty() && settings.show == Plotted::SelfEnergy).then(|| {
        labelled(
            "Part",
            select(
                "Part",
                settings.part.clone(),
                parts.iter().map(|part| (part.keyword().into(), part.label())),
                Action::Part,
            ),
        )
    });
    let split = plot
        .is_some_and(Plot::can_split)
        .then(|| checkbox("Split by process", settings.split, Action::Split));
    let unused = plot.map(Plot::unused).unwrap_or_default();
    let used = parameters.all.iter().filter(|own| !unused.contains(&own.name.as_str()));
    let axis = if settings.show == Plotted::Damping { "Temperatures" } else { "Frequencies" };
    let further = labelled(axis, text(axis, &settings.points, "from:to:points", Action::Points))
        + checkbox("On a lattice, with tight-binding bands", settings.lattice, Action::Lattice)
        + checkbox("Always use Monte Carlo", settings.monte_carlo, Action::MonteCarlo)
        + button("Reset the plot", Look::Link, Action::Reset);
    let statements = computed.iter().flat_map(|own| &own.1.statements).map(|own| html::remark(own));
    html!(
        "<div class=\"panel-bar\"><div class=\"tabs\">{}</div>{}{}{}</div><div class=\"plot\"><div class=\"chart\">{}</div>\
         <div class=\"sliders\">{}{}{}<div class=\"statements\">{}</div></div></div>",
        tabs,
        part,
        split,
        sum_box(show.document, Action::Sum),
        content,
        used.map(parameter).collect::<Html>(),
        html::fold("More settings", further),
        plot.map(|_| downloads()),
        statements.collect::<Html>()
    )
}

fn parameter(Parameter { name, label, value, range }: &Parameter) -> Html {
    let shown = significant(*value, 6);
    let set = |text| Action::Set { parameter: name.clone(), text };
    let slide = |value| Action::Slide { parameter: name.clone(), value };
    let control = match name.as_str() {
        "d" => select(label, shown, ["0", "1", "2", "3"].map(|d| (d.into(), d)), set),
        _ => {
            slider(label, *value, *range, 0.01, slide)
                + text(&format!("Value of {name}"), &shown, "", set)
        }
    };
    html!("<div class=\"parameter\"><span>{}</span>{}</div>", label, control)
}

fn downloads() -> Html {
    let formats = [
        ("CSV", FileKind::Csv),
        ("SVG", FileKind::Svg),
        ("PNG", FileKind::Png),
        ("pgfplots", FileKind::Pgfplots),
    ];
    let download = |(label, kind)| button(label, Look::Link, Action::Download(kind));
    let buttons: Html = formats.into_iter().map(download).collect();
    html!("<div class=\"actions\"><span>Download</span>{}</div>", buttons)
}

pub fn act(action: Action, act: &mut Act) -> Result<(), Refusal> {
    let view = &mut act.document.view;
    let settings = &mut view.plot;
    match action {
        Action::Set { parameter, text } => {
            let typed = (!text.is_empty())
                .then(|| Assignments::parse(&format!("{parameter}={}", text.replace(',', "."))));
            let value = typed.transpose()?.map(|typed| typed.real(&parameter)).transpose()?;
            assign(&mut settings.set, &parameter, value.flatten());
        }
        Action::Slide { parameter, value } => assign(&mut settings.set, &parameter, Some(value)),
        Action::Show(quantity) => settings.set_quantity(quantity),
        Action::Part(part) => settings.part = part,
        Action::Points(points) => settings.points = points,
        Action::Split(is_on) => settings.split = is_on,
        Action::Lattice(is_on) => settings.lattice = is_on,
        Action::MonteCarlo(is_on) => settings.monte_carlo = is_on,
        Action::Reset => *settings = Default::default(),
        Action::Sum(is_on) => view.summed = is_on,
        Action::Download(kind) => return download(kind, act),
    }
    Ok(())
}

fn assign(assignments: &mut String, parameter: &str, value: Option<f64>) {
    let mut all = Assignments::parse(assignments).unwrap_or_default();
    all.set(parameter, value);
    *assignments = all.to_text();
}

fn download(kind: FileKind, act: &mut Act) -> Result<(), Refusal> {
    let (mut plot, Document { title, .. }, link) =
        (Plot::new(&act.document)?, &act.document, act.link());
    while !plot.is_done() {
        plot.refine(1);
        act.progress(plot.percent());
    }
    let chart = Some(plot.chart()).filter(Chart::has_values).ok_or(Plot::NO_VALUE)?;
    let (extension, file) = match kind {
        FileKind::Csv => ("csv", chart.csv(title, &link)),
        FileKind::Pgfplots => ("tex", chart.pgfplots(title, &link)),
        FileKind::Svg => ("svg", chart.svg(title, &link)),
        FileKind::Png => ("png", chart.svg(title, &link)),
    };
    act.download("plot", extension, &file);
    Ok(())
}
