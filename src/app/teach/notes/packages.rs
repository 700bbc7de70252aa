//! What physicists take from LaTeX's packages (amsmath, bm, braket, physics, slashed), in terms of
//! the commands that pulldown-latex has. The plain macros among them are in `packages.tex`.
//!
//! Where it has nothing alike, a private character goes through it as text, and `finished` replaces
//! that.

use super::macros::Macros;
use super::tokens::Token::{self, Char, Command};
use super::tokens::{Tokens, argument, of_latex, split, take, trim_start};
use std::sync::LazyLock;

const BOXED: &str = "{{\\text{\u{e000}}";
const PHANTOM: &str = "{{\\text{\u{e001}}";
const NARROW_SLASH: &str = "{{\\text{\u{e002}}";
const WIDE_SLASH: &str = "{{\\text{\u{e003}}";

const MARKED: [(&str, &str); 4] = [
    ("<mrow><mtext>\u{e000}</mtext>", "<mrow class=\"tex-boxed\">"),
    ("<mrow><mtext>\u{e001}</mtext>", "<mrow class=\"tex-phantom\">"),
    (
        "<mtext>\u{e002}</mtext>",
        "<mpadded width=\"0\" lspace=\"0.02em\"><mtext>/</mtext></mpadded>",
    ),
    (
        "<mtext>\u{e003}</mtext>",
        "<mpadded width=\"0\" lspace=\"0.18em\"><mtext>/</mtext></mpadded>",
    ),
];

static MACROS: LazyLock<Macros> = LazyLock::new(|| {
    let mut macros = Macros::default();
    macros.expand(of_latex(include_str!("packages.tex")));
    macros
});

pub fn translated<'a>(formula: Tokens<'_, 'a>) -> Vec<Token<'a>> {
    let mut macros: Macros<'a> = MACROS.clone();
    // In reverse, so that a command's arguments are translated before it.
    let mut tail = macros.expand(formula.to_vec());
    for at in (0..tail.len()).rev() {
        let Command(name) = tail[at] else { continue };
        let mut rest = &tail[at + 1..];
        if let Some(replacement) = replacement(name, &mut rest) {
            tail.splice(at..tail.len() - rest.len(), replacement);
        }
    }
    with_fractions(tail)
}

pub fn finished(mathml: String) -> String {
    MARKED.iter().fold(mathml, |mathml, (mark, markup)| mathml.replace(mark, markup))
}

fn replacement<'a>(name: &'a str, rest: &mut Tokens<'_, 'a>) -> Option<Vec<Token<'a>>> {
    let wrapped = |before, inside: Tokens<'_, 'a>, after| {
        [&of_latex(before), inside, &of_latex(after)].concat()
    };
    Some(match name {
        "boxed" => wrapped(BOXED, argument(rest)?, "}}"),
        "phantom" => wrapped(PHANTOM, argument(rest)?, "}}"),
        "slashed" | "not" => {
            // People nudge the slash of `\not\!p` into place by hand.
            while let [Command("!" | ","), after @ ..] = trim_start(rest) {
                *rest = after;
            }
            let slashed = argument(rest)?;
            let letter = slashed.iter().find(|token| matches!(token, Char(c) if c.is_alphabetic()));
            let is_letter = letter.is_some()
                || matches!(
                    slashed,
                    [Command("partial" | "epsilon" | "varepsilon" | "ell" | "nabla")]
                );
            let is_wide = matches!(letter, Some(Char(c)) if c.is_uppercase())
                || slashed == [Command("nabla")];
            (is_letter || name == "slashed")
                .then(|| wrapped(if is_wide { WIDE_SLASH } else { NARROW_SLASH }, slashed, "}}"))?
        }
        "braket" => {
            let mut inside = argument(rest)?.to_vec();
            // The physics package takes the bra and the ket apart.
            if !inside.contains(&Char('|')) && rest.first() == Some(&Char('{')) {
                inside.push(Char('|'));
                inside.extend(argument(rest)?);
            }
            wrapped(r"\langle ", &inside, r"\rangle ")
        }
        "operatorname" | "mathop" => {
            let name = if take(rest, '*') { "mathop" } else { name };
            // The typesetter would print the commands in `\mathop{\mathrm{Tr}}` as they are.
            let is_markup = |token: &&Token| {
                matches!(token, Char('{' | '}') | Command("rm" | "mathrm" | "text" | "," | "!"))
            };
            let inside = argument(rest)?;
            let letters: Vec<Token> =
                inside.iter().filter(|token| !is_markup(token)).copied().collect();
            match letters.iter().all(|token| matches!(token, Char(_))) {
                true => [&[Command(name), Char('{')], trim_start(&letters), &[Char('}')]].concat(),
                false => wrapped("{", inside, "}"),
            }
        }
        "text" | "textrm" | "textbf" | "textit" => text_with_math(name, argument(rest)?),
        _ => return None,
    })
}

/// The typesetter prints the argument of `\text` as it is, with its dollars and backslashes.
fn text_with_math<'a>(command: &'a str, inside: Tokens<'_, 'a>) -> Vec<Token<'a>> {
    let mut parts = Vec::new();
    for (n, part) in split(inside, Char('$')).into_iter().enumerate() {
        if n % 2 == 1 {
            parts.push([&[Char('{')], part, &[Char('}')]].concat());
            continue;
        }
        for run in part.chunk_by(|a, b| matches!((a, b), (Char(_), Char(_)))) {
            let plain = run.iter().filter(|token| !matches!(token, Char('{' | '}')));
            let plain: Vec<Token> =
                plain.map(|&token| if token == Char('~') { Char(' ') } else { token }).collect();
            parts.push(match run {
                [Command(name)] if name.starts_with("text") => Vec::new(),
                [Char(_), ..] => {
                    [&[Command(command), Char('{')], &plain[..], &[Char('}')]].concat()
                }
                _ => plain,
            });
        }
    }
    match &parts[..] {
        [only] => only.clone(),
        _ => [vec![Char('{')], parts.concat(), vec![Char('}')]].concat(),
    }
}

/// Plain TeX's `{a \over b}` and `{n \choose k}`.
fn with_fractions(formula: Vec<Token>) -> Vec<Token> {
    // Where each open group starts, and whether it has become a fraction.
    let mut result = Vec::new();
    let mut groups = vec![(0, false)];
    for token in formula {
        match (token, groups.last_mut()) {
            (Command(name @ ("over" | "choose")), Some((start, is_fraction @ false))) => {
                result.splice(
                    *start..*start,
                    [Command(if name == "over" { "frac" } else { "binom" }), Char('{')],
                );
                result.extend([Char('}'), Char('{')]);
                *is_fraction = true;
                continue;
            }
            (Char('{'), _) => groups.push((result.len() + 1, false)),
            (Char('}'), _) => result.extend(groups.pop().filter(|group| group.1).map(|_| token)),
            _ => {}
        }
        result.push(token);
    }
    result.extend(groups.pop().filter(|group| group.1).map(|_| Char('}')));
    result
}
