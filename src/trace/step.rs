//! One step as a person sees it. These are made only for the steps that are shown.

use std::fmt::{self, Display};

use glam::{DVec2, DVec3, DVec4, IVec2};
use serde::{Serialize, Serializer};

use super::num;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    /// The line of pseudocode, from 1.
    pub line: usize,
    /// The other lines that run as part of this step.
    pub also: Vec<usize>,
    /// The name of the part of the run; "next stage" skips to where it changes.
    pub stage: String,
    /// One sentence, with the real numbers in it.
    pub note: String,
    pub vars: Vars,
}

impl Step {
    pub fn new(stage: impl Into<String>, line: usize, note: impl Into<String>) -> Self {
        Self { line, stage: stage.into(), note: note.into(), ..Self::default() }
    }

    pub fn also(mut self, lines: impl IntoIterator<Item = usize>) -> Self {
        self.also.extend(lines);
        self
    }

    pub fn var(self, name: impl Into<String>, value: impl Into<Var>) -> Self {
        Self { vars: self.vars.with(name, value), ..self }
    }

    pub fn runs(&self, line: usize) -> bool {
        self.line == line || self.also.contains(&line)
    }
}

/// Named values, in the order in which they are shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vars(pub Vec<(String, Var)>);

impl Vars {
    pub fn with(mut self, name: impl Into<String>, value: impl Into<Var>) -> Self {
        self.0.push((name.into(), value.into()));
        self
    }

    pub fn get(&self, name: &str) -> Option<&Var> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }
}

impl Serialize for Vars {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Var {
    Bool(bool),
    Whole(i64),
    Number(f64),
    Text(String),
    List(Vec<Var>),
}

impl Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => write!(f, "{value}"),
            Self::Whole(value) => f.write_str(&num(*value as f64)),
            Self::Number(value) => f.write_str(&num(*value)),
            Self::Text(text) => f.write_str(text),
            Self::List(items) => write!(f, "({})", items.iter().map(Var::to_string).collect::<Vec<_>>().join(", ")),
        }
    }
}

macro_rules! var_from {
    ($($from:ty => |$value:ident| $var:expr;)*) => {
        $(impl From<$from> for Var {
            fn from($value: $from) -> Self {
                $var
            }
        })*
    };
}

var_from! {
    bool => |value| Self::Bool(value);
    i32 => |value| Self::Whole(value.into());
    u32 => |value| Self::Whole(value.into());
    i64 => |value| Self::Whole(value);
    usize => |value| Self::Whole(value as i64);
    f32 => |value| Self::Number(value.into());
    f64 => |value| Self::Number(value);
    &str => |value| Self::Text(value.to_owned());
    String => |value| Self::Text(value);
    DVec2 => |value| value.to_array().into();
    DVec3 => |value| value.to_array().into();
    DVec4 => |value| value.to_array().into();
    IVec2 => |value| value.to_array().into();
}

impl<T: Into<Var>> From<Vec<T>> for Var {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Var>, const N: usize> From<[T; N]> for Var {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}
