use super::*;
use crate::import::Medium;
use crate::params::{Field, Value};

fn run(params: Params) -> Simplification {
    Simplification::run(Params { resolution: uvec2(64, 400), ..params }, &Cancel::default())
}

fn error(params: Params) -> f64 {
    let run = run(params);
    run.progressive().levels[run.detail.level].error
}

#[test]
fn quadrics_beat_the_shortest_edge() {
    assert!(2.0 * error(Params::default()) < error(Params { algorithm: Algorithm::ShortestEdge, ..Params::default() }));
}

#[test]
fn a_model_that_recedes_loses_triangles_and_stays_within_the_tolerance() {
    let levels = [2.0, 6.0, 20.0, 60.0].map(|distance| {
        let run = run(Params { level_by: LevelBy::ScreenSize, distance, ..Params::default() });
        assert!(run.in_pixels(run.progressive().levels[run.detail.level].error) <= 1.0);
        run.detail.level
    });
    assert!(levels.is_sorted() && levels[0] < levels[3]);
}

#[test]
fn a_file_is_simplified_once_and_keeps_its_coordinates() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let square =
        "v 1e6 0 0\nv 1000002 0 0\nv 1000002 2 0\nv 1e6 2 0\nv 1000001 1 0\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n";
    std::fs::write(file.path(), square).unwrap();
    let model = ModelSource::from_value(&Value::open(Medium::Model, file.path()).unwrap());
    let [whole, least] = [4, 2].map(|triangles| run(Params { model: model.clone(), triangles, ..Params::default() }));
    assert!(Arc::ptr_eq(&whole.model, &least.model));
    let corners = least.mesh(least.trace.len()).unwrap().positions;
    assert_eq!(corners.len(), 4);
    assert!(corners.iter().all(|&p| (p - dvec3(1_000_001.0, 1.0, 0.0)).abs().abs_diff_eq(dvec3(1.0, 1.0, 0.0), 1e-9)));
}
