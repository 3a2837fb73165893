//! The readers and writers through their public interface, in one binary.

mod item_sets;
mod long_csv;
mod ordinary_files;
mod writing;

use rankwise_formats::{Dataset, read_long_csv};

fn read(text: &str) -> Dataset {
    read_long_csv(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, expected: &str) {
    let message = read_long_csv(file.as_ref()).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}
