//! Imports that do not run downwards.

use crate::modules::{Crate, Path, as_written};

/// The modules of one folder, the highest row first.
pub type Layers = &'static [&'static [&'static str]];

/// Each import within `folder` from another module of the same row or a higher one, and each of its
/// modules that is in no row.
pub fn breaches(source: &Crate, folder: &[&str], layers: Layers) -> Vec<String> {
    let member = |module: &Path| {
        let is_inside = module.len() > folder.len() && module[..folder.len()] == *folder;
        is_inside.then(|| module[folder.len()].clone())
    };
    let row = |name: &str| layers.iter().position(|row| row.contains(&name));
    let members = source.modules().filter(|it| it.len() == folder.len() + 1).filter_map(member);
    let unplaced = members.filter(|name| row(name).is_none());
    let mut faults: Vec<_> = unplaced.map(|name| format!("{name} has no layer")).collect();
    for (from, to, written) in source.imports() {
        if let Some((user, used)) = member(from).zip(member(&to))
            && user != used
            && row(&user).zip(row(&used)).is_some_and(|(user, used)| user >= used)
        {
            let (from, written) = (from.join("::"), as_written(written));
            faults.push(format!("{from} uses {written}, which is not below it"));
        }
    }
    faults
}
