//! The parameters and presets of `mesh-structures`.

use super::models::Shape;
use crate::params::ModelSource;
use crate::topics::prelude::*;

pub const CACHE_SIZES: [u32; 2] = [3, 64];
pub const MOST_COPIES: u32 = 64;

choice!(Study {
    /// Finds the triangles round one vertex, in the chosen structure.
    Walk = "walk", "Walk round a vertex";
    /// Sends the indexed triangles through a vertex cache.
    Cache = "cache", "Vertex cache";
    /// Draws many copies of the mesh, and counts the calls.
    DrawCalls = "draw-calls", "Draw calls";
});

choice!(Algorithm {
    /// Three positions for each triangle. Nothing is shared.
    Separate = "separate", "Separate triangles";
    /// Each vertex once, and three indices for each triangle.
    Indexed = "indexed", "Indexed";
    /// Each index makes a triangle with the two before it.
    Strips = "strips", "Strips";
    /// Each index makes a triangle with the one before it and the first.
    Fans = "fans", "Fans";
    /// Each indexed triangle also names the three that share its sides.
    Neighbours = "neighbours", "Neighbours";
    /// Each edge names its two ends, its two faces, and the four edges next to it in those.
    WingedEdge = "winged-edge", "Winged edge";
    /// Each side of each face names its origin, twin, next, prev and face.
    HalfEdge = "half-edge", "Half-edge";
});

choice!(Order {
    /// As the model lists them.
    Listed = "listed", "As listed";
    /// At random.
    Shuffled = "shuffled", "Shuffled";
    /// Along long strips.
    Strips = "strips", "In strips";
    /// Fan by fan, round vertices that are still in the cache.
    Tuned = "tuned", "Tuned to the cache";
});

choice!(Batching {
    /// One call for each copy, in the scene's order.
    Unsorted = "unsorted", "Unsorted";
    /// One call for each copy, with those of one material together.
    Sorted = "sorted", "Sorted by material";
    /// One call for all the copies of one material.
    Instanced = "instanced", "Sorted and instanced";
});

choice!(Mistake {
    /// The structures as they should be.
    None = "none", "None";
    /// Every other triangle of a strip faces backwards and is culled, which leaves rows of teeth.
    StripWinding = "strip-winding", "Strip's winding not alternated";
    /// A vertex links to any of its edges. On a boundary the walk starts half way round, and misses the faces behind it.
    AnyStart = "any-start", "Walk starts anywhere";
    /// Of separate triangles, only the first copy of the vertex is moved, and the surface tears open beside it.
    OneCopy = "one-copy", "Only one copy moved";
});

params! {
    /// What is asked of the mesh.
    study: Study = Study::Walk;
    /// How the mesh is stored.
    algorithm: Algorithm = Algorithm::HalfEdge, label("Structure"), when(|p| p.study == Study::Walk);
    /// The mesh. Its polygons are cut into triangles.
    model: ModelSource<Shape> = ModelSource::BuiltIn(Shape::Patch);
    /// The vertex to walk round, counted from 0.
    vertex: usize = 4, range(0, 8), limits(0, 15_000_000), when(|p| p.study == Study::Walk),
        range_from(|p| (0.0, super::Tidied::in_triangles(&p.model).mesh.positions.len().max(2) as f64 - 1.0));
    /// How far that vertex is moved, where the model's radius is 1.
    offset: DVec3 = DVec3::ZERO, when(|p| p.study == Study::Walk);
    /// The order in which the triangles are drawn.
    order: Order = Order::Listed, when(|p| p.study == Study::Cache);
    /// How many vertices the cache holds. The first in is the first out.
    cache_size: usize = 16, within(CACHE_SIZES[0], CACHE_SIZES[1]), when(|p| p.study == Study::Cache);
    /// How the copies are grouped into calls.
    batching: Batching = Batching::Instanced, when(|p| p.study == Study::DrawCalls);
    /// How many copies of the mesh are drawn.
    copies: usize = 24, within(1, MOST_COPIES), when(|p| p.study == Study::DrawCalls);
    /// How many materials the copies choose from.
    materials: usize = 3, within(1, 6), when(|p| p.study == Study::DrawCalls);
    /// Chooses the shuffle, and the material of each copy.
    seed: usize = 1, range(0, 99), limits(0, 1_000_000),
        when(|p| p.study == Study::DrawCalls || (p.study == Study::Cache && p.order == Order::Shuffled));
    /// Where the camera is. It looks at the origin, where the model is, with radius 1.
    eye: DVec3 = dvec3(0.0, 0.0, 3.4);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(640, 480), range(16, 1280), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Algorithm {
    pub const ALL: [Self; 7] =
        [Self::Separate, Self::Indexed, Self::Strips, Self::Fans, Self::Neighbours, Self::WingedEdge, Self::HalfEdge];

    pub fn has_links(self) -> bool {
        matches!(self, Self::Neighbours | Self::WingedEdge | Self::HalfEdge)
    }

    pub fn is_packed(self) -> bool {
        matches!(self, Self::Strips | Self::Fans)
    }
}

impl Order {
    pub const ALL: [Self; 4] = [Self::Listed, Self::Shuffled, Self::Strips, Self::Tuned];
}

impl Mistake {
    /// The structures in which it can be made.
    pub fn spoils(self) -> &'static [Algorithm] {
        match self {
            Self::None => &Algorithm::ALL,
            Self::StripWinding => &[Algorithm::Strips],
            Self::AnyStart => &[Algorithm::HalfEdge, Algorithm::WingedEdge, Algorithm::Neighbours],
            Self::OneCopy => &[Algorithm::Separate],
        }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let of = |shape, eye| Params { model: ModelSource::BuiltIn(shape), eye, ..Params::default() };
    let (plain, above) = (Params::default, dvec3(0.6, 2.1, 2.2));
    let pulled = Params { algorithm: Algorithm::Separate, offset: dvec3(-0.15, 0.12, 0.0), ..plain() };
    let handle = Params { algorithm: Algorithm::WingedEdge, vertex: 28, ..of(Shape::Ring, above) };
    let solid = Params { algorithm: Algorithm::Neighbours, ..of(Shape::Octahedron, dvec3(1.0, 0.8, 3.2)) };
    let calls = Params { study: Study::DrawCalls, ..of(Shape::Ring, above) };
    vec![
        Preset::new("patch", "Round an inner vertex", plain()),
        Preset::new("boundary", "On the boundary", Params { vertex: 1, ..plain() }).showing(Mistake::AnyStart),
        Preset::new("soup", "Separate triangles", pulled).showing(Mistake::OneCopy),
        Preset::new("strips", "In strips", Params { algorithm: Algorithm::Strips, vertex: 0, ..plain() })
            .showing(Mistake::StripWinding),
        Preset::new("octahedron", "A closed surface", solid),
        Preset::new("ring", "A surface with a handle", handle),
        Preset::new("untidy", "Not quite a surface", of(Shape::Untidy, dvec3(-0.9, 0.5, 3.2))),
        Preset::new(
            "cache",
            "The vertex cache",
            Params { study: Study::Cache, order: Order::Tuned, ..of(Shape::Torus, above) },
        ),
        Preset::new("draw-calls", "Many copies", calls),
    ]
}
