//! The dialog that generates a theory's diagrams, and finds those that a drawn set lacks.

use super::controls::{button, checkbox, labelled, select, tab, text};
use super::count::grouped;
use super::panel::{Act, Show};
use super::request::Form;
use crate::base::markup::{Html, html, plural};
use crate::model::document::{Document, Drawing, limits};
use crate::model::generate::{Audit, MOST_LOOPS, Request, Selection, audit};
use crate::model::theory::{Field, PRESETS, Theory, preset};
use crate::print::figure::{Figure, Style, untangle};
use crate::print::html;
use std::cell::RefCell;

const OWN_THEORY: &str = "own";

const OPTIONS: [(&str, &str); 6] = [
    ("skeleton", "Skeleton diagrams only"),
    ("no_self_loops", "No self-loops"),
    ("stalks", "With tadpoles on stalks"),
    ("connected", "All connected diagrams"),
    ("furry", "Use Furry's theorem"),
    ("lower_orders", "Lower orders too"),
];

thread_local! {
    /// Each tick shows the dialog anew, and the layout is what takes the time.
    static LAID_OUT: RefCell<Option<(Request, Vec<Drawing>)>> = RefCell::default();
}

fn theory_keyword<'a>(document: &Document, form: &'a Form) -> &'a str {
    form.get("theory").unwrap_or(if document.theory.interactions.is_empty() {
        "phi4"
    } else {
        OWN_THEORY
    })
}

fn theory(document: &Document, form: &Form) -> Theory {
    preset(theory_keyword(document, form)).unwrap_or_else(|| document.theory.clone())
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
    form.get("legs")
        .map(Into::into)
        .or_else(|| usual_legs(theory).into_iter().next())
        .unwrap_or_default()
}

fn is_on(form: &Form, option: &str) -> bool {
    form.is_on(option, option == "furry")
}

fn selection(theory: &Theory, form: &Form) -> Selection {
    let [skeleton, no_self_loops, stalks, connected, furry, lower_orders] =
        OPTIONS.map(|own| is_on(form, own.0));
    let furry = furry && Request::qed_vertex(theory).is_some();
    Selection { skeleton, no_self_loops, stalks, connected, furry, lower_orders }
}

fn request(document: &Document, form: &Form) -> Result<Request, String> {
    let theory = theory(document, form);
    let (legs, selection) = (legs(&theory, form), selection(&theory, form));
    let loops = form.get("loops").and_then(|loops| loops.parse().ok()).unwrap_or(1);
    Ok(Request { selection, ..Request::new(theory, &legs, loops)? })
}

fn audited(document: &Document, form: &Form) -> Result<Audit, String> {
    let has_photons = document.drawing().particles().any(|own| own.is_photon());
    let selection = Selection {
        furry: has_photons && is_on(form, "furry"),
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

pub fn show(show: &Show) -> Result<Html, String> {
    let Show { document, form, .. } = show;
    let audits = form.is_on("audit", false);
    let tabs = (!document.drawing().vertices.is_empty()).then(|| {
        let tabs = tab("All diagrams", "audit", "false", !audits)
            + tab("What is missing?", "audit", "true", audits);
        html!("<div class=\"tabs\">{}</div>", tabs)
    });
    let theory = if audits { document.theory.clone() } else { theory(document, form) };
    let has_furry = Request::qed_vertex(&theory).is_some()
        || audits && document.drawing().particles().any(|own| own.is_photon());
    let offered = OPTIONS.into_iter().filter(|(name, _)| *name != "furry" || has_furry);
    let boxes: Html =
        offered.map(|(name, label)| checkbox(label, name, is_on(form, name))).collect();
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
    let own = (!document.theory.interactions.is_empty()).then_some((OWN_THEORY, "This document's"));
    let theories = own.into_iter().chain(PRESETS.iter().map(|own| (own.keyword, own.title)));
    let loops = (0..=MOST_LOOPS).map(|loops| (loops.to_string(), loops.to_string()));
    html!(
        "<div class=\"panel-bar\">{}{}{}</div><div class=\"actions usual\"><span>Usual legs</span>{}</div>",
        labelled("Theory", select("Theory", "theory", theory_keyword(document, form), theories)),
        labelled("Incoming legs", text("Incoming legs", "legs", &legs(theory, form), "psi, psi*")),
        labelled("Loops", select("Loops", "loops", form.get("loops").unwrap_or("1"), loops)),
        usual_legs(theory).iter().map(|legs| button(legs, "usual", legs, "link")).collect::<Html>()
    )
}

fn is_ticked(form: &Form, position: usize) -> bool {
    form.is_on(&format!("keep:{position}"), true)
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
        let tick = checkbox(&drawing.name, &format!("keep:{position}"), is_ticked(form, position));
        html!("<li>{}{}</li>", picture(drawing), tick)
    };
    let ward = Request::qed_vertex(&request.theory)
        .map(|_| button("Prove the Ward identity at this order", "ward", "", "outlined"));
    Ok(html!(
        "{}<div class=\"actions\">{}{}</div>{}<ul class=\"generated\">{}</ul>",
        count,
        button(&format!("Open {}", plural(kept, "diagram")), "open", "", "primary"),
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
    let add =
        (!absent.is_empty()).then(|| button("Add them to this document", "add", "", "primary"));
    out + add + html!("<ul class=\"generated\">{}</ul>", cards)
}

pub fn act(act: &mut Act) -> Result<(), String> {
    match act.name {
        "open" => {
            let request = request(&act.document, &act.form)?;
            let all = laid_out(&request)?.into_iter().enumerate();
            let kept: Vec<Drawing> =
                all.filter(|(n, _)| is_ticked(&act.form, *n)).map(|(_, own)| own).collect();
            if kept.is_empty() {
                return Err("tick at least one diagram".into());
            }
            act.open_afresh(request.document_as_laid_out(kept));
        }
        "ward" => act.open(&request(&act.document, &act.form)?.ward_document(&mut |_| true)?),
        "add" => {
            act.document.diagrams.extend(audited(&act.document, &act.form)?.absent);
            act.show_dialog(None);
        }
        name if name.starts_with("keep:") => {}
        name => {
            (0..limits::DIAGRAMS).for_each(|position| act.form.remove(&format!("keep:{position}")));
            match name {
                "theory" => act.form.remove("legs"),
                "usual" => act.form.set("legs", act.value),
                _ => {}
            }
        }
    }
    Ok(())
}
