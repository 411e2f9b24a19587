//! Practice: rounds of questions on seeded problems, and the score.

mod diagnosis;
mod prediction;
mod reply;
mod specimen;
#[cfg(test)]
mod tests;

pub use prediction::pose;
pub use reply::Reply;

use crate::error::Result;
use crate::figure::{Figure, Glyph, Mark, Role};
use crate::random::Random;
use crate::scene::{Scene, guarded};
use crate::topics::Answer;
use crate::trace::Step;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// What happens next?
    Prediction,
    /// What is wrong here?
    Diagnosis,
}

/// One question. Only `ask`, `before` and the form of `answer` are shown until it is answered.
pub struct Card {
    pub ask: String,
    pub answer: Answer,
    before: Figure,
    after: Figure,
    /// Its sentence is the reason.
    step: Step,
}

/// The questions on one problem.
struct Round {
    scene: Scene,
    statement: String,
    code: Vec<&'static str>,
    cards: Vec<Card>,
}

pub struct Practice {
    /// The user's own scene, whose algorithm and conventions the problems keep.
    like: Scene,
    random: Random,
    kind: Kind,
    round: Round,
    turn: usize,
    reply: Option<Reply>,
    right: usize,
    answered: usize,
}

impl Round {
    fn new(kind: Kind, like: &Scene, random: &mut Random) -> Result<Self> {
        guarded(|| match kind {
            Kind::Prediction => prediction::round(like, random),
            Kind::Diagnosis => diagnosis::round(like.topic, random),
        })?
    }
}

impl Practice {
    pub fn new(like: Scene, seed: u64) -> Result<Self> {
        let (kind, mut random) = (Kind::Prediction, Random::new(seed));
        let round = Round::new(kind, &like, &mut random)?;
        Ok(Self { like, random, kind, round, turn: 0, reply: None, right: 0, answered: 0 })
    }

    pub fn title(&self) -> &'static str {
        self.like.topic.about().title
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn statement(&self) -> &str {
        &self.round.statement
    }

    /// The right algorithm's pseudocode; none in a diagnosis.
    pub fn code(&self) -> &[&'static str] {
        &self.round.code
    }

    pub fn card(&self) -> &Card {
        &self.round.cards[self.turn]
    }

    /// How many answers were right, and how many were given.
    pub fn score(&self) -> (usize, usize) {
        (self.right, self.answered)
    }

    /// Once the question is answered: the reply, and the step that explains the answer.
    pub fn outcome(&self) -> Option<(&Reply, &Step)> {
        self.reply.as_ref().map(|reply| (reply, &self.card().step))
    }

    /// The problem as a scene, once it has nothing left to give away.
    pub fn solved(&self) -> Option<&Scene> {
        (self.reply.is_some() && self.turn + 1 == self.round.cards.len()).then_some(&self.round.scene)
    }

    pub fn figure(&self) -> Figure {
        let Some(reply) = &self.reply else { return self.card().before.clone() };
        let mut figure = self.card().after.clone();
        if let (Some(at), Some(canvas)) = (reply.place.filter(|_| !reply.is_right), figure.canvases_mut().pop()) {
            canvas.add(Mark::glyph(at, Glyph::Cross, Role::Error).size(7.0));
            canvas.add(Mark::label(at, "your answer", Role::Error));
        }
        figure
    }

    /// Only the first reply to a question counts.
    pub fn answer(&mut self, reply: Reply) {
        if self.reply.is_none() {
            (self.right, self.answered) = (self.right + usize::from(reply.is_right), self.answered + 1);
            self.reply = Some(reply);
        }
    }

    /// Goes to the next question, which may be on a new problem.
    pub fn go_on(&mut self) -> Result<()> {
        if self.turn + 1 == self.round.cards.len() {
            return self.start(self.kind);
        }
        (self.turn, self.reply) = (self.turn + 1, None);
        Ok(())
    }

    /// Starts a new problem.
    pub fn start(&mut self, kind: Kind) -> Result<()> {
        self.round = Round::new(kind, &self.like, &mut self.random)?;
        (self.kind, self.turn, self.reply) = (kind, 0, None);
        Ok(())
    }
}

/// Keeps the likes of "P₁ (3, 4)" and "t = 0.5" on one line when the text is wrapped.
pub fn unbroken(text: &str) -> String {
    let (chars, mut depth): (Vec<char>, i32) = (text.chars().collect(), 0);
    let glue = |(i, &c): (usize, &char)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let around = [chars[i.saturating_sub(1)], chars.get(i + 1).copied().unwrap_or(' ')];
        let names = around[1] == '(' && (around[0].is_numeric() || around[0].is_uppercase());
        if c == ' ' && (depth > 0 || names || around.iter().any(|c| "=≤×".contains(*c))) { '\u{a0}' } else { c }
    };
    chars.iter().enumerate().map(glue).collect()
}
