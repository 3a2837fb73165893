//! Open-ended lists, and rankings taken as lists.

use rankwise_formats::{Dataset, Layout, Lists, ReadOptions, read, read_lists, write};

fn entries(lists: &Lists) -> Vec<String> {
    let entry = |(text, rank): &(String, usize)| format!("{rank} {text}");
    lists
        .lists
        .iter()
        .map(|list| list.entries.iter().map(entry).collect::<Vec<_>>().join(", "))
        .collect()
}

#[test]
fn a_row_for_each_entry_and_a_row_for_each_person_read_alike() {
    for file in [
        "participant,item,rank,age\na,tigers,2,30\nb,none,1,41\na,Water,1,30\na,water,3,\n",
        "\u{feff}Survey of 2020\r\n\r\nID;Response;Age\r\n7;Water;30\r\n7;tigers;30\r\n7;water;30\r\n8;none;41\r\n",
        "age,Q1,Q2,Problem 1,Problem 10,Problem 2\n30,4,5,Water,water,tigers\n52,1,1,,,\n41,2,2,NA,,none\n",
        "id,age,text,Q1_1,Q1_2,Q1_3\nId,Age,Remarks,First,Second,Third\n\"{\"\"ImportId\"\":\"\"id\"\"}\",,,,,\n\
         1,30,Thanks,Water,tigers,water\n2,41,,none,,\n",
    ] {
        let found = read_lists(file.as_bytes()).unwrap();
        assert_eq!(entries(&found), ["1 Water, 2 tigers, 3 water", "1 none"], "{file}");
        let age = found.covariates.iter().find(|it| it.name().eq_ignore_ascii_case("age")).unwrap();
        assert_eq!([age.value(0, 0), age.value(1, 0)], ["30", "41"]);
        assert_eq!(Lists::from_stored(&found.to_stored()).unwrap(), found);
    }
}

#[test]
fn ties_are_numbered_as_in_a_race_and_faults_are_placed() {
    let found = read_lists(b"list,text,rank,note\n1,A,1,x\n1,B,2,y\n1,C,2,\n1,D,3,\n").unwrap();
    assert_eq!(entries(&found), ["1 A, 2 B, 2 C, 4 D"]);
    assert!(found.warnings[0].contains("\"note\", which differs"));
    for (file, message) in [
        ("list,text,rank\n1,A,1\n1,B,high\n", "3"),
        ("list,text\n1,A\n,B\n", "3"),
        ("Tea,Coffee\n1,2\n", "holds no lists"),
        ("list,text\n", "holds no lists"),
    ] {
        let error = read_lists(file.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn taken_as_lists_a_single_item_counts_and_keeps_its_covariates() {
    let file = "ranking,item,rank,age,price,seen\nx,B,1,20,5,1\ny,A,1,30,3,1\ny,B,2,30,5,0\nz,C,1,40,9,0\nz,A,1,40,3,0\n";
    let data =
        Dataset::from_stored(&read(file.as_bytes(), &ReadOptions::default()).unwrap().to_stored())
            .unwrap();
    let (lists, mut long) = (data.as_lists().unwrap(), Vec::new());
    write(&lists, Layout::Long, &mut long).unwrap();
    let expected = "ranking,item,rank,age,price,seen\ny,A,1,30,3,1\ny,B,2,30,5,0\ny,C,,30,9,\n\
                    z,A,1,40,3,0\nz,C,1,40,9,0\nz,B,,40,5,\nx,B,1,20,5,1\nx,A,,20,3,\nx,C,,20,9,\n";
    assert_eq!(String::from_utf8(long).unwrap(), expected);
    assert!(lists.dropped.is_empty());
    assert_eq!(lists.as_lists().unwrap(), lists);
}
