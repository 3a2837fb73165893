//! The model that a report describes, so that a saved result can be used again.

use std::collections::HashMap;

use rankwise_engine::{ItemId, Law, Model, Stagewise};
use rankwise_wire::{Coefficient, CoefficientKind, ItemReport, RankerGroup, Report};

use crate::{Refusal, specification::triplet};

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
            reader.law(&report.items, &report.coefficients, &report.centre, &report.reference_order)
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
        use CoefficientKind::{Association, Concentration, Dampening, Power};
        if let Some(it) = coefficients
            .iter()
            .find(|it| ![Association, Concentration, Dampening, Power].contains(&it.kind))
        {
            return Err(refuse(format!(
                "The model has “{}”, and so depends on more than the items. Fit it without covariates and Davidson's ties.",
                it.name
            )));
        }
        let all =
            |kind| coefficients.iter().filter(move |it| it.kind == kind).map(|it| it.estimate);
        let mut log_worths = vec![0.0; self.count];
        for item in items {
            if let Some((id, log_worth)) = self.ids.get(item.name.as_str()).zip(item.log_worth) {
                log_worths[id.index()] = log_worth;
            }
        }
        Ok(match self.model {
            Model::Reverse => Law::Reverse { log_worths },
            Model::MallowsBradleyTerry => Law::MallowsBradleyTerry { log_worths },
            Model::Triplet => {
                let it = self.report.triplet.as_ref().ok_or_else(|| lacks("triplet"))?;
                let shape = triplet(
                    Some(&it.form),
                    Some(&it.marginal),
                    it.psi.or(all(Association).next()),
                )?;
                Law::Triplet { log_worths, shape, beta: all(Power).next().unwrap_or(1.0) }
            }
            Model::Stagewise => {
                let it = self.report.stagewise.as_ref().ok_or_else(|| lacks("stagewise"))?;
                let weights =
                    Stagewise::new(&it.c_matrix).map_err(|error| refuse(error.to_string()))?;
                Law::Stagewise { items: self.ids(&it.items), weights }
            }
            model if model.is_of_pairs() => {
                Law::Pairs { log_worths, is_logistic: model.is_logistic() }
            }
            model if model.is_mallows() => {
                let mut centre = self.ids(centre.as_ref().ok_or_else(|| lacks("centre"))?);
                let rest: Vec<_> =
                    (0..self.count).map(ItemId::new).filter(|it| !centre.contains(it)).collect();
                centre.extend(rest);
                Law::Mallows { centre, thetas: all(Concentration).collect() }
            }
            model if model.is_extended() && reference_order.is_none() => {
                return Err(lacks("reference_order"));
            }
            _ => Law::PlackettLuce {
                log_worths,
                powers: all(Dampening).collect(),
                reference_order: reference_order
                    .iter()
                    .flatten()
                    .map(|place| place.wrapping_sub(1))
                    .collect(),
            },
        })
    }
}
