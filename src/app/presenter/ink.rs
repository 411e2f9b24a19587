//! The pen and the laser pointer.

use egui::{Area, Color32, CursorIcon, Id, LayerId, Order, Sense, Stroke, Ui, Vec2};

use super::Aid;
use crate::app::paint::stroked;
use crate::app::stage::Stage;
use crate::app::style::{color, theme};
use crate::app::widgets::named;
use crate::figure::Side;

const LASER: Color32 = Color32::from_rgb(255, 32, 32);

pub struct PenStroke {
    /// The pane that it began on, which it moves with; with none, it keeps to the screen.
    pane: Option<(&'static str, Side)>,
    /// In shares of that pane's contents, or of the screen.
    points: Vec<Vec2>,
}

#[derive(Default)]
pub struct Ink {
    pub(super) strokes: Vec<PenStroke>,
    /// What they were drawn over.
    subject: Option<String>,
}

impl Ink {
    pub fn erase(&mut self) {
        self.strokes.clear();
    }

    /// The ink stays from step to step, and goes when the `subject` under it changes.
    pub fn show(&mut self, ui: &Ui, stage: &Stage, subject: Option<String>, tool: Option<Aid>) {
        if self.subject != subject {
            *self = Self { subject, strokes: Vec::new() };
        }
        let (ctx, screen) = (ui.ctx(), ui.ctx().viewport_rect());
        let ground = |stroke: &PenStroke| stroke.pane.map_or(Some(screen), |pane| stage.contents_of(pane));
        if tool == Some(Aid::Pen) {
            Area::new(Id::unique("glass")).order(Order::Middle).fixed_pos(screen.min).show(ctx, |ui| {
                let glass = named(ui.allocate_response(screen.size(), Sense::DRAG), "Draw with the pen")
                    .on_hover_cursor(CursorIcon::Crosshair);
                let start = ui.input(|input| input.pointer.press_origin()).filter(|_| glass.drag_started());
                self.strokes.extend(start.map(|at| PenStroke { pane: stage.pane_at(at), points: Vec::new() }));
                if let Some(stroke) = self.strokes.last_mut()
                    && let Some(ground) = ground(stroke)
                {
                    let reached = start.into_iter().chain(glass.interact_pointer_pos());
                    stroke.points.extend(reached.map(|at| (at - ground.min) / ground.size()));
                    stroke.points.dedup();
                }
            });
        }
        let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::unique("ink")));
        let pen = Stroke::new(3.0, color(theme(ui).error));
        for stroke in &self.strokes {
            let Some(ground) = ground(stroke) else { continue };
            let line: Vec<_> = stroke.points.iter().map(|&share| ground.min + share * ground.size()).collect();
            line.first()
                .into_iter()
                .chain(line.last())
                .for_each(|&end| _ = painter.circle_filled(end, pen.width / 2.0, pen.color));
            stroked(&painter, line, false, pen);
        }
        if let Some(at) = ctx.pointer_hover_pos().filter(|_| tool == Some(Aid::Laser)) {
            ctx.set_cursor_icon(CursorIcon::None);
            for (radius, opacity) in [(14.0, 0.15), (9.5, 0.3), (5.5, 1.0)] {
                painter.circle_filled(at, radius, LASER.gamma_multiply(opacity));
            }
        }
    }
}
