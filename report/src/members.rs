//! Who is in which group, and how the groups differ in what else is known of their people.

use std::collections::HashSet;

use rankwise_engine::{Rankings, group_means};
use rankwise_formats::{Cell, Covariate, Dataset, RowWriter, TableWriter};
use rankwise_wire::{Report, Settings, Trait};

use crate::{
    Refusal,
    choices::{Kinds, kinds, properties_of_people},
    columns::Rows,
    condition::number,
    law::law_of,
    specification::for_model,
};

const LEVEL: f64 = 0.05;
const MOST_TRAITS: usize = 100;

/// For each ranking, the chance of each group.
fn memberships(
    rows: &Rows,
    rankings: &Rankings,
    report: &Report,
) -> Result<Vec<Vec<f64>>, Refusal> {
    let law = law_of(report, &rows.data.items)?;
    law.memberships(rankings).map_err(|error| Refusal::new("data", error.to_string()))
}

pub fn traits(rows: &Rows, rankings: &Rankings, report: &Report) -> Result<Vec<Trait>, Refusal> {
    let memberships = memberships(rows, rankings, report)?;
    let of_column = |column: &Covariate| {
        let cells = || rows.spans.iter().map(|(ranking, _)| column.get(*ranking, 0));
        let test = |value: Option<&str>| {
            let score =
                |cell| value.map_or_else(|| number(cell), |value| Some(f64::from(cell == value)));
            let found = group_means(
                rankings,
                &memberships,
                &cells().map(|it| it.and_then(score)).collect::<Vec<_>>(),
            )?;
            let within = |mean: f64| if value.is_some() { mean.clamp(0.0, 1.0) } else { mean };
            let (column, value) = (column.name().into(), value.map(String::from));
            let means = found.means.into_iter().map(within).collect();
            Some(Trait { column, value, means, p_value: found.p_value, differs: false })
        };
        match kinds(rows.data, column) {
            Kinds::Numbers { .. } => Vec::from_iter(test(None)),
            Kinds::Values(values) => values.into_iter().map(Some).filter_map(test).collect(),
        }
    };
    let columns = properties_of_people(rows.data);
    let mut columns: Vec<_> = columns.map(of_column).collect();
    // The two values of a column are one test.
    let tests: usize = columns.iter().map(|own| if own.len() == 2 { 1 } else { own.len() }).sum();
    let least = |own: &[Trait]| own.iter().map(|it| it.p_value).fold(1.0, f64::min);
    columns.sort_by(|a, b| least(a).total_cmp(&least(b)));
    let judged = |it: Trait| Trait { differs: it.p_value < LEVEL / tests as f64, ..it };
    Ok(columns.into_iter().flatten().take(MOST_TRAITS).map(judged).collect())
}

/// Each person's chance of being in each of the report's groups: a row for each, with their first
/// ranking.
pub fn memberships_csv(
    data: &Dataset,
    settings: &Settings,
    report: &Report,
) -> Result<Vec<u8>, Refusal> {
    if report.groups.is_empty() {
        return Err(Refusal::new(
            "groups",
            "Memberships are of groups. Ask for some with --groups.",
        ));
    }
    let data = for_model(data, settings)?;
    let rows = Rows::chosen(&data, settings)?;
    let (people, rankings) =
        (rows.people(settings.cluster.as_deref())?, rows.rankings(settings.cluster.as_deref())?);
    let memberships = memberships(&rows, &rankings, report)?;
    let write = || {
        let (mut table, mut seen) = (TableWriter::new(Vec::new()), HashSet::new());
        let chances = (1..=report.groups.len()).map(|group| format!("chance_{group}"));
        table.header(
            &["participant", "ranking", "group"]
                .map(String::from)
                .into_iter()
                .chain(chances)
                .collect::<Vec<_>>(),
        )?;
        for ((ranking, _), chances) in rows.spans.iter().zip(&memberships) {
            let (person, label) = (people.and_then(|it| it.get(*ranking, 0)), data.label(*ranking));
            if person.is_none_or(|person| seen.insert(person)) {
                let likeliest =
                    (1..).zip(chances).max_by(|a, b| a.1.total_cmp(b.1)).map_or(1, |it| it.0);
                let own = [
                    person.map_or(Cell::Empty, Cell::Numeral),
                    Cell::Numeral(&label),
                    Cell::Integer(likeliest),
                ];
                table.row(
                    &own.into_iter()
                        .chain(chances.iter().copied().map(Cell::Number))
                        .collect::<Vec<_>>(),
                )?;
            }
        }
        table.finish()
    };
    Ok(write().expect("memory takes any rows"))
}
