//! What a topic provides for practice and for worksheets: problems that can be worked by hand, and their questions.

use glam::{DVec2, DVec3, IVec2};

use super::Topic;
use super::topic::finished;
use crate::figure::{Canvas, Handle, Mark, Role};
use crate::geometry::Rect;
pub use crate::random::Random;
use crate::trace::{num, point, vector};

/// Beyond `pose` and `is_fair`, these are only asked of a fair problem. `board(0)` is asked of varied presets too.
pub trait Quiz: Topic {
    /// False where problems are too plain a picture to show the mistakes, so that the presets must.
    const SHOWS_MISTAKES: bool = true;

    /// One try at a problem in small whole numbers, with the algorithm and the conventions of `like`.
    fn pose(like: &Self::Params, random: &mut Random) -> Option<Self::Params>;

    /// Makes a preset that shows a mistake look new, in ways that moving its points a little does not.
    fn vary(_params: &mut Self::Params, _random: &mut Random) {}

    /// Whether what was posed turned out neither trivial nor awkward.
    fn is_fair(&self) -> bool {
        true
    }

    /// All that is needed to work the problem with no picture.
    fn statement(&self) -> String;

    /// The inputs and what the first `taken` steps made of them, with nothing of any later step.
    fn board(&self, taken: usize) -> Canvas;

    /// What `step` answers, if that is worth asking. The step's sentence is the reason.
    fn question(&self, step: usize) -> Option<Question>;

    /// Whether a key spells this step out.
    fn is_worked(&self, _step: usize) -> bool {
        true
    }

    /// The tables that one would fill in by hand. By default, a row for each question.
    fn working(&self) -> Vec<Working> {
        let asked = (1..=self.trace().len()).filter_map(|step| self.question(step));
        vec![Working::new(
            &["question", "answer"],
            1,
            asked.map(|Question { ask, answer, .. }| vec![ask, answer.written()]),
        )]
    }
}

/// The first fair problem that `random` leads to.
pub fn problem<T: Quiz>(like: &T::Params, random: &mut Random) -> Option<T::Params> {
    const TRIES: usize = 1_000_000;
    let mut posed = (0..TRIES).filter_map(|_| T::pose(like, random));
    posed.find(|params| finished::<T>(params.clone()).is_fair())
}

#[derive(Clone, Debug)]
pub struct Question {
    /// It repeats any earlier result that it needs, since the step that found it may have been skipped.
    pub ask: String,
    pub answer: Answer,
    /// Laid on the board, to point out what is asked about.
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// A pixel, and the square that it takes up on the board.
    Pixel(IVec2, Rect),
    /// The options, and the index of the right one.
    Choice(Vec<String>, usize),
    Number(f64),
    Point(DVec2),
    Vector(DVec3),
    Bits(String),
}

impl Question {
    pub fn new(ask: impl Into<String>, answer: Answer) -> Self {
        Self { ask: ask.into(), answer, marks: Vec::new() }
    }

    pub fn choice(ask: impl Into<String>, options: &[impl ToString], right: usize) -> Self {
        Self::new(ask, Answer::Choice(options.iter().map(ToString::to_string).collect(), right))
    }

    pub fn about(mut self, marks: impl IntoIterator<Item = Mark>) -> Self {
        self.marks.extend(marks);
        self
    }
}

impl Answer {
    pub fn written(&self) -> String {
        match self {
            Self::Pixel(pixel, _) => point(*pixel),
            Self::Choice(options, right) => options[*right].clone(),
            Self::Number(value) => num(*value),
            Self::Point(at) => point(*at),
            Self::Vector(at) => vector(*at),
            Self::Bits(bits) => bits.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Working {
    pub heading: Vec<String>,
    /// How many columns on the left are printed on the student's sheet. With none, it has rows to spare.
    pub given: usize,
    pub rows: Vec<Vec<String>>,
}

impl Working {
    pub fn new(heading: &[&str], given: usize, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { heading: heading.iter().map(ToString::to_string).collect(), given, rows: rows.into_iter().collect() }
    }
}

/// A point with whole coordinates, from `low` to `high`.
pub fn whole_point(random: &mut Random, low: [i32; 2], high: [i32; 2]) -> DVec2 {
    IVec2::new(random.whole(low[0], high[0]), random.whole(low[1], high[1])).as_dvec2()
}

/// Whether both coordinates are whole numbers or halves.
pub fn in_halves(p: DVec2) -> bool {
    (2.0 * p).abs_diff_eq((2.0 * p).round(), 1e-6)
}

/// A point of the input, with its name and its coordinates. On a board it cannot be dragged.
pub fn given(name: &str, at: DVec2, role: Role) -> Handle {
    Handle::new("given", 0, at).role(role).label(format!("{name} {}", point(at)))
}

/// A point that has been computed, with its name and its coordinates.
pub fn found(name: &str, at: DVec2) -> [Mark; 2] {
    [Mark::dot(at, Role::Ink), Mark::label(at, format!("{name} {}", point(at)).trim(), Role::Ink).size(13.0)]
}

/// A ring around the point that a question is about.
pub fn halo(at: DVec2) -> Mark {
    Mark::dot(at, Role::Current).size(15.0).faded(0.4)
}
