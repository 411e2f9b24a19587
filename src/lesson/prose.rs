//! A lesson's text once it has been read: values filled in, formulas typeset and images loaded.

use std::sync::Arc;

use crate::figure::Align;
use crate::framebuffer::Framebuffer;
use crate::text::Formula;

#[derive(Clone)]
pub enum Block {
    Paragraph(Vec<Span>),
    /// Level 1 is a lesson's title, and 2 a page's.
    Heading(usize, Vec<Span>),
    Formula(Arc<Formula>),
    Code(String),
    /// Numbered from `first`, or else with bullets.
    List {
        first: Option<u64>,
        items: Vec<Vec<Block>>,
    },
    Quote(Vec<Block>),
    /// The first row is the header.
    Table {
        columns: Vec<Align>,
        rows: Vec<Vec<Vec<Span>>>,
    },
    Image {
        description: String,
        pixels: Arc<Framebuffer>,
    },
    Rule,
}

#[derive(Clone)]
pub enum Span {
    Text(String, Emphasis),
    Formula(Arc<Formula>),
    Break,
}

#[derive(Clone, Default, PartialEq)]
pub struct Emphasis {
    pub bold: bool,
    pub italic: bool,
    pub code: bool,
    /// A web or mail address.
    pub link: Option<Arc<str>>,
}

impl Span {
    pub fn plain(text: impl Into<String>) -> Self {
        Self::Text(text.into(), Emphasis::default())
    }
}

pub fn words_of(spans: &[Span]) -> String {
    let words = spans.iter().map(|span| match span {
        Span::Text(text, _) => text.as_str(),
        Span::Formula(formula) => &formula.source,
        Span::Break => " ",
    });
    words.collect::<String>().trim().to_owned()
}

/// The words alone: for a title, or for a screen reader.
pub fn plain_text(blocks: &[Block]) -> String {
    let words = blocks.iter().map(|block| match block {
        Block::Paragraph(spans) | Block::Heading(_, spans) => words_of(spans),
        Block::Formula(formula) => formula.source.clone(),
        Block::Code(text) | Block::Image { description: text, .. } => text.clone(),
        Block::List { items, .. } => plain_text(&items.concat()),
        Block::Quote(blocks) => plain_text(blocks),
        Block::Table { rows, .. } => rows.iter().flatten().map(|cell| words_of(cell)).collect::<Vec<_>>().join(", "),
        Block::Rule => String::new(),
    });
    words.collect::<Vec<_>>().join("\n")
}
