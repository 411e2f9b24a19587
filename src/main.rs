//! rasterlab: a playground for learning computer graphics. `docs/architecture.md` is the map of these modules.

mod algo;
mod app;
mod cli;
mod error;
mod export;
mod figure;
mod framebuffer;
mod geometry;
mod import;
mod lesson;
mod mesh;
mod params;
mod practice;
mod random;
mod render;
mod scene;
mod text;
mod topics;
mod trace;

fn main() -> std::process::ExitCode {
    framebuffer::keep_freed_planes();
    cli::run()
}
