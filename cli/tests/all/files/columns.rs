//! `--column`.

use super::{expect, read, saved_forms};
use crate::support::run;

const TABLE: &str = "Export, May 2024\n,,\nid,Größe,note\n1,97,\"a, b; c\"\n\n# 2,4,x\n\
                     3,\"2,147,483,647\",\"two\nlines\"\n4, 2^5 - 1 ,5\" disk\n";
const VALUES: [&str; 3] = ["97", "2147483647", "31"];

#[test]
fn every_saved_form_gives_the_same_column() {
    for form in saved_forms(TABLE) {
        expect(read(&["--column", "größe"], form), &VALUES);
    }
    expect(read(&["--column", "2"], TABLE), &VALUES);
}

#[test]
fn the_delimiter_is_found() {
    for delimiter in [",", ";", "\t", "|"] {
        let table = "name/n\n\"Smith, J\"/97\nLee/101\n".replace('/', delimiter);
        expect(read(&["--column", "n"], &table), &["97", "101"]);
        expect(read(&["--column", "2"], &table), &["97", "101"]);
        expect(read(&["--column", "2"], table.split_once('\n').unwrap().1), &["97", "101"]);
    }
    expect(read(&["--column", "2"], "sep=;\na;n\nx,y;1,000,003\n"), &["1000003"]);
    expect(read(&["--column", "2"], "a,n,b\nx;y,97,z\n"), &["97"]);
    expect(read(&["--column", "n"], "```csv\nid,n\n(no.),(odd)\n1,97\n```\n"), &["!odd", "97"]);
    expect(read(&["--column", "n"], "# id,n\n1,97\n"), &["97"]);
}

#[test]
fn a_single_column_keeps_its_grouped_digits() {
    for column in ["n", "1"] {
        expect(read(&["--column", column], "n\n1,000,003\n7\n"), &["1000003", "7"]);
        expect(read(&["--column", column], "n\n7\n1,000,003\n"), &["7", "1000003"]);
    }
}

#[test]
fn a_bad_row_is_an_error_in_its_place() {
    let table = "id,n\n1,oops\n2,\n3,1,000,003\n4,#N/A\n5,1.23457E+17\n6,7,,\n7,\"11\n";
    expect(
        read(&["--column", "n"], table),
        &["!oops", "!empty", "!4 cells, not 2", "!#", "!spreadsheet", "7", "!quote"],
    );
}

#[test]
fn a_wrong_column_is_explained() {
    expect(read(&["--column", "m"], "id,n\n1,97\n"), &["!the columns are: id, n"]);
    expect(read(&["--column", "3"], "id,n\n1,97\n"), &["!no number found in column 3"]);
    expect(read(&["--column", "n"], "n,n\n1,97\n"), &["!several columns"]);
    assert!(run(&["calc", "--column", "0"]).stderr.contains("counted from 1"));
}

#[test]
fn every_row_below_the_header_is_data() {
    for column in ["n", "2"] {
        let options = ["--column", column];
        expect(read(&options, "name,n\na,#VALUE!\nb,\nc,7\n"), &["!#", "!empty", "7"]);
        expect(read(&options, "Primes, new\nname,n\na,oops\nb,\nc,7"), &["!oops", "!empty", "7"]);
        expect(read(&options, "name,n\n#N/A,15\n#2,21\n# 3,25\n"), &["15", "!comment"]);
        expect(read(&options, "name,n\na,oops\n"), &["!oops"]);
    }
    expect(read(&["--column", "n"], "1,15\n2,21\nid,n\n3,7\n"), &["!above the header", "7"]);
    expect(read(&["--column", "n"], "n\n7\n\"\"\n"), &["7", "!empty"]);
}

#[test]
fn spaces_part_columns_too() {
    expect(read(&["--column", "1"], "26 101\n27 103\n"), &["26", "27"]);
    let b_file = "# Table of n, a(n) for n = 1..3\n1 561\n2  1105 # 5*13*17\n\n3\t1729\n";
    expect(read(&["--column", "2"], b_file), &["561", "1105", "1729"]);
    expect(read(&["--column", "2"], "1 1,000,003\n"), &["1000003"]);
    let aligned = "Table of n and k\n  k      n\n---  -----\n  1     97\n       101\n";
    expect(read(&["--column", "n"], aligned), &["97", "!empty"]);
    expect(read(&["--column", "n"], "| k | n |\n|---|---|\n| 1 | 97 |\n"), &["97"]);
    expect(read(&["--column", "1"], "25\t97\n26 101\n"), &["25", "!cells"]);
}

#[test]
fn a_short_row_is_read_only_where_no_other_number_can_slip_in() {
    let options = ["--column", "n"];
    expect(read(&options, "id,n,note\n1,97\n2,101,new\n"), &["97", "101"]);
    expect(read(&options, "id,n,bits\n1,97,7\n291,7\n"), &["97", "!2 cells, not 3"]);
    expect(read(&options, "id,n,bits\n191,7\n2,97,7\n"), &["7", "!too few cells", "97"]);
}
