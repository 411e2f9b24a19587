//! Choosing a few colours to stand for many.

use std::collections::HashMap;

use glam::{DVec3, U8Vec3};

pub type Rgb = [u8; 3];

/// A GIF has 256, and one of them means "as before".
const COLORS: usize = 255;
/// So many of the commonest colours are kept exactly: they are the paper, the ink and the flat fills.
const EXACT: usize = 64;

pub struct Palette {
    pub colors: Vec<Rgb>,
    /// The place in `colors` of what stands for each colour that was given.
    pub places: HashMap<Rgb, u8>,
}

impl Palette {
    /// Splits the group of colours with the greatest error in two, until there is a group for each place.
    pub fn new(counts: HashMap<Rgb, usize>) -> Self {
        let mut common: Vec<(Rgb, usize)> = counts.into_iter().collect();
        common.sort_unstable_by_key(|&(color, count)| (std::cmp::Reverse(count), color));
        let rest = common.split_off(if common.len() <= COLORS { common.len() } else { EXACT });
        let mut groups: Vec<Group> = common.into_iter().map(|entry| Group::new(vec![entry])).collect();
        groups.extend((!rest.is_empty()).then(|| Group::new(rest)));
        while groups.len() < COLORS {
            let error = |index: &usize| groups[*index].error.max_element();
            let divisible = (0..groups.len()).filter(|&index| groups[index].members.len() > 1);
            let Some(worst) = divisible.max_by(|a, b| error(a).total_cmp(&error(b))) else { break };
            let halves = groups.swap_remove(worst).split();
            groups.extend(halves);
        }
        let places = groups.iter().zip(0..=u8::MAX);
        Self {
            places: places.flat_map(|(group, at)| group.members.iter().map(move |(color, _)| (*color, at))).collect(),
            colors: groups.iter().map(|group| group.mean.round().as_u8vec3().to_array()).collect(),
        }
    }
}

struct Group {
    members: Vec<(Rgb, usize)>,
    mean: DVec3,
    /// The sum of squared distances from the mean, in each channel.
    error: DVec3,
}

impl Group {
    fn new(members: Vec<(Rgb, usize)>) -> Self {
        let weighted = || members.iter().map(|&(color, count)| (U8Vec3::from(color).as_dvec3(), count as f64));
        let total: f64 = weighted().map(|(_, count)| count).sum();
        let mean = weighted().map(|(color, count)| color * count).sum::<DVec3>() / total;
        let error = weighted().map(|(color, count)| (color - mean) * (color - mean) * count).sum();
        Self { members, mean, error }
    }

    fn split(self) -> [Self; 2] {
        let channel = self.error.max_position();
        let (low, high) = self.members.iter().partition(|(color, _)| f64::from(color[channel]) <= self.mean[channel]);
        [Self::new(low), Self::new(high)]
    }
}

#[test]
fn a_common_colour_is_exact_and_a_gradient_is_close() {
    let gradient = (0..64).flat_map(|r| (0..64).map(move |g| ([4 * r, 4 * g, 90], 1)));
    let palette = Palette::new(gradient.chain([([101, 99, 91], 5000)]).collect());
    let shown = |color: &Rgb| palette.colors[usize::from(palette.places[color])];
    assert_eq!((palette.colors.len(), shown(&[101, 99, 91])), (255, [101, 99, 91]));
    // 191 cells over a square of 256 are at most 16 by 32, so nothing is more than 16 from its cell's middle.
    assert!(palette.places.keys().all(|color| color.iter().zip(shown(color)).all(|(a, b)| a.abs_diff(b) <= 16)));
}
