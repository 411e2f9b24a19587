use std::collections::VecDeque;

use super::models::Shape;
use super::params::{Batching, Mistake, Order};
use super::*;
use crate::params::ModelSource;
use crate::random::Random;

fn run(shape: Shape, params: Params) -> MeshStructures {
    let params = Params { model: ModelSource::BuiltIn(shape), resolution: uvec2(8, 8), ..params };
    MeshStructures::run(params, &Cancel::default())
}

fn walk(run: &MeshStructures) -> &Walk {
    let Outcome::Walk(walk) = &*run.outcome else { panic!("not a walk") };
    walk
}

#[test]
fn counting_finds_the_handles() {
    let closed = [(Shape::Tetrahedron, 0), (Shape::Cube, 0), (Shape::Sphere, 0), (Shape::Ring, 1), (Shape::Knot, 1)];
    for (shape, handles) in closed {
        let Topology { euler, pieces, boundaries, genus } = run(shape, Params::default()).topology;
        assert_eq!((euler, pieces, boundaries, genus), (2 - 2 * handles, 1, 0, handles), "{shape}");
    }
    let patch = run(Shape::Patch, Params::default());
    assert_eq!((patch.counts, patch.topology.boundaries, patch.topology.genus), ([9, 17, 9], 1, 0));
}

#[test]
fn a_slab_of_cubes_with_g_holes_has_the_characteristic_two_minus_two_g() {
    for holes in 0..5 {
        let is_solid = |p: DVec3| {
            let is_hole = p.y == 1.0 && p.x % 2.0 == 1.0;
            p.z == 0.0 && (0.0..3.0).contains(&p.y) && (0.0..=f64::from(2 * holes)).contains(&p.x) && !is_hole
        };
        let mut slab = Polygons::default();
        for cell in (0..27).map(|i| dvec3(f64::from(i / 3), f64::from(i % 3), 0.0)).filter(|&cell| is_solid(cell)) {
            for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
                let [out, u, v] = [0, 1, 2].map(|turn| DVec3::AXES[(axis + turn) % 3]);
                if !is_solid(cell + sign * out) {
                    let first = slab.positions.len() as u32;
                    slab.positions.extend([u + v, v - u, -u - v, u - v].map(|to| cell + (out + to) * sign / 2.0));
                    slab.add_face(if sign > 0.0 { [0, 1, 2, 3] } else { [3, 2, 1, 0] }.map(|k| first + k));
                }
            }
        }
        let found = topology(&Tidied::new(&slab).mesh);
        assert_eq!((found.euler, found.genus), (i64::from(2 - 2 * holes), i64::from(holes)));
    }
}

#[test]
fn every_structure_gives_back_the_faces_and_finds_those_at_a_vertex() {
    let (mut random, turned) = (Random::new(3), |[a, b, c]: [u32; 3]| [[a, b, c], [b, c, a], [c, a, b]]);
    for shape in [Shape::Patch, Shape::Tetrahedron, Shape::Ring, Shape::Untidy, Shape::Pawn] {
        let polygons = Tidied::in_triangles(&ModelSource::BuiltIn(shape)).mesh.to_polygons();
        // Separate triangles cannot tell the two sides of a cut apart.
        for algorithm in Algorithm::ALL.into_iter().skip(usize::from(shape == Shape::Untidy)).flat_map(|a| [a; 6]) {
            let vertex = random.whole(0, polygons.positions.len() as i32 - 1) as usize;
            let run = run(shape, Params { algorithm, vertex, ..Params::default() });
            let (mut around, mut expected) = (walk(&run).around.clone(), Vec::new());
            for ((face, &(corners, _)), t) in polygons.faces().zip(&walk(&run).faces).zip(0..) {
                assert!(turned(corners).iter().any(|corners| corners == face), "{shape} {algorithm} {t}");
                expected.extend(face.contains(&(vertex as u32)).then_some(t));
            }
            around.sort_unstable();
            assert_eq!(around, expected, "{shape} {algorithm} {vertex}");
        }
    }
}

#[test]
fn the_worked_examples_hold() {
    assert_eq!(walk(&run(Shape::Patch, Params::default())).around, [0, 5, 6, 2, 1]);
    let bytes = run(Shape::Octahedron, Params::default()).bytes;
    assert_eq!([0, 1, 4, 5, 6].map(|i| bytes[i]), [288, 168, 288, 512, 608]);
    let unpacked = |rule| strips::unpack(&[0, 1, 2, 3, strips::RESTART, 4, 5, 6], rule);
    assert_eq!(unpacked(strips::in_strip), [(2, [0, 1, 2]), (3, [2, 1, 3]), (7, [4, 5, 6])]);
    assert_eq!(unpacked(strips::in_fan)[1], (3, [0, 2, 3]));
    for &algorithm in Mistake::AnyStart.spoils() {
        let found = |mistake| {
            walk(&run(Shape::Patch, Params { algorithm, vertex: 1, mistake, ..Params::default() })).around.clone()
        };
        assert_eq!((found(Mistake::None), found(Mistake::AnyStart)), (vec![1, 2, 3], vec![3]));
    }
}

#[test]
fn the_cache_misses_as_a_queue_does_and_least_in_the_tuned_order() {
    for cache_size in [3, 7, 16, 64] {
        let misses = Order::ALL.map(|order| {
            let run = run(Shape::Torus, Params { study: Study::Cache, order, cache_size, ..Params::default() });
            let Outcome::Cache(cached) = &*run.outcome else { panic!("no cache") };
            let (mut queue, mut misses) = (VecDeque::new(), 0);
            for v in cached.triangles.iter().flat_map(|triangle| triangle.0) {
                if !queue.contains(&v) {
                    queue.push_front(v);
                    queue.truncate(cache_size);
                    misses += 1;
                }
            }
            assert_eq!((cached.misses, cached.triangles.len()), (misses, 2 * 56 * 28));
            misses
        });
        assert!(cache_size != 16 || misses[..3].iter().all(|&other| other > misses[3]), "{misses:?}");
    }
}

#[test]
fn batching_saves_calls_and_leaves_the_picture_alone() {
    let all = [Batching::Unsorted, Batching::Sorted, Batching::Instanced];
    let costs = all.map(|batching| studies::submitted(&[0, 1, 1, 0, 2, 0], batching, &mut Silent));
    assert_eq!(costs.map(|sent| (sent.calls, sent.changes)), [(6, 5), (6, 3), (3, 3)]);
    let scene = params::presets().pop().unwrap().params;
    let [a, b, c] = all.map(|batching| {
        let params = Params { batching, resolution: uvec2(80, 60), ..scene.clone() };
        MeshStructures::run(params, &Cancel::default()).log.finished().color.clone()
    });
    assert!(a == b && b == c && a.iter().any(|pixel| pixel[3] > 0));
}
