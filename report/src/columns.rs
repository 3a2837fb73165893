//! Some of a data set's rankings, and their columns as the engine takes them.

use std::{
    borrow::Cow,
    collections::{BTreeMap, HashMap},
    ops::Range,
};

use jiff::Timestamp;
use rankwise_engine::{Rankings, Values};
use rankwise_formats::{Covariate, Dataset, name_key};
use rankwise_wire::{Settings, text::list};

use crate::{
    Refusal,
    condition::{Condition, column, no_such_column, number},
};

pub const PARTICIPANT: &str = "participant";
pub const START_POSITION: &str = "start_position";
pub const ANSWERED_AT: &str = "answered_at";

/// For each of `count` answers, whether it meets the condition.
pub fn meeting(columns: &[Covariate], count: usize, condition: &str) -> Result<Vec<bool>, Refusal> {
    let condition = Condition::parse(columns, condition).map_err(|it| Refusal::new("where", it))?;
    Ok((0..count).map(|answer| condition.holds(answer, answer) == Some(true)).collect())
}

/// All the rankings, each with its participant where the data name one.
pub fn with_people(data: &Dataset) -> Rankings {
    Rows::all(data).attributed(participants(data)).into_owned()
}

/// The latest `answered_at` of a survey's rankings, whose times sort as text.
pub fn last_answered_at(data: &Dataset) -> Option<&str> {
    let times = column(&data.covariates, ANSWERED_AT)?;
    (0..data.rankings.len()).map(|at| times.value(at, 0)).max().filter(|it| !it.is_empty())
}

fn participants(data: &Dataset) -> Option<&Covariate> {
    column(&data.covariates, PARTICIPANT).filter(|it| !it.is_per_item())
}

pub struct Rows<'a> {
    pub data: &'a Dataset,
    /// The index of each ranking, and those of its showings.
    pub spans: Vec<(usize, Range<usize>)>,
}

impl<'a> Rows<'a> {
    pub fn all(data: &'a Dataset) -> Self {
        let span = |end: &mut usize, size| {
            *end += size;
            Some(*end - size..*end)
        };
        Self { data, spans: data.rankings.sizes().scan(0, span).enumerate().collect() }
    }

    pub fn chosen(data: &'a Dataset, settings: &Settings) -> Result<Self, Refusal> {
        let mut rows = Self::all(data);
        if let Some(until) = &settings.until {
            rows = rows.until(until).map_err(|message| Refusal::new("until", message))?;
        }
        for condition in &settings.conditions {
            rows =
                rows.only(rows.meeting("where", condition)?.into_iter().map(|it| it == Some(true)));
            if rows.spans.is_empty() {
                let message = format!("No ranking is left with “{condition}”. Widen the choice.");
                return Err(Refusal::new("where", message));
            }
        }
        Ok(rows)
    }

    /// Rankings with no time, such as those of a head start, stay.
    fn until(&self, time: &str) -> Result<Self, String> {
        let parse = |text: &str| {
            let example = "such as 2026-05-01T12:00:00Z";
            text.parse::<Timestamp>().map_err(|_| format!("“{text}” is not a time, {example}."))
        };
        let end = parse(time)?;
        let times = column(&self.data.covariates, ANSWERED_AT)
            .ok_or_else(|| no_such_column(&self.data.covariates, ANSWERED_AT))?;
        let is_in_time = |(ranking, span): &(usize, Range<usize>)| {
            times.get(*ranking, span.start).map_or(Ok(true), |time| parse(time).map(|it| it <= end))
        };
        let rows = self.only(self.spans.iter().map(is_in_time).collect::<Result<Vec<_>, _>>()?);
        if rows.spans.is_empty() { Err(format!("No ranking came by {time}.")) } else { Ok(rows) }
    }

    pub fn only(&self, keep: impl IntoIterator<Item = bool>) -> Self {
        let kept = self.spans.iter().zip(keep).filter(|(_, keep)| *keep);
        Self { data: self.data, spans: kept.map(|(span, _)| span.clone()).collect() }
    }

    /// For each ranking, or `None` for a blank.
    pub fn meeting(&self, field: &str, text: &str) -> Result<Vec<Option<bool>>, Refusal> {
        let condition =
            Condition::parse(&self.data.covariates, text).map_err(|it| Refusal::new(field, it))?;
        require_of_ranker(field, condition.column)?;
        Ok(self.spans.iter().map(|(ranking, span)| condition.holds(*ranking, span.start)).collect())
    }

    pub fn rankings(&self, cluster: Option<&str>) -> Result<Cow<'a, Rankings>, Refusal> {
        Ok(self.attributed(self.people(cluster)?))
    }

    /// The column that says who gave each ranking.
    pub fn people(&self, cluster: Option<&str>) -> Result<Option<&'a Covariate>, Refusal> {
        match cluster {
            None => Ok(participants(self.data)),
            Some("none") => Ok(None),
            Some(name) => {
                let unknown =
                    || Refusal::new("cluster", no_such_column(&self.data.covariates, name));
                require_of_ranker(
                    "cluster",
                    column(&self.data.covariates, name).ok_or_else(unknown)?,
                )
                .map(Some)
            }
        }
    }

    fn attributed(&self, people: Option<&Covariate>) -> Cow<'a, Rankings> {
        let mut rankings = Cow::Borrowed(&self.data.rankings);
        if self.spans.len() < rankings.len() {
            rankings = Cow::Owned(rankings.pick(self.spans.iter().map(|(ranking, _)| *ranking)));
        }
        let mut numbers = HashMap::new();
        for (place, (ranking, _)) in self.spans.iter().enumerate() {
            if let Some(person) = people.and_then(|people| people.get(*ranking, 0)) {
                let next = numbers.len() as u32;
                rankings.to_mut().attribute(place, *numbers.entry(person).or_insert(next));
            }
        }
        rankings
    }

    /// The ranking and the showing, for each item of each ranking.
    pub fn showings(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.spans.iter().flat_map(|(ranking, span)| span.clone().map(|at| (*ranking, at)))
    }

    pub fn cells(&self, column: &'a Covariate) -> impl Iterator<Item = Option<&'a str>> + Clone {
        self.showings().map(move |(ranking, showing)| column.get(ranking, showing))
    }

    /// A sentence that names the items for which a property is always blank, if there are any.
    pub fn items_without(&self, property: &str) -> Option<String> {
        let column = column(&self.data.covariates, property)?;
        let shown: Vec<_> =
            self.data.rankings.iter().flat_map(|(it, _)| it.items().to_vec()).collect();
        let mut has_value = BTreeMap::<_, bool>::new();
        for (ranking, showing) in self.showings() {
            *has_value.entry(shown[showing]).or_default() |= column.get(ranking, showing).is_some();
        }
        let without = has_value.into_iter().filter(|(_, has_value)| !has_value);
        let names: Vec<_> =
            without.map(|(item, _)| self.data.items[item.index()].as_str()).collect();
        (!names.is_empty())
            .then(|| format!("“{}” is blank for {}.", column.name(), list(&names, 8)))
    }

    pub fn numbers(&self, name: &str) -> Option<Vec<Option<f64>>> {
        let column = column(&self.data.covariates, name).filter(|it| it.is_numeric())?;
        Some(self.cells(column).map(|cell| cell.and_then(number)).collect())
    }

    /// `term` is a column, or a condition, which gives 1 and 0.
    pub fn values(&self, term: &str, is_categorical: bool) -> Result<Values, String> {
        let Some(column) = column(&self.data.covariates, term) else {
            let condition = Condition::parse(&self.data.covariates, term)?;
            let indicator = |(ranking, showing)| condition.holds(ranking, showing).map(f64::from);
            return Ok(Values::Numbers(self.showings().map(indicator).collect()));
        };
        let cells = self.cells(column);
        if is_categorical {
            return Ok(categories(cells));
        }
        let read = |cell: &str| number(cell).or_else(|| truth(cell));
        // As a spreadsheet shows money and shares. Read as categories, these would mislead.
        let is_amount =
            |cell: &&str| read(&cell.replace(['$', '€', '£', '¥', '%', ',', ' '], "")).is_some();
        let (filled, numbers) =
            (cells.clone().flatten(), cells.clone().flatten().filter(is_amount));
        match self
            .showings()
            .zip(cells.clone())
            .find(|(_, it)| it.is_some_and(|it| read(it).is_none()))
        {
            None => Ok(Values::Numbers(cells.map(|cell| cell.and_then(read)).collect())),
            Some(((ranking, _), cell)) if 2 * numbers.count() > filled.count() => Err(format!(
                "“{term}” holds numbers, but ranking {} has “{}”. Give a plain number or none, or \
                 take the column as categories (--categorical).",
                self.data.label(ranking),
                cell.unwrap_or_default(),
            )),
            Some(_) => Ok(categories(cells)),
        }
    }
}

fn require_of_ranker<'a>(field: &str, column: &'a Covariate) -> Result<&'a Covariate, Refusal> {
    let message = "differs between the items of one ranking. Choose a property of the ranker.";
    match column.is_per_item() {
        true => Err(Refusal::new(field, format!("“{}” {message}", column.name()))),
        false => Ok(column),
    }
}

/// As R and spreadsheets write it.
fn truth(cell: &str) -> Option<f64> {
    ["false", "true"].iter().position(|it| cell.eq_ignore_ascii_case(it)).map(|it| it as f64)
}

/// In the order of the numbers or the alphabet. Spellings that differ only in case are one.
fn categories<'a>(cells: impl Iterator<Item = Option<&'a str>> + Clone) -> Values {
    let mut keys = HashMap::new();
    let mut spellings = BTreeMap::new();
    for cell in cells.clone().flatten() {
        keys.entry(cell).or_insert_with(|| {
            let key = number(cell).map_or_else(|| name_key(cell), |it| it.to_string());
            spellings.entry(key.clone()).or_insert(cell);
            key
        });
    }
    let mut levels: Vec<_> = spellings.into_iter().collect();
    let place = |key: &str| number(key).unwrap_or(f64::INFINITY);
    levels.sort_by(|(a, _), (b, _)| place(a).total_cmp(&place(b)));
    let codes: HashMap<_, _> = levels.iter().map(|(key, _)| key).zip(0..).collect();
    Values::Categories {
        codes: cells.map(|cell| cell.map(|cell| codes[&keys[cell]])).collect(),
        levels: levels.iter().map(|(_, spelling)| (*spelling).to_owned()).collect(),
    }
}
