//! What the mouse does on the stage: drag, draw, pan, zoom, pick, add and remove.

use egui::{CursorIcon, PointerButton, Response, Ui};
use glam::DVec2;

use super::{Request, Stage};
use crate::app::paint::from_vec;
use crate::figure::{Axes, Edit, Modifiers, PaneFrame, PlacedHandle};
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
    Handle(PlacedHandle),
    Draw(&'static str),
    /// `last` is where the brush was in the frame before.
    Paint {
        param: &'static str,
        erases: bool,
        last: Option<DVec2>,
    },
    Pan,
    Turn,
}

pub(super) fn modifiers(ui: &Ui) -> Modifiers {
    ui.input(|input| Modifiers { free: input.modifiers.alt, lift: input.modifiers.shift })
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
        let (pressed_at, keys) = (ui.input(|input| input.pointer.press_origin()), modifiers(ui));
        if response.drag_started() {
            let button =
                [PointerButton::Primary, PointerButton::Secondary].into_iter().find(|&b| response.dragged_by(b));
            self.drag = pressed_at.and_then(|at| self.begin_drag(self.to_layout(at), button, keys, scene));
            ui.memory_mut(egui::Memory::stop_text_input);
        }
        let held_at = response.interact_pointer_pos().map(|at| self.to_layout(at));
        if let Some(drag) = &mut self.drag {
            ui.ctx().set_cursor_icon(match &drag.gesture {
                Gesture::Draw(_) if drag.frame.axes != Axes::Picture => CursorIcon::Crosshair,
                Gesture::Paint { .. } => CursorIcon::Crosshair,
                Gesture::Handle(placed) if placed.is_number() => CursorIcon::ResizeHorizontal,
                _ => CursorIcon::Grabbing,
            });
            let refusal = held_at.and_then(|at| drag.apply(at, keys, scene));
            if !response.dragged() || refusal.is_some() {
                (self.drag, self.focus.held) = (None, None);
                ui.ctx().request_repaint();
            }
            return refusal.map(Request::Refused);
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
        self.click(ui, response, at, keys.free, scene)
    }

    fn begin_drag(
        &mut self,
        start: DVec2,
        button: Option<PointerButton>,
        keys: Modifiers,
        scene: &Scene,
    ) -> Option<Drag> {
        let primary = button == Some(PointerButton::Primary);
        let placed = self.handle_at(start).filter(|_| primary);
        let frame = placed.map(|placed| &self.layout.frames[placed.pane]).or(self.frame_at(start))?.clone();
        let gesture = match (placed, frame.draws) {
            (Some(placed), _) => Gesture::Handle(placed.clone()),
            _ if let Some(param) = frame.paints.filter(|_| button.is_some() && !keys.lift) => {
                Gesture::Paint { param, erases: !primary, last: None }
            }
            _ if !primary || keys.lift => Gesture::Pan,
            (_, Some(param)) => Gesture::Draw(param),
            _ if frame.turned(DVec2::ZERO).is_some() => Gesture::Turn,
            _ => Gesture::Pan,
        };
        self.focus.held = (!matches!(gesture, Gesture::Turn)).then(|| frame.held());
        Some(Drag { frame, scene: scene.clone(), start, gesture })
    }

    fn click(&self, ui: &Ui, response: &Response, at: DVec2, free: bool, scene: &mut Scene) -> Option<Request> {
        let refused = |outcome: crate::error::Result<()>| outcome.err().map(Request::Refused);
        if let Some(placed) = self.handle_at(at) {
            ui.ctx().set_cursor_icon(if placed.is_number() { CursorIcon::ResizeHorizontal } else { CursorIcon::Grab });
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
        if let Some(frame @ &PaneFrame { paints: Some(param), .. }) = self.frame_at(at).filter(|_| !modifiers(ui).lift)
        {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
            let (to, erases) = (frame.to_world(at), response.secondary_clicked());
            let dab = Edit::Paint { param, from: to, to, erases, begins: true };
            return (response.clicked() || erases).then(|| refused(scene.edit_on(frame.side, dab)))?;
        }
        let frame = self.frame_at(at).filter(|_| response.clicked())?;
        let to = frame.snapped(at, free);
        if let Some(param) = frame.adds.filter(|_| response.double_clicked()) {
            scene.view.pixel = None;
            return refused(scene.edit_on(frame.side, Edit::Add { param, at: to }));
        }
        if let Some(error) = frame.clicked(at, free).and_then(|edit| refused(scene.edit_on(frame.side, edit))) {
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
    /// Returns the reason if a stroke cannot go on.
    fn apply(&mut self, at: DVec2, keys: Modifiers, scene: &mut Scene) -> Option<crate::error::Error> {
        let frame = &self.frame;
        let edit = match self.gesture {
            Gesture::Turn => {
                scene.view.orbits.extend(frame.turned(at - self.start).map(|to| (frame.id.to_owned(), to)));
                return None;
            }
            Gesture::Pan => {
                scene.view.panes.insert(frame.id.to_owned(), frame.moved(1.0, at, at - self.start));
                return None;
            }
            Gesture::Paint { param, erases, ref mut last } => {
                let before = last.replace(at);
                let [from, to] = [before.unwrap_or(self.start), at].map(|p| frame.to_world(p));
                let stretch = Edit::Paint { param, from, to, erases, begins: before.is_none() };
                return (before != Some(at)).then(|| scene.edit_on(frame.side, stretch).err())?;
            }
            Gesture::Handle(ref placed) => placed.dragged(frame, at - self.start, keys),
            Gesture::Draw(param) => {
                let [from, to] = [self.start, at].map(|p| frame.snapped(p, keys.free));
                Edit::Draw { param, from, to }
            }
        };
        let mut edited = self.scene.clone();
        (edited.step, edited.view) = (scene.step, scene.view.clone());
        // Where the pointer is nowhere valid, the scene stays at the last place that was.
        if edited.edit_on(frame.side, edit).is_ok() {
            *scene = edited;
        }
        None
    }
}
