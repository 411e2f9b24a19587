//! Parameter values with their types taken off: what scenes hold, and what the window edits.

use std::fmt::{self, Display};
use std::path::Path;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::error::Result;
use crate::import::{Companions, Medium, UserFile, UserImage, UserModel};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Value>),
    Image(Arc<UserImage>),
    Model(Arc<UserModel>),
}

impl Value {
    /// Reads a user's file.
    pub fn open(medium: Medium, path: &Path) -> Result<Self> {
        Ok(match medium {
            Medium::Image => Self::Image(Arc::new(UserImage::open(path)?)),
            Medium::Model => Self::Model(Arc::new(UserModel::open(path)?)),
        })
    }

    /// Reads the copy of one that a scene carried.
    pub fn unpack(medium: Medium, path: &Path, bytes: Vec<u8>, companions: Companions) -> Result<Self> {
        Ok(match medium {
            Medium::Image => Self::Image(Arc::new(UserImage::from_bytes(path, bytes)?)),
            Medium::Model => Self::Model(Arc::new(UserModel::from_bytes(path, bytes, companions)?)),
        })
    }

    pub fn file(&self) -> Option<&dyn UserFile> {
        match self {
            Self::Image(image) => Some(&**image),
            Self::Model(model) => Some(&**model),
            _ => None,
        }
    }

    pub fn number(&self) -> f64 {
        if let Self::Number(number) = self { *number } else { 0.0 }
    }

    pub fn items(&self) -> &[Value] {
        if let Self::List(items) = self { items } else { &[] }
    }

    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }

    /// Reads what follows the `=` of `--set`: a TOML value, or else a bare word.
    pub fn parse(text: &str) -> Self {
        // Our own sentences write a true minus sign, and people copy from them.
        let parsed = text.trim().replace('−', "-").parse::<toml::Value>();
        parsed.map_or_else(|_| Self::Text(text.trim().to_owned()), |value| Self::from(&value))
    }
}

impl From<&toml::Value> for Value {
    fn from(value: &toml::Value) -> Self {
        match value {
            toml::Value::Boolean(value) => Self::Bool(*value),
            toml::Value::Integer(value) => Self::Number(*value as f64),
            toml::Value::Float(value) => Self::Number(*value),
            toml::Value::String(text) => Self::Text(text.clone()),
            toml::Value::Array(items) => Self::List(items.iter().map(Self::from).collect()),
            toml::Value::Datetime(_) | toml::Value::Table(_) => Self::Text(value.to_string()),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(value) if value.fract() == 0.0 && value.abs() < 9e15 => {
                serializer.serialize_i64(*value as i64)
            }
            Self::Number(value) => serializer.serialize_f64(*value),
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items),
            Self::Image(image) => serializer.serialize_str(&image.path.to_string_lossy()),
            Self::Model(model) => serializer.serialize_str(&model.path.to_string_lossy()),
        }
    }
}

/// As TOML.
impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // TOML's own writer would spell 1e300 out in full.
            Self::Number(value) if value.is_finite() && value.abs() >= 1e16 => write!(f, "{value:e}"),
            _ => toml::Value::try_from(self).map_err(|_| fmt::Error)?.fmt(f),
        }
    }
}

/// A value for each of a topic's parameters, in the order of their declaration.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Values(pub Vec<(&'static str, Value)>);

impl Values {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    pub fn set(&mut self, name: &'static str, value: Value) {
        match self.0.iter_mut().find(|(known, _)| *known == name) {
            Some((_, slot)) => *slot = value,
            None => self.0.push((name, value)),
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &dyn UserFile> {
        self.0.iter().filter_map(|(_, value)| value.file())
    }
}

impl Serialize for Values {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}
