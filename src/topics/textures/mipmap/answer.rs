//! A student's answer is an image of one level, or of the floor.

use super::{Mipmap, pyramid};
use crate::topics::{Expected, Picture};

pub fn of(run: &Mipmap) -> Expected {
    let levels = run.stage.texture.pictures.iter().enumerate().map(|(level, pixels)| Picture {
        name: format!("level {level}"),
        pixels: pixels.clone(),
        step: level + 1,
        place: Some(("pyramid", pyramid::place(&run.stage.params, level))),
    });
    let floor = Picture { name: "the floor".into(), pixels: run.log.finished(), step: run.trace.len(), place: None };
    Expected::Image(levels.chain([floor]).collect())
}
