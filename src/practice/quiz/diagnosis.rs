//! "What is wrong here?": a picture that was really computed with one of the topic's mistakes.

use super::{Card, Round, pose};
use crate::error::{Error, Result};
use crate::figure::{Canvas, Figure};
use crate::params::{Choice, Spec, Value};
use crate::random::Random;
use crate::scene::{Scene, Shown};
use crate::topics::{Answer, AnyTopic};
use crate::trace::Step;

/// How many fresh problems are tried, before the preset that is known to show the mistake.
const TRIES: usize = 8;
/// A mistake is plain to see when it changes this share of the pixels that are drawn.
const PLAIN: f64 = 0.1;

pub(super) fn round(topic: &'static dyn AnyTopic, random: &mut Random) -> Result<Round> {
    let mistakes = &Spec::find(&topic.specs(), "mistake")?.kind.choices()[1..];
    let made = *random.pick(mistakes);
    let (right, wrong) = specimen(topic, made, random)?;

    // Another mistake that gives the very same pixels would be a right answer too, so it is not offered.
    let mut offered = Vec::new();
    for &other in mistakes {
        if other.name == made.name || difference(&with(&right, other)?, &wrong) > 0.0 {
            offered.push(other);
        }
    }
    let index = offered.iter().position(|other| other.name == made.name).unwrap_or(0);

    let pane =
        |shown: &Shown| shown.figure().framebuffer_pane().ok_or_else(|| Error::new("this topic shows no pixels"));
    let titled = |title: &str, canvas| Canvas { title: title.to_owned(), ..canvas };
    let (good, bad) = (titled("As it should be", pane(&right)?.outcome_only()), pane(&wrong)?);
    // A picture that does not show its inputs, such as a view of walls, gets them beside it.
    let inputs = topic.shows_mistakes().then(|| right.run.board(0)).filter(|board| board.id != good.id);
    let arrange = |bad: Canvas| {
        let pair = Figure::Column(vec![(1.0, good.clone().into()), (1.0, bad.into())]);
        match &inputs {
            Some(inputs) => Figure::Row(vec![(1.0, titled("The scene", inputs.clone()).into()), (1.0, pair)]),
            None => pair,
        }
    };
    let card = Card {
        ask: "Which mistake did it make?".to_owned(),
        answer: Answer::Choice(offered.iter().map(|other| other.title.to_owned()).collect(), index),
        before: arrange(titled("What the program drew", bad.clone().outcome_only())),
        after: arrange(titled(made.title, bad)),
        step: Step::new("", 0, format!("{} {}", made.help, wrong.step().note)),
    };
    let statement =
        "The upper picture is right. The lower one was drawn by one of this topic's algorithms, with a classic mistake."
            .to_owned();
    Ok(Round { scene: wrong.scene, statement, code: Vec::new(), cards: vec![card] })
}

/// A run without the mistake and with it.
fn specimen(topic: &'static dyn AnyTopic, mistake: Choice, random: &mut Random) -> Result<(Shown, Shown)> {
    let presets = topic.presets();
    let preset = presets.iter().find(|preset| preset.shows.iter().any(|shown| shown.text() == mistake.name));
    let example = preset.map_or(Ok(Scene::new(topic)), |preset| Scene::new(topic).with_preset(preset.name))?;
    for _ in 0..if topic.shows_mistakes() { TRIES } else { 0 } {
        let right = pose(&example, random)?;
        let wrong = with(&right, mistake)?;
        if difference(&right, &wrong) >= PLAIN {
            return Ok((right, wrong));
        }
    }
    let right = example.show()?;
    with(&right, mistake).map(|wrong| (right, wrong))
}

fn with(right: &Shown, mistake: Choice) -> Result<Shown> {
    let mut scene = right.scene.clone();
    scene.set([("mistake", Value::Text(mistake.name.to_owned()))])?;
    scene.show()
}

/// The share that differs of the pixels that either run drew.
fn difference(first: &Shown, second: &Shown) -> f64 {
    let [first, second] = [first, second].map(|shown| shown.run.log().finished());
    if first.size() != second.size() {
        return 1.0;
    }
    let drawn = || first.color.iter().zip(&second.color).filter(|(a, b)| a[3] > 0 || b[3] > 0);
    drawn().filter(|(a, b)| a != b).count() as f64 / drawn().count().max(1) as f64
}
