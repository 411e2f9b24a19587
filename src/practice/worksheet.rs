//! Worksheets: seeded problems to work on paper, one to a page, and their key.

use std::path::Path;

use glam::{DVec2, dvec2};

use super::quiz::pose;
use crate::error::{Result, refuse};
use crate::export::paper::Paper;
use crate::export::{check_destination, write_whole};
use crate::figure::{Align, Drawing, Figure, Focus, Pen, Role, Stroke, Theme, View, lay_out};
use crate::geometry::Rect;
use crate::import;
use crate::params::Spec;
use crate::random::Random;
use crate::scene::{Scene, Shown, guarded};
use crate::text::Font;
use crate::topics::Working;

/// The most problems on each topic.
pub const MAX_COUNT: usize = 50;

const THEME: Theme = Theme::LIGHT;
const WIDTH: f64 = Paper::ROOM.x;
const GAP: f64 = 12.0;
/// Figures are laid out for a screen, and printed this much smaller.
const REDUCTION: f64 = 0.66;

pub struct Worksheet {
    /// A scene for each topic, whose algorithm and conventions its problems keep.
    pub topics: Vec<Scene>,
    pub seed: u64,
    /// How many problems on each topic.
    pub count: usize,
}

impl Worksheet {
    /// Writes the sheet, and its key if there is a path for that. Neither is written unless both could be made.
    pub fn save(&self, sheet: &Path, key: Option<&Path>) -> Result<()> {
        if !(1..=MAX_COUNT).contains(&self.count) {
            refuse!("the count is {}, and must be from 1 to {MAX_COUNT}", self.count);
        }
        for path in [sheet].into_iter().chain(key) {
            if import::extension(path) != "pdf" {
                refuse!("{}: a worksheet is a PDF, so the name must end in .pdf", path.display());
            }
            check_destination(path)?;
        }
        if key.is_some_and(|key| resolved(key) == resolved(sheet)) {
            refuse!("{}: the key would replace the sheet; give it a name of its own", sheet.display());
        }
        let (questions, answers) = guarded(|| {
            let problems = self.problems()?;
            Result::Ok((self.questions(&problems)?, key.map(|_| self.answers(&problems)).transpose()?))
        })??;
        for (path, bytes) in [(sheet, questions)].into_iter().chain(key.zip(answers)) {
            write_whole(path, |file| Ok(file.write_all(&bytes)?))?;
        }
        Ok(())
    }

    /// Whether the problems take this parameter from their topic's scene.
    pub fn keeps(&self, name: &str) -> Result<bool> {
        for like in &self.topics {
            let name = Spec::find(&like.topic.specs(), name)?.name;
            // One problem might have the value by chance.
            for seed in 0..4 {
                if pose(like, &mut Random::new(seed))?.scene.values().get(name) != like.values().get(name) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn problems(&self) -> Result<Vec<Shown>> {
        /// A topic may have fewer problems than are wanted, so in the end one is repeated.
        const TRIES: usize = 20;
        let mut problems: Vec<Shown> = Vec::new();
        for like in &self.topics {
            // Each topic has its own stream, so that adding one to a sheet leaves the others' problems as they were.
            let stream =
                like.id().bytes().fold(self.seed, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
            let mut random = Random::new(stream);
            for _ in 0..self.count {
                let mut problem = pose(like, &mut random)?;
                for _ in 0..TRIES {
                    if problems.iter().any(|known| known.scene.has_same_inputs(&problem.scene)) {
                        problem = pose(like, &mut random)?;
                    }
                }
                problems.push(problem);
            }
        }
        Ok(problems)
    }

    fn questions(&self, problems: &[Shown]) -> Result<Vec<u8>> {
        let mut paper = Paper::new(&format!("Worksheet {}", self.seed));
        for (number, Shown { scene, run, .. }) in (1..).zip(problems) {
            let head = [heading(number, scene, "Name  ______________________________"), statement(&run.statement())];
            let tables: Vec<Drawing> = run.working().iter().map(|working| table(working, false)).collect();
            let taken: f64 = head.iter().chain(&tables).map(|part| part.size.y + GAP).sum();
            let grid = figure(&run.board(0).into(), (Paper::ROOM.y - taken - 1.0).clamp(220.0, 360.0));
            paper.need(f64::INFINITY);
            head.into_iter().chain([grid]).chain(tables).for_each(|part| paper.add(part, GAP));
        }
        paper.into_pdf()
    }

    fn answers(&self, problems: &[Shown]) -> Result<Vec<u8>> {
        let mut paper = Paper::new(&format!("Key to worksheet {}", self.seed));
        for (number, Shown { scene, run, .. }) in (1..).zip(problems) {
            let last = run.steps();
            let head = [statement(&run.statement()), figure(&run.figure(last), 265.0)];
            let tables = run.working().into_iter().map(|working| table(&working, true));
            // A key that has only just spilt onto a page shares it with the next.
            paper.need(0.75 * Paper::ROOM.y);
            paper.add(heading(number, scene, "Key"), 3.0 * GAP);
            head.into_iter().chain(tables).for_each(|part| paper.add(part, GAP));
            paper.need(50.0);
            paper.add(paragraph("Step by step", Pen::new(Font::Bold, 10.0, THEME.ink), 0.0), GAP);
            for step in (1..=last).filter(|&step| step == last || run.is_worked(step)) {
                let pen = Pen::new(Font::Regular, 8.5, THEME.ink);
                let mut line = paragraph(&run.step(step).note, pen, 22.0);
                line.text(
                    dvec2(14.0, 0.7 * pen.size),
                    Align::Right,
                    step.to_string(),
                    Pen { color: THEME.muted, ..pen },
                );
                paper.add(line, 1.5);
            }
        }
        paper.into_pdf()
    }
}

/// The same for any two names of one file, whether it is there yet or not.
fn resolved(path: &Path) -> Option<std::path::PathBuf> {
    let in_folder = || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder)
}

fn heading(number: usize, scene: &Scene, remark: &str) -> Drawing {
    let mut drawing = Drawing::new(dvec2(WIDTH, 32.0));
    drawing.circle(dvec2(11.0, 11.0), 11.0, THEME.blue, None);
    drawing.text(dvec2(11.0, 11.0), Align::Center, number.to_string(), Pen::new(Font::Bold, 10.5, THEME.paper));
    drawing.text(dvec2(31.0, 11.0), Align::Left, scene.topic.about().title, Pen::new(Font::Bold, 17.0, THEME.ink));
    drawing.text(dvec2(WIDTH, 14.0), Align::Right, remark, Pen::new(Font::Regular, 9.5, THEME.muted));
    drawing.line(dvec2(0.0, 31.0), dvec2(WIDTH, 31.0), Stroke::new(THEME.rule, 0.75));
    drawing
}

fn statement(text: &str) -> Drawing {
    paragraph(&super::quiz::unbroken(text), Pen::new(Font::Regular, 10.5, THEME.ink), 0.0)
}

fn paragraph(text: &str, pen: Pen, indent: f64) -> Drawing {
    let (lines, leading) = (pen.wrap(text, WIDTH - indent), 1.4 * pen.size);
    let mut drawing = Drawing::new(dvec2(WIDTH, leading * lines.len() as f64));
    for (row, line) in lines.into_iter().enumerate() {
        drawing.text(dvec2(indent, leading * (row as f64 + 0.5)), Align::Left, line, pen);
    }
    drawing
}

fn figure(figure: &Figure, height: f64) -> Drawing {
    let mut drawing = Drawing::new(dvec2(WIDTH, height));
    // The screen's grid is too faint to survive a photocopier.
    let theme = Theme::LIGHT.for_print();
    let layout = lay_out(figure, &View::default(), &Focus::default(), theme, drawing.size / REDUCTION);
    drawing.place(layout.drawing, DVec2::ZERO, layout.scale * REDUCTION);
    drawing
}

fn table(working: &Working, is_filled: bool) -> Drawing {
    const HEAD: f64 = 17.0;
    let Working { heading, given, rows } = working;
    // Rows to spare, so that their number is no hint.
    let count = if is_filled || *given > 0 || heading.len() == 1 {
        rows.len()
    } else {
        (rows.len() + 1).next_multiple_of(2).max(4)
    };
    let is_long = rows.iter().flat_map(|cells| &cells[*given..]).any(|cell| cell.chars().count() > 32);
    let pitch = match (is_filled, is_long) {
        (true, _) => 14.5,
        (false, true) => 40.0,
        (false, false) => 22.0,
    };
    let first = if *given > 0 && heading.len() == 2 && heading[0].len() < heading[1].len() {
        0.16
    } else {
        1.0 / heading.len() as f64
    };
    let edge = |column: usize| match column {
        0 => 0.0,
        _ => WIDTH * (first + (1.0 - first) * (column - 1) as f64 / (heading.len() - 1).max(1) as f64),
    };
    let mut drawing = Drawing::new(dvec2(WIDTH, HEAD + pitch * count as f64));
    let (size, rule) = (drawing.size, Stroke::new(Theme::LIGHT.for_print().rule, 0.6));
    drawing.fill(Rect::new(0.0, 0.0, WIDTH, HEAD), 0.0, THEME.panel);
    for (column, title) in heading.iter().enumerate() {
        let (left, room) = (edge(column) + 7.0, edge(column + 1) - edge(column) - 14.0);
        drawing.text(dvec2(left, HEAD / 2.0), Align::Left, title, Pen::new(Font::Bold, 8.5, THEME.muted));
        drawing.line(dvec2(edge(column), 0.0), dvec2(edge(column), size.y), rule);
        let color = if column < *given { THEME.ink } else { THEME.text(Role::Input) };
        for (row, cells) in rows.iter().enumerate().filter(|_| is_filled || column < *given) {
            let pen = Pen::new(Font::Medium, 9.0, color);
            let pen = Pen { size: pen.size * (room / pen.width(&cells[column])).min(1.0), ..pen };
            drawing.text(dvec2(left, HEAD + pitch * (row as f64 + 0.5)), Align::Left, &cells[column], pen);
        }
    }
    for y in (0..count).map(|row| HEAD + pitch * row as f64) {
        drawing.line(dvec2(0.0, y), dvec2(WIDTH, y), rule);
    }
    drawing.frame(Rect::sized(DVec2::ZERO, size), 0.0, rule);
    drawing
}
