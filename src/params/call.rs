//! Values that are written as calls, such as `rotate(30)`.

use super::Value;
use crate::error::{Error, Result, refuse, same_name};

/// Something that can be called. Several may share a name, if they differ in how many numbers they take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Function {
    pub name: &'static str,
    /// The name of each argument, and the value that it has in a new call.
    pub args: &'static [(&'static str, f64)],
    pub help: &'static str,
}

impl Function {
    /// "translate(x, y)"
    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.args.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", "))
    }

    pub fn example(&self) -> Value {
        Call { name: self.name, args: self.args.iter().map(|(_, value)| *value).collect() }.written()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub name: &'static str,
    pub args: Vec<f64>,
}

impl Call {
    /// Reads a call of one of `functions`. Commas or spaces separate its numbers.
    pub fn parse(text: &str, functions: &[Function]) -> Result<Self> {
        let text = text.trim().replace('−', "-");
        let (name, rest) = text.split_once('(').unwrap_or((&text, ""));
        let forms: Vec<&Function> = functions.iter().filter(|function| same_name(function.name, name)).collect();
        let Some(first) = forms.first() else {
            let mut names: Vec<&str> = functions.iter().map(|function| function.name).collect();
            names.dedup();
            return Err(Error::unknown("function", name.trim(), names));
        };
        let proper = forms.iter().map(|function| function.signature()).collect::<Vec<_>>().join(" or ");
        let Some(inside) = rest.strip_suffix(')').filter(|inside| !inside.contains(['(', ')'])) else {
            refuse!("expected one call with its numbers in round brackets: {proper}");
        };
        // With both kinds of separator, "1,5 2,5" could be two numbers or four.
        let words: Vec<&str> = if inside.contains(',') {
            inside.split(',').map(str::trim).collect()
        } else {
            inside.split_whitespace().collect()
        };
        let number = |word: &&str| {
            let shown: String = word.chars().take(40).collect();
            word.parse().map_err(|_| Error::new(format!("`{shown}` is not a number; write {proper}")))
        };
        let args = words.iter().map(number).collect::<Result<Vec<f64>>>()?;
        if forms.iter().all(|function| function.args.len() != args.len()) {
            refuse!("`{}` was given {}; write {proper}", first.name, crate::trace::count(args.len(), "number"));
        }
        Ok(Self { name: first.name, args })
    }

    /// In its one proper form, with every digit.
    pub fn written(&self) -> Value {
        let args: Vec<String> = self.args.iter().map(|&arg| Value::Number(arg).to_string()).collect();
        Value::Text(format!("{}({})", self.name, args.join(", ")))
    }
}

/// Several calls in one text, as a shell leaves them: `scale(2) rotate(30)`, or with commas and square brackets.
pub(super) fn split(text: &str) -> Value {
    let between = |c: char| c.is_whitespace() || ",;[]\"'".contains(c);
    let calls = text.split_inclusive(')').map(|call| call.trim_matches(between)).filter(|call| !call.is_empty());
    Value::List(calls.map(|call| Value::Text(call.to_owned())).collect())
}
