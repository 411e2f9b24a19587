//! Faces of any number of sides over shared positions: what subdivision and half-edges start from.

use std::collections::HashMap;
use std::ops::Range;

use glam::DVec3;

use super::{Mesh, triangulate};

/// A file's faces, in its order and with its own numbering of the positions, from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygons {
    pub positions: Vec<DVec3>,
    /// The corners of all the faces, end to end, as indices into `positions`.
    pub corners: Vec<u32>,
    /// Where in `corners` each face ends.
    ends: Vec<u32>,
}

impl Polygons {
    /// Every three corners are a face.
    pub fn of_triangles(positions: Vec<DVec3>, corners: Vec<u32>) -> Self {
        Self { positions, ends: (1..corners.len() as u32 / 3 + 1).map(|face| 3 * face).collect(), corners }
    }

    pub fn add_face(&mut self, corners: impl IntoIterator<Item = u32>) {
        self.corners.extend(corners);
        self.ends.push(self.corners.len() as u32);
    }

    /// Each face's indices into `positions`, counter-clockwise.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.ranges().map(|range| &self.corners[range])
    }

    /// The same vertices, with each face cut into triangles. One with fewer than three corners stays as it is.
    pub fn triangulated(&self) -> Self {
        let (mut cut, mut corners) = (Self { positions: self.positions.clone(), ..Self::default() }, Vec::new());
        for face in self.faces() {
            if face.len() <= 3 {
                cut.add_face(face.iter().copied());
                continue;
            }
            corners.clear();
            corners.extend(face.iter().map(|&index| self.positions[index as usize]));
            super::triangulate::cut(&corners, |triangle| cut.add_face(triangle.map(|corner| face[corner])));
        }
        cut
    }

    /// Each face's part of `corners`.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let start = |face: usize| face.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        self.ends.iter().enumerate().map(move |(face, &end)| start(face)..end as usize)
    }

    /// The first face that a ray meets, and that face's nearest vertex.
    pub fn pick(&self, start: DVec3, way: DVec3) -> Option<(usize, usize)> {
        let hit = |face: &[u32]| {
            let corners: Vec<DVec3> = face.iter().map(|&index| self.positions[index as usize] - start).collect();
            let mut nearest = f64::INFINITY;
            triangulate::cut(&corners, |triangle| {
                let [a, b, c] = triangle.map(|corner| corners[corner]);
                let sides = DVec3::from([b.cross(c), c.cross(a), a.cross(b)].map(|side| side.dot(way)));
                let t = a.dot(b.cross(c)) / sides.element_sum();
                if (sides.min_element() >= 0.0 || sides.max_element() <= 0.0) && t >= 0.0 {
                    nearest = nearest.min(t);
                }
            });
            nearest.is_finite().then_some(nearest)
        };
        let hits = self.faces().enumerate().filter(|(_, face)| face.len() >= 3);
        let hits = hits.filter_map(|(index, face)| Some((hit(face)?, index, face)));
        let (t, index, face) = hits.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let distance = |vertex: &&u32| self.positions[**vertex as usize].distance(start + t * way);
        Some((index, *face.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))? as usize))
    }

    /// Adds a generated mesh: vertices in one place become one, and each fan of triangles the polygon that it fills.
    pub(super) fn add_mesh(&mut self, mesh: &Mesh) {
        let mut known = HashMap::new();
        let mut shared = Vec::new();
        for position in &mesh.positions {
            // Adding zero turns −0 into 0.
            shared.push(*known.entry((*position + 0.0).to_array().map(f32::to_bits)).or_insert_with(|| {
                self.positions.push(position.as_dvec3());
                self.positions.len() as u32 - 1
            }));
        }
        // A mirror makes a fan open the other way.
        for fan in mesh.triangles.chunk_by(|s, t| s[0] == t[0] && (s[2] == t[1] || s[1] == t[2])) {
            let mut fan = fan.to_vec();
            if fan.len() > 1 && fan[0][1] == fan[1][2] {
                fan.reverse();
            }
            let corners = [fan[0][0], fan[0][1]].into_iter().chain(fan.iter().map(|triangle| triangle[2]));
            self.add_face(corners.map(|index| shared[index as usize]));
        }
    }
}

/// At right angles to a polygon, flat or not, and twice its area long.
pub fn area_normal(corners: impl IntoIterator<Item = DVec3>) -> DVec3 {
    let mut corners = corners.into_iter();
    let first = corners.next().unwrap_or_default();
    let spokes = corners.map(|corner| corner - first);
    spokes.fold((DVec3::ZERO, DVec3::ZERO), |(sum, before), spoke| (sum + before.cross(spoke), spoke)).0
}
