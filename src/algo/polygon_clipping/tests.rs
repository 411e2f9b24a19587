use glam::{DVec2, dvec2};

use super::*;
use crate::geometry::{edges, encloses, signed_area};
use crate::random::Random;
use crate::trace::{Cancel, Silent};

const U: [[i32; 2]; 8] = [[0, 0], [6, 0], [6, 6], [4, 6], [4, 2], [2, 2], [2, 6], [0, 6]];

fn polygon(points: &[[i32; 2]]) -> Vec<DVec2> {
    points.iter().map(|&[x, y]| dvec2(x.into(), y.into())).collect()
}

fn rectangle(xmin: i32, ymin: i32, xmax: i32, ymax: i32) -> Vec<DVec2> {
    polygon(&[[xmin, ymin], [xmax, ymin], [xmax, ymax], [xmin, ymax]])
}

fn outlines(subject: &[DVec2], clip: &[DVec2]) -> [Outline; 2] {
    let lattice = Lattice::holding(subject, clip);
    [Outline::new(subject, Name::Subject, lattice), Outline::new(clip, Name::Clip, lattice)]
        .map(Outline::counter_clockwise)
}

fn by_half_planes(subject: &[DVec2], clip: &[DVec2]) -> Vec<Vec<DVec2>> {
    let [subject, clip] = outlines(subject, clip);
    let polygons = sutherland_hodgman(&subject, &clip, Rules::RIGHT, &Cancel::default(), &mut Silent).unwrap();
    polygons.iter().map(|polygon| positions(polygon)).collect()
}

fn by_walking(subject: &[DVec2], clip: &[DVec2]) -> Vec<Vec<DVec2>> {
    let [subject, clip] = outlines(subject, clip);
    let (polygons, _) = weiler_atherton(&subject, &clip, &Cancel::default(), &mut Silent).unwrap();
    polygons.iter().map(|polygon| positions(polygon)).collect()
}

fn areas(polygons: &[Vec<DVec2>]) -> Vec<f64> {
    polygons.iter().map(|polygon| signed_area(polygon)).collect()
}

/// By another method: between the heights of the vertices and crossings, the overlap's width changes linearly.
fn area_by_slabs(a: &[DVec2], b: &[DVec2]) -> f64 {
    let crossings = edges(a).flat_map(|(p, q)| {
        edges(b).map(move |(r, s)| p.y + (q.y - p.y) * (r - p).perp_dot(s - r) / (q - p).perp_dot(s - r))
    });
    let mut heights: Vec<f64> = a.iter().chain(b).map(|p| p.y).chain(crossings).filter(|y| y.is_finite()).collect();
    heights.sort_by(f64::total_cmp);
    let width = |y: f64| {
        let cut = edges(a).chain(edges(b)).filter(|(p, q)| (p.y > y) != (q.y > y));
        let mut xs: Vec<f64> = cut.map(|(p, q)| crate::geometry::x_at(p, q, y)).collect();
        xs.sort_by(f64::total_cmp);
        let in_both = |x: &&[f64]| [a, b].iter().all(|polygon| encloses(polygon, dvec2(x[0].midpoint(x[1]), y)));
        xs.windows(2).filter(in_both).map(|x| x[1] - x[0]).sum::<f64>()
    };
    heights.windows(2).map(|y| (y[1] - y[0]) * width(y[0].midpoint(y[1]))).sum()
}

/// On so small a grid that most pairs touch or overlap somewhere.
fn simple_polygon(random: &mut Random) -> Vec<DVec2> {
    loop {
        let points: Vec<_> = (0..random.whole(3, 8)).map(|_| [random.whole(0, 4), random.whole(0, 4)]).collect();
        let points = polygon(&points);
        let [outline, _] = outlines(&points, &points);
        if !outline.is_empty() && outline.tangle().is_none() {
            return points;
        }
    }
}

#[test]
fn a_band_across_a_u_is_one_bridged_polygon_or_two() {
    let (u, band) = (polygon(&U), rectangle(-1, 3, 7, 5));
    assert_eq!(areas(&by_half_planes(&u, &band)), [8.0]);
    assert_eq!(areas(&by_walking(&u, &band)), [4.0, 4.0]);
}

#[test]
fn polygons_that_coincide_nest_or_only_touch() {
    let square = rectangle(0, 0, 4, 4);
    for (other, expected) in [
        (square.clone(), vec![16.0]),
        (rectangle(1, 1, 2, 2), vec![1.0]),
        (rectangle(0, 0, 2, 4), vec![8.0]),
        (polygon(&[[2, 0], [4, 2], [2, 4], [0, 2]]), vec![8.0]),
        (polygon(&[[0, 0], [0, 0], [2, 0], [4, 0], [4, 4], [0, 0]]), vec![8.0]),
        (rectangle(4, 1, 6, 3), vec![]),
        (rectangle(4, 4, 6, 6), vec![]),
        (rectangle(7, 7, 8, 8), vec![]),
        (polygon(&[[1, 1], [2, 2], [3, 3]]), vec![]),
        (vec![], vec![]),
    ] {
        for clipper in [by_half_planes, by_walking] {
            assert_eq!(areas(&clipper(&square, &other)), expected, "{other:?}");
            assert_eq!(areas(&clipper(&other, &square)), expected, "{other:?}");
        }
    }
}

#[test]
fn pieces_that_meet_at_a_point_stay_apart() {
    let notched = polygon(&[[0, 0], [4, 0], [4, 4], [2, 2], [0, 4]]);
    assert_eq!(areas(&by_walking(&notched, &rectangle(-1, 2, 5, 5))), [2.0, 2.0]);
    assert_eq!(areas(&by_walking(&rectangle(-1, 2, 5, 5), &notched)), [2.0, 2.0]);
}

#[test]
fn a_speck_survives_inside_the_largest_polygon() {
    let speck: Vec<_> = rectangle(1, 1, 2, 2).iter().map(|p| *p * 1e-10).collect();
    for clipper in [by_half_planes, by_walking] {
        assert_eq!(clipper(&speck, &rectangle(-1_000_000, -1_000_000, 1_000_000, 1_000_000)), [speck.as_slice()]);
    }
}

#[test]
fn the_area_is_that_of_the_exact_overlap_on_any_grid() {
    let mut random = Random::new(3);
    for _ in 0..3000 {
        let (subject, clip) = (simple_polygon(&mut random), simple_polygon(&mut random));
        let (exact, pieces) = (area_by_slabs(&subject, &clip), by_walking(&subject, &clip).len());
        let convex = outlines(&subject, &clip)[CLIP].dent().is_none();
        for (unit, offset) in [(1.0, 0.0), (0.1, 0.0), (0.1, 987_654.3), (1e-10, 0.0)] {
            let [a, b] = [&subject, &clip].map(|points| points.iter().map(|p| *p * unit + offset).collect::<Vec<_>>());
            let check = |polygons: Vec<Vec<DVec2>>, count: usize| {
                let area = areas(&polygons).iter().sum::<f64>() / (unit * unit);
                assert!((area - exact).abs() < 1e-6 && polygons.len() == count, "{a:?} in {b:?}: {polygons:?}");
            };
            check(by_walking(&a, &b), pieces);
            if convex {
                check(by_half_planes(&a, &b), pieces.min(1));
            }
        }
    }
}

#[test]
fn dents_tangles_and_spikes_are_found() {
    let [u, bow] = outlines(&polygon(&U), &polygon(&[[0, 0], [2, 2], [2, 0], [0, 2]]));
    assert_eq!((u.dent().map(|vertex| vertex.name), u.tangle()), (Some(Name::Subject(4)), None));
    assert_eq!(bow.tangle(), Some([0, 2]));
    let [spiked, _] = outlines(&polygon(&[[0, 0], [5, 0], [2, 0], [2, 2]]), &[]);
    assert!(spiked.had_spike && spiked.len() == 3 && !u.had_spike);
}
