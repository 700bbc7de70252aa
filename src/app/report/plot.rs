//! The Plot tab: the chart, and the controls beside it.

mod action;
mod choices;
mod functions;
mod picture;
mod settings;
mod sliders;

pub use action::act;

use super::controls::{Look, button};
use super::panel::Show;
use super::refusal::Refusal;
use crate::base::markup::{Html, html};
use crate::numeric::plot::{Chart, Plot, PlotError, Request, Subject};
use crate::print::html;
use action::{Action, FileKind, Saved, State};
use sliders::Fields;

/// From this width on, in CSS pixels, the controls stand beside the chart. As in `panels.css`.
const BESIDE: u32 = 1000;
const CONTROLS_WIDTH: u32 = 380;
const WIDEST: u32 = 760;

pub fn show(show: &Show<State>) -> Result<Html, Refusal> {
    let subject = Subject::of(show.document);
    let request = match subject.and_then(|subject| Request::new(subject, &show.document.view.plot))
    {
        Ok(request) => request,
        Err(cause @ PlotError::Parameter(_)) => {
            return Ok(html::refusal(&cause.to_string()) + settings::reset());
        }
        Err(cause) => return Ok(html::refusal(&cause.to_string())),
    };
    let mut plot = match Plot::new(request.clone()) {
        Ok(plot) => plot,
        Err(cause) => return Ok(panel(show, &request, None, Err(&cause), 0)),
    };
    let mut shown_percent = 0;
    let mut step = 0;
    loop {
        step += 1;
        plot.refine(1);
        if plot.is_done() || show.is_draft && plot.is_outlined() {
            let chart = if plot.is_done() { plot.finished() } else { Ok(plot.chart()) };
            return Ok(panel(show, &request, Some(&plot), chart.as_ref(), step));
        }
        // Writing the panel takes as long as a step of quick work does.
        let is_news = step < 4 || step % 16 == 0 || plot.percent() >= shown_percent + 10;
        if !show.is_draft && plot.is_slow() && is_news {
            shown_percent = plot.percent();
            show.so_far(panel(show, &request, Some(&plot), Ok(&plot.chart()), step));
        }
    }
}

/// The panel after so many `steps` of the work. A refused plot keeps the controls that mend it.
fn panel(
    show: &Show<State>,
    request: &Request,
    plot: Option<&Plot>,
    chart: Result<&Chart, &PlotError>,
    steps: usize,
) -> Html {
    let width = match show.width {
        BESIDE.. => (show.width - CONTROLS_WIDTH).min(WIDEST),
        narrow => (narrow.max(320) - 30).min(WIDEST),
    };
    let content = match chart {
        Ok(chart) => picture::picture(chart, width.into(), !show.is_draft),
        Err(cause) => html::refusal(&cause.to_string()),
    };
    let mistake = match chart {
        Err(PlotError::Parameter(mistake)) => Some(mistake),
        _ => None,
    };
    let fields = Fields { request, plot, state: show.state, mistake };
    let statements = chart.iter().flat_map(|chart| &chart.statements);
    html!(
        "{}<div class=\"plot\"><div class=\"chart\">{}</div><div \
         class=\"sliders\"><div>{}</div>{}{}\
         <div class=\"actions off-stage\">{}</div><div class=\"statements\">{}</div></div></div>",
        settings::bar(show.document, request, plot),
        content,
        fields.numbers(),
        functions::fold(&fields),
        settings::fold(request),
        plot.zip(chart.ok()).map(|(plot, chart)| downloads(plot, chart, steps, show.is_draft)),
        statements.map(|statement| html::remark(statement)).collect::<Html>()
    )
}

/// Stop ends the worker, so a slow curve's buttons carry the values that are on the screen.
fn downloads(plot: &Plot, chart: &Chart, steps: usize, is_draft: bool) -> Html {
    let saved = match plot.is_slow() && chart.map.is_none() && !is_draft {
        true => Saved::Chart(Box::new(chart.clone())),
        false => Saved::Steps(steps),
    };
    let formats = [
        ("CSV", FileKind::Csv),
        ("SVG", FileKind::Svg),
        ("PNG", FileKind::Png),
        ("pgfplots", FileKind::Pgfplots),
    ];
    let download = |(label, kind)| button(label, Look::Link, Action::Download(kind, saved.clone()));
    html!("<span>Download</span>{}", formats.into_iter().map(download).collect::<Html>())
}
