//! Markdown with math, as HTML that is safe to show. Notes come from strangers.
//!
//! Every tag is written here or passes the allow-list; everything else is escaped.

mod allow_list;
mod display_math;
mod math;

use crate::document::limits;
use crate::markup::escape_xml;
use pulldown_cmark::{Alignment, Event, LinkType, Options, Parser, Tag};

const OPTIONS: Options =
    Options::ENABLE_MATH.union(Options::ENABLE_TABLES).union(Options::ENABLE_STRIKETHROUGH);
/// The page's own headings take the levels above.
const TOP_HEADING: usize = 3;

/// HTML for `innerHTML`. What cannot be typeset is shown as text, with its cause, in a `.notes-error`.
pub fn render_notes(markdown: &str) -> String {
    if markdown.chars().count() > limits::NOTES_LENGTH {
        let limit = limits::NOTES_LENGTH;
        return format!(
            "<p class=\"notes-error\">The notes are too long; the limit is {limit} characters.</p>"
        );
    }
    let protected = display_math::protect(markdown);
    let events: Vec<Event> = Parser::new_ext(&protected, OPTIONS).collect();
    let levels = events.iter().filter_map(|event| match event {
        Event::Start(Tag::Heading { level, .. }) => Some(*level as usize),
        _ => None,
    });
    let mut writer = Writer { top_level: levels.min().unwrap_or(1), ..Writer::default() };
    for event in events {
        writer.write(event);
        if writer.open.len() > limits::NOTES_NESTING {
            let cause = format!("The notes are nested too deeply; the limit is {}.", limits::NOTES_NESTING);
            return format!("<p class=\"notes-error\">{cause}</p><pre>{}</pre>", escape_xml(markdown));
        }
    }
    writer.html
}

#[derive(Default)]
struct Writer {
    html: String,
    /// The names of the open elements.
    open: Vec<&'static str>,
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
            Event::End(_) => self.open.pop().map(|name| format!("</{name}>")).unwrap_or_default(),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => escape_xml(&text),
            Event::Code(text) => format!("<code>{}</code>", escape_xml(&text)),
            Event::InlineMath(latex) => math::render(&latex, false),
            Event::DisplayMath(latex) => math::render(&display_math::restore(&latex), true),
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "<br>".into(),
            Event::Rule => "<hr>".into(),
            Event::FootnoteReference(_) | Event::TaskListMarker(_) => String::new(),
        };
        self.html.push_str(&html);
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
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => return self.link(&dest_url),
            Tag::Table(columns) => {
                (self.columns, self.cells) = (columns, 0);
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
        let is_safe = ["http://", "https://", "mailto:"].iter().any(|scheme| lower.starts_with(scheme));
        if is_safe && !self.open.contains(&"a") {
            ("a", format!(" href=\"{}\" target=\"_blank\" rel=\"noopener noreferrer\"", escape_xml(address)))
        } else {
            ("span", String::new())
        }
    }

    /// Aligns by attribute, since the Content-Security-Policy forbids `style`.
    fn cell(&mut self) -> (&'static str, String) {
        let name = if self.cells < self.columns.len() { "th" } else { "td" };
        let align = match self.cells.checked_rem(self.columns.len()).map(|column| self.columns[column]) {
            Some(Alignment::Left) => " align=\"left\"",
            Some(Alignment::Center) => " align=\"center\"",
            Some(Alignment::Right) => " align=\"right\"",
            Some(Alignment::None) | None => "",
        };
        self.cells += 1;
        (name, align.into())
    }
}
