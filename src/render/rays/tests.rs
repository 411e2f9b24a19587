use glam::{DVec3, Vec2, dvec3, vec3};

use super::*;
use crate::algo::rays::uniform_direction;
use crate::mesh::{Mesh, shapes};
use crate::random::Random;

const FAR: f32 = f32::INFINITY;

fn model(mesh: Mesh) -> Arc<Model> {
    Arc::new(Model::from_parts([(mesh, Material::default())]))
}

fn point(random: &mut Random, reach: f64) -> Vec3 {
    DVec3::from([(); 3].map(|()| random.number(-reach, reach))).as_vec3()
}

fn soup(random: &mut Random, count: usize) -> Mesh {
    let reach = 2.0 / (count as f64).cbrt();
    Mesh::faceted((0..count).map(|_| [point(random, 1.0); 3].map(|center| center + point(random, reach))))
}

fn turned(scale: DVec3, at: DVec3) -> DMat4 {
    DMat4::from_translation(at) * DMat4::from_axis_angle(dvec3(0.6, 0.0, 0.8), 0.7) * DMat4::from_scale(scale)
}

fn moved(matrix: DMat4, point: Vec3) -> DVec3 {
    matrix.transform_point3(point.as_dvec3())
}

/// Möller and Trumbore's test, in f64.
fn plain_hit(ray: Ray, [a, b, c]: [DVec3; 3]) -> Option<f64> {
    let (from, way) = (ray.origin.as_dvec3() - a, ray.direction.as_dvec3());
    let (p, q) = (way.cross(c - a), from.cross(b - a));
    let [u, v, t] = [from.dot(p), way.dot(q), (c - a).dot(q)].map(|volume| volume / (b - a).dot(p));
    (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && t > 0.0).then_some(t)
}

#[test]
fn it_finds_what_a_loop_over_all_triangles_finds() {
    let random = &mut Random::new(1);
    let (small, large) = (model(soup(random, 30)), model(soup(random, 1100)));
    let scales = [DVec3::ONE, dvec3(-0.5, 1.0, 0.3), dvec3(1.0, 0.0, 1.0), DVec3::splat(0.4), DVec3::splat(-0.6)];
    let mut all = Vec::new();
    for scale in scales {
        all.extend([&large, &small].map(|model| (model.clone(), turned(scale, point(random, 1.0).as_dvec3()))));
    }
    for placed in [&all[..1], &all[1..2], &all[..4], &all] {
        let world = World::new(placed.iter().map(|(model, matrix)| Part::model(model.clone(), *matrix)));
        let mut triangles = Vec::new();
        for (part, (model, matrix)) in placed.iter().enumerate() {
            let corners = |triangle| model.mesh.corners(triangle).map(|corner| moved(*matrix, corner));
            triangles.extend((0..model.mesh.triangles.len()).map(|triangle| (part, triangle, corners(triangle))));
        }
        for _ in 0..400 {
            let (origin, far) = (point(random, 2.0), random.number(1.0, 6.0));
            let ray = Ray::new(origin, point(random, 1.0) - origin);
            let hits = triangles.iter().filter_map(|(.., corners)| plain_hit(ray, *corners));
            let (expected, found) = (hits.filter(|t| *t < far).reduce(f64::min), world.nearest(ray, far as f32));
            assert_eq!([found.is_some(), world.is_blocked(ray, far as f32)], [expected.is_some(); 2]);
            let (Some(t), Some(found)) = (expected, found) else { continue };
            assert!((f64::from(found.t) - t).abs() < 1e-3 && found.position.distance(ray.at(t as f32)) < 1e-3);
            let named = triangles.iter().find(|entry| (entry.0, entry.1) == (found.part, found.triangle)).unwrap();
            assert!((plain_hit(ray, named.2).unwrap() - t).abs() < 1e-3);
            assert!(found.geometric.dot(ray.direction) <= 0.0 && found.normal.abs_diff_eq(found.geometric, 1e-2));
        }
    }
}

/// Closed and convex, with their centres: merged and not, vast and minute, far away, mirrored and squashed.
fn solids() -> Vec<(Arc<Model>, DMat4, Vec3)> {
    let mut solids = Vec::new();
    for mesh in [shapes::cuboid(-Vec3::ONE, Vec3::ONE), shapes::sphere(40, 20)] {
        // The copies of a vertex along a seam must be the same to the last bit.
        let positions = mesh.positions.iter().map(|position| (position * 65536.0).round() / 65536.0).collect();
        let mesh = Mesh { positions, ..mesh };
        let plain = model(mesh.clone());
        let scales = [DVec3::ONE, DVec3::splat(1e6), DVec3::splat(1e-12), dvec3(-1.0, 0.05, 2.0)];
        solids.extend(scales.map(|scale| (plain.clone(), turned(scale, DVec3::ZERO), Vec3::ZERO)));
        solids.push((plain.clone(), turned(DVec3::ONE, dvec3(90.0, -40.0, 7.0)), Vec3::ZERO));
        solids.push((plain, DMat4::IDENTITY, Vec3::ZERO));
        for (scale, at) in [(1e30, Vec3::ZERO), (1e-30, Vec3::ZERO), (1.0, vec3(100.0, 0.0, -60.0))] {
            let positions = mesh.positions.iter().map(|position| position * scale + at).collect();
            let odd = model(Mesh { positions, ..mesh.clone() });
            solids.push((odd.clone(), odd.fit(), at));
        }
    }
    solids
}

#[test]
fn no_ray_slips_through_an_edge_or_a_vertex() {
    let random = &mut Random::new(2);
    for (case, (model, matrix, center)) in solids().into_iter().enumerate() {
        let world = World::new([Part::model(model.clone(), matrix)]);
        for turn in 0..6000 {
            let [a, b, _] = model.mesh.corners(turn % model.mesh.triangles.len()).map(|at| moved(matrix, at));
            let aim = a.lerp(b, if turn % 3 == 0 { 0.0 } else { random.number(0.0, 1.0) });
            let stray = if turn % 5 == 0 { Vec3::ZERO } else { point(random, 0.2) * model.bounds.radius as f32 };
            let origin = moved(matrix, center + stray);
            let ray = Ray::new(origin.as_vec3(), (aim - origin).normalize().as_vec3());
            assert!(world.nearest(ray, FAR).is_some() && world.is_blocked(ray, FAR), "case {case}: {ray:?}");
        }
    }
}

#[test]
fn a_ray_that_leaves_a_surface_does_not_hit_it_again() {
    let random = &mut Random::new(3);
    let solids = solids().into_iter().map(|(model, matrix, at)| (Part::model(model, matrix), moved(matrix, at)));
    let balls = [(Vec3::ZERO, 1.0), (vec3(0.0, -1e5, 0.0), 1e5), (Vec3::splat(50.0), 0.1), (Vec3::ZERO, 1e-6)];
    let balls = balls.map(|(at, radius)| (Part::sphere(at, radius, Material::default()), at.as_dvec3()));
    for (case, (part, center)) in solids.chain(balls).enumerate() {
        let (world, mut strays) = (World::new([part]), 0);
        for _ in 0..3000 {
            let ray = Ray::new(center.as_vec3(), point(random, 1.0));
            let surface = world.nearest(ray, FAR).unwrap();
            assert!(!surface.is_front && surface.geometric.dot(ray.direction) < 0.0, "case {case}");
            assert!(surface.margin < 0.01 * surface.t && surface.normal.is_normalized(), "case {case}");
            let u = point(random, 0.49).truncate() + Vec2::splat(0.5);
            let inward = uniform_direction(surface.geometric, u);
            strays += u32::from(world.nearest(surface.ray(inward), FAR).is_none_or(|again| again.is_front));
            strays += u32::from(world.nearest(surface.ray(-inward), surface.margin * 100.0).is_some());
        }
        // From within a margin of a sharp edge, the lifted start can be beyond the next face.
        assert!(strays <= 3, "case {case}: {strays}");
    }
}

#[test]
fn spheres_are_hit_where_pythagoras_says() {
    let ball = |i: i32| Part::sphere(vec3(i as f32 * 20.0, 0.0, 0.0), 5.0, Material::default());
    for count in [1, 3, 100] {
        let world = World::new((0..count).map(ball));
        for part in 0..count {
            let ray = Ray::new(vec3(part as f32 * 20.0, 3.0, 10.0), Vec3::NEG_Z);
            let front = world.nearest(ray, FAR).unwrap();
            assert_eq!((front.t, front.part, front.is_front), (6.0, part as usize, true));
            assert!(front.normal.abs_diff_eq(vec3(0.0, 0.6, 0.8), 1e-6));
            let back = world.nearest(front.ray(ray.direction), FAR).unwrap();
            assert!((back.t - 8.0).abs() < 1e-4 && !back.is_front);
            assert!(world.is_blocked(ray, 6.1) && !world.is_blocked(ray, 6.0));
        }
        assert_eq!(world.nearest(Ray::new(vec3(1e4, 0.0, 0.0), Vec3::NEG_X), FAR).unwrap().part, count as usize - 1);
    }
}

#[test]
fn degenerate_parts_and_rays_hit_nothing() {
    let ball = model(shapes::sphere(40, 20));
    let flawed = [[Vec3::ONE; 3], [Vec3::ZERO, Vec3::X, Vec3::NEG_X], [Vec3::NAN, Vec3::X, Vec3::Y]];
    let parts = [
        Part::model(model(Mesh::default()), DMat4::IDENTITY),
        Part::model(model(Mesh::faceted(flawed)), DMat4::IDENTITY),
        Part::model(model(Mesh::faceted([flawed[1]; 2000])), DMat4::IDENTITY),
        Part::model(ball.clone(), DMat4::ZERO),
        Part::model(ball.clone(), DMat4::NAN),
        Part::model(ball.clone(), DMat4::from_scale(DVec3::splat(1e60))),
        Part::sphere(Vec3::ZERO, 0.0, Material::default()),
        Part::sphere(Vec3::NAN, FAR, Material::default()),
    ];
    let is_missed = |world: &World, ray| world.nearest(ray, FAR).is_none() && !world.is_blocked(ray, FAR);
    for world in [World::new([]), World::new(parts)] {
        assert!(is_missed(&world, Ray::new(Vec3::Z, Vec3::NEG_Z)));
    }
    let world = World::new([Part::model(ball, DMat4::IDENTITY), Part::sphere(Vec3::X, 2.0, Material::default())]);
    for (origin, direction) in [(Vec3::NAN, Vec3::X), (Vec3::INFINITY, Vec3::X), (Vec3::ZERO, Vec3::ZERO)] {
        assert!(is_missed(&world, Ray { origin, direction }));
    }
}

#[test]
fn the_stack_holds_the_worst_trees() {
    fn depth(tree: &Tree, link: u32) -> usize {
        let Some(node) = tree.nodes.get(link as usize) else { return 0 };
        let used = (0..tree::WIDTH).filter(|&lane| node.planes[0][lane].is_finite());
        1 + used.map(|lane| depth(tree, node.links[lane])).max().unwrap_or(0)
    }
    let cube = |size: f32| build::Aabb::of([Vec3A::ZERO, Vec3A::splat(size)]);
    let nested: Vec<_> = (0..4000).map(|i| cube(1e-30 * 1.02_f32.powi(i) * 1.02_f32.powi(i / 2))).collect();
    for boxes in [nested, vec![cube(1.0); 9000]] {
        let (tree, leaves) = build::tree(boxes.iter().copied(), 1);
        assert!(depth(&tree, 0) <= tree::MAX_DEPTH);
        let mut items: Vec<u32> = leaves.iter().flat_map(|leaf| leaf.items()).copied().collect();
        items.sort_unstable();
        assert!(items.into_iter().eq(0..boxes.len() as u32));
    }
    let pile = model(Mesh::faceted([[Vec3::X, Vec3::Y, Vec3::Z]; 9000]));
    assert!(World::new([Part::model(pile, DMat4::IDENTITY)]).nearest(Ray::new(Vec3::ZERO, Vec3::ONE), FAR).is_some());
}

#[test]
fn threads_and_instruction_sets_change_nothing() {
    let hits = |threads, level| {
        let random = &mut Random::new(4);
        let part = Part::model(model(soup(random, 10_000)), DMat4::IDENTITY);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let world = World { level, ..pool.install(|| World::new([part])) };
        let hit = |_| world.nearest(Ray::new(point(random, 1.0), point(random, 1.0)), FAR);
        (0..2000).filter_map(hit).map(|hit| (hit.t, hit.triangle, hit.position)).collect::<Vec<_>>()
    };
    let best = hits(3, Level::new());
    assert!(best.len() > 1000 && best == hits(1, Level::baseline()));
}

#[test]
fn a_tree_lives_as_long_as_its_model() {
    let ball = model(shapes::sphere(8, 4));
    let tree = Arc::downgrade(&model::tree_of(&ball));
    assert!(Arc::ptr_eq(&tree.upgrade().unwrap(), &model::tree_of(&ball)));
    drop(ball);
    model::tree_of(&model(Mesh::default()));
    assert!(tree.upgrade().is_none());
}
