//! A fitted model, and its parameters in the units of the data.

use std::ops::Range;

use super::bounded_newton::{Peak, find_peak};
use super::error::quoted;
use super::families::Family;
use super::frame::Frame;
use super::likelihood::Likelihood;
use super::problem::{Problem, SLOPE_SPREAD, Scratch};
use super::{
    AnalysisError, CancelCheck, Coefficient, CoefficientKind, Law, LawParameters, Model, Role,
    identification, people,
};
use crate::fit::{Dependence, ExternalEstimates, widen_composite};
use crate::numeric::{
    Cholesky, Matrix, Vector, Z_95, centre_covariance, chi_squared_p_value, normal_p_value,
    t_widening,
};
use crate::{Errors, ItemId, MAX_ITEMS, Prior};

pub(super) struct Estimates<'a> {
    pub problem: Problem<'a>,
    pub peak: Peak,
    /// Of the standardised parameters.
    pub covariance: Matrix,
    pub errors: Errors,
    /// For the simpler model that this one holds, if any, being enough.
    pub simpler_p_value: Option<f64>,
}

/// A weighted sum of standardised parameters.
type Combination = Vec<(usize, f64)>;

impl<'a> Estimates<'a> {
    pub fn find(
        frame: &'a Frame,
        family: &'a dyn Family,
        prior: Prior,
        cancel_check: CancelCheck,
    ) -> Result<Self, AnalysisError> {
        let problem = Problem { frame, family };
        if problem.size() > MAX_ITEMS + frame.blocks() {
            return Err(AnalysisError::TooManyParameters(problem.parameters()));
        }
        // A model that is not concave starts from the peak of the simpler one that it holds.
        let simpler = family.simpler();
        let first = Problem { frame, family: simpler.as_deref().unwrap_or(family) };
        let origin = first.expand(first.origin());
        identification::check(first, &origin, prior != Prior::None)?;
        let mut peak = find_peak(first, prior, origin, cancel_check)?;
        let simpler_fit = peak.at.log_likelihood;
        if simpler.is_some() {
            peak = find_peak(
                problem,
                prior,
                problem.expand(problem.extending(&peak.at.point)),
                cancel_check,
            )?;
        }

        // χ² errs on the safe side, where the simpler model has its extras at a bound.
        let gain = 2.0 * (peak.at.log_likelihood - simpler_fit).max(0.0);
        let simpler_p_value = simpler.map(|_| chi_squared_p_value(gain, family.extras().len()));
        let (mut covariance, mut errors) = (peak.covariance(problem)?, Errors::Independent);
        let (point, information) = (&peak.at.point, &peak.at.information);
        let dependence =
            Dependence { rankings: &frame.rankings, discounts_ties: frame.discounts_ties };
        if family.is_composite() && !frame.rankings.has_repeaters() {
            errors = widen_composite(&mut covariance, information, &problem.scores(point));
        } else if dependence.matters() {
            problem
                .levels()
                .into_iter()
                .for_each(|block| centre_covariance(&mut covariance, block));
            let (inverse, rows, mut scratch) =
                (covariance.clone(), frame.rows().collect::<Vec<_>>(), Scratch::default());
            let derive = &mut |index: usize| problem.derivatives(rows[index], point, &mut scratch);
            errors = dependence.allow_for(&mut covariance, &inverse, information, derive);
        }
        widen_for_few_items(&mut covariance, frame);
        Ok(Self { problem, peak, covariance, errors, simpler_p_value })
    }

    fn sign(&self) -> f64 {
        if self.problem.frame.is_reversed { -1.0 } else { 1.0 }
    }

    /// For a ranker whose properties are all 0, and with the covariates of ranking and item equal.
    pub fn worths(&self) -> ExternalEstimates {
        let frame = self.problem.frame;
        let mut parts: Vec<Combination> = vec![Vec::new(); frame.item_count()];
        let mut showings = vec![0; frame.item_count()];
        if frame.has_free_worths {
            parts.iter_mut().enumerate().for_each(|(item, parts)| parts.push((item, 1.0)));
        }
        if !frame.of_showings.is_empty() {
            frame
                .rankings
                .observations()
                .flat_map(|seen| seen.items)
                .enumerate()
                .for_each(|(at, item)| showings[item.index()] = at);
        }
        for (column, block) in frame.ranker_blocks() {
            parts
                .iter_mut()
                .zip(block)
                .for_each(|(parts, at)| parts.push((at, -column.centre / column.scale)));
        }
        for (at, column) in
            frame.slopes().zip(&frame.of_showings).filter(|(_, it)| it.role == Role::OfItem)
        {
            parts
                .iter_mut()
                .zip(&showings)
                .for_each(|(parts, &showing)| parts.push((at, column.values[showing])));
        }
        let count = parts.len();
        ExternalEstimates {
            log_worths: Vector::from_fn(count, |item, _| self.sign() * self.value(&parts[item])),
            covariance: Matrix::from_fn(count, count, |a, b| {
                self.covariance_of(&parts[a], &parts[b])
            }),
            errors: self.errors,
            log_likelihood: self.peak.at.log_likelihood,
            parameters: self.problem.parameters(),
            spread: self.peak.spread.filter(|_| frame.has_free_worths),
            stop: self.peak.stop,
        }
    }

    /// `None` with covariates or Davidson's ties, which no law holds.
    pub fn law(&self, model: Model, given: LawParameters) -> Option<Law> {
        let (Problem { frame, family }, point) = (self.problem, &self.peak.at.point);
        let has_ties = family.extras().iter().any(|extra| extra.kind == CoefficientKind::Tie);
        if frame.columns().next().is_some() || has_ties {
            return None;
        }
        let own = &point.as_slice()[..frame.slopes().start];
        let level = own.iter().sum::<f64>() / own.len() as f64;
        let mut parameters = LawParameters {
            log_worths: own.iter().map(|it| self.sign() * (it - level)).collect(),
            coefficients: family.coefficients(self.problem.extras(point)),
            ..given
        };
        let order = family.ordered().map(|it| it.order().to_vec());
        if model.is_extended() {
            parameters.reference_order = order;
        } else {
            parameters.centre = order.map(|it| it.into_iter().map(ItemId::new).collect());
        }
        model.law(parameters).ok()
    }

    fn value(&self, parts: &[(usize, f64)]) -> f64 {
        parts.iter().map(|&(at, weight)| weight * self.peak.at.point[at]).sum()
    }

    fn covariance_of(&self, a: &[(usize, f64)], b: &[(usize, f64)]) -> f64 {
        a.iter()
            .flat_map(|&(i, own)| {
                b.iter().map(move |&(j, other)| own * other * self.covariance[(i, j)])
            })
            .sum()
    }

    pub fn coefficients(&self, reference: Option<usize>) -> Vec<Coefficient> {
        let (frame, point) = (self.problem.frame, &self.peak.at.point);
        let effect = |at: usize, kind, (estimate, variance): (f64, f64), scale: f64| {
            let (estimate, se) = (self.sign() * estimate / scale, variance.max(0.0).sqrt() / scale);
            let interval = Some((estimate - Z_95 * se, estimate + Z_95 * se));
            Coefficient {
                name: self.problem.name_of(at),
                kind,
                estimate,
                se: Some(se),
                interval,
                p_value: Some(normal_p_value(estimate / se)),
            }
        };
        let mut coefficients = Vec::new();
        for (at, column) in frame.slopes().zip(&frame.of_showings) {
            let kind = if column.is_indicator {
                CoefficientKind::Indicator
            } else {
                CoefficientKind::Slope
            };
            coefficients.push(effect(
                at,
                kind,
                (point[at], self.covariance[(at, at)]),
                column.scale,
            ));
        }
        for (column, block) in frame.ranker_blocks() {
            let is_tested = people::can_test(frame, column.term);
            for (at, found) in self.contrasts(block, reference) {
                let own = effect(at, CoefficientKind::ByItem, found, column.scale);
                coefficients
                    .push(Coefficient { p_value: own.p_value.filter(|_| is_tested), ..own });
            }
        }
        for (at, extra) in (frame.slopes().end..).zip(self.problem.family.extras()) {
            let se =
                (!self.peak.held.contains(&at)).then(|| self.covariance[(at, at)].max(0.0).sqrt());
            let within = |value: f64| value.clamp(*extra.bounds.start(), *extra.bounds.end());
            let interval =
                se.map(|se| (within(point[at] - Z_95 * se), within(point[at] + Z_95 * se)));
            coefficients.push(Coefficient {
                name: extra.name.clone(),
                kind: extra.kind,
                estimate: extra.shown(point[at]),
                se: se.map(|se| if extra.is_logarithm() { se * point[at].exp() } else { se }),
                interval: interval.map(|(low, high)| (extra.shown(low), extra.shown(high))),
                p_value: None,
            });
        }
        coefficients
    }

    /// Each of a block's parameters less the reference's, or less their mean, with its variance.
    fn contrasts(
        &self,
        block: Range<usize>,
        reference: Option<usize>,
    ) -> impl Iterator<Item = (usize, (f64, f64))> {
        let reference = reference.map(|item| block.start + item);
        let base: Combination = match reference {
            Some(at) => vec![(at, 1.0)],
            None => block.clone().map(|at| (at, 1.0 / block.len() as f64)).collect(),
        };
        let (level, variance) = (self.value(&base), self.covariance_of(&base, &base));
        block.filter(move |&at| Some(at) != reference).map(move |at| {
            let own = self.covariance[(at, at)] - 2.0 * self.covariance_of(&[(at, 1.0)], &base)
                + variance;
            (at, (self.peak.at.point[at] - level, own))
        })
    }

    pub fn cautions(&self) -> Vec<String> {
        let frame = self.problem.frame;
        let mut cautions = Vec::new();
        // Under a prior this weak, only separation or a lack of data leaves so much doubt.
        let is_loose = |&at: &usize| {
            self.peak.spread.is_some() && self.covariance[(at, at)] > (SLOPE_SPREAD / 4.0).powi(2)
        };
        let loose: Vec<_> =
            frame.slopes().filter(is_loose).map(|at| self.problem.name_of(at)).collect();
        if !loose.is_empty() {
            cautions.push(format!(
                "The size of the effect of {} rests on the prior: it predicts the rankings perfectly (separation), \
                 or they say little about it. More rankings will help.",
                quoted(&loose)
            ));
        }
        let of_items =
            frame.of_showings.iter().filter(|it| it.role == Role::OfItem && !frame.has_free_worths);
        let properties: Vec<_> = of_items.map(|column| column.name.clone()).collect();
        if !properties.is_empty() {
            cautions.push(format!(
                "Without a prior, the items are taken to differ in nothing but {}, and every answer counts as fresh \
                 evidence. The errors are then far too small, and the order may be wrong. Use the learned prior.",
                quoted(&properties)
            ));
        }
        let untested = (0..frame.terms.len()).filter(|&term| !people::can_test(frame, term));
        cautions.extend(untested.map(|term| {
            format!(
                "Too few people differ in {} to tell it from their own tastes, so it is not tested. Ask more people.",
                quoted(&frame.terms[term..=term])
            )
        }));
        let amounts: Vec<_> = frame.of_rankers.iter().map(|column| column.name.clone()).collect();
        if !amounts.is_empty() {
            cautions.push(format!(
                "The log-worths are those of a ranker with 0 for {}.",
                quoted(&amounts)
            ));
        }
        cautions
    }
}

/// What the items' properties leave unexplained is learned from K items, so their q coefficients get
/// Student's interval on `K − 1 − q` degrees of freedom. The rest move with them, so that the
/// log-worths stay as sure as they were.
fn widen_for_few_items(covariance: &mut Matrix, frame: &Frame) {
    let own = frame.explaining();
    if own.is_empty() {
        return;
    }
    let columns = covariance.select_columns(&own);
    let Some(factor) = Cholesky::new(columns.select_rows(&own)) else { return };
    let df = frame.item_count().saturating_sub(1 + own.len()).max(1) as f64;
    *covariance +=
        &columns * factor.into_inverse() * columns.transpose() * (t_widening(df).powi(2) - 1.0);
}
