//! Which functions write each panel and answer its controls.

use super::panel::{Act, Show};
use super::reply::{Effect, Reply, Update};
use super::request::{Change, Panel, PanelState};
use super::{generate, integrated, plot, theory};
use crate::base::markup::Html;
use crate::model::document::Document;

type Functions = (fn(&Show) -> Result<Html, String>, fn(&mut Act) -> Result<(), String>);

fn functions(panel: Panel) -> Functions {
    match panel {
        Panel::Integrated => (integrated::show, integrated::act),
        Panel::Plot => (plot::show, plot::act),
        Panel::Generate => (generate::show, generate::act),
        Panel::Theory => (theory::show, theory::act),
    }
}

pub fn show(
    document: Document,
    state: &PanelState,
    dragged: Option<&Change>,
    send: &dyn Fn(Update),
) -> Result<Html, String> {
    let (document, form) =
        match dragged.and_then(|change| acted(&document, state, change, &|_| {}).ok()) {
            Some(act) => (act.document, act.form),
            None => (document, state.form.clone()),
        };
    let (home, width, is_draft) = (&state.home, state.width, dragged.is_some());
    functions(state.panel).0(&Show {
        document: &document,
        form: &form,
        home,
        width,
        is_draft,
        send,
    })
}

pub fn act(
    document: &Document,
    state: &PanelState,
    change: &Change,
    send: &dyn Fn(Update),
) -> Result<Reply, String> {
    let Act { document: changed, form, mut effects, .. } = acted(document, state, change, send)?;
    if changed != *document {
        changed.check_limits().map_err(|error| error.to_string())?;
        effects.insert(0, Effect::Edit(changed.to_json()));
    }
    Ok(Reply::Acted(form, effects))
}

fn acted<'a>(
    document: &Document,
    state: &'a PanelState,
    Change { name, value }: &'a Change,
    send: &'a dyn Fn(Update),
) -> Result<Act<'a>, String> {
    let (document, form, home) = (document.clone(), state.form.clone(), &state.home);
    let mut act = Act { name, value, document, form, home, effects: Vec::new(), send };
    act.form.set(name, value);
    functions(state.panel).1(&mut act)?;
    Ok(act)
}
