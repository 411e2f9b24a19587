use glam::dvec3;

use super::*;

fn grown(text: &str, generations: usize, rewrite: Rewrite) -> Result<Vec<Vec<Symbol>>, Fault> {
    let system = &parse(text)?;
    let growth = Growth { system, angle: 90.0, is_inside: &|p| p.y < 2.5, random: Random::new(1), work: 0 };
    grow(growth, generations, rewrite, &mut Silent)
}

fn last(text: &str, generations: usize) -> String {
    grown(text, generations, in_parallel).unwrap()[generations].iter().map(Symbol::to_string).collect()
}

#[test]
fn algae_grow_by_fibonacci_numbers_unless_rewritten_in_place() {
    let algae = "axiom: A\nA -> AB\nB → A";
    let lengths = |rewrite| grown(algae, 7, rewrite).unwrap().iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!(lengths(in_parallel), [1, 2, 3, 5, 8, 13, 21, 34]);
    assert_eq!(lengths(in_place), [1, 2, 4, 8, 16, 32, 64, 128]);
    assert_eq!(last(algae, 4), "ABAABABA");
}

#[test]
fn conditions_weights_and_surroundings_choose_the_rule() {
    assert_eq!(last("axiom: A(8)\nA(x) : x > 2 && !(x == 3)-> F(x)A(x/2)", 5), "F(8)F(4)A(2)");
    assert_eq!(last("axiom: F(9-2-3, 1+2*3, -2*-(1+1))", 0), "F(4,7,4)");
    assert_eq!(last("axiom: A\nA : inside -> FA\nA : !inside -> @", 9), "FFF@");
    // Of 4096 draws at 3 to 1, 3072 are expected, with a deviation of 28.
    let draws = last("axiom: A(12)\nA(n) : n > 0 -> A(n-1)A(n-1)\nA(n) : n == 0 -> X\nX -> Y ~ 3\nX -> Z", 14);
    assert!(draws.len() == 4096 && draws.matches('Y').count().abs_diff(3072) < 112);
}

#[test]
fn the_turtle_ends_where_geometry_says() {
    let end =
        |text, n, angle| walk(&grown(text, n, in_parallel).unwrap()[n], angle, restore, &mut Silent).last().unwrap().at;
    assert!(end("axiom: F\nF -> F+F--F+F", 4, 60.0).abs_diff_eq(dvec3(0.0, 81.0, 0.0), 1e-9));
    assert!(end("axiom: F[-F]+F(2)", 0, 90.0).abs_diff_eq(dvec3(-2.0, 1.0, 0.0), 1e-9));
    assert!(end("axiom: /+F|^F(2)", 0, 90.0).abs_diff_eq(dvec3(2.0, 0.0, 1.0), 1e-9));
}

#[test]
fn faults_name_their_place_and_limit() {
    let nested = format!("axiom: F({}1", "(".repeat(40));
    let dear = format!("axiom: A\nA -> AABB\n{}", format!("B : 0{} -> B\n", "*1".repeat(90)).repeat(60));
    for (text, fault) in [
        ("", "line 1, column 1: there is no axiom"),
        ("axiom: F\nF → F[+F", "line 2, column 6: this `[`"),
        ("axiom: F\n\nF = FF", "line 3, column 3: expected `->`"),
        ("axiom: F\nF(x) -> F(y)", "line 2, column 11: `y`"),
        ("axiom: F(0/0)", "line 1, column 8: a value is undefined"),
        ("axiom: F\nF -> FFFFFFFFFF", "line 2, column 6: in generation 5, the string passes the limit of 20000"),
        ("axiom: F\nF -> [[[[[[[[F]]]]]]]]", "line 2, column 6: in generation 9, branches nest"),
        (&nested, "line 1, column 27: the formula nests"),
        (&dear, "operations"),
        (&"F".repeat(100_000), "line 1, column 201"),
        (&"\n".repeat(100_000), "line 65, column 1"),
    ] {
        let said = grown(text, 20, in_parallel).unwrap_err().to_string();
        assert!(said.contains(fault), "{said}");
    }
}

#[test]
fn any_text_grows_within_the_limits_or_is_refused_at_a_place_in_it() {
    let valid = "axiom: A(1)F\nA(x) : x < 9 || inside -> F(x)[+A(x*2)]/A(-x) ~ 2\nF -> F-F # twice";
    let pieces: Vec<char> = valid.chars().chain("→−é\0\r\t\u{2028}🌿.,!\\".chars()).collect();
    let (mut random, mut accepted) = (Random::new(3), 0);
    for round in 0..6000 {
        let mut chars: Vec<char> = if round % 3 == 0 { Vec::new() } else { valid.chars().collect() };
        for _ in 0..random.whole(1, if round % 3 == 0 { 60 } else { 3 }) {
            let any = char::from_u32(random.whole(0, 0x10_ffff) as u32).filter(|_| random.whole(0, 9) == 0);
            let at = random.whole(0, chars.len() as i32) as usize;
            let end = (at + random.whole(0, 1) as usize).min(chars.len());
            chars.splice(at..end, [any.unwrap_or(*random.pick(&pieces))]);
        }
        let text: String = chars.into_iter().collect();
        match grown(&text, 3, in_parallel) {
            Ok(strings) => {
                accepted += 1;
                let states = walk(&strings[3], 25.0, restore, &mut Silent);
                assert!(strings[3].len() <= MAX_SYMBOLS && states.iter().all(|s| s.at.is_finite()), "{text:?}");
            }
            Err(Fault { place, .. }) => {
                let line = text.split('\n').nth(place.line - 1).unwrap();
                assert!((1..=line.chars().count() + 1).contains(&place.column), "{text:?}");
            }
        }
    }
    assert!((200..4000).contains(&accepted), "{accepted}");
}
