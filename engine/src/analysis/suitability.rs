//! Which rankings and options a model can serve, with the limit and what to use instead.

use super::families::extended::MOST_PLACES;
use super::families::triplet::LOG_PSI_LIMIT;
use super::{MAX_GROUPS, Model, Specification, TieRule};
use crate::data::MOST_ORDERED;
use crate::stagewise::MOST_ITEMS;
use crate::{Prior, Rankings};

/// Mallows-Bradley-Terry sums over the subsets of a ranking's items: for each ranking, or just once
/// if all are complete and their items have the same utilities.
pub(super) const MOST_SUMMED: (usize, usize) = (12, 16);
const CHAINS: (usize, usize) = (2, 16);
const DRAWS: (usize, usize) = (100, 50_000);

impl Model {
    /// Why it cannot be fitted to these rankings, and what can.
    pub fn refusal(self, rankings: &Rankings) -> Option<String> {
        let items = rankings.times_shown().iter().filter(|&&shown| shown > 0.0).count();
        let (least, most) = rankings.sizes().min().zip(rankings.sizes().max())?;
        let is_whole = rankings.observations().all(|seen| seen.is_whole());
        let is_complete = is_whole && least == items;
        let choices = |seen: crate::data::Observation| {
            seen.groups().filter(|group| group.start + 1 < seen.items.len()).count()
        };
        let has_stages = rankings.observations().any(|seen| choices(seen) > 1);
        let sizes = match least == most {
            true => format!("these hold {most}"),
            false => format!("these hold {least} to {most}"),
        };
        let doubles = |limit: usize| {
            format!(
                "doubles its work with each item, so it takes rankings of at most {limit}, and {sizes}"
            )
        };
        let fault = match self {
            Self::Benter | Self::GeneralizedMallows if !has_stages => {
                "tells the second and later choices from the first, and these rankings make only one each".into()
            }
            Self::Reverse if !is_whole => {
                "starts from the worst item, and some rankings leave the worst unranked".into()
            }
            Self::Extended | Self::BenterExtended | Self::Stagewise if !is_whole => {
                "needs a place for every item shown, and some rankings leave items unranked".into()
            }
            Self::Extended | Self::BenterExtended if least < most.max(3) || most > MOST_PLACES => {
                format!("needs rankings of one size, from 3 to {MOST_PLACES} items, and {sizes}")
            }
            Self::Mallows | Self::GeneralizedMallows if items > MOST_ORDERED => {
                format!("searches the orders of at most {MOST_ORDERED} items, and there are {items}")
            }
            Self::MallowsBradleyTerry if is_complete && most > MOST_SUMMED.1 => doubles(MOST_SUMMED.1),
            Self::MallowsBradleyTerry if !is_complete && most > MOST_SUMMED.0 => doubles(MOST_SUMMED.0),
            Self::Stagewise if !is_complete => {
                format!("needs complete rankings of all {items} items, and {sizes}")
            }
            Self::Stagewise if most > MOST_ITEMS => doubles(MOST_ITEMS),
            Self::Triplet if (least, most) != (3, 3) => {
                format!("needs rankings of exactly 3 items, and {sizes}")
            }
            _ if rankings.has_ties() && !self.takes_ties() => {
                "takes no ties, unless they are broken by lot (--ties random)".into()
            }
            _ => return None,
        };
        Some(format!("The {} model {fault}. Use plackett-luce.", self.title()))
    }
}

pub(super) fn refusal(specification: &Specification, rankings: &Rankings) -> Option<String> {
    let &Specification { model, ties, triplet, .. } = specification;
    let (title, has_covariates) = (model.title(), !specification.covariates.is_empty());
    let by_davidson = ties == TieRule::Davidson && rankings.has_ties();
    let psi = triplet.psi.filter(|_| model == Model::Triplet);
    let own = if by_davidson && !model.is_plackett_luce() && model != Model::Reverse {
        format!(
            "Davidson's ties do not go with the {title} model. Choose another rule for ties, or plackett-luce."
        )
    } else if model == Model::SelectionPreference
        && rankings.sizes().any(|size| size < rankings.item_count())
    {
        format!("The {title} model takes lists. Add the items that each leaves out, as unranked.")
    } else if has_covariates && !model.has_worths() {
        format!(
            "The {title} model has no log-worths for covariates to act on. Leave them out, or use plackett-luce."
        )
    } else if has_covariates
        && model == Model::MallowsBradleyTerry
        && rankings.sizes().any(|size| size > MOST_SUMMED.0)
    {
        format!(
            "With covariates, the {title} model takes rankings of at most {} items. Use plackett-luce.",
            MOST_SUMMED.0
        )
    } else if specification.bootstrap > 0 && !model.takes_bootstrap() {
        format!(
            "The {title} model has no bootstrap. Leave it out, and judge the model by `rankwise compare`."
        )
    } else if psi.is_some() && !triplet.form.has_copula() {
        format!(
            "Form {} has no copula. Leave out --psi, or use a form from 1 to 4b.",
            triplet.form.name()
        )
    } else if psi.is_some_and(|psi| !(-LOG_PSI_LIMIT..=LOG_PSI_LIMIT).contains(&psi.ln())) {
        "Give a --psi from 0.001 to 1000, or leave it out to have it estimated.".into()
    } else {
        return model.refusal(rankings).or_else(|| of_groups(specification, rankings));
    };
    Some(own)
}

fn of_groups(specification: &Specification, rankings: &Rankings) -> Option<String> {
    let Specification { model, ties, groups, sampling, .. } = specification;
    let counts = groups.clone().or(sampling.map(|_| 1..=1))?;
    let (least, most) = counts.into_inner();
    Some(if least < 1 || least > most || most > MAX_GROUPS {
        format!("Give a number of groups from 1 to {MAX_GROUPS}, or a range such as 1-5.")
    } else if !model.takes_groups() {
        format!(
            "The {} model has no groups. Use plackett-luce, benter, extended or mallows.",
            model.title()
        )
    } else if !specification.covariates.is_empty() || specification.bootstrap > 0 {
        "Groups take no covariates and no bootstrap. Leave those out: the report says how the groups differ in the rankers' properties.".into()
    } else if *ties == TieRule::Davidson && rankings.has_ties() {
        "Davidson's ties do not go with groups. Choose another rule for ties.".into()
    } else {
        let sampling = (*sampling)?;
        let is_within = |value: usize, (least, most)| (least..=most).contains(&value);
        if !model.is_plackett_luce() {
            "The Bayesian fit is of Plackett-Luce. Use plackett-luce, or leave out --bayes.".into()
        } else if rankings.has_ties() {
            "The Bayesian fit takes no ties. Break them by lot (--ties random), or leave out --bayes.".into()
        } else if rankings.observations().any(|seen| seen.weight.fract() != 0.0) {
            "The Bayesian fit needs weights that are whole numbers. Round them, or leave out --bayes.".into()
        } else if matches!(specification.prior, Prior::Normal { .. }) {
            "The Bayesian fit has gamma priors of its own. Leave out --prior.".into()
        } else if !is_within(sampling.chains, CHAINS) || !is_within(sampling.draws, DRAWS) {
            format!(
                "Give from {} to {} chains, each of {} to {} draws.",
                CHAINS.0, CHAINS.1, DRAWS.0, DRAWS.1
            )
        } else {
            return None;
        }
    })
}
