//! A pane of matrices, vectors and calls, whose numbers can be dragged.
//!
//! ```ignore
//! let angle = Entry::number(30.0).drags("angle", 0, 1.0);
//! Sheet::new("matrices", "The matrix")
//!     .line([Term::call("rotate", [vec![angle]]), Term::text("="), Term::mat4(matrix).named("R")])
//! ```

use glam::{DMat3, DMat4, DVec3};

use super::{Axes, Canvas, Figure, Key, Role};
use crate::geometry::Rect;
use crate::trace::tidy;

/// Lines of terms. A line that is too long breaks between terms, and the type is as large as fits.
#[derive(Clone, Debug)]
pub struct Sheet {
    id: &'static str,
    title: String,
    pub lines: Vec<Vec<Term>>,
}

/// What is never broken: a word, a call or a matrix.
#[derive(Clone, Debug)]
pub struct Term {
    pub(super) rows: Vec<Vec<Entry>>,
    pub(super) is_matrix: bool,
    /// Written over it.
    pub(super) name: Option<String>,
    pub(super) role: Role,
    pub(super) key: Option<Key>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) text: String,
    pub(super) value: f64,
    pub(super) role: Option<Role>,
    /// What it edits, and by what steps.
    pub(super) drags: Option<(Key, f64)>,
}

impl Sheet {
    pub fn new(id: &'static str, title: impl Into<String>) -> Self {
        Self { id, title: title.into(), lines: Vec::new() }
    }

    pub fn line(mut self, terms: impl IntoIterator<Item = Term>) -> Self {
        self.lines.push(terms.into_iter().collect());
        self
    }
}

impl Entry {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), value: 0.0, role: None, drags: None }
    }

    /// Shown to three decimals, or two from 10 up.
    pub fn number(value: f64) -> Self {
        let shown = match value.abs() {
            ..1e-2 => value,
            ..10.0 => (value * 1000.0).round() / 1000.0,
            _ => (value * 100.0).round() / 100.0,
        };
        Self { value, ..Self::text(tidy(shown)) }
    }

    /// A sideways drag or an arrow key changes the number in steps of `step`, with [`Edit::Set`](super::Edit::Set).
    pub fn drags(self, param: &'static str, index: usize, step: f64) -> Self {
        Self { drags: Some(((param, index), step)), ..self }
    }

    /// The three numbers of a parameter, which drag with the indices 0, 1 and 2.
    pub fn vector(param: &'static str, value: DVec3, step: f64) -> Vec<Self> {
        (0..3).map(|axis| Self::number(value[axis]).drags(param, axis, step)).collect()
    }

    /// [`Role::Current`] highlights it.
    pub fn role(self, role: Role) -> Self {
        Self { role: Some(role), ..self }
    }
}

impl Term {
    /// Entries side by side, as running text.
    pub fn run(entries: impl IntoIterator<Item = Entry>) -> Self {
        Self { rows: vec![entries.into_iter().collect()], is_matrix: false, name: None, role: Role::Ink, key: None }
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::run([Entry::text(text)])
    }

    /// `name(a, (x, y, z))`: an argument of several entries gets brackets of its own.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Vec<Entry>>) -> Self {
        let listed = |open: String, items: Vec<Vec<Entry>>| {
            [vec![Entry::text(open)], items.join(&Entry::text(", ")), vec![Entry::text(")")]].concat()
        };
        let argument = |entries: Vec<Entry>| match entries.len() {
            1 => entries,
            _ => listed("(".into(), entries.into_iter().map(|entry| vec![entry]).collect()),
        };
        Self::run(listed(format!("{name}("), arguments.into_iter().map(argument).collect()))
    }

    pub fn matrix(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Entry) -> Self {
        let rows = (0..rows).map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect();
        Self { rows, is_matrix: true, ..Self::run([]) }
    }

    pub fn mat3(matrix: DMat3) -> Self {
        Self::matrix(3, 3, |row, column| Entry::number(matrix.col(column)[row]))
    }

    pub fn mat4(matrix: DMat4) -> Self {
        Self::matrix(4, 4, |row, column| Entry::number(matrix.col(column)[row]))
    }

    pub fn column<const N: usize>(vector: impl Into<[f64; N]>) -> Self {
        let values = vector.into();
        Self::matrix(N, 1, |row, _| Entry::number(values[row]))
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// [`Role::Current`] highlights it, and [`Role::Future`] greys it.
    pub fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn key(self, kind: &'static str, index: usize) -> Self {
        Self { key: Some((kind, index)), ..self }
    }
}

impl From<Sheet> for Canvas {
    fn from(mut sheet: Sheet) -> Self {
        let canvas = Self::new(sheet.id, std::mem::take(&mut sheet.title), Axes::Diagram, Rect::default());
        Self { sheet: Some(sheet), ..canvas }
    }
}

impl From<Sheet> for Figure {
    fn from(sheet: Sheet) -> Self {
        Canvas::from(sheet).into()
    }
}
