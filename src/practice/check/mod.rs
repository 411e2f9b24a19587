//! Checking the output of a student's own program: what differs, from which step, and which mistake would explain it.

mod curve;
mod finding;
mod image;
mod marks;
mod pixels;
mod region;
mod report;
mod segment;
#[cfg(test)]
mod tests;
mod vertices;
mod walls;
mod work;

pub use report::Report;

use std::path::Path;
use std::sync::OnceLock;

use self::finding::Finding;
use self::report::Likely;
use self::work::Work;
use crate::error::Result;
use crate::import::AnswerFile;
use crate::params::{Choice, Spec, Value};
use crate::scene::{Scene, Shown, guarded};
use crate::topics::Expected;
use crate::trace::{count, num};

const FLIPPED: &str = "This would be right if it were flipped: yours has y running down, and here y runs up.";

/// Checks answers against one scene. Its runs are kept, so that a whole class costs little more than one student.
pub struct Checker {
    right: Shown,
    /// With each other rule for ties.
    ties: Vec<Variant>,
    /// With each mistake, in each algorithm and with each rule for ties.
    mistakes: Vec<Variant>,
}

struct Variant {
    scene: Scene,
    choice: Choice,
    run: OnceLock<Option<Shown>>,
}

impl Variant {
    fn shown(&self) -> Option<&Shown> {
        self.run.get_or_init(|| self.scene.show().ok()).as_ref()
    }

    fn finding(&self, work: &Work) -> Option<Finding> {
        work.compared_with(&*self.shown()?.run).ok()
    }

    /// Whether this mistake changes the result at all.
    fn matters(&self) -> bool {
        let mut mended = self.scene.clone();
        let mended = mended.set([("mistake", Value::Text("none".into()))]).and_then(|_| mended.show());
        let (Some(broken), Ok(mended)) = (self.shown(), mended) else {
            return false;
        };
        let pictures = |shown: &Shown| match shown.run.answer() {
            Expected::Image(pictures) => pictures.into_iter().map(|picture| picture.pixels).collect(),
            _ => Vec::new(),
        };
        pictures(broken) != pictures(&mended)
            || broken.run.result().get() != mended.run.result().get()
            || broken.run.log().finished().color != mended.run.log().finished().color
    }
}

/// The scene with each choice of a parameter, its own first; none if the topic has no such parameter.
fn choices(scene: &Scene, name: &str) -> Vec<Variant> {
    let all = Spec::find(&scene.topic.specs(), name).map(|spec| spec.kind.choices()).unwrap_or_default();
    let variant = |&choice: &Choice| {
        let mut scene = scene.clone();
        scene.set([(name, Value::Text(choice.name.into()))]).ok()?;
        Some(Variant { scene, choice, run: OnceLock::new() })
    };
    let mut variants: Vec<Variant> = all.iter().filter_map(variant).collect();
    variants.sort_by_key(|variant| !variant.scene.has_same_inputs(scene));
    variants
}

/// Ranks mistakes that give the same answer. One whose whole result is in the file, counts and all, comes first; one
/// that would hang comes last, since a program that hangs seldom hands anything in.
fn unlikeliness(scene: &Scene, file: &AnswerFile) -> (bool, bool) {
    let (Ok(Shown { run, .. }), AnswerFile::Text(text)) = (scene.show(), file) else { return (true, false) };
    let is_quoted = text.split_whitespace().collect::<String>().contains(run.result().get());
    (!is_quoted, matches!(run.answer(), Expected::Segment(segment) if segment.hangs))
}

impl Checker {
    /// An answer is judged by the algorithm as it should be, whatever mistake the scene is showing.
    pub fn new(scene: &Scene) -> Result<Self> {
        let mut scene = scene.clone();
        scene.stop_comparing();
        scene.set([("mistake", Value::Text("none".into()))])?;
        let each = |scene: &Scene, name| -> Vec<Scene> {
            [scene.clone()].into_iter().chain(choices(scene, name).into_iter().skip(1).map(|v| v.scene)).collect()
        };
        let bases = each(&scene, "tie").into_iter().flat_map(|scene| each(&scene, "algorithm"));
        let mistakes = bases.flat_map(|base| choices(&base, "mistake").into_iter().skip(1)).collect();
        Ok(Self { ties: choices(&scene, "tie").into_iter().skip(1).collect(), mistakes, right: scene.show()? })
    }

    /// Whether an image is an answer for this topic at all.
    pub fn takes_images(&self) -> bool {
        matches!(self.right.run.answer(), Expected::Pixels(_) | Expected::Image(_))
    }

    /// Errors name the file.
    pub fn check_file(&self, path: &Path) -> Result<Report> {
        let file = AnswerFile::open(path)?;
        guarded(|| self.check(file)).flatten().map_err(|error| error.within(path.display()))
    }

    fn check(&self, file: AnswerFile) -> Result<Report> {
        let answer = self.right.run.answer();
        let (work, warning) = Work::read(&file, &answer)?;
        let mut report = self.report(&work, &file)?;
        if let Some(sharp) = work.sharpened(&answer).filter(|_| report.is_same())
            && self.accepted(&sharp.work)?.is_err()
        {
            let slack = num(sharp.slack);
            if sharp.is_too_rough {
                report = self.report(&sharp.work, &file)?;
                report.finding.summary +=
                    &format!(" Rounding by {slack} is too much for so small a shape; print more digits.");
            } else {
                report.finding.summary += &format!(" With so few digits, it is judged only to within {slack}.");
            }
        }
        report.warnings.extend(warning);
        Ok(report)
    }

    fn report(&self, work: &Work, file: &AnswerFile) -> Result<Report> {
        let (finding, convention) = match self.accepted(work)? {
            Ok(right) => (right.clone(), right.convention),
            Err(wrong) => (wrong, None),
        };
        let mut report =
            Report { scene: self.right.scene.clone(), finding, convention, mistakes: Vec::new(), warnings: Vec::new() };
        if report.is_same() {
            // Some mistakes leave the right pixels, and show only in what is not judged.
            if report.finding.echo.is_none() && matches!(self.right.run.answer(), Expected::Pixels(_)) {
                report.mistakes = self.explain(work, |finding| {
                    Some(format!("The {} do not count, but they are", finding.echo.filter(|_| finding.alike)?))
                });
            }
            return Ok(report);
        }

        // Points that are on the right curve, only too few, point to no mistake.
        if report.finding.alike {
            return Ok(report);
        }

        let alike = |finding: &Finding| finding.alike.then(|| "This is".to_owned());
        let flipped = work.flipped(&*self.right.run);
        if flipped.as_ref().is_some_and(|flipped| matches!(self.accepted(flipped), Ok(Ok(_)))) {
            report.convention = Some(FLIPPED.into());
            return Ok(report);
        }
        report.mistakes = self.explain(work, alike);
        if report.mistakes.len() > 1 {
            let is_suspect = |likely: &Likely| report.finding.suspect == Some(likely.mistake.name);
            report.mistakes.sort_by_cached_key(|likely| (unlikeliness(&likely.scene, file), !is_suspect(likely)));
        }
        if let (true, Some(flipped)) = (report.mistakes.is_empty(), &flipped) {
            report.mistakes = self.explain(flipped, |finding| finding.alike.then(|| "Once flipped, this is".into()));
            // What is suspected as it stands needs no flip to explain it.
            report.mistakes.retain(|likely| report.finding.suspect != Some(likely.mistake.name));
            let flip = "Yours has y running down, and here y runs up.";
            report.convention = report.mistakes.first().map(|_| flip.into());
        }
        if report.mistakes.is_empty() {
            let suspect = self.mistakes.iter().find(|v| Some(v.choice.name) == report.finding.suspect && v.matters());
            report.mistakes.extend(suspect.map(|variant| self.likely(variant, "This is like")));
        }
        if report.mistakes.is_empty() {
            report.mistakes.extend(self.nearly(work, &report.finding));
        }
        match work {
            Work::Points(points) if report.mistakes.is_empty() => work::refuse_nan(points).map(|()| report),
            _ => Ok(report),
        }
    }

    /// The finding under the first rule for ties that makes the answer right, or else under the scene's own.
    fn accepted(&self, work: &Work) -> Result<std::result::Result<Finding, Finding>> {
        let finding = work.compared_with(&*self.right.run)?;
        if finding.is_right() {
            return Ok(Ok(finding));
        }
        let by_another_rule = |variant: &Variant| {
            let finding = variant.finding(work).filter(Finding::is_right)?;
            let Choice { name, title, .. } = variant.choice;
            let convention = format!("Ties are broken by another rule, which is as good: “{title}” (tie = {name}).");
            Some(Finding { convention: Some(convention), ..finding })
        };
        let by_no_named_rule = || {
            let Expected::Pixels(ours) = self.right.run.answer() else { return None };
            pixels::with_other_ties(&ours, &finding).into_iter().find_map(|(convention, set)| {
                let finding = work.compared_with_pixels(&set, &*self.right.run).ok().filter(Finding::is_right)?;
                Some(Finding { convention: Some(convention), ..finding })
            })
        };
        Ok(self.ties.iter().find_map(by_another_rule).or_else(by_no_named_rule).ok_or(finding))
    }

    /// The mistake that gives all but a few pixels of the answer, if the right run is much further from it.
    fn nearly(&self, work: &Work, wrong: &Finding) -> Option<Likely> {
        if wrong.distance() < 3 || !self.takes_images() {
            return None;
        }
        let near = self.mistakes.iter().filter_map(|variant| {
            let finding = variant.finding(work)?;
            let off = finding.distance();
            let is_near = (1..=3).contains(&off) && 3 * off <= wrong.distance() && finding.agreed > 2 * off;
            (is_near && variant.matters()).then_some((off, variant))
        });
        let (off, variant) = near.min_by_key(|(off, _)| *off)?;
        Some(self.likely(variant, &format!("But for {}, this is", count(off, "pixel"))))
    }

    /// Each mistake for whose run `opening` has the start of a sentence.
    fn explain(&self, work: &Work, opening: impl Fn(&Finding) -> Option<String>) -> Vec<Likely> {
        let mut found: Vec<Likely> = Vec::new();
        for variant in &self.mistakes {
            if found.iter().all(|likely| likely.mistake != variant.choice) {
                let opening = variant.finding(work).and_then(|finding| opening(&finding)).filter(|_| variant.matters());
                found.extend(opening.map(|opening| self.likely(variant, &opening)));
            }
        }
        found
    }

    fn likely(&self, variant: &Variant, opening: &str) -> Likely {
        let own = choices(&variant.scene, "algorithm").into_iter().next().map(|algorithm| algorithm.choice);
        let is_another = variant.scene.values().get("algorithm") != self.right.scene.values().get("algorithm");
        let within = own.filter(|_| is_another).map(|algorithm| format!(" in {}", algorithm.title)).unwrap_or_default();
        let reason = format!("{opening} what the mistake “{}” gives{within}.", variant.choice.title);
        Likely { mistake: variant.choice, scene: variant.scene.clone(), reason }
    }
}
