//! Gathering the answers of a file into a data set, whatever its format.

use rankwise_engine::{ItemId, MAX_WEIGHT, Ranking, RankingError, Rankings};

use crate::clashes::Reserved;
use crate::download::keep_answers;
use crate::error::{Fault, Result};
use crate::limits::MAX_SHOWINGS;
use crate::mapping::Mapping;
use crate::names::ItemNames;
use crate::options::Options;
use crate::table::{Table, Texts};
use crate::{Cells, Covariate, Dataset, Dropped, Format, Place, Role, Unlisted};

const PLACES_KEPT: usize = 100;

/// An item that was shown, and its rank if it got one.
pub(crate) type Entry = (ItemId, Option<f64>);

pub(crate) struct Collector {
    pub names: ItemNames,
    pub rankings: Rankings,
    /// The table row that each ranking came from.
    pub rows: Vec<usize>,
    pub question: Option<String>,
    pub labels: Option<Texts>,
    pub covariates: Vec<Covariate>,
    pub warnings: Vec<String>,
    /// How the cells were read.
    pub cells: Cells,
    /// Whether `--unlisted` had a say.
    pub heeds_unlisted: bool,
    pub format: Format,
    lone: Vec<(ItemId, f64)>,
    lone_rows: Vec<usize>,
    pub dropped: Vec<Dropped>,
    /// The covariate that says who answered.
    participant: Option<String>,
}

impl Collector {
    pub fn new(format: Format, cells: Cells) -> Self {
        Self {
            names: ItemNames::default(),
            rankings: Rankings::new(0),
            rows: Vec::new(),
            question: None,
            labels: None,
            covariates: Vec::new(),
            warnings: Vec::new(),
            cells,
            heeds_unlisted: false,
            format,
            lone: Vec::new(),
            lone_rows: Vec::new(),
            dropped: Vec::new(),
            participant: None,
        }
    }

    /// Adds an answer, or counts it as dropped. Returns whether it was added.
    pub fn add(
        &mut self,
        place: Place,
        row: usize,
        entries: &[Entry],
        weight: f64,
    ) -> Result<bool> {
        if weight > MAX_WEIGHT {
            return Err(Fault::BadWeight {
                place,
                column: "weight".into(),
                value: weight.to_string(),
            }
            .into());
        }
        let reason = match (Ranking::from_ranks(entries.iter().copied()), entries) {
            _ if weight == 0.0 => "a weight of 0",
            (Ok(ranking), _) => return self.add_ranking(row, &ranking, weight).map(|()| true),
            (Err(RankingError::Repeated(_)), _) => "an item named twice",
            (_, &[(item, Some(_))]) => {
                self.lone.push((item, weight));
                self.lone_rows.push(row);
                Dropped::LONE
            }
            _ => "nothing ranked",
        };
        self.drop_answer(place, reason);
        Ok(false)
    }

    fn add_ranking(&mut self, row: usize, ranking: &Ranking, weight: f64) -> Result<()> {
        if self.rankings.showings() + ranking.items().len() > MAX_SHOWINGS {
            return Err(Fault::TooManyShowings.into());
        }
        self.rankings.widen(self.names.names.len());
        self.rankings.push(ranking, weight).expect("the readers check items and weights");
        self.rows.push(row);
        Ok(())
    }

    pub fn drop_answer(&mut self, place: Place, reason: &str) {
        let index = self.dropped.iter().position(|it| it.reason == reason).unwrap_or_else(|| {
            self.dropped.push(Dropped { reason: reason.into(), count: 0, places: Vec::new() });
            self.dropped.len() - 1
        });
        let dropped = &mut self.dropped[index];
        dropped.count += 1;
        if dropped.places.len() < PLACES_KEPT {
            dropped.places.push(place);
        }
    }

    /// Those of the rankings, and then those of the lists of one item.
    pub fn kept_rows(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().chain(&self.lone_rows).copied()
    }

    /// That column will be called `participant`, by which analyses know it.
    pub fn name_participants(&mut self, table: &Table, column: Option<usize>) {
        self.participant = column.map(|it| covariate_name(table, it));
    }

    /// Keeps, for each ranking, the other cells of its row.
    pub fn carry(&mut self, table: &mut Table, used: &[usize]) {
        for column in other_columns(table, used) {
            let cells = table.take_column(column);
            let values = self.kept_rows().map(|row| cells.get(row)).collect();
            let covariate =
                Covariate::new(&covariate_name(table, column), false, values, table.delimiter);
            self.covariates.extend((!covariate.is_blank()).then_some(covariate));
        }
    }

    /// [`Self::carry`], for a table whose columns have roles.
    pub fn carry_beside(&mut self, table: &mut Table, mapping: &Mapping) {
        self.name_participants(table, mapping.one(Role::Participant));
        let is_used =
            |(role, _): &(Role, usize)| ![Role::Participant, Role::Ranking].contains(role);
        self.carry(table, &mapping.iter().filter(is_used).map(|it| it.1).collect::<Vec<_>>());
    }

    pub fn finish(mut self, options: &Options) -> Result<Dataset> {
        if self.rankings.is_empty() {
            let reasons: Vec<_> = self.dropped.iter().map(Dropped::to_string).collect();
            let cause =
                if reasons.is_empty() { "It holds no answers.".into() } else { reasons.join(" ") };
            return Err(Fault::NoRankings(cause).into());
        }
        if options.question.is_some() && self.question.is_none() {
            return Err(Fault::NothingToChoose.into());
        }
        self.rankings.widen(self.names.names.len());
        self.warn_of_unused(options);
        self.warnings.extend(self.names.warnings());
        if let Some(at) =
            self.covariates.iter().position(|it| Some(it.name()) == self.participant.as_deref())
        {
            self.covariates[at].rename("participant".into(), None);
            self.covariates[..=at].rotate_right(1);
        }
        keep_answers(&mut self.covariates);
        Reserved::among(&self.covariates, self.format == Format::Long).rename(&mut self.covariates);
        Ok(Dataset {
            format: self.format,
            question: self.question.filter(|text| !text.is_empty()),
            sheets: Vec::new(),
            items: self.names.names,
            rankings: self.rankings,
            lone: self.lone,
            covariates: self.covariates,
            dropped: self.dropped,
            warnings: self.warnings,
            labels: self.labels,
        })
    }

    fn warn_of_unused(&mut self, options: &Options) {
        let rankings = &self.rankings;
        let omits = rankings.showings() < rankings.len() * rankings.item_count();
        if options.unlisted == Some(Unlisted::Below) && omits && !self.heeds_unlisted {
            let cause = "the file says itself which items were shown";
            self.warnings.push(format!("--unlisted below was not used: {cause}."));
        }
        if let Some(cells) = options.cells.filter(|&cells| cells != self.cells) {
            let (asked, held) = (cells.name(), self.cells.name());
            self.warnings.push(format!("--cells {asked} was not used: this file holds {held}."));
        }
    }
}

/// The columns to carry along. R and pandas add an unnamed one that only numbers the rows.
pub(crate) fn other_columns(table: &Table, used: &[usize]) -> Vec<usize> {
    let mut is_used = vec![false; table.names.len()];
    used.iter().for_each(|&column| is_used[column] = true);
    let says_nothing = |column: usize| {
        let counts = || table.column(column).iter().all(|cell| cell.parse::<u32>().is_ok());
        table.names[column].is_empty()
            && (table.column(column).is_blank() || (column == 0 && counts()))
    };
    table.columns().filter(|&column| !is_used[column] && !says_nothing(column)).collect()
}

pub(crate) fn covariate_name(table: &Table, column: usize) -> String {
    match table.names[column].split_whitespace().collect::<Vec<_>>().join(" ") {
        name if name.is_empty() => format!("column_{}", column + 1),
        name => name,
    }
}
