//! Checking a value that a person gave against its parameter's declaration.

use std::path::Path;

use super::spec::MAX_TEXT;
use super::{Call, Field, Kind, Spec, Strokes, Value};
use crate::error::{Error, Result, find_named, refuse, same_name};
use crate::framebuffer::MAX_SIDE;
use crate::import::Medium;
use crate::trace::count;

/// Turns the path given for an image or a model into that parameter's value.
pub type FileLoader<'a> = dyn FnMut(Medium, &Path) -> Result<Value> + 'a;

impl Spec {
    pub fn find<'a>(specs: &'a [Spec], name: &str) -> Result<&'a Spec> {
        let renamed = specs.iter().find(|spec| spec.aliases.iter().any(|alias| same_name(alias, name)));
        renamed.map_or_else(|| find_named("parameter", name, specs, |spec| spec.name), Ok)
    }

    /// `given` in its one proper form, or an error that names this parameter.
    pub fn read(&self, given: &Value, load: &mut FileLoader) -> Result<Value> {
        let value = match (&self.kind, given) {
            (Kind::Image(_), Value::Image(_)) | (Kind::Model(_), Value::Model(_)) => Ok(given.clone()),
            (kind, Value::Text(text)) if let Some(medium) = kind.medium() => {
                match find_named(medium.noun(), text, kind.choices(), |choice| choice.name) {
                    Ok(choice) => Ok(Value::Text(choice.name.to_owned())),
                    Err(_) if text.contains(['.', '/', '\\']) => load(medium, Path::new(text)),
                    // A bare word is more likely a slip of the keys than a lost file.
                    Err(unknown) => match load(medium, Path::new(text)) {
                        Ok(value) if value.file().is_some() => Ok(value),
                        _ => Err(Error::new(format!("{unknown}, or the path of {} file", medium.with_article()))),
                    },
                }
            }
            (Kind::List(item), Value::Text(text)) if matches!(**item, Kind::Call(_)) => {
                return self.read(&super::call::split(text), load);
            }
            (Kind::List(_), Value::List(items)) if items.len() < self.length.0 => Err(Error::new(format!(
                "the list has {}, and needs at least {}",
                count(items.len(), "item"),
                self.length.0
            ))),
            (Kind::List(_), Value::List(items)) if items.len() > self.length.1 => {
                Err(Error::new(format!("the list has {} items, and the limit is {}", items.len(), self.length.1)))
            }
            _ => self.read_as(&self.kind, given),
        };
        value.map_err(|error| error.within(format_args!("parameter `{}`", self.name)))
    }

    fn read_as(&self, kind: &Kind, given: &Value) -> Result<Value> {
        let each = |kind: &Kind| given.items().iter().map(|item| self.read_as(kind, item)).collect::<Result<Vec<_>>>();
        Ok(match (kind, given) {
            (Kind::Bool, Value::Bool(_)) => given.clone(),
            (Kind::Bool, Value::Text(word)) if same_name(word, "true") || same_name(word, "false") => {
                Value::Bool(same_name(word, "true"))
            }
            (Kind::Number | Kind::Integer, Value::Number(number)) => {
                self.read_number(*number, *kind == Kind::Integer)?
            }
            // TOML has no ".5", but people do.
            (Kind::Number | Kind::Integer, Value::Text(text)) if let Ok(number) = text.parse() => {
                self.read_number(number, *kind == Kind::Integer)?
            }
            (Kind::Choice(choices), Value::Text(_) | Value::Number(_) | Value::Bool(_)) => {
                let word = if let Value::Text(word) = given { word.clone() } else { given.to_string() };
                Value::Text(find_named("choice", &word, choices, |choice| choice.name)?.name.to_owned())
            }
            (Kind::Call(functions), Value::Text(text)) => {
                let checked = Call::parse(text, functions).and_then(|Call { name, args }| {
                    let args = args.into_iter().map(|arg| self.read_number(arg, false).map(|arg| arg.number()));
                    Ok(Call { name, args: args.collect::<Result<_>>()? })
                });
                checked.map_err(|error| error.within(shortened(given)))?.written()
            }
            (Kind::Strokes, _) => {
                Strokes::read(given, &|number| self.read_number(number, false).map(|read| read.number()))?.to_value()
            }
            (Kind::Text, Value::Text(text)) if text.len() > MAX_TEXT => {
                refuse!("the text has {} bytes, and the limit is {MAX_TEXT}", text.len())
            }
            (Kind::Text, Value::Text(text)) => Value::Text(text.replace("\r\n", "\n").replace('\r', "\n")),
            (Kind::Point, Value::List(items)) if items.len() == 2 => Value::List(each(&Kind::Number)?),
            (Kind::Vector, Value::List(items)) if items.len() == 3 => Value::List(each(&Kind::Number)?),
            (Kind::Pixel, Value::List(items)) if items.len() == 2 => Value::List(each(&Kind::Integer)?),
            (Kind::Size, Value::List(items)) if items.len() == 2 => {
                let sides = each(&Kind::Integer)?;
                if sides.iter().any(|side| !(1.0..=f64::from(MAX_SIDE)).contains(&side.number())) {
                    refuse!("{given} is outside the limits of a framebuffer, 1 × 1 to {MAX_SIDE} × {MAX_SIDE}");
                }
                Value::List(sides)
            }
            (Kind::Rect, Value::List(items)) if items.len() == 4 => {
                let sides = each(&Kind::Number)?;
                if sides[0].number() > sides[2].number() || sides[1].number() > sides[3].number() {
                    refuse!("{given} has a minimum above its maximum; the order is [xmin, ymin, xmax, ymax]");
                }
                Value::List(sides)
            }
            (Kind::Color, Value::Text(text)) if is_hex_color(text) => Value::Text(text.to_lowercase()),
            (Kind::Tuple(length, item), Value::List(items)) if items.len() == *length => Value::List(each(item)?),
            (Kind::List(item), Value::List(_)) => Value::List(each(item)?),
            _ => refuse!("expected {}, but got {}", form(kind), shortened(given)),
        })
    }

    fn read_number(&self, number: f64, whole: bool) -> Result<Value> {
        let ((low, high), shown) = (self.limits, Value::Number(number));
        if !number.is_finite() {
            refuse!("NaN and infinity are not allowed; give a finite number");
        }
        if whole && number.fract() != 0.0 {
            refuse!("{shown} is not a whole number");
        }
        if !(low..=high).contains(&number) {
            refuse!("{shown} is outside the limits, {} to {}", Value::Number(low), Value::Number(high));
        }
        // Adding zero turns −0 into 0, which is what a saved scene would read back.
        Ok(Value::Number(number + 0.0))
    }
}

fn is_hex_color(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|digits| digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_hexdigit()))
}

fn shortened(value: &Value) -> String {
    let text = value.to_string();
    text.char_indices().nth(60).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

/// How a value of this kind is written.
fn form(kind: &Kind) -> String {
    match kind {
        Kind::Bool => "true or false".into(),
        Kind::Integer => "a whole number".into(),
        Kind::Number => "a number such as 0.5".into(),
        Kind::Choice(choices) => format!("one of {}", choices.iter().map(|c| c.name).collect::<Vec<_>>().join(", ")),
        Kind::Call(functions) => format!("a call in quotes, such as {}", functions[0].example()),
        Kind::Point => "a point [x, y]".into(),
        Kind::Vector => "three numbers [x, y, z]".into(),
        Kind::Pixel => "a pixel [x, y] in whole numbers".into(),
        Kind::Size => "a size [width, height]".into(),
        Kind::Rect => "a rectangle [xmin, ymin, xmax, ymax]".into(),
        Kind::Color => "a colour such as \"#0072b2\"".into(),
        Kind::Strokes => "strokes such as \"paint (1, 1) (8, 1)\"".into(),
        Kind::Text => "text in quotes".into(),
        Kind::Image(_) => "a built-in name or the path of an image file".into(),
        Kind::Model(_) => "a built-in name or the path of a model file".into(),
        Kind::Tuple(length, item) => format!("a list of {length}, each {}", form(item)),
        Kind::List(item) => format!("a list in square brackets, each item {}", form(item)),
    }
}
