//! Imports run one way: down the server's layers, and never in a circle in any crate.
//! `docs/architecture.md` has the picture.

mod circles;
mod layers;
mod modules;

use std::{fs, io};

use self::{
    circles::circles,
    layers::{Layers, breaches},
    modules::Crate,
};

const SERVER: Layers = &[
    &["cli"],
    &["http"],
    &["services"],
    &["state"],
    &["cache"],
    &["records"],
    &["rules"],
    &["storage"],
    &["support"],
];

const SERVICES: Layers = &[
    &["downloads", "demo"],
    &["jobs", "datasets"],
    &["results"],
    &["surveys"],
    &["fieldwork", "quality", "accounts"],
];

/// Another crate, and the only layers of the server that may name it.
const CONFINED: [(&str, &[&str]); 3] = [
    ("sqlx", &["storage"]),
    ("rankwise_app", &["services", "http", "cli"]),
    ("clap", &["cli", "support"]),
];

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn read(folder: &str) -> Crate {
    let root = if folder == "server" { "main.rs" } else { "lib.rs" };
    Crate::read(root, &|file| fs::read_to_string(format!("{ROOT}/{folder}/src/{file}")))
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

#[test]
fn each_layer_of_the_server_imports_only_from_those_below() {
    let server = read("server");
    assert_none(&breaches(&server, &[], SERVER));
    assert_none(&breaches(&server, &["services"], SERVICES));
}

#[test]
fn the_server_keeps_sql_in_storage_and_pages_out_of_its_lower_layers() {
    let server = read("server");
    for (other, allowed) in CONFINED {
        let users: Vec<_> = server.users_of(other).map(|module| module.join("::")).collect();
        assert!(!users.is_empty(), "nothing names {other}");
        let is_stray = |user: &&String| !allowed.iter().any(|layer| user.starts_with(layer));
        let strays = users.iter().filter(is_stray).map(|user| format!("{user} names {other}"));
        assert_none(&strays.collect::<Vec<_>>());
    }
}

macro_rules! crates {
    ($($folder:ident),*) => {
        const CRATES: &[&str] = &[$(stringify!($folder)),*];

        mod no_circle_in {
            $(#[test]
            fn $folder() {
                super::assert_none(&super::circles(&super::read(stringify!($folder))));
            })*
        }
    };
}

crates!(app, engine, formats, frontend, pictures, report, server, wire);

#[test]
fn every_crate_is_searched_for_circles() {
    let folders = fs::read_dir(ROOT).unwrap().map(|entry| entry.unwrap().path());
    let mut found: Vec<_> = folders.filter(|it| it.join("Cargo.toml").exists()).collect();
    found.sort();
    assert_eq!(found.iter().map(|it| it.file_name().unwrap()).collect::<Vec<_>>(), CRATES);
}

/// With `lib.rs` as its root.
fn made_up(files: &[(&str, &str)]) -> Crate {
    let source = |name: &str| {
        let file = files.iter().find(|(own, _)| *own == name);
        file.map(|(_, text)| text.to_string()).ok_or(io::ErrorKind::NotFound.into())
    };
    Crate::read("lib.rs", &source)
}

#[test]
fn a_circle_is_found_however_the_import_is_written() {
    let with = |b| {
        let root = "mod a; mod b; pub use a::A as Renamed; pub use a::*;";
        circles(&made_up(&[("lib.rs", root), ("a.rs", "pub struct A(crate::b::B);"), ("b.rs", b)]))
    };
    for b in [
        "use crate::a::A; pub struct B;",
        "use super::{a}; pub struct B(a::A);",
        "pub struct B(crate::Renamed);",
        "use crate::A; pub struct B;",
        "pub struct B; fn f() { println!(\"{}\", super::a::A); }",
        "pub struct B; pub use crate::a::A;",
    ] {
        assert_eq!(with(b).len(), 1, "{b}");
    }
    assert_none(&with("pub struct B; #[cfg(test)] mod tests { use crate::a::A; }"));
}

#[test]
fn a_module_may_use_its_children_or_be_used_by_them_but_not_both() {
    let with = |root| circles(&made_up(&[("lib.rs", root), ("a.rs", "pub struct A(super::R);")]));
    assert_none(&with("mod a; pub use a::A; pub struct R;"));
    assert_eq!(with("mod a; pub struct R(a::A);").len(), 1);
}

#[test]
fn an_import_upwards_or_sideways_and_a_module_with_no_layer_are_faults() {
    let root = "mod a { use crate::b::B; } mod b { pub struct B; }";
    let faults = |layers| breaches(&made_up(&[("lib.rs", root)]), &[], layers);
    assert_none(&faults(&[&["a"], &["b"]]));
    assert_eq!(faults(&[&["b"], &["a"]]), ["a uses crate::b::B, which is not below it"]);
    assert_eq!(faults(&[&["a", "b"]]).len(), 1);
    assert_eq!(faults(&[&["a"]]), ["b has no layer"]);
}
