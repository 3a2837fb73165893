//! The live model of one survey.

use rand::seq::SliceRandom;
use rand::{SeedableRng, rngs::StdRng};

use super::chains::Chains;
use super::choices::Choices;
use super::d_optimal::DOptimal;
use super::e_optimal::{EOptimal, require_neighbours_that_seldom_meet};
use super::estimates::Estimates;
use super::expected_posterior::ExpectedPosterior;
use super::history::History;
use super::item_pool::ItemPool;
use super::meetings::Meetings;
use super::outstanding::{Outstanding, sorted};
use super::pair_weights::PairWeights;
use super::search::best_subset;
use super::variance_reduction::VarianceReduction;
use super::wald::Wald;
use crate::{
    Assignment, Design, DesignError, FitError, ItemId, Ranking, RankingError, Rankings, Slot,
    Strategy, WarmStart,
};

/// Random subsets drawn in search of one that nobody holds. A short list may have none.
const RANDOM_DRAWS: usize = 200;

/// Hands out subsets and learns from the answers.
///
/// A study can be rebuilt at any time by recording its answers, in any order, holding the
/// tasks that are out, and retiring the items that were retired.
///
/// ```
/// use rankwise_engine::{Design, Ranking, Strategy, Study};
///
/// let strategy = Strategy::DOptimal;
/// let design = Design { items: 12, subset_size: 4, ranked: None, strategy, top: 3, seed: 1 };
/// let mut study = Study::new(design)?;
/// let task = study.choose(&[], 7);
/// let answer = Ranking::new(task.items.clone())?;
/// study.release(&task);
/// study.record(&answer, task.slot)?;
/// study.refit()?;
/// assert_eq!(study.rankings().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Study {
    design: Design,
    rankings: Rankings,
    estimates: Estimates,
    /// How many of the rankings the estimates have seen.
    fitted: usize,
    outstanding: Outstanding,
    pool: ItemPool,
    rule: Rule,
    has_first_rules: bool,
}

/// A strategy, with the state that only it needs.
enum Rule {
    Random,
    /// `whole-order` and `top-k`.
    Focused(ExpectedPosterior),
    DOptimal(ExpectedPosterior),
    EOptimal(ExpectedPosterior, Meetings),
    Wald(ExpectedPosterior, Meetings),
    Rounds(Chains),
}

impl Rule {
    fn posterior(&mut self) -> Option<&mut ExpectedPosterior> {
        match self {
            Self::Focused(posterior)
            | Self::DOptimal(posterior)
            | Self::EOptimal(posterior, _)
            | Self::Wald(posterior, _) => Some(posterior),
            Self::Random | Self::Rounds(_) => None,
        }
    }
}

impl Study {
    /// With no answers, and no tasks out.
    pub fn new(design: Design) -> Result<Self, DesignError> {
        design.check()?;
        let items = design.items;
        let posterior = || ExpectedPosterior::new(items, design.ranked);
        let rule = match design.strategy {
            Strategy::WholeOrder | Strategy::TopK => Rule::Focused(posterior()),
            Strategy::Random => Rule::Random,
            Strategy::DOptimal => Rule::DOptimal(posterior()),
            Strategy::EOptimal => Rule::EOptimal(posterior(), Meetings::new(items)),
            Strategy::Wald => Rule::Wald(posterior(), Meetings::new(items)),
            Strategy::Method1 | Strategy::Method2 | Strategy::Method3 => {
                Rule::Rounds(Chains::new(design))
            }
        };
        Ok(Self {
            design,
            rankings: Rankings::new(items),
            estimates: Estimates::new(items),
            fitted: 0,
            outstanding: Outstanding::default(),
            pool: ItemPool::new(items),
            rule,
            has_first_rules: false,
        })
    }

    /// Weighs each person's answers by the chance that they were given with care, and gives those in
    /// doubt some items that lie far apart. Say who gave each answer, and fill in the [`History`].
    pub fn allow_for_careless(self) -> Self {
        let mut estimates = Estimates::new(self.design.items);
        estimates.allows_for_careless = true;
        Self { estimates, fitted: 0, ..self }
    }

    /// For a study that began under the first release: `whole-order` gives the leaders no more weight
    /// than the rest.
    pub fn with_first_rules(self) -> Self {
        Self { has_first_rules: true, ..self }
    }

    /// [`Self::choose_for`], where only the items of the earlier tasks are known, with repeats.
    pub fn choose(&mut self, seen: &[ItemId], seed: u64) -> Assignment {
        self.choose_for(&History::of_items(seen), seed)
    }

    /// Chooses a task and marks it as out. The participant gets no subset again while others remain,
    /// and the items that they have seen least, as far as that and the rule allow.
    pub fn choose_for(&mut self, history: &History, seed: u64) -> Assignment {
        let mut rng = StdRng::seed_from_u64(seed);
        let views = history.views(self.design.items);
        let choices = Choices::least_seen(&self.pool, &views, self.design.subset_size, 0, &mut rng);
        let careless = self.estimates.chance_of_careless(&history.answers(self.design.items));
        let mut chosen = match &self.rule {
            Rule::Rounds(chains) => chains
                .next(&views, &self.outstanding)
                .map(|(slot, subset)| (subset, Some(slot), self.design.strategy)),
            _ => self
                .optimal_subset(choices.clone(), careless, &mut rng)
                .map(|subset| (subset, None, self.design.strategy)),
        }
        .unwrap_or_else(|| (self.random_subset(&choices, &mut rng), None, Strategy::Random));
        if history.has_had(&chosen.0)
            && let Some((subset, strategy)) = self.new_subset(history, &views, careless, &mut rng)
        {
            chosen = (subset, None, strategy);
        }
        let (mut subset, slot, strategy) = chosen;
        subset.shuffle(&mut rng);
        let items = subset.into_iter().map(ItemId::new).collect();
        let assignment = Assignment { items, slot, strategy };
        self.hold(&assignment);
        assignment
    }

    /// Marks as out a task that this study did not choose. It is ignored unless its items are
    /// distinct items of this study.
    pub fn hold(&mut self, assignment: &Assignment) {
        let subset = sorted(&indices(&assignment.items));
        let known = subset.last().is_some_and(|&item| item < self.design.items);
        if !known || subset.windows(2).any(|pair| pair[0] == pair[1]) {
            return;
        }
        self.outstanding.add(&subset);
        self.count_showing(&subset, 1);
        if let Some(posterior) = self.rule.posterior() {
            posterior.hold(&subset);
        }
        if let (Rule::Rounds(chains), Some(slot)) = (&mut self.rule, assignment.slot) {
            chains.hold(slot);
        }
    }

    /// Marks a task as no longer out, because it was answered or abandoned.
    pub fn release(&mut self, assignment: &Assignment) {
        let subset = indices(&assignment.items);
        if !self.outstanding.remove(&subset) {
            return;
        }
        self.count_showing(&subset, -1);
        if let Some(posterior) = self.rule.posterior() {
            posterior.release(&subset);
        }
        if let (Rule::Rounds(chains), Some(slot)) = (&mut self.rule, assignment.slot) {
            chains.release(slot);
        }
    }

    /// Adds an answer, whether or not its task is or ever was out. It does not release the task.
    pub fn record(&mut self, ranking: &Ranking, slot: Option<Slot>) -> Result<(), RankingError> {
        self.rankings.push(ranking, 1.0)?;
        let order = indices(ranking.items());
        self.count_showing(&order, 1);
        if let (Rule::Rounds(chains), Some(slot)) = (&mut self.rule, slot) {
            chains.record(slot, &order);
        }
        Ok(())
    }

    /// Says who gave the answer that was recorded last; see [`Rankings::attribute`].
    pub fn attribute_last(&mut self, person: u32) {
        if let Some(last) = self.rankings.len().checked_sub(1) {
            self.rankings.attribute(last, person);
        }
    }

    /// From now on, subsets are chosen as if each item's log-worth were higher by its `shift`:
    /// what a model with covariates makes of it, less what the plain one does.
    ///
    /// # Panics
    /// Unless there is one shift for each item.
    pub fn correct(&mut self, shift: Vec<f64>) {
        assert_eq!(shift.len(), self.design.items, "there is a shift for each item");
        if let Some(posterior) = self.rule.posterior() {
            posterior.correct(shift.into());
        }
    }

    /// Adds a ranking that was collected elsewhere and given `weight` times. It informs the
    /// estimates, but does not count as a showing, so each item still gets its turn.
    pub fn record_earlier(&mut self, ranking: &Ranking, weight: f64) -> Result<(), RankingError> {
        self.rankings.push(ranking, weight)
    }

    /// Never chooses this item again, and stops caring where it stands. Its answers stay in the
    /// fit, as do those still to come from tasks that are out. Retiring it twice changes nothing.
    pub fn retire(&mut self, item: ItemId) -> Result<(), DesignError> {
        let Design { items, subset_size, strategy, .. } = self.design;
        if strategy.works_in_rounds() {
            return Err(DesignError::NeedsFixedItems(strategy));
        }
        if item.index() >= items {
            return Err(DesignError::UnknownItem(item));
        }
        if self.pool.is_retired(item.index()) {
            return Ok(());
        }
        if self.pool.in_use().len() == subset_size {
            return Err(DesignError::TooFewLeft { subset_size });
        }
        self.pool.retire(item.index());
        if let Rule::EOptimal(_, meetings) | Rule::Wald(_, meetings) = &mut self.rule {
            meetings.forget(item.index(), &self.pool);
        }
        Ok(())
    }

    /// Brings the estimates behind the choice of subsets up to date. They are quick and rough:
    /// for results, [`fit`](crate::fit()) the rankings.
    pub fn refit(&mut self) -> Result<(), FitError> {
        if self.fitted == self.rankings.len() {
            return Ok(());
        }
        self.estimates.refit(&self.rankings);
        self.fitted = self.rankings.len();
        if let Some(posterior) = self.rule.posterior() {
            posterior.learn(&self.estimates, &self.rankings);
            // Inverting now spares the next participant the wait.
            posterior.snapshot()?;
        }
        Ok(())
    }

    /// All that were recorded, in that order.
    pub fn rankings(&self) -> &Rankings {
        &self.rankings
    }

    /// The estimates of the last refit, if there was one.
    pub fn warm_start(&self) -> Option<WarmStart> {
        (self.fitted > 0).then(|| WarmStart(self.estimates.log_worths().as_slice().to_vec()))
    }

    fn count_showing(&mut self, subset: &[usize], change: i32) {
        self.pool.count_showing(subset, change);
        if let Rule::EOptimal(_, meetings) | Rule::Wald(_, meetings) = &mut self.rule {
            meetings.add(subset, change, &self.pool);
        }
    }

    /// The choice of a model-based rule, or `None` where a random subset has to serve.
    fn optimal_subset(
        &mut self,
        allowed: Choices,
        careless: f64,
        rng: &mut StdRng,
    ) -> Option<Vec<usize>> {
        let (pool, mut choices) = (&self.pool, allowed.clone());
        if !matches!(self.rule, Rule::Focused(_)) {
            choices.require_neglected(pool);
        }
        let out = &self.outstanding;
        let subset = match &mut self.rule {
            Rule::Random | Rule::Rounds(_) => return None,
            Rule::Focused(posterior) => {
                let snapshot = posterior.snapshot().ok()?;
                // Items that catch up are far from the top, so they may as well settle their own order.
                let catching_up = choices.favour_far_behind(pool);
                let pair_weights = match self.design.strategy {
                    Strategy::TopK if catching_up && self.design.top < pool.in_use().len() => {
                        PairWeights::about_order(&snapshot, pool)
                    }

                    Strategy::TopK if (1..pool.in_use().len()).contains(&self.design.top) => {
                        PairWeights::about_top(&snapshot, pool, self.design.top, rng)
                    }
                    _ if self.has_first_rules => PairWeights::about_order(&snapshot, pool),
                    _ => PairWeights::about_order(&snapshot, pool).favouring_leaders(),
                };
                let reduction = VarianceReduction::new(&pair_weights, careless, &mut choices);
                best_subset(&reduction, &choices, out, rng)
            }
            Rule::DOptimal(posterior) => {
                best_subset(&DOptimal(&posterior.snapshot().ok()?), &choices, out, rng)
            }
            Rule::EOptimal(posterior, meetings) => {
                let snapshot = posterior.snapshot().ok()?;
                require_neighbours_that_seldom_meet(&snapshot, pool, meetings, &mut choices);
                best_subset(&EOptimal::new(&snapshot, pool, choices.size, rng), &choices, out, rng)
            }
            Rule::Wald(posterior, meetings) => {
                let wald = Wald(&posterior.snapshot().ok()?);
                wald.require_closest_pair(&mut choices, meetings);
                best_subset(&wald, &choices, out, rng)
            }
        };
        let is_free = |subset: &[usize]| self.outstanding.copies(subset) == 0;
        (is_free(&subset) || !is_free(&self.random_subset(&allowed, rng))).then_some(subset)
    }

    /// One that the participant has not had, from as evenly seen items as there is one among.
    fn new_subset(
        &mut self,
        history: &History,
        views: &[usize],
        careless: f64,
        rng: &mut StdRng,
    ) -> Option<(Vec<usize>, Strategy)> {
        let (choices, any) = (0..=history.widest_gap(views)).find_map(|slack| {
            let choices =
                Choices::least_seen(&self.pool, views, self.design.subset_size, slack, rng);
            // Where there are more, three draws in four are new.
            let mut subsets =
                choices.all(4 * history.subsets().len() + RANDOM_DRAWS).unwrap_or_else(|| {
                    std::iter::repeat_with(|| choices.random(rng)).take(RANDOM_DRAWS).collect()
                });
            subsets.retain(|subset| !history.has_had(subset));
            subsets.shuffle(rng);
            Some((choices, subsets.into_iter().min_by_key(|it| self.outstanding.copies(it))?))
        })?;
        // The search shuns what is out, and so will shun these.
        history.subsets().iter().for_each(|subset| self.outstanding.add(subset));
        let best =
            self.optimal_subset(choices, careless, rng).filter(|subset| !history.has_had(subset));
        history.subsets().iter().for_each(|subset| _ = self.outstanding.remove(subset));
        Some(best.map_or((any, Strategy::Random), |subset| (subset, self.design.strategy)))
    }

    /// A uniform draw from the subsets that nobody holds, or from all if none turns up.
    fn random_subset(&self, choices: &Choices, rng: &mut StdRng) -> Vec<usize> {
        let free = std::iter::repeat_with(|| choices.random(rng))
            .take(RANDOM_DRAWS)
            .find(|subset| self.outstanding.copies(subset) == 0);
        free.unwrap_or_else(|| choices.random(rng))
    }
}

fn indices(items: &[ItemId]) -> Vec<usize> {
    items.iter().map(|item| item.index()).collect()
}
