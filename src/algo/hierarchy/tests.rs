use glam::{DVec2, dvec2};

use super::*;
use crate::random::Random;
use crate::trace::{Silent, Trace};

#[test]
fn the_tip_of_a_two_link_arm_matches_the_closed_form() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let [a, b] = [(); 2].map(|()| random.number(-360.0, 360.0));
        let [l, m] = [(); 2].map(|()| random.number(0.0, 5.0));
        let upper = Part { parent: None, offset: DVec2::ZERO, angle: a, length: l };
        let lower = Part { parent: Some(0), offset: dvec2(l, 0.0), angle: b, length: m };
        let tip = lower.tip(traverse(&[upper, lower], Rules::RIGHT, &mut Silent)[1]);
        let (a, sum) = (a.to_radians(), (a + b).to_radians());
        assert!(tip.abs_diff_eq(dvec2(l * a.cos() + m * sum.cos(), l * a.sin() + m * sum.sin()), 1e-12));
    }
}

#[test]
fn any_tree_holds_together_and_leaves_the_stack_as_it_found_it() {
    let mut random = Random::new(2);
    for _ in 0..100 {
        let (mut parts, mut headings) = (Vec::<Part>::new(), Vec::new());
        for i in 0..12 {
            let parent = usize::try_from(random.whole(-1, i - 1)).ok();
            let (angle, length) = (random.number(-180.0, 180.0), random.number(0.0, 3.0));
            headings.push(angle + parent.map_or(0.0, |parent| headings[parent]));
            parts.push(Part {
                parent,
                offset: DVec2::X * parent.map_or(0.0, |parent| parts[parent].length),
                angle,
                length,
            });
        }
        let mut trace = Trace::default();
        let frames = traverse(&parts, Rules::RIGHT, &mut trace);
        for (i, part) in parts.iter().enumerate() {
            let joint = part.parent.map_or(DVec2::ZERO, |parent| parts[parent].tip(frames[parent]));
            let along = DVec2::from_angle(f64::to_radians(headings[i]));
            assert!(part.tip(frames[i]).abs_diff_eq(joint + part.length * along, 1e-10));
        }
        assert_eq!((trace.len(), trace.events().last()), (49, Some(&Event::Done { depth: 1 })));
    }
}

#[test]
fn a_missing_pop_shows_only_after_a_branch() {
    let part = |parent| Part { parent, offset: DVec2::X, angle: 30.0, length: 1.0 };
    let parts = [None, Some(0), Some(1), Some(1)].map(part);
    let [right, wrong] = [Rules::RIGHT, Rules::NO_POP].map(|rules| traverse(&parts, rules, &mut Silent));
    assert!(right[..3] == wrong[..3] && right[3] != wrong[3]);
}
