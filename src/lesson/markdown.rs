//! Markdown's events as blocks of prose.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pulldown_cmark::{Alignment, CodeBlockKind, Event, Options, Parser, Tag, TextMergeWithOffset};

use super::facts::{Facts, Notation, fill_in};
use super::illustration;
use super::prose::{Block, Emphasis, Span, words_of};
use crate::error::{Error, Result, refuse};
use crate::figure::Align;
use crate::framebuffer::Framebuffer;
use crate::scene::{guarded, resolved};
use crate::text::Formula;

const MAX_DEPTH: usize = 24;

/// An element with what is inside it. A leaf has no children.
pub struct Node<'a> {
    pub event: Event<'a>,
    pub line: usize,
    pub children: Vec<Node<'a>>,
}

/// The top-level elements of `text`, which begins on `first_line` of its file.
pub fn elements(text: &str, first_line: usize) -> Vec<Node<'_>> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    // Front matter stands only at the top; further down, two rules are two rules.
    let options = if text.starts_with("---") { options } else { options - Options::ENABLE_YAML_STYLE_METADATA_BLOCKS };
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let (mut top, mut open, mut too_deep) = (Vec::new(), Vec::<Node>::new(), 0);
    for (event, range) in TextMergeWithOffset::new(Parser::new_ext(text, options).into_offset_iter()) {
        let line = first_line + line_ends.partition_point(|&end| end < range.start);
        let finished = match event {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                too_deep += 1;
                None
            }
            Event::End(_) if too_deep > 0 => {
                too_deep -= 1;
                None
            }
            Event::Start(_) => {
                open.push(Node { event, line, children: Vec::new() });
                None
            }
            Event::End(_) => open.pop(),
            _ => Some(Node { event, line, children: Vec::new() }),
        };
        open.last_mut().map_or(&mut top, |parent| &mut parent.children).extend(finished);
    }
    top
}

impl Node<'_> {
    /// The first word after a fence's backticks, in lower case.
    pub fn fence(&self) -> Option<String> {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = &self.event else { return None };
        info.split_whitespace().next().map(str::to_lowercase)
    }

    /// The text inside a block of code or HTML.
    pub fn verbatim(&self) -> String {
        let texts = self.children.iter().map(|child| match &child.event {
            Event::Text(text) | Event::Html(text) => &**text,
            _ => "",
        });
        texts.collect()
    }
}

/// What reading one page needs, and what it finds wrong.
pub struct Reader<'a> {
    pub folder: &'a Path,
    pub facts: Option<Facts>,
    /// The page's scene has a fault, which is reported once rather than at each value that it should have given.
    pub scene_failed: bool,
    /// Each with its line.
    pub faults: Vec<(usize, Error)>,
    pub warnings: Vec<String>,
    pub images: Vec<PathBuf>,
}

/// Blocks, and the paragraph that is being written after them.
#[derive(Default)]
struct Flow {
    blocks: Vec<Block>,
    spans: Vec<Span>,
}

impl Flow {
    fn add(&mut self, block: Option<Block>) {
        let spans = std::mem::take(&mut self.spans);
        if !words_of(&spans).is_empty() {
            self.blocks.push(Block::Paragraph(spans));
        }
        self.blocks.extend(block);
    }
}

impl Reader<'_> {
    /// Notes a failure as a fault on `line`.
    pub fn note<T>(&mut self, line: usize, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.faults.push((line, error))).ok()
    }

    pub fn filled(&mut self, text: &str, line: usize, notation: Notation) -> Option<String> {
        let outcome = fill_in(text, self.facts.as_ref(), notation);
        if self.scene_failed { outcome.ok() } else { self.note(line, outcome) }
    }

    pub fn blocks(&mut self, nodes: &[Node]) -> Vec<Block> {
        let mut flow = Flow::default();
        self.read(nodes, &Emphasis::default(), &mut flow);
        flow.add(None);
        flow.blocks
    }

    /// The contents of a heading or a cell, which stay on one line.
    fn spans(&mut self, node: &Node) -> Vec<Span> {
        let blocks = self.blocks(&node.children);
        let inline = |block| match block {
            Block::Paragraph(spans) => spans,
            Block::Formula(formula) => vec![Span::Formula(formula)],
            _ => {
                self.faults.push((node.line, Error::new("an image cannot be shown in a heading or a table")));
                Vec::new()
            }
        };
        blocks.into_iter().flat_map(inline).collect()
    }

    fn read(&mut self, nodes: &[Node], style: &Emphasis, flow: &mut Flow) {
        for node in nodes {
            match &node.event {
                Event::Start(tag) => self.element(node, tag, style, flow),
                Event::Text(text) => {
                    let filled = self.filled(text, node.line, Notation::Prose);
                    filled.iter().for_each(|text| self.note(node.line, no_broken_formula(text)).unwrap_or(()));
                    flow.spans.push(Span::Text(filled.unwrap_or_else(|| text.to_string()), style.clone()));
                }
                Event::Code(text) => {
                    let text = self.filled(text, node.line, Notation::Code).unwrap_or_else(|| text.to_string());
                    flow.spans.push(Span::Text(text, Emphasis { code: true, ..style.clone() }));
                }
                Event::InlineMath(tex) => flow.spans.extend(self.formula(tex, node.line, false).map(Span::Formula)),
                Event::DisplayMath(tex) => flow.add(self.formula(tex, node.line, true).map(Block::Formula)),
                Event::InlineHtml(tag) if tag.starts_with("<!--") => {}
                Event::InlineHtml(tag) if tag.trim_matches(['<', '>', '/', ' ']) == "br" => {
                    flow.spans.push(Span::Break)
                }
                Event::InlineHtml(tag) => flow.spans.push(Span::Text(tag.to_string(), style.clone())),
                Event::SoftBreak => flow.spans.push(Span::Text(" ".to_owned(), style.clone())),
                Event::HardBreak => flow.spans.push(Span::Break),
                Event::Rule => flow.add(Some(Block::Rule)),
                _ => {}
            }
        }
    }

    fn element(&mut self, node: &Node, tag: &Tag, style: &Emphasis, flow: &mut Flow) {
        let inside = &node.children;
        let block = match tag {
            Tag::Emphasis => return self.read(inside, &Emphasis { italic: true, ..style.clone() }, flow),
            Tag::Strong => return self.read(inside, &Emphasis { bold: true, ..style.clone() }, flow),
            Tag::Link { dest_url, .. } => {
                // Any other kind of address could run a script or a program.
                let is_safe = ["https://", "http://", "mailto:"].iter().any(|scheme| dest_url.starts_with(scheme));
                if !is_safe {
                    self.warnings.push(format!(
                        "line {}: the link to `{dest_url}` is shown as plain text; a link must begin with https://, http:// or mailto:",
                        node.line
                    ));
                }
                let link = is_safe.then(|| Arc::from(&**dest_url));
                return self.read(inside, &Emphasis { link, ..style.clone() }, flow);
            }
            Tag::Paragraph => {
                self.read(inside, style, flow);
                None
            }
            Tag::Heading { level, .. } => Some(Block::Heading(*level as usize, self.spans(node))),
            Tag::BlockQuote(_) => Some(Block::Quote(self.blocks(inside))),
            Tag::List(first) => Some(Block::List {
                first: *first,
                items: inside.iter().map(|item| self.blocks(&item.children)).collect(),
            }),
            Tag::Table(alignments) => {
                let columns = alignments.iter().map(|alignment| match alignment {
                    Alignment::Center => Align::Center,
                    Alignment::Right => Align::Right,
                    _ => Align::Left,
                });
                let rows = inside.iter().map(|row| row.children.iter().map(|cell| self.spans(cell)).collect());
                Some(Block::Table { columns: columns.collect(), rows: rows.collect() })
            }
            Tag::Image { dest_url, .. } => {
                let (description, pixels) = (words_of(&self.spans(node)), self.image(dest_url));
                self.note(node.line, pixels).map(|pixels| Block::Image { description, pixels: Arc::new(pixels) })
            }
            Tag::CodeBlock(_) => self.code(node),
            Tag::HtmlBlock => {
                let html = node.verbatim();
                let shown = html
                    .trim_start()
                    .strip_prefix("<!--")
                    .map_or(&*html, |comment| comment.split_once("-->").map_or("", |(_, after)| after));
                flow.spans.push(Span::plain(shown));
                None
            }
            _ => None,
        };
        flow.add(block);
    }

    fn code(&mut self, node: &Node) -> Option<Block> {
        let language = node.fence().unwrap_or_default();
        let meant = ["scene", "question", "task"].into_iter().find(|kind| strsim::osa_distance(kind, &language) <= 1);
        let fault = match meant {
            Some(kind) if kind == language => format!("a {kind} block cannot be inside a list or a quotation"),
            Some(kind) => format!("unknown block `{language}`. Did you mean `{kind}`?"),
            None if language == "math" => return self.formula(&node.verbatim(), node.line, true).map(Block::Formula),
            None => return Some(Block::Code(node.verbatim().trim_end().replace('\t', "    "))),
        };
        self.note(node.line, Err(Error::new(fault)))
    }

    fn formula(&mut self, tex: &str, line: usize, display: bool) -> Option<Arc<Formula>> {
        let tex = self.filled(tex, line, Notation::Tex)?;
        let quoted: String = tex.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(60).collect();
        let formula = guarded(|| Formula::typeset(&tex, display)).flatten();
        let formula = formula.map_err(|error| error.within(format_args!("the formula `{quoted}` cannot be typeset")));
        self.note(line, formula).map(Arc::new)
    }

    fn image(&mut self, address: &str) -> Result<Framebuffer> {
        if address.contains("://") {
            refuse!("{address}: nothing is fetched from the network; put the image beside the lesson's file");
        }
        let path = resolved(self.folder, Path::new(&address.replace("%20", " ")));
        self.images.push(path.clone());
        illustration::open(&path)
    }
}

/// Markdown takes a formula with a missing brace or a space inside its `$` for plain text. A price is plain text.
fn no_broken_formula(text: &str) -> Result<()> {
    if text.contains("$$") || text.split_once('$').is_some_and(|(_, after)| after.contains(['\\', '{', '}', '^', '_']))
    {
        refuse!("a formula here is not closed: pair its braces and its $ signs, and leave no space just inside them");
    }
    Ok(())
}
