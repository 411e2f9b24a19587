//! The gallery: nine square rooms, and the doors between them. Its plan has x to the right and −z up.

use crate::algo::culling::frustum::Sphere;
use crate::algo::culling::occlusion::Bounds;
use crate::algo::culling::rooms::Door;
use crate::framebuffer::Rgba;
use crate::geometry::distance_to_segment;
use crate::topics::prelude::*;

pub const ROOMS: usize = 9;
pub const ROOM_WIDTH: f64 = 8.0;
pub const GROUND: Rect = Rect::new(-12.0, -12.0, 12.0, 12.0);
pub const HEIGHT: f64 = 4.5;
pub const DOOR_WIDTH: f64 = 3.0;
const DOOR_HEIGHT: f64 = 3.4;
pub const HALF_THICKNESS: f64 = 0.15;

/// The paint on each room's walls.
pub const PAINTS: [Rgba; ROOMS] = {
    use color::rgb;
    let [rose, gold, teal, blue] = [rgb(0xc4685a), rgb(0xe0b25c), rgb(0x4f9a94), rgb(0x5f8fc0)];
    let [sage, plum] = [rgb(0x8fae7e), rgb(0x9c7aa8)];
    [plum, gold, blue, sage, rose, plum, gold, teal, blue]
};

pub fn on_plan(p: DVec3) -> DVec2 {
    dvec2(p.x, -p.z)
}

/// Between a point of the plan and the (x, z) of a parameter, either way.
pub fn flipped(p: DVec2) -> DVec2 {
    dvec2(p.x, 0.0 - p.y)
}

pub fn name(room: usize) -> char {
    char::from(b'A' + room as u8)
}

pub fn floor_of(room: usize) -> Rect {
    let corner = dvec2((room % 3) as f64, (2 - room / 3) as f64);
    Rect::sized(GROUND.min + ROOM_WIDTH * corner, DVec2::splat(ROOM_WIDTH))
}

/// The room that holds a point, unless that is outside, under the floor or over the walls.
pub fn room_at(p: DVec3) -> Option<usize> {
    (0..ROOMS).find(|&room| floor_of(room).contains(on_plan(p)) && (0.0..HEIGHT).contains(&p.y))
}

pub fn rooms_reached(Sphere { center, radius }: Sphere) -> Vec<usize> {
    let at = on_plan(center);
    let reaches = |floor: Rect| at.distance(at.clamp(floor.min, floor.max)) <= radius;
    (0..ROOMS).filter(|&room| center.y + radius > HEIGHT || reaches(floor_of(room))).collect()
}

/// One side of a room, which may have a door.
#[derive(Clone, Copy)]
pub struct Wall {
    middle: DVec2,
    along: DVec2,
    /// The rooms on its left and its right, if it lies between two.
    between: Option<[usize; 2]>,
    /// Which of the parameter's doors it has, and where.
    pub door: Option<(usize, DVec2)>,
}

impl Wall {
    fn ends(&self) -> [DVec2; 2] {
        [-0.5, 0.5].map(|way| self.middle + way * ROOM_WIDTH * self.along)
    }

    fn posts(&self) -> Option<[DVec2; 2]> {
        self.door.map(|(_, at)| [-0.5, 0.5].map(|way| at + way * DOOR_WIDTH * self.along))
    }

    /// The solid parts, with the lintel if it has one.
    pub fn blocks(&self) -> Vec<Bounds> {
        let block = |a: DVec2, b: DVec2, foot: f64| {
            let across = HALF_THICKNESS * self.along.perp();
            let Rect { min, max } = Rect::around([a - across, b + across].map(flipped));
            Bounds { min: dvec3(min.x, foot, min.y), max: dvec3(max.x, HEIGHT, max.y) }
        };
        let [start, end] = self.ends();
        let [start, end] = [start - HALF_THICKNESS * self.along, end + HALF_THICKNESS * self.along];
        match self.posts() {
            Some([a, b]) => vec![block(start, a, 0.0), block(a, b, DOOR_HEIGHT), block(b, end, 0.0)],
            None => vec![block(start, end, 0.0)],
        }
    }
}

/// Every wall. Each of `doors` goes to the nearest wall between rooms, unless that has one already.
pub fn walls(doors: &[DVec2]) -> Vec<Wall> {
    let mut walls = Vec::new();
    for room in 0..ROOMS {
        let mut add = |outwards: DVec2, beyond: Option<usize>| {
            let middle = floor_of(room).center() + outwards * ROOM_WIDTH / 2.0;
            walls.push(Wall { middle, along: outwards.perp(), between: beyond.map(|other| [room, other]), door: None });
        };
        add(DVec2::X, (room % 3 < 2).then_some(room + 1));
        add(DVec2::NEG_Y, (room / 3 < 2).then_some(room + 3));
        if room % 3 == 0 {
            add(DVec2::NEG_X, None);
        }
        if room / 3 == 0 {
            add(DVec2::Y, None);
        }
    }
    for (index, &door) in doors.iter().enumerate() {
        let (wall, at) = doorway(&walls, flipped(door));
        walls[wall].door.get_or_insert((index, at));
    }
    walls
}

/// The wall between rooms that is nearest to `p`, and the nearest place in it where a door fits.
pub fn doorway(walls: &[Wall], p: DVec2) -> (usize, DVec2) {
    let distance = |&wall: &usize| distance_to_segment(p, walls[wall].ends()[0], walls[wall].ends()[1]);
    let inner = (0..walls.len()).filter(|&wall| walls[wall].between.is_some());
    let nearest = inner.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
    let Wall { middle, along, .. } = walls[nearest];
    (nearest, middle + (p - middle).dot(along).clamp(-2.0, 2.0) * along)
}

/// The ways out of each room.
pub fn exits(walls: &[Wall]) -> Vec<Vec<Door>> {
    let mut exits = vec![Vec::new(); ROOMS];
    for ([first, second], [a, b]) in walls.iter().filter_map(|wall| wall.between.zip(wall.posts())) {
        exits[first].push(Door { to: second, left: b, right: a });
        exits[second].push(Door { to: first, left: a, right: b });
    }
    exits
}
