use super::*;

/// The depth at which a ray meets a wall, by Cramer's rule, and how far along the wall that is.
fn cast(eye: DVec2, ray: DVec2, [a, b]: [DVec2; 2]) -> (f64, f64) {
    let determinant = ray.perp_dot(b - a);
    ((a - eye).perp_dot(b - a) / determinant, (a - eye).perp_dot(ray) / determinant)
}

#[test]
fn the_painted_view_equals_ray_casting_from_any_eye() {
    let mut random = Random::new(11);
    for round in 0..400 {
        // Every other map is on a small grid, where walls touch and overlap, and the eye stands on their lines.
        let mut point = || match round % 2 {
            0 => dvec2(random.number(-9.0, 9.0), random.number(-9.0, 9.0)),
            _ => dvec2(random.whole(-3, 3).into(), random.whole(-3, 3).into()),
        };
        let params = Params {
            walls: (0..10).map(|_| [point(), point()]).collect(),
            eye: point(),
            direction: random.number(-180.0, 180.0),
            fov: random.number(30.0, 150.0),
            resolution: uvec2(48, 31),
            traversal: *random.pick(&[Traversal::BackToFront, Traversal::FrontToBack]),
            splitter: *random.pick(&[Splitter::First, Splitter::FewestSplits, Splitter::Balanced, Splitter::Random]),
            ..Params::default()
        };
        let run = Bsp::run(params.clone(), &Cancel::default());
        let (picture, height) = (run.pixels().finished(), run.camera.wall_height);
        let (ids, depths) = (picture.ids.as_ref().unwrap(), picture.depth.as_ref().unwrap());
        let (pixel, (sin, cos)) =
            ((params.fov / 2.0).to_radians().tan() / 24.0, params.direction.to_radians().sin_cos());
        for (i, (&id, &depth)) in ids.iter().zip(depths).enumerate() {
            let (right, up) = (((i % 48) as f64 - 23.5) * pixel, ((i / 48) as f64 - 15.0) * pixel);
            let hit = |wall| {
                let (z, along) = cast(params.eye, dvec2(cos + right * sin, sin - right * cos), wall);
                (z > 1e-9 && (0.0..=1.0).contains(&along) && (z * up).abs() <= height / 2.0).then_some(z)
            };
            let nearest = params.walls.iter().copied().filter_map(hit).min_by(f64::total_cmp);
            match (nearest, id.checked_sub(1).map(|wall| hit(params.walls[wall as usize]))) {
                (None, None) => assert_eq!(depth, 1.0),
                (Some(z), Some(Some(shown))) if (z - shown).abs() < 1e-9 => {
                    assert!((f64::from(depth) - z / (z + height)).abs() < 1e-6);
                }
                found => panic!("pixel {i}: {found:?}\n{params:?}"),
            }
        }
        let (total, covered) = (run.painting.total(), ids.iter().filter(|&&id| id > 0).count());
        assert_eq!(total.painted - total.overdraw, covered as u64, "{params:?}");
        assert!(params.traversal == Traversal::BackToFront || total.overdraw == 0);
    }
}

#[test]
fn both_traversals_give_the_same_order_and_picture() {
    for Preset { params, .. } in Bsp::presets() {
        let run = |traversal| Bsp::run(Params { traversal, ..params.clone() }, &Cancel::default());
        let (over, open) = (run(Traversal::BackToFront), run(Traversal::FrontToBack));
        assert!(over.order == open.order && over.pixels().finished() == open.pixels().finished());
    }
}

#[test]
fn a_hidden_wall_is_refused_front_to_back() {
    let walls = vec![[dvec2(0.0, 4.0), dvec2(12.0, 4.0)], [dvec2(5.0, 3.0), dvec2(7.0, 3.0)]];
    let run = Bsp::run(Params { walls, traversal: Traversal::FrontToBack, ..Params::default() }, &Cancel::default());
    let writes = run.pixels().history(ivec2(320, 200)).map(|(_, write)| (write.primitive, write.rejected.is_some()));
    assert_eq!(writes.collect::<Vec<_>>(), [(None, false), (Some(1), false), (Some(0), true)]);
}

#[test]
fn pieces_are_named_after_their_walls() {
    let mut history = History::new(703);
    history.record(1, &Event::Split { node: 0, piece: 1, halves: [703, 704] });
    history.record(2, &Event::Split { node: 0, piece: 704, halves: [705, 706] });
    let names = [(0, 0), (25, 25), (26, 26), (702, 702), (705, 1)].map(|(piece, wall)| history.name(piece, wall));
    assert_eq!(names, ["A", "Z", "AA", "AAA", "B₂₁"]);
}
