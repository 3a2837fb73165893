//! Running the rounds of Methods I to III for people who come and go as they please.
//!
//! A round needs every answer of the round before. So that nobody waits, a new chain of rounds
//! starts whenever all subsets of the existing chains are out.

use std::collections::BTreeMap;

use super::outstanding::Outstanding;
use super::rounds;
use crate::{Design, Slot, Strategy};

/// The paper's s: Method II turns to random subsets after this many rounds' worth of tasks.
const METHOD_2_ROUNDS: usize = 40;
/// New chains tried in search of a subset that nobody holds. A short list may have none.
const NEW_CHAINS_TRIED: usize = 64;

pub(super) struct Chains {
    design: Design,
    chains: BTreeMap<u32, Chain>,
    /// The ranking that stands for each answered slot.
    answers: BTreeMap<Slot, Vec<usize>>,
    /// How many people hold each slot that is out.
    held: BTreeMap<Slot, usize>,
}

/// A chain's first round that lacks an answer.
struct Chain {
    round: u32,
    subsets: Vec<Vec<usize>>,
}

impl Chains {
    pub fn new(design: Design) -> Self {
        Self { design, chains: BTreeMap::new(), answers: BTreeMap::new(), held: BTreeMap::new() }
    }

    /// The next slot and its subset, or `None` once Method II has turned to random subsets.
    /// `views` counts how often the participant has seen each item.
    pub fn next(&self, views: &[usize], outstanding: &Outstanding) -> Option<(Slot, Vec<usize>)> {
        if self.design.strategy == Strategy::Method2 && self.has_run_its_rounds() {
            return None;
        }
        let offer = |id, chain: &Chain| self.best_offer(id, chain, views, outstanding);
        let mut best = self.chains.iter().filter_map(|(&id, chain)| offer(id, chain)).min();
        for id in (0..).filter(|id| !self.chains.contains_key(id)).take(NEW_CHAINS_TRIED) {
            if best.as_ref().is_some_and(|offer| !offer.is_out) {
                break;
            }
            let fresh = offer(id, &self.derive(id, 0));
            if best.is_none() || fresh.as_ref().is_some_and(|offer| !offer.is_out) {
                best = fresh;
            }
        }
        best.map(|offer| (offer.slot, offer.subset))
    }

    pub fn hold(&mut self, slot: Slot) {
        if self.exists(slot) {
            *self.held.entry(slot).or_default() += 1;
            if !self.chains.contains_key(&slot.chain) {
                self.chains.insert(slot.chain, self.derive(slot.chain, 0));
            }
        }
    }

    pub fn release(&mut self, slot: Slot) {
        match self.held.get_mut(&slot) {
            None => {}
            Some(1) => drop(self.held.remove(&slot)),
            Some(holders) => *holders -= 1,
        }
    }

    /// Of two answers for one slot, the lesser list stands, whichever arrived first.
    pub fn record(&mut self, slot: Slot, ranking: &[usize]) {
        if !self.exists(slot)
            || ranking.len() != self.design.subset_size
            || self.answers.get(&slot).is_some_and(|standing| standing.as_slice() <= ranking)
        {
            return;
        }
        self.answers.insert(slot, ranking.to_vec());
        let known = self.chains.get(&slot.chain).map(|chain| chain.round);
        let mut round = known.unwrap_or(0);
        while self.rankings(slot.chain, round).count() == self.design.round_size() {
            round += 1;
        }
        if known != Some(round) || round.checked_sub(1) == Some(slot.round) {
            self.chains.insert(slot.chain, self.derive(slot.chain, round));
        }
    }

    fn exists(&self, slot: Slot) -> bool {
        (slot.index as usize) < self.design.round_size()
    }

    /// Counts tasks over all chains, so that the switch comes after as many people as in the paper.
    fn has_run_its_rounds(&self) -> bool {
        let awaited = self.held.keys().filter(|slot| !self.answers.contains_key(slot)).count();
        self.answers.len() + awaited >= METHOD_2_ROUNDS * self.design.round_size()
    }

    fn rankings(&self, chain: u32, round: u32) -> impl Iterator<Item = &[usize]> {
        let slots = Slot { chain, round, index: 0 }..=Slot { chain, round, index: u32::MAX };
        self.answers.range(slots).map(|(_, ranking)| ranking.as_slice())
    }

    fn derive(&self, chain: u32, round: u32) -> Chain {
        let last: Vec<_> =
            round.checked_sub(1).into_iter().flat_map(|last| self.rankings(chain, last)).collect();
        Chain { round, subsets: rounds::subsets(&self.design, chain, round, &last) }
    }

    fn best_offer(
        &self,
        id: u32,
        chain: &Chain,
        views: &[usize],
        outstanding: &Outstanding,
    ) -> Option<Offer> {
        let open: Vec<_> = (0..)
            .map(|index| Slot { chain: id, round: chain.round, index })
            .zip(&chain.subsets)
            .filter(|(slot, _)| !self.held.contains_key(slot) && !self.answers.contains_key(slot))
            .collect();
        let offers = open.iter().map(|&(slot, subset)| Offer {
            is_out: outstanding.copies(subset) > 0,
            repeats: subset.iter().map(|&item| views[item]).sum(),
            open_in_round: open.len(),
            slot,
            subset: subset.clone(),
        });
        offers.min()
    }
}

/// An open slot. The fields are in order of importance, and less is better: finishing the round
/// that is nearest to done reissues abandoned subsets first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    is_out: bool,
    repeats: usize,
    open_in_round: usize,
    slot: Slot,
    subset: Vec<usize>,
}
