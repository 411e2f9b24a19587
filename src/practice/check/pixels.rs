//! A set of pixels, which must be exactly ours.

use std::collections::{HashMap, HashSet};

use glam::IVec2;

use super::finding::{Fault, Finding, Spot};
use super::image::{all_pixels, differ, shrunk};
use crate::error::{Result, refuse};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::import::TypedPoint;
use crate::topics::{PixelSet, Run};
use crate::trace::{count, num, point};

const UNSHADED: &str = " Coverage was not checked; for that, list each pixel as `x, y, coverage`.";

pub fn judge_list(ours: &PixelSet, typed: &[TypedPoint], run: &dyn Run) -> Finding {
    // A coverage of 0 says that a pixel is not drawn, unless it is a small one, rounded.
    let counts = |p: &&TypedPoint| {
        p.coverage.is_none_or(|coverage| coverage.value != 0.0) || ours.coverage.contains_key(&p.at.as_ivec2())
    };
    let theirs: &[IVec2] = &typed.iter().filter(counts).map(|p| p.at.as_ivec2()).collect::<Vec<_>>();
    let is_inside = |p: &IVec2| p.cmpge(IVec2::ZERO).all() && p.cmplt(run.log().size().as_ivec2()).all();
    // A program may well drop what falls outside the framebuffer, but then it drops it all.
    let is_clipped = theirs.iter().all(is_inside) && (!theirs.is_empty() || ours.drawn.iter().any(is_inside));
    let drawn: Vec<IVec2> = ours.drawn.iter().copied().filter(|p| !is_clipped || is_inside(p)).collect();
    let mut finding = compare(ours, &drawn, theirs, run);
    if drawn.len() < ours.drawn.len() {
        finding.convention = Some("The pixels outside the framebuffer are left out.".into());
    }
    let sorted = |pixels: &[IVec2]| {
        let mut pixels: Vec<[i32; 2]> = pixels.iter().map(IVec2::to_array).collect();
        pixels.sort_unstable();
        pixels
    };
    let listed = sorted(theirs);
    let repeats = listed.windows(2).any(|pair| pair[0] == pair[1]);
    finding.echo = (repeats && listed == sorted(&drawn)).then_some("pixels that are listed twice");
    if !ours.coverage.is_empty() {
        judge_coverage(ours, typed, &mut finding, run.steps());
    }
    finding
}

fn judge_coverage(ours: &PixelSet, typed: &[TypedPoint], finding: &mut Finding, last: usize) {
    const SINGLE_PRECISION: f64 = 1e-4;
    for p in typed {
        let pixel = p.at.as_ivec2();
        if let (Some(theirs), Some(&exact)) = (p.coverage, ours.coverage.get(&pixel))
            && (theirs.value - exact).abs() > theirs.slack + SINGLE_PRECISION
        {
            finding.agreed = finding.agreed.saturating_sub(1);
            finding.add(ours.steps.get(&pixel).copied().unwrap_or(last), Fault::Wrong, Spot::Pixel(pixel), || {
                format!("Pixel {} has coverage {}, and yours has {}.", point(p.at), num(exact), num(theirs.value))
            });
        }
    }
    finding.alike = finding.is_right();
    match (finding.alike, typed.iter().all(|p| p.coverage.is_some())) {
        (true, true) => finding.summary += " Each coverage agrees, to the digits given.",
        (true, false) => finding.summary += UNSHADED,
        (false, _) => finding.summary = finding.tally("pixel"),
    }
}

/// The sets that other ways of breaking ties would give, each with a sentence. `finding` tells which ties to turn.
pub fn with_other_ties(ours: &PixelSet, finding: &Finding) -> Vec<(String, PixelSet)> {
    let set = |drawn| PixelSet { drawn, ..PixelSet::default() };
    let by_rule = |(title, drawn): &(&str, Vec<IVec2>)| {
        (format!("Ties are broken by another rule, which is as good: “{title}”."), set(drawn.clone()))
    };
    let pixel_of = |(_, spot): &(Fault, Spot)| if let Spot::Pixel(pixel) = spot { Some(*pixel) } else { None };
    let faulty: HashSet<IVec2> = finding.faults.iter().filter_map(pixel_of).collect();
    let turned = |pixel: &IVec2| {
        *ours.ties.get(pixel).filter(|rival| faulty.contains(pixel) || faulty.contains(rival)).unwrap_or(pixel)
    };
    let one_by_one = (!ours.ties.is_empty()).then(|| {
        let note = "Ties are broken another way, as by rounding halves to even: yours differs only where two pixels \
                    are exactly as near.";
        (note.into(), set(ours.drawn.iter().map(turned).collect()))
    });
    ours.other_rules.iter().map(by_rule).chain(one_by_one).collect()
}

pub fn judge_image(ours: &PixelSet, image: &Framebuffer, run: &dyn Run) -> Result<Finding> {
    let (picture, size) = (run.log().finished(), run.log().size());
    let Some(image) = shrunk(image, size) else {
        refuse!(
            "the image is {} × {}, and the framebuffer is {} × {}; give an image of that size, or one enlarged by a \
             whole factor into plain squares, or set the scene's resolution",
            image.size().x,
            image.size().y,
            size.x,
            size.y
        )
    };
    let drawn: Vec<IVec2> = ours.drawn.iter().copied().filter(|&pixel| picture.index(pixel).is_some()).collect();
    let ink = drawn.first().and_then(|&pixel| image.get(pixel));
    let scenery: HashSet<IVec2> = ours.scenery.iter().copied().filter(|&pixel| image.get(pixel) != ink).collect();
    // A fill that has leaked everywhere is the commonest colour. Only white is still taken for bare paper.
    let has_leaked = |color: &Rgba| !ours.scenery.is_empty() && Some(*color) == ink && *color != [255; 4];
    let background = background(&image, &picture, &scenery).filter(|color| !has_leaked(color));
    let is_inked = |color: Rgba| color[3] > 0 && Some(color) != background;
    let theirs: Vec<IVec2> =
        all_pixels(size).filter(|pixel| image.get(*pixel).is_some_and(is_inked) && !scenery.contains(pixel)).collect();
    let mut finding = compare(ours, &drawn, &theirs, run);
    let has_our_colors =
        image.color.iter().zip(&picture.color).all(|(a, b)| b[3] == 0 || !is_inked(*a) || !differ(*a, *b));
    finding.echo = has_our_colors.then_some("colours");
    if finding.is_right() && !ours.coverage.is_empty() {
        finding.summary += UNSHADED;
    }
    Ok(finding)
}

/// The commonest colour where we draw nothing. An image that has clear pixels needs none.
fn background(image: &Framebuffer, ours: &Framebuffer, scenery: &HashSet<IVec2>) -> Option<Rgba> {
    if image.color.iter().any(|color| color[3] == 0) {
        return None;
    }
    let mut counts: HashMap<Rgba, usize> = HashMap::new();
    let is_bare = |pixel: &IVec2| ours.get(*pixel).is_some_and(|color| color[3] == 0) && !scenery.contains(pixel);
    for color in all_pixels(ours.size()).filter(is_bare).filter_map(|pixel| image.get(pixel)) {
        *counts.entry(color).or_default() += 1;
    }
    let commonest = counts.into_iter().max_by_key(|&(color, count)| (count, color)).map(|(color, _)| color);
    // Where we cover everything, holes can only be told by being black or white, and few.
    let is_few =
        |color: &Rgba| (1..image.color.len() / 2).contains(&image.color.iter().filter(|c| *c == color).count());
    commonest.or_else(|| [[0, 0, 0, 255], [255; 4]].into_iter().find(is_few))
}

/// `drawn` holds those of our pixels that the answer could have.
fn compare(ours: &PixelSet, drawn: &[IVec2], theirs: &[IVec2], run: &dyn Run) -> Finding {
    /// Looking up a pixel's step takes a pass over the log, so it is done for only so many.
    const TRACED: usize = 200;
    let (our_set, their_set): (HashSet<IVec2>, HashSet<IVec2>) =
        (drawn.iter().chain(&ours.faint).copied().collect(), theirs.iter().copied().collect());
    let mut seen = HashSet::new();
    let missing: Vec<IVec2> = drawn.iter().copied().filter(|p| !their_set.contains(p) && seen.insert(*p)).collect();
    let extra: Vec<IVec2> = theirs.iter().copied().filter(|p| !our_set.contains(p) && seen.insert(*p)).collect();

    let logged = |pixel: IVec2| run.log().history(pixel).find(|(_, write)| write.rejected.is_none()).map(|w| w.0);
    let written = |pixel: IVec2| ours.steps.get(&pixel).copied().or_else(|| logged(pixel));
    let nearest = |among: &[IVec2], to: IVec2| {
        among.iter().copied().min_by_key(|pixel| pixel.as_i64vec2().distance_squared(to.as_i64vec2()))
    };
    let name = |pixel: IVec2| point(pixel.as_dvec2());
    let mut finding = Finding { agreed: their_set.len() - extra.len(), ..Finding::default() };
    for (index, &pixel) in missing.iter().enumerate() {
        let step = (index < TRACED).then(|| written(pixel)).flatten().unwrap_or(run.steps());
        finding.add(step, Fault::Missing, Spot::Pixel(pixel), || {
            match nearest(&extra, pixel).filter(|other| (other - pixel).abs().element_sum() == 1) {
                Some(other) => format!("Pixel {} is drawn here, and yours has {}.", name(pixel), name(other)),
                None => format!("Pixel {} is drawn here, and yours lacks it.", name(pixel)),
            }
        });
    }
    for (index, &pixel) in extra.iter().enumerate() {
        let refusal = (index < TRACED).then(|| run.log().history(pixel).next()).flatten();
        // A stray pixel that no step looked at belongs with its nearest neighbour, unless it replaces a missing one.
        let beside = || (index < TRACED && missing.is_empty()).then(|| written(nearest(drawn, pixel)?)).flatten();
        let step = refusal.map(|(step, _)| *step).or_else(beside).unwrap_or(run.steps());
        finding.add(step, Fault::Extra, Spot::Pixel(pixel), || match refusal.and_then(|(_, write)| write.rejected) {
            Some(reason) => format!("Yours has pixel {}, which is not drawn: {reason}.", name(pixel)),
            None => format!("Yours has pixel {}, which is not drawn.", name(pixel)),
        });
    }
    finding.alike = finding.is_right();
    finding.summary = match finding.alike {
        true => format!("{}, with none missing and none extra.", count(their_set.len(), "pixel")),
        false if theirs.is_empty() => finding.tally("pixel") + " The answer has no pixels at all.",
        false => {
            finding.tally("pixel")
                + &shift(&our_set, &their_set)
                    .map_or_else(String::new, |by| format!(" The shape is right, but moved by {}.", name(by)))
        }
    };
    finding
}

/// How far `theirs` is from `ours`, if that is all that is wrong with it.
fn shift(ours: &HashSet<IVec2>, theirs: &HashSet<IVec2>) -> Option<IVec2> {
    let corner = |set: &HashSet<IVec2>| set.iter().copied().reduce(IVec2::min);
    let by = corner(theirs)?.saturating_sub(corner(ours)?);
    (ours.len() == theirs.len()
        && ours.len() > 1
        && ours.iter().all(|pixel| theirs.contains(&pixel.saturating_add(by))))
    .then_some(by)
}
