//! The choice of what is plotted, and against what.

use super::action::Action;
use crate::app::report::controls::{Look, button, checkbox, labelled, select, sum_box, tab, text};
use crate::base::markup::{Html, html};
use crate::model::document::{Document, PlotComponent, Plotted};
use crate::numeric::parameters::{Key, Meaning};
use crate::numeric::plot::{Plot, Request};
use crate::print::html;

/// Above the chart.
pub(super) fn bar(document: &Document, request: &Request, plot: Option<&Plot>) -> Html {
    let settings = &request.settings;
    let applies = |quantity: &Plotted| match quantity {
        _ if *quantity == settings.show => true,
        Plotted::Occupation => request.subject.has_baths(),
        Plotted::Poles if !request.subject.external().line().is_free() => false,
        Plotted::Damping | Plotted::Collision
            if request.subject.external().definition().overdamped =>
        {
            false
        }
        Plotted::Damping | Plotted::Collision => !request.subject.external().is_potential(),
        Plotted::Poles | Plotted::Map => request.subject.is_one_loop(),
        _ => true,
    };
    let quantity = |quantity: Plotted| {
        tab(quantity.title(), quantity == settings.show, Action::Show(quantity))
    };
    let tabs: Html = Plotted::EVERY.into_iter().filter(applies).map(quantity).collect();
    let component = (settings.show == Plotted::SelfEnergy).then(|| {
        let options = PlotComponent::ALL.map(|component| (component, component.keyword()));
        select("Component of the plot", settings.component, options, Action::Component)
    });
    let parts = request.parts();
    let part = request.part.filter(|_| parts.len() > 1).map(|chosen| {
        let options = parts.iter().map(|part| (part.keyword().to_owned(), part.label()));
        labelled("Part", select("Part", chosen.keyword().to_owned(), options, Action::Part))
    });
    let can_split = plot.is_some_and(Plot::can_split);
    html!(
        "<div class=\"panel-bar\"><div class=\"tabs\">{}</div>{}{}{}{}</div>",
        tabs,
        component,
        part,
        can_split.then(|| checkbox("Split by process", settings.split, Action::Split)),
        sum_box(document, Action::Sum)
    )
}

pub(super) fn reset() -> Html {
    button("Reset the plot", Look::Link, Action::Reset)
}

pub(super) fn fold(request: &Request) -> Html {
    let settings = &request.settings;
    let scanned = request.scanned.as_ref().map(|parameter| &parameter.key);
    let points = match scanned {
        None if settings.show == Plotted::Poles => None,
        None => Some("Frequencies"),
        Some(Key::Temperature) => Some("Temperatures"),
        Some(Key::Momentum) => Some("Momenta"),
        Some(_) => Some("Points"),
    };
    let frequency = match settings.show {
        Plotted::SelfEnergy | Plotted::Spectral | Plotted::Occupation if scanned.is_some() => {
            Some(("Frequency", "on shell"))
        }
        Plotted::Poles => Some(("Frequencies", "from:to")),
        Plotted::Map => Some(("Frequencies", "from:to:points")),
        _ => None,
    };
    let content = html!(
        "{}<div>{}{}</div>{}{}{}{}{}",
        axis(request),
        points.map(|label| labelled(
            label,
            text(label, &settings.points, "from:to:points", Action::Points)
        )),
        frequency.map(|(label, hint)| labelled(
            label,
            text(label, &settings.omega, hint, Action::Omega)
        )),
        checkbox("Logarithmic horizontal axis", settings.log_x, Action::LogX),
        (settings.show != Plotted::Map).then(|| checkbox(
            "Logarithmic vertical axis",
            settings.log_y,
            Action::LogY
        )),
        checkbox("On a lattice, with tight-binding bands", settings.lattice, Action::Lattice),
        checkbox("Always use Monte Carlo", settings.monte_carlo, Action::MonteCarlo),
        reset()
    );
    html::fold("More settings", content)
}

fn axis(request: &Request) -> Html {
    let has_omega = matches!(
        request.settings.show,
        Plotted::SelfEnergy | Plotted::Spectral | Plotted::Occupation
    );
    let can_be_scanned =
        |meaning| !matches!(meaning, Meaning::Band | Meaning::Occupation | Meaning::Level);
    let parameters = request.catalogue.all.iter().filter(|parameter| {
        let is_component = matches!(parameter.key, Key::MomentumAlong(_));
        request.scanned.as_ref() == Some(parameter)
            || can_be_scanned(parameter.meaning) && (request.settings.lattice || !is_component)
    });
    let omega = has_omega.then(|| (String::new(), "Frequency ω".to_owned()));
    let options = omega
        .into_iter()
        .chain(parameters.map(|parameter| (parameter.key.to_string(), parameter.label())));
    let chosen = request.scanned.as_ref().map(|parameter| parameter.key.to_string());
    labelled("Against", select("Against", chosen.unwrap_or_default(), options, Action::Axis))
}
