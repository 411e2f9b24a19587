//! "What is wrong here?": a picture that was really computed with one of the topic's mistakes.

use super::specimen::{POSED, difference, specimen, with};
use super::{Card, Round, pose};
use crate::error::{Error, Result};
use crate::figure::{Canvas, Figure};
use crate::params::{Choice, Spec};
use crate::random::Random;
use crate::scene::{Scene, Shown};
use crate::topics::{Answer, AnyTopic};
use crate::trace::Step;

/// How many choices a question should have, if the topic has so many mistakes.
const CHOICES: usize = 3;

pub(super) fn round(topic: &'static dyn AnyTopic, random: &mut Random) -> Result<Round> {
    let mistakes = &Spec::find(&topic.specs(), "mistake")?.kind.choices()[1..];
    let made = *random.pick(mistakes);
    let (right, wrong) = specimen(topic, made, random)?;

    // Another mistake that gives the very same pixels would be a right answer too, so it is not offered.
    let mut twins = Vec::new();
    for &other in mistakes {
        if other.name != made.name && difference(&with(&right, other)?, &wrong) == 0.0 {
            twins.push(other);
        }
    }
    // If that leaves too few, a second picture by the same program tells them apart.
    let is_short = !twins.is_empty() && mistakes.len() - twins.len() < CHOICES;
    let witness = if is_short { witness(&right.scene, made, &twins, random)? } else { None };
    let has = |list: &[Choice], mistake: &Choice| list.iter().any(|other| other.name == mistake.name);
    twins.retain(|twin| !witness.as_ref().is_some_and(|(_, ruled_out)| has(ruled_out, twin)));
    let offered: Vec<&Choice> = mistakes.iter().filter(|other| !has(&twins, other)).collect();
    let index = offered.iter().position(|other| other.name == made.name).unwrap_or(0);

    let pane =
        |shown: &Shown| shown.figure().framebuffer_pane().ok_or_else(|| Error::new("this topic shows no pixels"));
    let titled = |title: &str, canvas| Canvas { title: title.to_owned(), ..canvas };
    let (good, bad) = (titled("As it should be", pane(&right)?.outcome_only()), pane(&wrong)?);
    // A picture that does not show its inputs, such as a view of walls, gets them beside it.
    let inputs = topic.shows_mistakes().then(|| right.run.board(0)).filter(|board| board.id != good.id);
    let mut beside: Vec<(f64, Figure)> =
        inputs.into_iter().map(|board| (1.0, titled("The scene", board).into())).collect();
    let mut statement =
        "The upper picture is right. The lower one was drawn by one of this topic's algorithms, with a classic mistake."
            .to_owned();
    if let Some((shown, _)) = &witness {
        beside.push((1.0, titled("It gets this one right", pane(shown)?.outcome_only()).into()));
        statement += " The same program also drew the picture on the left, with no fault.";
    }
    let arrange = |bad: Canvas| {
        let pair = Figure::Column(vec![(1.0, good.clone().into()), (1.0, bad.into())]);
        if beside.is_empty() { pair } else { Figure::Row(vec![(1.0, Figure::Column(beside.clone())), (1.0, pair)]) }
    };
    let card = Card {
        ask: "Which mistake did it make?".to_owned(),
        answer: Answer::Choice(offered.iter().map(|other| other.title.to_owned()).collect(), index),
        before: arrange(titled("What the program drew", bad.clone().outcome_only())),
        after: arrange(titled(made.title, bad)),
        step: Step::new("", 0, format!("{} {}", made.help, wrong.step().note)),
    };
    Ok(Round { scene: wrong.scene, statement, code: Vec::new(), cards: vec![card] })
}

/// A problem that the program gets right, but would not with one of the `twins`; and the twins that it rules out.
fn witness(like: &Scene, made: Choice, twins: &[Choice], random: &mut Random) -> Result<Option<(Shown, Vec<Choice>)>> {
    for _ in 0..POSED {
        let right = pose(like, random)?;
        let change = |mistake| with(&right, mistake).map(|wrong| difference(&right, &wrong));
        if change(made)? > 0.0 {
            continue;
        }
        let ruled_out: Vec<Choice> =
            twins.iter().copied().filter(|&twin| change(twin).is_ok_and(|share| share > 0.0)).collect();
        if !ruled_out.is_empty() {
            return Ok(Some((right, ruled_out)));
        }
    }
    Ok(None)
}
