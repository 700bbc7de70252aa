//! The Integrated tab: the closed form, or the cuts and the rates that follow from them.

use super::controls::{Look, button, draws_cut, sum_box, tab};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::sheet::{self, notes};
use crate::base::markup::{Html, html, plural};
use crate::model::document::Document;
use crate::physics::closed_form::{ClosedForm, Cut, NoClosedForm, ProcessFormula};
use crate::physics::sheet::Quantity;
use crate::print::figure::{Figure, Style};
use crate::print::html::{self, math};
use crate::print::process::{ProcessPrinter, reaction, title};
use serde::{Deserialize, Serialize};

const OPEN_NOTES: usize = 3;
const MOST_CUTS: usize = 24;

#[derive(Serialize, Deserialize)]
pub enum Action {
    ShowCuts(bool),
    Sum(bool),
    AssumeEquilibrium,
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
    let content = ClosedForm::of(document).and_then(|form| match shows_cuts {
        true => cuts(document, &form),
        false => form
            .sheet(form.quantity)
            .map(|whole| sheet::sheet(&whole) + notes(&whole.notes, OPEN_NOTES)),
    });
    let content = content.unwrap_or_else(|cause| {
        let is_mended_by_equilibrium =
            matches!(cause, NoClosedForm::Pinch { .. }) && !view.equilibrium;
        let remedy = is_mended_by_equilibrium
            .then(|| button("Assume equilibrium", Look::Outlined, Action::AssumeEquilibrium));
        html::refusal(&cause.to_string()) + remedy
    });
    Ok(html!(
        "<div class=\"panel-bar\">{}{}</div>{}",
        tabs,
        sum_box(document, Action::Sum),
        content
    ))
}

pub fn act(action: Action, act: &mut Act) -> Result<(), Refusal> {
    let view = &mut act.document.view;
    match action {
        Action::ShowCuts(is_on) => view.cuts = is_on,
        Action::Sum(is_on) => view.summed = is_on,
        Action::AssumeEquilibrium => view.equilibrium = true,
    }
    Ok(())
}

fn cuts(document: &Document, form: &ClosedForm) -> Result<Html, NoClosedForm> {
    let imaginary = form.sheet(Quantity::Imaginary)?;
    let all = form.cuts()?;
    let printer = ProcessPrinter::new(form);
    if all.is_empty() {
        return Ok(html::refusal(
            "both legs are at one time, so there is no cut and no imaginary part",
        ));
    }
    let mut out: Html =
        all.iter().take(MOST_CUTS).map(|one| cut(document, &printer, one)).collect();
    let hidden = all.len().saturating_sub(MOST_CUTS);
    out +=
        (hidden > 0).then(|| html::remark(&format!("Export has {}.", plural(hidden, "more cut"))));
    out += html::remark(
        "Gain and loss are those of the cut lines: gain weights the process as it is written, and loss its inverse.",
    );
    out += html!(
        "<h3>Imaginary part</h3>{}{}",
        sheet::sheet(&imaginary),
        notes(&imaginary.notes, OPEN_NOTES)
    );
    for (title, quantity) in
        [("Damping rate", Quantity::DampingRate), ("Collision term", Quantity::CollisionTerm)]
    {
        let mut rate = form.sheet(quantity)?;
        rate.parts.retain(|part| !imaginary.parts.contains(part));
        rate.glossary.clear();
        let new = rate.notes.iter().filter(|note| !imaginary.notes.contains(note));
        let remarks: Html = new.map(|note| html::remark(note)).collect();
        out += html!("<h3>{}</h3>{}{}", title, sheet::sheet(&rate), remarks);
    }
    Ok(out)
}

fn cut(
    document: &Document,
    printer: &ProcessPrinter,
    Cut { diagram, lines, processes }: &Cut,
) -> Html {
    let figure = Figure::new(
        &document.diagrams[*diagram],
        &Style { cut: lines.clone(), ..Style::default() },
    );
    let numbers: Vec<String> = lines.iter().map(|line| (line + 1).to_string()).collect();
    let place =
        document.view.summed.then(|| format!("Diagram {}, ", document.diagram_name(*diagram)));
    let listed = match processes[..] {
        [] => html::remark("It has too many processes to list."),
        _ => html!(
            "<ul>{}</ul>",
            processes.iter().map(|formula| process(printer, formula)).collect::<Html>()
        ),
    };
    html!(
        "<div class=\"cut\"{}><figure>{}<figcaption>{}cut through lines {}</figcaption></figure>{}</div>",
        (*diagram == document.current()).then(|| draws_cut(lines)),
        html::thumbnail(&figure),
        place,
        numbers.join(", "),
        listed
    )
}

fn process(printer: &ProcessPrinter, formula: &ProcessFormula) -> Html {
    html!(
        "<li><p><b>{}</b> {} <small>{}</small></p><p>{} <span><small>gain</small> {}</span> \
         <span><small>loss</small> {}</span></p></li>",
        title(&formula.process),
        math(&reaction(&formula.process)),
        formula.process.verdict().sentence(),
        math(&printer.math(&formula.delta)),
        math(&printer.math(&formula.forward)),
        math(&printer.math(&formula.inverse))
    )
}
