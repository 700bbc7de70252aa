//! Captions: words, with a little of LaTeX's math between dollars.
//!
//! An export's LaTeX is written anew from what was understood, so none of the user's reaches it.

use super::text::{SCRIPT_SCALE, SUBSCRIPT_DROP, SUPERSCRIPT_DROP, Text};
use crate::base::markup::one_line;
use crate::model::theory::{Name, greek_latex};
use std::iter::Peekable;
use std::str::Chars;

/// In characters.
const MOST_CHARACTERS: usize = 100;
/// These three are in units of the size of the letters.
const ACCENT_SCALE: f64 = 0.6;
const ACCENT_RISE: f64 = 0.62;
const BAR_RISE: f64 = 0.07;

/// A symbol is exported by the first command here that has it. pgfplots takes `\to` for the end of
/// a legend's entry.
#[rustfmt::skip]
const SIGNS: [(&str, char); 17] = [
    ("rightarrow", '→'), ("to", '→'), ("leftarrow", '←'), ("leftrightarrow", '↔'), ("uparrow", '↑'),
    ("downarrow", '↓'), ("pm", '±'), ("mp", '∓'), ("times", '×'), ("cdot", '·'), ("dagger", '†'),
    ("prime", '′'), ("infty", '∞'), ("partial", '∂'), ("ll", '≪'), ("gg", '≫'), ("sim", '∼'),
];

/// How a character is set: its size, and how far its baseline is lowered, both in ems.
#[derive(Clone, Copy)]
struct GlyphStyle {
    scale: f64,
    drop: f64,
    is_upright: bool,
}

impl GlyphStyle {
    /// The style of a script whose baseline lies `drop` ems lower.
    fn script(self, drop: f64) -> Self {
        Self { scale: self.scale * SCRIPT_SCALE, drop: self.drop + drop * self.scale, ..self }
    }
}

type Reader<'a> = Peekable<Chars<'a>>;

impl Text {
    /// Text without a dollar is all math if it has a backslash or a script, as `\pi^+` does.
    pub fn caption(caption: &str, size: f64) -> Self {
        let kept: String = one_line(caption).chars().take(MOST_CHARACTERS).collect();
        let is_math = !kept.contains('$') && kept.contains(['\\', '^', '_']);
        let mut text = Self { size, ..Self::default() };
        for (n, stretch) in kept.split('$').enumerate() {
            if is_math || n % 2 == 1 {
                let reader = &mut stretch.chars().peekable();
                while reader.peek().is_some() {
                    text.read_math_item(
                        reader,
                        GlyphStyle { scale: 1.0, drop: 0.0, is_upright: false },
                    );
                }
            } else {
                for chunk in stretch.split_inclusive(|c| sign_of(c).is_some()) {
                    let words = chunk.trim_end_matches(|c| sign_of(c).is_some());
                    text.push_words(words);
                    chunk[words.len()..].chars().for_each(|c| {
                        text.push_character(
                            c,
                            GlyphStyle { scale: 1.0, drop: 0.0, is_upright: true },
                        )
                    });
                }
            }
        }
        text
    }

    /// Reads one character, command or group, inside braces of its own.
    fn read_group(&mut self, reader: &mut Reader, opening: &str, style: GlyphStyle) {
        self.latex.extend([opening, "{"]);
        self.read_math_item(reader, style);
        self.latex.push('}');
    }

    fn read_math_item(&mut self, reader: &mut Reader, style: GlyphStyle) {
        match reader.next() {
            Some('{') => {
                while reader.peek().is_some() && reader.next_if_eq(&'}').is_none() {
                    self.read_math_item(reader, style);
                }
            }
            // Each script has an empty base of its own, so that no two can clash.
            Some('_') => self.read_group(reader, "{}_", style.script(SUBSCRIPT_DROP)),
            Some('^') => self.read_group(reader, "{}^", style.script(SUPERSCRIPT_DROP)),
            Some('\\') => self.read_command(reader, style),
            Some(' ') if style.is_upright => self.push_words(" "),
            Some(' ' | '}') | None => {}
            Some(c) => self.push_character(c, style),
        }
    }

    fn read_command(&mut self, reader: &mut Reader, style: GlyphStyle) {
        let name: String =
            std::iter::from_fn(|| reader.next_if(char::is_ascii_alphabetic)).collect();
        while !name.is_empty() && reader.next_if_eq(&' ').is_some() {}
        let sign = SIGNS.iter().find(|(command, _)| *command == name).map(|(_, sign)| *sign);
        let greek = Name::parse(name.trim_start_matches("var"))
            .ok()
            .and_then(|letter| letter.stem.parse().ok());
        match (name.as_str(), sign.or(greek.filter(|c: &char| !c.is_ascii()))) {
            (_, Some(c)) => self.push_character(c, style),
            ("", _) => self.push_words(
                &reader.next().map_or(' ', |c| if c == ',' { ' ' } else { c }).to_string(),
            ),
            ("text" | "mathrm" | "rm", _) => {
                self.read_group(reader, r"\mathrm", GlyphStyle { is_upright: true, ..style })
            }
            ("bar" | "overline" | "vec" | "tilde" | "hat", _) => {
                let start = self.width;
                self.read_group(reader, &format!("\\{name}"), style);
                let accent = [("vec", '→'), ("tilde", '~'), ("hat", '^')]
                    .into_iter()
                    .find(|(command, _)| *command == name);
                self.push_over(
                    start,
                    accent.map_or('−', |(_, accent)| accent),
                    ACCENT_SCALE * style.scale,
                    style.drop - ACCENT_RISE * style.scale,
                );
            }
            ("frac" | "tfrac" | "dfrac", _) => self.read_fraction(reader, style),
            _ => self.push_words(&format!("\\{name}")),
        }
    }

    /// Sets two groups over each other, as TeX does in a line of text.
    fn read_fraction(&mut self, reader: &mut Reader, style: GlyphStyle) {
        /// In ems: the baselines of the numerator and the denominator, and the room on each side.
        const DROPS: [f64; 2] = [-0.42, 0.4];
        const MARGIN: f64 = 0.08;
        let start = self.width;
        self.latex.push_str(r"{\textstyle\frac");
        let parts = DROPS.map(|drop| {
            while reader.next_if_eq(&' ').is_some() {}
            let first_run = self.runs.len();
            self.width = start + MARGIN;
            self.read_group(reader, "", style.script(drop));
            (first_run..self.runs.len(), self.width)
        });
        self.latex.push('}');
        let end = parts[0].1.max(parts[1].1);
        for (runs, part_end) in parts {
            self.runs[runs].iter_mut().for_each(|run| run.at.x += (end - part_end) / 2.0);
        }
        self.width = end + MARGIN;
        self.push_bar(start, SCRIPT_SCALE * style.scale, style.drop - BAR_RISE * style.scale);
    }

    fn push_character(&mut self, c: char, GlyphStyle { scale, drop, is_upright }: GlyphStyle) {
        match (c, sign_of(c)) {
            ('\'', _) | (_, Some(_)) => {
                let space = if "→←↔".contains(c) { 0.25 * scale } else { 0.0 };
                self.width += space;
                self.push(if c == '\'' { '′' } else { c }, scale, drop);
                self.width += space;
                self.latex.push_str(&format!("\\{} ", sign_of(c).unwrap_or("prime")));
            }
            _ if c.is_ascii_alphanumeric() && is_upright || "+-=()[]/|<>*.,!".contains(c) => {
                self.push(if c == '-' { '−' } else { c }, scale, drop);
                self.latex.push(c);
            }
            _ if c.is_ascii_alphanumeric() || greek_latex(c).is_some() => {
                self.push_math(&c.to_string(), scale, drop)
            }
            _ => self.push_words(&c.to_string()),
        }
    }
}

fn sign_of(c: char) -> Option<&'static str> {
    SIGNS.iter().find(|(_, sign)| *sign == c).map(|(name, _)| *name)
}
