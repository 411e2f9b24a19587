use super::field::{Sweep, Tool};
use super::*;
use crate::random::Random;
use crate::trace::Cancel;

fn ball(p: DVec3) -> f64 {
    p.distance(DVec3::splat(8.0)) - 5.3
}

fn mesher<'a>(grid: &'a Grid, shape: Distance<'a>, dual: bool) -> Mesher<'a> {
    Mesher { grid, shape, share: interpolate, exact: true, dual }
}

fn mesh(grid: &Grid, shape: Distance, dual: bool) -> Polygons {
    weld(bricks::build(&mesher(grid, shape, dual), |_| None).iter().flat_map(|brick| &brick.triangles))
}

#[test]
fn a_sphere_is_closed_with_euler_number_two_and_faces_outwards() {
    for dual in [false, true] {
        let mesh = mesh(&Grid::sample(21, true, &ball), &ball, dual);
        let (edges, closed) = edges(&mesh);
        assert!(closed && mesh.positions.len() + mesh.faces().len() == edges + 2);
        let at = |i: u32| mesh.positions[i as usize];
        let volume: f64 = mesh.faces().map(|f| at(f[0]).dot(at(f[1]).cross(at(f[2]))) / 6.0).sum();
        assert!((volume / (4.0 / 3.0 * std::f64::consts::PI * 5.3_f64.powi(3)) - 1.0).abs() < 0.02, "{volume}");
    }
}

#[test]
fn random_signs_give_two_triangles_at_every_edge() {
    let noise = |p: DVec3| Random::new((p.x + 17.0 * p.y + 289.0 * p.z) as u64).number(-1.0, 1.0);
    let mesh = mesh(&Grid::sample(16, true, &noise), &noise, false);
    assert_eq!(edges(&mesh), (3 * mesh.faces().len() / 2, true));
    for case in 0..256 {
        let used: HashSet<Edge> = cases::triangles(case).iter().flatten().copied().collect();
        assert!(used == cases::crossed(case).collect() && cases::triangles(case).len() <= 5);
    }
}

#[test]
fn dual_contouring_finds_the_corner_of_a_box() {
    let cube = |p: DVec3| (p - 8.0).abs().max_element() - 4.7;
    let grid = Grid::sample(8, true, &cube);
    let finds = |dual| mesh(&grid, &cube, dual).positions.iter().any(|p| p.distance(DVec3::splat(12.7)) < 0.02);
    assert!(finds(true) && !finds(false));
}

#[test]
fn rebuilding_the_touched_bricks_is_as_good_as_rebuilding_all() {
    let mut random = Random::new(3);
    for round in 0..18 {
        let (before, dual) = (Grid::sample(22, true, &ball), round % 2 == 0);
        let mut after = before.clone();
        let at = DVec3::from([0; 3].map(|_| random.number(2.0, 14.0)));
        let tool = [Tool::Add, Tool::Subtract, Tool::Smooth][round % 3];
        after.sculpt(&Sweep { tool, radius: 1.5, path: vec![[at, at + 0.5]] }, &Cancel::default());
        let touched = bricks::touched(&before, &after, dual);
        let [old, new] = [&before, &after].map(|grid| bricks::build(&mesher(grid, &ball, dual), |_| None));
        assert!(touched.contains(&false));
        assert!((0..old.len()).all(|i| touched[i] || old[i].triangles == new[i].triangles));
    }
}
