//! The imports of both libraries follow their layers, so that each can be read from the bottom up.
//!
//! The layers of `primality` are the paragraphs of `mod` lines in its `lib.rs`. Unit tests may use
//! any module.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Within one of these, modules may use each other: `Natural` multiplies by `mul`, whose recursive
/// algorithms are written on `Natural`.
const ARITH_LAYERS: [&str; 6] = [
    "limb tally thresholds",
    "kernel machine cost scratch",
    "digits transform word",
    "div error gcd integer mul natural operators radix root working",
    "context modulus lanes",
    "algorithms features trace tuning",
];

type Layers = Vec<Vec<String>>;

/// For each top-level module, the others that it uses.
type Imports = BTreeMap<String, BTreeSet<String>>;

#[test]
fn arith_uses_no_later_layer() {
    let layers = ARITH_LAYERS.map(|layer| layer.split(' ').map(String::from).collect());
    assert_eq!(upward(&imports("arith"), &layers.into()), [""; 0]);
}

#[test]
fn primality_uses_no_later_layer_and_forms_no_circle() {
    let imports = imports("primality");
    let root = read(&source_folder("primality").join("lib.rs"));
    let layers: Layers = root.split("\n\n").map(declared_modules).collect();
    assert_eq!(upward(&imports, &layers), [""; 0]);
    assert_eq!(in_or_above_a_circle(imports), [""; 0]);
}

#[test]
fn every_way_to_write_an_import_is_seen() {
    let source = "
        use crate::a::{x, y};
        use crate::{b, c::{self, z}, D};
        use super::super::e; // crate::comment
        use super::sibling;
        fn f() { crate::g::h(); }
        #[cfg(test)]\nmod tests { use crate::in_a_test; }";
    assert_eq!(names_at_the_root(source, 2), ["a", "b", "c", "D", "g", "e"]);
}

#[test]
fn an_upward_import_and_a_circle_are_caught() {
    let uses = |(user, used): (&str, &str)| (user.to_owned(), BTreeSet::from([used.to_owned()]));
    let imports = Imports::from([("a", "b"), ("b", "a")].map(uses));
    assert_eq!(upward(&imports, &vec![vec!["a".into()], vec!["b".into()]]), ["a uses b"]);
    assert_eq!(in_or_above_a_circle(imports), ["a", "b"]);
}

fn upward(imports: &Imports, layers: &Layers) -> Vec<String> {
    let layer = |module: &String| {
        let place = layers.iter().position(|layer| layer.contains(module));
        place.unwrap_or_else(|| panic!("`{module}` is in no layer"))
    };
    let mut faults = Vec::new();
    for (user, used) in imports {
        let own_layer = layer(user);
        for used in used.iter().filter(|used| layer(used) > own_layer) {
            faults.push(format!("{user} uses {used}"));
        }
    }
    faults
}

/// What is left after taking away, again and again, a module that uses none of the rest.
fn in_or_above_a_circle(mut imports: Imports) -> Vec<String> {
    loop {
        let uses_none = |used: &BTreeSet<String>| used.iter().all(|it| !imports.contains_key(it));
        match imports.iter().find(|(_, used)| uses_none(used)) {
            Some((module, _)) => imports.remove(&module.clone()),
            None => return imports.into_keys().collect(),
        };
    }
}

fn imports(library: &str) -> Imports {
    let folder = source_folder(library);
    let root = read(&folder.join("lib.rs"));
    let modules = declared_modules(&root);
    let mut imports = Imports::new();
    for module in &modules {
        let names = names_used_below(&folder.join(module), 1);
        let homes = names.iter().filter_map(|name| home(name, &modules, &root));
        imports.insert(module.clone(), homes.filter(|home| home != module).collect());
    }
    assert!(imports.values().flatten().count() > modules.len(), "the imports were not read");
    imports
}

/// The module that a name at the root of the library stands for, or is re-exported from.
fn home(name: &str, modules: &[String], root: &str) -> Option<String> {
    if modules.iter().any(|module| module == name) {
        return Some(name.to_owned());
    }
    let statements = root.split("\npub use ").skip(1).filter_map(|rest| rest.split(';').next());
    let mut exports = statements.filter(|statement| words(statement).any(|word| word == name));
    let source = words(exports.next()?).next()?;
    modules.iter().find(|module| *module == source).cloned()
}

/// The names at the root that a module and its submodules use. `module` lacks the `.rs`.
fn names_used_below(module: &Path, depth: usize) -> Vec<String> {
    let source = read(&module.with_extension("rs"));
    let mut names = names_at_the_root(&source, depth);
    for child in declared_modules(&source) {
        names.extend(names_used_below(&module.join(child), depth + 1));
    }
    names
}

/// The first name of each path from the root, in a file that is `depth` modules deep.
fn names_at_the_root(source: &str, depth: usize) -> Vec<String> {
    let before_tests = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = before_tests.lines().flat_map(|line| line.split("//").next()).collect();
    let mut names = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(depth)] {
        for path in code.split(&root).skip(1) {
            match path.strip_prefix('{') {
                Some(list) => names.extend(first_names_of_list(list)),
                None => names.extend(words(path).next()),
            }
        }
    }
    names.into_iter().map(String::from).collect()
}

/// `a` and `b` for the text `a::{x, y}, b} …`.
fn first_names_of_list(list: &str) -> Vec<&str> {
    let mut names = Vec::from_iter(words(list).next());
    let mut open_braces = 1;
    for (place, character) in list.char_indices() {
        match character {
            '{' => open_braces += 1,
            '}' if open_braces == 1 => break,
            '}' => open_braces -= 1,
            ',' if open_braces == 1 && !list[place + 1..].trim_start().starts_with('}') => {
                names.extend(words(&list[place..]).next());
            }
            _ => {}
        }
    }
    names
}

/// The modules that have files of their own, other than those of unit tests.
fn declared_modules(source: &str) -> Vec<String> {
    let (mut modules, mut previous_line) = (Vec::new(), "");
    for line in source.lines() {
        let declaration = line.strip_suffix(';').filter(|_| line.starts_with(['m', 'p']));
        if let Some((_, name)) = declaration.and_then(|it| it.split_once("mod "))
            && !previous_line.starts_with("#[cfg(test")
            && words(name).count() == 1
        {
            modules.push(name.to_owned());
        }
        previous_line = line;
    }
    modules
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn source_folder(library: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(library).join("src")
}

fn read(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap_or_else(|it| panic!("{}: {it}", path.display()));
    text.replace("\r\n", "\n")
}
