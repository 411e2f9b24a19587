//! The layers at any pixel, and the pictures that the algorithm makes of them.

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::{Algorithm, Layers, Mistake, Order, Params};
use crate::algo::compositing::{Event, Form, Screen, back_to_front, filter, front_to_back, premultiply, unpremultiply};
use crate::framebuffer::{Deferred, Framebuffer, Rgba};
use crate::params::Image;
use crate::topics::pictures::fitted;
use crate::topics::prelude::*;

/// The disc's radius, and the distances to the square's and the triangle's sides, in the picture's shorter side.
const REACH: [f64; 3] = [0.33, 0.29, 0.23];
const SIN_60: f64 = 0.866_025_403_784_438_6;

#[derive(Clone)]
pub struct Stack {
    pub params: Params,
    pub form: Form,
    pub screen: Screen,
    colors: [DVec4; 3],
    /// The image and the backdrop, unless the layers are shapes.
    pub pictures: Option<[Arc<Framebuffer>; 2]>,
}

impl Stack {
    pub fn new(params: Params) -> Self {
        let pictures = (!params.has_shapes()).then(|| {
            // In coarse steps, so that the slider seldom asks for a new reduction.
            let height = ((params.scale * f64::from(params.resolution.y)).ceil() as u32).next_multiple_of(16);
            let covering = match &params.backdrop {
                Image::BuiltIn(_) => params.resolution,
                Image::User(file) => {
                    let size = file.pixels.size().as_dvec2();
                    (size * (params.resolution.as_dvec2() / size).max_element()).ceil().as_uvec2()
                }
            };
            [fitted(&params.image, uvec2(u32::MAX, height)), fitted(&params.backdrop, covering)]
        });
        Self {
            form: if params.algorithm == Algorithm::Straight { Form::Straight } else { Form::Premultiplied },
            screen: Screen::new(params.color_space.values(params.screen).truncate(), params.balance),
            colors: params.colors.map(|color| params.color_space.values(color)),
            pictures,
            params,
        }
    }

    pub fn size(&self) -> DVec2 {
        self.params.resolution.as_dvec2()
    }

    /// Which layer stands in this place of the stack.
    pub fn layer_in(&self, place: usize) -> usize {
        if self.params.mistake == Mistake::WrongOrder { self.params.count() - 1 - place } else { place }
    }

    pub fn outline(&self, layer: usize) -> Vec<DVec2> {
        let (center, reach) = (self.params.centers[layer] * self.size(), REACH[layer] * self.size().min_element());
        let (corners, first, radius) = [(90, 0.0, 1.0), (4, 45.0, 2f64.sqrt()), (3, 90.0, 2.0)][layer];
        let way = |i: i32| DVec2::from_angle((first + f64::from(360 * i / corners)).to_radians());
        (0..corners).map(|i| center + way(i) * radius * reach).collect()
    }

    /// Where the image lies in the picture.
    pub fn placed(&self, image: &Framebuffer) -> Rect {
        let texel = self.params.scale * self.size().y / f64::from(image.size().y);
        Rect::centered(self.params.position * self.size(), image.size().as_dvec2() * texel)
    }

    /// One layer at a point of the picture, premultiplied.
    pub fn layer(&self, layer: usize, at: DVec2, tracer: &mut impl Tracer<Event>) -> DVec4 {
        match &self.pictures {
            None => self.shape(layer, at),
            Some([_, backdrop]) if layer == 1 => {
                let size = backdrop.size().as_dvec2();
                let texel = size / 2.0 + (at - self.size() / 2.0) * (size / self.size()).min_element();
                premultiply(self.params.color_space.values(backdrop.get(texel.as_ivec2()).unwrap_or_default()))
            }
            Some([image, _]) if self.params.layers == Layers::BlueScreen => {
                let subject = self.sample(image, at, Form::Premultiplied, &mut Silent);
                self.screen.pull(self.screen.film(subject, tracer), tracer)
            }
            Some([image, _]) => {
                let is_straight = self.params.mistake == Mistake::FilterStraight;
                self.sample(image, at, if is_straight { Form::Straight } else { Form::Premultiplied }, tracer)
            }
        }
    }

    fn shape(&self, layer: usize, at: DVec2) -> DVec4 {
        let p = at - self.params.centers[layer] * self.size();
        let distance = match layer {
            0 => p.length(),
            1 => p.abs().max_element(),
            _ => (SIN_60 * p.x.abs() + 0.5 * p.y).max(-p.y),
        };
        let cover = (REACH[layer] * self.size().min_element() - distance + 0.5).clamp(0.0, 1.0);
        self.colors[layer] * cover * self.params.alphas()[layer]
    }

    fn sample(&self, image: &Framebuffer, at: DVec2, form: Form, tracer: &mut impl Tracer<Event>) -> DVec4 {
        let (placed, size) = (self.placed(image), image.size().as_ivec2());
        if !placed.contains(at) {
            return filter([DVec4::ZERO; 4], DVec2::ZERO, form, tracer);
        }
        // Counted from one texel outside, so that cutting off the fraction rounds down.
        let p = (at - placed.min) * (f64::from(size.y) / placed.height()) + 0.5;
        let corner = p.as_ivec2();
        let texel = |x, y| {
            let stored = image.get((corner + ivec2(x, y)).clamp(IVec2::ZERO, size - 1));
            self.params.color_space.values(stored.unwrap_or_default())
        };
        filter([texel(-1, -1), texel(0, -1), texel(-1, 0), texel(0, 0)], p - corner.as_dvec2(), form, tracer)
    }

    /// The whole algorithm at a point. It takes the same steps everywhere.
    pub fn flatten(&self, at: DVec2, tracer: &mut impl Tracer<Event>) -> DVec4 {
        let mut layers = [DVec4::ZERO; 3];
        let layers = &mut layers[..self.params.count()];
        for (place, stored) in layers.iter_mut().enumerate() {
            let layer = self.layer(self.layer_in(place), at, tracer);
            *stored =
                self.form.store(if self.params.mistake == Mistake::AlphaTwice { premultiply(layer) } else { layer });
        }
        match self.params.order {
            Order::BackToFront => back_to_front(layers, self.params.rule(), self.form, tracer),
            Order::FrontToBack => front_to_back(layers, self.params.rule(), self.form, tracer),
        }
    }

    /// The straight colour that shows what a step made.
    pub fn shown(&self, event: Event) -> DVec4 {
        match event {
            Event::Filter { out, .. } | Event::Unmix { out } => unpremultiply(out),
            Event::Film { shot: out, .. } | Event::Done { out } => out,
            Event::Matte { alpha, .. } => DVec3::splat(alpha).extend(1.0),
            Event::Start { out, .. } => self.form.straight(out),
            Event::Blend { blend, .. } => self.form.straight(blend.out),
        }
    }

    /// What `step` makes of a point.
    pub fn after(&self, step: usize, at: DVec2) -> DVec4 {
        struct Nth(usize, Option<Event>);
        impl Tracer<Event> for Nth {
            fn step(&mut self, event: Event) {
                self.0 = self.0.wrapping_sub(1);
                if self.0 == 0 {
                    self.1 = Some(event);
                }
            }
        }
        let mut nth = Nth(step, None);
        let finished = self.flatten(at, &mut nth);
        nth.1.map_or(finished, |event| self.shown(event))
    }

    /// `size` pixels spread over the picture, from the straight colour at each point.
    pub fn paint(&self, size: UVec2, color: impl Fn(DVec2) -> DVec4 + Sync) -> Arc<Framebuffer> {
        let (mut picture, cell) = (Framebuffer::new(size), self.size() / size.as_dvec2());
        picture.color.par_chunks_mut(size.x as usize).with_min_len(8).enumerate().for_each(|(y, row)| {
            for (x, pixel) in row.iter_mut().enumerate() {
                *pixel = self.params.color_space.bytes(color((dvec2(x as f64, y as f64) + 0.5) * cell));
            }
        });
        Arc::new(picture)
    }
}

/// The framebuffer after a step.
pub struct Stage {
    pub stack: Arc<Stack>,
    pub step: usize,
    pub made: OnceLock<Arc<Framebuffer>>,
}

impl Deferred for Stage {
    fn picture(&self) -> Arc<Framebuffer> {
        // Not `get_or_init`: a thread that waits for the others to paint may be handed a job that asks for this too.
        if let Some(picture) = self.made.get() {
            return picture.clone();
        }
        let picture = self.stack.paint(self.stack.params.resolution, |at| self.stack.after(self.step, at));
        self.made.get_or_init(|| picture).clone()
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        self.stack.params.color_space.bytes(self.stack.after(self.step, pixel.as_dvec2() + 0.5))
    }
}
