//! The top of a heavy equation, which the page shows a moment before the rest.

use crate::base::markup::Html;

const UNIT: &str = "<span class=\"unit\">";
const END: &str = "</div>";

/// The start of an equation that is much longer than `bytes`, cut between two terms. If `shown` has
/// the same terms, its rest follows, since removing that would cost more than the start does.
pub fn top_of_equation(whole: &Html, bytes: usize, shown: &Html) -> Option<Html> {
    let is_heavy = whole.len() > 2 * bytes && whole.starts_with("<div class=\"equation\">");
    let (equation, _) = whole.split_once(END).filter(|_| is_heavy)?;
    let (units, (end, _)) =
        equation.match_indices(UNIT).enumerate().find(|&(_, (at, _))| at >= bytes)?;
    let rest = shown.match_indices(UNIT).nth(units).filter(|_| keys(whole).eq(keys(shown)));
    Some(Html::printed([&equation[..end], rest.map_or(END, |(at, _)| &shown[at..])].concat()))
}

fn keys(equation: &str) -> impl Iterator<Item = Option<&str>> {
    equation.split("data-term=\"").skip(1).map(|rest| rest.split('"').next())
}
