//! `check`, as an autograder runs it.

use crate::Lab;

const CHECK: &str = "check lines --set p0=[0,0] --set p1=[3,2] --against";

#[test]
fn the_status_tells_right_from_wrong_from_unreadable() {
    let lab = Lab::new();
    std::fs::write(lab.path("right.txt"), "(0, 0)\r\n(1, 1)\r\n(2, 1)\r\n(3, 2)\r\n").unwrap();
    std::fs::write(lab.path("wrong.json"), "[[0,0],[1,0],[2,1],[3,2]]").unwrap();
    std::fs::write(lab.path("bad.csv"), "x,y\n0,0\n1,NaN\n").unwrap();
    assert_eq!(lab.json(&format!("{CHECK} right.txt --json"))["same"], true);
    let wrong = lab.run(&format!("{CHECK} wrong.json --json"));
    let report: serde_json::Value = serde_json::from_slice(&wrong.stdout).unwrap();
    assert_eq!(wrong.status.code(), Some(1));
    assert!(report["same"] == false && report["first_difference"]["step"] == 2 && report["likely_mistake"].is_string());
    assert!(lab.refusal(&format!("{CHECK} bad.csv")).contains("bad.csv: line 3"));
    assert!(lab.refusal(&format!("{CHECK} absent.csv")).contains("no such file"));
}

#[test]
fn a_folder_gives_a_row_for_each_file_even_an_unreadable_one() {
    let lab = Lab::new();
    std::fs::create_dir_all(lab.path("class/bo")).unwrap();
    for (name, text) in
        [("=al.txt", "0 0\n1 1\n2 1\n3 2"), ("bo/out.txt", "0 0"), ("cy.txt", "oops"), (".DS_Store", "")]
    {
        std::fs::write(lab.path("class").join(name), text).unwrap();
    }
    let output = lab.run(&format!("{CHECK} class"));
    let rows: Vec<_> = csv::Reader::from_reader(&output.stdout[..]).into_records().map(Result::unwrap).collect();
    let starts: Vec<_> = rows.iter().map(|row| [&row[0], &row[1], &row[2]]).collect();
    assert_eq!(starts, [["'=al.txt", "true", "0"], ["bo/out.txt", "false", "3"], ["cy.txt", "false", ""]]);
    assert!(output.status.code() == Some(1) && rows[2][9].contains("line 1"));
}
