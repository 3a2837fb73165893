//! One row for each item.

use anyhow::Result;
use rankwise_formats::{Cell, TableWriter};

use super::integer;
use crate::{
    app::App,
    storage::{ItemSet, Survey},
};

const COLUMNS: [&str; 15] = [
    "item",
    "rank",
    "log_worth",
    "se",
    "quasi_se",
    "low",
    "high",
    "worth",
    "rank_low",
    "rank_high",
    "top_chance",
    "shown",
    "simulated",
    "item_set",
    "retired",
];

pub async fn estimates_csv(app: &App, survey: &Survey, sets: &[ItemSet]) -> Result<Vec<u8>> {
    let number = |value: Option<f64>| value.map_or(Cell::Empty, Cell::Number);
    let place = |rank: Option<usize>| integer(rank.map(|rank| rank as i64));
    let mut table = TableWriter::new(Vec::new());
    table.header(&COLUMNS)?;
    for set in sets {
        let snapshot = app.live.snapshot(set).await?;
        for item in &snapshot.report().await?.items {
            let row: [Cell; COLUMNS.len()] = [
                Cell::Text(&item.name),
                place(item.rank),
                number(item.log_worth),
                number(item.se),
                number(item.quasi_se),
                number(item.low),
                number(item.high),
                number(item.worth),
                place(item.rank_low),
                place(item.rank_high),
                number(item.top_chance),
                Cell::Number(item.shown),
                Cell::Integer(survey.demo.into()),
                Cell::Text(&set.name),
                Cell::Integer(snapshot.items[item.index].retired.into()),
            ];
            table.row(&row)?;
        }
    }
    Ok(table.finish()?)
}
