//! Where a canvas lies on screen, and the map between its units and the screen's.

use glam::{DVec2, IVec2, UVec2, dvec2};

use super::axes::Ticks;
use crate::figure::lens::Lens;
use crate::figure::{Axes, Camera, Canvas, Side};
use crate::geometry::{Rect, snap};

#[derive(Clone, Debug)]
pub struct PaneFrame {
    pub id: &'static str,
    pub axes: Axes,
    pub side: Side,
    /// The visible part, on screen.
    pub rect: Rect,
    /// What fits at zoom 1.
    pub bounds: Rect,
    pub camera: Camera,
    /// The screen position of the camera's centre.
    middle: DVec2,
    /// Screen units for each of the canvas's; y is negative, since the screen's runs down.
    pub scale: DVec2,
    /// The region and size of the topic's framebuffer, if this pane shows it.
    framebuffer: Option<(Rect, UVec2)>,
    pub snap: f64,
    pub adds: Option<&'static str>,
    pub draws: Option<&'static str>,
    pub paints: Option<&'static str>,
    pub clicks: Option<&'static str>,
    /// The dots and vertices that the pointer can read off a plot.
    pub readings: Vec<DVec2>,
    pub(super) lens: Option<Lens>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Held {
    pub(super) pane: (&'static str, Side),
    pub(super) bounds: Rect,
    pub(super) lens: Option<Lens>,
}

impl PaneFrame {
    pub(super) fn fit(canvas: &Canvas, bounds: Rect, camera: Option<Camera>, area: Rect) -> Self {
        let bounds = with_extent(bounds);
        let camera = camera.unwrap_or(Camera { zoom: 1.0, center: bounds.center().to_array() });
        let stretched = area.size() / bounds.size();
        let scale = match canvas.axes {
            Axes::Paper | Axes::Pixels | Axes::Picture | Axes::Bare => DVec2::splat(stretched.min_element()),
            Axes::Plot | Axes::Counted | Axes::LogLog | Axes::Ruler | Axes::Diagram => stretched,
        };
        let zoom = if canvas.axes == Axes::Ruler { dvec2(camera.zoom, 1.0) } else { DVec2::splat(camera.zoom) };
        let framebuffer = canvas.rasters.iter().find(|raster| raster.is_framebuffer);
        let mut frame = Self {
            id: canvas.id,
            axes: canvas.axes,
            side: canvas.side,
            rect: area,
            bounds,
            camera,
            middle: area.center(),
            scale: scale * zoom * dvec2(1.0, -1.0),
            framebuffer: framebuffer.map(|raster| (raster.region, raster.pixels.size())),
            snap: canvas.snap,
            adds: canvas.adds,
            draws: canvas.draws,
            paints: canvas.paints,
            clicks: canvas.clicks,
            readings: Vec::new(),
            lens: None,
        };
        if canvas.axes == Axes::Ruler {
            frame.camera.center[1] = bounds.center().y;
        }
        if matches!(canvas.axes, Axes::Pixels | Axes::Picture) {
            frame.rect = Rect::centered(area.center(), (bounds.size() * scale * camera.zoom.max(1.0)).min(area.size()));
        }
        frame
    }

    pub fn held(&self) -> Held {
        Held { pane: (self.id, self.side), bounds: self.bounds, lens: self.lens }
    }

    /// The angles of a 3D pane after a drag by `shift`; nothing if the pane does not turn.
    pub fn turned(&self, shift: DVec2) -> Option<[f64; 2]> {
        let ([yaw, pitch], by) = (self.lens?.orbit?, shift * 0.4);
        Some([(yaw - by.x) % 360.0, (pitch + by.y).clamp(-90.0, 90.0)].map(|angle| snap(angle, 0.1)))
    }

    pub fn to_screen(&self, p: DVec2) -> DVec2 {
        self.middle + (p - DVec2::from(self.camera.center)) * self.scale
    }

    pub fn to_world(&self, p: DVec2) -> DVec2 {
        DVec2::from(self.camera.center) + (p - self.middle) / self.scale
    }

    pub fn rect_to_screen(&self, rect: Rect) -> Rect {
        Rect::around([self.to_screen(rect.min), self.to_screen(rect.max)])
    }

    /// The visible part, in the canvas's units.
    pub fn visible(&self) -> Rect {
        Rect::around([self.to_world(self.rect.min), self.to_world(self.rect.max)])
    }

    /// The framebuffer's pixel under a point of the screen.
    pub fn pixel_at(&self, p: DVec2) -> Option<IVec2> {
        let (region, size) = self.framebuffer?;
        let pixel = ((self.to_world(p) - region.min) / region.size() * size.as_dvec2()).floor().as_ivec2();
        (pixel.cmpge(IVec2::ZERO).all() && pixel.cmplt(size.as_ivec2()).all()).then_some(pixel)
    }

    /// The camera after zooming by `factor` about the screen point `pivot`, and dragging by `shift`.
    pub fn moved(&self, factor: f64, pivot: DVec2, shift: DVec2) -> Camera {
        let zoom = (self.camera.zoom * factor).clamp(Camera::ZOOMS.0, Camera::ZOOMS.1);
        let (center, pivot) = (DVec2::from(self.camera.center), self.to_world(pivot));
        let center = pivot + (center - pivot) * self.camera.zoom / zoom - shift / self.scale;
        Camera { zoom, center: center.clamp(DVec2::splat(-1e12), DVec2::splat(1e12)).to_array() }
    }

    pub(super) fn ticks(&self) -> [Ticks; 2] {
        [0, 1].map(|axis| Ticks::along(self, axis))
    }
}

/// Bounds that are finite and have some width and height, whatever was given.
fn with_extent(bounds: Rect) -> Rect {
    let far = DVec2::splat(1e12);
    let bounds = Rect::around([bounds.min, bounds.max].map(|p| p.clamp(-far, far)));
    let least = bounds.center().abs() * 1e-12 + 1e-12;
    Rect::centered(bounds.center(), DVec2::select(bounds.size().cmpgt(least), bounds.size(), DVec2::ONE))
}
