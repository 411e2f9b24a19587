//! The framebuffer's planes as images, one image pixel for each of its own.

use super::Subject;
use super::picture::{Channels, Picture};
use crate::error::{Result, refuse};
use crate::scene::Shown;

pub fn plane(shown: &Shown, subject: Subject) -> Result<Picture> {
    let pixels = shown.run.log().at(shown.now());
    let (channels, bytes) = match (subject, &pixels.depth, &pixels.ids) {
        (Subject::Depth, Some(depth), _) => {
            let levels = pixels.top_down(depth).flatten().map(|depth| (f64::from(*depth) * 65535.0).round() as u16);
            (Channels::Grey16, levels.flat_map(u16::to_be_bytes).collect())
        }
        (Subject::Ids, _, Some(ids)) => (
            Channels::Rgb,
            pixels.top_down(ids).flatten().flat_map(|id| [16, 8, 0].map(|shift| (id >> shift) as u8)).collect(),
        ),
        (Subject::Depth, ..) => refuse!("`{}` has no depth plane; try the view `framebuffer`", shown.scene.id()),
        (Subject::Ids, ..) => refuse!("`{}` has no plane of ids; try the view `framebuffer`", shown.scene.id()),
        _ => return Ok(pixels.as_ref().into()),
    };
    Ok(Picture { size: pixels.size(), channels, bytes })
}
