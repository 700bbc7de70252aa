//! The worker's answer to each job.

use super::lookup::{amplitude, term};
use super::panels::{Question, Visit};
use super::refusal::Refusal;
use super::reply::{Reply, Update};
use super::request::{Job, Memory, Request};
use super::{cards, components, count, help, listing, sheet, sum};
use crate::app::teach;
use crate::base::markup::Html;
use crate::model::document::Document;
use crate::print::ward;

pub fn answer(request: &Request, send: &dyn Fn(Update)) -> Result<Reply, Refusal> {
    let document = || Document::from_json(&request.document);
    let visit = |panel, question| Visit { document: document()?, panel, question, send }.answer();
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
        Job::Ward => Reply::Html(ward::html(&document()?)),
        Job::Definitions => Reply::Html(notes(&amplitude(&document()?)?.definitions())),
        Job::Derivation(key) => {
            Reply::Html(teach::derivation(&amplitude(&document()?)?, term(key)?))
        }
        Job::Notes(markdown) => Reply::Html(notes(markdown)),
        Job::Qr(link) => Reply::Html(teach::qr_svg(link)?),
        Job::Help => Reply::Html(help::help()),
        Job::Examples => Reply::Examples(cards::examples()),
        Job::Lessons => Reply::Lessons(cards::lessons()),
        Job::Import(text) => Reply::Document(Document::read(text.as_bytes())?.to_json()),
        Job::Title(title) => Reply::Html(Html::printed(teach::render_title(title))),
        Job::Export(export) => {
            export.write(&document()?, send)?;
            Reply::Acted(Memory::default(), Vec::new())
        }
        Job::Show(panel, dragged) => visit(panel, Question::Show(dragged.as_ref()))?,
        Job::Act(panel, change) => visit(panel, Question::Act(change))?,
    })
}

fn notes(markdown: &str) -> Html {
    Html::printed(teach::render_notes(markdown))
}
