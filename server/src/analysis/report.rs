//! The engine's results in the form that is published.

use std::time::Instant;

use rankwise_app::{
    text::count,
    wire::{
        Bootstrap, BootstrapTest, ChiSquared, Coefficient, CoefficientKind, ItemReport, Report,
        Seconds, SelectionStep, TermTest,
    },
};
use rankwise_engine::{
    self as engine, Analysis, Errors, FitError, ItemEstimate, Model, Summary, SummaryOptions,
};

pub struct Fitted {
    pub report: Report,
    /// `None` while there are no answers.
    pub summary: Option<Summary>,
}

impl Fitted {
    pub(super) fn new(
        names: &[String],
        model: Model,
        analysis: Analysis,
        summary: &SummaryOptions,
        started: Instant,
    ) -> Result<Self, FitError> {
        let (fit, fitted) = (&analysis.fit, Instant::now());
        let errors = fit.errors()?;
        let inverted = Instant::now();
        let summary = fit.summary(summary)?;
        let seconds = Seconds {
            read: 0.0,
            fit: (fitted - started).as_secs_f64(),
            covariance: (inverted - fitted).as_secs_f64(),
            summary: inverted.elapsed().as_secs_f64(),
        };

        let item = |(index, name): (usize, &String)| {
            item(index, name, summary.items[index].as_ref(), analysis.times_shown[index])
        };
        let mut items: Vec<ItemReport> = names.iter().enumerate().map(item).collect();
        items.sort_by_key(|item| item.rank.unwrap_or(usize::MAX));
        let (deviance, parameters) = (-2.0 * fit.log_likelihood(), fit.parameters() as f64);
        let warnings = fit.warnings().iter().map(|warning| warning.describe(names));
        let report = Report {
            model: model.name().into(),
            rankings: fit.total_weight(),
            participants: analysis.people,
            parameters: fit.parameters(),
            basis: analysis.basis,
            log_likelihood: fit.log_likelihood(),
            aic: deviance + 2.0 * parameters,
            bic: deviance + fit.total_weight().ln() * parameters,
            converged: fit.stop_reason().is_converged(),
            stop_reason: fit.stop_reason().to_string(),
            errors: describe(errors),
            prior_spread: fit.prior_spread(),
            settled_pairs: summary.settled_pairs,
            top: summary.top,
            order_precision: summary.precision.order,
            top_precision: summary.precision.top,
            items,
            coefficients: analysis.coefficients.into_iter().map(coefficient).collect(),
            tests: analysis.tests.into_iter().map(test).collect(),
            selection: analysis.selection.into_iter().map(step).collect(),
            bootstrap: analysis.bootstrap.map(bootstrap),
            warnings: warnings.chain(analysis.warnings).collect(),
            seconds,
            ..Report::default()
        };
        Ok(Self { report, summary: Some(summary) })
    }

    pub(super) fn without_answers(names: &[String], top: usize) -> Self {
        let report = Report {
            model: Model::default().name().into(),
            converged: true,
            top,
            order_precision: 0.5,
            top_precision: top as f64 / names.len() as f64,
            stop_reason: "nothing to fit".into(),
            items: (0..).zip(names).map(|(index, name)| item(index, name, None, 0.0)).collect(),
            warnings: vec!["There are no answers yet.".into()],
            ..Report::default()
        };
        Self { report, summary: None }
    }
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

fn coefficient(found: engine::Coefficient) -> Coefficient {
    let kind = match found.kind {
        engine::CoefficientKind::Slope => CoefficientKind::Slope,
        engine::CoefficientKind::Indicator => CoefficientKind::Indicator,
        engine::CoefficientKind::ByItem => CoefficientKind::ByItem,
        engine::CoefficientKind::Dampening => CoefficientKind::Dampening,
        engine::CoefficientKind::Tie => CoefficientKind::Tie,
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
