use glam::{IVec2, Vec3, ivec2, vec3};

use super::*;
use crate::algo::rays::{Geometry, Ray, Surface};
use crate::random::Random;
use crate::trace::Silent;

/// An endless sheet at this height, as far as x = 0.5.
struct Shelf(f32);
const NOTHING: Shelf = Shelf(-9.0);

impl Geometry for Shelf {
    fn nearest(&self, _: Ray, _: f32) -> Option<Surface<'_>> {
        None
    }

    fn is_blocked(&self, ray: Ray, far: f32) -> bool {
        let t = (self.0 - ray.origin.y) / ray.direction.y;
        t > 0.0 && t < far && ray.at(t).x < 0.5
    }
}

fn face(at: Vec3, u: Vec3, v: Vec3) -> Patch {
    Patch::new([at, at + u, at + u + v, at + v], Vec3::splat(0.5), Vec3::ONE, 0)
}

/// Floor, ceiling and four walls, all facing in.
fn room(size: Vec3) -> [Patch; 6] {
    let [x, y, z] = Vec3::AXES.map(|axis| axis * size);
    let o = Vec3::ZERO;
    [face(o, z, x), face(y, x, z), face(o, y, z), face(x, z, y), face(o, x, y), face(z, y, x)]
}

fn factor(a: &Patch, b: &Patch, obstacle: &Shelf) -> f32 {
    form_factor(a, b, 4096, IVec2::ZERO, obstacle)
}

fn matrix(patches: &[Patch]) -> Factors {
    let f = |i: usize, j: usize| form_factor(&patches[i], &patches[j], 64, ivec2(i as i32, j as i32), &NOTHING);
    let upper: Vec<Vec<f32>> = (0..patches.len()).map(|i| (i + 1..patches.len()).map(|j| f(i, j)).collect()).collect();
    by_reciprocity(patches, &upper, &mut Silent)
}

#[test]
fn unit_squares_have_the_tabulated_factors() {
    let [floor, ceiling, wall, ..] = room(Vec3::ONE);
    assert!((factor(&floor, &ceiling, &NOTHING) - 0.199_825).abs() < 5e-5);
    assert!((factor(&floor, &wall, &NOTHING) - 0.200_044).abs() < 2e-4);
}

#[test]
fn half_a_shelf_stops_half_the_light() {
    let [floor, ceiling, ..] = room(Vec3::ONE);
    assert!((factor(&floor, &ceiling, &Shelf(0.5)) - 0.0999).abs() < 3e-3);
}

#[test]
fn two_triangles_add_up_to_their_square() {
    let [floor, ceiling, ..] = room(Vec3::ONE);
    let [a, b, c, d] = floor.corners;
    for corners in [[a, b, c, c], [a, c, d, d]] {
        let half = Patch::new(corners, Vec3::ONE, Vec3::ONE, 0);
        assert!((half.area - 0.5).abs() < 1e-6 && (factor(&half, &ceiling, &NOTHING) - 0.1998).abs() < 5e-4);
    }
}

#[test]
fn closed_rooms_obey_reciprocity_and_their_rows_sum_to_one() {
    let mut random = Random::new(1);
    for _ in 0..4 {
        let walls = room(Vec3::from([(); 3].map(|()| random.number(0.5, 2.0) as f32)));
        for a in &walls {
            let row = walls.map(|b| factor(a, &b, &NOTHING));
            assert!((row.iter().sum::<f32>() - 1.0).abs() < 2e-3, "{row:?}");
            // Each way is integrated by itself here.
            assert!(walls.iter().zip(row).all(|(b, f)| (a.area * f - b.area * factor(b, a, &NOTHING)).abs() < 2e-3));
        }
    }
    for row in matrix(&cut(&room(Vec3::ONE), 0.2, &mut Silent)) {
        assert!((row.iter().map(|(_, f)| f).sum::<f32>() - 1.0).abs() < 0.02);
    }
}

#[test]
fn a_glowing_room_settles_at_e_over_one_minus_rho_by_either_method() {
    let patches = cut(&room(vec3(1.0, 0.7, 1.3)), 0.5, &mut Silent);
    let (f, cancel) = (matrix(&patches), Cancel::default());
    let gathered = gather(&patches, &f, 24, &cancel, &mut Silent);
    let shot = shoot(&patches, &f, 1500, &cancel, &mut Silent);
    for (a, b) in gathered.radiosity.iter().zip(&shot.radiosity) {
        assert!((a.x - 2.0).abs() < 0.03 && a.abs_diff_eq(*b, 1e-3), "{a} {b}");
    }
    assert!((gather(&patches, &f, 3, &cancel, &mut Silent).residual - 0.125).abs() < 3e-3);
}
