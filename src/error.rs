//! The one error type: a sentence for the person who gave the input.

use std::fmt::{self, Display};

/// What is wrong, where, and what would be right.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(String);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: impl Display) -> Self {
        Self(message.to_string())
    }

    /// Refuses `name`, which is not a `what`, and suggests the nearest of the `known` names.
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let name: String = name.chars().take(80).collect();
        let likeness = |other: &str| strsim::jaro_winkler(&name.to_lowercase(), other);
        let nearest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let hint = nearest.map(|best| format!(" Did you mean `{best}`?")).unwrap_or_default();
        Self(format!("unknown {what} `{name}`.{hint} The choices are: {}", known.join(", ")))
    }

    /// Names the file, line or parameter in which this happened.
    pub fn within(self, place: impl Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}

/// Returns an [`Error`] made as `format!` would make it.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::error::Error::new(format!($($message)*))) };
}
pub(crate) use refuse;

/// Whether two of our names are the same, whatever their case and whether `-` or `_` joins their words.
pub fn same_name(a: &str, b: &str) -> bool {
    let plain = |c: u8| if c == b'_' { b'-' } else { c.to_ascii_lowercase() };
    a.trim().bytes().map(plain).eq(b.trim().bytes().map(plain))
}

/// The item that goes by `name`, or an error that suggests the nearest.
pub fn find_named<'a, T>(what: &str, name: &str, items: &'a [T], name_of: impl Fn(&'a T) -> &'a str) -> Result<&'a T> {
    let found = items.iter().find(|item| same_name(name_of(item), name));
    found.ok_or_else(|| Error::unknown(what, name, items.iter().map(&name_of)))
}
