use super::*;
use crate::framebuffer::Framebuffer;
use crate::random::Random;

fn picture(params: &Params, algorithm: Algorithm) -> Arc<Framebuffer> {
    HiddenSurfaces::run(Params { algorithm, ..params.clone() }, &Cancel::default()).log.finished()
}

#[test]
fn the_three_algorithms_see_the_same_in_any_order() {
    let mut random = Random::new(4);
    for round in 0..30 {
        // Some reach behind the eye, and most pierce each other.
        let mut corner = || {
            dvec3(
                random.number(-4.0, 4.0),
                random.number(-3.0, 3.0),
                random.number(-4.0, 2.0 + f64::from(round % 3) * 4.0),
            )
        };
        let triangles = (0..6).map(|_| [corner(), corner(), corner()]).collect();
        let params = Params { triangles, resolution: uvec2(64, 40), ..Params::default() };
        let truth = picture(&params, Algorithm::ZBuffer);
        assert_eq!(picture(&Params { reversed: true, ..params.clone() }, Algorithm::ZBuffer), truth);
        for algorithm in [Algorithm::Painter, Algorithm::RayCasting] {
            let other = picture(&params, algorithm);
            let differ = other.ids.iter().flatten().zip(truth.ids.iter().flatten()).filter(|(a, b)| a != b).count();
            // The rasterizer rounds corners to 1/256 pixel, which can move an edge across a centre.
            assert!(differ <= 4, "{algorithm} differs in {differ} pixels\n{params:?}");
        }
    }
}

#[test]
fn a_cycle_needs_a_cut() {
    let params = Params { triangles: triangles(&CYCLE), resolution: uvec2(160, 100), ..Params::default() };
    let wrong = |split| {
        let [painted, truth] =
            [Algorithm::Painter, Algorithm::ZBuffer].map(|by| picture(&Params { split, ..params.clone() }, by));
        painted.ids.iter().flatten().zip(truth.ids.iter().flatten()).filter(|(a, b)| a != b).count()
    };
    assert!(wrong(true) <= 2 && wrong(false) > 50, "{} {}", wrong(true), wrong(false));
}

#[test]
fn the_inspector_lists_each_fragment_once() {
    let topic = crate::topics::find("hidden-surfaces").unwrap();
    for algorithm in [Algorithm::ZBuffer, Algorithm::RayCasting] {
        let params =
            Params { algorithm, triangles: triangles(&LAYERS), resolution: uvec2(33, 21), ..Params::default() };
        let run = topic.run(&crate::params::Params::to_values(&params), &Cancel::default());
        let history = run.inspect(ivec2(16, 8), run.steps()).unwrap().history;
        let listed: Vec<_> =
            history.iter().map(|event| (event.step, event.primitive, event.rejected.is_none())).collect();
        assert_eq!(listed, [(2, Some(0), true), (3, Some(1), false), (4, Some(2), true)]);
    }
}
