//! What a task waits for: comparisons of values and literals, joined by `and`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use serde_json::Value;

use super::facts::{Facts, is_path};
use crate::error::{Error, Result, refuse, same_name};

/// Each sign with the outcomes that satisfy it. The longer signs come first, so that `<=` is not read as `<`.
const SIGNS: [(&str, &[Ordering]); 6] = [
    ("==", &[Equal]),
    ("!=", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// Numbers this close are equal: 0.1 + 0.2 must meet a task that asks for 0.3.
const ROUNDING: f64 = 1e-9;

pub struct Condition(Vec<Comparison>);

struct Comparison {
    text: String,
    sides: [Operand; 2],
    sign: &'static str,
    accepted: &'static [Ordering],
}

enum Operand {
    Path(String),
    Literal(Value),
}

impl Condition {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.replace('−', "-");
        let words: Vec<&str> = text.split_whitespace().collect();
        let clauses = words.split(|word| word.eq_ignore_ascii_case("and"));
        clauses.map(|words| Comparison::parse(words.join(" "))).collect::<Result<_>>().map(Self)
    }

    /// Succeeds if it holds, and otherwise says which part does not.
    pub fn test(&self, facts: &Facts) -> Result<()> {
        self.0.iter().try_for_each(|comparison| comparison.test(facts))
    }
}

impl Comparison {
    fn parse(text: String) -> Result<Self> {
        let split = SIGNS.iter().find_map(|&(sign, accepted)| Some((text.split_once(sign)?, sign, accepted)));
        let Some(((left, right), sign, accepted)) = split else {
            refuse!("`{text}` compares nothing; use ==, !=, <, <=, > or >=, as in `result.clips >= 1`")
        };
        Ok(Self { sides: [Operand::parse(left)?, Operand::parse(right)?], sign, accepted, text })
    }

    fn test(&self, facts: &Facts) -> Result<()> {
        let (left, right) = (self.sides[0].value(facts)?, self.sides[1].value(facts)?);
        let order = match left.as_f64().zip(right.as_f64()) {
            // Only numbers have an order.
            None if !matches!(self.sign, "==" | "!=") => None,
            _ if same(&left, &right) => Some(Equal),
            Some((left, right)) => left.partial_cmp(&right),
            None => Some(Less),
        };
        if !order.is_some_and(|order| self.accepted.contains(&order)) {
            refuse!("`{}` comes to {left} {} {right}", self.text, self.sign);
        }
        Ok(())
    }
}

fn same(a: &Value, b: &Value) -> bool {
    match (a, b, a.as_f64().zip(b.as_f64())) {
        (.., Some((a, b))) => (a - b).abs() <= ROUNDING * a.abs().max(1.0),
        (Value::String(a), Value::String(b), _) => same_name(a, b),
        (Value::Array(a), Value::Array(b), _) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        _ => a == b,
    }
}

impl Operand {
    fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        match serde_json::from_str(&text.replace('\'', "\"").to_lowercase()) {
            Ok(literal) => Ok(Self::Literal(literal)),
            Err(_) if is_path(text) && text.contains('.') => Ok(Self::Path(text.to_owned())),
            Err(_) => Err(Error::new(format!(
                "`{text}` is not a value such as result.clips, a number, a list, a word in quotes, true, false or \
                 null; only `and` joins comparisons"
            ))),
        }
    }

    fn value(&self, facts: &Facts) -> Result<Value> {
        match self {
            Self::Path(path) => facts.get(path),
            Self::Literal(value) => Ok(value.clone()),
        }
    }
}
