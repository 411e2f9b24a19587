use std::collections::HashSet;

use glam::uvec2;

use super::*;
use crate::algo::lines::pixels_between;
use crate::random::Random;
use crate::trace::{Silent, Trace};

fn all() -> impl Iterator<Item = IVec2> {
    (0..9).flat_map(|y| (0..12).map(move |x| ivec2(x, y)))
}

#[test]
fn every_fill_paints_the_connected_component_once() {
    let mut random = Random::new(1);
    for round in 0..200 {
        let mut walls = Grid::new(uvec2(12, 9));
        all().filter(|_| random.whole(0, 9) < round % 7).for_each(|p| walls.set_span(p.y, p.x, p.x, State::Wall));
        let start = ivec2(random.whole(-1, 12), random.whole(0, 8));
        for (neighbours, squared) in [(&FOUR[..], 1), (&EIGHT[..], 2)] {
            // The definition: grow the set until no open pixel touches it.
            let mut component: Vec<IVec2> = all().filter(|&p| p == start && walls.is_open(p)).collect();
            let mut rest: Vec<IVec2> = all().filter(|&p| p != start && walls.is_open(p)).collect();
            while let Some(i) = rest.iter().position(|p| component.iter().any(|q| p.distance_squared(*q) <= squared)) {
                component.push(rest.swap_remove(i));
            }
            for take in [Some(Take::Newest), Some(Take::Oldest), None] {
                let (mut grid, mut trace, mut filled) = (walls.clone(), Trace::default(), Vec::new());
                match take {
                    Some(take) => by_pixels(&mut grid, start, neighbours, take, &mut trace),
                    None => by_spans(&mut grid, start, neighbours, usize::MAX, &mut trace),
                }
                for event in trace.events() {
                    if let Event::Fill { pixel, left, right } = *event {
                        filled.extend((left..=right).map(|x| pixel.with_x(x)));
                    }
                }
                assert!(filled.len() == component.len() && component.iter().all(|p| filled.contains(p)), "{round}");
                assert!(all().all(|p| (grid.get(p) == Some(State::Reached)) == component.contains(&p)), "{round}");
                if take == Some(Take::Oldest) && squared == 1 && round % 7 == 0 {
                    assert!(filled.is_sorted_by_key(|p| (p - start).abs().element_sum()), "{round}");
                }
            }
        }
    }
}

#[test]
fn a_diagonal_wall_holds_four_neighbours_but_not_eight() {
    for (neighbours, expected) in [(&FOUR[..], 10), (&EIGHT[..], 20)] {
        let mut grid = Grid::new(uvec2(5, 5));
        grid.sweep(ivec2(0, 4), ivec2(4, 0), 1, State::Wall);
        by_pixels(&mut grid, IVec2::ZERO, neighbours, Take::Newest, &mut Silent);
        assert_eq!(grid.states.iter().filter(|state| **state == State::Reached).count(), expected);
    }
}

#[test]
fn a_sweep_is_a_square_stamped_along_bresenhams_line() {
    let mut random = Random::new(2);
    for _ in 0..500 {
        let [from, to] = [(); 2].map(|()| ivec2(random.whole(-9, 20), random.whole(-9, 20)));
        let (mut grid, width) = (Grid::new(uvec2(12, 9)), random.whole(1, 4));
        grid.sweep(from, to, width, State::Wall);
        let brush = || all().filter(|p| p.max_element() < width).map(|p| p - (width - 1) / 2);
        let stamped: HashSet<_> =
            pixels_between(from, to).into_iter().flat_map(|p| brush().map(move |q| p + q)).collect();
        assert!(all().all(|p| grid.is_open(p) != stamped.contains(&p)), "{from} {to} {width}");
    }
}
