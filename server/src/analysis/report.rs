//! The engine's results in the form that is published.

use std::time::Instant;

use rankwise_app::{
    text::count,
    wire::{
        Bootstrap, BootstrapTest, ChiSquared, Coefficient, CoefficientKind, ItemReport, Matrices,
        Report, Seconds, SelectionStep, TermTest, TripletShape,
    },
};
use rankwise_engine::{
    self as engine, Analysis, Errors, Fit, FitError, ItemEstimate, Law, Model, Specification,
    Summary, SummaryOptions,
};

use super::groups;

pub struct Fitted {
    pub report: Report,
    /// `None` while there are no answers, and for a model without log-worths.
    pub summary: Option<Summary>,
}

impl Fitted {
    pub(super) fn new(
        names: &[String],
        specification: &Specification,
        analysis: Analysis,
        options: &SummaryOptions,
        started: Instant,
    ) -> Result<Self, FitError> {
        let (fit, law, fitted) = (analysis.fit.as_ref(), analysis.law.as_ref(), Instant::now());
        let errors = fit.map(Fit::errors).transpose()?.or(analysis.errors);
        let inverted = Instant::now();
        let summary = fit.map(|fit| fit.summary(options)).transpose()?;
        let seconds = Seconds {
            read: 0.0,
            fit: (fitted - started).as_secs_f64(),
            covariance: (inverted - fitted).as_secs_f64(),
            summary: inverted.elapsed().as_secs_f64(),
        };

        let Specification { model, triplet, .. } = *specification;
        let roll = Roll { model, names, shown: &analysis.times_shown };
        let groups = analysis.mixture.iter().flat_map(|it| &it.groups);
        let groups: Vec<_> =
            groups.map(|it| groups::published(roll, it, options)).collect::<Result<_, _>>()?;
        let alone = match law {
            Some(Law::Mixture(laws)) => laws.first().filter(|_| laws.len() == 1).map(|it| &it.1),
            law => law,
        };
        let errors = match errors {
            _ if specification.sampling.is_some() => "from the posterior, by Gibbs sampling".into(),
            _ if !groups.is_empty() => {
                "from the information, allowing for unknown memberships".into()
            }
            errors => errors.map_or("none, since the model matches counts".into(), describe),
        };
        let mut report = Report {
            model: model.name().into(),
            rankings: analysis.total_weight,
            participants: analysis.people,
            parameters: analysis.parameters,
            log_likelihood: analysis.log_likelihood,
            aic: analysis.aic(),
            bic: analysis.bic(),
            converged: analysis.stop.is_converged(),
            stop_reason: analysis.stop.to_string(),
            errors,
            prior_spread: (analysis.mixture.as_ref())
                .map_or(fit, |it| it.groups[0].fit.as_ref())
                .and_then(Fit::prior_spread),
            items: roll.items(summary.as_ref(), alone),
            centre: alone.and_then(|law| roll.centre(law)),
            reference_order: alone.and_then(reference_order),
            triplet: (model == Model::Triplet).then(|| TripletShape {
                form: triplet.form.name().into(),
                marginal: triplet.marginal.name().into(),
                psi: triplet.psi,
            }),
            stagewise: law.and_then(|law| matrices(names, law)),
            grouping: analysis.mixture.as_ref().map(|mixture| groups::grouping(mixture, &groups)),
            groups,
            basis: analysis.basis,
            coefficients: analysis.coefficients.into_iter().map(coefficient).collect(),
            tests: analysis.tests.into_iter().map(test).collect(),
            selection: analysis.selection.into_iter().map(step).collect(),
            bootstrap: analysis.bootstrap.map(bootstrap),
            warnings: analysis.warnings,
            seconds,
            ..Report::default()
        };
        if let Some(summary) = &summary {
            (report.settled_pairs, report.top) = (summary.settled_pairs, summary.top);
            (report.order_precision, report.top_precision) =
                (summary.precision.order, summary.precision.top);
        }
        Ok(Self { report, summary })
    }

    pub(super) fn without_answers(names: &[String], top: usize) -> Self {
        let report = Report {
            model: Model::default().name().into(),
            converged: true,
            top,
            order_precision: 0.5,
            top_precision: top as f64 / names.len().max(1) as f64,
            stop_reason: "nothing to fit".into(),
            items: (0..).zip(names).map(|(index, name)| item(index, name, None, 0.0)).collect(),
            warnings: vec!["There are no answers yet.".into()],
            ..Report::default()
        };
        Self { report, summary: None }
    }
}

/// The items of one analysis.
#[derive(Clone, Copy)]
pub(super) struct Roll<'a> {
    pub model: Model,
    pub names: &'a [String],
    pub shown: &'a [f64],
}

impl Roll<'_> {
    pub fn items(self, summary: Option<&Summary>, law: Option<&Law>) -> Vec<ItemReport> {
        let of = |(index, name): (usize, &String)| {
            item(index, name, summary.and_then(|it| it.items[index].as_ref()), self.shown[index])
        };
        let mut items: Vec<_> = self.names.iter().enumerate().map(of).collect();
        if let (None, Some(law)) = (summary, law) {
            (1..).zip(self.order(law)).for_each(|(rank, index)| items[index].rank = Some(rank));
        }
        items.sort_by_key(|item| item.rank.unwrap_or(usize::MAX));
        items
    }

    pub fn centre(self, law: &Law) -> Option<Vec<String>> {
        (self.model.is_extended() || !self.model.has_worths())
            .then(|| self.order(law).map(|index| self.names[index].clone()).collect())
    }

    fn order(self, law: &Law) -> impl Iterator<Item = usize> {
        law.typical_order().into_iter().map(|it| it.index()).filter(move |&it| self.shown[it] > 0.0)
    }
}

pub(super) fn reference_order(law: &Law) -> Option<Vec<usize>> {
    let Law::PlackettLuce { reference_order, .. } = law else { return None };
    (!reference_order.is_empty()).then(|| reference_order.iter().map(|place| place + 1).collect())
}

pub fn matrices(names: &[String], law: &Law) -> Option<Matrices> {
    let Law::Stagewise { items, weights } = law else { return None };
    let items = items.iter().map(|item| names[item.index()].clone()).collect();
    Some(Matrices { items, c_matrix: weights.c_matrix(), p_matrix: weights.p_matrix() })
}

fn describe(errors: Errors) -> String {
    let kind = |units, by_person| match by_person {
        true => format!("clustered by participant, over {}", count(units, "participant")),
        false => format!("sandwich, over {}", count(units, "ranking")),
    };
    match errors {
        Errors::Independent => "from the information, for independent rankings".into(),
        Errors::Sandwich { units, by_person } => kind(units, by_person),
        Errors::DesignEffect { units, by_person, factor } => {
            format!("{}, as one factor of {factor:.2} on all variances", kind(units, by_person))
        }
    }
}

fn item(index: usize, name: &str, estimate: Option<&ItemEstimate>, shown: f64) -> ItemReport {
    ItemReport {
        index,
        name: name.to_owned(),
        rank: estimate.map(|e| e.rank),
        log_worth: estimate.map(|e| e.log_worth),
        se: estimate.map(|e| e.se),
        quasi_se: estimate.and_then(|e| e.quasi_se),
        low: estimate.map(|e| e.low),
        high: estimate.map(|e| e.high),
        worth: estimate.map(|e| e.worth),
        rank_low: estimate.map(|e| e.rank_low),
        rank_high: estimate.map(|e| e.rank_high),
        top_chance: estimate.map(|e| e.top_chance),
        shown,
    }
}

pub(super) fn coefficient(found: engine::Coefficient) -> Coefficient {
    let kind = match found.kind {
        engine::CoefficientKind::Slope => CoefficientKind::Slope,
        engine::CoefficientKind::Indicator => CoefficientKind::Indicator,
        engine::CoefficientKind::ByItem => CoefficientKind::ByItem,
        engine::CoefficientKind::Dampening => CoefficientKind::Dampening,
        engine::CoefficientKind::Tie => CoefficientKind::Tie,
        engine::CoefficientKind::Concentration => CoefficientKind::Concentration,
        engine::CoefficientKind::Association => CoefficientKind::Association,
        engine::CoefficientKind::Power => CoefficientKind::Power,
        _ => CoefficientKind::Other,
    };
    let (engine::Coefficient { name, estimate, se, p_value, .. }, (low, high)) =
        (found.clone(), found.interval.unzip());
    Coefficient { name, kind, estimate, se, low, high, p_value }
}

fn test(found: engine::TermTest) -> TermTest {
    let chi_squared = |(statistic, p_value)| ChiSquared { statistic, p_value };
    TermTest {
        term: found.term,
        df: found.degrees_of_freedom,
        wald: chi_squared(found.wald),
        likelihood_ratio: found.likelihood_ratio.map(chi_squared),
    }
}

fn step(
    engine::SelectionStep { term, p_value, threshold, added }: engine::SelectionStep,
) -> SelectionStep {
    SelectionStep { term, p_value, threshold, added }
}

fn bootstrap(found: engine::Bootstrap) -> Bootstrap {
    let test = |engine::BootstrapTest { observed, expected, p_value }| BootstrapTest {
        observed,
        expected,
        p_value,
    };
    Bootstrap {
        replicates: found.replicates,
        kendall: test(found.kendall),
        ios: test(found.ios),
        against_simpler: found.against_simpler.map(test),
    }
}
