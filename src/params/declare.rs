//! The macros with which a topic declares its parameters and their choices.

use std::fmt::Debug;

use super::{Field, MAX_COORDINATE, MAX_LIST, Spec, Values};

/// A struct made by [`params!`].
pub trait Params: Clone + Debug + Default + Send + Sync + 'static {
    fn declared() -> Vec<Declared<Self>>;
    fn to_values(&self) -> Values;
    fn from_values(values: &Values) -> Self;
}

type RangeOf<P> = fn(&P) -> (f64, f64);

/// A parameter of the struct `P`, while it is being declared.
pub struct Declared<P> {
    pub spec: Spec,
    applies: fn(&P) -> bool,
    range_from: Option<RangeOf<P>>,
}

impl<P> Declared<P> {
    pub fn new<F: Field>(name: &'static str, help: &'static str, default: &F) -> Self {
        let spec = Spec {
            name,
            aliases: &[],
            label: name[..1].to_uppercase() + &name[1..].replace('_', " "),
            help: help.trim(),
            kind: F::kind(),
            default: default.to_value(),
            range: None,
            limits: (-MAX_COORDINATE, MAX_COORDINATE),
            length: (0, MAX_LIST),
            logarithmic: false,
        };
        Self { spec, applies: |_| true, range_from: None }
    }

    /// The name in the window, where the field's own will not do.
    pub fn label(mut self, label: &str) -> Self {
        self.spec.label = label.to_owned();
        self
    }

    /// The ends of the slider. A typed value may go beyond them, as far as [`Self::limits`].
    pub fn range(mut self, low: impl Into<f64>, high: impl Into<f64>) -> Self {
        self.spec.range = Some((low.into(), high.into()));
        self
    }

    /// The ends of a slider that depend on the other parameters.
    pub fn range_from(mut self, range: RangeOf<P>) -> Self {
        self.range_from = Some(range);
        self
    }

    /// What a typed number, or each number of a point or list, must lie within.
    pub fn limits(mut self, low: impl Into<f64>, high: impl Into<f64>) -> Self {
        self.spec.limits = (low.into(), high.into());
        self
    }

    /// Both the slider's ends and the limits.
    pub fn within<N: Into<f64> + Copy>(self, low: N, high: N) -> Self {
        self.range(low, high).limits(low, high)
    }

    /// The fewest and the most items of a list.
    pub fn length(mut self, fewest: usize, most: usize) -> Self {
        self.spec.length = (fewest, most.min(MAX_LIST));
        self
    }

    pub fn logarithmic(mut self) -> Self {
        self.spec.logarithmic = true;
        self
    }

    /// Other names that are accepted, such as the one that it had before it was renamed.
    pub fn aliases(mut self, aliases: &'static [&'static str]) -> Self {
        self.spec.aliases = aliases;
        self
    }

    /// Hides the control unless the parameter has an effect.
    pub fn when(mut self, applies: fn(&P) -> bool) -> Self {
        self.applies = applies;
        self
    }

    pub fn applies(&self, params: &P) -> bool {
        (self.applies)(params)
    }

    /// The declaration as it stands for these parameters.
    pub fn spec_for(&self, params: &P) -> Spec {
        Spec { range: self.range_from.map(|range| range(params)).or(self.spec.range), ..self.spec.clone() }
    }
}

/// Declares a topic's `struct Params`. A field's doc comment is its help, and any methods of [`Declared`] may follow
/// its default: `t: f64 = 0.5, label("t"), within(0.0, 1.0);`
macro_rules! params {
    ($($(#[doc = $help:literal])+ $name:ident: $type:ty = $default:expr $(, $method:ident($($arg:expr),*))*;)+) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct Params {
            $(pub $name: $type,)+
        }

        impl Default for Params {
            fn default() -> Self {
                Self { $($name: $default,)+ }
            }
        }

        impl $crate::params::Params for Params {
            fn declared() -> Vec<$crate::params::Declared<Self>> {
                let default = Self::default();
                vec![$(
                    $crate::params::Declared::<Self>::new(stringify!($name), concat!($($help),+), &default.$name)
                        $(.$method($($arg),*))*
                ),+]
            }

            fn to_values(&self) -> $crate::params::Values {
                $crate::params::Values(vec![$((stringify!($name), $crate::params::Field::to_value(&self.$name))),+])
            }

            fn from_values(values: &$crate::params::Values) -> Self {
                Self { $($name: values.get(stringify!($name)).map_or_else(|| $default, $crate::params::Field::from_value),)+ }
            }
        }
    };
}
pub(crate) use params;

/// Declares an enum for a choice parameter. Each variant has its help, its name in files, and its title in the window:
/// `/** Help. */ Dda = "dda", "DDA";`
macro_rules! choice {
    ($enum:ident { $($(#[doc = $help:literal])+ $variant:ident = $name:literal, $title:literal;)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(clippy::enum_variant_names, reason = "variants follow the names that users type")]
        pub enum $enum {
            $($variant,)+
        }

        impl $enum {
            const CHOICES: &[$crate::params::Choice] =
                &[$($crate::params::Choice { name: $name, title: $title, help: concat!($($help),+).trim_ascii() },)+];
        }

        /// The title.
        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(Self::CHOICES[*self as usize].title)
            }
        }

        impl $crate::params::Field for $enum {
            fn kind() -> $crate::params::Kind {
                $crate::params::Kind::Choice(Self::CHOICES)
            }

            fn to_value(&self) -> $crate::params::Value {
                $crate::params::Value::Text(Self::CHOICES[*self as usize].name.to_owned())
            }

            fn from_value(value: &$crate::params::Value) -> Self {
                [$(Self::$variant),+][Self::CHOICES.iter().position(|choice| choice.name == value.text()).unwrap_or(0)]
            }
        }
    };
}
pub(crate) use choice;
