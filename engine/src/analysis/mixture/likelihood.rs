//! The likelihood of a mixture, with the memberships summed out. The parameters are those of each
//! group in turn, and then a logit for each group's share.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use crate::analysis::bounded_newton::{Peak, VAGUE_SPREAD};
use crate::analysis::families::Family;
use crate::analysis::frame::Frame;
use crate::analysis::likelihood::{Expansion, Likelihood};
use crate::analysis::problem::Problem;
use crate::analysis::ranker_patterns::RankerPatterns;
use crate::numeric::{Matrix, Vector, normalise};

/// Memberships below this add nothing to the information.
const NEGLIGIBLE: f64 = 1e-12;

#[derive(Clone, Copy)]
pub(in crate::analysis) struct MixtureLikelihood<'a> {
    pub patterns: &'a RankerPatterns,
    /// Of the patterns' rankings.
    pub frame: &'a Frame,
    /// They differ at most in their orders.
    pub families: &'a [Arc<dyn Family>],
    /// Whether the first group's extras serve all. The others' places in a point are then idle.
    pub shares_extras: bool,
}

impl<'a> MixtureLikelihood<'a> {
    pub fn problem(self, group: usize) -> Problem<'a> {
        Problem { frame: self.frame, family: &*self.families[group] }
    }

    fn groups(self) -> Range<usize> {
        0..self.families.len()
    }

    fn parameters_of(self, group: usize) -> Range<usize> {
        let each = self.problem(0).size();
        group * each..(group + 1) * each
    }

    pub fn logits(self) -> Range<usize> {
        let start = self.parameters_of(self.families.len()).start;
        start..start + self.families.len()
    }

    pub fn parameters(self) -> usize {
        self.families.len() * (self.problem(0).parameters() + 1) - 1 - self.idle().count()
    }

    /// The parameter whose value stands for this one.
    fn source(self, at: usize) -> usize {
        let within = at % self.problem(0).size().max(1);
        let is_shared =
            self.shares_extras && at < self.logits().start && within >= self.frame.slopes().end;
        if is_shared { within } else { at }
    }

    fn idle(self) -> impl Iterator<Item = usize> {
        (0..self.logits().start).filter(move |&at| self.source(at) != at)
    }

    /// Where the values of a group's parameters are.
    pub fn sources(self, group: usize) -> Vec<usize> {
        self.parameters_of(group).map(|at| self.source(at)).collect()
    }

    pub fn own(self, point: &Vector, group: usize) -> Vector {
        point.select_rows(&self.sources(group))
    }

    pub fn weights(self, point: &Vector) -> Vec<f64> {
        let mut weights = point.as_slice()[self.logits()].to_vec();
        normalise(&mut weights);
        weights
    }

    /// The log-likelihood of one person of each pattern, and the memberships.
    pub fn classify(self, point: &Vector) -> (Vec<f64>, Matrix) {
        let of_group = |(group, weight)| {
            (weight, self.problem(group).log_probabilities(&self.own(point, group)))
        };
        self.patterns.classify(self.weights(point).into_iter().enumerate().map(of_group))
    }

    /// Where the fit ended on a ridge or a saddle: from the sizes of the curvature's eigenvalues,
    /// so that the flat directions have the widest intervals.
    pub fn rough_covariance(self, peak: &Peak) -> Matrix {
        let precisions = self.precisions(peak.spread);
        let mut eigen =
            (&peak.at.information + Matrix::from_diagonal(&precisions)).symmetric_eigen();
        eigen.eigenvalues.apply(|value| *value = 1.0 / value.abs().max(precisions.min()));
        eigen.recompose()
    }

    /// Takes off the information that the memberships would have held (Louis, 1982). With z a
    /// person's memberships and `s[g]` their score were they in g, that is
    ///
    /// `Σ_g z[g] s[g] s[g]ᵀ − (Σ_g z[g] s[g]) (Σ_g z[g] s[g])ᵀ`
    fn forget_memberships(self, point: &Vector, memberships: &Matrix, information: &mut Matrix) {
        let scores: Vec<_> =
            self.groups().map(|it| self.problem(it).scores(&self.own(point, it))).collect();
        let (mut first, mut entries) = (0, Vec::<(usize, usize, f64)>::new());
        let mut slots = vec![usize::MAX; point.len()];
        for rows in self.patterns.pattern_of.chunk_by(|a, b| a == b) {
            let (pattern, own) = (rows[0], first..first + rows.len());
            let shares = memberships.column(pattern);
            first = own.end;
            if shares.max() > 1.0 - NEGLIGIBLE {
                continue;
            }
            for group in self.groups().filter(|&group| shares[group] > NEGLIGIBLE) {
                let start = self.parameters_of(group).start;
                entries.push((group, self.logits().start + group, 1.0));
                for score in &scores[group][own.clone()] {
                    for (at, slope) in score.entries.iter().map(|&(at, slope)| (start + at, slope))
                    {
                        if slots[at] == usize::MAX {
                            slots[at] = entries.len();
                            entries.push((group, at, 0.0));
                        }
                        entries[slots[at]].2 += score.weight * slope;
                    }
                }
            }
            for &(group, column, slope) in &entries {
                let factor = self.patterns.sizes[pattern] * shares[group] * slope;
                let mut column = information.column_mut(column);
                for &(other, row, slope) in &entries {
                    column[row] -= factor * (f64::from(group == other) - shares[other]) * slope;
                }
            }
            entries.drain(..).for_each(|(_, at, _)| slots[at] = usize::MAX);
        }
    }
}

impl Likelihood for MixtureLikelihood<'_> {
    fn expand(self, point: Vector) -> Expansion {
        let (each, memberships) = self.classify(&point);
        let log_likelihood = self.patterns.total(&each);
        let mut gradient = Vector::zeros(point.len());
        let mut information = Matrix::zeros(point.len(), point.len());
        for group in self.groups() {
            let frame =
                self.frame.with(self.patterns.share(|pattern| memberships[(group, pattern)]));
            let found =
                Problem { frame: &frame, ..self.problem(group) }.expand(self.own(&point, group));
            let own = self.parameters_of(group);
            gradient.rows_range_mut(own.clone()).copy_from(&found.gradient);
            information.view_range_mut(own.clone(), own).copy_from(&found.information);
        }
        let (weights, people) = (Vector::from(self.weights(&point)), self.patterns.people());
        let excess = Vector::from(self.patterns.weights(&memberships)) - &weights;
        gradient.rows_range_mut(self.logits()).copy_from(&(excess * people));
        let spread = Matrix::from_diagonal(&weights) - &weights * weights.transpose();
        information.view_range_mut(self.logits(), self.logits()).copy_from(&(spread * people));
        self.forget_memberships(&point, &memberships, &mut information);
        for (idle, source) in self.idle().map(|at| (at, self.source(at))) {
            gradient[source] += std::mem::take(&mut gradient[idle]);
            for _rows_and_columns in 0..2 {
                let (mut kept, mut merged) = information.columns_range_pair_mut(source, idle);
                kept += &merged;
                merged.fill(0.0);
                information.transpose_mut();
            }
        }
        Expansion { point, log_likelihood, gradient, information }
    }

    /// None is 0, since a group that nobody is in says nothing about its parameters.
    fn precisions(self, spread: Option<f64>) -> Vector {
        let each = self.problem(0).precisions(spread);
        let of = |at: usize| if at < self.logits().start { each[at % each.len()] } else { 0.0 };
        Vector::from_fn(self.logits().end, |at, _| of(at).max(VAGUE_SPREAD.powi(-2)))
    }

    fn bounds(self) -> Vec<(usize, RangeInclusive<f64>)> {
        let of_group = |group| {
            let start = self.parameters_of(group).start;
            self.problem(group).bounds().into_iter().map(move |(at, bounds)| (start + at, bounds))
        };
        self.groups().flat_map(of_group).filter(|(at, _)| self.source(*at) == *at).collect()
    }

    fn levels(self) -> Vec<Range<usize>> {
        let of_group = |group| {
            let start = self.parameters_of(group).start;
            self.problem(group).levels().into_iter().map(move |it| start + it.start..start + it.end)
        };
        self.groups().flat_map(of_group).chain([self.logits()]).collect()
    }

    fn worths(self) -> Vec<usize> {
        let each = self.problem(0).worths().len();
        self.groups().flat_map(|group| self.parameters_of(group).take(each)).collect()
    }

    fn name_of(self, parameter: usize) -> String {
        let each = self.problem(0).size();
        match parameter < self.logits().start {
            true => format!("{} in one group", self.problem(0).name_of(parameter % each)),
            false => "the size of one group".into(),
        }
    }
}
