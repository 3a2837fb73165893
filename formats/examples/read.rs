//! Reads a file, for `benchmarks/reading.py`. Prints the number of rankings.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args().nth(1).ok_or("give a file")?)?;
    println!("{}", rankwise_formats::Reader::new().read(&bytes)?.rankings.len());
    Ok(())
}
