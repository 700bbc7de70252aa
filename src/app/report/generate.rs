//! The dialog that generates a theory's diagrams, and finds those that a drawn set lacks.

use super::controls::{Look, button, checkbox, labelled, select, tab, text};
use super::count::grouped;
use super::panel::{Act, Show};
use super::refusal::Refusal;
use crate::base::markup::{Html, html, plural};
use crate::model::document::{Document, Drawing};
use crate::model::generate::{Audit, MOST_LOOPS, Request, Selection, audit};
use crate::model::theory::{Field, PRESETS, Theory, preset};
use crate::print::figure::{Figure, Style, untangle};
use crate::print::html;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

#[derive(Serialize, Deserialize)]
pub enum Action {
    /// Changes what is asked for, and so which diagrams there are.
    Choose(Choice),
    Keep {
        diagram: usize,
        is_kept: bool,
    },
    Open,
    ProveWard,
    AddMissing,
}

#[derive(Serialize, Deserialize)]
pub enum Choice {
    Audit(bool),
    /// A preset's keyword, or `None` for the document's theory.
    Theory(Option<String>),
    Legs(String),
    Loops(usize),
    Filter(Filter, bool),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Filter {
    Skeleton,
    NoSelfLoops,
    Stalks,
    Connected,
    Furry,
    LowerOrders,
}

const FILTERS: [(Filter, &str); 6] = [
    (Filter::Skeleton, "Skeleton diagrams only"),
    (Filter::NoSelfLoops, "No self-loops"),
    (Filter::Stalks, "With tadpoles on stalks"),
    (Filter::Connected, "All connected diagrams"),
    (Filter::Furry, "Use Furry's theorem"),
    (Filter::LowerOrders, "Lower orders too"),
];

/// What has been chosen since the dialog opened.
#[derive(Serialize, Deserialize)]
pub struct Form {
    audits: bool,
    preset: Option<String>,
    legs: Option<String>,
    loops: usize,
    filters: Vec<Filter>,
    unticked: Vec<usize>,
}

impl Default for Form {
    fn default() -> Self {
        let filters = vec![Filter::Furry];
        Self { audits: false, preset: None, legs: None, loops: 1, filters, unticked: Vec::new() }
    }
}

thread_local! {
    /// Each tick shows the dialog anew, and the layout is what takes the time.
    static LAID_OUT: RefCell<Option<(Request, Vec<Drawing>)>> = RefCell::default();
}

fn preset_keyword(document: &Document, form: &Form) -> Option<String> {
    form.preset.clone().or_else(|| document.theory.interactions.is_empty().then(|| "phi4".into()))
}

fn theory(document: &Document, form: &Form) -> Theory {
    let preset = preset_keyword(document, form).and_then(|keyword| preset(&keyword));
    preset.unwrap_or_else(|| document.theory.clone())
}

/// The self-energy of each particle, and then each vertex.
fn usual_legs(theory: &Theory) -> Vec<String> {
    let particles = theory.palette().iter().map(|particle| Field::new(particle.clone(), false));
    let interacts =
        |field: &Field| theory.interactions.iter().any(|own| own.fields.contains(field));
    let pairs = particles.filter(interacts).map(|field| vec![field.clone(), field.conjugate()]);
    let all = pairs.chain(theory.interactions.iter().map(|own| own.fields.clone()));
    all.map(|fields| fields.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
        .collect()
}

fn legs(theory: &Theory, form: &Form) -> String {
    form.legs.clone().or_else(|| usual_legs(theory).into_iter().next()).unwrap_or_default()
}

fn selection(theory: &Theory, form: &Form) -> Selection {
    let [skeleton, no_self_loops, stalks, connected, furry, lower_orders] =
        FILTERS.map(|(filter, _)| form.filters.contains(&filter));
    let furry = furry && Request::qed_vertex(theory).is_some();
    Selection { skeleton, no_self_loops, stalks, connected, furry, lower_orders }
}

fn request(document: &Document, form: &Form) -> Result<Request, String> {
    let theory = theory(document, form);
    let (legs, selection) = (legs(&theory, form), selection(&theory, form));
    Ok(Request { selection, ..Request::new(theory, &legs, form.loops)? })
}

fn audited(document: &Document, form: &Form) -> Result<Audit, String> {
    let has_photons = document.drawing().particles().any(|own| own.is_photon());
    let selection = Selection {
        furry: has_photons && form.filters.contains(&Filter::Furry),
        ..selection(&document.theory, form)
    };
    let mut audit = audit(document, selection, &mut |_| true)?;
    audit.absent.iter_mut().for_each(untangle);
    Ok(audit)
}

fn laid_out(request: &Request) -> Result<Vec<Drawing>, String> {
    if let Some((_, drawings)) =
        LAID_OUT.with_borrow(|last| last.clone().filter(|(own, _)| own == request))
    {
        return Ok(drawings);
    }
    let drawings = request.document(request.drawings(&mut |_| true)?)?.diagrams;
    LAID_OUT.set(Some((request.clone(), drawings.clone())));
    Ok(drawings)
}

pub fn show(show: &Show<Form>) -> Result<Html, Refusal> {
    let Show { document, state: form, .. } = show;
    let audits = form.audits;
    let tabs = (!document.drawing().vertices.is_empty()).then(|| {
        let tabs = tab("All diagrams", !audits, Action::Choose(Choice::Audit(false)))
            + tab("What is missing?", audits, Action::Choose(Choice::Audit(true)));
        html!("<div class=\"tabs\">{}</div>", tabs)
    });
    let theory = if audits { document.theory.clone() } else { theory(document, form) };
    let has_furry = Request::qed_vertex(&theory).is_some()
        || audits && document.drawing().particles().any(|own| own.is_photon());
    let offered = FILTERS.into_iter().filter(|(filter, _)| *filter != Filter::Furry || has_furry);
    let boxes: Html = offered
        .map(|(filter, label)| {
            checkbox(label, form.filters.contains(&filter), |is_on| {
                Action::Choose(Choice::Filter(filter, is_on))
            })
        })
        .collect();
    let question = (!audits).then(|| question(document, form, &theory));
    let whole = |answer: Html| {
        html!(
            "<div class=\"generate\">{}<div>{}</div><div class=\"options\">{}</div>{}</div>",
            tabs,
            question,
            boxes,
            answer
        )
    };
    let answer = match audits {
        true => audited(document, form).map(|audit| findings(&audit)),
        false => request(document, form)
            .and_then(|request| diagrams(&request, form, &|so_far| show.so_far(whole(so_far)))),
    };
    Ok(whole(answer.unwrap_or_else(|cause| html::refusal(&cause))))
}

fn question(document: &Document, form: &Form, theory: &Theory) -> Html {
    let of_document =
        (!document.theory.interactions.is_empty()).then_some((None, "This document's"));
    let presets = PRESETS.iter().map(|preset| (Some(preset.keyword.into()), preset.title));
    let theories = select(
        "Theory",
        preset_keyword(document, form),
        of_document.into_iter().chain(presets),
        |preset| Action::Choose(Choice::Theory(preset)),
    );
    let set_legs = |legs| Action::Choose(Choice::Legs(legs));
    let orders = (0..=MOST_LOOPS).map(|loops| (loops, loops.to_string()));
    let usual = |legs: &String| button(legs, Look::Link, set_legs(legs.clone()));
    html!(
        "<div class=\"panel-bar\">{}{}{}</div><div class=\"actions usual\"><span>Usual legs</span>{}</div>",
        labelled("Theory", theories),
        labelled(
            "Incoming legs",
            text("Incoming legs", &legs(theory, form), "psi, psi*", set_legs)
        ),
        labelled(
            "Loops",
            select("Loops", form.loops, orders, |loops| Action::Choose(Choice::Loops(loops)))
        ),
        usual_legs(theory).iter().map(usual).collect::<Html>()
    )
}

fn is_ticked(form: &Form, position: usize) -> bool {
    !form.unticked.contains(&position)
}

fn diagrams(request: &Request, form: &Form, so_far: &dyn Fn(Html)) -> Result<Html, String> {
    let census = request.census(&mut |found| {
        so_far(html!("<p class=\"census\">Counting: {} so far.</p>", grouped(found.into())));
        true
    })?;
    let count = html!(
        "<p class=\"census\" role=\"status\"><b>{} diagram{}</b>, with symmetry factors that add up to {}.</p>{}",
        grouped(census.diagrams.into()),
        (census.diagrams != 1).then_some("s"),
        census.factors.to_string(),
        html::remark(&request.description().join(" "))
    );
    so_far(count.clone());
    let drawings = match laid_out(request) {
        Ok(drawings) => drawings,
        Err(cause) => return Ok(count + html::refusal(&cause)),
    };
    let kept = (0..drawings.len()).filter(|&position| is_ticked(form, position)).count();
    let card = |(position, drawing): (usize, &Drawing)| {
        let tick = checkbox(&drawing.name, is_ticked(form, position), |is_kept| Action::Keep {
            diagram: position,
            is_kept,
        });
        html!("<li>{}{}</li>", picture(drawing), tick)
    };
    let ward = Request::qed_vertex(&request.theory).map(|_| {
        button("Prove the Ward identity at this order", Look::Outlined, Action::ProveWard)
    });
    Ok(html!(
        "{}<div class=\"actions\">{}{}</div>{}<ul class=\"generated\">{}</ul>",
        count,
        button(&format!("Open {}", plural(kept, "diagram")), Look::Primary, Action::Open),
        ward,
        html::remark(
            "They open as a new document. Your browser's Back returns to the present one."
        ),
        drawings.iter().enumerate().map(card).collect::<Html>()
    ))
}

fn picture(drawing: &Drawing) -> Html {
    html::thumbnail(&Figure::new(drawing, &Style::default()))
}

fn findings(Audit { request, absent, repeated, extra, present }: &Audit) -> Html {
    let whole = plural(present + absent.len(), "diagram");
    let verdict = if absent.is_empty() {
        "Nothing is missing".into()
    } else {
        format!("{} missing", absent.len())
    };
    let mut out = html!(
        "<p class=\"census\" role=\"status\"><b>{}</b>: you have {} of the {} with these legs at {}.</p>",
        verdict,
        present,
        whole,
        plural(request.loops, "loop")
    );
    out.extend(repeated.iter().map(|names| {
        html::refusal(&format!("diagrams {} are one and the same", names.join(" and ")))
    }));
    out += (!extra.is_empty())
        .then(|| html::remark(&format!("Not among them: diagram {}.", extra.join(", "))));
    out += html::remark(&request.description().join(" "));
    let cards: Html = absent.iter().map(|drawing| html!("<li>{}</li>", picture(drawing))).collect();
    let add = (!absent.is_empty())
        .then(|| button("Add them to this document", Look::Primary, Action::AddMissing));
    out + add + html!("<ul class=\"generated\">{}</ul>", cards)
}

pub fn act(action: Action, act: &mut Act<Form>) -> Result<(), Refusal> {
    let form = &mut act.state;
    match action {
        Action::Choose(choice) => choose(choice, form),
        Action::Keep { diagram, is_kept } => set_member(&mut form.unticked, diagram, !is_kept),
        Action::Open => {
            let request = request(&act.document, form)?;
            let all = laid_out(&request)?.into_iter().enumerate();
            let kept: Vec<Drawing> =
                all.filter(|(n, _)| is_ticked(form, *n)).map(|(_, drawing)| drawing).collect();
            if kept.is_empty() {
                return Err("tick at least one diagram".into());
            }
            act.open_afresh(request.document_as_laid_out(kept));
        }
        Action::ProveWard => {
            let document = request(&act.document, form)?.ward_document(&mut |_| true)?;
            act.open(&document);
        }
        Action::AddMissing => {
            act.document.diagrams.extend(audited(&act.document, form)?.absent);
            act.show_dialog(None);
        }
    }
    Ok(())
}

fn choose(choice: Choice, form: &mut Form) {
    form.unticked.clear();
    match choice {
        Choice::Audit(is_on) => form.audits = is_on,
        Choice::Theory(preset) => {
            form.preset = preset;
            form.legs = None;
        }
        Choice::Legs(legs) => form.legs = Some(legs),
        Choice::Loops(loops) => form.loops = loops,
        Choice::Filter(filter, is_on) => set_member(&mut form.filters, filter, is_on),
    }
}

fn set_member<T: PartialEq>(set: &mut Vec<T>, item: T, is_member: bool) {
    set.retain(|member| *member != item);
    set.extend(is_member.then_some(item));
}
