//! The Integrated tab: the closed form, or the cuts and the rates that follow from them.

use super::controls::{Look, button, sum_box, tab};
use super::numerator::choice_of_part;
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::sheet::{self, notes};
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::physics::closed_form::{ClosedForm, NoClosedForm, Rates};

use crate::print::figure::{Figure, Style};
use crate::print::html;
use crate::print::process::ProcessPrinter;
use serde::{Deserialize, Serialize};

const OPEN_NOTES: usize = 3;
/// The equation of a longer sum is cut short before it reaches their lines.
const MOST_PICTURES: usize = 48;

#[derive(Serialize, Deserialize)]
pub enum Action {
    ShowCuts(bool),
    Sum(bool),
    AssumeEquilibrium,
    PutInNumerators,
    Part(String),
}

pub fn show(Show { document, .. }: &Show) -> Result<Html, Refusal> {
    let view = &document.view;
    let has_two_legs = document.drawing().legs.len() == 2;
    let shows_cuts = view.cuts && has_two_legs;
    let tabs = has_two_legs.then(|| {
        let tabs = tab("Closed form", !shows_cuts, Action::ShowCuts(false))
            + tab("Cuts", shows_cuts, Action::ShowCuts(true));
        html!("<div class=\"tabs\">{}</div>", tabs)
    });
    let content = ClosedForm::of(document).and_then(|form| {
        let formulas = if shows_cuts { cuts(document, &form)? } else { closed_form(&form)? };
        Ok(formulas + view.summed.then(|| numbered_diagrams(document, &form)))
    });
    let content = content.unwrap_or_else(|cause| {
        let is_mended_by_equilibrium =
            matches!(cause, NoClosedForm::Pinch { .. }) && !view.equilibrium;
        let remedy = is_mended_by_equilibrium
            .then(|| button("Assume equilibrium", Look::Outlined, Action::AssumeEquilibrium));
        let switch = cause
            .needs_numerators()
            .then(|| button("Switch on numerators", Look::Outlined, Action::PutInNumerators));
        html::refusal(&cause.to_string()) + remedy + switch
    });
    Ok(html!(
        "<div class=\"panel-bar\">{}{}{}</div>{}",
        tabs,
        sum_box(document, Action::Sum),
        choice_of_part(document, Action::Part),
        content
    ))
}

pub fn act(action: Action, act: &mut Act) -> Result<(), Refusal> {
    let view = &mut act.document.view;
    match action {
        Action::ShowCuts(is_on) => view.cuts = is_on,
        Action::Sum(is_on) => view.summed = is_on,
        Action::AssumeEquilibrium => view.equilibrium = true,
        Action::PutInNumerators => view.numerators = true,
        Action::Part(keyword) => view.part = keyword,
    }
    Ok(())
}

fn closed_form(form: &ClosedForm) -> Result<Html, NoClosedForm> {
    let whole = form.sheet(form.quantity)?;
    Ok(sheet::sheet(&whole) + notes(&whole.notes, OPEN_NOTES))
}

/// The lines of a sum are numbered on from one diagram to the next, which the canvas cannot show.
fn numbered_diagrams(document: &Document, form: &ClosedForm) -> Html {
    let picture = |(diagram, first_line): (usize, usize)| {
        let style = Style { line_numbers: Some(first_line), ..Style::default() };
        html!(
            "<figure>{}<figcaption>Diagram {}</figcaption></figure>",
            html::thumbnail(&Figure::new(&document.diagrams[diagram], &style)),
            document.diagram_name(diagram)
        )
    };
    let pictures: Html = form.first_lines().take(MOST_PICTURES).map(picture).collect();
    html!("<div class=\"numbered\">{}</div>", pictures)
}

fn cuts(document: &Document, form: &ClosedForm) -> Result<Html, NoClosedForm> {
    let Rates { imaginary, damping, collision } = form.rates()?;
    let all = form.cuts()?;
    if all.is_empty() {
        return Ok(html::refusal(
            "both legs are at one time, so there is no cut and no imaginary part",
        ));
    }
    let mut out = super::cuts::listed(document, &ProcessPrinter::new(form), &all);
    for (title, result) in
        [("Imaginary part", &imaginary), ("Damping rate", &damping), ("Collision term", &collision)]
    {
        out += html!("<h3>{}</h3>{}", title, sheet::equation(result));
    }
    out += sheet::definitions(&imaginary);
    let mut remarks = imaginary.notes;
    for note in damping.notes.into_iter().chain(collision.notes) {
        remarks.extend((!remarks.contains(&note)).then_some(note));
    }
    Ok(out + notes(&remarks, OPEN_NOTES))
}
