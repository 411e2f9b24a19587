//! Icons, painted rather than taken from a font.

use egui::{Color32, Painter, Pos2, Rect, Response, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::as_button;
use crate::app::style::{CONTROL, RADIUS, color, theme};

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    First,
    Back,
    Play,
    Pause,
    Next,
    NextStage,
    Last,
    Undo,
    Redo,
    LeftPanel,
    RightPanel,
    Up,
    Down,
    Right,
    Close,
    Linked,
    Unlinked,
}

impl Icon {
    pub fn paint(self, painter: &Painter, center: Pos2, ink: Color32) {
        let flip = if matches!(self, Self::First | Self::Back | Self::Redo | Self::RightPanel) { -1.0 } else { 1.0 };
        let at = |&(x, y): &(f32, f32)| center + vec2(x * flip, y);
        let solid = |points: &[(f32, f32)]| {
            painter.add(Shape::convex_polygon(points.iter().map(at).collect(), ink, Stroke::NONE));
        };
        let line = |points: &[(f32, f32)]| {
            painter.line(points.iter().map(at).collect(), Stroke::new(1.6, ink));
        };
        let wedge = |x: f32, long: f32, half: f32| solid(&[(x, -half), (x + long, 0.0), (x, half)]);
        let bar = |x: f32, wide: f32| solid(&[(x, -6.5), (x + wide, -6.5), (x + wide, 6.5), (x, 6.5)]);
        match self {
            Self::Back | Self::Next => wedge(-4.5, 10.5, 6.5),
            Self::Play => wedge(-4.5, 13.0, 7.5),
            Self::First | Self::Last => {
                wedge(-7.0, 10.5, 6.5);
                bar(4.5, 2.5);
            }
            Self::NextStage => [-8.0, 0.5].into_iter().for_each(|x| wedge(x, 8.5, 6.0)),
            Self::Pause => [-5.5, 1.5].into_iter().for_each(|x| bar(x, 4.0)),
            Self::Undo | Self::Redo => {
                line(&[(-6.0, -2.5), (2.0, -2.5), (4.8, -1.4), (6.0, 1.5), (4.8, 4.4), (2.0, 5.5), (-2.0, 5.5)]);
                line(&[(-2.5, -6.0), (-6.0, -2.5), (-2.5, 1.0)]);
            }
            Self::LeftPanel | Self::RightPanel => {
                painter.rect_stroke(
                    Rect::from_center_size(center, vec2(16.0, 13.0)),
                    2.5,
                    Stroke::new(1.4, ink),
                    StrokeKind::Middle,
                );
                line(&[(-2.5, -6.5), (-2.5, 6.5)]);
            }
            Self::Linked | Self::Unlinked => {
                let gap = if self == Self::Linked { 1.5 } else { 3.5 };
                for way in [-1.0, 1.0] {
                    line(
                        &[(0.0, -3.5), (4.0, -3.5), (6.2, -2.2), (7.0, 0.0), (6.2, 2.2), (4.0, 3.5), (0.0, 3.5)]
                            .map(|(x, y)| (way * (x * 0.9 + gap), y)),
                    );
                }
                line(if self == Self::Linked { &[(-3.5, 0.0), (3.5, 0.0)] } else { &[(1.5, -7.0), (-1.5, 7.0)] });
            }
            Self::Up => line(&[(-4.0, 2.0), (0.0, -2.0), (4.0, 2.0)]),
            Self::Down => line(&[(-4.0, -2.0), (0.0, 2.0), (4.0, -2.0)]),
            Self::Right => line(&[(-2.0, -4.0), (2.0, 0.0), (-2.0, 4.0)]),
            Self::Close => [4.0, -4.0].into_iter().for_each(|y| line(&[(-4.0, y), (4.0, -y)])),
        }
    }
}

/// `name` is both its tooltip and what a screen reader says.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(CONTROL), Sense::click());
    let theme = theme(ui);
    if response.hovered() {
        ui.painter().rect_filled(rect, RADIUS, color(theme.tint(theme.blue)));
    }
    icon.paint(ui.painter(), rect.center(), color(theme.ink));
    as_button(ui, &response, name);
    response.on_hover_text(name)
}

pub fn round_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(36.0), Sense::click());
    ui.painter().circle_filled(rect.center(), if response.hovered() { 18.0 } else { 17.0 }, color(theme(ui).blue));
    icon.paint(ui.painter(), rect.center(), color(theme(ui).paper));
    as_button(ui, &response, name);
    response.on_hover_text(name)
}
