//! The Plot tab: the chart, and the controls beside it.

mod picture;

use super::controls::{button, checkbox, labelled, select, slider, tab, text};
use super::integrated::sum_box;
use super::panel::{Act, Show};
use crate::base::markup::{Html, html};
use crate::model::document::{Document, Plotted};
use crate::numeric::plot::{Chart, Parameter, Plot};
use crate::numeric::{Assignments, significant};
use crate::print::html;

/// From this width on, in CSS pixels, the controls stand beside the chart. As in `panels.css`.
const BESIDE: u32 = 700;
const CONTROLS_WIDTH: u32 = 380;

pub fn show(show: &Show) -> Result<Html, String> {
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
        tabs.map(|(own, title)| tab(title, "show", own.keyword(), own == settings.show)).collect();
    let part = (!parts.is_empty() && settings.show == Plotted::SelfEnergy).then(|| {
        labelled(
            "Part",
            select(
                "Part",
                "part",
                &settings.part,
                parts.iter().map(|own| (own.keyword(), own.label())),
            ),
        )
    });
    let split = plot
        .is_some_and(Plot::can_split)
        .then(|| checkbox("Split by process", "split", settings.split));
    let unused = plot.map(Plot::unused).unwrap_or_default();
    let used = parameters.all.iter().filter(|own| !unused.contains(&own.name.as_str()));
    let axis = if settings.show == Plotted::Damping { "Temperatures" } else { "Frequencies" };
    let further = labelled(axis, text(axis, "points", &settings.points, "from:to:points"))
        + checkbox("On a lattice, with tight-binding bands", "lattice", settings.lattice)
        + checkbox("Always use Monte Carlo", "monte_carlo", settings.monte_carlo)
        + button("Reset the plot", "reset", "", "link");
    let statements = computed.iter().flat_map(|own| &own.1.statements).map(|own| html::remark(own));
    html!(
        "<div class=\"panel-bar\"><div class=\"tabs\">{}</div>{}{}{}</div><div class=\"plot\"><div class=\"chart\">{}</div>\
         <div class=\"sliders\">{}{}{}<div class=\"statements\">{}</div></div></div>",
        tabs,
        part,
        split,
        sum_box(show.document),
        content,
        used.map(parameter).collect::<Html>(),
        html::fold("More settings", further),
        plot.map(|_| downloads()),
        statements.collect::<Html>()
    )
}

fn parameter(Parameter { name, label, value, range }: &Parameter) -> Html {
    let (typed, shown) = (format!("set:{name}"), significant(*value, 6));
    let control = match name.as_str() {
        "d" => select(label, &typed, &shown, ["0", "1", "2", "3"].map(|own| (own, own))),
        _ => {
            slider(label, &format!("slide:{name}"), *value, *range, 0.01)
                + text(&format!("Value of {name}"), &typed, &shown, "")
        }
    };
    html!("<div class=\"parameter\"><span>{}</span>{}</div>", label, control)
}

fn downloads() -> Html {
    let formats = [("CSV", "csv"), ("SVG", "svg"), ("PNG", "png"), ("pgfplots", "tex")];
    let buttons: Html =
        formats.into_iter().map(|(label, own)| button(label, "download", own, "link")).collect();
    html!("<div class=\"actions\"><span>Download</span>{}</div>", buttons)
}

pub fn act(act: &mut Act) -> Result<(), String> {
    let (view, value) = (&mut act.document.view, act.value.trim());
    let (settings, is_on) = (&mut view.plot, value == "true");
    match act.name.split_once(':').unwrap_or((act.name, "")) {
        ("set" | "slide", name) => {
            let mut all = Assignments::parse(&settings.set).unwrap_or_default();
            let typed = (!value.is_empty())
                .then(|| Assignments::parse(&format!("{name}={}", value.replace(',', "."))));
            all.set(name, typed.transpose()?.map(|own| own.real(name)).transpose()?.flatten());
            settings.set = all.to_text();
        }
        ("show", _) => settings.set_quantity(
            Plotted::ALL.into_iter().find(|own| own.keyword() == value).unwrap_or_default(),
        ),
        ("part", _) => settings.part = value.into(),
        ("points", _) => settings.points = value.into(),
        ("split", _) => settings.split = is_on,
        ("lattice", _) => settings.lattice = is_on,
        ("monte_carlo", _) => settings.monte_carlo = is_on,
        ("reset", _) => *settings = Default::default(),
        ("summed", _) => view.summed = is_on,
        ("download", _) => return download(act),
        _ => {}
    }
    Ok(())
}

fn download(act: &mut Act) -> Result<(), String> {
    let (mut plot, Document { title, .. }, link) =
        (Plot::new(&act.document)?, &act.document, act.link());
    while !plot.is_done() {
        plot.refine(1);
        act.progress(plot.percent());
    }
    let chart = Some(plot.chart()).filter(Chart::has_values).ok_or(Plot::NO_VALUE)?;
    let file = match act.value {
        "csv" => chart.csv(title, &link),
        "tex" => chart.pgfplots(title, &link),
        _ => chart.svg(title, &link),
    };
    act.download(act.value, &file);
    Ok(())
}
