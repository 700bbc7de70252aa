//! The signs and accents of running text, and the commands that only lay out a printed page.

use super::super::tokens::Token::Char;
use super::super::tokens::{Tokens, argument, optional, take};

const SYMBOLS: [(&str, &str); 18] = [
    ("ldots", "…"),
    ("dots", "…"),
    ("LaTeX", "LaTeX"),
    ("TeX", "TeX"),
    ("S", "§"),
    ("ss", "ß"),
    ("o", "ø"),
    ("O", "Ø"),
    ("l", "ł"),
    ("aa", "å"),
    ("AA", "Å"),
    ("quad", "\u{2003}"),
    ("qquad", "\u{2003}\u{2003}"),
    (",", "\u{202f}"),
    (";", " "),
    (" ", " "),
    ("/", ""),
    ("@", ""),
];

const ACCENTS: [(&str, char); 7] = [
    ("\"", '\u{308}'),
    ("'", '\u{301}'),
    ("`", '\u{300}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("c", '\u{327}'),
    ("v", '\u{30c}'),
];

/// By their number of arguments.
const LAYOUT: [&str; 3] = [
    "maketitle titlepage tableofcontents noindent indent centering newpage clearpage pagebreak \
     smallskip medskip bigskip hfill vfill hline toprule midrule bottomrule pause appendix xspace \
     protect relax rm normalfont tiny scriptsize footnotesize small normalsize large Large LARGE \
     huge Huge allowdisplaybreaks",
    "documentclass usepackage usetheme vspace hspace pagestyle thispagestyle bibliographystyle \
     index color cline",
    "setlength setcounter numberwithin newtheorem",
];

pub fn symbol(name: &str, rest: &mut Tokens) -> Option<String> {
    if let Some((_, symbol)) = SYMBOLS.iter().find(|(command, _)| *command == name) {
        // As in TeX, the space after a letter's command only ends that command: M\o ller.
        if symbol.chars().count() == 1 && symbol.chars().all(char::is_alphabetic) {
            take(rest, ' ');
        }
        return Some((*symbol).into());
    }
    let (_, accent) = ACCENTS.iter().find(|(command, _)| *command == name)?;
    let mut after = *rest;
    let &[Char(letter)] = argument(&mut after)? else { return None };
    letter.is_alphabetic().then(|| *rest = after)?;
    Some([letter, *accent].iter().collect())
}

/// Whether `name` is such a command. If so, its arguments are taken.
pub fn skip_layout(name: &str, rest: &mut Tokens) -> bool {
    let Some(arguments) =
        LAYOUT.iter().position(|list| list.split(' ').any(|command| command == name))
    else {
        return false;
    };
    for _ in 0..arguments {
        take(rest, '*');
        optional(rest);
        argument(rest);
    }
    true
}

/// What TeX prints for `c` and the characters that join it. Markdown's rules and `~~` are left
/// alone.
pub fn ligature(before: &str, c: char, rest: &mut Tokens) -> char {
    let follows_word =
        || before.strip_suffix(' ').unwrap_or(before).ends_with(|c: char| !"-|:<! \n".contains(c));
    match c {
        '`' if take(rest, '`') => '“',
        '`' => '‘',
        '\'' if take(rest, '\'') => '”',
        '-' if follows_word() && take(rest, '-') => {
            if take(rest, '-') {
                '—'
            } else {
                '–'
            }
        }
        '~' if !before.ends_with('~') && rest.first() != Some(&Char('~')) => '\u{a0}',
        _ => c,
    }
}
