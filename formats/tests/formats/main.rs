//! The readers and writers through their public interface, in one binary.

mod ballots;
mod best_worst;
mod building;
mod comparisons;
mod containers;
mod damage;
mod downloads;
mod forms;
mod item_sets;
mod items;
mod layouts;
mod lists;
mod long_csv;
mod matrices;
mod named_columns;
mod no_rankings;
mod ordinary_files;
mod preflib;
mod qualtrics;
mod round_trips;
mod tables;
mod workbooks;
mod writing;

use rankwise_formats::{
    ArchiveWriter, Cell, Dataset, Layout, ReadError, Reader, RowWriter, WorkbookWriter,
};

/// `options` are such as `unlisted=below&question=taste`.
fn try_read(file: impl AsRef<[u8]>, options: &str) -> Result<Dataset, ReadError> {
    let value = |name| options.split('&').find_map(|it| it.strip_prefix(name)?.strip_prefix('='));
    Reader::new()
        .unlisted(value("unlisted").map(|it| it.parse().unwrap()))
        .cells(value("cells").map(|it| it.parse().unwrap()))
        .question(value("question").map(String::from))
        .sheet(value("sheet").map(String::from))
        .columns(value("columns").map(|it| it.parse().unwrap()))
        .codes(value("codes").map(|it| it.parse().unwrap()))
        .encoding(value("encoding").map(|it| it.parse().unwrap()))
        .read(file.as_ref())
}

#[track_caller]
fn read_with(file: impl AsRef<[u8]>, options: &str) -> Dataset {
    match try_read(&file, options) {
        Ok(dataset) => dataset,
        Err(error) => panic!("{error}\n{}", String::from_utf8_lossy(file.as_ref())),
    }
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Dataset {
    read_with(file, "")
}

/// Each ranking as `3× B>A=C|D,E`: any weight, the ranked items, and any unranked ones.
fn orders(dataset: &Dataset) -> Vec<String> {
    let names = |items: &[rankwise_engine::ItemId], joint| {
        let mut names: Vec<_> = items.iter().map(|it| dataset.items[it.index()].as_str()).collect();
        names.sort_unstable();
        names.join(joint)
    };
    let order = |(ranking, weight): (rankwise_engine::Ranking, f64)| {
        let times = if weight == 1.0 { String::new() } else { format!("{weight}× ") };
        let ranked: Vec<_> = ranking.groups().map(|group| names(group, "=")).collect();
        let bar = if ranking.unranked().is_empty() { "" } else { "|" };
        format!("{times}{}{bar}{}", ranked.join(">"), names(ranking.unranked(), ","))
    };
    dataset.rankings.iter().map(order).collect()
}

/// `expected` has the orders with `; ` between them.
#[track_caller]
fn assert_reads(file: impl AsRef<[u8]>, options: &str, expected: &str) -> Dataset {
    let dataset = read_with(file, options);
    assert_eq!(orders(&dataset).join("; "), expected);
    dataset
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, expected: &str) {
    let message = try_read(&file, "").map(|dataset| orders(&dataset)).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

/// Returns the values that the option may take.
#[track_caller]
fn assert_asks(file: impl AsRef<[u8]>, options: &str, option: &str) -> Vec<String> {
    let error = try_read(file, options).map(|dataset| orders(&dataset)).unwrap_err();
    assert!(error.to_string().contains(&format!("--{option} ")), "{error}");
    let doubt = error.doubt().unwrap();
    assert_eq!(doubt.option, option);
    doubt.choices.iter().map(|choice| choice.value.clone()).collect()
}

/// The reasons and their counts, as `2 unfinished`.
fn dropped(dataset: &Dataset) -> Vec<String> {
    dataset.dropped.iter().map(|it| format!("{} {}", it.count, it.reason)).collect()
}

fn written(dataset: &Dataset, layout: Layout) -> Vec<u8> {
    let mut bytes = Vec::new();
    rankwise_formats::write(dataset, layout, &mut bytes).unwrap();
    bytes
}

fn long_csv(dataset: &Dataset) -> String {
    String::from_utf8(written(dataset, Layout::Long)).unwrap()
}

/// Each sheet is a name and lines of cells with commas between them.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let (mut workbook, mut bytes) = (WorkbookWriter::default(), Vec::new());
    for (name, lines) in sheets {
        workbook.start_sheet(name).unwrap();
        for line in lines.lines() {
            let cell = |text| if str::is_empty(text) { Cell::Empty } else { Cell::Numeral(text) };
            workbook.row(&line.split(',').map(cell).collect::<Vec<_>>()).unwrap();
        }
    }
    workbook.finish(&mut bytes).unwrap();
    bytes
}

fn archive(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ArchiveWriter::new(Vec::new());
    files.iter().for_each(|(name, bytes)| archive.add(name, bytes).unwrap());
    archive.finish().unwrap()
}
