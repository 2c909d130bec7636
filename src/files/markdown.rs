//! Markdown as a flat list of blocks, which the panel and the handout can both set.
//!
//! It keeps headings, paragraphs, lists, emphasis, code and links. Pictures and comments are left
//! out, and any other HTML is taken as text.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

#[derive(Clone)]
pub struct Block {
    pub kind: Kind,
    pub spans: Vec<Span>,
    /// The bytes of the Markdown that hold its text.
    pub source: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// With its level, from 1 to 6.
    Heading(usize),
    Paragraph,
    /// With its bullet or its number.
    Item(String),
    Code,
}

/// A run of text in one style.
#[derive(Clone, Default)]
pub struct Span {
    pub text: String,
    pub is_code: bool,
    pub is_strong: bool,
    pub is_italic: bool,
    pub link: Option<Link>,
}

/// `[text](destination "title")`
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub destination: String,
    pub title: String,
}

impl Block {
    pub fn text(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }
}

pub fn parse(markdown: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    for (event, source) in Parser::new(markdown).into_offset_iter() {
        reader.read(event, source);
    }
    reader.blocks
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    /// What has been read of the next block.
    spans: Vec<Span>,
    source: Range<usize>,
    bullet: Option<String>,
    /// For each open list, its next number if it has numbers.
    lists: Vec<Option<u64>>,
    style: Span,
    in_picture: bool,
    in_comment: bool,
}

impl Reader {
    fn read(&mut self, event: Event, source: Range<usize>) {
        match event {
            Event::Start(Tag::Image { .. }) => self.in_picture = true,
            Event::End(TagEnd::Image) => self.in_picture = false,
            _ if self.in_picture => {}

            Event::Text(text) => self.add(&text, false, source),
            Event::Code(code) => self.add(&code, true, source),
            Event::SoftBreak | Event::HardBreak => self.add(" ", false, source),
            Event::Html(html) | Event::InlineHtml(html) => {
                self.in_comment |= html.trim_start().starts_with("<!--");
                if !self.in_comment {
                    self.add(&html.replace('\n', " "), false, source);
                }
                self.in_comment &= !html.contains("-->");
            }

            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => self.style.is_strong ^= true,
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => {
                self.style.is_italic ^= true
            }
            Event::Start(Tag::Link { dest_url, title, .. }) => {
                self.style.link =
                    Some(Link { destination: dest_url.into_string(), title: title.into_string() });
            }
            Event::End(TagEnd::Link) => self.style.link = None,

            Event::Start(Tag::List(first)) => {
                self.end_text();
                self.lists.push(first);
            }
            Event::End(TagEnd::List(_)) => drop(self.lists.pop()),
            Event::Start(Tag::Item) => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                self.bullet =
                    Some(number.as_ref().map_or("•".to_owned(), |number| format!("{number}.")));
                number.into_iter().for_each(|number| *number += 1);
            }
            Event::End(TagEnd::Heading(level)) => self.end(Kind::Heading(level as usize)),
            Event::End(TagEnd::CodeBlock) => self.end(Kind::Code),
            Event::Start(Tag::CodeBlock(_) | Tag::Heading { .. })
            | Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::HtmlBlock) => self.end_text(),
            _ => {}
        }
    }

    fn add(&mut self, text: &str, is_code: bool, source: Range<usize>) {
        self.source = if self.spans.is_empty() { source } else { self.source.start..source.end };
        self.spans.push(Span { text: text.to_owned(), is_code, ..self.style.clone() });
    }

    fn end_text(&mut self) {
        if !self.spans.is_empty() {
            let kind = self.bullet.take().map_or(Kind::Paragraph, Kind::Item);
            self.end(kind);
        }
    }

    fn end(&mut self, kind: Kind) {
        if !self.spans.is_empty() {
            self.blocks.push(Block {
                kind,
                spans: std::mem::take(&mut self.spans),
                source: self.source.clone(),
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_becomes_blocks_without_its_pictures_and_comments() {
        let page = "# A\n\n![alt](a.png)\n\nOne\n*two* `x` <b>.\n\n    f(x)\n\n<!-- no\nmore -->\n\n1. a\n   - b\n2. c";
        let blocks: Vec<String> =
            parse(page).iter().map(|it| format!("{:?} {}", it.kind, it.text().trim())).collect();
        let expected = [
            "Heading(1) A",
            "Paragraph One two x <b>.",
            "Code f(x)",
            "Item(\"1.\") a",
            "Item(\"•\") b",
            "Item(\"2.\") c",
        ];
        assert_eq!(blocks, expected);
    }

    #[test]
    fn a_link_covers_its_own_words_and_a_block_knows_its_source() {
        let page = "# A\n\nSee [the `x`](to \"why\") now.\n";
        let block = &parse(page)[1];
        let link = Some(Link { destination: "to".into(), title: "why".into() });
        let links: Vec<_> = block.spans.iter().map(|span| span.link.clone()).collect();
        assert_eq!(links, [None, link.clone(), link, None]);
        assert_eq!(&page[block.source.clone()], "See [the `x`](to \"why\") now.");
    }
}
