//! A mesh as a Wavefront OBJ file.

use std::io::{Result, Write};

use crate::mesh::Polygons;

/// Positions keep every digit, and faces their number of sides.
pub fn write(mesh: &Polygons, title: &str, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "# rasterlab: {title}")?;
    for p in &mesh.positions {
        writeln!(out, "v {} {} {}", p.x, p.y, p.z)?;
    }
    for face in mesh.faces() {
        write!(out, "f")?;
        face.iter().try_for_each(|index| write!(out, " {}", index + 1))?;
        writeln!(out)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use glam::dvec3;

    use super::*;

    #[test]
    fn faces_count_from_one_and_keep_their_sides() {
        let (mut mesh, mut text) = (Polygons::default(), Vec::new());
        mesh.positions = vec![dvec3(0.0, 0.0, 0.0), dvec3(0.1, 0.0, 0.0), dvec3(1.0, 1.0, -2.5), dvec3(0.0, 1.0, 0.0)];
        mesh.add_face(0..4);
        write(&mesh, "A quad", &mut text).unwrap();
        assert_eq!(text, b"# rasterlab: A quad\nv 0 0 0\nv 0.1 0 0\nv 1 1 -2.5\nv 0 1 0\nf 1 2 3 4\n");
    }
}
