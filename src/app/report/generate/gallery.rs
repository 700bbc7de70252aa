//! A list of diagrams, with pictures for those that are in view.

use super::form::Action;
use crate::app::report::controls::button_showing;
use crate::base::markup::{Html, html};
use crate::model::document::Drawing;
use crate::print::figure::{Figure, Style};
use crate::print::html;
use std::cell::RefCell;

/// The pictures on each side of the diagram in view: more than a screen holds.
const REACH: usize = 48;
/// The pictures between two showings of a list that is still being drawn.
const BATCH: usize = 12;

thread_local! {
    /// The pictures last shown. Each tick shows the dialog anew, and their layout takes the time.
    static PICTURES: RefCell<Vec<(Drawing, Html)>> = RefCell::default();
}

pub struct Gallery<'a> {
    pub drawings: &'a [Drawing],
    pub in_view: usize,
    /// What stands under the diagram at a position.
    pub caption: &'a dyn Fn(usize) -> Html,
}

impl Gallery<'_> {
    /// `so_far` gets the list now and then, while the pictures nearest to the view come first.
    pub fn show(&self, so_far: &dyn Fn(Html)) -> Html {
        let mut wanted: Vec<usize> =
            (0..self.drawings.len()).filter(|&n| self.is_near(n)).collect();
        wanted.sort_by_key(|position| position.abs_diff(self.in_view));
        let known = PICTURES.take();
        let mut pictures: Vec<Option<Html>> = vec![None; self.drawings.len()];
        for &position in &wanted {
            let same = known.iter().find(|(drawing, _)| *drawing == self.drawings[position]);
            pictures[position] = same.map(|(_, picture)| picture.clone());
        }
        wanted.retain(|&position| pictures[position].is_none());
        for (number, batch) in wanted.chunks(BATCH).enumerate() {
            if number > 0 {
                so_far(self.list(&pictures));
            }
            batch.iter().for_each(|&n| pictures[n] = Some(picture(&self.drawings[n])));
        }
        let list = self.list(&pictures);
        let drawn = self.drawings.iter().zip(pictures);
        PICTURES.set(
            drawn.filter_map(|(drawing, html)| html.map(|html| (drawing.clone(), html))).collect(),
        );
        list
    }

    fn is_near(&self, position: usize) -> bool {
        position.abs_diff(self.in_view) <= REACH
    }

    fn list(&self, pictures: &[Option<Html>]) -> Html {
        let card = |(position, picture): (usize, &Option<Html>)| {
            let picture = match picture {
                Some(picture) => picture.clone(),
                None if self.is_near(position) => html!("<span class=\"undrawn\"></span>"),
                // The page presses this button when it comes into view.
                None => {
                    button_showing(html!("Draw"), "undrawn when-seen", Action::Reveal(position))
                }
            };
            html!("<li>{}{}</li>", picture, (self.caption)(position))
        };
        html!(
            "<ul class=\"generated\">{}</ul>",
            pictures.iter().enumerate().map(card).collect::<Html>()
        )
    }
}

fn picture(drawing: &Drawing) -> Html {
    html::thumbnail(&Figure::new(drawing, &Style::default()))
}
