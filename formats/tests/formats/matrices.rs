//! Matrices of items by places, however they are laid out.

use rankwise_formats::read_matrix;

#[test]
fn a_header_and_names_are_optional() {
    for (file, first) in [
        ("item,1,2\nTea,0.7,0.3\nCoffee,0.3,0.7\n", "Tea"),
        ("\u{feff};First;Second\r\nTea;0,7;0,3\r\nCoffee;0,3;0,7\r\n\r\n", "Tea"),
        ("Drink\t1\t2\nTea\t0.7\t0.3\nCoffee\t0.3\t0.7", "Tea"),
        ("Tea,0.7,0.3,\nCoffee,0.3,0.7,\n", "Tea"),
        ("\"\",\"V1\",\"V2\"\n\"1\",0.7,0.3\n\"2\",0.3,0.7\n", "1"),
        ("1,2\n0.7,0.3\n0.3,0.7\n", "Item 1"),
        ("0.7,0.3\n0.3,0.7\n", "Item 1"),
        ("  .7   .3\n  .3   .7\n", "Item 1"),
    ] {
        let found = read_matrix(file.as_bytes()).unwrap_or_else(|error| panic!("{file}: {error}"));
        assert_eq!(
            (found.items[0].as_str(), found.rows),
            (first, vec![vec![0.7, 0.3], vec![0.3, 0.7]]),
            "{file}"
        );
    }
    assert_eq!(read_matrix(b"1,2\n2,1\n").unwrap().rows, [[1.0, 2.0], [2.0, 1.0]]);
}

#[test]
fn a_fault_is_placed() {
    for (file, message) in [
        ("item,1,2\nTea,0.7,0.3\nCoffee,some,0.7\n", "3: \"some\" is not a number"),
        ("Tea,0.7,0.3\ntea,0.3,0.7\n", "2: the item has no name of its own"),
        ("Tea\n", "no matrix"),
    ] {
        let error = read_matrix(file.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
