use super::*;
use crate::topics::topic::finished;

#[test]
fn the_finished_pictures_count_every_pixels_ray() {
    let params = Params { world: World::Space, leaf_size: 4, resolution: uvec2(203, 131), ..Params::default() };
    let (run, through) = (finished::<Acceleration>(params.clone()), picture::camera_rays(&params));
    let tests = |i: u32| {
        let mut tally = Tally::default();
        run.structure.cast(through(uvec2(i % 203, i / 203).as_dvec2() + 0.5), &mut tally);
        tally.total()
    };
    let all: Vec<_> = (0..203 * 131).map(tests).collect();
    assert_eq!(Some(&run.pictures.most), all.iter().max());
    assert_eq!(run.pictures.mean, all.iter().sum::<usize>() as f64 / all.len() as f64);
}

#[test]
fn the_pictures_size_follows_the_world_unless_it_was_chosen() {
    let after = |mut params: Params, given: &[&str]| {
        Acceleration::reconcile(&mut params, &|name| given.contains(&name)).unwrap();
        params
    };
    let space = Params { world: World::Space, ..Params::default() };
    let large = after(space.clone(), &["world"]);
    assert_eq!((large.resolution, large.probe), (uvec2(640, 400), ivec2(361, 214)));
    assert!(after(Params { world: World::Plane, ..large }, &["world"]) == Params::default());
    assert!(after(space.clone(), &["world", "resolution"]) == space);
    let chosen = Params { resolution: uvec2(80, 50), ..space };
    assert!(after(chosen.clone(), &["world"]) == chosen);
}
