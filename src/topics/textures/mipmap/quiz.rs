//! Problems and questions on `mipmap`.

use super::built_in::BuiltIn;
use super::words::sides;
use super::{Filter, Mipmap, Params};
use crate::algo::texture::{Event, Floor, Footprint};
use crate::params::Image;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// Odd, so that one pixel is in the very middle, where a footprint does not lean.
const RESOLUTION: UVec2 = uvec2(241, 151);

impl Quiz for Mipmap {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let texture = *random.pick(&[BuiltIn::Checker, BuiltIn::Grid, BuiltIn::Bricks]);
        // The footprint's width in texels, how many times as long it is, and the pixel's way from the middle.
        let (width, ratio, offset) = match like.filter {
            Filter::Nearest | Filter::Bilinear => {
                (*random.pick(&[0.75, 1.25, 1.75]), 1, 2.0 * whole_point(random, [2, 2], [7, 7]) + 1.0)
            }
            Filter::SummedArea => (*random.pick(&[2.0, 4.0, 6.0]), 1, whole_point(random, [2, 2], [7, 7])),
            _ => (*random.pick(&[2.0, 3.0, 4.0, 5.0, 6.0]), random.whole(2, 4), DVec2::ZERO),
        };
        let read = if like.filter == Filter::Anisotropic { width } else { width * f64::from(ratio) };
        if ratio > 1 && ![3.0, 5.0, 6.0, 10.0, 12.0, 20.0].contains(&read) {
            return None;
        }
        let (tilt, middle) = (f64::from(ratio).recip().asin().to_degrees(), RESOLUTION / 2);
        let tile_size = Floor::new(RESOLUTION, tilt, texture.size(), 1.0).footprint(middle)?.dx.x / width;
        Some(Params {
            texture: Image::BuiltIn(texture),
            filter: like.filter,
            tilt,
            tile_size,
            divider: 0.3,
            pixel: middle.as_ivec2() + offset.as_ivec2(),
            resolution: RESOLUTION,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.tilt = random.whole(10, 26).into();
        params.tile_size = (params.tile_size * f64::from(random.whole(12, 32))).round() / 20.0;
        params.divider = f64::from(random.whole(4, 10)) / 20.0;
    }

    fn statement(&self) -> String {
        let (size, area) = (sides(self.stage.params.texture_size()), self.covered());
        let (width, height, at) = (num(area.width()), num(area.height()), point(area.center()));
        let place = format!(
            "A pixel's centre falls at {at} in a texture of {size}, where texel (i, j) has its centre at (i + ½, j + ½)."
        );
        let footprint =
            format!("A pixel's footprint is {width} texels wide and {height} long, in a texture of {size}.");
        let pyramid = "Level 0 is the texture, and each level halves the sides, rounding down. Take log₂ 3 = 1.585 and log₂ 5 = 2.322.";
        match self.followed() {
            Filter::Nearest => format!(
                "{place} Find the texel that nearest filtering reads, and the sizes of the mipmap levels that it leaves unused."
            ),
            Filter::Bilinear => format!(
                "{place} Find the texels that bilinear filtering mixes, and the sizes of the mipmap levels that it leaves unused."
            ),
            Filter::SummedArea => format!(
                "{footprint} Its centre is at {at}. S(x, y) is the sum of all texels left of and below (x, y). Write the footprint's mean in terms of four values of S."
            ),
            Filter::NearestMipmap => {
                format!("{footprint} Find the level that nearest-mipmap filtering reads. {pyramid}")
            }
            Filter::Trilinear => {
                format!("{footprint} Find the levels that trilinear filtering mixes, and their shares. {pyramid}")
            }
            Filter::Anisotropic => {
                format!("{footprint} Find how anisotropic filtering, with up to 8 probes, reads it. {pyramid}")
            }
        }
    }

    fn board(&self, taken: usize) -> Canvas {
        let area = self.covered();
        let half = (area.height() / 2.0 + 2.0).ceil().max(4.0);
        let corner = area.center().floor() - dvec2((1.4 * half).floor(), half);
        let region = Rect { min: corner, max: 2.0 * area.center().floor() - corner + 1.0 };
        let mut canvas = Canvas::new("texels", "Texels of level 0", Axes::Pixels, region);
        canvas.rasters.push(Raster::image(PixelLog::new(region.size().as_uvec2()).finished(), region).with_centers());
        if self.is_placed() {
            canvas.handles.push(given("centre", area.center(), Role::Input));
        } else {
            canvas.add(Mark::rect(area, Role::Input).filled(0.15));
            canvas.add(Mark::label(area.max, "the footprint", Role::Input));
        }
        for event in &self.trace.events()[..taken] {
            let read =
                |min: DVec2, side: f64| Mark::rect(Rect::sized(min, DVec2::splat(side)), Role::Done).filled(0.25);
            match *event {
                Event::Nearest { texel, .. } => canvas.add(read(texel.as_dvec2(), 1.0)),
                Event::Bilinear { corner, .. } if self.is_placed() => canvas.add(read(corner.as_dvec2(), 2.0)),
                Event::Boxed(region) => canvas.add(Mark::rect(region, Role::Done).filled(0.25)),
                Event::Split { probes, .. } => {
                    let piece = area.size() / dvec2(1.0, probes.into());
                    let pieces = (0..probes).map(|i| Rect::sized(area.min + dvec2(0.0, piece.y * f64::from(i)), piece));
                    canvas.marks.extend(pieces.map(|piece| Mark::rect(piece, Role::Done)));
                }
                _ => {}
            }
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (events, levels) = (self.trace.events(), &self.stage.texture.levels);
        let number = |ask: &str, value: f64| Question::new(ask, Answer::Number(value));
        let texel = |ask, at: IVec2| Question::new(ask, Answer::Pixel(at, Rect::sized(at.as_dvec2(), DVec2::ONE)));
        Some(match events[step - 1] {
            Event::Built { level: level @ 3 } if self.followed() != Filter::SummedArea => {
                number(&format!("How many texels wide is level {level} of the pyramid?"), levels[level].size.x.into())
            }
            Event::Split { probes, .. } => number("How many probes are taken?", probes.into()),
            Event::Lambda { lambda, .. } => number("What is the level of detail λ?", lambda),
            Event::Rounded { level, .. } => number("Which level is read?", level as f64),
            Event::Blend { level, fraction, .. }
                if !events[..step - 1].iter().any(|e| matches!(e, Event::Blend { .. })) =>
            {
                number(&format!("What share of the colour, from 0 to 1, comes from level {}?", level + 1), fraction)
            }
            Event::Nearest { texel: at, .. } => texel("Which texel is read?", at.as_ivec2()),
            Event::Bilinear { corner, .. } if self.is_placed() => {
                texel("Which is the bottom left one of the four texels that are mixed?", corner.as_ivec2())
            }
            Event::Corner { at, sign, .. } => Question::choice(
                format!("What is done with S{}?", point(at)),
                &["It is added", "It is taken away"],
                usize::from(sign < 0.0),
            )
            .about([halo(at)]),
            Event::Mean { area, .. } => number("What is the sum divided by?", area),
            _ => return None,
        })
    }

    fn is_worked(&self, step: usize) -> bool {
        !matches!(self.trace.events()[step - 1], Event::Reference { .. })
    }

    fn working(&self) -> Vec<Working> {
        let (events, levels) = (self.trace.events(), &self.stage.texture.levels);
        let fact = |name: &str, value: String| vec![name.to_owned(), value];
        let mut facts: Vec<Vec<String>> = Vec::new();
        for event in events {
            facts.extend(match *event {
                Event::Built { level: level @ 1..=4 } if self.followed() != Filter::SummedArea => {
                    vec![fact(&format!("size of level {level}"), sides(levels[level].size))]
                }
                Event::Split { probes, .. } => vec![fact("number of probes", probes.to_string())],
                Event::Lambda { length, lambda } => {
                    vec![fact("length that decides λ", num(length)), fact("λ", num(lambda))]
                }
                Event::Rounded { level, .. } => vec![fact("level that is read", level.to_string())],
                Event::Blend { level, fraction, .. } => vec![
                    fact("finer level, and its share", format!("{level}, with {}", num(1.0 - fraction))),
                    fact("coarser level, and its share", format!("{}, with {}", level + 1, num(fraction))),
                ],
                Event::Nearest { texel, .. } => vec![fact("texel that is read", point(texel.as_dvec2()))],
                Event::Bilinear { corner, fraction, .. } if self.is_placed() => {
                    let weighed = |(name, way): (&str, DVec2)| {
                        let weight = (1.0 - (way - fraction).abs()).element_product();
                        fact(
                            &format!("{name} texel, and its weight"),
                            format!("{}, with {}/16", point(corner.as_dvec2() + way), (16.0 * weight).round()),
                        )
                    };
                    [
                        ("bottom left", DVec2::ZERO),
                        ("bottom right", DVec2::X),
                        ("top left", DVec2::Y),
                        ("top right", DVec2::ONE),
                    ]
                    .map(weighed)
                    .into()
                }
                Event::Corner { at, sign, .. } => {
                    let way = at - self.covered().center();
                    let name = format!(
                        "{} {} corner, and its sign",
                        if way.y > 0.0 { "top" } else { "bottom" },
                        if way.x > 0.0 { "right" } else { "left" }
                    );
                    vec![fact(&name, format!("{} S{}", if sign < 0.0 { "−" } else { "+" }, point(at)))]
                }
                Event::Mean { area, .. } => vec![fact("divisor", num(area))],
                _ => Vec::new(),
            });
            // Every probe mixes the same levels.
            if matches!(event, Event::Blend { .. }) {
                break;
            }
        }
        vec![Working::new(&["to find", "answer"], 1, facts)]
    }
}

impl Mipmap {
    /// Whether the problem is about where the pixel falls, rather than how large it is.
    fn is_placed(&self) -> bool {
        matches!(self.followed(), Filter::Nearest | Filter::Bilinear | Filter::SummedArea)
    }

    /// The footprint in texels: in its place if that matters, and otherwise at the origin.
    fn covered(&self) -> Rect {
        let Some(Footprint { uv, dx, dy }) = self.lookup.footprint else { return Rect::default() };
        let exact = |v: DVec2| (4.0 * v).round() / 4.0;
        let (center, size) = (exact(uv * self.stage.params.texture_size().as_dvec2()), exact(dx + dy));
        if self.is_placed() { Rect::centered(center, size) } else { Rect::sized(DVec2::ZERO, size) }
    }
}
