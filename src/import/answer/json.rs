//! Points in JSON, however they are nested. Values stay as text, so that their digits can be counted.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::{COORDINATES, COVERAGES, Items, Number, Place, TypedPoint, means_nothing};
use crate::error::{Error, Result, refuse};

const MAX_DEPTH: usize = 12;

/// The keys under which an answer is looked for, in this order. They include those of `trace --format json`.
const KEYS: [&str; 12] = [
    "result", "answer", "pixels", "segment", "polygons", "polygon", "order", "pieces", "polyline", "vertices",
    "points", "point",
];
const ENDS: [[&str; 2]; 5] = [["p0", "p1"], ["p1", "p2"], ["start", "end"], ["from", "to"], ["a", "b"]];

/// Nothing if the text is not meant as JSON.
pub fn read(text: &str, items: Items) -> Option<Result<Vec<TypedPoint>>> {
    let first = text.trim_start().chars().next().filter(|first| matches!(first, '[' | '{'))?;
    let values: serde_json::Result<Vec<&RawValue>> = serde_json::Deserializer::from_str(text).into_iter().collect();
    match values {
        // Lines such as `[3, 4]` are a plain list, whose blank lines count.
        Ok(values) if first == '[' && values.len() > 1 => None,
        Ok(values) => {
            let mut reader = Reader { items, points: Vec::new(), group: 0 };
            Some(values.iter().try_for_each(|value| reader.walk(value, 0)).map(|()| reader.points))
        }
        Err(error) if error.is_eof() || (first == '{' && text.contains('"')) => {
            Some(Err(Error::new(format!("this JSON cannot be read: {error}"))))
        }
        Err(_) => None,
    }
}

struct Reader {
    items: Items,
    points: Vec<TypedPoint>,
    group: usize,
}

/// JSON has no NaN, and writes `null` in its place.
fn number(value: &RawValue) -> Option<Number> {
    Number::parse(if value.get() == "null" { "NaN" } else { value.get().trim_matches('"').trim() })
}

impl Reader {
    fn place(&self) -> Place {
        Place::Item(self.points.len() + 1)
    }

    fn walk(&mut self, value: &RawValue, depth: usize) -> Result<()> {
        let text = value.get();
        if depth > MAX_DEPTH {
            refuse!("this JSON is nested more than {MAX_DEPTH} deep");
        } else if let Ok(list) = serde_json::from_str::<Vec<&RawValue>>(text) {
            self.list(&list, depth)
        } else if let Ok(object) = serde_json::from_str::<BTreeMap<String, &RawValue>>(text) {
            self.object(&object.into_iter().map(|(key, value)| (key.trim().to_lowercase(), value)).collect(), depth)
        } else if means_nothing(text.trim_matches('"')) && (!self.items.are_pixels() || self.points.is_empty()) {
            Ok(())
        } else {
            refuse!("{}: expected a point such as [3, 4], and found {text:.40}", self.place())
        }
    }

    fn list(&mut self, list: &[&RawValue], depth: usize) -> Result<()> {
        if let Some(numbers) = list.iter().map(|value| number(value)).collect::<Option<Vec<_>>>() {
            return self.numbers(&numbers);
        }
        list.iter().try_for_each(|value| self.walk(value, depth + 1))?;
        self.group += 1;
        Ok(())
    }

    fn numbers(&mut self, numbers: &[Number]) -> Result<()> {
        match numbers {
            [x, y, coverage] if self.items.could_cover(*coverage) => {
                self.points.push(TypedPoint { coverage: Some(*coverage), ..x.with(*y, self.group, self.place()) });
            }
            _ if numbers.len() % 2 == 1 => {
                refuse!("{}: a list of {} numbers is not a point; write [x, y]", self.place(), numbers.len())
            }
            _ => {
                for [x, y] in numbers.as_chunks().0 {
                    self.points.push(x.with(*y, self.group, self.place()));
                }
                self.group += usize::from(numbers.len() > 4);
            }
        }
        Ok(())
    }

    fn object(&mut self, object: &BTreeMap<String, &RawValue>, depth: usize) -> Result<()> {
        let first = self.points.len();
        self.points_of(object, depth)?;
        let coverage = COVERAGES.iter().find_map(|key| object.get(*key)).filter(|_| self.items == Items::Shaded);
        let Some(coverage) = coverage else { return Ok(()) };
        let values = serde_json::from_str::<Vec<&RawValue>>(coverage.get()).unwrap_or_else(|_| vec![coverage]);
        if values.len() != self.points.len() - first {
            refuse!("{}: there must be one coverage for each pixel", Place::Item(first + 1));
        }
        self.points[first..].iter_mut().zip(values).for_each(|(point, value)| point.coverage = number(value));
        Ok(())
    }

    fn points_of(&mut self, object: &BTreeMap<String, &RawValue>, depth: usize) -> Result<()> {
        let all = |keys: &[&str]| keys.iter().map(|key| object.get(*key).copied()).collect::<Option<Vec<_>>>();
        if let Some(value) = KEYS.iter().find_map(|key| object.get(*key)) {
            return self.walk(value, depth + 1);
        }
        if let Some(values) = COORDINATES.iter().find_map(|keys| all(keys)) {
            if let Some(numbers) = values.iter().map(|value| number(value)).collect::<Option<Vec<_>>>() {
                return self.numbers(&numbers);
            }
            let column = |value: &RawValue| -> Option<Vec<Number>> {
                serde_json::from_str::<Vec<&RawValue>>(value.get()).ok()?.into_iter().map(number).collect()
            };
            return match values.into_iter().map(column).collect::<Option<Vec<_>>>().as_deref() {
                Some([xs, ys]) if xs.len() == ys.len() => {
                    xs.iter().zip(ys).try_for_each(|(x, y)| self.numbers(&[*x, *y]))
                }
                _ => refuse!("{}: x and y must be numbers, or lists of as many numbers", self.place()),
            };
        }
        if let Some(ends) = ENDS.iter().find_map(|keys| all(keys)) {
            return ends.iter().try_for_each(|end| self.walk(end, depth + 1));
        }
        match object.values().filter(|value| value.get().starts_with(['[', '{'])).collect::<Vec<_>>()[..] {
            [only] => self.walk(only, depth + 1),
            _ => refuse!("it is not clear where the answer is in this JSON; put it under one of: {}", KEYS.join(", ")),
        }
    }
}
