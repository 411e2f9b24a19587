//! The panes beside the drawing.

use super::picture::PLOT_SIDE;
use super::{LSystems, Moment};
use crate::text::Font;
use crate::topics::prelude::*;

/// The page of the string that has the current symbol.
pub fn string(run: &LSystems, now: Moment) -> Canvas {
    const COLUMNS: usize = 30;
    const ROWS: usize = 7;
    let string = &run.strings[now.generation];
    let (mut page, mut column, mut row) = (Vec::new(), 0, 0);
    for (i, symbol) in string.iter().enumerate() {
        let text = symbol.to_string().replace('-', "−");
        let width = (4 * text.chars().count()).div_ceil(5).min(COLUMNS);
        if column + width > COLUMNS {
            (column, row) = (0, row + 1);
        }
        if row == ROWS {
            if i > now.symbol.unwrap_or(0) {
                break;
            }
            (page, row) = (Vec::new(), 0);
        }
        page.push((i, text, Rect::sized(dvec2(column as f64, (ROWS - 1 - row) as f64), dvec2(width as f64, 1.0))));
        column += width;
    }
    let title = match (page.first(), page.last()) {
        (Some(first), Some(last)) if page.len() < string.len() => {
            format!("The string: {} to {} of {}", first.0 + 1, last.0 + 1, string.len())
        }
        _ => format!("The string: {}", count(string.len(), "symbol")),
    };
    let mut canvas = Canvas::new("string", title, Axes::Diagram, Rect::new(0.0, 0.0, COLUMNS as f64, ROWS as f64));
    for (i, text, cell) in page {
        let role = match string[i].letter {
            _ if now.symbol == Some(i) => {
                canvas.add(Mark::rect(cell, Role::Current).shaded(1.0));
                Role::OnCurrent
            }
            _ if now.symbol.is_some_and(|current| i > current) => Role::Guide,
            'F' | 'G' => Role::Good,
            '[' | ']' => Role::Input,
            _ => Role::Ink,
        };
        let linked = |mark: Mark| mark.key("symbol", i).links_to(run.step_of(now.generation, i));
        canvas.add(linked(Mark::rect(cell, Role::Guide).shaded(0.04)));
        canvas.add(linked(Mark::text(cell.center(), text, role).font(Font::Mono)));
    }
    canvas
}

pub fn generations(run: &LSystems, now: Moment) -> Table {
    let mut table = Table::new("generations", "Growth", &["n", "symbols", "lines"]);
    for (n, string) in run.strings.iter().enumerate() {
        let lines = string.iter().filter(|symbol| symbol.draws()).count();
        let role = if n < now.generation { Role::Ink } else { Role::in_time(n, now.generation) };
        table.rows.push([n, string.len(), lines].map(|number| Cell::new(number.to_string(), role)).into());
    }
    Table { focus: now.generation, ..table }
}

pub fn stack(run: &LSystems, now: Moment) -> Table {
    let mut table = Table::new("stack", "The stack", &["level", "saved at"]);
    for (below, i) in run.open(now).into_iter().enumerate().rev() {
        let role = if now.symbol == Some(i) { Role::Current } else { Role::Ink };
        let texts = [(below + 1).to_string(), run.written(run.states[i].at)];
        table.rows.push(texts.map(|text| Cell::new(text, role).key("symbol", i)).into());
    }
    if table.rows.is_empty() {
        table.rows.push(["0", "empty"].map(|text| Cell::new(text, Role::Guide)).into());
    }
    table
}

/// The two turns, with a handle for their angle.
pub fn dial(run: &LSystems) -> Canvas {
    let angle = run.params.angle;
    let title = format!("Turns of {}°", num(angle));
    let mut canvas = Canvas::new("turns", title, Axes::Bare, Rect::new(-1.3, -1.1, 1.3, 1.4));
    let way = |degrees: f64| DVec2::from_angle(degrees.to_radians()).perp();
    let arc = (0..=24).map(|i| 0.6 * way(angle * f64::from(i) / 24.0));
    canvas.add(Mark::polygon(arc.chain([DVec2::ZERO]), Role::Input).shaded(0.2));
    canvas.add(Mark::line(DVec2::NEG_Y, DVec2::ZERO, Role::Good).width(3.0).arrow());
    canvas.add(Mark::label(0.55 * DVec2::NEG_Y, "F", Role::Good));
    canvas.add(Mark::line(DVec2::ZERO, DVec2::Y, Role::Guide).dashed());
    canvas.add(Mark::line(DVec2::ZERO, way(angle), Role::Input));
    canvas.add(Mark::line(DVec2::ZERO, way(-angle), Role::Ink).arrow());
    canvas.add(Mark::label(way(-angle), "−", Role::Ink));
    canvas.handles.push(Handle::new("angle", 0, way(angle)).label("+"));
    canvas
}

pub fn pixels(run: &LSystems, step: usize) -> Canvas {
    let region = Rect::sized(DVec2::ZERO, DVec2::splat(PLOT_SIDE.into()));
    let mut canvas = Canvas::new("pixels", "In pixels", Axes::Picture, region);
    canvas.rasters.push(Raster::framebuffer(run.log.at(step), region).smooth());
    canvas
}
