//! Circles of imports.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::modules::{Crate, Path, as_written};

/// For each module, those that it imports from, with one example of each import.
type Graph = BTreeMap<Path, BTreeMap<Path, String>>;

/// Within each folder, every file and every subfolder is one node, and so is the folder's own
/// `mod.rs`. Returns a shortest circle through each node that is on one, as the imports that make it.
pub fn circles(source: &Crate) -> Vec<String> {
    let mut folders = BTreeMap::<Path, Graph>::new();
    for (from, to, written) in source.imports() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let node = |path: &Path| path[..path.len().min(shared + 1)].to_vec();
        let example = format!("{} uses {}", name(from), as_written(written));
        let graph = folders.entry(from[..shared].to_vec()).or_default();
        graph.entry(node(from)).or_default().entry(node(&to)).or_insert(example);
    }
    let mut found = BTreeSet::new();
    for graph in folders.values() {
        found.extend(graph.keys().filter_map(|start| shortest_circle(graph, start)));
    }
    found.into_iter().collect()
}

fn name(module: &Path) -> String {
    if module.is_empty() { "the root".into() } else { module.join("::") }
}

fn shortest_circle(graph: &Graph, start: &Path) -> Option<String> {
    let (mut queue, mut seen) = (VecDeque::from([(start, Vec::new())]), BTreeSet::new());
    while let Some((node, way)) = queue.pop_front() {
        for (next, example) in graph.get(node).into_iter().flatten() {
            let mut way = [&way[..], &[example.as_str()]].concat();
            if next == start {
                // The same circle reads the same from any of its nodes.
                let first = (0..way.len()).min_by_key(|&at| way[at])?;
                way.rotate_left(first);
                return Some(way.join("; "));
            } else if seen.insert(next) {
                queue.push_back((next, way));
            }
        }
    }
    None
}
