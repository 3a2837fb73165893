//! The model that a report describes, so that a saved result can be used again.

use std::collections::HashMap;

use rankwise_engine::{CoefficientKind, ItemId, Law, LawParameters, Model, Stagewise};
use rankwise_wire::{Coefficient, ItemReport, RankerGroup, Report};

use crate::{Refusal, estimates::engine_kind, specification::triplet};

/// The distribution of rankings that a report has fitted, over `names`. One that the report lacks
/// is average, or last in a centre.
pub fn law_of(report: &Report, names: &[String]) -> Result<Law, Refusal> {
    let unknown = |remedy| refuse(format!("“{}” is no model: {remedy}.", report.model));
    let reader = Reader {
        report,
        model: report.model.parse().map_err(unknown)?,
        ids: names.iter().enumerate().map(|(at, name)| (name.as_str(), ItemId::new(at))).collect(),
        count: names.len(),
    };
    let group = |it: &RankerGroup| {
        Ok((it.weight, reader.law(&it.items, &it.coefficients, &it.centre, &it.reference_order)?))
    };
    match &report.groups[..] {
        [] => {
            let law = reader.law(
                &report.items,
                &report.coefficients,
                &report.centre,
                &report.reference_order,
            )?;
            Ok(match report.careless_share {
                Some(share) => Law::Mixture(vec![
                    (1.0 - share, law),
                    (share, Law::plackett_luce(vec![0.0; names.len()])),
                ]),
                None => law,
            })
        }
        groups => groups.iter().map(group).collect::<Result<_, _>>().map(Law::Mixture),
    }
}

fn refuse(message: impl Into<String>) -> Refusal {
    Refusal::new("report", message)
}

fn lacks(field: &str) -> Refusal {
    refuse(format!(
        "The report lacks its `{field}`. Give all that `rankwise fit --format json` prints."
    ))
}

struct Reader<'a> {
    report: &'a Report,
    model: Model,
    ids: HashMap<&'a str, ItemId>,
    count: usize,
}

impl Reader<'_> {
    fn ids(&self, names: &[String]) -> Vec<ItemId> {
        names.iter().filter_map(|name| self.ids.get(name.as_str()).copied()).collect()
    }

    fn law(
        &self,
        items: &[ItemReport],
        coefficients: &[Coefficient],
        centre: &Option<Vec<String>>,
        reference_order: &Option<Vec<usize>>,
    ) -> Result<Law, Refusal> {
        let mut parameters = LawParameters::default();
        parameters.coefficients =
            coefficients.iter().map(own_parameter).collect::<Result<_, _>>()?;
        parameters.log_worths = vec![0.0; self.count];
        for item in items {
            if let Some((id, log_worth)) = self.ids.get(item.name.as_str()).zip(item.log_worth) {
                parameters.log_worths[id.index()] = log_worth;
            }
        }
        parameters.centre = centre.as_ref().map(|names| {
            let centre = self.ids(names);
            let rest = (0..self.count).map(ItemId::new).filter(|it| !centre.contains(it));
            centre.iter().copied().chain(rest).collect()
        });
        parameters.reference_order = reference_order
            .as_ref()
            .map(|places| places.iter().map(|place| place.wrapping_sub(1)).collect());
        if let Some(it) = &self.report.triplet {
            parameters.triplet = Some(triplet(Some(&it.form), Some(&it.marginal), it.psi)?);
            parameters.alpha = it.alpha;
        }
        parameters.distance = self
            .report
            .distance
            .as_deref()
            .map(str::parse)
            .transpose()
            .map_err(|it| refuse(format!("Its `distance` is unknown: {it}.")))?;
        if let Some(it) = &self.report.stagewise {
            let weights = Stagewise::new(&it.c_matrix).map_err(|it| refuse(it.to_string()))?;
            parameters.stagewise = Some((self.ids(&it.items), weights));
        }
        self.model.law(parameters).map_err(|missing| lacks(missing.field()))
    }
}

fn own_parameter(it: &Coefficient) -> Result<(CoefficientKind, f64), Refusal> {
    use CoefficientKind::{ByItem, Indicator, Slope, Tie};
    match engine_kind(it.kind) {
        Slope | Indicator | ByItem | Tie => Err(refuse(format!(
            "The model has “{}”, and so depends on more than the items. Fit it without covariates and Davidson's ties.",
            it.name
        ))),
        kind => Ok((kind, it.estimate)),
    }
}
