//! The stage: the figure, laid out for the room that it has, and alive to the mouse and the keys.

mod handles;
mod plots;
mod pointer;
#[cfg(test)]
mod tests;

use egui::{Align2, Pos2, Sense, Ui, WidgetInfo, vec2};
use glam::DVec2;

use self::pointer::Drag;
use super::App;
use super::command::Command;
use super::paint::{Textures, from_vec, paint, to_pos};
use super::style::{self, color, theme};
use super::widgets::banner;
use crate::error::Result;
use crate::figure::{Figure, Focus, Layout, Side, Theme, View, lay_out};
use crate::scene::{Scene, Shown, guarded};
use crate::text::Font;

/// What a key does to the camera.
#[derive(Clone, Copy, Debug)]
pub enum Nudge {
    Zoom(f64),
    Pan(DVec2),
    Fit,
}

/// What a click on the stage asks of the rest of the window.
pub enum Request {
    Step(usize),
    InspectPixel,
    Refused(crate::error::Error),
}

#[derive(Default)]
pub struct Stage {
    /// The figure, with what it was drawn from.
    figure: Option<(Shown, Figure)>,
    layout: Layout,
    /// What the layout was made for.
    laid_for: Option<(View, Focus, Theme, DVec2)>,
    rect: Option<egui::Rect>,
    focus: Focus,
    drag: Option<Drag>,
    /// The pane that the pointer was last over, which the keys zoom.
    last_pane: Option<&'static str>,
}

impl Stage {
    /// In points.
    pub fn size(&self) -> Option<DVec2> {
        self.rect.map(|rect| from_vec(rect.size()))
    }

    /// Takes the room that is left in `ui`, and lets the pointer act on `scene`, as it was last laid out.
    pub fn interact(&mut self, ui: &mut Ui, scene: &mut Scene) -> Option<Request> {
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Figure"));
        // A warning that comes or goes during a drag must not move the ground under the pointer.
        if self.drag.is_none() {
            self.rect = Some(rect);
        }
        self.handle_keys(ui, scene);
        self.pointer(ui, &response, scene)
    }

    /// Draws again only what has changed, and paints it.
    pub fn paint(&mut self, ui: &mut Ui, textures: &mut Textures, shown: &Shown) -> Result<()> {
        let Some(rect) = self.rect else { return Ok(()) };
        if !self.figure.as_ref().is_some_and(|(drawn, _)| drawn.draws_like(shown)) {
            (self.figure, self.laid_for) = (Some((shown.clone(), guarded(|| shown.figure())?)), None);
        }
        // On a fine screen, solids are drawn at its full density only once the mouse lets go.
        let most = if ui.input(|input| input.pointer.any_down()) { 1.0 } else { f32::MAX };
        self.focus.density = Some(ui.pixels_per_point().min(most).into());
        let wanted = (shown.scene.view.clone(), self.focus.clone(), theme(ui), from_vec(rect.size()));
        if let Some((.., figure)) = self.figure.as_ref().filter(|_| self.laid_for.as_ref() != Some(&wanted)) {
            self.layout = guarded(|| lay_out(figure, &wanted.0, &wanted.1, wanted.2, wanted.3))?;
            self.laid_for = Some(wanted);
            // The sentence's panel takes a frame to find its height, whenever its words or its width change.
            ui.ctx().request_repaint();
        }
        paint(ui.painter(), textures, &self.layout.drawing, rect.min, self.layout.scale);
        self.plot_readouts(ui);
        Ok(())
    }

    /// The pane under a point of the screen.
    pub fn pane_at(&self, p: Pos2) -> Option<(&'static str, Side)> {
        self.layout
            .frames
            .iter()
            .find(|frame| frame.rect.contains(self.to_layout(p)))
            .map(|frame| (frame.id, frame.side))
    }

    /// Where a pane's contents are on the screen, however it is zoomed.
    pub fn contents_of(&self, pane: (&'static str, Side)) -> Option<egui::Rect> {
        let frame = self.layout.frames.iter().find(|frame| (frame.id, frame.side) == pane)?;
        let rect = frame.rect_to_screen(frame.bounds);
        Some(egui::Rect::from_min_max(self.to_screen(rect.min), self.to_screen(rect.max)))
    }

    fn to_screen(&self, p: DVec2) -> Pos2 {
        self.rect.map_or(Pos2::ZERO, |rect| rect.min) + to_pos(p * self.layout.scale).to_vec2()
    }

    fn to_layout(&self, p: Pos2) -> DVec2 {
        from_vec(p - self.rect.map_or(Pos2::ZERO, |rect| rect.min)) / self.layout.scale
    }

    pub fn nudge(&self, nudge: Nudge, view: &mut View) {
        let frames = &self.layout.frames;
        let Some(frame) = frames.iter().find(|frame| Some(frame.id) == self.last_pane).or(frames.first()) else {
            return;
        };
        let (factor, shift) = match nudge {
            Nudge::Fit => return (view.panes, view.orbits) = Default::default(),
            Nudge::Pan(way) if let Some(to) = frame.turned(way * 25.0) => {
                return view.orbits.extend([(frame.id.to_owned(), to)]);
            }
            Nudge::Zoom(factor) => (factor, DVec2::ZERO),
            Nudge::Pan(way) => (1.0, way * 40.0),
        };
        view.panes.insert(frame.id.to_owned(), frame.moved(factor, frame.rect.center(), shift));
    }

    /// A checkbox for each pane. The last one that is shown cannot be hidden.
    pub fn pane_switches(&self, ui: &mut Ui, view: &mut View) {
        let panes = self.figure.as_ref().map(|(.., figure)| figure.panes()).unwrap_or_default();
        let several = panes.iter().filter(|(id, _)| view.shows(id)).count() > 1;
        for (id, _) in panes {
            let (mut shown, title) = (view.shows(id), id[..1].to_uppercase() + &id[1..].replace('-', " "));
            if ui.add_enabled(several || !shown, egui::Checkbox::new(&mut shown, title)).changed()
                && !view.hidden.remove(id)
            {
                view.hidden.insert(id.to_owned());
            }
        }
    }
}

impl App {
    pub(super) fn stage(&mut self, ui: &mut Ui) {
        let Some(document) = self.open.and_then(|id| self.documents.get_mut(id)) else { return };
        let (theme, room) = (theme(ui), ui.available_rect_before_wrap());
        match self.stage.interact(ui, &mut document.scene) {
            Some(Request::Step(step)) => self.commands.push(Command::Go(super::transport::Move::To(step))),
            Some(Request::InspectPixel) => self.inspector.show_pixel(),
            Some(Request::Refused(error)) => self.notices.report(Err(error)),
            None => {}
        }
        let Some(shown) = document.finished() else { return };
        let on_screen = |frame: &crate::figure::PaneFrame| {
            egui::Rect::from_min_max(self.stage.to_screen(frame.rect.min), self.stage.to_screen(frame.rect.max))
        };
        let (frames, view) = (&self.stage.layout.frames, &shown.scene.view);
        let moved = frames.iter().find(|frame| view.panes.contains_key(frame.id) || view.orbits.contains_key(frame.id));
        let pane = moved.or(frames.first()).map_or(room, on_screen);
        let mut overlay = ui.new_child(
            egui::UiBuilder::new().max_rect(pane.shrink(6.0)).layout(egui::Layout::bottom_up(egui::Align::Max)),
        );
        if shown.progress() < 1.0 {
            let bar = egui::Rect::from_min_size(room.min, vec2(room.width() * shown.progress() as f32, 3.0));
            ui.painter().rect_filled(bar.translate(vec2(0.0, -3.0)), 1.5, color(theme.blue));
        }
        if let Err(error) = self.stage.paint(ui, &mut self.textures, &shown) {
            banner(&mut overlay, theme.error, |ui| ui.label(error.to_string()));
        } else if document.is_running() {
            ui.painter().rect_filled(room, 0.0, color(theme.paper).gamma_multiply(0.6));
            ui.painter().text(
                room.center() - vec2(0.0, 8.0),
                Align2::CENTER_CENTER,
                "Working…",
                style::font(Font::Medium, 16.0),
                color(theme.ink),
            );
        } else if shown.scene.view.is_moved()
            && overlay.button("Fit").on_hover_text("Undo the zoom, the pan and the turn (0)").clicked()
        {
            self.commands.push(Command::Camera(Nudge::Fit));
        }
    }
}
