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
    expect(read(&["--column", "n"], "```csv\nid,n\n(no.),(odd)\n1,97\n```\n"), &["97"]);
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
