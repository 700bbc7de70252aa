//! The worker's answer to each job.

use super::listing::List;
use super::lookup::{amplitude, term};
use super::panels::{Question, Visit};
use super::refusal::Refusal;
use super::reply::{Reply, Update};
use super::request::{Job, Request};
use super::{coefficient, components, count, learn, listing, sheet, sum};
use crate::app::teach;
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::print::amplitude::AmplitudePrinter;
use crate::print::html::remark;
use crate::print::ward;

const NO_PICTURES: &str = "In this form a term is a sum of several labellings of the diagram, so \
    it has no picture. Choose a Keldysh form under Options to see them.";

pub fn answer(request: &Request, send: &dyn Fn(Update)) -> Result<Reply, Refusal> {
    let document = || Document::from_json(&request.document);
    let visit = |panel, question| Visit { document: document()?, panel, question, send }.answer();
    Ok(match &request.job {
        Job::Listing(list, page) => {
            let document = document()?;
            let amplitude = amplitude(&document)?;
            let lacks_pictures = *list == List::Gallery && !document.view.basis.is_contracted();
            let terms = match amplitude.options.is_rewritten() {
                true => sheet::rewritten(&amplitude, *list, *page)?,
                false => listing::listing(&amplitude, *list, *page),
            };
            Reply::Html(html!("{}{}", lacks_pictures.then(|| remark(NO_PICTURES)), terms))
        }
        Job::Count => Reply::Count(count::count(&amplitude(&document()?)?, &mut |so_far| {
            send(Update::Progress(Reply::Count(so_far)));
            true
        })),
        Job::Components(page) => Reply::Html(components::table(&document()?, *page)),
        Job::Sum => Reply::Html(sum::sum(&document()?)?),
        Job::Ward => Reply::Html(ward::html(&document()?)),
        Job::Counting => {
            let sentences = teach::counting_steps(&amplitude(&document()?)?);
            Reply::Html(sentences.iter().map(|sentence| remark(sentence)).collect())
        }
        Job::Coefficient => Reply::Html(coefficient::coefficient_table(&amplitude(&document()?)?)),
        Job::Explanation(key) => {
            let explanation = teach::explain(&amplitude(&document()?)?, term(key)?);
            Reply::Explanation(explanation.html, explanation.lit)
        }
        Job::Definitions => {
            Reply::Html(notes(&AmplitudePrinter::new(&amplitude(&document()?)?).definitions()))
        }
        Job::Derivation(key) => {
            Reply::Html(teach::derivation(&amplitude(&document()?)?, term(key)?))
        }
        Job::Notes(markdown) => Reply::Html(notes(markdown)),
        Job::Lessons => Reply::Lessons(learn::lessons()),
        Job::Import(text) => Reply::Document(Document::read(text.as_bytes())?.to_json()),
        Job::Title(title) => Reply::Html(Html::printed(teach::render_title(title))),
        Job::Show(panel, dragged) => visit(panel, Question::Show(dragged.as_ref()))?,
        Job::Act(panel, change) => visit(panel, Question::Act(change))?,
    })
}

fn notes(markdown: &str) -> Html {
    Html::printed(teach::render_notes(markdown))
}
