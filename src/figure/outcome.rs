//! What a run drew, with nothing that says how it came about.

use super::mark::Shape;
use super::{Canvas, Figure, Mark, Role};

impl Figure {
    /// The pane that shows the framebuffer.
    pub fn framebuffer_pane(mut self) -> Option<Canvas> {
        let mut canvases = self.canvases_mut().into_iter();
        canvases.find(|canvas| canvas.rasters.iter().any(|raster| raster.is_framebuffer)).map(|canvas| canvas.clone())
    }
}

impl Canvas {
    /// Keeps the inputs and the pixels. Drops the title, the legend, ghosts, construction and the flags on faults.
    pub fn outcome_only(mut self) -> Self {
        (self.title, self.legend) = (String::new(), Vec::new());
        self.rasters.retain(|raster| raster.opacity == 1.0);
        self.rasters.iter_mut().for_each(|raster| raster.centers = false);
        self.marks.retain(|mark| !is_working(mark));
        self.space.iter_mut().for_each(|space| space.marks.retain(|mark| !is_working(mark)));
        self
    }
}

fn is_working<P>(mark: &Mark<P>) -> bool {
    let is_remark = match (mark.role, &mark.shape) {
        (Role::Future | Role::Current | Role::Done | Role::Error, _) | (Role::Guide, Shape::Dot { .. }) => true,
        // The names of computed things tell how they were made.
        (_, Shape::Badge { .. }) => true,
        _ => false,
    };
    is_remark || mark.arrow || mark.only_when_lit
}
