//! Lessons on paper. Each ends with its answers, so that they are not read by accident.

use glam::{DVec2, dvec2};

use super::prose::{Block, Emphasis, Span};
use super::typeset::{Row, Typesetter, spaced};
use super::{Answer, Lesson, Part, Question, letter};
use crate::error::Result;
use crate::export::paper::Paper;
use crate::figure::{Drawing, Stroke, Theme};
use crate::framebuffer::Rgba;
use crate::geometry::Rect;
use crate::scene::Scene;

const TYPE_SIZE: f64 = 10.2;
const GAP: f64 = 1.2 * TYPE_SIZE;

/// A gap that no sheet has room for.
const NEW_SHEET: f64 = f64::INFINITY;

pub fn document(title: &str, lessons: &[Lesson]) -> Result<Vec<u8>> {
    let mut paper = Paper::new(title);
    for lesson in lessons {
        let mut together: Vec<Row> = Vec::new();
        let mut rows = rows(lesson)?.into_iter().peekable();
        while let Some(row) = rows.next() {
            let is_last = !row.keeps_with_next || rows.peek().is_none();
            together.push(row);
            if is_last {
                paper.need(together.iter().map(|row| row.gap + row.drawing.size.y).sum());
                together.drain(..).for_each(|row| paper.add(row.drawing, row.gap));
            }
        }
    }
    paper.into_pdf()
}

fn rows(lesson: &Lesson) -> Result<Vec<Row>> {
    let setter = Typesetter::new(Paper::ROOM.x, TYPE_SIZE, Theme::LIGHT);
    let heading = |level, words: &str| setter.rows(&[Block::Heading(level, vec![Span::plain(words)])]);
    let (mut rows, mut answers) = (spaced(heading(1, &lesson.title), NEW_SHEET), Vec::new());
    let (mut questions, mut tasks) = (0, 0);
    // Where the rows that stay with the latest figure begin.
    let mut with_figure = 0;
    for page in &lesson.pages {
        rows.extend(setter.rows(&page.lead));
        let start = rows.len();
        // A lesson with no `##` has its title for a heading.
        if page.title != lesson.title {
            rows.extend(setter.rows(&page.heading));
        }
        for (index, part) in page.parts.iter().enumerate() {
            match part {
                Part::Prose(blocks) => rows.extend(setter.rows(blocks)),
                Part::Figure => {
                    let own = rows.len();
                    rows.extend(page.scene.as_ref().map(|scene| figure(scene, 1.0)).transpose()?);
                    // Alone at the top of a sheet, a figure would seem to belong to the heading under it.
                    with_figure = if fit_a_sheet(&rows[start..]) { start } else { own };
                    keep_together(&mut rows[with_figure..]);
                }
                Part::Question(question) => {
                    questions += 1;
                    let name = format!("Question {questions}.");
                    rows.extend(card(setter, asked(setter.narrowed(TYPE_SIZE), &name, question), setter.theme.blue));
                    let name = match question.answer {
                        Answer::Choice { right, .. } => format!("{name} {}:", letter(right)),
                        Answer::Number { .. } => name,
                    };
                    answers.extend(setter.rows(&labelled(&name, &question.answer.revealed())));
                    answers.extend(spaced(setter.rows(&question.why), 0.0));
                }
                Part::Task(task) => {
                    tasks += 1;
                    let name = format!("Task {tasks}.");
                    let mut blocks = labelled(&name, &task.goal);
                    blocks.extend(labelled("Hint.", &task.hint).into_iter().filter(|_| !task.hint.is_empty()));
                    let own = rows.len();
                    rows.extend(card(setter, setter.narrowed(TYPE_SIZE).rows(&blocks), setter.theme.now));
                    // A task shares a sheet with its figure. If that is too far back, it is given again, smaller.
                    let figure_follows = page.parts[index..].iter().any(|part| matches!(part, Part::Figure));
                    if let Some(scene) = page.scene.as_ref().filter(|_| !figure_follows) {
                        if !fit_a_sheet(&rows[with_figure..]) {
                            rows.insert(own, figure(scene, 0.65)?);
                            with_figure = own;
                        }
                        keep_together(&mut rows[with_figure..]);
                    }
                    answers.extend(setter.rows(&labelled(&format!("{name} One solution:"), &task.solution)));
                }
            }
        }
    }
    if !answers.is_empty() {
        rows.extend(spaced(heading(2, "Answers"), NEW_SHEET).into_iter().chain(answers));
    }
    Ok(rows)
}

/// `blocks`, beginning with `label` in bold.
fn labelled(label: &str, blocks: &[Block]) -> Vec<Block> {
    let label = Span::Text(format!("{label} "), Emphasis { bold: true, ..Emphasis::default() });
    let mut blocks = blocks.to_vec();
    match blocks.first_mut() {
        Some(Block::Paragraph(spans)) => spans.insert(0, label),
        _ => blocks.insert(0, Block::Paragraph(vec![label])),
    }
    blocks
}

fn asked(setter: Typesetter, name: &str, question: &Question) -> Vec<Row> {
    let mut rows = setter.rows(&labelled(name, &question.ask));
    match &question.answer {
        Answer::Choice { choices, .. } => {
            for (index, choice) in choices.iter().enumerate() {
                rows.extend(spaced(setter.marked(&format!("{}.", letter(index)), 2.0 * TYPE_SIZE, choice), 2.0));
            }
        }
        Answer::Number { .. } => {
            let mut blank = Drawing::new(dvec2(setter.width, 22.0));
            blank.line(dvec2(0.0, 20.0), dvec2(110.0, 20.0), Stroke::new(setter.theme.muted, 0.5));
            rows.push(Row::of(blank));
        }
    }
    rows
}

/// An exercise is set off by a bar, and stays on one page.
fn card(setter: Typesetter, rows: Vec<Row>, color: Rgba) -> Vec<Row> {
    let mut rows = spaced(setter.barred(rows, color), GAP);
    keep_together(&mut rows);
    rows
}

fn keep_together(rows: &mut [Row]) {
    rows.iter_mut().rev().skip(1).for_each(|row| row.keeps_with_next = true);
}

fn fit_a_sheet(rows: &[Row]) -> bool {
    rows.iter().map(|row| row.gap + row.drawing.size.y).sum::<f64>() < 0.97 * Paper::ROOM.y
}

/// In the middle of the column, and a `share` of its width.
fn figure(scene: &Scene, share: f64) -> Result<Row> {
    let figure = super::figure(scene)?;
    let scale = share * Paper::ROOM.x / figure.size.x;
    let (size, at) = (figure.size * scale, DVec2::X * 0.5 * (1.0 - share) * Paper::ROOM.x);
    let mut drawing = Drawing::new(dvec2(Paper::ROOM.x, size.y));
    drawing.place(figure, at, scale);
    drawing.frame(Rect::sized(at, size), 4.0, Stroke::new(Theme::LIGHT.rule, 0.6));
    Ok(Row { gap: GAP, ..Row::of(drawing) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::{Origin, parse};

    #[test]
    fn a_task_is_kept_with_its_figure_or_with_a_copy() {
        for (paragraphs, figures) in [(2, 1), (40, 2)] {
            let text = format!(
                "## One\n```scene\ntopic = 'lines'\n```\n## Two\n{}```task\ndo = 'x'\n\
                 until = 'params.p1.0 == 3'\nsolution = {{ p1 = [3, 3] }}\n```",
                "Words.\n\n".repeat(paragraphs)
            );
            let rows = rows(&parse::lesson(&text, &Origin::File("a.md".into()))).unwrap();
            let task = rows.iter().rposition(|row| row.gap == NEW_SHEET).unwrap() - 1;
            let tall: Vec<_> = (0..task).filter(|&index| rows[index].drawing.size.y > 150.0).collect();
            assert_eq!(tall.len(), figures);
            assert!(rows[tall[figures - 1]..task].iter().all(|row| row.keeps_with_next));
        }
    }
}
