//! Points as CSV or as plain lines, under any title or header.

use super::scan::{Line, lines};
use super::wording::{is_labelled_row, says_nothing_is_left};
use super::{COORDINATES, COVERAGES, Items, Listing, Number, Place, TypedPoint};
use crate::error::{Result, refuse};

/// Words that start a new group, or a remark at the end.
const HEADINGS: [&str; 9] = ["polygon", "piece", "triangle", "part", "total", "count", "sum", "done", "end"];
const GROUPS: [&str; 4] = ["polygon", "poly", "piece", "part"];

pub fn read(text: &str, items: Items) -> Result<Listing> {
    let mut lines = lines(text, items)?;
    drop_first_label(&mut lines);
    let start = first_row(&lines);
    let points = start.map_or_else(|| nothing(&lines), |start| rows(&lines, start, items))?;
    let mut skipped = lines[..start.unwrap_or(lines.len())].iter().filter(|line| line.numbers.len() >= 2);
    let warning = skipped.next_back().map(|Line { number, text, .. }| {
        let others = if skipped.next().is_some() { ", as were those above it" } else { "" };
        format!("Line {number}, `{text:.60}`, has numbers but was skipped as a title{others}.")
    });
    Ok(Listing { points, warning })
}

/// Makes a bare row of a first one such as `Pixels: (0, 0)`, which would otherwise pass for a title.
fn drop_first_label(lines: &mut [Line]) {
    let bare = lines.iter().position(|line| line.numbers.len() >= 2 && line.words.is_empty());
    if let Some([.., line, next]) = bare.map(|bare| &mut lines[..=bare])
        && is_labelled_row(line, next)
    {
        line.words.clear();
        line.cells = line.numbers.iter().copied().map(Some).collect();
    }
}

fn rows(lines: &[Line], start: usize, items: Items) -> Result<Vec<TypedPoint>> {
    let header = lines[..start].iter().rev().find(|line| !line.words.is_empty()).and_then(Header::of);
    let is_heading = |line: &Line| {
        let is_remark = |word: &String| HEADINGS.contains(&word.as_str()) || word == "pixels" || word == "points";
        line.numbers.len() < 2 && (line.words.iter().any(is_remark) || Header::of(line).is_some())
    };
    let rows: Vec<&Line> = lines[start..].iter().filter(|line| line.numbers.len() >= 2).collect();
    if let Some(line) = lines[..start].iter().rfind(|line| !line.words.is_empty()).filter(|_| header.is_none())
        && matches!(&line.words[..], [a, b] if [a, b].iter().any(|word| *word == "x" || *word == "y"))
    {
        refuse!("line {}: the header `{:.60}` must name both x and y", line.number, line.text);
    }
    let is_labelled = !rows[0].words.is_empty();
    let has_coverage = rows.iter().all(|row| matches!(row.numbers[..], [_, _, c] if items.could_cover(c)));

    let (mut points, mut group, mut name) = (Vec::new(), 0, None);
    for line in lines[start..].iter().filter(|line| line.text != "#") {
        let (place, text) = (Place::Line(line.number), line.text);
        if line.cells.is_empty() || is_heading(line) {
            group += 1;
            continue;
        }
        let by_name = |names: &&[&str]| names.iter().map(|name| line.labelled(&[name])).collect::<Option<Vec<_>>>();
        let named = COORDINATES.iter().find_map(by_name).filter(|_| !line.paired);
        let mut coverage = line.labelled(&COVERAGES);
        let numbers = match (&header, &line.numbers[..]) {
            (Some(header), _) if !line.paired => {
                let Some(numbers) = header.coordinates(line) else {
                    refuse!("{place}: `{text:.60}` does not have the numbers that the header names")
                };
                let now = header.cell(line, &GROUPS).map(|number| number.value);
                group += usize::from(std::mem::replace(&mut name, now) != now);
                coverage = header.cell(line, &COVERAGES);
                numbers
            }
            (_, numbers) if numbers.len() < 2 || (!line.words.is_empty() && !is_labelled) => {
                refuse!("{place}: expected a point such as `3, 4`, and found `{text:.60}`")
            }
            _ if named.is_some() => named.unwrap_or_default(),
            (_, numbers) if line.paired || numbers.len() == 2 => numbers.to_vec(),
            (_, [x, y, third]) if has_coverage => {
                coverage = Some(*third);
                vec![*x, *y]
            }
            (_, [_, ends @ ..]) if items == Items::Segments && ends.len() == 4 => ends.to_vec(),
            (_, numbers) if numbers.len() % 2 == 0 && holds_several(line, rows.len(), items) => numbers.to_vec(),
            (_, numbers) => refuse!(
                "{place}: `{text:.60}` has {} numbers, and it is not clear which are x and y; give two to a line, or \
                 add a header such as `step,x,y`",
                numbers.len()
            ),
        };
        points.extend(numbers.as_chunks().0.iter().map(|[x, y]| TypedPoint { coverage, ..x.with(*y, group, place) }));
        group += usize::from(numbers.len() > 4);
    }
    Ok(points)
}

/// Whether a row of many numbers can only be several points.
fn holds_several(line: &Line, rows: usize, items: Items) -> bool {
    let in_pairs = line.text.split([';', ' ', '\t']).filter(|field| field.split(',').count() == 2).count();
    rows == 1 || 2 * in_pairs == line.numbers.len() || (items == Items::Segments && line.numbers.len() == 4)
}

/// Where the points begin. What comes before is a title, a header or a count.
fn first_row(lines: &[Line]) -> Option<usize> {
    let is_row = |line: &Line| line.numbers.len() >= 2;
    if let Some(header) = lines.iter().position(|line| Header::of(line).is_some())
        && !lines[..header].iter().any(|line| is_row(line) && line.words.is_empty())
    {
        let next = (header + 1..lines.len()).find(|&i| !lines[i].numbers.is_empty())?;
        return lines[next..].iter().any(is_row).then_some(next);
    }
    let last = lines.iter().rfind(|line| is_row(line))?;
    let has_bare_rows = lines.iter().any(|line| is_row(line) && line.words.is_empty());
    let first = lines.iter().position(|line| match has_bare_rows {
        true => is_row(line) && line.words.is_empty(),
        false => line.numbers.len() == last.numbers.len() && line.words.len() <= last.words.len() + 1,
    })?;
    // A line just above that has a lone number is a damaged row, unless it counts the rows or is a title.
    let rows = lines[first..].iter().filter(|line| is_row(line)).count() as f64;
    let is_damaged = |line: &Line| match line.cells[..] {
        [Some(number)] => number.value != rows,
        [Some(_), None] | [None, Some(_)] => line.text.contains([',', ';', '\t']),
        _ => false,
    };
    Some(if first > 0 && is_damaged(&lines[first - 1]) { first - 1 } else { first })
}

/// A file with no point in it must be blank, or a header, or say that there are none.
fn nothing(lines: &[Line]) -> Result<Vec<TypedPoint>> {
    let written = || lines.iter().filter(|line| !line.cells.is_empty());
    match written().next_back() {
        Some(line) if says_nothing_is_left(line) || Header::of(line).is_some() => Ok(Vec::new()),
        Some(line) if matches!(line.cells[..], [Some(count)] if count.value == 0.0) => Ok(Vec::new()),
        Some(line) => refuse!(
            "line {}: expected a point such as `3, 4`, or the word `none`, and found `{:.60}`",
            line.number,
            line.text
        ),
        None => Ok(Vec::new()),
    }
}

struct Header {
    names: Vec<String>,
    has_index: bool,
    /// Whether it has no columns but the coordinates, however many words it has.
    is_plain: bool,
    coordinates: &'static [&'static str],
}

impl Header {
    fn of(line: &Line) -> Option<Self> {
        if !line.numbers.is_empty() || line.text == "#" && line.words.len() > 5 {
            return None;
        }
        let names: Vec<String> = line.words.iter().map(|word| word.replace('_', "")).collect();
        let coordinates = COORDINATES.iter().find(|set| set.iter().all(|name| names.iter().any(|n| n == name)))?;
        // In a title such as "Pixels as (x, y)" the words are not columns.
        let names = if line.text.contains('(') {
            names.into_iter().filter(|n| coordinates.contains(&&**n)).collect()
        } else {
            names
        };
        let is_plain = [names.len(), line.text.split([',', ';', '\t']).count()].contains(&coordinates.len());
        Some(Self {
            names,
            coordinates,
            is_plain,
            has_index: line.text.trim_start_matches('"').starts_with([',', ';']),
        })
    }

    fn cell(&self, line: &Line, names: &[&str]) -> Option<Number> {
        // pandas writes an index with no name before the columns.
        let unnamed = usize::from(self.has_index);
        (line.cells.len() == unnamed + self.names.len()).then_some(())?;
        line.cells[unnamed + self.names.iter().position(|name| names.contains(&name.as_str()))?]
    }

    fn coordinates(&self, line: &Line) -> Option<Vec<Number>> {
        // Words that are no columns, as in "pixel x, pixel y", leave only the order to go by.
        if self.is_plain && line.cells.len() == self.coordinates.len() {
            let names: Vec<&String> =
                self.names.iter().filter(|name| self.coordinates.contains(&name.as_str())).collect();
            let cell = |name: &&str| *line.cells.get(names.iter().position(|known| known == name)?)?;
            return self.coordinates.iter().map(cell).collect();
        }
        self.coordinates.iter().map(|name| self.cell(line, &[name])).collect()
    }
}
