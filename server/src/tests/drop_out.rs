use rankwise_wire::{Joined, Task};
use serde_json::{Value, json};

use super::util::{Respondent, TestApp, TestSurvey};
use crate::{services::quality, support::clock};

/// Each step as `step[ set.task]: reached`, then any who are there.
async fn steps(survey: &TestSurvey) -> Vec<String> {
    let drop_out = survey.owner.get(&survey.path("drop-out")).await.expect(200).json();
    let line = |step: &Value| {
        let mut line = step["step"].as_str().unwrap().to_owned();
        if !step["set"].is_null() {
            line += &format!(" {}.{}", step["set"], step["task_number"]);
        }
        line += &format!(": {}", step["reached"]);
        for fate in ["left", "in_progress", "declined"].into_iter().filter(|fate| step[fate] != 0) {
            line += &format!(", {} {fate}", step[fate]);
        }
        line
    };
    drop_out["steps"].as_array().unwrap().iter().map(line).collect()
}

/// With consent, questions at both ends and two sets, the second with that many tasks.
async fn publish(app: &TestApp, familiarity: &str, set_order: &str, tasks: usize) -> TestSurvey {
    let items = json!([{ "name": "A" }, { "name": "B" }]);
    let question = |when| json!({ "text": "Why?", "kind": "text", "when": when });
    let settings = json!({
        "subset_size": 2, "consent": "May we?", "set_order": set_order,
        "sets": [{ "items": items }, { "items": items, "tasks_per_participant": tasks }],
        "familiarity": { "when": familiarity }, "questions": [question("before"), question("after")],
    });
    app.publish_with(&[], settings).await
}

/// Someone who goes through `screens`: Consent or Decline, questions Before and After, and for a
/// task Take, Rank, Familiarity or Skip.
async fn walk(app: &TestApp, survey: &TestSurvey, screens: &str) {
    let joined: Joined = app.stranger().post(&survey.path("participants"), json!({})).await.parse();
    let person = Respondent(app.stranger().bearing(&joined.token));
    let version = joined.consent.map(|consent| consent.version);
    let mut task = None::<Task>;
    for screen in screens.chars() {
        let put = async |path: &str, body| person.0.put(&format!("/api/v1/{path}"), body).await;
        let reply = match (screen, &task) {
            ('C' | 'D', _) => {
                put("consent", json!({ "agreed": screen == 'C', "version": version })).await
            }
            ('B', _) => put("questions/before", json!({ "answers": {} })).await,
            ('A', _) => put("questions/after", json!({ "answers": {} })).await,
            ('R', Some(task)) => person.answer(task, "A>B").await,
            ('F', Some(task)) => person.mark(task, &[]).await,
            ('S', Some(task)) => put(&format!("tasks/{}/skip", task.id), json!({})).await,
            _ => {
                task = Some(person.task().await);
                continue;
            }
        };
        reply.expect(200);
    }
}

#[tokio::test]
async fn one_person_leaves_at_each_screen_of_sets_in_turn() {
    let app = TestApp::start().await;
    for (familiarity, task, [first, second]) in [
        ("before", "TFR", ["familiarity", "ranking"]),
        ("after", "TRF", ["ranking", "familiarity"]),
    ] {
        let survey = publish(&app, familiarity, "in-turn", 1).await;
        let whole = format!("CB{task}{task}A");
        for length in (0..=whole.len()).filter(|&length| !whole[length..].starts_with('T')) {
            walk(&app, &survey, &whole[..length]).await;
        }
        walk(&app, &survey, "D").await;
        survey.post("close").await.expect(200);

        assert_eq!(
            steps(&survey).await,
            [
                "consent: 9, 1 left, 1 declined",
                "questions-before: 7, 1 left",
                &format!("{first} 1.1: 6, 1 left"),
                &format!("{second} 1.1: 5, 1 left"),
                &format!("{first} 2.2: 4, 1 left"),
                &format!("{second} 2.2: 3, 1 left"),
                "questions-after: 2, 1 left",
                "finished: 1",
            ]
        );
    }
}

#[tokio::test]
async fn where_each_gets_one_set_the_sets_are_counted_apart() {
    let app = TestApp::start().await;
    let survey = publish(&app, "off", "one-each", 2).await;
    // The balance gives the first two different sets. The third has none yet.
    for screens in ["CBTR", "CBTR", "CB"] {
        walk(&app, &survey, screens).await;
    }
    assert_eq!(
        steps(&survey).await,
        [
            "consent: 3",
            "questions-before: 3, 1 in_progress",
            "ranking 1.1: 1",
            "ranking 2.1: 1",
            "ranking 2.2: 1, 1 in_progress",
            "questions-after: 1, 1 in_progress",
            "finished: 0",
        ]
    );
}

#[tokio::test]
async fn a_skipped_task_is_no_progress_and_optional_screens_may_be_left_out() {
    let app = TestApp::start().await;
    let survey =
        app.publish_with(&["A", "B"], json!({ "familiarity": { "when": "before" } })).await;
    for screens in ["TFST", "TR"] {
        walk(&app, &survey, screens).await;
    }
    assert_eq!(
        steps(&survey).await,
        ["familiarity 1.1: 2, 1 in_progress", "ranking 1.1: 1", "finished: 1"]
    );
}

#[tokio::test]
async fn someone_has_left_after_half_an_hour_without_a_sign() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    walk(&app, &survey, "T").await;

    let stored = app.app.db.survey(&survey.id).await.unwrap().unwrap();
    let later = clock::now() + 31 * clock::MINUTE;
    let step = &quality::drop_out(&app.app.db, &stored, later).await.unwrap().steps[0];
    assert_eq!((step.left, step.in_progress), (1, 0));
}

#[tokio::test]
async fn a_refusal_stays_on_record_when_the_consent_text_is_removed() {
    let app = TestApp::start().await;
    let settings = json!({ "consent": "May we?", "familiarity": { "when": "off" } });
    let survey = app.publish_with(&["A", "B"], settings).await;
    walk(&app, &survey, "D").await;
    survey.change(json!({ "consent": "" })).await.expect(200);
    walk(&app, &survey, "T").await;

    assert_eq!(
        steps(&survey).await,
        ["consent: 2, 1 declined", "ranking 1.1: 1, 1 in_progress", "finished: 0"]
    );
}

#[tokio::test]
async fn someone_who_only_opens_their_panel_link_is_at_the_welcome() {
    let app = TestApp::start().await;
    let recruiting = json!({ "entry": "prolific", "completion_code": "DONE" });
    let survey = app.publish_with(&["A", "B"], json!({ "recruiting": recruiting })).await;
    app.stranger().get(&format!("/s/{}?PROLIFIC_PID=ana", survey.id)).await.expect(200);

    assert_eq!(steps(&survey).await[..2], ["welcome: 1, 1 in_progress", "ranking 1.1: 0"]);
}
