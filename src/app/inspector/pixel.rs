//! The picked pixel: its value, its weights, and every write to it, each a link to its step.

use std::sync::Arc;

use egui::{ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2};
use glam::IVec2;

use super::variables;
use crate::app::style::{CONTROL, color, theme};
use crate::app::transport::Move;
use crate::app::widgets::{self, muted, number, text};
use crate::figure::{Role, View};
use crate::framebuffer::Rgba;
use crate::scene::{Shown, guarded};
use crate::text::Font;
use crate::topics::{PixelReport, Run};
use crate::trace::Vars;

const MAX_LISTED: usize = 200;

/// What the reports were made for, then the pixel now and at the end of the run.
type Reports = (Arc<dyn Run>, IVec2, usize, Option<[PixelReport; 2]>);

#[derive(Default)]
pub struct Cache(Option<Reports>);

impl Cache {
    fn reports(&mut self, shown: &Shown, pixel: IVec2) -> Option<&[PixelReport; 2]> {
        let (run, now) = (&shown.run, shown.now());
        if !self.0.as_ref().is_some_and(|(known, at, step, _)| Arc::ptr_eq(known, run) && (*at, *step) == (pixel, now))
        {
            let reports = guarded(|| Some([run.inspect(pixel, now)?, run.inspect(pixel, run.steps())?]));
            self.0 = Some((run.clone(), pixel, now, reports.ok().flatten()));
        }
        self.0.as_ref()?.3.as_ref()
    }

    pub fn show(&mut self, ui: &mut Ui, shown: &Shown, view: &mut View) -> Option<Move> {
        let contents = |ui: &mut Ui| {
            let size = shown.run.log().size().as_ivec2();
            let Some([now, end]) = view.pixel.and_then(|pixel| self.reports(shown, pixel.into())) else {
                ui.label(muted(
                    ui,
                    "Click a pixel of the framebuffer to see its value, its weights and every write to it.",
                ));
                if ui.button("Pick the middle pixel").clicked() {
                    view.pixel = Some((size / 2).into());
                }
                return None;
            };
            ui.horizontal(|ui| {
                swatch(ui, now.color, CONTROL);
                let mut pixel = IVec2::from(now.pixel);
                for (axis, name) in ["x", "y"].into_iter().enumerate() {
                    let typed = number(ui, &format!("Pixel {name}"), name, pixel[axis].into(), None, 84.0);
                    pixel[axis] = typed.map_or(pixel[axis], |typed| (typed as i32).clamp(0, size[axis] - 1));
                }
                view.pixel = (!ui.button("Unpick").clicked()).then_some(pixel.into());
            });
            variables::list(ui, &now.facts(), &Vars::default());
            ui.add_space(4.0);
            widgets::subheading(ui, "History");
            history(ui, end, shown.now())
        };
        let frame = widgets::panel(theme(ui).panel, 14, 4);
        ScrollArea::vertical().id_salt("pixel").auto_shrink(false).show(ui, |ui| frame.show(ui, contents).inner).inner
    }
}

fn swatch(ui: &mut Ui, rgba: Rgba, side: f32) {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(side), Sense::hover());
    ui.painter().rect_filled(rect, 3, color(theme(ui).paper));
    ui.painter().rect(rect, 3, color(rgba), Stroke::new(1.0, color(theme(ui).rule)), StrokeKind::Inside);
}

fn history(ui: &mut Ui, report: &PixelReport, now: usize) -> Option<Move> {
    let (theme, mut asked) = (theme(ui), None);
    ui.spacing_mut().interact_size.y = 18.0;
    ui.spacing_mut().item_spacing.y = 2.0;
    for event in report.history.iter().take(MAX_LISTED) {
        ui.horizontal_wrapped(|ui| {
            swatch(ui, event.color, 14.0);
            if ui.link(text(format!("Step {}", event.step), Font::Bold, 13.0, theme.text(Role::Input))).clicked() {
                asked = Some(Move::To(event.step));
            }
            let ink = if event.rejected.is_some() { theme.text(Role::Error) } else { theme.ink };
            ui.label(text(event.outcome(), Font::Regular, 13.0, ink));
            if event.step > now {
                ui.label(muted(ui, "Still to come.").size(13.0));
            }
        });
        ui.label(muted(ui, &event.note).size(12.5));
        ui.add_space(6.0);
    }
    match report.history.len() {
        0 => drop(ui.label(muted(ui, "No step of this run touches this pixel."))),
        more @ MAX_LISTED.. if more > MAX_LISTED => {
            drop(ui.label(muted(ui, format!("{} more; `rasterlab inspect` lists them all.", more - MAX_LISTED))))
        }
        _ => {}
    }
    asked
}
