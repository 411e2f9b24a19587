//! The textbook: pure functions over glam types that report their steps to a tracer.
//!
//! These files are shown inside the app, so they are written to be read.

pub mod acceleration;
pub mod antialiasing;
pub mod bsp;
pub mod camera;
pub mod circles;
pub mod clip_space;
pub mod colorimetry;
pub mod compositing;
pub mod culling;
pub mod curves;
pub mod depth;
pub mod dithering;
pub mod environment;
pub mod flood_fill;
pub mod half_edge;
pub mod hierarchy;
pub mod interpolation;
pub mod intersections;
pub mod lighting;
pub mod line_clipping;
pub mod lines;
pub mod mesh_structures;
pub mod monte_carlo;
pub mod optics;
pub mod paths;
pub mod perspective;
pub mod pipeline;
pub mod pixel_formats;
pub mod polygon_clipping;
pub mod polygon_fill;
pub mod projection;
pub mod radiosity;
pub mod rays;
pub mod rotations;
pub mod sample_patterns;
pub mod sampling;
pub mod simplification;
pub mod subdivision;
pub mod surfaces;
pub mod texture;
pub mod transforms_2d;
pub mod triangles;
pub mod visibility;
pub mod whitted;
