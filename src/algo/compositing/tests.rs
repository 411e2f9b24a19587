use glam::{DVec4, dvec2, dvec3, dvec4};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

const FORMS: [Form; 2] = [Form::Premultiplied, Form::Straight];

fn pixel(random: &mut Random) -> DVec4 {
    let [r, g, b, alpha] = [(); 4].map(|()| random.number(0.0, 1.0));
    premultiply(dvec4(r, g, b, *random.pick(&[alpha, alpha, 0.0, 1.0])))
}

#[test]
fn half_over_half_covers_three_quarters() {
    for form in FORMS {
        let layers = [dvec4(0.5, 0.0, 0.0, 0.5), dvec4(0.0, 0.0, 0.5, 0.5)].map(|layer| form.store(layer));
        let out = back_to_front(&layers, Operator::OVER, form, &mut Silent);
        assert!(out.abs_diff_eq(dvec4(2.0 / 3.0, 0.0, 1.0 / 3.0, 0.75), 1e-15));
    }
}

#[test]
fn over_is_associative_in_both_forms_and_out_is_not() {
    let mut random = Random::new(1);
    for _ in 0..500 {
        let [a, b, c] = [(); 3].map(|()| pixel(&mut random));
        let expected = a + (1.0 - a.w) * b + (1.0 - a.w) * (1.0 - b.w) * c;
        for form in FORMS {
            let layers = [a, b, c].map(|layer| form.store(layer));
            for flatten in [back_to_front, front_to_back] {
                assert!(premultiply(flatten(&layers, Operator::OVER, form, &mut Silent)).abs_diff_eq(expected, 1e-12));
            }
        }
    }
    let halves = [DVec4::splat(0.5); 3];
    assert_eq!(back_to_front(&halves, Operator::OUT, Form::Premultiplied, &mut Silent).w, 0.375);
    assert_eq!(front_to_back(&halves, Operator::OUT, Form::Premultiplied, &mut Silent).w, 0.125);
}

#[test]
fn operators_agree_with_counting_the_parts_of_a_pixel() {
    // a covers 3 of 10 columns, and b 6 of 10 rows. Each rule says whether a and b are seen at a point.
    type Rule = fn(bool, bool) -> (bool, bool);
    let rules: [(Operator, Rule); 7] = [
        (Operator::OVER, |a, b| (a, b && !a)),
        (Operator::IN, |a, b| (a && b, false)),
        (Operator::OUT, |a, b| (a && !b, false)),
        (Operator::ATOP, |a, b| (a && b, b && !a)),
        (Operator::XOR, |a, b| (a && !b, b && !a)),
        (Operator::PLUS, |a, b| (a, b)),
        (Operator::ATOP.swapped(), |a, b| (a && !b, a && b)),
    ];
    let (red, blue) = (dvec4(1.0, 0.0, 0.0, 1.0), dvec4(0.0, 0.0, 1.0, 1.0));
    for (operator, rule) in rules {
        let seen = (0..100).map(|i| rule(i % 10 < 3, i / 10 < 6));
        let counted: DVec4 = seen.map(|(a, b)| (f64::from(a) * red + f64::from(b) * blue) / 100.0).sum();
        let out = Blend::new(0.3 * red, operator, 0.6 * blue, Form::Premultiplied).out;
        assert!(out.abs_diff_eq(counted, 1e-12), "{operator:?}");
    }
}

#[test]
fn a_clear_texel_tints_its_neighbours_only_when_filtered_straight() {
    let (red, clear_green) = (dvec4(1.0, 0.0, 0.0, 1.0), dvec4(0.0, 1.0, 0.0, 0.0));
    let between =
        |form| unpremultiply(filter([red, clear_green, red, clear_green], dvec2(0.5, 0.3), form, &mut Silent));
    assert!(between(Form::Premultiplied).abs_diff_eq(dvec4(1.0, 0.0, 0.0, 0.5), 1e-12));
    assert!(between(Form::Straight).abs_diff_eq(dvec4(0.5, 0.5, 0.0, 0.5), 1e-12));
}

#[test]
fn a_subject_that_keeps_the_assumption_is_recovered_exactly() {
    let mut random = Random::new(2);
    for color in [dvec3(0.0, 0.1, 0.8), dvec3(0.1, 0.7, 0.05)] {
        let screen = Screen::new(color, 1.0);
        for _ in 0..200 {
            let mut subject = pixel(&mut random);
            subject.z = subject.y;
            assert!(screen.pull(screen.film(subject, &mut Silent), &mut Silent).abs_diff_eq(subject, 1e-12));
        }
    }
}
