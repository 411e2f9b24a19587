use glam::{Mat4, Vec3};

use super::*;
use crate::random::Random;

fn shader(globals: &str, body: &str) -> String {
    format!("in float x; out vec4 o; {globals}\nvoid main() {{ {body} }}")
}

/// The output in each lane, where `x` is the lane's number.
fn outputs(globals: &str, body: &str) -> Result<Vec<[f32; 4]>, usize> {
    let program = compile(Stage::Fragment, &shader(globals, body)).unwrap_or_else(|fault| panic!("{fault}\n{body}"));
    let mut machine = Machine::new(&program, &[]);
    *machine.lanes_mut(program.inputs[0].regs[0]) = std::array::from_fn(|lane| lane as f32);
    machine.run(LANES, FUEL, &mut |_, _| {})?;
    Ok((0..LANES).map(|lane| std::array::from_fn(|i| machine.lanes(program.outputs[0].regs[i])[lane])).collect())
}

fn refusal(text: &str) -> String {
    compile(Stage::Fragment, text).unwrap_err().to_string()
}

#[test]
fn expressions_have_the_values_worked_by_hand() {
    let globals = "struct S { float a; vec2 b[2]; };\n#define TWICE(v) (2 * (v))\n#ifdef GL_ES\nnonsense\n#endif\n\
        float f(float); void swap(inout float a, inout float b) { float t = a; a = b; b = t; }\
        float f(float v) { return v + 1.; } float f(vec2 v) { return v.y; }";
    for (body, expected) in [
        ("o = vec4(7 / 2, -7 / 2, 7 % 4, 1 + 2 * x - 1e1);", [3.0, -3.0, 3.0, -3.0]),
        ("o = vec4(mod(-x, 2.), fract(-.25), ceil(-x / 2.), sign(-x));", [1.0, 0.75, -1.0, -1.0]),
        ("o = vec4(smoothstep(2., 6., x), step(x, 3.), mix(2., 6., .25), clamp(x, 0., 2.));", [0.15625, 1.0, 3.0, 2.0]),
        ("o = vec4(1, 2, 3, 4); o.xy = o.yx; o.wz += vec2(x, 0);", [2.0, 1.0, 3.0, 7.0]),
        ("mat2 m = mat2(1, 2, x, 4); o = vec4(m * vec2(1, 1), vec2(1, 1) * m);", [4.0, 6.0, 3.0, 7.0]),
        ("o = vec4(mat2(1, 2, x, 4) * mat2(0, 1, 2, 0));", [3.0, 4.0, 2.0, 4.0]),
        ("int i = 0; bool b = x > 5. && i++ > 0; o = vec4(i, b, x > 2. ? 5 : i++, ++i);", [0.0, 0.0, 5.0, 1.0]),
        ("S s; s.b[int(x) - 2].y = 8.; s.a = TWICE(TWICE(x)); o = vec4(s.a, s.b[0].y, s.b[1]);", [12.0, 0.0, 0.0, 8.0]),
        (
            "float a[2] = float[](x, 9.); swap(a[0], a[1]); o = vec4(a[0], a[1], f(f(1)), f(o.xy));",
            [9.0, 3.0, 3.0, 0.0],
        ),
        (
            "int n = 0; do n += 2; while (n < x); o = vec4(n, o == vec4(0), !true, distance(vec2(x, 0), vec2(0, 4)));",
            [4.0, 1.0, 0.0, 5.0],
        ),
    ] {
        assert_eq!(outputs(globals, body).unwrap()[3], expected, "{body}");
    }
}

#[test]
fn lanes_that_branch_apart_each_get_their_own_answer() {
    let collatz = "int steps(int n) { for (int i = 0; ; i++) { if (n <= 1) return i;\
        if (n % 2 == 0) { n /= 2; continue; } else n = 3 * n + 1; if (i > 40) break; } return -1; }";
    for (lane, output) in outputs(collatz, "o.x = steps(int(x));").unwrap().into_iter().enumerate() {
        let path: Vec<_> =
            std::iter::successors(Some(lane), |&n| (n > 1).then_some(if n % 2 == 0 { n / 2 } else { 3 * n + 1 }))
                .collect();
        let gives_up = path.iter().skip(41).any(|&n| n > 1 && n % 2 == 1);
        assert_eq!(output[0], if gives_up { -1.0 } else { path.len() as f32 - 1.0 }, "{lane}");
    }
}

#[test]
fn geometry_agrees_with_glam() {
    let mut random = Random::new(3);
    for _ in 0..20 {
        let mut unit = || Vec3::from([(); 3].map(|()| random.number(-1.0, 1.0) as f32)).normalize();
        let (a, b) = (unit(), unit());
        let m = Mat4::from_translation(b) * Mat4::from_axis_angle(a, 1.0) * Mat4::from_scale(b + 2.0);
        let list = |numbers: &[f32]| format!("{numbers:?}").replace(['[', ']'], "");
        let globals = format!(
            "vec3 a = vec3({}), b = vec3({}); mat4 m = mat4({});",
            list(a.as_ref()),
            list(b.as_ref()),
            list(m.as_ref())
        );
        for (text, expected) in [
            ("cross(a, b)", a.cross(b)),
            ("reflect(a, b)", a.reflect(b)),
            ("refract(a, b, 1.3)", a.refract(b, 1.3)),
            ("(inverse(m) * vec4(a, 1)).xyz", m.inverse().transform_point3(a)),
            ("transpose(mat3(m)) * a", m.transpose().transform_vector3(a)),
        ] {
            let got = outputs(&globals, &format!("o.xyz = {text};")).unwrap()[0];
            assert!(Vec3::from_slice(&got).abs_diff_eq(expected, 1e-4), "{text}");
        }
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (globals, body, expected) in [
        ("", "\no = vec4(1)\no.x = 2.;", "line 3, column 11: expected `;`"),
        ("", "o = vec3(1);", "expected vec4, not vec3"),
        ("", "x = 1.;", "read-only"),
        ("", "o.x = y;", "`y` is not declared"),
        ("", "switch (1) {}", "`switch` is outside"),
        ("", "o.x = dFdx(x);", "`dFdx` is outside"),
        ("", "int i = 1 << 2;", "`<<` is outside"),
        ("", "o.x = dot(o, o.xy);", "no `dot`"),
        ("uniform sampler2D t;", "", "line 1, column 33: `sampler2D` is outside"),
        ("float f() { return f(); }", "", "no recursion"),
        ("float g(); float f() { return g(); } float g() { return f(); }", "f();", "no recursion"),
    ] {
        let refusal = refusal(&shader(globals, body));
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn endless_loops_and_enormous_texts_are_stopped() {
    assert_eq!(outputs("", "\nwhile (x > 5.) {}"), Err(3));
    assert_eq!(outputs("", "for (;;);"), Err(2));
    for part in ["(", "{", "- ", "o = ", "if (true) ", "true ? o : ", "o[", "sin(", "do "] {
        let closed = if part == "{" { "}".repeat(5000) } else { String::new() };
        assert!(refusal(&shader("", &(part.repeat(5000) + &closed))).contains("too deeply"), "{part}");
    }
    let macros: String = (1..30).map(|i| format!("\n#define M{i} M{0} M{0}", i - 1)).collect();
    assert!(refusal(&shader(&macros, "M29")).contains("too much text"));
    let calls: String = (1..20).map(|i| format!("void f{i}() {{ f{0}(); f{0}(); }}", i - 1)).collect();
    assert!(refusal(&shader(&format!("void f0() {{}} {calls}"), "f19();")).contains("too long"));
}

#[test]
fn half_typed_text_never_panics() {
    let text = shader(
        "struct S { vec2 p ; } ; float f ( inout S s , int n ) { return s . p [ n ] ; }",
        "S s = S ( vec2 ( x ) ) ; for ( int i = 0 ; i < 2 ; i ++ ) { if ( ! ( x > 1. ) ) break ; \
         o . xy += mat2 ( 2 ) * s . p * f ( s , i ) ; } o = x < 1. || true ? - o : max ( o , 1. ) ;",
    );
    let (words, mut random): (Vec<_>, _) = (text.split(' ').collect(), Random::new(5));
    for end in 0..words.len() {
        let _ = compile(Stage::Fragment, &words[..end].join(" "));
        for _ in 0..30 {
            let mut changed = words.clone();
            changed[end] = if random.whole(0, 9) == 0 { "" } else { *random.pick(&words) };
            if let Ok(program) = compile(Stage::Fragment, &changed.join(" ")) {
                let _ = Machine::new(&program, &[]).run(LANES, 500, &mut |_, _| {});
            }
        }
    }
}

#[test]
fn each_statement_is_one_step_with_its_line_and_name() {
    let body = "\nint n = 0;\nfloat k = x > 1. ? 1. : HALF;\no.zy = vec2(k, HALF);\n\
        do { n++; if (n > 0) continue; } while (n < 1);\no[n - 1] = twice(k);";
    let text = shader("\n#define HALF 0.5\nfloat twice(float v) { return 2. * v; }", body);
    let (program, mut steps) = (compile(Stage::Fragment, &text).unwrap(), Vec::new());
    let mut watch = |machine: &Machine, note: &program::Note| {
        if machine.lanes(note.mask)[0] != 0.0 {
            steps.push(format!("{} {:?} {}{}", note.value.line, note.act, note.value.name, note.value.regs.len()));
        }
    };
    Machine::new(&program, &[]).run(1, FUEL, &mut watch).unwrap();
    let expected =
        "5 Set n1, 6 Set k1, 7 Set o.zy2, 8 Set n1, 8 Branch 1, 8 Continue 0, 8 Loop 1, 3 Return 1, 9 Set o[n-1]1";
    assert_eq!(steps.join(", "), expected);
}
