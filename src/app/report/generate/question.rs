//! The controls that say which diagrams are wanted.

use super::form::{Action, Choice, Filter, Form, usual_legs};
use crate::app::report::controls::{Look, button, checkbox, labelled, select, tab, text};
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::model::generate::{MOST_INSERTIONS, MOST_LOOPS, Scope};
use crate::model::theory::{PRESETS, Particle};

const FILTERS: [(Filter, &str); 7] = [
    (Filter::Skeleton, "Skeleton diagrams only"),
    (Filter::NoSelfLoops, "No self-loops"),
    (Filter::Stalks, "With tadpoles on stalks"),
    (Filter::Connected, "All connected diagrams"),
    (Filter::OnShell, "No insertions on the legs"),
    (Filter::Furry, "Use Furry's theorem"),
    (Filter::LowerOrders, "Lower orders too"),
];

pub fn question(document: &Document, form: &Form) -> Html {
    let tabs = (!document.drawing().vertices.is_empty()).then(|| {
        let all = tab("All diagrams", !form.audits, Action::Choose(Choice::Audit(false)));
        let missing = tab("What is missing?", form.audits, Action::Choose(Choice::Audit(true)));
        html!("<div class=\"tabs\">{}{}</div>", all, missing)
    });
    let scope = form.scope(document);
    html!(
        "<div>{}</div><div>{}</div><div class=\"options\">{}</div>\
         <div class=\"options\">{}{}</div>",
        tabs,
        (!form.audits).then(|| function(document, form)),
        filters(document, form, &scope),
        insertions(document, form, &scope),
        dressed(&form.particles(document), &scope)
    )
}

/// The theory, the legs and the order.
fn function(document: &Document, form: &Form) -> Html {
    let theory = form.theory(document);
    let of_document =
        (!document.theory.interactions.is_empty()).then_some((None, "This document's"));
    let presets = PRESETS.iter().map(|preset| (Some(preset.keyword.into()), preset.title));
    let theories =
        select("Theory", form.preset(document), of_document.into_iter().chain(presets), |preset| {
            Action::Choose(Choice::Theory(preset))
        });
    let set_legs = |legs| Action::Choose(Choice::Legs(legs));
    let legs = text("Incoming legs", &form.legs(&theory), "none", set_legs);
    let orders = (0..=MOST_LOOPS).map(|loops| (loops, loops.to_string()));
    let loops = select("Loops", form.loops(), orders, |loops| Action::Choose(Choice::Loops(loops)));
    let usual = |legs: &String| button(legs, Look::Link, set_legs(legs.clone()));
    html!(
        "<div class=\"panel-bar\">{}{}{}</div>\
         <div class=\"actions usual\"><span>Usual legs</span>{}{}</div>",
        labelled("Theory", theories),
        labelled("Incoming legs", legs),
        labelled("Loops", loops),
        usual_legs(&theory).iter().map(usual).collect::<Html>(),
        button("vacuum", Look::Link, set_legs(String::new()))
    )
}

fn filters(document: &Document, form: &Form, scope: &Scope) -> Html {
    let mut selection = scope.selection;
    let is_offered = |(filter, _): &(Filter, &str)| match filter {
        Filter::Furry => form.offers_furry(document),
        // Only a reducible diagram has an insertion on a leg.
        Filter::OnShell => scope.selection.connected,
        _ => true,
    };
    let control = |(filter, label): (Filter, &str)| {
        let choose = |is_on| Action::Choose(Choice::Filter(filter, is_on));
        checkbox(label, *filter.switch(&mut selection), choose)
    };
    FILTERS.into_iter().filter(is_offered).map(control).collect()
}

/// The particles in which the diagrams are skeletons, if there is a choice.
fn dressed(particles: &[Particle], scope: &Scope) -> Option<Html> {
    let control = |particle: &Particle| {
        let name = particle.name();
        let choose = |is_on| Action::Choose(Choice::Dressed(name.into(), is_on));
        checkbox(&format!("Lines of {name} are dressed"), scope.dresses(particle), choose)
    };
    (scope.selection.skeleton && particles.len() > 1)
        .then(|| particles.iter().map(control).collect())
}

fn insertions(document: &Document, form: &Form, scope: &Scope) -> Option<Html> {
    const LABEL: &str = "Most two-leg vertices";
    let interactions = form.theory(document).interactions;
    interactions.iter().any(|interaction| interaction.fields.len() == 2).then(|| {
        let orders = (0..=MOST_INSERTIONS).map(|most| (most, most.to_string()));
        let choose = |most| Action::Choose(Choice::Insertions(most));
        labelled(LABEL, select(LABEL, scope.insertions, orders, choose))
    })
}
