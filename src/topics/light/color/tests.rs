use super::*;
use crate::topics::topic::finished;

#[test]
fn a_stroke_redraws_only_the_wavelengths_that_it_crosses() {
    let mut params = Params { reflectance: vec![0.5; 2], ..Params::default() };
    let (from, to) = (dvec2(420.0, 1.0), dvec2(400.0, 0.2));
    Color::edit(&mut params, Edit::Paint { param: "reflectance", from, to, erases: false, begins: true });
    assert_eq!(params.reflectance[..6], [0.5, 0.5, 0.2, 0.6, 1.0, 0.5]);
}

#[test]
fn multiplying_rgb_keeps_metamers_together_where_spectra_part_them() {
    for (mistake, same) in [(Mistake::None, false), (Mistake::MultiplyRgb, true)] {
        let run: Color = finished(Params { illuminant: Illuminant::ThreeLines, mistake, ..Params::default() });
        assert_eq!(run.patch.shown == run.twin.shown, same);
    }
}

#[test]
fn primaries_on_one_line_are_refused_and_black_has_no_chromaticity() {
    let mut flat = Params { primaries: [0.1, 0.3, 0.6].map(DVec2::splat), ..Params::default() };
    assert!(Color::reconcile(&mut flat, &|_| true).is_err());
    let black: Color = finished(Params { reflectance: vec![0.0; 2], ..Params::default() });
    assert_eq!((black.patch.seen.xy, black.patch.shown), (None, [0, 0, 0, 255]));
}
