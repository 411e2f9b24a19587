//! Triangles in a tree, eight to a leaf, and the test that no ray slips through (Woop, Benthin and Wald).

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, u32x8};
use glam::{Vec3, Vec3A, Vec4, vec3, vec3a};
use rayon::prelude::*;

use super::ROUNDING;
use super::build::{self, Aabb};
use super::tree::{LEAF, Slabs, Tree, WIDTH, Walk, bits, load, splat, take_lane};
use crate::render::pipeline::lanes::Lanes;

pub struct Face {
    pub corners: [Vec3; 3],
    /// Of unit length, and outward.
    pub normal: Vec3,
    pub part: u32,
    pub triangle: u32,
}

impl Face {
    /// None if it has no area, or is not finite.
    pub fn new(corners: [Vec3; 3], part: usize, triangle: usize) -> Option<Self> {
        let [a, b, c] = corners.map(|corner| corner.as_dvec3());
        let normal = (b - a).cross(c - a).try_normalize()?.as_vec3();
        Some(Self { corners, normal, part: part as u32, triangle: triangle as u32 })
    }

    fn bounds(&self) -> Aabb {
        Aabb::of(self.corners.map(Vec3A::from))
    }
}

/// Unused lanes are all zeros, which nothing hits.
#[derive(Default)]
#[repr(align(32))]
struct Packet {
    /// By axis, and then by corner.
    corners: [[Lanes<f32>; 3]; 3],
    normal: [Lanes<f32>; 3],
    parts: Lanes<u32>,
    triangles: Lanes<u32>,
}

#[derive(Default)]
pub struct Hit {
    packet: usize,
    lane: usize,
    /// In proportion to the barycentric weights.
    areas: Vec3,
}

/// The place of a hit.
pub struct Spot {
    pub position: Vec3A,
    pub outward: Vec3A,
    pub weights: Vec3,
    /// On each axis, the largest coordinate of the triangle, which is what rounding grows with.
    pub reach: Vec3A,
    pub margin: f32,
    pub part: usize,
    pub triangle: usize,
}

pub struct Triangles {
    tree: Tree,
    packets: Vec<Packet>,
    pub bounds: Aabb,
}

impl Triangles {
    pub fn new(faces: &[Face]) -> Self {
        let (tree, leaves) = build::tree(faces.iter().map(Face::bounds), WIDTH);
        let pack = |leaf: &build::Leaf| {
            let mut packet = Packet::default();
            for (lane, face) in leaf.items().iter().map(|&item| &faces[item as usize]).enumerate() {
                for axis in 0..3 {
                    (0..3).for_each(|corner| packet.corners[axis][corner][lane] = face.corners[corner][axis]);
                    packet.normal[axis][lane] = face.normal[axis];
                }
                (packet.parts[lane], packet.triangles[lane]) = (face.part, face.triangle);
            }
            packet
        };
        let packets = leaves.par_iter().with_min_len(2048).map(pack).collect();
        Self { tree, packets, bounds: Aabb::of(faces.iter().flat_map(|face| face.corners.map(Vec3A::from))) }
    }

    /// If a triangle is nearer than `far`, brings that in and fills in `hit`. With `ANY` it only says whether one is.
    #[inline(always)]
    pub fn hit<const ANY: bool>(&self, level: Level, from: Vec3A, way: Vec3A, far: &mut f32, hit: &mut Hit) -> bool {
        dispatch!(level, simd => self.search::<_, ANY>(simd, from, way, far, hit))
    }

    #[inline(always)]
    fn search<S: Simd, const ANY: bool>(&self, simd: S, from: Vec3A, way: Vec3A, far: &mut f32, hit: &mut Hit) -> bool {
        let Some(slabs) = Slabs::new(simd, from, way) else { return false };
        let (ray, mut best) = (Sheared::new(simd, from, way), Best::new(simd, *far));
        if let [root] = self.tree.nodes.as_slice() {
            // A room is a handful of leaves, and sorting them would cost more than it saves.
            let (mut met, _) = slabs.meet(root, *far);
            while met != 0 {
                let packet = (root.links[take_lane(&mut met)] & !LEAF) as usize;
                if ray.meet(&self.packets, packet, &mut best) != 0 && ANY {
                    return true;
                }
            }
        } else {
            let (mut stack, mut nearest) = ([(0, 0.0); _], *far);
            let mut walk = Walk::new(&self.tree, &mut stack);
            while let Some(packet) = walk.next_leaf(&slabs, nearest) {
                if ray.meet(&self.packets, packet, &mut best) != 0 && ANY {
                    return true;
                }
                nearest = if ANY { nearest } else { best.nearest() };
            }
        }
        let nearest = best.nearest();
        let is_hit = !ANY && nearest < *far;
        if is_hit {
            let lane = take_lane(&mut bits(best.t.simd_eq(f32x8::splat(simd, nearest))));
            let [u, v, w] = best.areas;
            let areas = vec3(u[lane], v[lane], w[lane]);
            (*far, *hit) = (nearest, Hit { packet: best.packet[lane] as usize, lane, areas });
        }
        is_hit
    }

    /// The position comes from the corners, not from the ray, so it is as near the surface however far the ray came.
    #[inline(always)]
    pub fn spot(&self, &Hit { packet, lane, areas }: &Hit) -> Spot {
        let (packet, lane) = (&self.packets[packet], lane % WIDTH);
        let ([x, y, z], normal) = (&packet.corners, &packet.normal);
        let corner = |corner: usize| vec3a(x[corner][lane], y[corner][lane], z[corner][lane]);
        let (a, b, c, weights) = (corner(0), corner(1), corner(2), areas / areas.element_sum());
        let outward = vec3a(normal[0][lane], normal[1][lane], normal[2][lane]);
        let reach = a.abs().max(b.abs()).max(c.abs());
        Spot {
            position: a + weights.y * (b - a) + weights.z * (c - a),
            outward,
            weights,
            reach,
            margin: ROUNDING * outward.abs().dot(reach),
            part: packet.parts[lane] as usize,
            triangle: packet.triangles[lane] as usize,
        }
    }
}

/// The nearest hit so far in each lane, which can be kept without a branch.
struct Best<S: Simd> {
    t: f32x8<S>,
    packet: u32x8<S>,
    /// Those that face the three corners.
    areas: [f32x8<S>; 3],
}

impl<S: Simd> Best<S> {
    #[inline(always)]
    fn new(simd: S, far: f32) -> Self {
        Self { t: f32x8::splat(simd, far), packet: u32x8::splat(simd, 0), areas: [f32x8::splat(simd, 0.0); 3] }
    }

    #[inline(always)]
    fn nearest(&self) -> f32 {
        let (low, high) = self.t.split();
        Vec4::from_array(low.min(high).into()).min_element()
    }
}

/// A ray with the shear that lays it along an axis. Seen down that axis, it is the origin of a plane.
struct Sheared<S: Simd> {
    simd: S,
    /// The last is the axis that the ray follows most nearly. The other fields are in this order.
    axes: [usize; 3],
    origin: [f32x8<S>; 3],
    direction: [f32x8<S>; 3],
    slopes: [f32x8<S>; 2],
}

impl<S: Simd> Sheared<S> {
    #[inline(always)]
    fn new(simd: S, origin: Vec3A, direction: Vec3A) -> Self {
        let size = direction.abs();
        let z = (size.cmpeq(Vec3A::splat(size.max_element())).bitmask() | 4).trailing_zeros() as usize;
        let axes @ [x, y, _] = [(z + 1) % 3, (z + 2) % 3, z];
        let (origin, direction) = (origin.to_array(), direction.to_array());
        Self {
            simd,
            axes,
            origin: splat(simd, vec3a(origin[x], origin[y], origin[z])),
            direction: splat(simd, vec3a(direction[x], direction[y], direction[z])),
            slopes: [f32x8::splat(simd, direction[x] / direction[z]), f32x8::splat(simd, direction[y] / direction[z])],
        }
    }

    #[inline(always)]
    fn relative(&self, packet: &Packet, corner: usize) -> [f32x8<S>; 3] {
        let [x, y, z] = self.axes;
        [
            load(self.simd, &packet.corners[x][corner]) - self.origin[0],
            load(self.simd, &packet.corners[y][corner]) - self.origin[1],
            load(self.simd, &packet.corners[z][corner]) - self.origin[2],
        ]
    }

    #[inline(always)]
    fn projected(&self, [x, y, z]: [f32x8<S>; 3]) -> [f32x8<S>; 2] {
        [x - self.slopes[0] * z, y - self.slopes[1] * z]
    }

    /// Puts the hits on one packet into `best`, and returns the lanes in which they were nearer.
    #[inline(always)]
    fn meet(&self, packets: &[Packet], index: usize, best: &mut Best<S>) -> u8 {
        let packet = &packets[index];
        let first = self.relative(packet, 0);
        let [ax, ay] = self.projected(first);
        let [bx, by] = self.projected(self.relative(packet, 1));
        let [cx, cy] = self.projected(self.relative(packet, 2));
        // Two triangles work out the same products for the edge that they share, so one or the other takes the ray.
        let (u, v, w) = (bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx);
        let (zero, area) = (f32x8::splat(self.simd, 0.0), (u + v + w).abs());
        let is_inside = u.min(v).min(w).simd_ge(zero) | u.max(v).max(w).simd_le(zero);
        let has_area = area.simd_gt(zero) & area.simd_lt(f32x8::splat(self.simd, f32::INFINITY));

        // From the plane, whose rounding is only across the triangle: a vast floor has no acne.
        let ([x, y, z], [dx, dy, dz]) = (self.axes, self.direction);
        let normal = &packet.normal;
        let (nx, ny, nz) = (load(self.simd, &normal[x]), load(self.simd, &normal[y]), load(self.simd, &normal[z]));
        let t = (nx * first[0] + ny * first[1] + nz * first[2]) / (nx * dx + ny * dy + nz * dz);
        let is_hit = is_inside & has_area & t.simd_gt(zero) & t.simd_lt(best.t);
        let [old_u, old_v, old_w] = best.areas;
        best.areas = [is_hit.select(u, old_u), is_hit.select(v, old_v), is_hit.select(w, old_w)];
        best.packet = is_hit.select(u32x8::splat(self.simd, index as u32), best.packet);
        best.t = is_hit.select(t, best.t);
        bits(is_hit)
    }
}
