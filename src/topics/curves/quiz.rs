//! What the problems on Bézier and B-spline curves have in common.

use super::panes::point_name;
use crate::algo::curves::Event;
use crate::geometry::signed_area;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// Names the point with an index on a level of the ladder.
pub type Namer<'a> = &'a dyn Fn(usize, usize) -> String;

/// Control points from left to right at multiples of `unit`, which bend at each one.
pub fn control_points(random: &mut Random, how_many: usize, unit: i32) -> Option<Vec<DVec2>> {
    let mut points: Vec<DVec2> =
        (0..how_many).map(|_| f64::from(unit) * whole_point(random, [0, 0], [20 / unit, 12 / unit])).collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    let size = Rect::around(points.iter().copied()).size();
    let is_spread = size.x >= 12.0 && size.y >= 8.0 && points.windows(2).all(|pair| pair[0].x < pair[1].x);
    (is_spread && points.windows(3).all(|three| signed_area(three).abs() >= 8.0)).then_some(points)
}

/// Whether each computed point stands clear of all the others, so that no label gives another away.
pub fn is_clear(points: &[DVec2], events: &[Event]) -> bool {
    let made = events.iter().filter_map(|event| match *event {
        Event::Rung { cut, .. } => Some(cut.made.at),
        Event::Term { sum, .. } => Some(sum),
        _ => None,
    });
    let all: Vec<DVec2> = points.iter().copied().chain(made).collect();
    (0..all.len()).all(|i| all[..i].iter().all(|other| other.distance(all[i]) >= 0.7))
}

/// "P₀ (1, 2), P₁ (3, 4)"
pub fn listed(points: &[DVec2]) -> String {
    points.iter().enumerate().map(|(i, &at)| format!("{} {}", point_name(i), point(at))).collect::<Vec<_>>().join(", ")
}

pub fn board(points: &[DVec2], past: &[Event], name: Namer) -> Canvas {
    let mut canvas = Canvas::new("curve", "", Axes::Paper, Rect::new(-1.5, -1.5, 21.5, 13.5));
    canvas.add(Mark::path(points.iter().copied(), Role::Guide));
    canvas.handles.extend(points.iter().enumerate().map(|(i, &at)| given(&point_name(i), at, Role::Input)));
    let mut before = DVec2::ZERO;
    for event in past {
        match *event {
            Event::Rung { level, cut } => {
                canvas.add(Mark::path(cut.between, Role::Done).width(1.5));
                canvas.marks.extend(found(&name(cut.index, level), cut.made.at));
            }
            Event::Term { index, sum, .. } if sum != before => {
                canvas.add(Mark::line(before, sum, Role::Series(index)).arrow());
                canvas.add(Mark::label(sum, point(sum), Role::Ink).size(13.0));
                before = sum;
            }
            _ => {}
        }
    }
    canvas
}

/// For the last of `past`, if it is a rung of the ladder or a term of the sum.
pub fn question(points: &[DVec2], past: &[Event], name: Namer) -> Option<Question> {
    Some(match *past {
        [.., Event::Rung { level, cut }] => {
            Question::new(format!("Where is {}?", name(cut.index, level)), Answer::Point(cut.made.at))
        }
        [.., Event::Term { sum: before, .. }, Event::Term { index, sum, .. }] if index % 2 == 0 => {
            let ask =
                format!("The sum so far is {}. What is it with {}'s part added?", point(before), point_name(index));
            Question::new(ask, Answer::Point(sum)).about([halo(points[index])])
        }
        [.., Event::Term { index, share, .. }] => {
            Question::new(format!("What share of {} goes into the sum?", point_name(index)), Answer::Number(share))
                .about([halo(points[index])])
        }
        _ => return None,
    })
}

/// The ladder or the sum, whichever the run has.
pub fn working(points: &[DVec2], events: &[Event], name: Namer) -> Working {
    let rows = events.iter().filter_map(|event| match *event {
        Event::Rung { level, cut } => {
            Some(vec![name(cut.index, level), cut.between.map(point).join(" and "), num(cut.ratio), point(cut.made.at)])
        }
        Event::Term { index, share, sum } => {
            Some(vec![point_name(index), num(share), point(share * points[index]), point(sum)])
        }
        _ => None,
    });
    if events.iter().any(|event| matches!(event, Event::Term { .. })) {
        Working::new(&["point", "its share", "share × point", "the sum so far"], 1, rows)
    } else {
        Working::new(&["point", "lies between", "how far along", "is at"], 1, rows)
    }
}
