use super::*;

fn read(text: &str, items: Items) -> Vec<[f64; 2]> {
    let points = read_points(text, items).unwrap_or_else(|error| panic!("{text:?}: {error}")).points;
    points.iter().map(|point| point.at.to_array()).collect()
}

#[test]
fn every_usual_form_gives_the_same_pixels() {
    for text in [
        "3,4\n-5,6",
        "x;y\n3;4\n\n-5;6\n;\n",
        "Homework 2, line from (3, 4) to (-5, 6)\n(3, 4)\n(−5, 6)\nTotal: 2 pixels",
        "2\n3 4\n-5\t6",
        "y,x\n4,3\n6,-5",
        "My 2 pixels, 2024\n\"step\",\"x\",\"y\",\"d\"\n1,3,4,7\n2,-5,6,9",
        ",x,y\n0,3,4\n1,-5,6",
        "# x y\n3.0 4.0\n-5e0 6 # the last",
        "(3,4) -> (-5,6)",
        "3,4 -5,6",
        "（３，4）\n（-5，6）",
        "pixel x, pixel y\n3, 4\n-5, 6",
        "1: (3, 4)\n2: (-5, 6)",
        "x=3 y=4\ny=6 x=-5",
        "x=3 y=4 d=-3\nd=1 x=-5 y=6",
        "k,pk,xk+1,yk+1\n0,1,3,4\n1,-1,-5,6",
        "Pixels: (3, 4)\n(-5, 6)",
        "My output: 3 4\n-5 6",
        "array([[3, 4],\n       [-5, 6]])",
        "Size: 24 16\n3 4\n-5 6",
        "Line (3, 4) (-5, 6)\n(3, 4)\n(-5, 6)",
        "3 4 0.25\n9 9 0\n-5 6 1",
        "[(3, 4), (-5, 6)]",
        "[[3, 4], [-5, 6]]",
        r#"{"name": "A", "Pixels": [{"y": 4, "x": 3}, {"x": "-5", "y": 6}]}"#,
        r#"{"x": [3, -5], "y": [4, 6]}"#,
    ] {
        assert_eq!(read(text, Items::Pixels), [[3.0, 4.0], [-5.0, 6.0]], "{text:?}");
    }
}

#[test]
fn segments_may_be_rows_and_commas_may_be_decimal() {
    for text in [
        "0 2.5 10 6.25",
        "0;2,5\n10;6,25",
        "0,\"2,5\"\n10,\"6,25\"",
        "wall 1: (0, 2.5)-(10, 6.25)",
        "x1,y1,x2,y2\n0,2.5,10,6.25",
    ] {
        assert_eq!(read(text, Items::Segments), [[0.0, 2.5], [10.0, 6.25]], "{text:?}");
    }
    for text in [
        "",
        "The line is rejected.\n",
        "no intersection",
        "Rejected: not visible",
        "x,y\n",
        "null",
        "[]",
        r#"{"segment": null}"#,
    ] {
        assert!(read(text, Items::Segments).is_empty(), "{text:?}");
    }
}

#[test]
fn a_number_keeps_its_precision_and_a_whole_one_takes_the_finest() {
    for text in ["10 2.9\n1.250 3e-2", "[[10, 2.9], [1.250, 3e-2]]"] {
        let slacks =
            read_points(text, Items::Points).unwrap().points.into_iter().flat_map(|point| point.slack.to_array());
        assert!(slacks.zip([0.0005, 0.05, 0.0005, 0.005]).all(|(a, b)| (a - b).abs() < 1e-12), "{text}");
    }
}

#[test]
fn what_is_damaged_or_ambiguous_is_refused_by_its_line() {
    for (text, words) in [
        ("1,2\n3,x\n5,6", "line 2"),
        ("1,x\n3,4", "line 1"),
        ("x,y\n#DIV/0!,1\n3,4", "line 2"),
        ("t,x,y\n0,1,\n1,2,", "line 2"),
        ("t,x\n0,1\n1,2", "both x and y"),
        ("1,2\n3", "line 2"),
        ("1,2,3\n4,5,6", "which are x and y"),
        ("2,5;3,5", "decimals"),
        ("Segmentation fault", "line 1"),
        ("not rejected", "line 1"),
        ("The line isn't trivially rejected", "line 1"),
        ("rejected: False", "line 1"),
        ("rejected = 0", "line 1"),
        ("no clipping needed", "line 1"),
        ("[[1, 2], [3,", "JSON"),
        (r#"{"a": [[1, 2]], "c": [[3, 4]]}"#, "not clear"),
    ] {
        let error = read_points(text, Items::Points).err().unwrap().to_string();
        assert!(error.contains(words), "{text:?}: {error}");
    }
}

#[test]
fn a_title_with_numbers_is_skipped_with_a_warning() {
    let warning = |text| read_points(text, Items::Pixels).unwrap().warning;
    assert!(warning("Line from (0,0) to (3,1)\n(1, 0)").unwrap().starts_with("Line 1, `Line from"));
    assert_eq!(warning("Homework 2\nPixels: (0, 0)\n(1, 0)"), None);
}
