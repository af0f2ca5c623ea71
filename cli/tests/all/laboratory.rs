//! `liars`, `search` and `claims`, and the report.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::support::{BINARY, Outcome, run, run_with_input};

fn run_line(line: &str) -> Outcome {
    run(&line.split(' ').collect::<Vec<_>>())
}

#[test]
fn liars_in_json() {
    let object = &run_line("liars 35 --list --witness fermat --json").json()[0];
    assert_eq!((&object["n"], &object["phi"]), (&json!("35"), &json!("24")));
    assert_eq!(object["list"], json!(["1", "6", "29", "34"]));
    // 5 and 7 are the divisor witnesses, 6 and 29 the square roots of 1 besides ±1.
    let counts = json!({
        "divisor": "32", "gcd": "24", "fermat": "4", "euler": "2", "euler-gcd": "2",
        "jacobi": "2", "square-root": "32", "strong": "2",
    });
    assert_eq!(object["liars"], counts);
}

#[test]
fn liars_in_text_shows_shares_bounds_and_korselt() {
    let text = run_line("liars 8911").stdout;
    assert!(text.contains("8911 is a Carmichael number"), "{text}");
    let strong = text.lines().find(|line| line.starts_with("strong")).unwrap();
    let words: Vec<_> = strong.split_whitespace().collect();
    assert_eq!(words, ["strong", "1782", "0.200000", "at", "most", "1/4"]);
    assert_eq!(run_line("liars 35 --list").stdout, "1\n6\n29\n34\n");
}

#[test]
fn a_number_is_called_prime_only_with_a_proof() {
    let objects = run_line("liars 10^30+57 M127 97 91 --json").json();
    let verdicts: Vec<_> = objects.iter().map(|it| (&it["verdict"], &it["prime"])).collect();
    let expected =
        [("probable-prime", true), ("prime", true), ("prime", true), ("composite", false)];
    assert_eq!(json!(verdicts), json!(expected));
    assert!(run_line("liars 10^30+57").stdout.starts_with("10^30+57 is a probable prime."));
    assert!(run_line("liars 3*(10^30+57)").stdout.contains("Not all of these factors are proved"));
    assert!(!run_line("liars 3*M127").stdout.contains("Not all"));
}

#[test]
fn witnesses_roots_and_residues_are_listed() {
    assert_eq!(run_line("liars 9 --list=witnesses").stdout, "2\n3\n4\n5\n6\n7\n");
    assert_eq!(run_line("liars 15 7 --list=witnesses -w divisor").stdout, "15: 3 5\n7:\n");
    assert_eq!(run_line("liars 11 8 --list=residues").stdout, "11: 1 3 4 5 9\n8: 1\n");
    let roots = ["1", "251", "874", "1126", "6749", "7001", "7624", "7874"];
    assert_eq!(
        run_line("liars 7875 --list=roots --json").json(),
        [json!({"n": "7875", "roots": roots})]
    );
    let outcome = run_with_input(&["liars", "--list"], b"35\n10\n9\n");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, "35: 1 6 29 34\n9: 1 8\n"));
}

#[test]
fn the_page_of_liars_draws_each_base_in_its_place() {
    let directory = tempfile::tempdir().unwrap();
    let page = directory.path().join("l.html");
    let outcome = run(&["liars", "35", "10^9+7", "--report", page.to_str().unwrap()]);
    assert!(outcome.code == 2 && outcome.stderr.contains("at most 131072"), "{outcome:?}");
    let html = fs::read_to_string(page).unwrap();
    assert_eq!(html.matches("<svg").count(), 8);
    // The Fermat liars 1, 6, 29 and 34, in rows of ten.
    assert!(html.contains("\"M0 0h1v1h-1zM5 0h1v1h-1zM8 2h1v1h-1zM3 3h1v1h-1z\""));
}

#[test]
fn search_prints_bare_numbers_or_a_count() {
    assert_eq!(run_line("search pseudoprimes --to 1000").stdout, "341\n561\n645\n");
    let found =
        run_line("search pseudoprimes --to 1.4e6 --witness strong --base 2 --base 3 --json");
    assert_eq!((found.code, found.json()), (0, vec![json!({"n": "1373653"})]));
    assert_eq!(
        run_line("search carmichael --to 1e6 --count --json").json(),
        [json!({"count": 43})]
    );
    assert_eq!(run_line("search carmichael --to 3000 --shard 2/3").stdout, "1105\n1729\n");
}

#[test]
fn bad_requests_name_their_cause() {
    for (line, cause) in [
        ("liars 100", "even"),
        ("liars 100 --list", "even"),
        ("liars 1", "below 3"),
        ("liars 651693055693681 --list", "--force"),
        ("liars M127*3 --list --force", "2^64"),
        ("liars 100000007 --list --json", "JSON list"),
        ("liars (10^40+121)*(10^50+151) --timeout 0.05", "could not be factored in time"),
        ("search carmichael --from 10 --to 5", "reversed"),
        ("search carmichael --to 5 --base 2", "search pseudoprimes"),
        ("search pseudoprimes --to 5 --base 0", "base 0"),
        ("search pseudoprimes --to 5 --shard 0/2", "I from 1 to N"),
        ("claims bertrands", "try bertrand"),
        ("claims bertrand --report no/such/directory.html", "cannot write"),
    ] {
        let outcome = run_line(line);
        assert_eq!(outcome.code, 2, "{line}: {outcome:?}");
        assert!(outcome.stderr.contains(cause), "{line}: {outcome:?}");
    }
}

#[test]
fn an_expected_refutation_is_a_success_and_an_unknown_id_spares_the_rest() {
    let outcome = run_line("claims carmichael-fooling-bound --json");
    let object = &outcome.json()[0];
    assert_eq!(outcome.code, 0);
    assert_eq!((&object["outcome"], &object["counterexample"]), (&json!("refuted"), &json!("561")));

    let outcome = run_line("claims nonsense square-roots-of-one --json");
    let objects = outcome.json();
    assert_eq!(outcome.code, 2);
    assert_eq!(
        (&objects[0]["input"], &objects[1]["outcome"]),
        (&json!("nonsense"), &json!("holds"))
    );
    assert_eq!(objects[1]["series"][0]["points"], json!([[1, 2], [2, 4], [3, 8], [4, 16]]));
}

#[test]
fn a_seed_fixes_the_output_whatever_the_threads_and_kernel() {
    let line = "claims wilson-cost trial-cost --seed 5 --json";
    let first = run_line(line);
    assert_eq!(first.stdout, run_line(&format!("{line} --threads 1 --kernel portable")).stdout);
    let exponent = first.json()[0]["series"][0]["exponent"].as_f64().unwrap();
    assert!((exponent - 1.0).abs() < 0.02);
    assert!(run_line(&format!("{line} --times")).json()[0]["wall_times"][0]["points"].is_array());
}

#[test]
fn the_report_stands_alone() {
    let directory = tempfile::tempdir().unwrap();
    let (page, charts) = (directory.path().join("r.html"), directory.path().join("charts"));
    let (page_name, charts_name) = (page.to_str().unwrap(), charts.to_str().unwrap());
    let ids = ["wilson-cost", "carmichael-fooling-bound"];
    // The last digit of the slope moves with the primes drawn.
    let options = ["--seed", "1", "--report", page_name, "--charts", charts_name];
    let outcome = run(&[&["claims"], &ids[..], &options].concat());
    assert_eq!(outcome.code, 0, "{outcome:?}");
    let html =
        fs::read_to_string(page).unwrap().replace("xmlns=\"http://www.w3.org/2000/svg\"", "");
    for outside in ["http", "src=", "<script", "<link", "url(", "NaN"] {
        assert!(!html.contains(outside), "{outside}");
    }
    assert!(html.contains("refuted by 561") && html.contains("slope 1.00"));
    for id in ids {
        assert!(html.contains(&format!("href=\"#{id}\"")));
        let section = html.split(&format!("<section id=\"{id}\">")).nth(1).unwrap();
        let chart = fs::read_to_string(charts.join(format!("{id}.svg"))).unwrap();
        assert!(section.split("</section>").next().unwrap().contains("<svg"));
        assert!(chart.starts_with("<svg") && chart.contains("<circle"));
    }
}

#[test]
#[ignore = "needs GNU parallel"]
fn external_parallel_resumes_the_shards_from_its_job_log() {
    let directory = tempfile::tempdir().unwrap();
    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(&directory).env("PW", BINARY);
        Outcome::from(command.env("PARALLEL_HOME", directory.path()).output().unwrap())
    };
    let jobs = "parallel --joblog jobs.log --resume-failed 'test ! -e broken.{} && echo {} >> ran && \
                \"$PW\" search carmichael --to 1e8 --threads 1 --shard {}/8 > part.{}' ::: $(seq 8)";
    assert_eq!(shell(&format!("touch broken.3 broken.6; {jobs}")).code, 2);
    assert_eq!(shell(&format!("rm broken.* ran; {jobs}")).code, 0);
    assert_eq!(shell("sort ran").stdout, "3\n6\n");
    let merged = shell("sort -mn part.*").stdout;
    assert_eq!(merged.lines().count(), 255); // OEIS A055553
    assert_eq!(merged, run_line("search carmichael --to 1e8").stdout);
}
