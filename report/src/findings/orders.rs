//! Sentences for the models whose results are more than log-worths.

use rankwise_wire::{
    Coefficient, CoefficientKind, ListLength, Matrices, Report,
    text::{chance, list},
};

pub fn leader(report: &Report) -> Option<String> {
    let centre = report.centre.as_ref()?;
    Some(format!("The typical order runs from {} to {}.", centre.first()?, centre.last()?))
}

pub fn findings(report: &Report) -> impl Iterator<Item = String> {
    let sentences = [
        report.reference_order.as_deref().map(stages),
        closeness(&report.coefficients),
        report.stagewise.as_ref().and_then(polarising),
        association(&report.coefficients),
        report.list_length.as_ref().map(ListLength::in_words),
    ];
    sentences.into_iter().flatten()
}

fn stages(order: &[usize]) -> String {
    let places: Vec<_> = order.iter().map(usize::to_string).collect();
    let way = match (order.is_sorted(), order.iter().rev().is_sorted()) {
        (true, _) => return "People fill the places from the best to the worst.".into(),
        (_, true) => "from the worst to the best".into(),
        _ => format!("in the order {}", places.join(", ")),
    };
    format!("People fill the places {way}. A high score means being placed early, and not high.")
}

fn closeness(coefficients: &[Coefficient]) -> Option<String> {
    let thetas: Vec<_> =
        coefficients.iter().filter(|it| it.kind == CoefficientKind::Concentration).collect();
    let rarer = |theta: &Coefficient| chance(1.0 - (-theta.estimate).exp());
    Some(match thetas[..] {
        [] => return None,
        [theta] => format!(
            "Each swap of neighbours away from it makes a ranking {} less likely.",
            rarer(theta)
        ),
        [first, .., last] => format!(
            "Each item that is passed over makes a choice {} less likely for first place, and {} for place {}.",
            rarer(first),
            rarer(last),
            thetas.len()
        ),
    })
}

/// The items that take both ends more often than chance would have it.
fn polarising(Matrices { items, p_matrix, .. }: &Matrices) -> Option<String> {
    let is_at_ends = |row: &[f64]| row[0].min(row[row.len() - 1]) > 1.0 / row.len() as f64;
    let names: Vec<_> =
        items.iter().zip(p_matrix).filter(|it| is_at_ends(it.1)).map(|it| it.0.as_str()).collect();
    (!names.is_empty())
        .then(|| format!("Often first and often last: {}.", list(&names, MOST_NAMES)))
}

fn association(coefficients: &[Coefficient]) -> Option<String> {
    let psi = coefficients.iter().find(|it| it.kind == CoefficientKind::Association)?;
    let verdict = match psi.low.zip(psi.high) {
        Some((low, _)) if low > 1.0 => "go together",
        Some((_, high)) if high < 1.0 => "go against each other",
        _ => "may be independent",
    };
    Some(format!("A person’s two comparisons {verdict} (ψ = {:.2}).", psi.estimate))
}

pub(super) const MOST_NAMES: usize = 4;
