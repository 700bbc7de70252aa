//! The fields for a user's own potentials, bands and occupations.

use super::action::Action;
use super::choices::{Choice, choices};
use super::sliders::Fields;
use crate::app::report::controls::tab;
use crate::base::markup::{Html, html};
use crate::numeric::parameters::{Key, Parameter};
use crate::print::html;

pub(super) fn fold(fields: &Fields) -> Html {
    let request = fields.request;
    let particles = request.subject.particles();
    let function = |parameter: &Parameter| {
        let (Key::Potential(name)
        | Key::Energy(name)
        | Key::Occupation(name)
        | Key::AntiOccupation(name)) = &parameter.key
        else {
            return None;
        };
        let particle = particles.iter().find(|particle| particle.name() == name)?;
        let written = request.given.get(&parameter.key.to_string());
        let is_contact =
            particle.is_potential() && written.is_none_or(|written| written.names().is_empty());
        let button = |Choice { label, formula, values }: Choice| {
            let is_chosen =
                formula == written.filter(|_| !is_contact).map_or("", |written| &written.text);
            tab(
                label,
                is_chosen,
                Action::Choose {
                    parameter: parameter.key.to_string(),
                    formula,
                    values: values.into(),
                },
            )
        };
        let mut ready =
            choices(&parameter.key, particle, fields.dimensions(), request.settings.lattice);
        ready.truncate(if matches!(parameter.key, Key::AntiOccupation(_)) {
            0
        } else {
            ready.len()
        });
        // A potential has its field among the sliders.
        let field = match particle.is_potential() {
            true => html!("<div class=\"parameter\"><span>{}</span></div>", parameter.label()),
            false => fields.field(parameter),
        };
        let buttons: Option<Html> =
            (ready.len() > 1).then(|| ready.into_iter().map(button).collect());
        Some(html!(
            "{}<div class=\"tabs ready\" role=\"group\" aria-label=\"{}\">{}</div>",
            field,
            parameter.label(),
            buttons
        ))
    };
    let help = "Any field takes a formula, such as 0.6T. A potential has q; a band has k, kx, ky \
                and kz; an occupation has those and E. A new name gets a slider.";
    let functions: Html = request.catalogue.all.iter().filter_map(function).collect();
    html::fold("Bands, potentials and occupations", html::remark(help) + functions)
}
