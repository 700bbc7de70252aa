//! A line on standard error while a long run is under way.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const FIRST_SHOWN_AFTER: Duration = Duration::from_millis(500);
const REDRAWN_EVERY: Duration = Duration::from_millis(100);

/// Shows on a terminal only, and wipes itself when dropped.
pub struct Progress {
    doing: &'static str,
    /// `None` if it is never to be shown.
    next_drawing: Option<Instant>,
    width_drawn: usize,
}

impl Progress {
    pub fn new(doing: &'static str) -> Self {
        Self::shown_if(doing, io::stderr().is_terminal())
    }

    /// Terms that scroll by on the terminal are their own progress.
    pub fn while_printing(doing: &'static str) -> Self {
        Self::shown_if(doing, io::stderr().is_terminal() && !io::stdout().is_terminal())
    }

    fn shown_if(doing: &'static str, is_wanted: bool) -> Self {
        Self {
            doing,
            next_drawing: is_wanted.then(|| Instant::now() + FIRST_SHOWN_AFTER),
            width_drawn: 0,
        }
    }

    pub fn percent(&mut self, percent: u8) {
        self.update(format_args!("{percent:>3}%"));
    }

    pub fn update(&mut self, state: impl std::fmt::Display) {
        if self.next_drawing.is_some_and(|due| due <= Instant::now()) {
            let line = format!("{}: {state}", self.doing);
            let _ = write!(io::stderr(), "\r{line}");
            self.next_drawing = Some(Instant::now() + REDRAWN_EVERY);
            self.width_drawn = line.len();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.width_drawn > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.width_drawn));
        }
    }
}
