use super::*;

fn preset(name: &str) -> Params {
    Compositing::presets().into_iter().find(|preset| preset.name == name).unwrap().params
}

fn run(params: Params) -> Compositing {
    Compositing::run(params, &Cancel::default())
}

#[test]
fn half_red_over_half_blue_is_stored_as_a_browser_stores_it() {
    let run = run(Params { color_space: ColorSpace::Linear, ..preset("half-over-half") });
    assert_eq!(run.log.finished().get(run.probe), Some([170, 0, 85, 191]));
}

#[test]
fn neither_the_form_nor_the_grouping_changes_a_picture_made_with_over() {
    for name in ["three-layers", "fringe", "blue-screen"] {
        let params = Params { resolution: uvec2(80, 60), ..preset(name) };
        let other = Params { algorithm: Algorithm::Straight, order: Order::FrontToBack, ..params.clone() };
        let [first, second] = [params, other].map(|params| run(params).log.finished().rgba_bytes());
        assert!(first.iter().zip(&second).all(|(a, b)| a.abs_diff(*b) <= 1), "{name}");
    }
}

#[test]
fn each_operator_is_chosen_by_its_own_picture() {
    assert!(OPERATORS.iter().enumerate().all(|(index, (operator, _))| *operator as usize == index));
    let mut params = preset("operators");
    Compositing::edit(&mut params, Edit::Move { param: "operator", index: 0, to: dvec2(2.2, -1.1) });
    assert_eq!(params.operator, Operator::DestinationOut);
}

#[test]
fn a_blue_subject_needs_a_green_screen() {
    let pulled = |screen| {
        let run = run(Params { screen: color::rgb(screen), ..preset("blue-on-blue") });
        assert!(run.true_alpha().unwrap() > 0.999);
        run.layers_at(run.probe).next().unwrap().w
    };
    assert!(pulled(0x1038e0) < 0.2 && pulled(0x20c040) == 1.0);
}
