use super::*;
use crate::random::Random;

fn run(params: Params) -> Pipeline {
    Pipeline::run(params, &Cancel::default())
}

fn cube() -> Params {
    Params { model: ModelSource::BuiltIn(BuiltIn::Cube), fit: false, resolution: uvec2(48, 32), ..Params::default() }
}

#[test]
fn a_face_on_cube_has_the_coverage_and_depth_that_opengl_specifies() {
    let eye = dvec3(0.0, 0.0, 3.0);
    let run = run(Params { eye, fov: 90.0, near: 1.0, far: 5.0, cull: Cull::Back, ..cube() });
    // The front face is 2 away, so it spans half of the height, and z = (6·2 − 10) / (4·2) = ¼.
    assert_eq!((run.covered, run.counts.culled, run.counts.drawn), (16 * 16, 10, 2));
    assert!((holder(&run.picture, ivec2(24, 16)).unwrap().1 - 0.625).abs() < 1e-6);
}

#[test]
fn coverage_and_depth_equal_a_rays_first_hit_between_the_planes() {
    let mut random = Random::new(3);
    for round in 0..30 {
        let eye = DVec3::from_array([(); 3].map(|()| random.number(-2.5, 2.5)));
        let (near, far, fit) = (random.number(0.2, 2.0), random.number(2.5, 5.0), round % 2 == 0);
        let run = run(Params { eye, near, far, fit, fov: 70.0, ..cube() });
        let half = if fit { 3f64.sqrt().recip() } else { 1.0 };
        let traced = |at: DVec2| {
            let ray = run.scene.params.camera().ray(at / dvec2(24.0, 16.0) - 1.0);
            let [low, high] = [-half, half].map(|side| (side - eye) / ray);
            let (enters, leaves) = (low.min(high).max_element(), low.max(high).min_element());
            let hit = [enters, leaves].into_iter().find(|t| enters < leaves && (near..far).contains(t));
            let face = hit.map(|t| (t == enters, (eye + t * ray).abs().max_position()));
            (face, hit.map_or(1.0, |t| far * (t - near) / (t * (far - near))))
        };
        for pixel in (0..48 * 32).map(|i| ivec2(i % 48, i / 48)) {
            // Vertices snap to 1/256 pixel, which shows on a steep face, so any ray that near the centre is right.
            // A centre that is all but on an edge may go either way.
            let around = Rect::centered(pixel.as_dvec2() + 0.5, DVec2::splat(1.0 / 64.0)).corners().map(traced);
            if around.iter().any(|(face, _)| *face != around[0].0) {
                continue;
            }
            let around = around.map(|(_, depth)| depth);
            let depth = holder(&run.picture, pixel).map_or(1.0, |(_, depth)| depth);
            let is_between = around.iter().any(|&d| d <= depth + 1e-4) && around.iter().any(|&d| d >= depth - 1e-4);
            assert!(is_between, "{depth} against {around:?} at {pixel} in round {round}");
        }
    }
}

#[test]
fn the_followed_triangle_is_the_one_that_the_renderer_draws() {
    let params = Params { eye: dvec3(1.6, 1.2, 2.1), near: 1.4, fov: 60.0, ..cube() };
    let (mut fragments, mut visible) = (0, 0);
    for run in (0..12).map(|triangle| run(Params { triangle, ..params.clone() })) {
        (fragments, visible) = (fragments + run.fragments(), visible + run.visible());
        if let Some(fragment) = run.fragment {
            let (id, depth) = holder(&run.picture, fragment.pixel).unwrap();
            assert!(if id == run.triangle { (depth - fragment.depth).abs() < 1e-3 } else { !run.is_nearest });
        }
    }
    let whole = run(params);
    assert!(fragments.abs_diff(whole.counts.fragments as usize) <= 2 && visible.abs_diff(whole.covered as usize) <= 2);
}

#[test]
fn a_click_picks_the_triangle_that_is_seen_there_and_the_inspector_lists_both_sides() {
    let mut params = Params { eye: dvec3(3.0, 2.0, 4.0), ..cube() };
    let before = run(params.clone());
    Pipeline::edit(&mut params, Edit::Move { param: "triangle", index: 0, to: dvec2(20.5, 14.5) });
    assert_eq!(params.triangle as usize, holder(&before.picture, ivec2(20, 14)).unwrap().0);
    let (_, write) = before.log.history(ivec2(20, 14)).next().unwrap();
    assert_eq!(write.arrivals(ivec2(20, 14)).unwrap().len(), 2);
}
