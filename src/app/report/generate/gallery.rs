//! A list of diagrams, with pictures for those that are in view.

use super::form::Action;
use crate::app::report::controls::button_showing;
use crate::base::markup::{Html, html};
use crate::model::document::Drawing;
use crate::model::theory::Particle;
use crate::print::figure::{Figure, Style, miniature};
use crate::print::html;
use std::cell::RefCell;

/// The pictures on each side of the diagram in view: more than a screen holds.
const REACH: usize = 48;
/// The pictures between two showings of a list that is still being drawn.
const BATCH: usize = 12;

thread_local! {
    /// The pictures last shown, and their cast. Each tick shows the dialog anew, and their layout
    /// takes the time.
    static PICTURES: RefCell<(Vec<Particle>, Pictures)> = RefCell::default();
}

type Pictures = Vec<(Drawing, Html)>;

pub struct Gallery<'a> {
    pub drawings: &'a [Drawing],
    /// The particles that the diagrams may have.
    pub cast: &'a [Particle],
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
        let (cast, known) = PICTURES.take();
        let known = if cast == self.cast { known } else { Vec::new() };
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
            batch.iter().for_each(|&n| pictures[n] = Some(self.picture(n)));
        }
        let list = self.list(&pictures);
        let drawn = self.drawings.iter().cloned().zip(pictures);
        let drawn = drawn.filter_map(|(drawing, picture)| Some((drawing, picture?)));
        PICTURES.set((self.cast.to_vec(), drawn.collect()));
        list
    }

    fn picture(&self, position: usize) -> Html {
        let small = miniature(&self.drawings[position], self.cast);
        html::thumbnail(&Figure::new(&small, &Style::default()))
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
