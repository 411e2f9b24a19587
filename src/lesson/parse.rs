//! A lesson's text as pages. Reading never stops at a fault, so that one check finds them all.

use std::collections::HashSet;
use std::path::Path;

use pulldown_cmark::{Event, HeadingLevel, Tag};

use super::facts::Facts;
use super::markdown::{Node, Reader, elements};
use super::prose::{Block, Span, plain_text};
use super::{Lesson, Origin, Page, Part, Question, Task};
use crate::error::{Error, Result, refuse};
use crate::scene::{Loaded, Scene, line_at};
use crate::text::{Font, shape};

/// Every page's scene is run when the lesson is read.
const MAX_PAGES: usize = 500;

fn is_heading(node: &Node, wanted: HeadingLevel) -> bool {
    matches!(node.event, Event::Start(Tag::Heading { level, .. }) if level == wanted)
}

fn is_fence(node: &Node, kinds: &[&str]) -> bool {
    node.fence().is_some_and(|kind| kinds.contains(&kind.as_str()))
}

fn is_ours(node: &Node) -> bool {
    is_fence(node, &["scene", "question", "task"])
}

fn reader_for(origin: &Origin) -> Reader<'_> {
    let folder = origin.folder().unwrap_or(Path::new(""));
    Reader { folder, facts: None, scene_failed: false, faults: Vec::new(), warnings: Vec::new(), images: Vec::new() }
}

/// Takes the first `#` heading out of `nodes`. With none, the file's name is the title.
fn take_title(nodes: &mut Vec<Node>, origin: &Origin, reader: &mut Reader) -> String {
    match nodes.iter().position(|node| is_heading(node, HeadingLevel::H1)) {
        Some(index) => plain_text(&reader.blocks(&[nodes.remove(index)])),
        None => Path::new(&origin.name()).file_stem().unwrap_or_default().to_string_lossy().into_owned(),
    }
}

pub fn title(text: &str, origin: &Origin) -> String {
    take_title(&mut elements(text, 1), origin, &mut reader_for(origin))
}

pub fn lesson(text: &str, origin: &Origin) -> Lesson {
    let (mut nodes, mut reader) = (elements(text, 1), reader_for(origin));
    let title = take_title(&mut nodes, origin, &mut reader);
    let mut sections: Vec<&[Node]> = nodes.chunk_by(|_, next| !is_heading(next, HeadingLevel::H2)).collect();
    if let Some(extra) = sections.get(MAX_PAGES) {
        let fault = format!("a lesson has at most {MAX_PAGES} pages; make this one a course of several files");
        reader.faults.push((extra[0].line, Error::new(fault)));
        sections.truncate(MAX_PAGES);
    }
    // Mere prose before the first page leads into it.
    let mut lead = match sections[..] {
        [first, _, ..] if !is_heading(&first[0], HeadingLevel::H2) && !first.iter().any(is_ours) => sections.remove(0),
        _ => &[],
    };
    if sections.is_empty() {
        reader.faults.push((1, Error::new("this lesson is empty; begin a page with a line such as `## The problem`")));
        sections.push(&[]);
    }
    let mut pages: Vec<Page> = Vec::new();
    for section in sections {
        let inherited = pages.last().and_then(|page| page.scene.clone());
        let page = reader.page(section, &title, inherited);
        pages.push(Page { lead: reader.blocks(std::mem::take(&mut lead)), ..page });
    }
    reader.faults.sort_by_key(|(line, _)| *line);
    let located = |(line, error): (usize, Error)| error.within(format_args!("{}: line {line}", origin.name()));
    let warnings = reader.warnings.into_iter().chain(beyond_the_fonts(text));
    let warnings = warnings.map(|warning| format!("{}: {warning}", origin.name())).collect();
    Lesson { warnings, title, pages, faults: reader.faults.into_iter().map(located).collect(), images: reader.images }
}

fn beyond_the_fonts(text: &str) -> Option<String> {
    let mut seen = HashSet::new();
    let is_lacking = |c: char| shape(&c.to_string(), Font::Regular).iter().any(|glyph| glyph.id == 0);
    let (offset, c) = text.char_indices().find(|&(_, c)| !c.is_ascii() && seen.insert(c) && is_lacking(c))?;
    Some(format!("line {}: the built-in fonts have no `{c}`, so only HTML can show it", line_at(text, offset)))
}

impl Reader<'_> {
    fn page(&mut self, nodes: &[Node], lesson_title: &str, inherited: Option<Scene>) -> Page {
        // The scene comes first, since prose above its block takes values from it too.
        let mut scenes = nodes.iter().filter(|node| is_fence(node, &["scene"]));
        let own = scenes.next();
        let scene = own.map_or(inherited, |node| self.scene(node));
        for extra in scenes {
            self.faults
                .push((extra.line, Error::new("a page has one scene; begin a new page with `##` before this one")));
        }
        let (heading, body) = match nodes {
            [first, body @ ..] if is_heading(first, HeadingLevel::H2) => (self.blocks(&nodes[..1]), body),
            _ => (vec![Block::Heading(2, vec![Span::plain(lesson_title)])], nodes),
        };
        let runs = body.chunk_by(|a, b| !is_ours(a) && !is_ours(b));
        let parts = runs.filter_map(|run| match run[0].fence().as_deref() {
            Some("scene") => own.filter(|own| own.line == run[0].line).map(|_| Part::Figure),
            Some("question") => Question::read(&run[0], self).map(Part::Question),
            Some("task") => Task::read(&run[0], scene.as_ref(), self).map(|task| Part::Task(Box::new(task))),
            _ => Some(Part::Prose(self.blocks(run))),
        });
        Page { title: plain_text(&heading), lead: Vec::new(), parts: parts.collect(), heading, scene }
    }

    fn scene(&mut self, node: &Node) -> Option<Scene> {
        let outcome = load(&node.verbatim(), self.folder).map_err(|error| {
            // A scene counts its lines from the one after the fence.
            let message = error.to_string();
            let located = message.strip_prefix("line ").and_then(|rest| rest.split_once(": "));
            let located = located.and_then(|(line, cause)| Some((line.parse::<usize>().ok()?, Error::new(cause))));
            let (line, error) = located.unwrap_or((0, error));
            self.faults.push((node.line + line, error));
        });
        let (scene, facts) = outcome.ok().unzip();
        (self.scene_failed, self.facts) = (scene.is_none(), facts);
        scene
    }
}

fn load(text: &str, folder: &Path) -> Result<(Scene, Facts)> {
    let Loaded { scene, warnings } = Scene::from_toml(text, folder)?;
    if let Some(warning) = warnings.first() {
        refuse!("{warning}");
    }
    let mut shown = scene.begin(None, &Default::default())?;
    if scene.step.is_some_and(|step| step > shown.run.steps()) {
        shown = shown.finished(&|_| Ok(()))?;
    }
    if let Some(step) = scene.step.filter(|&step| step > shown.run.steps()) {
        refuse!("the scene asks for step {step}, but the run ends at step {}", shown.run.steps());
    }
    Ok((scene, Facts::of(&shown)?))
}
