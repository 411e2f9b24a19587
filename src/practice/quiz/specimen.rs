//! Finding a fresh scene on which a mistake can be seen.

use std::collections::BTreeMap;

use glam::DVec2;

use super::pose;
use crate::error::Result;
use crate::figure::Edit;
use crate::params::{Choice, Value};
use crate::random::Random;
use crate::scene::{Scene, Shown};
use crate::topics::AnyTopic;

/// How many problems are posed, and then how many variations are tried of the preset that shows the mistake.
pub const POSED: usize = 12;
const VARIED: usize = 100;
/// A mistake is plain to see when it changes this share of the pixels that are drawn.
const PLAIN: f64 = 0.1;

/// A run without the mistake and with it.
pub fn specimen(topic: &'static dyn AnyTopic, mistake: Choice, random: &mut Random) -> Result<(Shown, Shown)> {
    let presets = topic.presets();
    let preset = presets.iter().find(|preset| preset.shows.iter().any(|shown| shown.text() == mistake.name));
    let example = preset.map_or(Ok(Scene::new(topic)), |preset| Scene::new(topic).with_preset(preset.name))?;
    for _ in 0..if topic.shows_mistakes() { POSED } else { 0 } {
        let right = pose(&example, random)?;
        let wrong = with(&right, mistake)?;
        if difference(&right, &wrong) >= PLAIN {
            return Ok((right, wrong));
        }
    }
    let example = example.show()?;
    let spoilt = with(&example, mistake)?;
    // Some mistakes touch few pixels even at their plainest.
    let enough = PLAIN.min(0.7 * difference(&example, &spoilt));
    for _ in 0..VARIED {
        let Ok(right) = varied(&example, random) else { continue };
        let wrong = with(&right, mistake)?;
        if difference(&right, &wrong) >= enough && right.warnings().len() <= example.warnings().len() {
            return Ok((right, wrong));
        }
    }
    Ok((example, spoilt))
}

/// The example with each of its points on a grid moved a little, and then changed as its topic sees fit.
fn varied(example: &Shown, random: &mut Random) -> Result<Shown> {
    let (mut scene, mut figure) = (example.scene.clone(), example.figure());
    for canvas in figure.canvases_mut().into_iter().filter(|canvas| canvas.snap > 0.0) {
        let reach = (canvas.bounds.size().min_element() / 7.0).round().max(1.0) as i32;
        // Equal coordinates move alike, so that what is level or upright stays so.
        let mut shifts = BTreeMap::new();
        for handle in canvas.handles.iter().filter(|handle| !handle.square && handle.snap.is_none()) {
            let shift = [0, 1].map(|axis| {
                f64::from(
                    *shifts.entry((axis, handle.at[axis].to_bits())).or_insert_with(|| random.whole(-reach, reach)),
                )
            });
            let to = (handle.at + DVec2::from(shift)).max(canvas.bounds.min.ceil()).min(canvas.bounds.max.floor());
            scene.edit(Edit::Move { param: handle.key.0, index: handle.key.1, to })?;
        }
    }
    let mut fresh = Scene::new(scene.topic);
    fresh.set(scene.topic.vary(scene.values(), random).0)?;
    fresh.show()
}

pub fn with(right: &Shown, mistake: Choice) -> Result<Shown> {
    let mut scene = right.scene.clone();
    scene.set([("mistake", Value::Text(mistake.name.to_owned()))])?;
    scene.show()
}

/// The share that differs of the pixels that either run drew.
pub fn difference(first: &Shown, second: &Shown) -> f64 {
    let [first, second] = [first, second].map(|shown| shown.run.log().finished());
    if first.size() != second.size() {
        return 1.0;
    }
    let drawn = || first.color.iter().zip(&second.color).filter(|(a, b)| a[3] > 0 || b[3] > 0);
    drawn().filter(|(a, b)| a != b).count() as f64 / drawn().count().max(1) as f64
}
