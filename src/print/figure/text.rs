//! Typesets labels: italic letters, subscripts, primes and a true minus.

use super::{Point, Rect, glyphs};
use crate::base::markup::{escape_latex, one_line};
use crate::model::diagram::Momentum;
use crate::model::theory::{Name, greek_latex};

/// The usual size of a label.
pub(super) const LABEL_SIZE: f64 = 17.0;
pub(super) const SCRIPT_SCALE: f64 = 0.72;
/// In ems, downwards.
pub(super) const SUBSCRIPT_DROP: f64 = 0.18;
pub(super) const SUPERSCRIPT_DROP: f64 = -0.38;
/// In characters, and in terms. What is longer ends in an ellipsis.
const LONGEST_WORD: usize = 24;
const LONGEST_SUM: usize = 12;

/// One line of math, as positioned glyphs and as LaTeX.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Text {
    /// The length of an em.
    pub(super) size: f64,
    /// For math mode.
    pub(super) latex: String,
    pub(super) runs: Vec<Run>,
    /// In ems.
    pub(super) width: f64,
    /// The italic correction of the last letter, which a subscript tucks under.
    pub(super) overhang: f64,
}

/// One character of the font, or several that it lacks.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Run {
    pub text: String,
    /// The left end of the baseline.
    pub at: Point,
    pub size: f64,
}

impl Text {
    /// Upright text, cut short if it is long.
    pub(super) fn plain(words: &str, size: f64) -> Self {
        let mut text = Self { size, ..Self::default() };
        text.push_words(&one_line(words).chars().take(LONGEST_WORD).collect::<String>());
        if words.chars().count() > LONGEST_WORD {
            text.push('…', 1.0, 0.0);
            text.latex.push_str(r"\ldots");
        }
        text
    }

    /// For math mode.
    pub fn latex(&self) -> &str {
        &self.latex
    }

    pub(super) fn push_words(&mut self, words: &str) {
        words.chars().for_each(|c| self.push(if c.is_ascii() { c } else { italic(c) }, 1.0, 0.0));
        self.latex.extend(
            (!words.is_empty()).then(|| format!(r"\mbox{{\rmfamily {}}}", escape_latex(words))),
        );
    }

    /// Sets `accent` over what was pushed since the width was `start`.
    pub(super) fn push_over(&mut self, start: f64, accent: char, scale: f64, drop: f64) {
        let at = Point::new((start + self.width) / 2.0 - 0.3 * scale, drop);
        self.runs.push(Run { text: accent.into(), at, size: scale });
    }

    /// A fraction's bar from `start` to the present width. It is made of minus signs that overlap.
    pub(super) fn push_bar(&mut self, start: f64, scale: f64, drop: f64) {
        let sign = glyphs::metrics('−').map_or(1.0, |(advance, _)| advance) * scale;
        let spare = self.width - start - sign;
        let steps = (2.0 * spare / sign).ceil().max(1.0);
        for step in 0..=steps as usize {
            let at = Point::new(start + spare * step as f64 / steps, drop);
            self.runs.push(Run { text: '−'.into(), at, size: scale });
        }
    }

    /// A symbol such as `k_1` or `lambda`; upright text if it is none.
    pub(super) fn symbol(words: &str, size: f64) -> Self {
        let body = words.trim_end_matches(['+', '-', '*']);
        let ending = &words[body.len()..];
        match Name::parse(body) {
            Ok(name) if name.stem.chars().count() <= 8 && ending.len() <= 2 => {
                let mut text = Self { size, ..Self::default() };
                text.push_name(&name);
                ending.chars().for_each(|c| text.push(if c == '-' { '−' } else { c }, 1.0, 0.0));
                text.latex.push_str(&format!("{{{ending}}}"));
                text
            }
            _ => Self::plain(words, size),
        }
    }

    /// δ(t), the mark of an instantaneous line.
    pub(super) fn instant(size: f64) -> Self {
        let mut text = Self { size, latex: r"\delta(t)".into(), ..Self::default() };
        "δ(t)".chars().for_each(|c| text.push(italic(c), 1.0, 0.0));
        text
    }

    /// The sum in rows of at most each of `widths`, as long as that makes more rows. A short sum
    /// stays whole.
    pub(super) fn momentum(momentum: &Momentum, widths: &[f64]) -> Vec<Vec<Self>> {
        let parts = momentum.parts();
        if parts.is_empty() {
            return vec![vec![Self::plain("0", LABEL_SIZE)]];
        }
        let set = |from: usize, to: usize| {
            let mut row = Self { size: LABEL_SIZE, ..Self::default() };
            (from..to).for_each(|position| row.push_part(position, parts[position]));
            row
        };
        let count = parts.len().min(LONGEST_SUM + 1);
        let mut settings = vec![vec![set(0, count)]];
        let whole = settings[0][0].width * LABEL_SIZE;
        for (n, width) in widths.iter().enumerate().filter(|_| count > 2) {
            let each = count.div_ceil((whole / width).ceil() as usize);
            if count.div_ceil(each) > settings[settings.len() - 1].len() {
                // A sum that is wider than the widest row is never left whole.
                settings.truncate(if n == 0 { 0 } else { settings.len() });
                settings.push(
                    (0..count)
                        .step_by(each)
                        .map(|from| set(from, count.min(from + each)))
                        .collect(),
                );
            }
        }
        settings
    }

    fn push_part(&mut self, position: usize, (name, factor): (&Name, i64)) {
        if factor < 0 || position > 0 {
            // Tighter than in a formula, since a figure has little room.
            let (space, latex_space) =
                if position > 0 { (1.0 / 9.0, r"\mkern2mu") } else { (0.0, "") };
            self.width += space;
            self.push(if factor < 0 { '−' } else { '+' }, 1.0, 0.0);
            self.width += space;
            self.latex.extend([
                latex_space,
                if factor < 0 { "{-}" } else { "{+}" },
                latex_space,
                " ",
            ]);
        }
        if position == LONGEST_SUM {
            self.push('…', 1.0, 0.0);
            self.latex.push_str(r"\ldots");
            return;
        }
        if factor.abs() != 1 {
            self.push_math(&factor.abs().to_string(), 1.0, 0.0);
        }
        self.push_name(name);
    }

    fn push_name(&mut self, name: &Name) {
        self.push_math(&name.stem, 1.0, 0.0);
        let tucked = self.width - self.overhang;
        for _ in 0..name.primes {
            self.push('′', 1.0, 0.0);
            self.width -= 0.14;
        }
        if name.primes > 0 {
            self.width += 0.08;
            self.latex.push_str(&format!("^{{{}}}", r"\prime".repeat(name.primes)));
        }
        if !name.subscript.is_empty() {
            let above = std::mem::replace(&mut self.width, tucked);
            self.latex.push_str("_{");
            self.push_math(&name.subscript, SCRIPT_SCALE, SUBSCRIPT_DROP);
            self.latex.push('}');
            self.width = above.max(self.width + 0.04);
        }
    }

    /// Appends Latin and Greek letters and digits.
    pub(super) fn push_math(&mut self, letters: &str, scale: f64, drop: f64) {
        for c in letters.chars() {
            self.push(italic(c), scale, drop);
            self.latex
                .push_str(&greek_latex(c).map_or_else(|| c.to_string(), |command| command + " "));
        }
    }

    pub(super) fn push(&mut self, c: char, scale: f64, drop: f64) {
        let known = glyphs::metrics(c);
        // Characters from another font stay together, so that the viewer can join and space them.
        match self.runs.last_mut() {
            Some(run)
                if known.is_none()
                    && c.is_alphabetic()
                    && run.size == scale
                    && !run.text.contains(|c| glyphs::metrics(c).is_some()) =>
            {
                run.text.push(c)
            }
            _ => self.runs.push(Run {
                text: c.into(),
                at: Point::new(self.width, drop),
                size: scale,
            }),
        }
        let (advance, overhang) =
            known.unwrap_or((if c < '\u{2e80}' && !"→←↔".contains(c) { 0.62 } else { 1.0 }, 0.0));
        self.overhang = overhang * scale;
        self.width += advance * scale + self.overhang;
    }

    pub fn frame(&self, centre: Point) -> Rect {
        Rect::centred(centre, self.width * self.size, 0.9 * self.size)
    }

    /// The middle of the baseline, when the text is centred on `centre`.
    pub(super) fn baseline(&self, centre: Point) -> Point {
        let is_short = |run: &Run| run.text.starts_with(|c| "𝑎𝑐𝑒𝑔𝑚𝑛𝑜𝑝𝑞𝑟𝑠𝑢𝑣𝑤𝑥𝑦𝑧𝛼𝛾".contains(c));
        centre
            + Point::new(0.0, self.size * if self.runs.iter().all(is_short) { 0.21 } else { 0.33 })
    }

    /// The runs in canvas units.
    pub(super) fn runs(&self, centre: Point) -> impl Iterator<Item = Run> {
        let origin = self.baseline(centre) - Point::new(self.width * self.size / 2.0, 0.0);
        (self.runs.iter()).map(move |run| Run {
            text: run.text.clone(),
            at: origin + run.at * self.size,
            size: run.size * self.size,
        })
    }
}

/// The math italic form of a letter. Greek capitals stay upright, as in TeX.
fn italic(c: char) -> char {
    let shifted =
        |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
    match c {
        'h' => 'ℎ',
        'A'..='Z' => shifted('A', '𝐴'),
        'a'..='z' => shifted('a', '𝑎'),
        'α'..='ω' => shifted('α', '𝛼'),
        _ => c,
    }
}
