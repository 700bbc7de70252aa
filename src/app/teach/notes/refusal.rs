//! What stands in the notes in place of something that cannot be typeset.

use crate::base::markup::html;

pub fn refusal(source: &str, cause: &str) -> String {
    html!("<span class=\"notes-error\"><code>{}</code> ({})</span>", source, cause).into()
}
