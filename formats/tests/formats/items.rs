//! Lists of items.

use rankwise_formats::{ItemList, read_items};

use crate::{archive, workbook};

fn read(file: &[u8]) -> ItemList<'_> {
    read_items(file, 5, |path| format!("from {path}"))
}

#[track_caller]
fn names(file: impl AsRef<[u8]>) -> Vec<String> {
    let list = read(file.as_ref());
    assert_eq!(list.problems, [""; 0]);
    list.items.into_iter().map(|item| item.name).collect()
}

#[test]
fn a_plain_list_keeps_its_commas_and_loses_its_heading() {
    let expected = ["Fish, chips", "Tea", "007"];
    assert_eq!(names("\u{feff}Fish, chips\r\n\r\n Tea \r\n007"), expected);
    assert_eq!(names("Name\n\"Fish, chips\"\nTea\n007\n"), expected);
    assert_eq!(names("Paris, France\nRome, Italy\nOslo, Norway\n").len(), 3);
    assert_eq!(names(workbook(&[("Sheet1", "Tea\n\n7\n007")])), ["Tea", "7", "007"]);
}

#[test]
fn a_table_gives_descriptions_and_properties_however_it_was_saved() {
    let csv = "Drinks\n\nPRICE;Name;Description;Alt text\n2,5;Tea;Hot;A cup\n;Milk;;\n";
    let sheet = workbook(&[("Sheet1", &csv.replace(',', ".").replace(';', ","))]);
    for file in [csv.as_bytes(), &sheet] {
        let [tea, milk] = &read(file).items[..] else { panic!("there are two items") };
        assert_eq!([&tea.name, &tea.description, &tea.alt], ["Tea", "Hot", "A cup"]);
        assert_eq!(tea.properties, [("PRICE".into(), "2.5".into())]);
        assert!(milk.properties.is_empty());
    }
}

#[test]
fn pictures_are_items_by_themselves_or_are_matched_to_a_table() {
    let pictures: [(&str, &[u8]); 4] = [
        ("zoo/Red_Fox.JPG", b"1"),
        ("zoo/owl.png", b"2"),
        ("zoo/.DS_Store", b""),
        ("LICENCE.txt", b"Free"),
    ];
    assert_eq!(names(archive(&pictures)), ["from zoo/owl.png", "from zoo/Red_Fox.JPG"]);

    let table = ("zoo/list.csv", &b"name,picture\nHoot,C:\\pics\\OWL.png\nred fox,\n"[..]);
    let file = archive(&[&pictures[..], &[table]].concat());
    let mut list = read(&file);
    let paths: Vec<_> = list.items.iter().map(|item| item.picture.clone().unwrap()).collect();
    assert_eq!(paths, ["zoo/owl.png", "zoo/Red_Fox.JPG"]);
    assert_eq!(list.archive.as_mut().unwrap().read(&paths[0], 9).unwrap(), b"2");
}

#[test]
fn every_problem_is_reported_at_once_by_its_row() {
    let table = "name,picture,note\nCafé,a.png,\n,,x\nCAFE\u{301},a.png,\nTea,t.png,\nOwl,b,\n";
    let file = archive(&[
        ("items.csv", table.as_bytes()),
        ("a.png", b""),
        ("x/b.png", b""),
        ("y/b.jpg", b""),
    ]);
    let problems = read(&file).problems.join("\n");
    let expected = [
        "Line 3: the name is empty",
        "Line 4: \"CAFE\u{301}\" is also at line 2",
        "Line 5: the zip has no picture \"t.png\"",
        "Line 6: \"b\" could be",
    ];
    expected.iter().for_each(|words| assert!(problems.contains(words), "{problems}"));
}

#[test]
fn a_file_that_is_no_list_says_what_it_lacks() {
    let cases = [
        ("", "holds no items"),
        ("a\nb\nc\nd\ne\nf\n", "has 6 items, and a set holds 5"),
        ("fruit,price\nFig,2\nKiwi,3\n", "no name column"),
        ("name,picture\nFig,fig.png\n", "Line 2 names a picture, but none came"),
    ];
    for (file, words) in cases {
        assert!(read(file.as_bytes()).problems[0].contains(words), "{file}");
    }
}
