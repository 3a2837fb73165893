//! Matching the pictures in an archive to the rows of a table.

use std::collections::HashSet;

use super::{ItemList, ItemRow, ItemSource};
use crate::file::has_ending;
use crate::name_key;
use crate::quote::{excerpt, quoted_list};

/// Includes kinds that cannot be shown, so that they are reported and not passed over.
const ENDINGS: [&str; 14] = [
    "avif", "bmp", "gif", "heic", "heif", "jfif", "jpe", "jpeg", "jpg", "png", "svg", "tif",
    "tiff", "webp",
];

struct Picture {
    path: String,
    /// The path, the file's name, and that name without its ending.
    keys: [String; 3],
}

impl Picture {
    fn new(path: &str) -> Self {
        let name = path.rsplit('/').next().unwrap_or(path);
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        Self { path: path.to_owned(), keys: [key(path), key(name), key(stem)] }
    }
}

fn key(text: &str) -> String {
    name_key(&text.replace('\\', "/").replace('_', " "))
}

/// Replaces what the table says of each picture by its path in the archive. Without a table,
/// each picture is an item.
pub(super) fn attach(list: &mut ItemList) {
    let paths = list.archive.iter().flat_map(|archive| archive.names());
    let mut pictures: Vec<_> =
        paths.filter(|path| has_ending(path, &ENDINGS)).map(Picture::new).collect();
    pictures.sort_by(|a, b| a.keys.cmp(&b.keys));
    if list.items.is_empty() {
        list.items = pictures.into_iter().map(|picture| unnamed(picture.path)).collect();
        return;
    }
    if pictures.is_empty() {
        if let Some(ItemRow { source, .. }) = list.items.iter().find(|item| item.picture.is_some())
        {
            list.problems.push(format!(
                "{source} names a picture, but none came with the table. Put the table and the pictures in one zip, or remove the column."
            ));
        }
        return;
    }
    for item in &mut list.items {
        match find(item, &pictures) {
            Ok(path) => item.picture = Some(path),
            Err(problem) => {
                list.problems.push(format!("{}: {problem}", item.source));
                item.picture = None;
            }
        }
    }
    let used: HashSet<_> = list.items.iter().filter_map(|item| item.picture.as_ref()).collect();
    let spare: Vec<_> =
        pictures.iter().map(|it| &it.path).filter(|path| !used.contains(path)).collect();
    if !spare.is_empty() {
        list.warnings
            .push(format!("The table does not name {}, which was left out.", quoted_list(spare)));
    }
}

/// By the file that the row names, or failing that by the item's own name.
fn find(item: &ItemRow, pictures: &[Picture]) -> Result<String, String> {
    let wanted = item.picture.as_deref().unwrap_or(&item.name);
    let whole = key(wanted.trim_start_matches("./"));
    let name = whole.rsplit('/').next().filter(|_| item.picture.is_some()).unwrap_or(&whole);
    let in_folder = format!("/{whole}");
    let tests: [&dyn Fn(&Picture) -> bool; 4] = [
        &|picture| picture.path == wanted,
        &|picture| picture.keys[0] == whole || picture.keys[0].ends_with(&in_folder),
        &|picture| picture.keys[1] == name,
        &|picture| picture.keys[2] == name,
    ];
    let mut matches =
        tests.iter().map(|test| pictures.iter().filter(|it| test(it)).collect::<Vec<_>>());
    let wanted = excerpt(wanted);
    match matches.find(|found| !found.is_empty()).as_deref() {
        Some([only]) => Ok(only.path.clone()),
        Some(several) => Err(format!(
            "\"{wanted}\" could be {}. Give the whole path in a picture column.",
            quoted_list(several.iter().map(|it| &it.path))
        )),
        None => Err(format!(
            "the zip has no picture \"{wanted}\". Add it, or give its file's name in a picture column."
        )),
    }
}

fn unnamed(path: String) -> ItemRow {
    ItemRow {
        source: ItemSource::File(path.clone()),
        name: String::new(),
        description: String::new(),
        alt: String::new(),
        picture: Some(path),
        properties: Vec::new(),
    }
}
