//! Questions and tasks.

use std::path::Path;

use toml::de::DeTable;

use super::condition::Condition;
use super::facts::{Facts, Notation};
use super::markdown::{Node, Reader, elements};
use super::prose::{Block, Emphasis, Span};
use crate::error::{Error, Result, find_named, refuse, same_name};
use crate::params::{Spec, Value};
use crate::scene::{Scene, Shown, line_at, resolved};

const MAX_CHOICES: usize = 26;

pub struct Question {
    pub ask: Vec<Block>,
    pub answer: Answer,
    pub why: Vec<Block>,
}

pub enum Answer {
    Number { value: f64, tolerance: f64, written: String },
    Choice { choices: Vec<Vec<Block>>, right: usize },
}

pub struct Task {
    pub goal: Vec<Block>,
    pub hint: Vec<Block>,
    /// The page's scene with the solution's parameters.
    pub solved: Scene,
    /// Those parameters, in words.
    pub solution: Vec<Block>,
    until: Condition,
}

/// What a choice is called.
pub fn letter(index: usize) -> char {
    char::from(b'A' + index as u8)
}

/// A number as people type it: with either minus sign, or as a fraction.
pub fn read_number(text: &str) -> Option<f64> {
    let text = text.replace('−', "-");
    let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
    Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?).filter(|number| number.is_finite())
}

/// The TOML of one block, and the reader that is told of its faults.
struct Fields<'a, 'b> {
    text: String,
    fence_line: usize,
    table: toml::Table,
    reader: &'a mut Reader<'b>,
}

impl<'a, 'b> Fields<'a, 'b> {
    fn read(node: &Node, known: &[&str], reader: &'a mut Reader<'b>) -> Option<Self> {
        let text = node.verbatim();
        let table = text.parse::<toml::Table>().map_err(|error| {
            let line = error.span().map_or(1, |span| line_at(&text, span.start));
            let hint = if error.message().contains("escape") { "; put text with TeX in 'single quotes'" } else { "" };
            let fault = format!("this is not valid TOML ({}){hint}", error.message().trim());
            reader.faults.push((node.line + line, Error::new(fault)));
        });
        let mut fields = Self { table: table.ok()?, text, fence_line: node.line, reader };
        for key in fields.table.clone().keys() {
            fields.note(key, find_named("key", key, known, |name| name))?;
        }
        Some(fields)
    }

    fn line(&self, key: &str) -> usize {
        let keys = DeTable::parse(&self.text).map(|table| table.into_inner()).unwrap_or_default();
        let found = keys.keys().find(|name| same_name(name.get_ref(), key));
        self.fence_line + found.map_or(0, |name| line_at(&self.text, name.span().start))
    }

    fn note<T>(&mut self, key: &str, outcome: Result<T>) -> Option<T> {
        self.reader.note(self.line(key), outcome)
    }

    fn get(&self, key: &str) -> Option<toml::Value> {
        self.table.iter().find(|(name, _)| same_name(name, key)).map(|(_, value)| value.clone())
    }

    fn needed(&mut self, key: &str, example: &str) -> Option<toml::Value> {
        let missing = || Error::new(format!("this block needs a line such as {key} = {example}"));
        self.note(key, self.get(key).ok_or_else(missing))
    }

    fn words(&mut self, key: &str, value: &toml::Value) -> Option<String> {
        let words = match value {
            // In double quotes, TOML reads the start of \frac or \times as a control character.
            toml::Value::String(text) if text.contains(|c: char| c.is_control() && c != '\n') => Err(Error::new(
                format!("`{key}` has a backslash in double quotes; put text with TeX in 'single quotes'"),
            )),
            toml::Value::String(text) => Ok(text.trim().to_owned()),
            toml::Value::Array(_) | toml::Value::Table(_) => Err(Error::new(format!("`{key}` must be text in quotes"))),
            number => Ok(number.to_string()),
        };
        self.note(key, words)
    }

    fn markdown(&mut self, key: &str, text: &str) -> Vec<Block> {
        let line = self.line(key);
        self.reader.blocks(&elements(text, line))
    }

    /// Nothing, if the key is left out.
    fn prose(&mut self, key: &str) -> Vec<Block> {
        let text = self.get(key).and_then(|value| self.words(key, &value));
        self.markdown(key, &text.unwrap_or_default())
    }

    fn filled(&mut self, key: &str, text: &str) -> Option<String> {
        self.reader.filled(text, self.line(key), Notation::Code)
    }
}

impl Question {
    pub(super) fn read(node: &Node, reader: &mut Reader) -> Option<Self> {
        let mut fields = Fields::read(node, &["ask", "answer", "choices", "tolerance", "why"], reader)?;
        fields.needed("ask", "\"How many pixels are lit?\"")?;
        let (ask, why) = (fields.prose("ask"), fields.prose("why"));
        let written = fields.needed("answer", "12")?;
        let written = fields.words("answer", &written).and_then(|text| fields.filled("answer", &text))?;
        let answer = match fields.get("choices") {
            Some(choices) => Answer::choice(&choices, &written, &mut fields),
            None => Answer::number(written, &mut fields),
        };
        Some(Self { ask, answer: answer?, why })
    }
}

impl Answer {
    fn number(written: String, fields: &mut Fields) -> Option<Self> {
        let not_a_number = || Error::new(format!("the answer `{written}` is not a number, so it needs `choices`"));
        let value = fields.note("answer", read_number(&written).ok_or_else(not_a_number))?;
        let tolerance = match fields.get("tolerance").map(|given| Value::from(&given)) {
            Some(Value::Number(tolerance @ 0.0..f64::INFINITY)) => Ok(tolerance),
            Some(_) => Err(Error::new("`tolerance` must be a number from 0")),
            None if value.fract() == 0.0 => Ok(0.0),
            // Two decimals are enough, unless the answer is so small that they would say little.
            None => Ok((0.05 * value.abs()).min(0.005)),
        };
        Some(Self::Number { value, tolerance: fields.note("tolerance", tolerance)? + 1e-9 * value.abs(), written })
    }

    fn choice(listed: &toml::Value, written: &str, fields: &mut Fields) -> Option<Self> {
        let listed = listed.as_array().filter(|listed| (2..=MAX_CHOICES).contains(&listed.len()));
        let not_a_list = || Error::new(format!("`choices` must be a list of 2 to {MAX_CHOICES} answers"));
        let listed = fields.note("choices", listed.ok_or_else(not_a_list))?;
        let texts = listed.iter().map(|choice| fields.words("choices", choice)).collect::<Option<Vec<_>>>()?;
        let filled = texts.iter().map(|text| fields.filled("choices", text)).collect::<Option<Vec<_>>>()?;
        let right = fields.note("answer", position_among(&filled, written))?;
        // The space keeps a choice such as "> 0" from being a quotation.
        let choices = texts.iter().map(|text| fields.markdown("choices", &format!("&#32;{text}"))).collect();
        Some(Self::Choice { choices, right })
    }

    /// The right answer, to be shown.
    pub fn revealed(&self) -> Vec<Block> {
        match self {
            Self::Number { written, .. } => vec![Block::Paragraph(vec![Span::plain(written)])],
            Self::Choice { choices, right } => choices[*right].clone(),
        }
    }
}

fn position_among(choices: &[String], answer: &str) -> Result<usize> {
    let exact = |choice: &str| choice.replace('−', "-") == answer.replace('−', "-");
    let loose = |choice: &str| {
        choice.eq_ignore_ascii_case(answer) || read_number(choice).is_some_and(|n| Some(n) == read_number(answer))
    };
    let those = |fits: &dyn Fn(&str) -> bool| (0..choices.len()).filter(|&i| fits(&choices[i])).collect::<Vec<_>>();
    match (&those(&exact)[..], &those(&loose)[..]) {
        (&[only], _) | ([], &[only]) => Ok(only),
        ([], []) if answer.parse().is_ok_and(|number: usize| number <= choices.len()) => {
            refuse!(
                "give the right choice's text as the answer, not its number. The choices are: {}",
                choices.join(", ")
            )
        }
        ([], []) => Err(Error::unknown("answer", answer, choices.iter().map(String::as_str))),
        _ => refuse!("the answer `{answer}` is among the choices twice"),
    }
}

impl Task {
    /// Also proves that the task starts unmet, and that its solution meets it.
    pub(super) fn read(node: &Node, scene: Option<&Scene>, reader: &mut Reader) -> Option<Self> {
        let mut fields = Fields::read(node, &["do", "until", "hint", "solution"], reader)?;
        fields.needed("do", "\"Drag the ends until the line is rejected.\"")?;
        let (goal, hint) = (fields.prose("do"), fields.prose("hint"));
        let until = fields.needed("until", "\"result.segment == null\"")?;
        let until = fields.words("until", &until).and_then(|text| fields.filled("until", &text))?;
        let until = fields.note("until", Condition::parse(&until))?;
        let given = fields.needed("solution", "{ p0 = [-4, 6] }")?;
        if fields.reader.scene_failed {
            return None;
        }
        let no_scene = || Error::new("a task needs a scene block on this page or an earlier one");
        let scene = fields.note("", scene.ok_or_else(no_scene))?;
        if fields.reader.facts.as_ref().is_some_and(|facts| until.test(facts).is_ok()) {
            fields
                .note("until", Err(Error::new("this task is already met by the page's scene; it must start unmet")))?
        }
        let (solved, solution) = fields.note("solution", solve(scene, &given, fields.reader.folder))?;
        let task = Self { goal, hint, solved, solution, until };
        let proof = task.solved.begin(None, &Default::default()).and_then(|shown| task.test(&shown));
        fields.note("solution", proof.map_err(|error| error.within("the solution does not meet the task")))?;
        Some(task)
    }

    /// Succeeds if `shown` meets the task, and otherwise says why it does not.
    pub fn test(&self, shown: &Shown) -> Result<()> {
        if shown.scene.id() != self.solved.id() {
            refuse!("it is a task for another topic");
        }
        self.until.test(&Facts::of(shown)?)
    }
}

/// `scene` with the parameters of a solution, and those in words.
fn solve(scene: &Scene, solution: &toml::Value, folder: &Path) -> Result<(Scene, Vec<Block>)> {
    let Some(table) = solution.as_table() else { refuse!("`solution` must be parameters, as in {{ p0 = [-4, 6] }}") };
    let specs = scene.topic.specs();
    let change = |(name, value): (&String, &toml::Value)| {
        let takes_file = Spec::find(&specs, name).is_ok_and(|spec| spec.kind.medium().is_some());
        let file = value.as_str().filter(|_| takes_file).map(|name| resolved(folder, Path::new(name)));
        let file = file.filter(|path| path.is_file()).map(|path| Value::Text(path.display().to_string()));
        (name.clone(), file.unwrap_or_else(|| value.into()))
    };
    let mut solved = scene.clone();
    solved.step = None;
    solved.set(table.iter().map(change))?;
    let code = Emphasis { code: true, ..Emphasis::default() };
    let words =
        table.iter().flat_map(|(name, value)| [Span::Break, Span::Text(format!("{name} = {value}"), code.clone())]);
    Ok((solved, vec![Block::Paragraph(words.skip(1).collect())]))
}
