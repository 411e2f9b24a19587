use glam::ivec2;

use super::*;
use crate::random::Random;
use crate::trace::{Silent, Trace};

const RGB: Format = Format {
    size: ivec2(2, 2),
    channels: &[0, 1, 2],
    column_major: false,
    planar: false,
    top_first: false,
    alignment: 1,
};

fn any_format(random: &mut Random) -> Format {
    let [column_major, planar, top_first] = [0; 3].map(|_| random.whole(0, 1) == 1);
    let channels = *random.pick::<&[usize]>(&[&[0, 1, 2], &[2, 1, 0], &[2, 1, 0, 3]]);
    let size = ivec2(random.whole(1, 9), random.whole(1, 9));
    Format { size, channels, column_major, planar, top_first, alignment: random.whole(1, 16) }
}

/// The digits of each byte are x + 1, y and the channel.
fn digits(pixel: IVec2) -> [u8; 4] {
    [0, 1, 2, 3].map(|channel| (100 * (pixel.x + 1) + 10 * pixel.y + channel) as u8)
}

#[test]
fn small_pictures_lie_as_their_formats_say() {
    let bmp = Format { channels: &[2, 1, 0], alignment: 4, ..RGB };
    assert_eq!(store(bmp, digits), [102, 101, 100, 202, 201, 200, 0, 0, 112, 111, 110, 212, 211, 210, 0, 0]);
    let ppm = Format { top_first: true, ..RGB };
    assert_eq!(store(ppm, digits), [110, 111, 112, 210, 211, 212, 100, 101, 102, 200, 201, 202]);
    let matlab = Format { column_major: true, planar: true, ..ppm };
    assert_eq!(store(matlab, digits), [110, 100, 210, 200, 111, 101, 211, 201, 112, 102, 212, 202]);
}

#[test]
fn every_address_but_the_padding_is_hit_once() {
    let mut random = Random::new(1);
    for format in (0..300).map(|_| any_format(&mut random)) {
        let (view, mut owners) = (format.view(&mut Silent), vec![None; format.bytes() as usize]);
        for pixel in format.pixels(format.size) {
            for c in 0..format.channels.len() {
                assert_eq!(owners[view.address(pixel, c) as usize].replace((pixel, c)), None, "{format:?}");
            }
        }
        assert_eq!(owners.iter().flatten().count(), format.size.element_product() as usize * format.channels.len());
        assert_eq!(format.pitch() % format.alignment, 0);
        for line in owners.chunks(format.pitch() as usize) {
            let padding: Vec<_> = line.iter().skip_while(|owner| owner.is_some()).collect();
            assert!(padding.len() < format.alignment as usize && padding.iter().all(|owner| owner.is_none()));
        }
        assert!(owners.iter().zip(0..).all(|(owner, address)| format.owner(address) == *owner), "{format:?}");
    }
}

#[test]
fn any_region_reads_back_what_was_stored() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let format = any_format(&mut random);
        let corner = format.size.map(|side| side / 3);
        let (view, mut trace) = (format.view(&mut Silent).crop(corner, &mut Silent), Trace::default());
        read(&store(format, digits), view, format.channels, format.pixels(format.size - corner), &mut trace);
        assert_eq!(trace.len() as i32, (format.size - corner).element_product() + 1);
        for event in trace.events() {
            if let Event::Read { pixel, color } = *event {
                let stored = format.channels.len();
                assert_eq!(color[..stored], digits(corner + pixel)[..stored], "{format:?}");
            }
        }
    }
}
