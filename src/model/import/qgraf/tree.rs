//! A text as names, numbers and signs inside nested brackets.
//!
//! Nothing here knows what a comment is, so a bracket that closes nothing is just a sign.

use crate::model::import::error::{ImportError, QgrafMistake};
use std::iter::Peekable;
use std::str::Chars;

/// It starts a colour code in text that was copied from a terminal, and a letter ends that.
const ESCAPE: char = '\u{1b}';
const DEEPEST: usize = 64;
/// Enough for a document's worth of the largest diagrams.
const MOST_NODES: usize = 3_000_000;

pub struct Node {
    pub token: Token,
    /// Where it starts in the file.
    pub line: u32,
    /// White space stands before it.
    pub is_spaced: bool,
}

pub enum Token {
    Name(Box<str>),
    /// Without a sign. One that is too large is `i64::MAX`.
    Integer(i64),
    Symbol(char),
    Group(Box<Group>),
}

pub struct Group {
    /// The name before its opening bracket; or empty.
    pub head: Box<str>,
    pub nodes: Vec<Node>,
}

impl Node {
    pub fn is(&self, symbol: char) -> bool {
        matches!(self.token, Token::Symbol(found) if found == symbol)
    }

    /// +1 or −1 for a plus or a minus.
    pub fn sign(&self) -> Option<i64> {
        match self.token {
            Token::Symbol('+') => Some(1),
            Token::Symbol('-') => Some(-1),
            _ => None,
        }
    }

    pub fn is_operand(&self) -> bool {
        !matches!(self.token, Token::Symbol(_))
    }

    pub fn group(&self) -> Option<&Group> {
        if let Token::Group(group) = &self.token { Some(group) } else { None }
    }
}

pub struct Tree {
    pub nodes: Vec<Node>,
    /// Some bracket is never closed.
    pub is_cut_short: bool,
    pub last_line: usize,
}

/// A group that has not been closed yet.
struct Open {
    head: Box<str>,
    closer: char,
    line: u32,
    is_spaced: bool,
    /// The nodes of the group around it.
    outer: Vec<Node>,
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    line: u32,
    open: Vec<Open>,
    /// Those of the innermost open group.
    nodes: Vec<Node>,
}

pub fn parse(text: &str) -> Result<Tree, ImportError> {
    let rest = text.trim_end().chars().peekable();
    let mut reader = Reader { rest, line: 1, open: Vec::new(), nodes: Vec::new() };
    let mut count = 0;
    while reader.read_node() {
        count += 1;
        let fail = |mistake| Err(ImportError::Qgraf(reader.line as usize, mistake));
        if reader.open.len() > DEEPEST {
            return fail(QgrafMistake::TooDeep);
        } else if count > MOST_NODES {
            return fail(QgrafMistake::TooLong);
        }
    }
    let is_cut_short = !reader.open.is_empty();
    reader.close_down_to(0);
    Ok(Tree { nodes: reader.nodes, is_cut_short, last_line: reader.line as usize })
}

impl Reader<'_> {
    /// False at the end of the text.
    fn read_node(&mut self) -> bool {
        let mut is_spaced = false;
        let is_filler = |c: &char| c.is_whitespace() || "\"'`\\\u{200b}\u{feff}".contains(*c);
        while let Some(filler) = self.rest.next_if(is_filler) {
            self.line += u32::from(filler == '\n');
            is_spaced = true;
        }
        let Some(&first) = self.rest.peek() else { return false };
        if first == ESCAPE {
            self.rest.find(char::is_ascii_alphabetic);
            return true;
        }
        let line = self.line;
        let token = if first.is_ascii_digit() {
            Token::Integer(self.word(|c| c.is_ascii_digit()).parse().unwrap_or(i64::MAX))
        } else if first.is_alphabetic() {
            Token::Name(self.word(|c| c.is_alphanumeric() || c == '_').into())
        } else {
            self.rest.next();
            if self.opens(first, is_spaced) || self.closes(first) {
                return true;
            }
            Token::Symbol(if first == '−' { '-' } else { first })
        };
        self.nodes.push(Node { token, line, is_spaced });
        true
    }

    /// It goes on after a backslash at the end of a line, and after a break that was forced on a
    /// line in the middle of some arguments.
    fn word(&mut self, belongs: fn(char) -> bool) -> String {
        let is_in_call = self.open.last().is_some_and(|open| !open.head.is_empty());
        let mut word = String::new();
        loop {
            word.extend(std::iter::from_fn(|| self.rest.next_if(|&c| belongs(c))));
            let mut ahead = self.rest.clone();
            let is_continued = ahead.next_if_eq(&'\\').is_some();
            ahead.next_if_eq(&'\r');
            if ahead.next() != Some('\n') || !is_continued && !is_in_call {
                return word;
            }
            while is_continued && ahead.next_if_eq(&' ').is_some() {}
            if !ahead.peek().is_some_and(|&c| belongs(c)) {
                return word;
            }
            self.rest = ahead;
            self.line += 1;
        }
    }

    fn opens(&mut self, bracket: char, is_spaced: bool) -> bool {
        let follows_name = matches!(self.nodes.last(), Some(Node { token: Token::Name(_), .. }));
        let closer = match bracket {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            '<' if follows_name && !is_spaced => '>',
            _ => return false,
        };
        let mut open =
            Open { head: Box::default(), closer, line: self.line, is_spaced, outer: Vec::new() };
        if follows_name
            && let Some(Node { token: Token::Name(head), line, is_spaced }) = self.nodes.pop()
        {
            open = Open { head, line, is_spaced, ..open };
        }
        open.outer = std::mem::take(&mut self.nodes);
        self.open.push(open);
        true
    }

    /// A bracket also closes those that a comment left open inside its group.
    fn closes(&mut self, bracket: char) -> bool {
        let depth = self.open.iter().rposition(|open| open.closer == bracket);
        let depth = depth.filter(|&depth| bracket != '>' || depth + 1 == self.open.len());
        depth.inspect(|&depth| self.close_down_to(depth)).is_some()
    }

    fn close_down_to(&mut self, depth: usize) {
        for Open { head, line, is_spaced, outer, .. } in self.open.drain(depth..).rev() {
            let nodes = std::mem::replace(&mut self.nodes, outer);
            self.nodes.push(Node {
                token: Token::Group(Box::new(Group { head, nodes })),
                line,
                is_spaced,
            });
        }
    }
}
