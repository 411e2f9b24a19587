//! Reading values off a plot. The figure draws the plot, as it does in files; egui_plot lies over it, with the same
//! bounds, and adds the crosshair and the nearest value.

use egui::{Color32, Rect, Sense, Ui, UiBuilder};
use egui_plot::{HoverPosition, Plot, PlotBounds, Points};

use super::Stage;
use crate::app::style::{color, theme};
use crate::app::widgets::named;
use crate::trace::point;

impl Stage {
    pub(super) fn plot_readouts(&self, ui: &mut Ui) {
        for frame in self.layout.frames.iter().filter(|frame| !frame.readings.is_empty() && self.drag.is_none()) {
            let (rect, visible) =
                (Rect::from_min_max(self.to_screen(frame.rect.min), self.to_screen(frame.rect.max)), frame.visible());
            if !ui.rect_contains_pointer(rect) {
                continue;
            }
            let plot = Plot::new((frame.id, frame.side))
                .min_size(egui::Vec2::ZERO)
                .width(rect.width())
                .height(rect.height())
                .show_background(false)
                .show_axes(false)
                .show_grid(false)
                .allow_drag(false)
                .allow_zoom(false)
                .allow_scroll(false)
                .allow_boxed_zoom(false)
                .allow_double_click_reset(false)
                .sense(Sense::hover())
                .cursor_color(color(theme(ui).muted).gamma_multiply(0.4))
                .label_formatter(|hover| match hover {
                    HoverPosition::NearDataPoint { position, .. } => Some(point([position.x, position.y])),
                    HoverPosition::Elsewhere { .. } => None,
                });
            let shown = plot.show(&mut ui.new_child(UiBuilder::new().max_rect(rect)), |plot| {
                plot.set_plot_bounds(PlotBounds::from_min_max(visible.min.into(), visible.max.into()));
                let readings: Vec<[f64; 2]> = frame.readings.iter().map(|p| p.to_array()).collect();
                plot.points(Points::new(frame.id, readings).radius(0.0).color(Color32::from_black_alpha(1)));
            });
            named(shown.response, frame.id);
        }
    }
}
