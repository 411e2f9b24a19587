use std::collections::HashSet;

use glam::ivec2;

use super::*;
use crate::random::Random;
use crate::trace::{Silent, Trace};

fn whole(arc: &[IVec2], symmetry: Symmetry) -> HashSet<IVec2> {
    arc.iter().flat_map(|&p| symmetry.images(p)).collect()
}

fn tested(trace: &Trace<Event>) -> Vec<f64> {
    trace.events().iter().filter_map(|e| if let Event::Decide { d, .. } = e { Some(*d) } else { None }).collect()
}

#[test]
fn radius_ten_is_as_in_the_books() {
    let mut trace = Trace::default();
    let arc = midpoint_circle(10, &mut trace);
    assert_eq!(arc, [(0, 10), (1, 10), (2, 10), (3, 10), (4, 9), (5, 9), (6, 8), (7, 7)].map(IVec2::from));
    assert_eq!(tested(&trace), [-9.0, -6.0, -1.0, 6.0, -3.0, 8.0, 5.0]);
}

#[test]
fn a_circle_has_the_nearest_pixel_in_each_column_of_its_octant() {
    for r in (0..200).chain([46_341, 100_000]) {
        let nearest = |x: i32| ivec2(x, (f64::from(r).powi(2) - f64::from(x).powi(2)).sqrt().round() as i32);
        let octant: Vec<IVec2> = (0..=r).map(nearest).take_while(|p| p.x <= p.y).collect();
        let arc = midpoint_circle(r, &mut Silent);
        assert_eq!(arc[..octant.len()], octant, "{r}");
        // A last step may cross the diagonal, to the image of the pixel before.
        assert!(arc[octant.len()..].iter().all(|p| octant.last() == Some(&ivec2(p.y, p.x))), "{r}");
    }
}

#[test]
fn the_ellipse_of_eight_by_six_is_as_in_the_books() {
    let mut trace = Trace::default();
    let arc = midpoint_ellipse(Ellipse::new(ivec2(8, 6)), &mut trace);
    let pixels = [(0, 6), (1, 6), (2, 6), (3, 6), (4, 5), (5, 5), (6, 4), (7, 3), (8, 2), (8, 1), (8, 0)];
    assert_eq!(arc, pixels.map(IVec2::from));
    assert_eq!(tested(&trace), [-332.0, -224.0, -44.0, 208.0, -108.0, 288.0, 244.0, -23.0, 361.0, 297.0]);
}

#[test]
fn every_ellipse_is_unbroken_from_tip_to_tip_and_within_half_a_pixel() {
    let mut random = Random::new(3);
    let small = (0..50).flat_map(|a| (0..50).map(move |b| ivec2(a, b)));
    let large: Vec<IVec2> = (0..200).map(|i| ivec2(random.whole(1, 2000), random.whole(1, 10 + 10 * i))).collect();
    let extreme = [(100_000, 1), (1, 100_000), (100_000, 99_999)].map(IVec2::from);
    for radii in small.chain(large.iter().flat_map(|p| [*p, ivec2(p.y, p.x)])).chain(extreme) {
        let arc = midpoint_ellipse(Ellipse::new(radii), &mut Silent);
        assert_eq!([arc[0], arc[arc.len() - 1]], [ivec2(0, radii.y), ivec2(radii.x, 0)]);
        assert!(arc.windows(2).all(|pair| (pair[1] - pair[0]).abs().max_element() == 1), "{radii}");
        for p in arc.iter().filter(|_| radii.min_element() > 0) {
            let (unit, radii) = (p.as_dvec2() / radii.as_dvec2(), radii.as_dvec2());
            let off = |i: usize| (unit[i] - (1.0 - unit[1 - i].powi(2)).sqrt()).abs() * radii[i];
            assert!(off(0).min(off(1)) <= 0.5 + 1e-6, "{p} of {radii}");
        }
    }
}

#[test]
fn a_round_ellipse_is_the_circle() {
    for r in 0..120 {
        let ellipse = midpoint_ellipse(Ellipse::new(IVec2::splat(r)), &mut Silent);
        let circle = midpoint_circle(r, &mut Silent);
        assert_eq!(whole(&ellipse, Symmetry::Fourfold), whole(&circle, Symmetry::Eightfold), "{r}");
    }
}

#[test]
fn a_pixel_on_a_mirror_has_fewer_images() {
    let images = [(0, 0), (0, 5), (3, 3), (2, 5)].map(|p| Symmetry::Eightfold.images(p.into()).count());
    assert_eq!(images, [1, 4, 4, 8]);
}
