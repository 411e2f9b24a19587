use std::collections::HashSet;

use super::*;

/// How many edges have a face on one side only.
fn open_edges(params: Params) -> usize {
    let run = Surfaces::run(params, &Cancel::default());
    let mesh = run.mesh(run.trace.len()).unwrap();
    let sides = mesh.faces().flat_map(|face| (0..face.len()).map(|k| (face[k], face[(k + 1) % face.len()])));
    let edges: HashSet<_> = sides.collect();
    assert_eq!(edges.len(), mesh.corners.len(), "an edge is run twice the same way");
    edges.iter().filter(|&&(a, b)| !edges.contains(&(b, a))).count()
}

#[test]
fn a_profile_that_starts_and_ends_on_the_axis_makes_a_watertight_mesh_unless_it_cracks() {
    let profile = controls::points_of([(0, 0), (3, 0), (3, 4), (0, 4)]);
    for (segments, coarsening) in [(8, 1), (12, 4), (13, 3), (17, 2)] {
        let egg = Params {
            algorithm: Algorithm::Revolution,
            profile: profile.clone(),
            segments,
            coarsening,
            ..Params::default()
        };
        assert_eq!(open_edges(egg.clone()), 0);
        assert_eq!(open_edges(Params { mistake: Mistake::Cracks, ..egg }) > 0, coarsening > 1);
    }
}

#[test]
fn a_tube_is_open_only_at_its_ends() {
    for algorithm in [Algorithm::Extrusion, Algorithm::Sweep] {
        assert_eq!(open_edges(Params { algorithm, segments: 12, coarsening: 2, ..Params::default() }), 12 + 6);
    }
}

#[test]
fn an_edge_that_is_one_point_has_no_normal_and_says_so() {
    let mut params = Params { probe: dvec2(0.3, 1.0), ..Params::default() };
    params.net[3] = [dvec3(0.1, 4.0, -3.0); 4];
    let run = Surfaces::run(params, &Cancel::default());
    assert!(run.normal.is_none() && run.trace.warnings().len() == 1);
}

#[test]
fn a_net_that_is_one_far_point_makes_no_faces() {
    let run = Surfaces::run(Params { net: [[DVec3::splat(1e6); 4]; 4], ..Params::default() }, &Cancel::default());
    assert_eq!((run.skin.whole.positions.len(), run.skin.whole.faces().len()), (1, 0));
}
