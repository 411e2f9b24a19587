//! Every colour of the window and of the figures.

use super::Role;
use crate::framebuffer::Rgba;
use crate::framebuffer::color::{SERIES, luminance, rgb};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub is_dark: bool,
    /// Behind figures.
    pub paper: Rgba,
    /// Behind side panels.
    pub panel: Rgba,
    pub ink: Rgba,
    /// Text of second rank.
    pub muted: Rgba,
    /// Frames and borders.
    pub rule: Rgba,
    pub grid: Rgba,
    pub blue: Rgba,
    /// The accent that marks "now".
    pub now: Rgba,
    pub good: Rgba,
    pub error: Rgba,
    ghost: Rgba,
}

impl Theme {
    pub const LIGHT: Self = Self {
        is_dark: false,
        paper: rgb(0xffffff),
        panel: rgb(0xf4f5f7),
        ink: rgb(0x1a1d24),
        muted: rgb(0x606a7b),
        rule: rgb(0xd9dde3),
        grid: rgb(0xeaecf0),
        blue: rgb(0x0072b2),
        now: rgb(0xe69f00),
        good: rgb(0x009e73),
        error: rgb(0xd55e00),
        ghost: rgb(0xc9cfd8),
    };

    pub const DARK: Self = Self {
        is_dark: true,
        paper: rgb(0x15181e),
        panel: rgb(0x1e222a),
        ink: rgb(0xeceef2),
        muted: rgb(0xa0a9b8),
        rule: rgb(0x39404c),
        grid: rgb(0x262b34),
        blue: rgb(0x56b4e9),
        now: rgb(0xf0b020),
        good: rgb(0x2cc59a),
        error: rgb(0xf5803a),
        ghost: rgb(0x4a5261),
    };

    /// With rules that survive a photocopier.
    pub fn for_print(self) -> Self {
        Self { rule: rgb(0xa9b0bc), grid: rgb(0xcfd4dc), ..self }
    }

    pub fn new(dark: bool) -> Self {
        if dark { Self::DARK } else { Self::LIGHT }
    }

    /// For lines and fills.
    pub fn color(&self, role: Role) -> Rgba {
        match role {
            Role::Ink => self.ink,
            Role::Input | Role::Done => self.blue,
            Role::Current => self.now,
            Role::Future => self.ghost,
            Role::Rejected => mix(self.muted, self.paper, 0.25),
            Role::Guide => mix(self.muted, self.paper, 0.1),
            Role::Good => self.good,
            Role::Error => self.error,
            Role::Series(n) if self.is_dark => mix(SERIES[n % SERIES.len()], self.ink, 0.15),
            Role::Series(n) => SERIES[n % SERIES.len()],
            Role::OnCurrent => Self::LIGHT.ink,
            Role::On(background) => self.text_on(background),
            Role::Color(color) => color,
        }
    }

    /// The role's colour, moved towards the ink until it has a contrast of 4.5:1, even on a tint.
    pub fn text(&self, role: Role) -> Rgba {
        if matches!(role, Role::OnCurrent | Role::On(_)) {
            return self.color(role);
        }
        let mut shades = (0..20).map(|n| mix(self.color(role), self.ink, f64::from(n) / 20.0));
        let backs = [self.panel, self.tint(self.now)];
        shades.find(|&shade| backs.iter().all(|&back| contrast(shade, back) >= 4.5)).unwrap_or(self.ink)
    }

    /// An opaque wash of `color`, to lie behind text.
    pub fn tint(&self, color: Rgba) -> Rgba {
        mix(self.paper, color, 0.13)
    }

    /// The ink or the paper, whichever reads better on `background`.
    pub fn text_on(&self, background: Rgba) -> Rgba {
        let background = mix(self.paper, background, f64::from(background[3]) / 255.0);
        if contrast(self.ink, background) > contrast(self.paper, background) { self.ink } else { self.paper }
    }
}

fn mix(from: Rgba, to: Rgba, share: f64) -> Rgba {
    let channel = |i: usize| (f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share).round() as u8;
    [channel(0), channel(1), channel(2), 255]
}

/// The contrast ratio that WCAG defines.
fn contrast(a: Rgba, b: Rgba) -> f32 {
    let (a, b) = (luminance(a) + 0.05, luminance(b) + 0.05);
    a.max(b) / a.min(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_text_has_enough_contrast() {
        assert!((contrast(rgb(0), rgb(0xffffff)) - 21.0).abs() < 1e-3);
        for theme in [Theme::LIGHT, Theme::DARK] {
            use Role::*;
            let roles =
                [Ink, Input, Current, Future, Rejected, Guide, Good, Error].into_iter().chain((0..6).map(Series));
            for text in roles.map(|role| theme.text(role)).chain([theme.muted]) {
                for back in [theme.paper, theme.panel, theme.tint(theme.now)] {
                    assert!(contrast(text, back) >= 4.5, "{text:?} on {back:?}");
                }
            }
        }
    }
}
