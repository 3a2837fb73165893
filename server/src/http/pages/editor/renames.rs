//! Which line of an edited list is which item. The list holds only names, and a corrected one
//! should keep its description and properties.

use std::collections::{BTreeMap, HashMap, HashSet};

use rankwise_formats::name_key;

/// With more pairs of names than this, only those on the same line are compared.
const MOST_PAIRS: usize = 10_000;
const LEAST_LIKENESS: f64 = 0.66;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// The old item with this index, perhaps with its spelling corrected.
    Same(usize),
    /// It stands where that one stood, under another name.
    InPlaceOf(usize),
    New,
}

/// One for each of the `new` names.
pub fn origins(old: &[String], new: &[String]) -> Vec<Origin> {
    let [old, new] = [old, new].map(|names| Vec::from_iter(names.iter().map(|it| name_key(it))));
    let mut unclaimed: HashMap<_, _> = old.iter().zip(0..).collect();
    let mut origins: Vec<_> =
        new.iter().map(|name| unclaimed.remove(name).map_or(Origin::New, Origin::Same)).collect();
    let mut gone: HashSet<usize> = unclaimed.into_values().collect();

    let added = Vec::from_iter((0..new.len()).filter(|&at| origins[at] == Origin::New));
    let pairs = match gone.len() * added.len() <= MOST_PAIRS {
        true => gone.iter().flat_map(|&was| added.iter().map(move |&is| (was, is))).collect(),
        false => on_the_same_lines(old.len(), &gone, &origins),
    };
    let scored = pairs.into_iter().map(|(was, is)| (likeness(&old[was], &new[is]), was, is));
    let mut alike: Vec<_> = scored.filter(|it| it.0 >= LEAST_LIKENESS).collect();
    alike.sort_by(|a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    for (_, was, is) in alike {
        if origins[is] == Origin::New && gone.remove(&was) {
            origins[is] = Origin::Same(was);
        }
    }
    for (was, is) in on_the_same_lines(old.len(), &gone, &origins) {
        origins[is] = Origin::InPlaceOf(was);
    }
    origins
}

/// Pairs those that have gone with those that are new, where they follow the same item.
fn on_the_same_lines(
    count: usize,
    gone: &HashSet<usize>,
    origins: &[Origin],
) -> Vec<(usize, usize)> {
    let (mut gaps, mut last) = (BTreeMap::<_, (Vec<_>, Vec<_>)>::new(), None);
    for was in 0..count {
        match gone.contains(&was) {
            true => gaps.entry(last).or_default().0.push(was),
            false => last = Some(was),
        }
    }
    last = None;
    for (is, origin) in origins.iter().enumerate() {
        match *origin {
            Origin::Same(was) => last = Some(was),
            _ => gaps.entry(last).or_default().1.push(is),
        }
    }
    gaps.into_values().flat_map(|(gone, added)| gone.into_iter().zip(added)).collect()
}

/// From 0 to 1. Names that differ by a number or a lone letter are those of different things.
fn likeness(old: &str, new: &str) -> f64 {
    let labels = |name: &'_ str| -> String {
        let letters = name.split_whitespace().filter(|word| word.chars().count() == 1);
        name.matches(char::is_numeric).chain(letters).collect()
    };
    if labels(old) == labels(new) { strsim::normalized_damerau_levenshtein(old, new) } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::{Origin::*, *};

    fn of(old: &str, new: &str) -> Vec<Origin> {
        let [old, new] = [old, new].map(|it| Vec::from_iter(it.split(',').map(String::from)));
        origins(&old, &new)
    }

    #[test]
    fn a_correction_is_the_same_item_wherever_it_stands() {
        assert_eq!(of("Aple,Plum", "Apple,Plum"), [Same(0), Same(1)]);
        assert_eq!(of("Aple,Plum", "PLUM,Fig,Apple"), [Same(1), New, Same(0)]);
    }

    #[test]
    fn another_name_on_the_same_line_is_in_doubt() {
        assert_eq!(of("Fig,Apple,Plum", "Fig,Pomme,Plum"), [Same(0), InPlaceOf(1), Same(2)]);
        assert_eq!(of("Variety 1,Plum", "Variety 7,Plum"), [InPlaceOf(0), Same(1)]);
        assert_eq!(of("Plan A,Plum", "Plan B,Plum"), [InPlaceOf(0), Same(1)]);
        assert_eq!(of("Apple,Plum", "Plum,Car"), [Same(1), New]);
    }
}
