//! All that a stranger needs to check the results. It leaves out panel ids and completion codes,
//! since it is meant to be published.

mod codebook;
mod methods;

use std::io::Write;

use anyhow::Result;
use rankwise_app::wire::Settings;
use rankwise_formats::{ArchiveWriter, Cell, RowWriter, TableWriter};
use serde_json::{Value, json};

use super::{
    estimates,
    files::write_rankings,
    rankings::{RankingRows, Scope},
    write_all,
};
use crate::{analysis, app::App, clock, definition::Portable, storage::ItemSet, subject::Subject};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Blocks.
pub async fn write(app: &App, subject: &Subject, output: impl Write + Send) -> Result<()> {
    let mut archive = ArchiveWriter::new(output);
    let mut table = TableWriter::new(archive.start("rankings.csv")?);
    write_rankings(app, subject, &mut table).await?;
    table.finish()?;
    let mut table = TableWriter::new(archive.start("estimates.csv")?);
    estimates::write(app, subject, &mut table).await?;
    table.finish()?;
    let mut table = TableWriter::new(archive.start("maximum-likelihood.csv")?);
    let refusals = write_maximum_likelihood(app, subject, &mut table).await?;
    table.finish()?;
    let mut table = TableWriter::new(archive.start("codebook.csv")?);
    codebook::write(app, subject, &mut table).await?;
    table.finish()?;

    if let Subject::Survey(survey, sets) = subject {
        let mut table = TableWriter::new(archive.start("all-rankings.csv")?);
        write_all(RankingRows::new(&app.db, survey, sets, Scope::All).await?, &mut table).await?;
        table.finish()?;
        let definition = Portable::of(survey, &app.db).await?;
        definition.for_publication().add_to(&mut archive, &app.db).await?;
    }
    archive.add("methods.md", methods::text(app, subject).await?.as_bytes())?;
    archive.add("provenance.json", &serde_json::to_vec_pretty(&provenance(subject))?)?;
    archive.add("README.md", readme(subject, &refusals).as_bytes())?;
    archive.add("reproduce.py", include_bytes!("reproduce.py"))?;
    archive.add("reproduce.R", include_bytes!("reproduce.R"))?;
    Ok(archive.finish()?.flush()?)
}

/// From the rankings as they were written, though more may have come in since. Returns why a set
/// has no such estimates.
async fn write_maximum_likelihood(
    app: &App,
    subject: &Subject,
    table: &mut impl RowWriter,
) -> Result<Vec<String>> {
    // What the scripts' libraries can all do: Breslow's method for ties, and no clustering.
    let options = Settings {
        prior: "none".into(),
        ties: "breslow".into(),
        cluster: Some("none".into()),
        ..Settings::default()
    };
    table.header(&["item_set", "item", "log_worth", "se"])?;
    let mut refusals = Vec::new();
    for part in subject.parts() {
        let Some(data) = part.data(app).await? else { continue };
        let set = part.set().map_or("", |set| &set.name);
        match analysis::run(&data, &options, analysis::UNWATCHED) {
            Ok(fitted) => {
                for item in &fitted.report.items {
                    let Some((log_worth, se)) = item.log_worth.zip(item.se) else { continue };
                    table.row(&[
                        Cell::Text(set),
                        Cell::Text(&item.name),
                        Cell::Number(log_worth),
                        Cell::Number(se),
                    ])?;
                }
            }
            Err(refusal) => refusals.push(format!("{}: {}", part.caption().title, refusal.message)),
        }
    }
    Ok(refusals)
}

fn provenance(subject: &Subject) -> Value {
    let mut facts = json!({
        "rankwise": VERSION,
        "exported_at": clock::format(clock::now()),
        "title": subject.title(),
        "simulated": subject.is_simulated(),
        "summary_seed": Settings::default().seed,
    });
    match subject {
        Subject::Survey(_, sets) => {
            let set = |set: &ItemSet| json!({ "name": set.name, "strategy": set.strategy.name(), "seed": set.seed, "top": set.top });
            facts["sets"] = sets.iter().map(set).collect();
        }
        Subject::Dataset(opened) => {
            if let Ok((data, _)) = opened.rankings() {
                facts["source"] = json!({ "format": data.format, "question": data.question, "notices": data.notices() });
            }
        }
    }
    facts
}

fn readme(subject: &Subject, refusals: &[String]) -> String {
    let simulated = if subject.is_simulated() {
        "The participants in these data are simulated.\n\n"
    } else {
        ""
    };
    let of_survey = match subject {
        Subject::Survey(..) => {
            "| `all-rankings.csv` | The same with the excluded answers, and the reasons |\n\
             | `survey.json`, `pictures/` | The survey. Import this archive into rankwise to run it again |\n"
        }
        Subject::Dataset(_) => "",
    };
    let refusals: String = refusals.iter().map(|refusal| format!("\n{refusal}\n")).collect();
    format!(
        include_str!("README.md"),
        title = subject.title(),
        version = VERSION,
        simulated = simulated,
        of_survey = of_survey,
        refusals = refusals
    )
}
