//! Markdown to HTML. Every tag is written here, or was made before and waits in a piece.

use crate::base::markup::escape_xml;
use crate::model::document::limits;
use pulldown_cmark::{Alignment, Event, LinkType, Options, Parser, Tag};

pub const OPTIONS: Options = Options::ENABLE_TABLES.union(Options::ENABLE_STRIKETHROUGH);
/// Stands on both sides of a piece's number. To Markdown it is punctuation, as a dollar sign is.
pub const MARK: char = '\u{2e1b}';
/// The page's own headings take the levels above.
const TOP_HEADING: usize = 3;

/// What Markdown must not read: it would take a line `+ x` for a list, and `|k|` for table cells.
pub enum Piece {
    Html(String),
    /// An element that LaTeX's braces open and close.
    Open(&'static str),
    Close,
}

/// `None` if the notes are nested too deeply.
pub fn html(markdown: &str, pieces: Vec<Piece>) -> Option<String> {
    let events: Vec<Event> = Parser::new_ext(markdown, OPTIONS).collect();
    let levels = events.iter().filter_map(|event| match event {
        Event::Start(Tag::Heading { level, .. }) => Some(*level as usize),
        _ => None,
    });
    let pieces = pieces.into_iter().map(Some).collect();
    let mut writer = Writer { top_level: levels.min().unwrap_or(1), pieces, ..Writer::default() };
    for event in events {
        writer.write(event);
        if writer.open.len() + writer.styles.len() > limits::NOTES_NESTING {
            return None;
        }
    }
    Some(writer.html)
}

#[derive(Default)]
struct Writer {
    html: String,
    /// Each is taken once, so that a forged mark cannot repeat it.
    pieces: Vec<Option<Piece>>,
    /// The names of the open elements.
    open: Vec<&'static str>,
    /// The elements that pieces have opened, each with the number of Markdown's elements round it.
    styles: Vec<(&'static str, usize)>,
    /// The level of the notes' own highest heading.
    top_level: usize,
    columns: Vec<Alignment>,
    /// The cells begun in the current table, counted through its rows.
    cells: usize,
}

impl Writer {
    fn write(&mut self, event: Event) {
        let html = match event {
            Event::Start(tag) => {
                let (name, attributes) = self.element(tag);
                self.open.push(name);
                format!("<{name}{attributes}>")
            }
            Event::End(_) => {
                let styles: String = std::iter::from_fn(|| self.close_style()).collect();
                styles + &self.open.pop().map(|name| format!("</{name}>")).unwrap_or_default()
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.text(&text),
            Event::Code(text) => format!("<code>{}</code>", escape_xml(&text)),
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "<br>".into(),
            Event::Rule => "<hr>".into(),
            // These are not among the options.
            Event::InlineMath(_)
            | Event::DisplayMath(_)
            | Event::FootnoteReference(_)
            | Event::TaskListMarker(_) => String::new(),
        };
        self.html.push_str(&html);
    }

    fn text(&mut self, text: &str) -> String {
        let parts = text.split(MARK).enumerate();
        parts
            .map(|(n, part)| {
                (n % 2 == 1).then(|| self.piece(part)).flatten().unwrap_or_else(|| escape_xml(part))
            })
            .collect()
    }

    fn piece(&mut self, number: &str) -> Option<String> {
        Some(match self.pieces.get_mut(number.parse::<usize>().ok()?)?.take()? {
            Piece::Html(html) => html,
            Piece::Open(name) => {
                self.styles.push((name, self.open.len()));
                format!("<{name}>")
            }
            Piece::Close => self.close_style().unwrap_or_default(),
        })
    }

    /// Only inside the element of Markdown that it was opened in, so that the tags stay nested.
    fn close_style(&mut self) -> Option<String> {
        let (name, _) = self.styles.pop_if(|(_, depth)| *depth == self.open.len())?;
        Some(format!("</{name}>"))
    }

    /// An element's name, and its attributes after a space.
    fn element(&mut self, tag: Tag) -> (&'static str, String) {
        let name = match tag {
            Tag::Paragraph | Tag::HtmlBlock => "p",
            Tag::Heading { level, .. } => {
                let shifted = (level as usize - self.top_level + TOP_HEADING).min(6);
                ["h1", "h2", "h3", "h4", "h5", "h6"][shifted - 1]
            }
            Tag::BlockQuote(_) => "blockquote",
            Tag::CodeBlock(_) => "pre",
            Tag::List(None) => "ul",
            Tag::List(Some(1)) => "ol",
            Tag::List(Some(start)) => return ("ol", format!(" start=\"{start}\"")),
            Tag::Item => "li",
            Tag::Emphasis => "em",
            Tag::Strong => "strong",
            Tag::Strikethrough => "del",
            Tag::Link { link_type: LinkType::Email, dest_url, .. } => {
                return self.link(&format!("mailto:{dest_url}"));
            }
            // Fetching an image would tell its host who reads the notes, so it becomes a link.
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                return self.link(&dest_url);
            }
            Tag::Table(columns) => {
                self.columns = columns;
                self.cells = 0;
                "table"
            }
            Tag::TableHead | Tag::TableRow => "tr",
            Tag::TableCell => return self.cell(),
            _ => "span",
        };
        (name, String::new())
    }

    fn link(&self, address: &str) -> (&'static str, String) {
        let lower = address.to_ascii_lowercase();
        let is_safe =
            ["http://", "https://", "mailto:"].iter().any(|scheme| lower.starts_with(scheme));
        if is_safe && !self.open.contains(&"a") {
            (
                "a",
                format!(
                    " href=\"{}\" target=\"_blank\" rel=\"noopener noreferrer\"",
                    escape_xml(address)
                ),
            )
        } else {
            ("span", String::new())
        }
    }

    /// Aligns by attribute, since the Content-Security-Policy forbids `style`.
    fn cell(&mut self) -> (&'static str, String) {
        let name = if self.cells < self.columns.len() { "th" } else { "td" };
        let align =
            match self.cells.checked_rem(self.columns.len()).map(|column| self.columns[column]) {
                Some(Alignment::Left) => " align=\"left\"",
                Some(Alignment::Center) => " align=\"center\"",
                Some(Alignment::Right) => " align=\"right\"",
                Some(Alignment::None) | None => "",
            };
        self.cells += 1;
        (name, align.into())
    }
}
