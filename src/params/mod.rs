//! Declaring, checking, reading and writing parameters.
//!
//! A topic declares each parameter once, with [`params!`]. That gives its widget, `--set`, the scene file, validation,
//! `describe` and its entry in the manual.

mod call;
mod declare;
mod field;
mod model;
mod read;
mod spec;
mod strokes;
mod value;

pub use call::{Call, Function};
pub use declare::{Declared, Params};
pub(crate) use declare::{choice, params};
pub use field::{Field, Image};
pub use model::{BuiltIn, Generated, ModelSource};
pub use spec::{Choice, Kind, MAX_COORDINATE, MAX_LIST, Spec};
pub use strokes::{Stroke, Strokes};
pub use value::{Value, Values};
