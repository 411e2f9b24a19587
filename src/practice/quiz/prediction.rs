//! "What happens next?": the run stops before a step.

use super::{Card, Round};
use crate::error::{Error, Result};
use crate::figure::{Mark, Role};
use crate::random::Random;
use crate::scene::{Scene, Shown};
use crate::topics::{Answer, Question};

/// The most questions on one problem.
const MOST: usize = 6;

/// A fresh problem with the algorithm and the conventions of `like`, and its run.
pub fn pose(like: &Scene, random: &mut Random) -> Result<Shown> {
    let values = like.topic.problem(like.values(), random);
    let values = values.ok_or_else(|| Error::new(format!("no problem could be made for {}", like.id())))?;
    let mut scene = Scene::new(like.topic);
    scene.set(values.0)?;
    scene.show()
}

pub(super) fn round(like: &Scene, random: &mut Random) -> Result<Round> {
    let Shown { scene, run, .. } = pose(like, random)?;
    let mut asked: Vec<(usize, Question)> =
        (1..=run.steps()).filter_map(|step| Some((step, run.question(step)?))).collect();
    if asked.is_empty() {
        return Err(Error::new(format!("{} has no question on this problem", like.id())));
    }
    while asked.len() > MOST {
        asked.remove(random.whole(0, asked.len() as i32 - 1) as usize);
    }
    let card = |(step, Question { ask, answer, marks })| {
        let [before, mut after] = [step - 1, step].map(|taken| {
            let mut board = run.board(taken);
            board.marks.extend(Vec::clone(&marks));
            board
        });
        match answer {
            Answer::Pixel(_, square) => after.add(Mark::rect(square, Role::Good).filled(0.45).width(3.0)),
            Answer::Point(at) => after.add(Mark::dot(at, Role::Good).size(12.0).faded(0.4)),
            _ => {}
        }
        Card { ask, answer, before: before.into(), after: after.into(), step: run.step(step) }
    };
    Ok(Round { scene, statement: run.statement(), code: run.code(), cards: asked.into_iter().map(card).collect() })
}
