//! The Rust types that a parameter may have.

use std::sync::Arc;

use glam::{DVec2, DVec3, IVec2, UVec2};

use super::{Kind, Value};
use crate::framebuffer::{Rgba, color};
use crate::geometry::Rect;
use crate::import::UserImage;

pub trait Field: Sized {
    fn kind() -> Kind;
    fn to_value(&self) -> Value;
    /// `value` has been checked against [`Self::kind`].
    fn from_value(value: &Value) -> Self;
}

macro_rules! field {
    ($($type:ty: $kind:ident, |$this:ident| $to:expr, |$value:ident| $from:expr;)*) => {
        $(impl Field for $type {
            fn kind() -> Kind {
                Kind::$kind
            }

            fn to_value(&self) -> Value {
                let $this = *self;
                $to
            }

            fn from_value($value: &Value) -> Self {
                $from
            }
        })*
    };
}

field! {
    bool: Bool, |b| Value::Bool(b), |value| *value == Value::Bool(true);
    f64: Number, |n| Value::Number(n), |value| value.number();
    i32: Integer, |n| Value::Number(n.into()), |value| value.number() as i32;
    u32: Integer, |n| Value::Number(n.into()), |value| value.number() as u32;
    usize: Integer, |n| Value::Number(n as f64), |value| value.number() as usize;
    DVec2: Point, |p| p.to_array().to_value(), |value| Self::from_array(Field::from_value(value));
    DVec3: Vector, |p| p.to_array().to_value(), |value| Self::from_array(Field::from_value(value));
    IVec2: Pixel, |p| p.to_array().to_value(), |value| Self::from_array(Field::from_value(value));
    UVec2: Size, |p| p.to_array().to_value(), |value| Self::from_array(Field::from_value(value));
    Rect: Rect, |r| [r.min.x, r.min.y, r.max.x, r.max.y].to_value(), |value| {
        let [xmin, ymin, xmax, ymax] = Field::from_value(value);
        Self::new(xmin, ymin, xmax, ymax)
    };
    Rgba: Color, |c| Value::Text(format!("#{:02x}{:02x}{:02x}", c[0], c[1], c[2])), |value| {
        color::rgb(u32::from_str_radix(value.text().trim_start_matches('#'), 16).unwrap_or(0))
    };
}

impl Field for String {
    fn kind() -> Kind {
        Kind::Text
    }

    fn to_value(&self) -> Value {
        Value::Text(self.clone())
    }

    fn from_value(value: &Value) -> Self {
        value.text().to_owned()
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    fn kind() -> Kind {
        Kind::Tuple(N, Box::new(T::kind()))
    }

    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }

    fn from_value(value: &Value) -> Self {
        std::array::from_fn(|i| T::from_value(&value.items()[i]))
    }
}

impl<T: Field> Field for Vec<T> {
    fn kind() -> Kind {
        Kind::List(Box::new(T::kind()))
    }

    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }

    fn from_value(value: &Value) -> Self {
        value.items().iter().map(T::from_value).collect()
    }
}

/// One of the built-in images that the choice `B` names, or a user's own, already loaded.
#[derive(Clone, Debug, PartialEq)]
pub enum Image<B> {
    BuiltIn(B),
    User(Arc<UserImage>),
}

impl<B: Field> Field for Image<B> {
    fn kind() -> Kind {
        Kind::Image(B::kind().choices())
    }

    fn to_value(&self) -> Value {
        match self {
            Self::BuiltIn(name) => name.to_value(),
            Self::User(image) => Value::Image(image.clone()),
        }
    }

    fn from_value(value: &Value) -> Self {
        if let Value::Image(image) = value { Self::User(image.clone()) } else { Self::BuiltIn(B::from_value(value)) }
    }
}
