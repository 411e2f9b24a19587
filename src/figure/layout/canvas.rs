//! Laying out one canvas: its frame, what is in it, and its handles.

use glam::{DVec2, DVec3, dvec2};

use super::labels::Labels;
use super::{Page, PaneFrame, PlacedHandle, TITLE_HEIGHT};
use crate::figure::mark::Shape;
use crate::figure::{Axes, Canvas, Handle, Prim, Stroke};
use crate::framebuffer::color::faded;
use crate::geometry::Rect;

/// The most handles drawn in one pane. Zooming in reaches the rest.
const MAX_HANDLES: usize = 600;

impl Page<'_> {
    pub(super) fn canvas(&mut self, canvas: &Canvas, area: Rect) {
        let held = self.focus.held.as_ref().filter(|held| held.pane == (canvas.id, canvas.side));
        let aim = canvas.space.as_ref().map(|space| space.aim(self.view.orbits.get(canvas.id).copied()));
        let bounds = held.map(|held| held.bounds).or(aim.and_then(|(_, bounds)| bounds)).unwrap_or(canvas.bounds);
        let Some(mut frame) = self.fit(canvas, bounds, area) else { return };
        // A camera's own picture changes during a drag, and what lies over it must follow.
        let held = held.and_then(|held| held.lens).filter(|lens| lens.orbit.is_some());
        frame.lens = held.or(aim.map(|(lens, _)| lens));
        let strip = frame.rect;
        // A narrow picture lends its title the rest of the pane's width.
        let strip = if strip.width() < 0.7 * area.width() {
            strip.union(Rect { min: strip.min, max: area.max })
        } else {
            strip
        };
        self.title(&canvas.title, &canvas.legend, strip);
        self.axes(&frame);
        if let Some(sheet) = &canvas.sheet {
            self.sheet(sheet, frame.rect);
            return self.out.frames.push(frame);
        }

        self.out.drawing.prims.push(Prim::Clip(Some(frame.rect)));
        canvas.rasters.iter().for_each(|raster| self.raster(raster, &frame));
        let flat = self.flatten(canvas, &frame);
        self.out.drawing.prims.push(Prim::Clip(None));
        if canvas.axes != Axes::Diagram {
            self.out.drawing.frame(frame.rect, 0.0, Stroke::new(self.theme.rule, 1.0));
        }

        let mut labels = Labels::new(frame.rect);
        // The rearmost is the finished picture, or its ghost, so labels hold still from step to step.
        canvas.rasters.iter().take(1).for_each(|raster| raster.fat_pixels(&frame).for_each(|pixel| labels.shun(pixel)));
        let all = canvas.handles.iter().map(|handle| (handle, None));
        let all = all.chain(flat.handles.iter().map(|(handle, at)| (handle, Some(*at))));
        let shown = all.filter(|(handle, _)| frame.rect.grown(1.0).contains(frame.to_screen(handle.at)));
        let handles: Vec<(&Handle, Option<DVec3>)> = shown.take(MAX_HANDLES).collect();
        let radius = if handles.len() > 60 {
            4.0
        } else if handles.len() > 16 {
            5.5
        } else {
            7.5
        };
        for (handle, _) in &handles {
            let at = frame.to_screen(handle.at);
            labels.avoid(Rect::centered(at, DVec2::splat(2.0 * radius + 2.0)));
            if let Some(text) = &handle.label {
                labels.name_handle(at, radius, text, self.theme.text(handle.role), handles.len() > 8);
            }
        }
        self.marks(&flat.marks, &frame, &mut labels);
        self.marks(&canvas.marks, &frame, &mut labels);
        labels.draw(&mut self.out.drawing, self.theme);
        handles
            .iter()
            .for_each(|&(handle, in_space)| self.handle(handle, frame.to_screen(handle.at), in_space, radius));

        if matches!(canvas.axes, Axes::Plot | Axes::Counted) {
            let points = canvas.marks.iter().flat_map(|mark| match &mark.shape {
                Shape::Dot { at, .. } => std::slice::from_ref(at),
                Shape::Path { points, closed: false } if points.len() > 2 => points,
                _ => &[],
            });
            frame.readings = points.copied().filter(|p| p.is_finite()).collect();
        }
        self.out.frames.push(frame);
    }

    /// Leaves room for the title and the numbers, and fits the canvas into the rest.
    fn fit(&self, canvas: &Canvas, bounds: Rect, mut area: Rect) -> Option<PaneFrame> {
        let fit = |area: Rect| {
            let camera = self.view.panes.get(canvas.id).copied();
            (area.size().min_element() > 4.0).then(|| PaneFrame::fit(canvas, bounds, camera, area))
        };
        area.min += dvec2(1.0, if canvas.title.is_empty() && canvas.legend.is_empty() { 8.0 } else { TITLE_HEIGHT });
        area.max -= dvec2(1.0, 1.0);
        if matches!(canvas.axes, Axes::Picture | Axes::Diagram | Axes::Bare) {
            return fit(area);
        }
        area.max -= dvec2(7.0, 19.0);
        // Most panes get the same margin, so that those in a column line up.
        area.min.x += fit(area)?.ticks()[1].width().max(32.0);
        fit(area)
    }

    fn handle(&mut self, handle: &Handle, at: DVec2, in_space: Option<DVec3>, radius: f64) {
        let (color, key) = (self.theme.color(handle.role), Some(handle.key));
        let selected = self.focus.selected == key;
        if selected || self.is_lit(key) {
            self.out.drawing.circle(
                at,
                radius + 7.0,
                faded(color, 0.22),
                selected.then(|| Stroke::new(self.theme.ink, 2.5)),
            );
        }
        let half = if handle.square { radius * 0.8 } else { radius };
        self.out.drawing.prims.push(Prim::Box {
            rect: Rect::centered(at, DVec2::splat(2.0 * half)),
            radius: if handle.square { 2.0 } else { radius },
            fill: Some(self.theme.paper),
            stroke: Some(Stroke::new(color, radius * 0.38)),
        });
        self.out.handles.push(PlacedHandle {
            handle: handle.clone(),
            pane: self.out.frames.len(),
            on_screen: at,
            in_space,
        });
    }
}
