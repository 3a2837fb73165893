//! Headings that name places, or that only count their columns.

use std::collections::HashSet;

use super::ordinals::place_among;
use crate::grouping::group_by_key;
use crate::table::{heading_key, plain, words};

/// The columns of each question whose headings name the first place, the second, and so on.
pub(crate) fn place_runs(headings: &[String]) -> Vec<Vec<usize>> {
    let named: Vec<_> = headings.iter().map(|heading| place_named(heading)).collect();
    let place = |column: usize| named[column].as_ref().map(|(place, _)| *place);
    let follows = |&a: &usize, &b: &usize| place(a).zip(place(b)).is_some_and(|(a, b)| a + 1 == b);
    let from_one = |run: &[usize]| run.len() >= 2 && place(run[0]) == Some(1);

    // Headings that are worded alike need not be adjacent. A place that comes again starts anew.
    let mut runs = Vec::<Vec<usize>>::new();
    let stems = named.iter().enumerate().filter_map(|(column, it)| Some((&it.as_ref()?.1, column)));
    for (_, columns) in group_by_key(stems) {
        let by_place = group_by_key(columns.into_iter().map(|column| (place(column), column)));
        let copies = by_place.into_iter().flat_map(|(_, columns)| columns.into_iter().enumerate());
        for (_, mut run) in group_by_key(copies) {
            run.sort_by_key(|&column| place(column));
            runs.extend(
                run.chunk_by(follows).next().filter(|it| from_one(it)).map(<[usize]>::to_vec),
            );
        }
    }
    // Adjacent ones need not be worded alike.
    let columns: Vec<_> = (0..headings.len()).collect();
    for adjacent in columns.chunk_by(follows).filter(|it| from_one(it)) {
        let own: HashSet<_> = adjacent.iter().collect();
        let is_inside = |run: &Vec<usize>| run.iter().all(|it| own.contains(it));
        if runs.iter().all(|run| is_inside(run) || !run.iter().any(|it| own.contains(it))) {
            runs.retain(|run| !is_inside(run));
            runs.push(adjacent.to_vec());
        }
    }
    runs.sort_by_key(|run| run[0]);
    runs
}

/// What the headings of a run of places have in common, such as `lunch choice`.
pub(crate) fn place_stem(heading: &str) -> String {
    place_named(heading).map(|(_, stem)| stem).unwrap_or_default()
}

fn place_named(heading: &str) -> Option<(usize, String)> {
    let mut words = words(heading);
    let (place, span) = place_among(&words)?;
    // A number further on, as in `Choice 1 (45)`, differs from place to place.
    let after: Vec<_> = words.drain(span.start..).skip(span.len()).collect();
    words.extend(after.into_iter().filter(|word| !word.starts_with(char::is_numeric)));
    Some((place, words.join(" ")))
}

/// Headings such as `V1`, `V2`, which could be items or places: for each stem that is numbered
/// from 0 or 1, its columns in the order of their numbers.
pub(crate) fn numbered_runs(headings: &[String]) -> Vec<Vec<usize>> {
    let split = |(column, heading): (usize, &String)| {
        let heading = plain(heading).trim_end_matches([']', ')']).to_lowercase();
        let stem = heading.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), (heading[stem.len()..].parse::<u16>().ok()?, column)))
    };
    let run = |(_, mut numbered): (String, Vec<(u16, usize)>)| {
        numbered.sort_unstable();
        let counts = matches!(numbered[..], [(0, _), (1, _), ..] | [(1, _), (2, _), ..]);
        counts.then(|| numbered.into_iter().map(|(_, column)| column).collect())
    };
    group_by_key(headings.iter().enumerate().filter_map(split))
        .into_iter()
        .filter_map(run)
        .collect()
}

/// Which of these columns a cell points to: by its number from 1, its letter or its heading.
pub(crate) fn position_among(cell: &str, headings: &[&str]) -> Option<usize> {
    let found = match cell.to_ascii_lowercase().as_bytes() {
        &[letter @ b'a'..=b'z'] => Some((letter - b'a').into()),
        _ => cell.parse::<usize>().ok().and_then(|number| number.checked_sub(1)),
    };
    let by_heading = || headings.iter().position(|it| heading_key(it) == heading_key(cell));
    found.or_else(by_heading).filter(|&position| position < headings.len())
}

#[cfg(test)]
mod tests {
    use super::place_runs;

    #[test]
    fn places_are_found_however_their_headings_stand() {
        let cases: [(&str, &[&[usize]]); 8] = [
            ("When,What is your first choice?,Why?,What is your second choice?", &[&[1, 3]]),
            ("Mayor Choice 1 (45),Mayor Choice 2 (50)", &[&[0, 1]]),
            ("Lunch 1st,Dinner 1st,Lunch 2nd,Dinner 2nd", &[&[0, 2], &[1, 3]]),
            ("Choice 1,Choice 2,Choice 1,Choice 2", &[&[0, 1], &[2, 3]]),
            ("First choice,Second choice,Third choice (least liked)", &[&[0, 1, 2]]),
            ("3rd,2nd,1st", &[&[2, 1, 0]]),
            ("第一志望,第二志望", &[&[0, 1]]),
            ("First,Second to last,Item 1,Item 2", &[]),
        ];
        for (header, expected) in cases {
            let headings: Vec<_> = header.split(',').map(String::from).collect();
            assert_eq!(place_runs(&headings), expected, "{header}");
        }
    }
}
