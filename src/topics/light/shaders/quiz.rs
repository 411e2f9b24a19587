//! Problems and questions on `shaders`: a short fragment shader, to be run by hand for one pixel.

use super::{Event, Params, Reading, Shaders, Stage, words};
use crate::algo::glsl::Act;
use crate::params::{BuiltIn, ModelSource};
use crate::text::Font;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Shaders {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let (period, edge) = (*random.pick(&[2, 4]), *random.pick(&[0.3, 0.5, 0.7]));
        let (dark, slope) = (*random.pick(&[0.2, 0.6]), random.whole(1, 2));
        let fragment = format!(
            "out vec4 color;\nvoid main() {{\n  float u = dot(gl_FragCoord.xy, vec2(1.0, {slope}.0));\n  \
             float t = fract(u / {period}.0);\n  float s = step({edge}, t);\n  float g = mix({dark}, 1.0, t) - 0.1 * s;\n  \
             color = vec4(vec3(g), 1.0);\n}}"
        );
        let (probe, model) = (ivec2(random.whole(1, 7), random.whole(1, 5)), ModelSource::BuiltIn(BuiltIn::Cube));
        Some(Params { fragment, probe, model, fov: 10.0, resolution: uvec2(9, 7), ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.uniforms = format!("shininess = {}", random.whole(10, 120));
        params.light.x += random.number(-0.4, 0.4);
    }

    fn statement(&self) -> String {
        let (params, lines) = (&self.scene.params, self.scene.params.fragment.lines());
        let body: Vec<_> = lines.filter(|line| line.contains("float")).map(str::trim).collect();
        format!(
            "A fragment shader runs for pixel {}, where gl_FragCoord.xy is its centre, {}. Find each value: {}",
            point(params.probe),
            point(params.probe.as_dvec2() + 0.5),
            body.join(" ")
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let lines: Vec<_> = self.scene.params.fragment.lines().collect();
        let bounds = Rect::new(0.0, -3.0 - lines.len() as f64, 1.0, 1.0);
        let mut canvas = Canvas::new("source", "The fragment shader", Axes::Diagram, bounds);
        for (line, text) in (1..).zip(lines) {
            let at = dvec2(0.02, -f64::from(line));
            canvas.add(Mark::text(at, format!("{line} {text}"), Role::Ink).font(Font::Mono).anchored(-1.0, 0.0));
        }
        for reading in (1..=taken).filter_map(|step| self.asked(step)) {
            let text = format!("{} = {}", reading.name, words::written(reading));
            canvas.add(Mark::text(dvec2(0.98, -0.45 - reading.line as f64), text, Role::Input).anchored(1.0, 0.0));
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Reading { name, line, numbers, .. } = self.asked(step)?;
        let earlier = (1..step).filter_map(|step| self.asked(step));
        let known: String = earlier.map(|old| format!("{} = {}. ", old.name, words::written(old))).collect();
        let answer = (f64::from(numbers[0]) * 1e4).round() / 1e4;
        Some(Question::new(format!("{known}What does line {line} set {name} to?"), Answer::Number(answer)))
    }

    fn is_worked(&self, step: usize) -> bool {
        self.asked(step).is_some()
    }

    fn working(&self) -> Vec<Working> {
        let asked = (1..=self.trace.len()).filter_map(|step| self.asked(step));
        vec![Working::new(&["variable", "value"], 1, asked.map(|set| vec![set.name.clone(), words::written(set)]))]
    }
}

impl Shaders {
    /// The single number that a step of the fragment shader sets.
    fn asked(&self, step: usize) -> Option<&Reading> {
        match &self.trace.events()[step - 1] {
            Event::Ran(Stage::Fragment, Act::Set, reading) if reading.numbers.len() == 1 => Some(reading),
            _ => None,
        }
    }
}
