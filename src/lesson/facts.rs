//! The values that a lesson can name: dotted paths into a run's `result` and `params`.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use crate::error::{Error, Result, find_named, refuse, same_name};
use crate::scene::{Shown, guarded};
use crate::trace::{count, num};

const ROOTS: [&str; 2] = ["result", "params"];

/// A value whose JSON is longer is not one to print or compare.
const MAX_VALUE_BYTES: usize = 20_000;

/// Kept as text, and opened only along a path: a result may hold millions of pixels.
pub struct Facts {
    shown: Shown,
    params: Box<RawValue>,
    /// A progressive run is finished only if a page asks for this.
    result: OnceCell<Result<Box<RawValue>>>,
}

impl Facts {
    pub fn of(shown: &Shown) -> Result<Self> {
        let params = serde_json::value::to_raw_value(shown.scene.values()).map_err(Error::new)?;
        Ok(Self { shown: shown.clone(), params, result: OnceCell::new() })
    }

    fn result(&self) -> Result<&RawValue> {
        let finish = || self.shown.clone().finished(&|_| Ok(())).and_then(|shown| guarded(|| shown.run.result()));
        self.result.get_or_init(finish).as_deref().map_err(Error::clone)
    }

    pub fn get(&self, path: &str) -> Result<Value> {
        let mut names = path.split('.');
        let mut walked = names.next().unwrap_or_default().to_owned();
        let root = ROOTS.into_iter().find(|root| same_name(root, &walked));
        let is_result = root.ok_or_else(|| Error::unknown("value", &walked, ROOTS))? == "result";
        let mut here: &RawValue = if is_result { self.result()? } else { &self.params };
        while let Some(name) = names.next() {
            if let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(here.get()) {
                if same_name(name, "len") && names.next().is_none() {
                    return Ok(items.len().into());
                }
                here = name.parse().ok().and_then(|index: usize| items.get(index).copied()).ok_or_else(|| {
                    let size = count(items.len(), "item");
                    Error::new(format!("`{walked}` is a list of {size}; name a position in it from 0, or `len`"))
                })?;
            } else if let Ok(fields) = serde_json::from_str::<BTreeMap<&str, &RawValue>>(here.get()) {
                let fields: Vec<_> = fields.into_iter().collect();
                here = find_named("value", name, &fields, |(key, _)| key)
                    .map_err(|error| error.within(format_args!("in `{walked}`")))?
                    .1;
            } else {
                refuse!("`{walked}` is {here}, which has no `{name}`");
            }
            walked = format!("{walked}.{name}");
        }
        if here.get().len() > MAX_VALUE_BYTES {
            refuse!("`{path}` is too long; name one of its items, or its `len`");
        }
        serde_json::from_str(here.get()).map_err(Error::new)
    }
}

/// Whether `text` has the form of a path, right or wrong.
pub fn is_path(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || "._-".contains(c))
}

fn in_words(value: &Value) -> String {
    let list = |items: Vec<String>| if items.is_empty() { "none".to_owned() } else { items.join(", ") };
    match value {
        Value::Null => "none".to_owned(),
        Value::Bool(value) => value.to_string(),
        Value::Number(number) => num(number.as_f64().unwrap_or(f64::NAN)),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.first().is_some_and(Value::is_number) => {
            format!("({})", list(items.iter().map(in_words).collect()))
        }
        Value::Array(items) => list(items.iter().map(in_words).collect()),
        Value::Object(fields) => list(fields.iter().map(|(key, value)| format!("{key} {}", in_words(value))).collect()),
    }
}

/// What the text around a `{{value}}` is written in.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Prose,
    Code,
    Tex,
}

/// `text` with each `{{path}}` replaced by its value.
pub fn fill_in(text: &str, facts: Option<&Facts>, notation: Notation) -> Result<String> {
    let (mut filled, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("}}") {
        let (before, path) = match before.rsplit_once("{{").map(|(before, path)| (before, path.trim())) {
            Some((before, path)) if is_path(path) && (notation == Notation::Prose || path.contains('.')) => {
                (before, path)
            }
            Some((_, path)) if notation == Notation::Prose || ROOTS.iter().any(|root| path.starts_with(root)) => {
                refuse!("`{{{{{path}}}}}` is not a value; write a dotted path, such as {{{{result.pixels.0}}}}")
            }
            // TeX and code have double braces of their own.
            _ => {
                filled.extend([before, "}}"]);
                rest = after;
                continue;
            }
        };
        let Some(facts) = facts else { refuse!("`{path}` needs a scene block on this page or an earlier one") };
        let words = in_words(&facts.get(path)?);
        filled += before;
        filled += &match notation {
            Notation::Tex if words.contains(char::is_alphabetic) => {
                format!("{{\\text{{{}}}}}", words.replace('−', "-"))
            }
            Notation::Tex => format!("{{{}}}", words.replace('−', "-")),
            _ => words,
        };
        rest = after;
    }
    if rest.split("{{").skip(1).any(|open| ROOTS.iter().any(|root| open.trim_start().starts_with(root))) {
        refuse!("a value that begins with {{{{ must end with }}}}");
    }
    Ok(filled + rest)
}
