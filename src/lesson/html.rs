//! Lessons as one HTML file that needs no script, font or network.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use glam::dvec2;

use super::prose::{Block, Span};
use super::typeset::FORMULA_SCALE;
use super::{Answer, Lesson, Page, Part, Question, Task};
use crate::error::Result;
use crate::export::Picture;
use crate::export::svg::{self, escape};
use crate::figure::Align;
use crate::text::Formula;

const STYLE: &str = include_str!("handout.css");

pub fn document(title: &str, lessons: &[Lesson]) -> Result<Vec<u8>> {
    let mut body = String::new();
    if lessons.len() > 1 {
        let entry =
            |(n, lesson): (usize, &Lesson)| format!("<li><a href=\"#lesson-{n}\">{}</a></li>", escape(&lesson.title));
        let entries: String = (1..).zip(lessons).map(entry).collect();
        body += &format!("<nav><h1>{}</h1>\n<ol>{entries}</ol></nav>\n", escape(title));
    }
    for (n, lesson) in (1..).zip(lessons) {
        let pages = lesson.pages.iter().map(page).collect::<Result<String>>()?;
        body += &format!("<article id=\"lesson-{n}\">\n<h1>{}</h1>\n{pages}</article>\n", escape(&lesson.title));
    }
    let head = "<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">";
    let head = format!("{head}\n<title>{}</title>\n<style>\n{STYLE}</style>", escape(title));
    Ok(format!("<!DOCTYPE html>\n<html>\n<head>\n{head}\n</head>\n<body>\n{body}</body>\n</html>\n").into_bytes())
}

fn page(page: &Page) -> Result<String> {
    let parts = page.parts.iter().map(|part| match (part, &page.scene) {
        (Part::Prose(prose), _) => blocks(prose),
        (Part::Figure, Some(scene)) => {
            let about = scene.topic.about();
            Ok(format!("<figure>{}</figure>\n", svg::document(&super::figure(scene)?, about.title, &page.title, None)?))
        }
        (Part::Figure, None) => Ok(String::new()),
        (Part::Question(asked), _) => question(asked),
        (Part::Task(set), _) => task(set),
    });
    let parts = parts.collect::<Result<String>>()?;
    Ok(format!("{}<section>\n{}{parts}</section>\n", blocks(&page.lead)?, blocks(&page.heading)?))
}

/// Hidden until it is asked for; nothing if there is nothing to hide.
fn folded(summary: &str, html: &str) -> String {
    if html.is_empty() { String::new() } else { format!("<details><summary>{summary}</summary>\n{html}</details>\n") }
}

fn question(question: &Question) -> Result<String> {
    let choices = match &question.answer {
        Answer::Choice { choices, .. } => format!("<ol type=\"A\">\n{}</ol>\n", items(choices)?),
        Answer::Number { .. } => String::new(),
    };
    let answer =
        format!("<div class=\"answer\">{}</div>\n{}", blocks(&question.answer.revealed())?, blocks(&question.why)?);
    let (ask, answer) = (blocks(&question.ask)?, folded("Answer", &answer));
    Ok(format!("<aside class=\"question\"><h3>Question</h3>\n{ask}{choices}{answer}</aside>\n"))
}

fn task(task: &Task) -> Result<String> {
    let (hint, solution) = (folded("Hint", &blocks(&task.hint)?), folded("Solution", &blocks(&task.solution)?));
    Ok(format!("<aside class=\"task\"><h3>Task</h3>\n{}{hint}{solution}</aside>\n", blocks(&task.goal)?))
}

fn items(items: &[Vec<Block>]) -> Result<String> {
    items.iter().map(|item| Ok(format!("<li>{}</li>\n", blocks(item)?))).collect()
}

fn blocks(blocks: &[Block]) -> Result<String> {
    blocks.iter().map(|each| Ok(block(each)? + "\n")).collect()
}

fn block(block: &Block) -> Result<String> {
    Ok(match block {
        Block::Paragraph(text) => format!("<p>{}</p>", spans(text)),
        Block::Heading(level, text) => format!("<h{level}>{}</h{level}>", spans(text)),
        Block::Formula(shown) => format!("<p class=\"display\">{}</p>", formula(shown)),
        Block::Code(code) => format!("<pre>{}</pre>", escape(code)),
        Block::List { first: Some(first), items: list } => format!("<ol start=\"{first}\">\n{}</ol>", items(list)?),
        Block::List { first: None, items: list } => format!("<ul>\n{}</ul>", items(list)?),
        Block::Quote(quoted) => format!("<blockquote>\n{}</blockquote>", blocks(quoted)?),
        Block::Table { columns, rows } => {
            let rows =
                rows.iter().enumerate().map(|(index, cells)| row(if index == 0 { "th" } else { "td" }, cells, columns));
            format!("<table>\n{}</table>", rows.collect::<String>())
        }
        Block::Image { description, pixels } => {
            let png = BASE64.encode(Picture::from(&**pixels).to_png(None)?);
            format!("<figure><img alt=\"{}\" src=\"data:image/png;base64,{png}\"></figure>", escape(description))
        }
        Block::Rule => "<hr>".to_owned(),
    })
}

fn row(tag: &str, cells: &[Vec<Span>], columns: &[Align]) -> String {
    let cells = cells.iter().zip(columns).map(|(cell, align)| {
        let side = match align {
            Align::Left => "left",
            Align::Center => "center",
            Align::Right => "right",
        };
        format!("<{tag} style=\"text-align:{side}\">{}</{tag}>", spans(cell))
    });
    format!("<tr>{}</tr>\n", cells.collect::<String>())
}

fn spans(spans: &[Span]) -> String {
    let span = |span: &Span| match span {
        Span::Text(text, style) => {
            let tags = [(style.code, "code"), (style.italic, "em"), (style.bold, "strong")];
            let tags = tags.into_iter().filter(|(applies, _)| *applies);
            let html = tags.fold(escape(text), |html, (_, tag)| format!("<{tag}>{html}</{tag}>"));
            style.link.iter().fold(html, |html, address| format!("<a href=\"{}\">{html}</a>", escape(address)))
        }
        Span::Formula(inline) => formula(inline),
        Span::Break => "<br>".to_owned(),
    };
    spans.iter().map(span).collect()
}

/// An SVG that is as large as the text around it, and sits on its baseline.
fn formula(formula: &Formula) -> String {
    const UNITS_PER_EM: f64 = 40.0;
    let sides = [formula.width, formula.ascent + formula.descent, formula.descent];
    let ([width, height, depth], [right, bottom, _]) =
        (sides.map(|side| side * FORMULA_SCALE), sides.map(|side| side * UNITS_PER_EM));
    format!(
        "<svg class=\"formula\" role=\"img\" aria-label=\"{}\" viewBox=\"0 0 {right:.2} {bottom:.2}\" \
         style=\"width:{width:.3}em;height:{height:.3}em;vertical-align:{:.3}em\">{}</svg>",
        escape(&formula.source),
        -depth,
        svg::formula_paths(formula, dvec2(0.0, formula.ascent * UNITS_PER_EM), UNITS_PER_EM)
    )
}
