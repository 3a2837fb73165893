//! A program written against release 0.1.0, which every later version has to compile and pass.
//! Never edit it: if it fails, the change breaks somebody's code.

// Each function is named at its type, however long that is.
#![allow(clippy::type_complexity)]

use std::borrow::Cow;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use rankwise_engine::{ItemId, Listing, Rankings};
use rankwise_formats::{
    Archive, ArchiveWriter, Cell, Cells, Choice, Covariate, Dataset, Doubt, Dropped, Format,
    ItemList, ItemMatrix, ItemRow, ItemSource, Layout, List, Lists, MAX_BYTES, MAX_NAME_CHARS,
    MAX_ROWS, MAX_SHEET_ROWS, Place, ReadError, ReadOptions, RowWriter, TableWriter, Unlisted,
    WorkbookWriter, decode_text, name_key, read, read_items, read_lists, read_matrix, write,
    write_long_rows,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

const LONG: &str =
    "ranking,item,rank,age,own\na,Tea,1,30,1\na,Milk,2,30,0\nb,Milk,1,NA,0\nb,Tea,2,NA,0\n";

fn dataset() -> Dataset {
    read(LONG.as_bytes(), &ReadOptions::default()).unwrap()
}

/// Asserts the traits that every plain type has.
#[track_caller]
fn assert_plain<T>(value: &T)
where
    T: Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
{
    assert_eq!(&value.clone(), value);
}

#[track_caller]
fn assert_json<T>(value: &T, expected: serde_json::Value)
where
    T: Debug + PartialEq + Serialize + DeserializeOwned,
{
    assert_eq!(serde_json::to_value(value).unwrap(), expected);
    assert_eq!(&serde_json::from_value::<T>(expected).unwrap(), value);
}

fn copied<T: Copy + Eq>(value: T) -> T {
    value
}

fn shown(value: &impl Display) -> String {
    value.to_string()
}

fn shared<T: Send + Sync + Unpin>(value: T) -> T {
    value
}

#[test]
fn limits() {
    let limits: [usize; 4] = [MAX_BYTES, MAX_NAME_CHARS, MAX_ROWS, MAX_SHEET_ROWS];
    let released = [256 << 20, 1000, 5_000_000, 1_048_576];
    assert!(limits.iter().zip(released).all(|(&limit, released)| limit >= released));
}

#[test]
fn texts() {
    let key: fn(&str) -> String = name_key;
    assert_eq!(key(" Green  TEA"), "green tea");
    let decode: fn(&[u8]) -> Result<Cow<'_, str>, ReadError> = decode_text;
    assert_eq!(decode(b"caf\xe9").unwrap(), "café");
}

#[test]
fn places() {
    let (number, unit): (fn(Place) -> u32, fn(Place) -> &'static str) =
        (Place::number, Place::unit);
    for place in [Place::Line(3), Place::Row(3), Place::Result(3)] {
        let (word, inner): (_, u32) = match copied(place) {
            Place::Line(inner) => ("line", inner),
            Place::Row(inner) => ("row", inner),
            Place::Result(inner) => ("result", inner),
        };
        assert_eq!((unit(place), number(place)), (word, inner));
        assert_json(&place, json!({ word: 3 }));
        assert_plain(&place);
    }
    assert_eq!(shown(&Place::Line(3)), "Line 3");
}

#[test]
fn options() {
    let name: fn(Unlisted) -> &'static str = Unlisted::name;
    let parse: fn(&str) -> Result<Unlisted, &'static str> = Unlisted::from_str;
    for unlisted in [Unlisted::NotShown, Unlisted::Below] {
        let word = match copied(unlisted) {
            Unlisted::NotShown => "not-shown",
            Unlisted::Below => "below",
        };
        assert_eq!((name(unlisted), parse(word)), (word, Ok(unlisted)));
        assert_plain(&unlisted);
    }
    let name: fn(Cells) -> &'static str = Cells::name;
    let parse: fn(&str) -> Result<Cells, &'static str> = Cells::from_str;
    for cells in [Cells::Ranks, Cells::Orderings] {
        let word = match copied(cells) {
            Cells::Ranks => "ranks",
            Cells::Orderings => "orderings",
        };
        assert_eq!((name(cells), parse(word)), (word, Ok(cells)));
        assert_plain(&cells);
    }
    let options = ReadOptions {
        unlisted: None::<Unlisted>,
        cells: None::<Cells>,
        question: None::<String>,
        sheet: None::<String>,
    };
    assert_eq!(options, ReadOptions::default());
    assert_plain(&options);
}

#[test]
fn formats() {
    let title: fn(Format) -> &'static str = Format::title;
    let formats = [
        (Format::Long, "long"),
        (Format::Wide, "wide"),
        (Format::Qualtrics, "qualtrics"),
        (Format::LimeSurvey, "limesurvey"),
        (Format::GoogleForms, "google-forms"),
        (Format::MicrosoftForms, "microsoft-forms"),
        (Format::SurveyMonkey, "surveymonkey"),
        (Format::SurveyJs, "surveyjs"),
        (Format::Odk, "odk"),
        (Format::Kobo, "kobo"),
        (Format::Tricot, "tricot"),
        (Format::PrefLib, "preflib"),
        (Format::Mlogit, "mlogit"),
        (Format::Pairs, "pairs"),
    ];
    for (format, name) in formats {
        assert_json(&copied(format), json!(name));
        assert_plain(&format);
    }
    assert_eq!(title(Format::Kobo), "KoboToolbox");
}

#[test]
fn datasets() {
    let read: fn(&[u8], &ReadOptions) -> Result<Dataset, ReadError> = read;
    let file = format!("{LONG}c,Tea,1,50,0\n");
    let data = read(file.as_bytes(), &ReadOptions::default()).unwrap();
    assert_plain(&data);

    let source: (Format, &Option<String>, &Vec<String>) =
        (data.format, &data.question, &data.sheets);
    assert_eq!(source, (Format::Long, &None, &Vec::new()));
    let (items, rankings): (&Vec<String>, &Rankings) = (&data.items, &data.rankings);
    assert_eq!((items.join(","), rankings.len()), ("Tea,Milk".into(), 2));
    let lone: &Vec<(ItemId, f64)> = &data.lone;
    assert_eq!(*lone, [(ItemId::new(0), 1.0)]);
    let (covariates, warnings): (&Vec<Covariate>, &Vec<String>) =
        (&data.covariates, &data.warnings);
    assert_eq!((covariates.len(), warnings.len()), (2, 0));
    let dropped: &Vec<Dropped> = &data.dropped;

    let label: fn(&Dataset, usize) -> Cow<'_, str> = Dataset::label;
    assert_eq!(label(&data, 1), "b");
    let notices: fn(&Dataset) -> Vec<String> = Dataset::notices;
    assert_eq!(notices(&data), [shown(&dropped[0])]);
    let as_lists: fn(&Dataset) -> Result<Cow<'_, Dataset>, ReadError> = Dataset::as_lists;
    assert_eq!(as_lists(&data).unwrap().rankings.len(), 3);
    let to_stored: fn(&Dataset) -> Vec<u8> = Dataset::to_stored;
    let from_stored: fn(&[u8]) -> Result<Dataset, ReadError> = Dataset::from_stored;
    assert_eq!(from_stored(&to_stored(&data)).unwrap(), data);
}

#[test]
fn a_stored_dataset_opens() {
    let stored = json!({ "v1": {
        "format": "long", "question": null, "sheets": [], "items": ["Tea", "Milk"],
        "rankings": [[1.0, [0, 1], [1, 2]], [1.0, [1, 0], [1, 2]]], "lone": [], "labels": ["a", "b"],
        "covariates": [
            { "name": "age", "per_item": false, "numeric": true, "values": ["30", "NA"] },
            { "name": "own", "per_item": true, "numeric": true, "values": ["1", "0", "0", "0"] },
        ],
        "dropped": [], "warnings": [],
    }});
    assert_eq!(Dataset::from_stored(stored.to_string().as_bytes()).unwrap(), dataset());
}

#[test]
fn dropped_answers() {
    let dropped =
        Dropped { reason: String::from("spam"), count: 1_usize, places: vec![Place::Row(2)] };
    fn is_equal<T: Eq>(a: &T, b: &T) -> bool {
        a == b
    }
    assert!(is_equal(&dropped, &dropped.clone()));
    assert_plain(&dropped);
    assert_json(&dropped, json!({ "reason": "spam", "count": 1, "places": [{ "row": 2 }] }));
}

#[test]
fn covariates() {
    let name: fn(&Covariate) -> &str = Covariate::name;
    let is_per_item: fn(&Covariate) -> bool = Covariate::is_per_item;
    let is_numeric: fn(&Covariate) -> bool = Covariate::is_numeric;
    let value: fn(&Covariate, usize, usize) -> &str = Covariate::value;
    let cell: fn(&Covariate, usize, usize) -> Cell<'_> = Covariate::cell;
    let [age, own] = &dataset().covariates[..] else { panic!("the file has two") };
    assert_eq!((name(age), is_per_item(age), is_numeric(age)), ("age", false, true));
    assert_eq!((value(age, 1, 2), cell(own, 0, 1)), ("NA", Cell::Numeral("0")));
    assert_plain(age);
    assert_json(
        age,
        json!({ "name": "age", "per_item": false, "numeric": true, "values": ["30", "NA"] }),
    );
}

#[test]
fn refusals() {
    let error: ReadError =
        read(b"ranking,item,rank\n1,A,1\n1,B,NA\n", &ReadOptions::default()).unwrap_err();
    assert_plain(&error);
    let doubt_of: fn(&ReadError) -> Option<&Doubt> = ReadError::doubt;
    assert_eq!(doubt_of(&error).unwrap().option, "unlisted");

    let choice = Choice { value: String::from("Q1"), meaning: String::new() };
    assert_plain(&choice);
    let option: &'static str = "question";
    let doubt = Doubt { option, cause: String::from("There are two."), choices: vec![choice] };
    assert_plain(&doubt);
    let error = ReadError::from(doubt.clone());
    assert_eq!(doubt_of(&error), Some(&doubt));
    let boxed: Box<dyn Error + Send + Sync> = Box::new(error);
    assert_eq!(shown(&boxed), shown(&doubt));
}

#[test]
fn lists() {
    let entries: Vec<(String, usize)> = vec![("rain".into(), 1), ("pests".into(), 2)];
    let list = List { label: String::from("a"), weight: 1.0_f64, entries };
    assert_plain(&list);
    let of_list = json!({ "label": "a", "weight": 1.0, "entries": [["rain", 1], ["pests", 2]] });
    assert_json(&list, of_list.clone());

    let new: fn(Vec<List>, &[String], &[Vec<String>]) -> Lists = Lists::new;
    let lists = new(vec![list], &["age".into()], &[vec!["30".into()]]);
    let read: fn(&[u8]) -> Result<Lists, ReadError> = read_lists;
    assert_eq!(read(b"ranking,item,age\na,rain,30\na,pests,30\n").unwrap(), lists);
    assert_ne!(lists, Lists::default());
    assert_plain(&lists);
    let fields: (&Vec<List>, &Vec<Covariate>, &Vec<String>) =
        (&lists.lists, &lists.covariates, &lists.warnings);
    assert_eq!((fields.0.len(), fields.1.len(), fields.2.len()), (1, 1, 0));

    let age = json!({ "name": "age", "per_item": false, "numeric": true, "values": ["30"] });
    let of_lists = json!({ "lists": [of_list], "covariates": [age], "warnings": [] });
    assert_json(&lists, of_lists.clone());
    let to_stored: fn(&Lists) -> Vec<u8> = Lists::to_stored;
    let from_stored: fn(&[u8]) -> Result<Lists, ReadError> = Lists::from_stored;
    assert_eq!(from_stored(&to_stored(&lists)).unwrap(), lists);
    assert_eq!(from_stored(json!({ "lists-v1": of_lists }).to_string().as_bytes()).unwrap(), lists);

    let as_rankings: fn(&Lists, &[Listing], Vec<String>) -> Option<Dataset> = Lists::as_rankings;
    let listing = Listing::new([(ItemId::new(0), 1), (ItemId::new(1), 2)], 1.0);
    let data = as_rankings(&lists, &[listing], vec!["Rain".into(), "Pests".into()]).unwrap();
    assert_eq!(data.label(0), "a");
}

#[test]
fn items() {
    let read: fn(&[u8], usize, fn(&str) -> String) -> ItemList<'_> = read_items;
    let row = ItemRow {
        source: ItemSource::Table(Place::Line(2)),
        name: String::from("Tea"),
        description: String::new(),
        alt: String::new(),
        picture: None::<String>,
        properties: vec![(String::from("price"), String::from("2"))],
    };
    assert_plain(&row);
    let expected = shared(ItemList {
        items: vec![row],
        archive: None::<Archive<'static>>,
        problems: Vec::<String>::new(),
        warnings: Vec::<String>::new(),
    });
    assert_eq!(read(b"name,price\nTea,2\n", 10, str::to_owned).items, expected.items);
    let prefix = String::from("a closure names ");
    assert!(read_items(b"", 10, |file| prefix.clone() + file).items.is_empty());
    assert!(ItemList::default().items.is_empty());

    for source in [ItemSource::Table(Place::Line(2)), ItemSource::File("tea.png".into())] {
        let expected: String = match source.clone() {
            ItemSource::Table(place) => place.to_string(),
            ItemSource::File(name) => name,
        };
        assert_eq!(shown(&source), expected);
        assert_plain(&source);
    }
}

#[test]
fn matrices() {
    let read: fn(&[u8]) -> Result<ItemMatrix, ReadError> = read_matrix;
    let matrix = ItemMatrix {
        items: vec![String::from("Tea"), String::from("Milk")],
        rows: vec![vec![3.0_f64, 1.0], vec![1.0, 3.0]],
    };
    assert_eq!(read(b"item,first,second\nTea,3,1\nMilk,1,3\n").unwrap(), matrix);
    assert_plain(&matrix);
}

#[test]
fn archives() {
    fn unpack<'a>(bytes: &'a [u8]) -> Vec<(String, Vec<u8>)> {
        let open: fn(&'a [u8]) -> Result<Archive<'a>, ReadError> = Archive::open;
        let read: fn(&mut Archive<'a>, &str, usize) -> Result<Vec<u8>, ReadError> = Archive::read;
        let mut archive = shared(open(bytes).unwrap());
        let names: Vec<&str> = Archive::names(&archive).collect();
        let names: Vec<String> = names.into_iter().map(String::from).collect();
        names.into_iter().map(|it| (it.clone(), read(&mut archive, &it, 10).unwrap())).collect()
    }
    type Writer = ArchiveWriter<Vec<u8>>;
    let new: fn(Vec<u8>) -> Writer = ArchiveWriter::new;
    let add: fn(&mut Writer, &str, &[u8]) -> io::Result<()> = ArchiveWriter::add;
    let finish: fn(Writer) -> io::Result<Vec<u8>> = ArchiveWriter::finish;
    let is_one: fn(&[u8]) -> bool = Archive::is_one;

    let mut writer = shared(new(Vec::new()));
    add(&mut writer, "a.txt", b"one").unwrap();
    // The file borrows the writer, and not its name.
    let file: io::Result<&mut _> = ArchiveWriter::start(&mut writer, &String::from("b.txt"));
    shared(file.unwrap()).write_all(b"two").unwrap();
    let bytes = finish(writer).unwrap();
    assert!(is_one(&bytes));
    assert_eq!(unpack(&bytes), [("a.txt".into(), b"one".into()), ("b.txt".into(), b"two".into())]);
}

#[test]
fn layouts() {
    let extension: fn(Layout, &Dataset) -> &'static str = Layout::extension;
    let refusal: fn(Layout, &Dataset) -> Option<String> = Layout::refusal;
    let losses: fn(Layout, &Dataset) -> Vec<String> = Layout::losses;
    fn written<W: Write + Send>(data: &Dataset, layout: Layout, output: W) -> io::Result<()> {
        let write: fn(&Dataset, Layout, W) -> io::Result<()> = write;
        write(data, layout, output)
    }
    let data = dataset();
    for layout in [Layout::Long, Layout::Wide, Layout::Workbook, Layout::PrefLib] {
        let expected = match copied(layout) {
            Layout::Long | Layout::Wide => ("csv", 0),
            Layout::Workbook => ("xlsx", 0),
            Layout::PrefLib => ("soc", 1),
        };
        assert_eq!((extension(layout, &data), losses(layout, &data).len()), expected);
        assert_eq!(refusal(layout, &data), None);
        let mut bytes = Vec::new();
        written(&data, layout, &mut bytes).unwrap();
        assert_eq!(read(&bytes, &ReadOptions::default()).unwrap().rankings, data.rankings);
        assert_plain(&layout);
    }
}

/// A caller's own table, which has only the method that the release requires.
#[derive(Default)]
struct Lines(String);

impl RowWriter for Lines {
    fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        let spelt = |cell: &Cell| match *cell {
            Cell::Text(text) | Cell::Numeral(text) => str::to_owned(text),
            Cell::Number(number) => f64::to_string(&number),
            Cell::Integer(number) => i64::to_string(&number),
            Cell::Empty => String::new(),
        };
        self.0 += &(cells.iter().map(spelt).collect::<Vec<_>>().join(",") + "\n");
        Ok(())
    }
}

#[test]
fn a_callers_own_row_writer() {
    let write_rows: fn(&Dataset, &mut Lines) -> io::Result<()> = write_long_rows;
    let mut lines = Lines::default();
    write_rows(&dataset(), &mut lines).unwrap();
    assert_eq!(lines.0, LONG);
}

#[test]
fn tables() {
    fn fill<T: RowWriter>(table: &mut T) {
        let header: fn(&mut T, &[&'static str]) -> io::Result<()> = T::header;
        let row: fn(&mut T, &[Cell]) -> io::Result<()> = T::row;
        header(table, &["ranking", "item", "rank", "price"]).unwrap();
        let label = Cell::Numeral("007");
        assert_plain(&label);
        row(table, &[label, Cell::Text("Tea"), Cell::Integer(1), Cell::Number(0.5)]).unwrap();
        row(table, &[label, Cell::Text("Milk"), Cell::Integer(2), Cell::Empty]).unwrap();
    }
    let new: fn(Vec<u8>) -> TableWriter<Vec<u8>> = TableWriter::new;
    let finish: fn(TableWriter<Vec<u8>>) -> io::Result<Vec<u8>> = TableWriter::finish;
    let mut table = shared(new(Vec::new()));
    fill(&mut table);
    let csv = finish(table).unwrap();
    assert_eq!(csv, b"ranking,item,rank,price\n007,Tea,1,0.5\n007,Milk,2,\n");

    fn finish_workbook<W: Write + Send>(workbook: WorkbookWriter, output: W) -> io::Result<()> {
        let finish: fn(WorkbookWriter, W) -> io::Result<()> = WorkbookWriter::finish;
        finish(workbook, output)
    }
    fn sent<T: Send>(value: T) -> T {
        value
    }
    let start_sheet: fn(&mut WorkbookWriter, &str) -> io::Result<()> = WorkbookWriter::start_sheet;
    let (mut workbook, mut xlsx) = (sent(WorkbookWriter::default()), Vec::new());
    start_sheet(&mut workbook, "rankings").unwrap();
    fill(&mut workbook);
    finish_workbook(workbook, &mut xlsx).unwrap();
    let options = ReadOptions::default();
    assert_eq!(read(&xlsx, &options).unwrap(), read(&csv, &options).unwrap());
}
