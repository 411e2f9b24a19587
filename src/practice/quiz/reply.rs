//! Reading and judging what a student clicks, picks or types.

use glam::{DVec2, dvec2, dvec3};

use crate::error::{Error, Result};
use crate::topics::Answer;
use crate::trace::point;

/// Two decimals are enough.
const TOLERANCE: f64 = 0.005 + 1e-9;

#[derive(Clone, Debug, PartialEq)]
pub struct Reply {
    pub written: String,
    pub is_right: bool,
    /// Where it lies on the board.
    pub place: Option<DVec2>,
}

impl Reply {
    /// The option with this index, if there is one.
    pub fn picked(answer: &Answer, index: usize) -> Option<Self> {
        let Answer::Choice(options, right) = answer else { return None };
        Some(Self { written: options.get(index)?.clone(), is_right: index == *right, place: None })
    }

    /// The pixel at a point of the board, if a pixel is wanted.
    pub fn clicked(answer: &Answer, at: DVec2) -> Option<Self> {
        let Answer::Pixel(pixel, square) = answer else { return None };
        let way = (at - square.min).floor();
        Some(Self {
            written: point(pixel.as_dvec2() + way),
            is_right: way == DVec2::ZERO,
            place: Some(square.center() + way),
        })
    }

    /// Text that is not of the wanted form is an error, and not a wrong answer.
    pub fn typed(answer: &Answer, text: &str) -> Result<Self> {
        let plain = |is_right| Self { written: text.trim().to_owned(), is_right, place: None };
        let wanted = match answer {
            Answer::Number(_) => 1,
            Answer::Vector(_) => 3,
            _ => 2,
        };
        // A comma parts numbers, unless that makes too many of them.
        let read = numbers(text).filter(|read| read.len() == wanted).or_else(|| numbers(&with_decimal_points(text)));
        let reply = match (answer, read.as_deref()) {
            (Answer::Bits(bits), _) => {
                let typed: String = text.split_whitespace().collect();
                (typed.len() == bits.len() && typed.chars().all(|c| c == '0' || c == '1'))
                    .then(|| plain(typed == *bits))
            }
            (Answer::Number(value), Some(&[typed])) => Some(plain((typed - value).abs() <= TOLERANCE)),
            (Answer::Point(at), Some(&[x, y])) => {
                let typed = dvec2(x, y);
                Some(Self { written: point(typed), is_right: typed.abs_diff_eq(*at, TOLERANCE), place: Some(typed) })
            }
            (Answer::Vector(at), Some(&[x, y, z])) => Some(plain(dvec3(x, y, z).abs_diff_eq(*at, TOLERANCE))),
            (Answer::Pixel(pixel, square), Some(&[x, y])) if x.fract() == 0.0 && y.fract() == 0.0 => {
                Self::clicked(answer, square.center() + dvec2(x, y) - pixel.as_dvec2())
            }
            _ => None,
        };
        reply.ok_or_else(|| Error::new(format!("That could not be read. {}", Self::form(answer))))
    }

    /// How to give an answer of this kind. It says nothing of its value.
    pub fn form(answer: &Answer) -> &'static str {
        match answer {
            Answer::Pixel(..) => "Click the pixel, or type its whole x and y with a comma between.",
            Answer::Choice(..) => "Click an answer, or press its number.",
            Answer::Number(_) => "Type one number: a fraction or a decimal. Two places are enough.",
            Answer::Point(_) => "Type x and y with a comma between. Fractions will do, and so will two decimal places.",
            Answer::Vector(_) => {
                "Type three numbers with commas between. Fractions will do, and so will two decimal places."
            }
            Answer::Bits(_) => "Type all the bits, as 0s and 1s.",
        }
    }
}

/// "6.5; 7" for "6,5; 7". Whoever has typed a decimal point does not write decimal commas.
fn with_decimal_points(text: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |i: usize| text[..i].ends_with(is_digit) && text[i + 1..].starts_with(is_digit);
    let has_points = text.contains('.');
    text.char_indices().map(|(i, c)| if c == ',' && !has_points && is_decimal(i) { '.' } else { c }).collect()
}

/// The numbers in "(−1.5, 3/4)".
fn numbers(text: &str) -> Option<Vec<f64>> {
    let text = text.replace('−', "-").split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let read = |word: &str| {
        let (above, below) = word.split_once('/').unwrap_or((word, "1"));
        Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?).filter(|value| value.abs() <= 1e6)
    };
    text.split(|c: char| c.is_whitespace() || ",;()[]".contains(c)).filter(|word| !word.is_empty()).map(read).collect()
}
