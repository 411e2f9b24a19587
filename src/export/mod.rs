//! Figures to files.

pub mod animation;
mod file;
#[cfg(test)]
mod file_tests;
mod obj;
mod outline;
pub mod paper;
pub mod pdf;
mod picture;
mod pixel_runs;
mod planes;
pub mod raster;
pub mod svg;
mod table;
#[cfg(test)]
mod tests;

pub use file::{check_destination, write_whole};
pub use picture::Picture;
pub use table::{TableFormat, spreadsheet_text, write_trace};

use std::path::Path;

use clap::ValueEnum;
use glam::UVec2;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, refuse};
use crate::figure::{Drawing, Slide, Theme};
use crate::import;
use crate::scene::{Files, Shown, guarded};

/// The most pixels in an exported picture.
const MAX_PIXELS: f64 = 100e6;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Format {
    Png,
    Svg,
    Pdf,
    Toml,
    Gif,
    Html,
    Obj,
}

impl Format {
    pub const ALL: [Self; 7] = [Self::Png, Self::Svg, Self::Pdf, Self::Toml, Self::Gif, Self::Html, Self::Obj];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Toml => "toml",
            Self::Gif => "gif",
            Self::Html => "html",
            Self::Obj => "obj",
        }
    }

    pub fn of(path: &Path) -> Result<Self> {
        let known = Self::ALL.into_iter().find(|format| format.extension() == import::extension(path));
        let endings = Self::ALL.map(|format| format!(".{}", format.extension())).join(", ");
        known.ok_or_else(|| Error::new(format!("{}: the name must end in one of {endings}", path.display())))
    }
}

/// What is exported.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum, Serialize, Deserialize)]
pub enum Subject {
    /// All panes, for a slide
    Figure,
    /// The whole application, as PNG
    Window,
    /// The colour plane, one image pixel for each of its pixels
    Framebuffer,
    /// The depth plane, as 16-bit grey; empty is white
    Depth,
    /// The id plane: the primitive's index plus one, as 24-bit RGB
    Ids,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    pub subject: Subject,
    /// In points; a plane has a size of its own.
    pub size: [u32; 2],
    /// Pixels for each point, or for each pixel of a plane.
    pub scale: f64,
    pub dark: bool,
    pub transparent: bool,
    pub sentence: bool,
    pub code: bool,
    /// Sentences of other steps to keep room for, so that the figure holds still in an animation.
    #[serde(skip)]
    pub room_for: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        let size = [1280, 800];
        Self {
            subject: Subject::Figure,
            size,
            scale: 1.0,
            dark: false,
            transparent: false,
            sentence: true,
            code: false,
            room_for: Vec::new(),
        }
    }
}

impl Options {
    /// The size that leaves the figure the shape of the `stage`, with the sentence and the code added around it.
    pub fn size_around(&self, stage: Option<glam::DVec2>) -> [u32; 2] {
        let widened = glam::dvec2(if self.code { 1.55 } else { 1.0 }, 1.0);
        stage.map_or(self.size, |stage| (stage * widened + glam::dvec2(36.0, 104.0)).round().as_uvec2().into())
    }
    /// The size in pixels of a picture of `size` points, if that is within the limits.
    pub fn pixels(&self, size: UVec2) -> Result<UVec2> {
        if !(self.scale > 0.0 && self.scale.is_finite()) {
            refuse!("the scale is {}, and must be a number above 0", self.scale);
        }
        let pixels = (size.as_dvec2() * self.scale).round();
        if pixels.min_element() < 1.0 || pixels.max_element() > 32767.0 || pixels.element_product() > MAX_PIXELS {
            refuse!(
                "the picture would be {} × {} pixels; the limits are 1 to 32767 a side, and 100 megapixels",
                pixels.x,
                pixels.y
            );
        }
        Ok(pixels.as_uvec2())
    }
}

/// Draws the whole application. The window supplies this, since only it knows how it looks.
pub type Photographer<'a> = &'a dyn Fn(&Shown, &Options) -> Result<Picture>;

/// The figure, with its sentence and code if the options ask for them.
pub fn slide(shown: &Shown, options: &Options) -> Result<Drawing> {
    let size = UVec2::from(options.size);
    if size.min_element() < 16 || size.max_element() > 16384 {
        refuse!("the size is {} × {}, and each side must be from 16 to 16384", size.x, size.y);
    }
    guarded(|| {
        let slide = Slide {
            figure: &shown.figure(),
            view: &shown.scene.view,
            caption: options.sentence.then(|| shown.caption()),
            listing: options.code.then(|| shown.listing()),
            theme: Theme::new(options.dark),
            transparent: options.transparent,
            density: options.scale,
        };
        slide.draw(size.as_dvec2(), &options.room_for)
    })
}

/// The subject as primitives, before it is scaled.
pub fn drawing(shown: &Shown, options: &Options, photographer: Photographer) -> Result<Drawing> {
    if options.subject == Subject::Figure {
        // A drawing may be enlarged, so its solids get pixels to spare.
        return slide(shown, &Options { scale: options.scale.max(2.0), ..options.clone() });
    }
    Ok(picture(shown, &Options { scale: 1.0, ..options.clone() }, photographer)?.into_drawing())
}

/// The subject as pixels.
pub fn picture(shown: &Shown, options: &Options, photographer: Photographer) -> Result<Picture> {
    match options.subject {
        Subject::Figure => Ok(raster::paint(&slide(shown, options)?, options.pixels(options.size.into())?)),
        Subject::Window => photographer(shown, options),
        plane => {
            let picture = planes::plane(shown, plane)?;
            if options.scale.fract() != 0.0 {
                refuse!("a plane can only be enlarged by a whole factor, and the scale is {}", options.scale);
            }
            options.pixels(picture.size)?;
            Ok(picture.enlarged(options.scale as usize))
        }
    }
}

/// The subject as primitives, at its scale.
fn scaled_drawing(shown: &Shown, options: &Options, photographer: Photographer) -> Result<Drawing> {
    let plain = drawing(shown, options, photographer)?;
    let mut scaled = Drawing::new(options.pixels(plain.size.as_uvec2())?.as_dvec2());
    scaled.place(plain, glam::DVec2::ZERO, options.scale);
    Ok(scaled)
}

/// The contents of the file that `path` names.
fn encode(shown: &Shown, options: &Options, path: &Path, photographer: Photographer) -> Result<Vec<u8>> {
    let scene = &shown.scene;
    let title = scene.topic.about().title;
    let drawing = || {
        if !matches!(options.subject, Subject::Figure | Subject::Framebuffer) {
            refuse!("{}: this view can only be written as PNG", path.display());
        }
        scaled_drawing(shown, options, photographer)
    };
    Ok(match Format::of(path)? {
        Format::Png => picture(shown, options, photographer)?.to_png(Some(&scene.to_toml(Files::Carried)))?,
        Format::Svg => {
            svg::document(&drawing()?, title, &shown.step().note, Some(&scene.to_toml(Files::Carried)))?.into_bytes()
        }
        Format::Pdf => pdf::document(title, [Ok(drawing()?)])?,
        Format::Toml => scene.to_toml(Files::Beside(path.parent().unwrap_or(Path::new("")))).into_bytes(),
        Format::Obj => {
            let Some(mesh) = guarded(|| shown.run.mesh(shown.now()))? else {
                refuse!(
                    "{}: this scene of `{}` makes no mesh, so it cannot be written as OBJ",
                    path.display(),
                    scene.id()
                )
            };
            if !mesh.positions.iter().all(|position| position.is_finite()) {
                refuse!("{}: the mesh has a vertex that is not a finite number", path.display());
            }
            let mut bytes = Vec::new();
            obj::write(&mesh, title, &mut bytes)?;
            bytes
        }
        Format::Gif | Format::Html => refuse!("{}: this format is for exporting many steps", path.display()),
    })
}

/// Writes the file that `path` names, whole or not at all, and returns what the user should be told.
pub fn save(shown: &Shown, options: &Options, path: &Path, photographer: Photographer) -> Result<Vec<String>> {
    let bytes = encode(shown, options, path, photographer)?;
    write_whole(path, |file| Ok(file.write_all(&bytes)?))?;
    Ok(if matches!(Format::of(path)?, Format::Png | Format::Svg) { shown.scene.left_behind() } else { Vec::new() })
}
