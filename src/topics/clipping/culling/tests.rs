use std::collections::HashMap;

use super::building::{GROUND, exits, floor_of, room_at, walls};
use super::*;
use crate::algo::culling::rooms::visible_set;
use crate::random::Random;

fn run(params: Params) -> Culling {
    Culling::run(Params { resolution: uvec2(96, 60), ..params }, &Cancel::default())
}

fn unculled(params: &Params) -> Params {
    Params { rooms: false, frustum: false, occlusion: false, back_faces: false, ..params.clone() }
}

fn changed_pixels(params: &Params) -> usize {
    let [on, off] = [params.clone(), unculled(params)].map(|params| run(params).log.finished());
    on.color.iter().zip(&off.color).filter(|(a, b)| a != b).count()
}

#[test]
fn closed_opaque_pieces_look_the_same_with_culling_on_and_off() {
    let mut random = Random::new(3);
    let mut scenes: Vec<Params> = presets::all().into_iter().map(|preset| preset.params).collect();
    for _ in 0..20 {
        let mut spot = || dvec3(random.number(-11.0, 11.0), random.number(0.5, 4.0), random.number(-11.0, 11.0));
        scenes.push(Params { eye: spot(), target: spot(), fov: 70.0, ..Params::default() });
    }
    for params in scenes {
        let is_outside =
            !run(params.clone()).trace.warnings().iter().any(|warning| warning.starts_with("The eye is in a"));
        // Where a front and a back face meet, their depths can tie.
        assert!(!is_outside || changed_pixels(&params) <= 1, "{params:?}");
    }
}

#[test]
fn each_mistake_loses_what_should_show() {
    for preset in presets::all() {
        for mistake in preset.shows.iter().map(crate::params::Field::from_value) {
            assert!(changed_pixels(&Params { mistake, ..preset.params.clone() }) > 30, "{mistake}");
        }
    }
}

#[test]
fn every_shape_is_closed_and_within_its_bounds() {
    for index in 0..4 {
        let (mesh, piece) = (&pieces::shape(index).mesh, pieces::place(index, [0.0, 0.0, 1.0]));
        let (mut edges, mut volume) = (HashMap::new(), 0.0);
        for corners in (0..mesh.triangles.len()).map(|triangle| mesh.corners(triangle)) {
            volume += corners[0].dot(corners[1].cross(corners[2])) / 6.0;
            for k in 0..3 {
                let [a, b] = [k, (k + 1) % 3].map(|k| (corners[k] * 1e4).round().as_ivec3().to_array());
                *edges.entry([a.min(b), a.max(b)]).or_insert(0) += if a < b { 1 } else { -1 };
                assert!(corners[k].length() <= 1.0);
                assert_eq!(piece.bounds.distance_to(piece.sphere.center + corners[k].as_dvec3()), 0.0);
            }
        }
        assert!(volume > 0.0 && edges.values().all(|&balance| balance == 0));
    }
}

#[test]
fn no_ray_leaves_the_visible_set() {
    let mut random = Random::new(4);
    for _ in 0..10 {
        let mut spot = || dvec3(random.number(-12.0, 12.0), 1.0, random.number(-12.0, 12.0));
        let walls = walls(&[(); 14].map(|()| building::on_plan(spot())));
        let (exits, blocks): (_, Vec<_>) = (exits(&walls), walls.iter().flat_map(Wall::blocks).collect());
        for _ in 0..40 {
            let (from, to) = (spot(), spot());
            let set = visible_set(&exits, room_at(from).unwrap(), &mut Silent);
            let ray = (0..200).map(|k| from.lerp(to, f64::from(k) / 200.0));
            let mut open = ray.take_while(|&p| blocks.iter().all(|block| block.distance_to(p) > 0.0));
            assert!(open.all(|p| set[room_at(p).unwrap()]), "{from} {to}");
        }
    }
    assert_eq!(floor_of(0).union(floor_of(8)), GROUND);
}

#[test]
fn each_test_has_work_to_do_in_the_gallery() {
    let gallery = run(Params::default());
    assert!(gallery.tally(usize::MAX).iter().all(|&(pieces, _)| pieces >= 2));
    assert_eq!(gallery.visible_rooms(), ['B', 'E', 'F', 'G', 'H', 'I']);
}
