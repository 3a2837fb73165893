use std::collections::HashSet;

use image::GenericImageView;
use rankwise_pictures::demo;

use crate::files::largest;

#[test]
fn there_are_24_different_drawings_that_can_be_uploaded() {
    let drawings = demo::drawings();
    let names: HashSet<_> = drawings.iter().map(|drawing| drawing.name).collect();
    let files: HashSet<_> = drawings.iter().map(|drawing| &drawing.png).collect();
    assert_eq!([drawings.len(), names.len(), files.len()], [24; 3]);
    for file in files {
        assert_eq!(largest(file).dimensions(), (480, 480));
    }
}

#[test]
fn appeals_are_centred_with_a_spread_of_about_one() {
    let appeals: Vec<_> = demo::drawings().iter().map(|drawing| drawing.appeal).collect();
    let count = appeals.len() as f64;
    let mean = appeals.iter().sum::<f64>() / count;
    let variance = appeals.iter().map(|appeal| (appeal - mean).powi(2)).sum::<f64>() / count;
    assert!(mean.abs() < 0.05, "mean {mean}");
    assert!((variance.sqrt() - 1.0).abs() < 0.1, "variance {variance}");
}
