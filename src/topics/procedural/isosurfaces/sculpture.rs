//! The field and its mesh, made from whatever of an earlier one still holds.

use std::sync::Arc;

use super::{Algorithm, Brush, MIDDLE, Mistake, Params, Shape};
use crate::algo::isosurfaces::bricks::{self, Brick};
use crate::algo::isosurfaces::field::{Distance, Grid, SIDE, Sweep, Tool, capsule};
use crate::algo::isosurfaces::{Mesher, interpolate};
use crate::params::Stroke;
use crate::topics::prelude::*;

pub struct Sculpture {
    sweeps: Vec<Sweep>,
    /// Without the last stroke, which grows for as long as the mouse is down.
    before: Arc<Grid>,
    pub grid: Arc<Grid>,
    pub bricks: Vec<Arc<Brick>>,
    /// The bricks that the last stroke touched.
    pub touched: Vec<bool>,
}

impl Params {
    fn distance(&self, p: DVec3) -> f64 {
        let q = p - MIDDLE;
        match self.shape {
            Shape::Sphere => q.length() - 5.3,
            Shape::Torus => dvec2(q.truncate().length() - 4.7, q.z).length() - 2.1,
            Shape::Box => (q.abs() - dvec3(5.1, 3.9, 4.7)).max_element(),
            Shape::Pot => {
                let body = capsule(q, [dvec3(-0.6, -2.0, 0.0), dvec3(-0.6, -1.0, 0.0)], 4.4);
                let neck = capsule(q, [dvec3(-0.6, 0.0, 0.0), dvec3(-0.6, 6.0, 0.0)], 2.5);
                let blend = (1.0 - (body - neck).abs() / 2.0).max(0.0);
                let lip = dvec2(dvec2(q.x + 0.6, q.z).length() - 2.6, q.y - 5.0).length() - 1.05;
                (body.min(neck) - 0.5 * blend * blend).max(q.y - 5.0).min(lip)
            }
            Shape::Corners => {
                let t = p / SIDE;
                let weight = |i: usize| DVec3::select([1, 2, 4].map(|bit| i & bit != 0).into(), t, 1.0 - t);
                (0..8).map(|i| self.corners[i] * weight(i).element_product()).sum()
            }
        }
    }

    fn sweeps(&self) -> Vec<Sweep> {
        let sweep = |(i, stroke): (usize, &Stroke)| {
            let z = self.stroke_slices.get(i).copied().unwrap_or(MIDDLE);
            let tool = match (stroke.erases, self.stroke_brushes.get(i)) {
                (true, _) | (_, Some(Brush::Subtract)) => Tool::Subtract,
                (_, Some(Brush::Smooth)) => Tool::Smooth,
                _ => Tool::Add,
            };
            let path = stroke.segments().map(|ends| ends.map(|p| p.extend(z))).collect();
            Sweep { tool, radius: stroke.width / 2.0, path }
        };
        self.strokes.0.iter().enumerate().map(sweep).collect()
    }

    pub fn is_dual(&self) -> bool {
        self.algorithm == Algorithm::DualContouring
    }

    pub fn with_mesher<R>(&self, grid: &Grid, work: impl FnOnce(&Mesher) -> R) -> R {
        let (exact, shape): (_, Distance) = (self.mistake == Mistake::None, &|p| self.distance(p));
        let share = if exact { interpolate } else { |_, _| 0.5 };
        work(&Mesher { grid, shape, share, exact, dual: self.is_dual() })
    }
}

impl Sculpture {
    pub fn new(params: &Params, earlier: Option<(&Params, &Self)>, cancel: &Cancel) -> Self {
        let blank = |p: &Params| (p.shape, p.corners, p.cells);
        let earlier = earlier.filter(|(old, _)| blank(old) == blank(params));
        let sweeps = params.sweeps();
        let (settled, last) = sweeps.split_at(sweeps.len().saturating_sub(1));
        let carve = |mut grid: Arc<Grid>, sweeps: &[Sweep]| {
            sweeps.iter().for_each(|sweep| Arc::make_mut(&mut grid).sculpt(sweep, cancel));
            grid
        };
        let start = earlier.and_then(|(_, old)| {
            let known = [(&old.grid, old.sweeps.len()), (&old.before, old.sweeps.len().saturating_sub(1))];
            known.into_iter().find(|(_, done)| settled.starts_with(&old.sweeps[..*done]))
        });
        let before = match start {
            Some((grid, done)) => carve(grid.clone(), &settled[done..]),
            None => {
                let walled = params.shape != Shape::Corners;
                carve(Arc::new(Grid::sample(params.cells, walled, &|p| params.distance(p))), settled)
            }
        };
        let grid = carve(before.clone(), last);

        let dual = params.is_dual();
        let alike = earlier.filter(|(old, _)| (old.is_dual(), old.mistake) == (dual, params.mistake));
        let old = alike.map(|(_, old)| (old, bricks::touched(&old.grid, &grid, dual)));
        let kept = |i: usize| old.as_ref().filter(|(_, stale)| !stale[i]).map(|(old, _)| old.bricks[i].clone());
        let bricks = params.with_mesher(&grid, |mesher| bricks::build(mesher, kept));
        Self { touched: bricks::touched(&before, &grid, dual), sweeps, before, grid, bricks }
    }

    pub fn rebuilt(&self) -> usize {
        self.touched.iter().filter(|&&touched| touched).count()
    }
}

#[cfg(test)]
mod tests {
    use super::super::Isosurfaces;
    use super::*;

    #[test]
    fn a_stroke_keeps_its_brush_and_slice_and_rebuilds_only_its_bricks() {
        let (cancel, mut params) = (Cancel::default(), Params::default());
        let old = Sculpture::new(&params, None, &cancel);
        (params.brush, params.slice) = (Brush::Subtract, 11.0);
        let (from, to) = (dvec2(6.0, 6.0), dvec2(7.0, 6.0));
        Isosurfaces::edit(&mut params, Edit::Paint { param: "strokes", from, to, erases: false, begins: true });
        (params.brush, params.slice) = (Brush::Add, 3.0);
        let new = Sculpture::new(&params, Some((&Params::default(), &old)), &cancel);
        let last = new.sweeps.last().unwrap();
        assert_eq!((last.tool, last.path[0][0].z), (Tool::Subtract, 11.0));
        assert!(new.rebuilt() > 0 && new.rebuilt() < new.bricks.len() / 3);
        for (i, fresh) in Sculpture::new(&params, None, &cancel).bricks.iter().enumerate() {
            assert_eq!(Arc::ptr_eq(&old.bricks[i], &new.bricks[i]), !new.touched[i]);
            assert_eq!(fresh.triangles, new.bricks[i].triangles);
        }
    }
}
