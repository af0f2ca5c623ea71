//! `measure`, and the working of `calc`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{BINARY, Outcome, run};

fn run_line(line: &str) -> Outcome {
    run(&line.split(' ').collect::<Vec<_>>())
}

fn column<'a>(object: &'a Value, field: &str) -> Vec<&'a Value> {
    object["points"].as_array().unwrap().iter().map(|point| &point[field]).collect()
}

#[test]
fn json_has_one_object_for_each_subject_and_model() {
    let objects = run_line("measure karatsuba schoolbook --bits 256..65536 --json").json();
    let exponents = [0, 1].map(|index| objects[index]["exponent"].as_f64().unwrap());
    assert!((exponents[0] - 1.585).abs() < 0.06 && exponents[1] == 2.0, "{exponents:?}");
    assert_eq!(column(&objects[1], "limb_operations")[..3], [16, 64, 256]);
    assert_eq!(column(&objects[1], "slope")[..2], [&Value::Null, &json!(2.0)]);
    let crossover = &objects[1]["crossovers"][0];
    assert_eq!(
        (&crossover["subject"], &crossover["cheaper"]),
        (&json!("karatsuba"), &json!(false))
    );

    // 2^b is 1 and b zeros, so it takes b squares and no other product.
    let line = "measure powmod(a,2^bits(n),n) --bits 64..512 --cost textbook --cost karatsuba --time --json";
    let objects = run_line(line).json();
    assert_eq!([&objects[0]["model"], &objects[1]["model"]], ["textbook", "karatsuba"]);
    assert_eq!(column(&objects[0], "modular_multiplications"), [64, 128, 256, 512]);
    assert!(column(&objects[0], "seconds").iter().all(|it| it.as_f64().unwrap() > 0.0));
}

#[test]
fn text_has_a_table_a_plot_and_the_crossover() {
    let text = run_line("measure karatsuba schoolbook --bits 256..65536 --seed 1").stdout;
    for part in
        ["65536          1048576   2.00", "Exponent 2.00", "x schoolbook", "Crossover: karatsuba"]
    {
        assert!(text.contains(part), "{part}\n{text}");
    }
    assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    assert!(run_line("measure trial --bits 16..36").stdout.contains("2^(0.50 b)"));
    assert!(run_line("measure primegen --bits 16..32").stdout.contains("spread"));
}

#[test]
fn csv_quotes_an_expression_and_the_page_escapes_it() {
    let directory = tempfile::tempdir().unwrap();
    let page = directory.path().join("m.html");
    let line = [
        "measure",
        "gcd(a<<1,b)",
        "a*b",
        "--bits",
        "64..512",
        "--csv",
        "--report",
        page.to_str().unwrap(),
    ];
    let csv = run(&line).stdout;
    let lines: Vec<_> = csv.lines().collect();
    assert!(lines.len() == 9 && lines[1].starts_with("\"gcd(a<<1,b)\",schoolbook,64,5,"), "{csv}");
    assert_eq!(lines[8], "a*b,schoolbook,512,5,64,64,64,0,0,");
    let html = fs::read_to_string(page).unwrap();
    assert!(html.contains("gcd(a&lt;&lt;1,b)") && !html.contains("a<<1") && html.contains("<svg"));
}

#[test]
fn a_size_that_would_take_too_long_is_left_out_with_a_note() {
    let outcome = run_line("measure naive --bits 16..1024 --json --seed 2");
    assert_eq!((outcome.code, column(&outcome.json()[0], "bits")), (0, vec![&json!(16)]));
    assert!(outcome.stderr.contains("stopped before 32 bits"), "{outcome:?}");
}

#[test]
fn bad_requests_name_their_cause() {
    for (line, cause) in [
        ("measure karatsub", "try karatsuba"),
        ("measure a+x2", "x2"),
        ("measure a/0", "division by zero"),
        ("measure schoolbook --bits 9..8", "reversed"),
        ("measure schoolbook --bits 0..8", "from 1 bit"),
        ("measure schoolbook --bits 1e12", "2^30"),
        ("measure proth --bits 8", "below 32 bits"),
        ("measure p --bits 1e6", "--force"),
        ("measure euclid --csv --json", "give one"),
        ("calc powmod(7,2,15) --explain=montgomery", "limb base 10"),
        ("calc 12*34 --explain --limb-base 1", "from 2 to"),
        ("calc gcd(2^9000,6) --explain", "8192 bits"),
        ("calc 12*34 --explain --cost textbook", "cannot be used"),
    ] {
        let outcome = run_line(line);
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{line}: {outcome:?}");
    }
}

#[test]
fn the_commands_of_a_claim_repeat_its_counts() {
    let finding = &run_line("claims wilson-cost --seed 9 --json").json()[0];
    let command =
        finding["commands"][0].as_str().unwrap().replace("primewitness", "\"$0\"") + " --json";
    let again = Outcome::from(Command::new("sh").args(["-c", &command, BINARY]).output().unwrap());
    let claimed: Vec<_> =
        finding["series"][1]["points"].as_array().unwrap().iter().map(|it| &it[1]).collect();
    assert_eq!(column(&again.json()[0], "limb_operations"), claimed);
}

#[test]
fn the_working_ends_in_the_value_that_calc_gives_without_it() {
    let expressions = "calc -1234*5678 gcd(-1071,462) gcd(0,0) powmod(-7,-35,561) powmod(2,0,1) \
                       invmod(-17,3120) invmod(4,6) jacobi(-1001,9907) jacobi(3,4) crt(-2,6,10,9) \
                       crt(1,6,2,9) crt(1,0,2,9) powmod(2,3,0) --json";
    let results = |line: &str| {
        let mut objects = run_line(line).json();
        objects.retain(|object| object["step"].is_null());
        objects
    };
    let plain = results(expressions);
    assert_eq!((plain.len(), &plain[0]["value"]), (13, &json!("-7006652")));
    for how in ["", "=binary-gcd", "=extended-gcd", "=montgomery", "=montgomery --limb-base 256"] {
        assert_eq!(results(&format!("{expressions} --explain{how}")), plain, "{how}");
    }
}

#[test]
fn a_step_in_json_has_its_numbers() {
    let objects = run_line("calc gcd(240,46) --explain=extended-gcd --json").json();
    let step = &objects[4];
    assert_eq!(step["text"], "2 = 6 - 1 * 4 = -9 * 240 + 47 * 46");
    assert_eq!([&step["step"], &step["values"]["x"]], ["combination", "-9"]);
    assert!(run_line("calc 2+2 --explain").stderr.contains("no working"));
}
