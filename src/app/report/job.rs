//! The worker's answer to each job.

use super::reply::{Reply, Update};
use super::request::{Form, Job, Request};
use super::{cards, components, count, help, listing, panels, sheet, sum};
use crate::app::teach;
use crate::base::markup::Html;
use crate::model::document::Document;
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::Term;
use crate::physics::ward;

pub fn answer(request: &Request, send: &dyn Fn(Update)) -> Result<Reply, String> {
    let document = || Document::from_json(&request.document).map_err(|error| error.to_string());
    Ok(match &request.job {
        Job::Listing(list, page) => Reply::Html(match amplitude(&document()?)? {
            own if own.view.is_rewritten() => sheet::rewritten(&own, *list, *page)?,
            own => listing(&own, *list, *page),
        }),
        Job::Count => Reply::Count(count(&amplitude(&document()?)?, &mut |so_far| {
            send(Update::Progress(Reply::Count(so_far)));
            true
        })),
        Job::Components(page) => Reply::Html(components::table(&document()?, *page)),
        Job::Sum => Reply::Html(sum::sum(&document()?)?),
        Job::Ward => Reply::Html(Html::printed(ward::html(&document()?))),
        Job::Definitions => Reply::Html(notes(&amplitude(&document()?)?.definitions())),
        Job::Derivation(key) => {
            Reply::Html(teach::derivation(&amplitude(&document()?)?, term(key)?))
        }
        Job::Notes(markdown) => Reply::Html(notes(markdown)),
        Job::Qr(link) => Reply::Html(teach::qr_svg(link).map_err(|error| error.to_string())?),
        Job::Help => Reply::Html(help::help()),
        Job::Examples => Reply::Examples(cards::examples()),
        Job::Lessons => Reply::Lessons(cards::lessons()),
        Job::Import(text) => Reply::Document(
            Document::read(text.as_bytes()).map_err(|error| error.to_string())?.to_json(),
        ),
        Job::Title(title) => Reply::Html(Html::printed(teach::render_title(title))),
        Job::Export(export) => {
            export.write(&document()?, send)?;
            Reply::Acted(Form::default(), Vec::new())
        }
        Job::Show(state, dragged) => {
            Reply::Html(panels::show(document()?, state, dragged.as_ref(), send)?)
        }
        Job::Act(state, change) => panels::act(&document()?, state, change, send)?,
    })
}

fn notes(markdown: &str) -> Html {
    Html::printed(teach::render_notes(markdown))
}

pub(super) fn amplitude(document: &Document) -> Result<Amplitude, String> {
    Amplitude::of(document).map_err(|problems| {
        problems.into_iter().map(|problem| problem.message).collect::<Vec<_>>().join("; ")
    })
}

pub(super) fn term(key: &str) -> Result<Term, String> {
    Term::from_key(key).ok_or_else(|| format!("\"{key}\" is not a term"))
}
