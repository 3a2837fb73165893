//! Agreement between two orders.

/// Kendall's τ-b between two lists of scores for the same items:
///
/// `τ = (concordant pairs − discordant pairs) / √(pairs untied in a × pairs untied in b)`
///
/// It is 0 when either list has no order at all.
///
/// # Panics
/// If the lists differ in length.
pub fn kendall_tau(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len(), "both lists score the same items");
    let sign = |x: f64, y: f64| i64::from(x > y) - i64::from(x < y);
    let (mut agreement, mut untied_a, mut untied_b) = (0, 0, 0);
    for i in 0..a.len() {
        for j in 0..i {
            let (in_a, in_b) = (sign(a[i], a[j]), sign(b[i], b[j]));
            agreement += in_a * in_b;
            untied_a += in_a.abs();
            untied_b += in_b.abs();
        }
    }
    if agreement == 0 { 0.0 } else { agreement as f64 / (untied_a as f64 * untied_b as f64).sqrt() }
}
