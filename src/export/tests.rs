use resvg::{tiny_skia, usvg};

use super::*;
use crate::error::Error;
use crate::scene::Scene;
use crate::topics::TOPICS;

/// resvg has no fonts here, so this also shows that the file needs none.
#[test]
fn another_renderer_draws_our_svg_as_we_draw_our_png() {
    for topic in TOPICS {
        // Large enough that no framebuffer is shrunk, which each renderer does in its own way.
        let options = Options { code: true, size: [2240, 1400], ..Options::default() };
        let drawing = slide(&Scene::new(*topic).show().unwrap(), &options).unwrap();
        let svg = svg::document(&drawing, "a <b> & \"c\"", "", None).unwrap();
        let mut theirs = tiny_skia::Pixmap::new(options.size[0], options.size[1]).unwrap();
        resvg::render(
            &usvg::Tree::from_str(&svg, &Default::default()).unwrap(),
            Default::default(),
            &mut theirs.as_mut(),
        );
        let ours = raster::paint(&drawing, options.size.into()).into_rgba();
        let far_apart = ours.iter().zip(theirs.data()).filter(|(a, b)| a.abs_diff(**b) > 96).count();
        assert!(far_apart < ours.len() / 100, "{}: {far_apart}", topic.about().id);
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    std::fs::write(&path, "old").unwrap();
    let failing =
        |file: &mut dyn std::io::Write| file.write_all(b"half").map_err(Error::new).and(Err(Error::new("no")));
    assert!(write_whole(&path, failing).is_err());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_pattern_keeps_one_texel_to_a_pixel_at_any_scale() {
    use crate::figure::{Fit, Prim};
    use crate::framebuffer::{Framebuffer, color};
    let [black, white] = [0, 0xff_ffff].map(color::rgb);
    let pixels = Framebuffer::from_colors(glam::uvec2(2, 2), vec![black, white, white, black]).into();
    let image =
        Prim::Image { rect: crate::geometry::Rect::new(0.0, 0.0, 10.0, 10.0), pixels, opacity: 1.0, fit: Fit::Tiled };
    let drawing = Drawing { size: glam::DVec2::splat(10.0), prims: vec![image] };
    for side in [7, 10, 13, 20] {
        let bytes = raster::paint(&drawing, UVec2::splat(side)).into_rgba();
        let is_white = |i: u32| (i % side + i / side).is_multiple_of(2);
        assert!(bytes.chunks(4).zip(0..).all(|(pixel, i)| pixel == if is_white(i) { white } else { black }), "{side}");
    }
}
