use glam::{DVec2, I64Vec2, dvec2, ivec2, uvec2};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

const SIZE: UVec2 = uvec2(12, 10);
const METHODS: [Method; 4] =
    [Method::EdgeFunctions, Method::Scanline, Method::Tiles { side: 3 }, Method::Tiles { side: 8 }];

fn filled(mesh: &[[DVec2; 3]], rules: Rules, method: Method) -> Vec<Vec<Span>> {
    let triangles: Vec<_> = mesh.iter().map(|&points| Triangle::new(points, rules)).collect();
    fill(&triangles, SIZE, method, &Cancel::default(), &mut Silent)
}

fn pixels(spans: &[Span]) -> Vec<IVec2> {
    spans.iter().flat_map(|span| span.pixels()).collect()
}

/// On a grid of half pixels, so that ties are common; now and then very far away.
fn random_triangle(random: &mut Random) -> [DVec2; 3] {
    [(); 3].map(|()| {
        let unit = *random.pick(&[0.5, 0.5, 0.5, 0.5, 0.37, 35_000.0]);
        dvec2(random.whole(-8, 28).into(), random.whole(-8, 28).into()) * unit
    })
}

fn square_halves() -> [[DVec2; 3]; 2] {
    let [a, b, c, d] = crate::geometry::Rect::new(0.5, 0.5, 5.5, 5.5).corners();
    [[a, b, c], [a, d, c]]
}

#[test]
fn a_square_through_centres_keeps_its_top_and_left_sides() {
    for method in METHODS {
        let halves = filled(&square_halves(), Rules::STANDARD, method);
        let square = || (1..=5).flat_map(|y| (0..5).map(move |x| ivec2(x, y)));
        assert_eq!(pixels(&halves[0]), square().filter(|p| p.x >= p.y).collect::<Vec<_>>());
        assert_eq!(pixels(&halves[1]), square().filter(|p| p.x < p.y).collect::<Vec<_>>());
    }
}

#[test]
fn any_triangulation_of_a_rectangle_hits_each_pixel_once() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let [a, b, c, d] = crate::geometry::Rect::new(0.0, 0.0, 12.0, 10.0).corners();
        let mut mesh = vec![[a, b, c], [a, d, c]];
        for _ in 0..4 {
            // Quarters of quarters stay on the grid of 256ths. A split on an edge leaves a triangle of no area.
            let [a, b, c] = mesh.swap_remove(random.whole(0, mesh.len() as i32 - 1) as usize);
            let p = *random.pick(&[(a + b) / 2.0, (b + c) / 2.0, (a + b + 2.0 * c) / 4.0, (3.0 * a + c) / 4.0]);
            mesh.extend([[a, b, p], [c, b, p], [p, c, a]]);
        }
        for (ties, method) in [Ties::TOP_LEFT, Ties::BOTTOM_LEFT].into_iter().flat_map(|t| METHODS.map(|m| (t, m))) {
            let spans = filled(&mesh, Rules { ties, ..Rules::STANDARD }, method);
            let mut all = pixels(&spans.concat());
            all.sort_by_key(|p| (p.y, p.x));
            assert_eq!(all, (0..120).map(|n| ivec2(n % 12, n / 12)).collect::<Vec<_>>(), "{mesh:?}");
            assert_eq!(Audit::of(&mesh, &spans, SIZE), Audit::default(), "{mesh:?}");
        }
    }
}

#[test]
fn all_three_algorithms_agree_under_every_rule() {
    let mut random = Random::new(3);
    for _ in 0..4000 {
        let mesh = [random_triangle(&mut random)];
        let ties = *random.pick(&[Ties::TOP_LEFT, Ties::BOTTOM_LEFT, Ties::KeepAll, Ties::KeepNone]);
        let rules = Rules {
            ties,
            sample: I64Vec2::splat(*random.pick(&[0, 128])),
            // Only one of these two mistakes can be made at a time.
            either_winding: ties == Ties::KeepAll || random.whole(0, 4) > 0,
        };
        let results = METHODS.map(|method| filled(&mesh, rules, method));
        assert!(results.iter().all(|result| *result == results[0]), "{mesh:?} {rules:?}");
    }
}

#[test]
fn weights_sum_to_one_and_reproduce_the_point() {
    let mut random = Random::new(4);
    for _ in 0..2000 {
        let triangle = Triangle::new(random_triangle(&mut random), Rules::STANDARD);
        let p = dvec2(random.number(0.0, 12.0), random.number(0.0, 10.0));
        let Some(weights) = triangle.barycentric(p) else { continue };
        let blend: DVec2 = (0..3).map(|i| weights[i] * Triangle::in_pixels(triangle.vertices[i])).sum();
        assert!((weights.iter().sum::<f64>() - 1.0).abs() < 1e-7 && blend.distance(p) < 1e-4, "{triangle:?} {p}");
    }
}

#[test]
fn the_largest_triangle_does_not_overflow() {
    let mesh = [[dvec2(-1e6, -1e6), dvec2(1e6, 1e6), dvec2(1e6, -1e6)]];
    for method in METHODS {
        assert_eq!(pixels(&filled(&mesh, Rules::STANDARD, method)[0]).len(), (3..=12).sum::<usize>());
    }
}

#[test]
fn the_audit_finds_a_diagonal_hit_twice_or_never() {
    let mesh = square_halves();
    let audit = |ties| Audit::of(&mesh, &filled(&mesh, Rules { ties, ..Rules::STANDARD }, Method::Scanline), SIZE);
    assert_eq!(audit(Ties::KeepNone).holes, [1, 2, 3, 4].map(IVec2::splat));
    assert_eq!(audit(Ties::KeepAll).double_hits, [0, 1, 2, 3, 4, 5].map(|n| (IVec2::splat(n), 1)));
}
