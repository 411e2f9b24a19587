use super::*;
use crate::params::{Field, Value};
use crate::random::Random;
use crate::scene::Scene;
use crate::topics::quiz::{Quiz, problem};

fn run(params: Params) -> Subdivision {
    Subdivision::run(params, &Cancel::default())
}

fn scene() -> Scene {
    Scene::new(crate::topics::find("subdivision").unwrap())
}

#[test]
fn choosing_a_model_forgets_the_drags() {
    let mut scene = scene();
    scene.edit(Edit::Place { param: "offsets", index: 3, to: DVec3::splat(2.0) }).unwrap();
    assert_eq!(scene.values().get("offsets").unwrap().items().len(), 4);
    scene.set([("model", Value::Text("cube".into())), ("levels", 1.to_value())]).unwrap();
    let result: serde_json::Value = serde_json::from_str(scene.show().unwrap().run.result().get()).unwrap();
    let vertices: Vec<[f64; 3]> = serde_json::from_value(result["vertices"].clone()).unwrap();
    assert_eq!((vertices.len(), result["faces"].as_array().unwrap().len()), (26, 24));
    assert!(vertices[..8].as_flattened().iter().all(|x| (x.abs() - 5.0 / 9.0).abs() < 1e-15));
}

#[test]
fn a_level_past_the_limit_is_refused_or_follows_the_model() {
    // The cube's 12 triangles are 3,145,728 at level 9.
    let mut scene = scene();
    assert!(scene.set([("levels", 10.to_value())]).unwrap_err().to_string().contains("5 million triangles"));
    scene.set([("levels", 9.to_value())]).unwrap();
    scene.set([("model", Value::Text("torus".into()))]).unwrap();
    assert_eq!(scene.values().get("levels"), Some(&5.to_value()));
}

#[test]
fn every_stencil_that_is_shown_gives_its_point() {
    let mut random = Random::new(3);
    for preset in Subdivision::presets() {
        for mistake in [Mistake::None, Mistake::MovedPoints, Mistake::RegularWeights, Mistake::NoBoundaryRule] {
            for _ in 0..6 {
                let params = Params { mistake, levels: 2, ..preset.params.clone() };
                let count = params.vertex_count();
                let run = run(Params { vertex: random.whole(0, count as i32 - 1) as usize, ..params });
                assert!(mistake != Mistake::None || run.counts[2][0] == count, "{}", preset.name);
                assert_eq!(run.worked(run.trace.len()).unwrap().index, run.params.vertex);
                for worked in (1..=run.trace.len()).filter_map(|step| run.worked(step)) {
                    let sum: DVec3 = worked.nodes.iter().map(|node| node.weight * node.at).sum();
                    assert!(sum.abs_diff_eq(worked.at, 1e-12), "{} {mistake} {}", preset.name, worked.index);
                }
            }
        }
    }
}

#[test]
fn a_click_picks_the_vertex_under_it() {
    let mut params = Params { levels: 1, ..Params::default() };
    Subdivision::edit(&mut params, Edit::Aim { param: "vertex", start: dvec3(0.01, 0.02, 5.0), way: DVec3::NEG_Z });
    let run = run(params);
    assert_eq!(run.worked(run.trace.len()).unwrap().at, DVec3::Z);
}

#[test]
fn each_scheme_has_problems_whose_answers_are_in_quarters() {
    let mut random = Random::new(1);
    for scheme in [Scheme::Chaikin, Scheme::Loop, Scheme::CatmullClark].repeat(10) {
        let run = run(problem::<Subdivision>(&Params { scheme, ..Params::default() }, &mut random).unwrap());
        let asked: Vec<_> = (1..=run.trace.len()).filter(|&step| run.question(step).is_some()).collect();
        assert!(asked.len() >= 2 && run.trace.warnings().is_empty());
        for at in asked.into_iter().map(|step| 4.0 * run.worked(step).unwrap().at) {
            assert!(at.abs_diff_eq(at.round(), 1e-9), "{scheme}: {at}");
        }
    }
}

#[test]
fn the_copies_of_a_cut_vertex_are_dragged_together() {
    // A bow tie: two triangles that touch at vertex 0, which is therefore copied as vertex 5.
    let file = tempfile::Builder::new().suffix(".obj").tempfile().unwrap();
    std::fs::write(&file, "v 0 0 0\nv 1 0 0\nv 1 1 0\nv -1 0 0\nv -1 -1 0\nf 1 2 3\nf 1 4 5\n").unwrap();
    let mut scene = scene();
    scene.set([("model", Value::Text(file.path().display().to_string()))]).unwrap();
    scene.edit(Edit::Place { param: "offsets", index: 0, to: DVec3::Z }).unwrap();
    let offsets = Vec::<DVec3>::from_value(scene.values().get("offsets").unwrap());
    assert!(offsets[0].z > 0.0 && offsets[5] == offsets[0] && offsets[1] == DVec3::ZERO, "{offsets:?}");
}
