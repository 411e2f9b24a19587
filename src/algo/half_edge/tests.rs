use std::collections::BTreeSet;

use glam::dvec3;

use super::*;
use crate::random::Random;

/// Over vertices that are all in different places.
fn soup(vertices: u32, faces: &[&[u32]]) -> Polygons {
    let mut polygons = Polygons::default();
    polygons.positions.extend((0..vertices).map(|v| dvec3(f64::from(v), f64::from(v * v), 0.0)));
    faces.iter().for_each(|face| polygons.add_face(face.iter().copied()));
    polygons
}

const TETRAHEDRON: [&[u32]; 4] = [&[0, 1, 2], &[0, 3, 1], &[1, 3, 2], &[0, 2, 3]];

fn tidied(polygons: &Polygons) -> (HalfEdgeMesh, Flaws) {
    let (mesh, flaws) = HalfEdgeMesh::tidied(polygons);
    assert_eq!(mesh.check(), Ok(()), "{polygons:?}");
    (mesh, flaws)
}

#[test]
fn a_tidy_mesh_keeps_its_numbers_and_separate_faces_are_welded_into_it() {
    let whole = soup(4, &TETRAHEDRON);
    let (mesh, flaws) = tidied(&whole);
    assert_eq!((mesh.to_polygons(), flaws, mesh.counts()), (whole.clone(), Flaws::default(), [4, 6, 4]));

    let mut apart = soup(0, &[&[0, 1, 2], &[3, 4, 5], &[6, 7, 8], &[9, 10, 11]]);
    apart.positions.extend(whole.corners.iter().map(|&v| whole.positions[v as usize]));
    assert_eq!(tidied(&apart), (mesh, Flaws { welded: 8, ..Flaws::default() }));
}

#[test]
fn each_kind_of_flaw_is_cut_and_recorded() {
    let found = |vertices, faces: &[&[u32]]| {
        let (mesh, flaws) = tidied(&soup(vertices, faces));
        let Flaws { crowded, miswound, pinched, degenerate, unused, .. } = flaws;
        (mesh.counts(), [crowded.len(), miswound.len(), pinched.len(), degenerate.len(), unused])
    };
    // The fin comes away, and the tetrahedron closes again.
    assert_eq!(found(5, &[&TETRAHEDRON[..], &[&[0, 1, 4]]].concat()), ([7, 9, 5], [1, 0, 0, 0, 0]));
    assert_eq!(found(4, &[&[0, 1, 2], &[0, 1, 3]]), ([6, 6, 2], [0, 1, 0, 0, 0]));
    assert_eq!(found(5, &[&[0, 1, 2], &[0, 3, 4]]), ([6, 6, 2], [0, 0, 1, 0, 0]));
    assert_eq!(found(4, &[&[0, 1, 1, 2, 0], &[0, 3, 3], &[], &[0, 1, 9]]), ([3, 3, 1], [0, 0, 0, 3, 1]));
}

#[test]
fn any_soup_becomes_a_surface_that_walks_agree_with() {
    let mut random = Random::new(1);
    for round in 0..3000 {
        let (vertices, mut polygons) = (random.whole(1, 12), Polygons::default());
        let places = if round % 3 == 0 { 6 } else { 1000 };
        polygons.positions.extend((0..vertices).map(|_| DVec3::X * f64::from(random.whole(0, places))));
        for _ in 0..random.whole(0, 16) {
            let sides = *random.pick(&[2, 3, 3, 3, 3, 4, 5]);
            polygons.add_face((0..sides).map(|_| random.whole(0, vertices - 1) as u32));
        }
        let (mesh, flaws) = tidied(&polygons);
        let kept = mesh.to_polygons();
        assert_eq!(kept.faces().len() + flaws.degenerate.len(), polygons.faces().len());
        assert_eq!(HalfEdgeMesh::new(kept.positions.clone(), kept.faces()), mesh);

        let sides = kept.faces().flat_map(|face| (0..face.len()).map(|i| (face[i], face[(i + 1) % face.len()])));
        let joined: BTreeSet<_> = sides.flat_map(|(a, b)| [(a, b), (b, a)]).collect();
        assert_eq!(mesh.counts(), [mesh.positions.len(), joined.len() / 2, mesh.face_edge.len()]);
        for v in 0..mesh.positions.len() as u32 {
            let mut walked: Vec<u32> = mesh.neighbours(v).collect();
            walked.sort_unstable();
            assert_eq!(walked, joined.range((v, 0)..(v + 1, 0)).map(|pair| pair.1).collect::<Vec<_>>());
            let faces = kept.faces().filter(|face| face.contains(&v)).count();
            assert_eq!((mesh.outgoing(v).count(), mesh.is_boundary(v)), (faces, walked.len() > faces));
        }
        for (edge, h) in mesh.edges.iter().zip(0..).filter(|(edge, _)| edge.twin != NONE) {
            assert_eq!(mesh.edge(edge.twin).twin, h);
        }
    }
}

#[test]
fn the_check_notices_any_one_wrong_link() {
    let (whole, mut random) = (tidied(&soup(4, &TETRAHEDRON)).0, Random::new(2));
    for _ in 0..2000 {
        let mut mesh = whole.clone();
        let HalfEdge { origin, twin, next, prev, face } = &mut mesh.edges[random.whole(0, 11) as usize];
        *[origin, twin, next, prev, face][random.whole(0, 4) as usize] = random.whole(-1, 13) as u32;
        assert_eq!(mesh.check().is_ok(), mesh == whole, "{mesh:?}");
    }
}
