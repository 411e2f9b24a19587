//! A student's answer is an image of one level, or of the floor.

use super::{Mipmap, pyramid};
use crate::topics::{Expected, Original, Picture};

pub fn of(run: &Mipmap) -> Expected {
    let levels = run.stage.texture.pictures.iter().enumerate().map(|(level, pixels)| Picture {
        name: format!("level {level}"),
        pixels: pixels.clone(),
        step: level + 1,
        place: Some(("pyramid", pyramid::place(&run.stage.params, level))),
        remark: (level == 0).then_some("That is the texture itself, unchanged, so no filtering was checked."),
        source: (level > 0).then(|| Original {
            pixels: run.stage.texture.pictures[0].clone(),
            block: 1 << level,
            if_picked: "decimate",
        }),
    });
    let floor = Picture {
        name: "the floor".into(),
        pixels: run.log.finished(),
        step: run.trace.len(),
        place: None,
        remark: None,
        source: None,
    };
    Expected::Image(levels.chain([floor]).collect())
}
