//! The map laid flat, and a close look at the texels that are read.

use glam::Vec2;

use super::{EnvironmentMapping, words};
use crate::algo::environment::{Face, Layout, Place};
use crate::geometry::square;
use crate::render::pipeline::opaque;
use crate::topics::prelude::*;

/// Where each face lies in the cross, which is the cube as seen from outside.
const CROSS: [[i32; 2]; 6] = [[2, 1], [0, 1], [1, 2], [1, 0], [1, 1], [3, 1]];

fn region(layout: Layout, page: usize) -> Rect {
    match layout {
        Layout::Cube => square(CROSS[page].into()),
        Layout::Sphere => Rect::new(0.0, 0.0, 1.0, 1.0),
        Layout::LatLong => Rect::new(0.0, 0.0, 2.0, 1.0),
    }
}

fn position(layout: Layout, Place { page, st }: Place) -> DVec2 {
    let upright = if layout == Layout::Cube { st.with_y(1.0 - st.y) } else { st };
    let region = region(layout, page);
    region.min + upright.as_dvec2() * region.size()
}

/// Text that can be read on any picture.
fn tag(at: DVec2, text: &str) -> [Mark; 2] {
    let dark = color::rgb(0x14181f);
    [Mark::dot(at, Role::Color(dark)).size(10.0).faded(0.7), Mark::text(at, text, Role::On(dark)).size(11.0)]
}

pub fn map(run: &EnvironmentMapping, step: usize) -> Canvas {
    let (layout, pictures, lookup) = (run.params.layout(), &run.scene.captured.pictures, run.lookup(step));
    let size = pictures[0].size();
    let title =
        format!("{}: {}{} × {}", run.params.algorithm, if run.is_cube() { "6 faces of " } else { "" }, size.x, size.y);
    let bounds = Rect::around((0..pictures.len()).flat_map(|page| region(layout, page).corners()));
    let mut canvas = Canvas::new("map", title, Axes::Bare, bounds);
    for (page, picture) in pictures.iter().enumerate() {
        let raster = Raster::image(picture.clone(), region(layout, page)).without_grid();
        canvas.rasters.push(if run.params.texels > 32 { raster.smooth() } else { raster });
        if run.is_cube() {
            canvas.add(Mark::rect(region(layout, page), Role::Guide).width(1.0));
        }
    }
    for face in Face::ALL {
        let mut place = layout.locate(face.axes()[0], &mut Silent);
        place.st = if run.is_cube() { Vec2::splat(0.16) } else { place.st.clamp(Vec2::splat(0.03), Vec2::splat(0.97)) };
        canvas.marks.extend(tag(position(layout, place), words::FACES[face as usize]));
    }
    canvas.marks.extend(lookup.face.map(|face| Mark::rect(region(layout, face as usize), Role::Current).width(2.5)));
    let reflected = run.reflection().place.filter(|_| lookup.is_refracted);
    for (place, role, name) in
        [(reflected, Role::Done, "reflected"), (lookup.place, Role::Current, words::ray(&lookup))]
    {
        let Some(place) = place else { continue };
        let at = position(layout, place);
        canvas.marks.extend([Mark::dot(at, Role::Color([255; 4])).size(7.0), Mark::dot(at, role).size(5.0)]);
        canvas.legend.push((role, format!("{name} {}", words::pair(place.st))));
    }
    canvas
}

pub fn texels(run: &EnvironmentMapping, step: usize) -> Canvas {
    let mut canvas = Canvas::new("texels", "The texels that are read", Axes::Picture, Rect::new(-1.0, -1.0, 3.0, 3.0));
    let (map, lookup) = (&run.scene.captured.map, run.lookup(step));
    let Some(place) = lookup.place else {
        let why = if run.hit.is_some() { "None yet" } else { "Click the object" };
        canvas.add(Mark::text(DVec2::ONE, why, Role::Guide));
        return canvas;
    };
    let at = place.st * map.pages[0].size.as_vec2();
    let corner = (at - 0.5).floor().as_ivec2();
    let upright = |p: DVec2| if run.is_cube() { p.with_y(2.0 - p.y) } else { p };
    let center = |offset: IVec2| upright(offset.as_dvec2() + 0.5);
    let color = |offset: IVec2| opaque(map.texel(place.page, corner + offset));
    for offset in (0..16).map(|i| ivec2(i % 4, i / 4) - 1) {
        canvas.add(
            Mark::rect(Rect::centered(center(offset), DVec2::splat(0.98)), Role::Color(color(offset))).shaded(1.0),
        );
    }
    if let Some(weights) = lookup.weights {
        canvas.add(Mark::rect(Rect::new(0.0, 0.0, 2.0, 2.0), Role::Current).width(2.5));
        for (offset, weight) in (0..).map(|i| ivec2(i % 2, i / 2)).zip(weights) {
            // Set outwards, clear of the point, which lies between the four centres.
            let at = center(offset) + dvec2(0.0, 0.5 * (center(offset).y - 1.0));
            canvas.add(Mark::text(at, format!("{weight:.2}"), Role::On(color(offset))).within(1.0));
        }
    }
    let at = upright((at - corner.as_vec2()).as_dvec2());
    canvas.marks.extend([Mark::dot(at, Role::Color([255; 4])).size(7.0), Mark::dot(at, Role::Current).size(5.0)]);
    canvas
}
