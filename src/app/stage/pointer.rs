//! What the mouse does on the stage: drag, draw, pan, zoom, pick, add and remove.

use egui::{CursorIcon, PointerButton, Response, Ui};
use glam::DVec2;

use super::{Request, Stage};
use crate::app::paint::from_vec;
use crate::figure::{Axes, Edit, Key, PaneFrame, PlacedHandle};
use crate::geometry;
use crate::scene::Scene;

/// How near a handle the pointer must be to take it, in points.
const REACH: f64 = 15.0;

pub struct Drag {
    /// As it was at the start, like the scene: every frame edits afresh from there.
    frame: PaneFrame,
    scene: Scene,
    start: DVec2,
    gesture: Gesture,
}

enum Gesture {
    Handle { key: Key, from: DVec2, snap: f64 },
    Draw(&'static str),
    Pan,
}

fn snapped(p: DVec2, step: f64) -> DVec2 {
    p.map(|c| geometry::snap(c, step))
}

/// The grid that a gesture in `frame` keeps to. With none, or with Alt, it is finer than the screen's.
fn grid(frame: &PaneFrame, snap: f64, free: bool) -> f64 {
    if snap > 0.0 && !free { snap } else { 10f64.powf(-frame.scale.abs().max_element().log10().ceil()) }
}

impl Stage {
    fn handle_at(&self, p: DVec2) -> Option<&PlacedHandle> {
        let distance = |placed: &&PlacedHandle| placed.on_screen.distance(p);
        let near =
            self.layout.handles.iter().rev().filter(|placed| distance(placed) <= REACH / self.layout.scale.min(1.0));
        near.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    fn frame_at(&self, p: DVec2) -> Option<&PaneFrame> {
        self.layout.frames.iter().find(|frame| frame.rect.contains(p))
    }

    pub(super) fn pointer(&mut self, ui: &Ui, response: &Response, scene: &mut Scene) -> Option<Request> {
        let (pressed_at, free) = ui.input(|input| (input.pointer.press_origin(), input.modifiers.alt));
        if response.drag_started() {
            let primary = response.dragged_by(PointerButton::Primary);
            self.drag = pressed_at.and_then(|at| self.begin_drag(self.to_layout(at), primary, scene));
            ui.memory_mut(egui::Memory::stop_text_input);
        }
        if let Some(drag) = &self.drag {
            ui.ctx().set_cursor_icon(if matches!(drag.gesture, Gesture::Draw(_)) {
                CursorIcon::Crosshair
            } else {
                CursorIcon::Grabbing
            });
            if let Some(at) = response.interact_pointer_pos() {
                drag.apply(self.to_layout(at), free, scene);
            }
            if !response.dragged() {
                (self.drag, self.focus.held) = (None, Vec::new());
                ui.ctx().request_repaint();
            }
            return None;
        }
        let over = response.hover_pos().or(response.interact_pointer_pos()).map(|at| self.to_layout(at));
        self.focus.lit =
            over.and_then(|at| self.handle_at(at).map(|placed| placed.handle.key).or(self.layout.target_at(at)?.key));
        let at = over?;
        self.last_pane = self.frame_at(at).map(|frame| frame.id).or(self.last_pane);
        let factor =
            ui.input(|input| f64::from(input.zoom_delta()) * (from_vec(input.smooth_scroll_delta).y * 0.004).exp());
        if let Some(frame) = self.frame_at(at).filter(|_| factor != 1.0) {
            scene.view.panes.insert(frame.id.to_owned(), frame.moved(factor, at, DVec2::ZERO));
        }
        self.click(ui, response, at, free, scene)
    }

    fn begin_drag(&mut self, start: DVec2, primary: bool, scene: &Scene) -> Option<Drag> {
        let (frame, gesture) = match self.handle_at(start).filter(|_| primary) {
            Some(PlacedHandle { handle, pane, .. }) => {
                let frame = &self.layout.frames[*pane];
                (frame, Gesture::Handle { key: handle.key, from: handle.at, snap: handle.snap.unwrap_or(frame.snap) })
            }
            None => self
                .frame_at(start)
                .map(|frame| (frame, frame.draws.filter(|_| primary).map_or(Gesture::Pan, Gesture::Draw)))?,
        };
        let drag = Drag { frame: frame.clone(), scene: scene.clone(), start, gesture };
        self.focus.held = vec![(drag.frame.id, drag.frame.side, drag.frame.bounds)];
        Some(drag)
    }

    fn click(&self, ui: &Ui, response: &Response, at: DVec2, free: bool, scene: &mut Scene) -> Option<Request> {
        let refused = |outcome: crate::error::Result<()>| outcome.err().map(Request::Refused);
        if let Some(placed) = self.handle_at(at) {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
            let ((param, index), side) = (placed.handle.key, self.layout.frames[placed.pane].side);
            if response.clicked() {
                ui.memory_mut(|memory| memory.request_focus(self.handle_id(ui, placed)));
            }
            return (response.secondary_clicked() && placed.handle.removable)
                .then(|| refused(scene.edit_on(side, Edit::Remove { param, index })))?;
        }
        if let Some(step) = self.layout.target_at(at).and_then(|target| target.step) {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
            if response.clicked() && !response.double_clicked() {
                return Some(Request::Step(step));
            }
        }
        let frame = self.frame_at(at).filter(|_| response.clicked())?;
        let to = snapped(frame.to_world(at), grid(frame, frame.snap, free));
        if let Some(param) = frame.adds.filter(|_| response.double_clicked()) {
            scene.view.pixel = None;
            return refused(scene.edit_on(frame.side, Edit::Add { param, at: to }));
        }
        if let Some(error) =
            frame.clicks.and_then(|param| refused(scene.edit_on(frame.side, Edit::Move { param, index: 0, to })))
        {
            return Some(error);
        }
        let pixel = frame.pixel_at(at)?.to_array();
        scene.view.pixel = (scene.view.pixel != Some(pixel)).then_some(pixel);
        // Where pixels are not the subject and a click means something else as well, the side panel stays as it is.
        let is_wanted = frame.axes == Axes::Pixels || (frame.adds.is_none() && frame.clicks.is_none());
        (scene.view.pixel.is_some() && is_wanted).then_some(Request::InspectPixel)
    }
}

impl Drag {
    fn apply(&self, at: DVec2, free: bool, scene: &mut Scene) {
        let frame = &self.frame;
        let edit = match self.gesture {
            Gesture::Pan => {
                scene.view.panes.insert(frame.id.to_owned(), frame.moved(1.0, at, at - self.start));
                return;
            }
            Gesture::Handle { key: (param, index), from, snap } => Edit::Move {
                param,
                index,
                to: snapped(from + (at - self.start) / frame.scale, grid(frame, snap, free)),
            },
            Gesture::Draw(param) => {
                let [from, to] = [self.start, at].map(|p| snapped(frame.to_world(p), grid(frame, frame.snap, free)));
                Edit::Draw { param, from, to }
            }
        };
        let mut edited = self.scene.clone();
        (edited.step, edited.view) = (scene.step, scene.view.clone());
        // Where the pointer is nowhere valid, the scene stays at the last place that was.
        if edited.edit_on(frame.side, edit).is_ok() {
            *scene = edited;
        }
    }
}
