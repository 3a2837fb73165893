//! Small files with many items, which must not take the server's memory.

use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};
use tempfile::TempDir;

use crate::harness::Server;

#[test]
fn three_rankings_of_five_thousand_items_are_described_in_little_memory() {
    let (mut items, mut rng) = (Vec::from_iter(0..5000), StdRng::seed_from_u64(1));
    let mut file = "ranking,item,rank\n".to_owned();
    for ranking in 0..3 {
        items.shuffle(&mut rng);
        file.extend(
            (1..).zip(&items).map(|(rank, item)| format!("{ranking},item {item},{rank}\n")),
        );
    }
    let data = TempDir::new().unwrap();
    let server = Server::start(data.path());
    assert!(server.export_of(file, "positions.svg").starts_with(b"<svg"));
    assert!(server.peak_memory() < 300.0, "{} MB", server.peak_memory());
}
