//! A texture made ready for filtering: its pyramid, its table, and pictures of its levels.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use rayon::prelude::*;

use super::{ColorSpace, Mistake, Params};
use crate::algo::texture::{Encoding, Event, Level, Shrink, SummedArea, build_pyramid};
use crate::framebuffer::Framebuffer;
use crate::import::UserImage;
use crate::params::Image;
use crate::trace::Trace;

/// All that decides a pyramid, besides the image.
#[derive(Clone, Copy, PartialEq)]
struct Recipe {
    right: Encoding,
    used: Encoding,
    shrink: Shrink,
}

/// A texture, with what it was made from.
type Kept = (Weak<UserImage>, Recipe, Arc<Texture>);

pub struct Texture {
    pub levels: Vec<Level>,
    pub pictures: Vec<Arc<Framebuffer>>,
    pub encoding: Encoding,
    pub shrink: Shrink,
    pub is_opaque: bool,
    /// The steps that built the levels.
    pub building: Trace<Event>,
    /// Level 0 as it should be, when a mistake has decoded it wrongly.
    corrected: Option<(Level, Encoding)>,
    table: OnceLock<SummedArea>,
}

impl Texture {
    pub fn of(params: &Params) -> Arc<Self> {
        /// A photograph's pyramid takes several frames to build, so the latest is kept for the next drag.
        static LATEST: Mutex<Option<Kept>> = Mutex::new(None);
        let latest = || LATEST.lock().unwrap_or_else(PoisonError::into_inner);

        let (srgb, mistake) = (params.color_space == ColorSpace::Srgb, params.mistake);
        let recipe = Recipe {
            right: Encoding { srgb, premultiplied: true },
            used: Encoding {
                srgb: srgb && mistake != Mistake::AverageEncoded,
                premultiplied: mistake != Mistake::StraightAlpha,
            },
            shrink: if mistake == Mistake::Decimate { Shrink::Decimate } else { Shrink::Average },
        };
        latest().take_if(|(image, ..)| image.strong_count() == 0);
        let image = match &params.texture {
            Image::BuiltIn(name) => return Arc::new(Self::new(name.image(), recipe)),
            Image::User(image) => image,
        };
        if let Some((known, made_by, texture)) = &*latest()
            && known.as_ptr() == Arc::as_ptr(image)
            && *made_by == recipe
        {
            return texture.clone();
        }
        let texture = Arc::new(Self::new(image.pixels.clone(), recipe));
        *latest() = Some((Arc::downgrade(image), recipe, texture.clone()));
        texture
    }

    fn new(image: Framebuffer, Recipe { right, used, shrink }: Recipe) -> Self {
        let size = image.size();
        let decoded = |encoding: Encoding| {
            Level::from_fn(size, |at| encoding.decode(image.color[(at.y * size.x + at.x) as usize]))
        };
        let mut building = Trace::default();
        let levels = build_pyramid(decoded(used), shrink, &mut building);
        let corrected = (used != right).then(|| (decoded(right), right));
        let is_opaque = image.color.iter().all(|color| color[3] == 255);
        let picture = |level: &Level| {
            let colors = level.texels.par_iter().with_min_len(1 << 14).map(|texel| used.bytes(*texel));
            Framebuffer::from_colors(level.size, colors.collect())
        };
        let pictures = [image].into_iter().chain(levels[1..].iter().map(picture)).map(Arc::new).collect();
        Self { levels, pictures, encoding: used, shrink, is_opaque, building, corrected, table: OnceLock::new() }
    }

    /// What the reference is made from, whatever mistake is being made.
    pub fn truth(&self) -> (&Level, Encoding) {
        self.corrected.as_ref().map_or((&self.levels[0], self.encoding), |(level, encoding)| (level, *encoding))
    }

    pub fn table(&self) -> &SummedArea {
        self.table.get_or_init(|| SummedArea::new(&self.levels[0]))
    }

    /// The texels of all the levels for each one of the first.
    pub fn cost(&self) -> f64 {
        self.levels.iter().map(|level| level.texels.len() as f64).sum::<f64>() / self.levels[0].texels.len() as f64
    }
}
