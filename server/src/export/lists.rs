//! Open-ended lists: as they were typed, as they are coded, and their results.

use anyhow::Result;
use rankwise_app::{
    pages,
    wire::{ListResults, Share, places},
};
use rankwise_formats::{Cell, List, Lists, RowWriter, TableWriter};

use super::{PAGE, replies, text};
use crate::{
    app::App,
    clock,
    lists::{self, Coded},
    storage::{Database, ItemSet, Survey},
    subject::{Subject, list_results},
};

/// The column of the raw download that names each text's category.
pub const CODED_AS: &str = "coded_as";
/// Of the other files, those that open-ended lists have too.
pub const ALSO: [&str; 9] = [
    "rankings.csv",
    "estimates.csv",
    "estimates.json",
    "order.svg",
    "drop-out.svg",
    "participants.csv",
    "all-rankings.csv",
    "links.csv",
    "survey.zip",
];

/// The lists that count.
pub async fn as_lists(db: &Database, survey: &Survey, set: &ItemSet) -> Result<Lists> {
    let questions = &survey.script.questions;
    let own = ["participant", "seconds", "answered_at", "simulated"].map(String::from);
    let columns: Vec<_> = own.into_iter().chain(replies::columns(questions)).collect();
    let (mut lists, mut cells, mut revision) = (Vec::new(), Vec::new(), 0);
    loop {
        let answers = db.answers_since(set, revision, PAGE).await?;
        let Some(last) = answers.last() else { return Ok(Lists::new(lists, &columns, &cells)) };
        revision = last.revision;
        for answer in answers.into_iter().filter(|it| it.excluded_reason.is_none()) {
            let texts: Vec<String> = serde_json::from_str(&answer.ordering)?;
            let ranks = places(&texts, &serde_json::from_str::<Vec<String>>(&answer.ties)?);
            let replies = replies::read([&answer.replies_before, &answer.replies_after])?;
            let own = [
                answer.participant_id,
                answer.seconds.to_string(),
                clock::format(answer.answered_at),
                u8::from(answer.simulated).to_string(),
            ];
            cells.push(
                own.into_iter()
                    .chain(replies::cells(questions, &replies).into_iter().map(spelt))
                    .collect(),
            );
            lists.push(List {
                label: answer.task_id,
                weight: 1.0,
                entries: texts.into_iter().zip(ranks).collect(),
            });
        }
    }
}

fn spelt(cell: Cell) -> String {
    match cell {
        Cell::Text(text) | Cell::Numeral(text) => text.into(),
        Cell::Number(number) => number.to_string(),
        Cell::Integer(number) => number.to_string(),
        Cell::Empty => String::new(),
    }
}

/// `None` unless the subject is open-ended, and the file is one that only such a subject has.
pub async fn file(app: &App, subject: &Subject, name: &str) -> Result<Option<Vec<u8>>> {
    let Some(coded) = lists::coded(app, subject).await? else { return Ok(None) };
    let results =
        async || anyhow::Ok(list_results(subject, coded.clone(), None).await?.unwrap_or_default());
    let mut table = TableWriter::new(Vec::new());
    match name {
        "lists.csv" => write_lists(&coded, true, &mut table)?,
        "coded-lists.csv" => write_lists(&coded, false, &mut table)?,
        "categories.csv" => write_categories(&results().await?, &mut table)?,
        "risk-map.svg" => {
            return Ok(Some(pages::risk_map_svg(&results().await?, subject.caption()).into()));
        }
        _ => return Ok(None),
    }
    Ok(Some(table.finish()?))
}

fn write_lists(coded: &Coded, is_raw: bool, table: &mut impl RowWriter) -> Result<()> {
    let Lists { lists, covariates, .. } = &*coded.raw;
    let is_weighted = lists.iter().any(|list| list.weight != 1.0);
    let own = ["ranking", "item", "rank"]
        .into_iter()
        .chain(is_raw.then_some(CODED_AS))
        .chain(is_weighted.then_some("weight"));
    table.header(&own.chain(covariates.iter().map(|it| it.name())).collect::<Vec<_>>())?;
    for (index, (list, listing)) in lists.iter().zip(&coded.listings).enumerate() {
        let entries: Vec<_> = match is_raw {
            true => list.entries.iter().map(|(text, rank)| (text, *rank)).collect(),
            false => listing
                .entries()
                .iter()
                .map(|&(item, rank)| (&coded.categories[item.index()].name, rank))
                .collect(),
        };
        for (item, rank) in entries {
            let mut row =
                vec![Cell::Numeral(&list.label), Cell::Text(item), Cell::Integer(rank as i64)];
            row.extend(is_raw.then(|| text(coded.category_of(item).map(|it| it.name.as_str()))));
            row.extend(is_weighted.then_some(Cell::Number(list.weight)));
            row.extend(covariates.iter().map(|it| it.cell(index, index)));
            table.row(&row)?;
        }
    }
    Ok(())
}

fn write_categories(results: &ListResults, table: &mut impl RowWriter) -> Result<()> {
    table.header(&[
        "item",
        "named",
        "incidence",
        "incidence_low",
        "incidence_high",
        "severity",
        "severity_low",
        "severity_high",
    ])?;
    let cells = |share: Option<Share>| {
        share.map_or([Cell::Empty; 3], |it| [it.estimate, it.low, it.high].map(Cell::Number))
    };
    for it in &results.categories {
        table.row(
            &[
                &[Cell::Text(&it.name), Cell::Number(it.named)][..],
                &cells(Some(it.incidence)),
                &cells(it.severity),
            ]
            .concat(),
        )?;
    }
    Ok(())
}
