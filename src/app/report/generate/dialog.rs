//! The dialog's answer, and what its buttons do.

use super::form::{Action, Choice, Form};
use super::gallery::Gallery;
use super::missing::{Audit, audit};
use super::question::question;
use crate::app::report::controls::{Look, button, checkbox};
use crate::app::report::count::grouped;
use crate::app::report::panel::{Act, Show};
use crate::app::report::refusal::Refusal;
use crate::base::markup::{Html, html, plural};
use crate::model::document::{Document, Drawing, limits};
use crate::model::generate::{Census, GenerateError, Request, qed_vertex};
use crate::print::html;
use std::cell::RefCell;
use std::rc::Rc;

struct Found {
    request: Request,
    census: Census,
    drawings: Result<Vec<Drawing>, GenerateError>,
}

thread_local! {
    /// The last search, since each tick and each scroll shows the dialog anew.
    static FOUND: RefCell<Option<Rc<Found>>> = RefCell::default();
}

pub fn show(show: &Show<Form>) -> Result<Html, Refusal> {
    let Show { document, state: form, .. } = show;
    let question = question(document, form);
    let whole =
        |answer: Html| html!("<div class=\"generate\">{}{}</div>", question.clone(), answer);
    let so_far = &|answer| show.so_far(whole(answer));
    let answer = match form.audits {
        true => findings(document, form, so_far),
        false => form.request(document).and_then(|request| diagrams(&request, form, so_far)),
    };
    Ok(whole(answer.unwrap_or_else(|cause| html::refusal(&cause))))
}

fn counting(found: u64) -> Html {
    html!("<p class=\"census\">Counting: {} so far.</p>", grouped(found.into()))
}

fn search(request: &Request, so_far: &dyn Fn(Html)) -> Result<Rc<Found>, GenerateError> {
    if let Some(last) = FOUND.with_borrow(Clone::clone).filter(|last| last.request == *request) {
        return Ok(last);
    }
    let census = request.census(&mut |found| {
        so_far(counting(found));
        true
    })?;
    let drawings = match census.diagrams {
        0 => Err(request.why_none()),
        many if many > limits::DIAGRAMS as u64 => Err(GenerateError::TooManyDiagrams),
        _ => request.drawings(&mut |_| true),
    };
    let found = Rc::new(Found { request: request.clone(), census, drawings });
    FOUND.set(Some(found.clone()));
    Ok(found)
}

fn diagrams(request: &Request, form: &Form, so_far: &dyn Fn(Html)) -> Result<Html, Refusal> {
    let Found { census, drawings, .. } = &*search(request, so_far)?;
    let mut heading = html!(
        "<p class=\"census\" role=\"status\"><b>{} diagram{}</b>, with symmetry factors that add \
         up to {}.</p>{}",
        grouped(census.diagrams.into()),
        (census.diagrams != 1).then_some("s"),
        census.factors.to_string(),
        html::remark(&request.description())
    );
    let drawings = match drawings {
        Ok(drawings) => drawings,
        Err(cause) => return Ok(heading + html::refusal(&cause.to_string())),
    };
    let is_ticked = |position: usize| !form.unticked.contains(&position);
    let kept = (0..drawings.len()).filter(|&position| is_ticked(position)).count();
    let open = button(&format!("Open {}", plural(kept, "diagram")), Look::Primary, Action::Open);
    let ward = qed_vertex(&request.theory).map(|_| {
        button("Prove the Ward identity at this order", Look::Outlined, Action::ProveWard)
    });
    heading += html!("<div class=\"actions\">{}{}</div>", open, ward);
    heading += html::remark(
        "They open as a new document. Your browser's Back returns to the present one.",
    );
    let caption = &|diagram: usize| {
        let Drawing { name, weight, .. } = &drawings[diagram];
        let label = if weight.is_empty() { name.clone() } else { format!("−{name}") };
        checkbox(&label, is_ticked(diagram), |is_kept| Action::Keep { diagram, is_kept })
    };
    let gallery =
        Gallery { drawings, cast: &request.theory.particles, in_view: form.in_view, caption };
    let list = gallery.show(&|list| so_far(heading.clone() + list));
    Ok(heading + list)
}

fn findings(document: &Document, form: &Form, so_far: &dyn Fn(Html)) -> Result<Html, Refusal> {
    let audit = audit(document, form.scope(document), &mut |found| {
        so_far(counting(found));
        true
    })?;
    let heading = verdict(&audit, document);
    let caption = &|_| Html::default();
    let gallery = Gallery {
        drawings: &audit.absent,
        cast: &form.particles(document),
        in_view: form.in_view,
        caption,
    };
    let list = gallery.show(&|list| so_far(heading.clone() + list));
    Ok(heading + list)
}

fn verdict(audit: &Audit, document: &Document) -> Html {
    let Audit { request, absent, repeated, extra, wrong_signs, present } = audit;
    let verdict = match absent.len() {
        0 => "Nothing is missing".into(),
        count => format!("{count} missing"),
    };
    let mut out = html!(
        "<p class=\"census\" role=\"status\"><b>{}</b>: you have {} of the {} with these legs at \
         {}{}.</p>",
        verdict,
        present,
        plural(present + absent.len(), "diagram"),
        request.scope.selection.lower_orders.then_some("up to "),
        plural(request.loops, "loop")
    );
    for names in repeated {
        out += html::refusal(&format!("diagrams {} are one and the same", names.join(" and ")));
    }
    if !wrong_signs.is_empty() {
        out += html::refusal(&format!(
            "the weight of diagram {} has the wrong sign against that of diagram {}: exchanging \
             two external fermions gives −1",
            wrong_signs.join(", "),
            document.diagram_name(document.current())
        ));
    }
    if !extra.is_empty() {
        out += html::remark(&format!("Not among them: diagram {}.", extra.join(", ")));
    }
    out += html::remark(&request.description());
    if !absent.is_empty() {
        out += button("Add them to this document", Look::Primary, Action::AddMissing);
    }
    out
}

pub fn act(action: Action, act: &mut Act<Form>) -> Result<(), Refusal> {
    let form = &mut act.state;
    match action {
        Action::Choose(choice) => {
            if let Choice::Dressed(name, false) = &choice {
                let scope = form.scope(&act.document);
                let particles = form.particles(&act.document);
                if !particles.iter().any(|other| other.name() != name && scope.dresses(other)) {
                    return Err("a skeleton needs at least one dressed particle".into());
                }
            }
            form.choose(choice);
        }
        Action::Keep { diagram, is_kept } => {
            form.unticked.retain(|&unticked| unticked != diagram);
            form.unticked.extend((!is_kept).then_some(diagram));
        }
        Action::Reveal(diagram) => form.in_view = diagram,
        Action::Open => {
            let request = form.request(&act.document)?;
            let all = search(&request, &|_| {})?.drawings.clone()?.into_iter().enumerate();
            let kept = all.filter(|(position, _)| !form.unticked.contains(position));
            let kept: Vec<Drawing> = kept.map(|(_, drawing)| drawing).collect();
            if kept.is_empty() {
                return Err("tick at least one diagram".into());
            }
            let mut document = request.document(kept)?;
            document.view.numerators = true;
            act.open_afresh(document);
        }
        Action::ProveWard => {
            let document = form.request(&act.document)?.ward_document(&mut |_| true)?;
            act.open(&document);
        }
        Action::AddMissing => {
            let audit = audit(&act.document, form.scope(&act.document), &mut |_| true)?;
            act.document.diagrams.extend(audit.absent);
            act.show_dialog(None);
        }
    }
    Ok(())
}
