//! Sentences for the models whose results are more than log-worths.

use rankwise_wire::{
    Coefficient, CoefficientKind, ListLength, Matrices, Report,
    text::{chance, list},
};

/// For one-sided tests of each end, whose chances of both passing by lot are far under 5%.
const STANDARD_ERRORS: f64 = 1.96;

pub fn leader(report: &Report, has_preferences: bool) -> Option<String> {
    let centre = report.centre.as_ref()?;
    let opening = if report.division.is_some() { "People are divided, but the" } else { "The" };
    Some(match has_preferences {
        true => {
            format!("{opening} typical order runs from {} to {}.", centre.first()?, centre.last()?)
        }
        false => {
            "There is no sign that any item is preferred. The order shown may be chance.".into()
        }
    })
}

pub fn findings(
    report: &Report,
    has_preferences: bool,
    is_order_clear: bool,
) -> impl Iterator<Item = String> {
    let people = report.participants.map_or(report.rankings, |people| people as f64);
    let sentences = [
        report.reference_order.as_deref().map(|order| stages(order, is_order_clear)),
        closeness(report).filter(|_| has_preferences),
        report.stagewise.as_ref().and_then(|matrices| polarising(matrices, people)),
        association(&report.coefficients),
        report.list_length.as_ref().map(ListLength::in_words),
    ];
    sentences.into_iter().flatten()
}

fn stages(order: &[usize], is_clear: bool) -> String {
    let places: Vec<_> = order.iter().map(usize::to_string).collect();
    let way = match (order.is_sorted(), order.iter().rev().is_sorted()) {
        (true, _) => "from the best to the worst".into(),
        (_, true) => "from the worst to the best".into(),
        _ => format!("in the order {}", places.join(", ")),
    };
    let meaning = if order.is_sorted() {
        ""
    } else {
        " A high score means being placed early, and not high."
    };
    match is_clear {
        true => format!("People fill the places {way}.{meaning}"),
        false => format!("The best fit fills the places {way}, but that may be chance.{meaning}"),
    }
}

fn closeness(Report { coefficients, distance, .. }: &Report) -> Option<String> {
    let thetas: Vec<_> =
        coefficients.iter().filter(|it| it.kind == CoefficientKind::Concentration).collect();
    let rarer = |theta: &Coefficient| chance(1.0 - (-theta.estimate).exp());
    Some(match thetas[..] {
        [] => return None,
        [theta] if distance.is_some() => format!(
            "Each unit of {} distance from it makes a ranking {} less likely.",
            distance.as_ref()?,
            rarer(theta)
        ),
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
fn polarising(Matrices { items, p_matrix, .. }: &Matrices, people: f64) -> Option<String> {
    let by_lot = 1.0 / items.len() as f64;
    let least = by_lot + STANDARD_ERRORS * (by_lot * (1.0 - by_lot) / people).sqrt();
    let is_at_ends = |row: &[f64]| row[0].min(row[row.len() - 1]) > least;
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
