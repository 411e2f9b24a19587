//! Brush strokes, which are written as `paint (1, 1) (8, 1)` and `erase width 3 (4, 1)`.

use std::fmt::{self, Display};

use glam::{DVec2, dvec2};

use super::{Field, Kind, MAX_LIST, Value};
use crate::error::{Error, Result, refuse, same_name};

/// The widest brush, in the units of the canvas that is painted.
const MAX_WIDTH: f64 = 1000.0;

const EXAMPLE: &str = "paint (1, 1) (8, 1) erase width 3 (4, 1)";

/// The path of a brush, from press to release. What it does to the things under it is for the topic to say.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub erases: bool,
    pub width: f64,
    /// At least one.
    pub points: Vec<DVec2>,
}

/// Strokes in the order in which they were made, with at most [`MAX_LIST`] points in all.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Strokes(pub Vec<Stroke>);

impl Stroke {
    pub fn paint<P: Into<DVec2>>(points: impl IntoIterator<Item = P>) -> Self {
        Self { erases: false, width: 1.0, points: points.into_iter().map(Into::into).collect() }
    }

    /// Each straight stretch. A dab has one, of no length.
    pub fn segments(&self) -> impl Iterator<Item = [DVec2; 2]> {
        let last = self.points.len() - 1;
        (0..last.max(1)).map(move |i| [self.points[i], self.points[last.min(i + 1)]])
    }

    /// A point that only carries a straight stretch further takes the place of its end.
    fn go_to(&mut self, to: DVec2) {
        match &mut self.points[..] {
            [.., last] if *last == to => {}
            [.., before, last]
                if (*last - *before).perp_dot(to - *last) == 0.0 && (*last - *before).dot(to - *last) > 0.0 =>
            {
                *last = to;
            }
            _ => self.points.push(to),
        }
    }
}

impl Display for Stroke {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.erases { "erase" } else { "paint" })?;
        if self.width != 1.0 {
            write!(f, " width {}", self.width)?;
        }
        // Adding zero turns −0 into 0.
        self.points.iter().try_for_each(|p| write!(f, " ({}, {})", p.x + 0.0, p.y + 0.0))
    }
}

impl Strokes {
    /// Carries out an `Edit::Paint`, whose points the topic has rounded as it sees fit.
    pub fn brush(&mut self, from: DVec2, to: DVec2, width: f64, erases: bool, begins: bool) {
        if begins || self.0.last().is_none_or(|last| (last.erases, last.width) != (erases, width)) {
            self.0.push(Stroke { erases, width, points: vec![from] });
        }
        if let Some(last) = self.0.last_mut() {
            last.go_to(to);
        }
    }

    /// Reads one text, or a list whose items are texts, points or lists of points. `check` has a say on each coordinate.
    pub(super) fn read(given: &Value, check: &dyn Fn(f64) -> Result<f64>) -> Result<Self> {
        let items = if let Value::List(items) = given { items } else { std::slice::from_ref(given) };
        let (mut strokes, mut room) = (Vec::new(), MAX_LIST);
        for item in items {
            let text = if let Value::Text(text) = item { text.clone() } else { item.to_string() };
            strokes.extend(parse(&text, &mut room, check)?);
        }
        Ok(Self(strokes))
    }
}

/// The strokes in one text. Each point uses up some `room`.
fn parse(text: &str, room: &mut usize, check: &dyn Fn(f64) -> Result<f64>) -> Result<Vec<Stroke>> {
    let begun = |erases| Stroke { erases, width: 1.0, points: Vec::new() };
    let (mut strokes, mut current) = (Vec::new(), None);
    let spaced = spaced(text);
    let mut words = spaced.split_whitespace();
    while let Some(word) = words.next() {
        if let Some((x, y)) = word.split_once(',')
            && let (Ok(x), Ok(y)) = (x.parse(), y.parse())
        {
            let Some(left) = room.checked_sub(1) else {
                refuse!("the strokes pass the limit of {MAX_LIST} points in all; undo or delete some");
            };
            *room = left;
            current.get_or_insert_with(|| begun(false)).points.push(dvec2(check(x)?, check(y)?));
        } else if same_name(word, "paint") || same_name(word, "erase") {
            strokes.extend(current.replace(begun(same_name(word, "erase"))));
        } else if same_name(word, "width") {
            let stroke = current.get_or_insert_with(|| begun(false));
            match words.next().and_then(|width| width.parse().ok()) {
                Some(width) if width > 0.0 && width <= MAX_WIDTH && stroke.points.is_empty() => stroke.width = width,
                _ => refuse!("`width` comes before a stroke's points, with a number above 0 and up to {MAX_WIDTH}"),
            }
        } else {
            let shown: String = word.chars().take(40).collect();
            refuse!("`{shown}` is not `paint`, `erase`, `width` or a point (x, y); write, say, {EXAMPLE}");
        }
    }
    strokes.extend(current);
    if strokes.iter().any(|stroke| stroke.points.is_empty()) {
        return Err(Error::new(format!("a stroke needs at least one point; write, say, {EXAMPLE}")));
    }
    Ok(strokes)
}

/// With no brackets or quotes, and each point as one word: `(1, 2), (3, 4)` becomes `1,2 3,4`.
fn spaced(text: &str) -> String {
    let parts = text.split(['(', ')', '[', ']', ';', '"', '\'']);
    let joined = |part: &str| part.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let words = parts.map(|part| joined(part.trim_matches(|c: char| c == ',' || c.is_whitespace())));
    words.collect::<Vec<_>>().join(" ").replace('−', "-")
}

impl Field for Strokes {
    fn kind() -> Kind {
        Kind::Strokes
    }

    fn to_value(&self) -> Value {
        Value::List(self.0.iter().map(|stroke| Value::Text(stroke.to_string())).collect())
    }

    fn from_value(value: &Value) -> Self {
        Self::read(value, &Ok).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(typed: &str) -> Result<String> {
        Strokes::read(&Value::parse(typed), &Ok).map(|strokes| strokes.to_value().to_string())
    }

    #[test]
    fn strokes_are_read_as_people_type_them() {
        let proper = r#"["paint (1, -2) (3.5, 4)", "erase width 3 (0, 0)"]"#;
        for typed in [proper, "1,−2 3.5,4 ERASE width 3 0,0", "[[[1, -2], [3.5, 4]], 'erase width 3 [0 , 0]']"] {
            assert_eq!(read(typed).unwrap(), proper, "{typed}");
        }
        assert_eq!([read("").unwrap(), read("[]").unwrap()], ["[]", "[]"]);
        for typed in ["paint", "(1, 2, 3) (4, 5, 6)", "1 2", "[1, 2]", "pant 1,2", "1,2 width 3", "width 0 1,2", "true"]
        {
            assert!(read(typed).is_err(), "{typed}");
        }
    }

    #[test]
    fn the_limit_counts_the_points_of_all_strokes() {
        let full = "paint 0,0 1,1 ".repeat(MAX_LIST / 2);
        assert!(read(&full).is_ok() && read(&(full + "2,2")).unwrap_err().to_string().contains("10000"));
    }

    #[test]
    fn a_drag_keeps_only_its_corners() {
        let mut strokes = Strokes::default();
        let path = [(0, 0), (1, 0), (1, 0), (3, 0), (2, 0), (2, 2)].map(|p| glam::IVec2::from(p).as_dvec2());
        (0..5).for_each(|i| strokes.brush(path[i], path[i + 1], 1.0, false, i == 0));
        strokes.brush(path[1], path[1], 1.0, true, true);
        assert_eq!(strokes.to_value().to_string(), r#"["paint (0, 0) (3, 0) (2, 0) (2, 2)", "erase (1, 0)"]"#);
    }
}
