use super::settings::Channels;
use super::*;

fn run(params: Params) -> PixelFormats {
    PixelFormats::run(params, &Cancel::default())
}

#[test]
fn every_preset_reads_its_picture_back_at_the_steps_that_its_bytes_link_to() {
    for preset in PixelFormats::presets() {
        let run = run(preset.params);
        let finished = run.log.finished();
        for pixel in run.format.pixels(run.extent).map(|pixel| pixel + run.corner) {
            assert_eq!(finished.get(pixel), run.source.get(pixel), "{}", preset.name);
            assert_eq!(run.focus(run.step_of(pixel).unwrap()), Some(pixel), "{}", preset.name);
        }
        assert!(run.misread == 0 && run.trace.warnings().is_empty(), "{}", preset.name);
    }
}

#[test]
fn mistakes_move_what_they_should() {
    let made = |mistake| run(Params { mistake, channels: Channels::Bgr, ..Params::default() });
    let source = made(Mistake::None).source;
    let [sheared, swapped, flipped] = [Mistake::IgnorePadding, Mistake::BgrAsRgb, Mistake::WrongFirstRow].map(made);
    for pixel in sheared.format.pixels(ivec2(7, 5)) {
        let [r, g, b, a] = source.get(pixel).unwrap();
        assert_eq!(swapped.color(pixel), [b, g, r, a]);
        assert_eq!(flipped.color(ivec2(pixel.x, 4 - pixel.y)), [r, g, b, a]);
        // Three bytes of padding are one pixel, so row y lands y pixels to the right.
        if pixel.x + pixel.y < 7 {
            assert_eq!(sheared.color(pixel + ivec2(pixel.y, 0)), [r, g, b, a]);
        }
    }
}
