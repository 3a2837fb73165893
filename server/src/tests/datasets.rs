use serde_json::json;

use super::util::{EMAIL, Pages, TestApp, TestSurvey};

const GRID: &str =
    "Timestamp,Age,Best [A],Best [<b>B],Best [C]\nt,30,3,1,2\nt,41,,,\nt,52,1,2,2\nt,63,2,1,3\n";
const SHORT: &str = "A,B,C\n1,2,\n2,1,3\n";
const EARLIER: &str =
    "ranking,item,rank,weight\n1,c,1,20\n1,Gone,2,20\n1,b,3,20\n1,a,4,20\n2,Gone,1,5\n2,a,2,5\n";

#[tokio::test]
async fn an_upload_is_shown_in_words_and_becomes_a_data_set_once() {
    let app = TestApp::start().await;
    let browser = app.browser(EMAIL).await;
    let csrf = browser.csrf().await;
    let sent = browser
        .upload("/datasets", &[("csrf", &csrf)], "team_vote.csv", GRID.as_bytes())
        .await
        .expect(303);
    let preview = sent.header("location");

    let page = browser.get(preview).await.expect(200).text();
    for words in [
        "Google Forms",
        "&lt;b&gt;B, then C, then A",
        "A, then &lt;b&gt;B and C (tied)",
        "nothing ranked",
        "line 3",
        "team vote",
    ] {
        assert!(page.contains(words), "{words}");
    }
    assert_eq!(browser.get("/api/v1/datasets").await.json(), json!({ "datasets": [] }));

    browser.submit(preview, &[("csrf", &csrf), ("title", " ")]).await.expect(422);
    let keep = [("csrf", csrf.as_str()), ("title", "Vote")];
    let kept = browser.submit(preview, &keep).await.expect(303);
    let home = kept.header("location");
    assert_eq!(browser.submit(preview, &keep).await.expect(303).header("location"), home);
    assert_eq!(
        browser.get("/api/v1/datasets").await.json()["datasets"].as_array().unwrap().len(),
        1
    );
    for page in ["", "/compare", "/describe"] {
        assert!(
            browser.get(&format!("{home}{page}")).await.expect(200).text().contains("&lt;b&gt;B")
        );
    }
    let estimates = browser
        .via(&app.other_server().await)
        .get(&format!("/api/v1{home}/estimates"))
        .await
        .json();
    assert_eq!(
        (&estimates["rankings"], &estimates["items"][0]["name"]),
        (&json!(3), &json!("<b>B"))
    );
}

#[tokio::test]
async fn an_ambiguous_file_is_asked_about_on_the_page_and_by_the_api() {
    let app = TestApp::start().await;
    let (browser, script) = (app.browser(EMAIL).await, app.researcher(EMAIL).await);
    let csrf = browser.csrf().await;
    let sent = browser.upload("/datasets", &[("csrf", &csrf)], "a.csv", SHORT.as_bytes()).await;
    let page = browser.get(sent.header("location")).await.text();
    assert!(
        page.contains("A, then B; C was shown but not ranked") && !page.contains("Keep and show")
    );
    browser.submit(sent.header("location"), &[("csrf", &csrf), ("title", "A")]).await.expect(422);

    let problem = script
        .send("POST", "/api/v1/datasets", SHORT)
        .await
        .expect_problem(422, "Line 2 gives \"C\" no rank");
    assert_eq!(problem.errors[0].field, "unlisted");
    script
        .send("POST", "/api/v1/datasets?unlisted=last", SHORT)
        .await
        .expect_problem(422, "`not-shown` or `below`");
    let made = script
        .send("POST", "/api/v1/datasets?unlisted=below&question=", SHORT)
        .await
        .expect(201)
        .json();
    let csv = script
        .get(&format!("/api/v1/datasets/{}/export/rankings.csv", made["id"].as_str().unwrap()))
        .await;
    assert_eq!(csv.text(), "ranking,item,rank\n1,A,1\n1,B,2\n1,C,\n2,B,1\n2,A,2\n2,C,3\n");
}

#[tokio::test]
async fn a_table_is_read_by_naming_its_columns_on_the_page_and_in_the_api() {
    const TABLE: &str = "day,<i>kept,sold\n1,Café,Tea\n2,Tea,Milk\n";
    let app = TestApp::start().await;
    let (browser, script) = (app.browser(EMAIL).await, app.researcher(EMAIL).await);
    let csrf = browser.csrf().await;
    let sent = browser.upload("/datasets", &[("csrf", &csrf)], "a.csv", TABLE.as_bytes()).await;
    let page = async |query: &str| {
        browser.get(&format!("{}{query}", sent.header("location"))).await.expect(200).text()
    };
    let start = page("").await;
    assert!(
        start.contains("What is in each column?")
            && start.contains("&lt;i&gt;kept")
            && !start.contains("<i>")
    );
    assert!(
        page("?naming=chosen&role=&role=winner%3D%232&role=")
            .await
            .contains("A winner needs a loser")
    );
    assert!(
        page("?naming=chosen&role=&role=winner%3D%232&role=loser%3D%233")
            .await
            .contains("Café, then Tea")
    );
    assert!(page("?columns=winner%3D%232,loser%3Dsold").await.contains("Keep and show"));

    let create =
        async |query: &str| script.send("POST", &format!("/api/v1/datasets{query}"), TABLE).await;
    create("").await.expect_problem(422, "Its columns are \"day\", \"<i>kept\", \"sold\".");
    assert_eq!(
        create("?columns=victor=sold").await.expect_problem(422, "is no role").errors[0].field,
        "columns"
    );
    let made = create("?columns=winner=%232,loser=sold").await.expect(201).json();
    assert_eq!(
        (&made["format"], &made["items"]),
        (&json!("comparisons"), &json!(["Café", "Tea", "Milk"]))
    );
}

#[tokio::test]
async fn only_the_links_of_pages_add_a_byte_order_mark_and_only_to_csv() {
    let app = TestApp::start().await;
    let (browser, script) = (app.browser(EMAIL).await, app.researcher(EMAIL).await);
    let made = script.send("POST", "/api/v1/datasets", GRID).await.expect(201).json();
    let home = format!("/datasets/{}", made["id"].as_str().unwrap());
    let file = async |name: &str| {
        script.get(&format!("/api/v1{home}/export/{name}")).await.expect(200).text()
    };
    let plain = file("rankings.csv").await;
    assert!(plain.starts_with("ranking,"));
    assert_eq!(file("rankings.csv?bom=true").await, format!("\u{feff}{plain}"));
    assert!(file("estimates.json?bom=true").await.starts_with('{'));
    let page = browser.get(&format!("{home}/downloads")).await.expect(200).text();
    let links: Vec<_> = page.split('"').filter(|it| it.contains("/export/")).collect();
    assert!(
        links.len() > 4 && links.iter().all(|it| it.contains(".csv") == it.ends_with("?bom=true")),
        "{links:?}"
    );
}

#[tokio::test]
async fn a_file_too_large_or_missing_is_refused() {
    let app = TestApp::start().await;
    let huge = app.researcher(EMAIL).await.with_header("content-length", "300000000");
    huge.send("POST", "/api/v1/datasets", "").await.expect_problem(422, "over 256 MB");
    let browser = app.browser(EMAIL).await;
    let page =
        browser.upload("/datasets", &[("csrf", &browser.csrf().await)], "", b"").await.expect(422);
    assert!(page.text().contains("Choose a file."));
    browser.upload("/datasets", &[], "a.csv", SHORT.as_bytes()).await.expect(403);
}

#[tokio::test]
async fn a_data_set_and_an_upload_are_their_owners_alone() {
    let app = TestApp::start().await;
    let (id, owner, other) =
        (app.dataset(GRID).await, app.browser(EMAIL).await, app.browser("other@example.org").await);
    let (script, csrf) = (app.researcher("other@example.org").await, other.csrf().await);
    let document = app.stranger().get("/api/openapi.json").await.json();
    let routes = document["paths"]
        .as_object()
        .unwrap()
        .iter()
        .filter(|(path, _)| path.contains("{dataset}"));
    for (template, operations) in routes {
        let path = template.replace("{dataset}", &id).replace("{file}", "rankings.csv");
        for method in operations.as_object().unwrap().keys().map(|method| method.to_uppercase()) {
            app.stranger().send(&method, &path, ()).await.expect(401);
            script.send(&method, &path, ()).await.expect_problem(404, "no such data set");
        }
    }
    for page in ["", "/compare", "/describe", "/downloads"] {
        other.get(&format!("/datasets/{id}{page}")).await.expect(404);
    }
    for action in ["survey", "delete"] {
        other.submit(&format!("/datasets/{id}/{action}"), &[("csrf", &csrf)]).await.expect(404);
    }
    let sent =
        owner.upload("/datasets", &[("csrf", &owner.csrf().await)], "a.csv", GRID.as_bytes()).await;
    other.get(sent.header("location")).await.expect(404);
    other.submit(sent.header("location"), &[("csrf", &csrf), ("title", "Mine")]).await.expect(404);

    let request =
        json!({ "title": "Theirs", "items": [{ "name": "A" }, { "name": "C" }], "head_start": id });
    script.post("/api/v1/surveys", request).await.expect_problem(422, "no such data set");
}

#[tokio::test]
async fn a_head_start_counts_in_the_estimates_and_is_marked_in_the_download() {
    let app = TestApp::start().await;
    let id = app.dataset(EARLIER).await;
    let survey = app.publish_with(&["A", "B", "C", "New"], json!({ "head_start": id })).await;
    let before = survey.estimates().await;
    assert_eq!((&before["rankings"], &before["items"][0]["name"]), (&json!(20), &json!("C")));
    app.respondent(&survey).await.rank("A>New>B>C").await.expect(200);

    assert_eq!(survey.answers().await, ["C>B>A", "A>New>B>C"]);
    assert_eq!(survey.column("rankings", "strategy").await[0], "head-start");
    let again = app.dataset(survey.download("rankings").await.text()).await;
    let refit = survey.owner.get(&format!("/api/v1/datasets/{again}/estimates")).await.json();
    let gap = refit["log_likelihood"].as_f64().unwrap()
        - survey.estimates().await["log_likelihood"].as_f64().unwrap();
    assert!(gap.abs() < 1e-6, "{gap}");
    assert_eq!(survey.read().await["answers"], 1);
    assert!(Pages::of(&app, &survey).await.text("").await.contains("head start of 20 earlier"));

    survey
        .change(json!({ "head_start": null }))
        .await
        .expect_problem(409, "head start cannot change");
    let delete =
        async |id: &str| survey.owner.send("DELETE", &format!("/api/v1/datasets/{id}"), ()).await;
    delete(&id).await.expect_problem(422, "has to stay");
    delete(&again).await.expect(204);
    survey.owner.get(&format!("/api/v1/datasets/{again}")).await.expect(404);
}

#[tokio::test]
async fn a_head_start_steers_the_first_task_and_must_share_items() {
    let app = TestApp::start().await;
    let rows: String = (0..3)
        .map(|first| {
            format!("{first},{},{},50,50\n", ["A", "B", "C"][first], ["B", "C", "A"][first])
        })
        .collect();
    let id = app.dataset(format!(",item1,item2,win1,win2\n{rows}")).await;
    let settings = json!({ "head_start": id, "subset_size": 2, "strategy": "d-optimal" });
    for _ in 0..5 {
        let survey = app.publish_with(&["A", "B", "C", "X", "Y"], settings.clone()).await;
        let task = app.respondent(&survey).await.task().await;
        assert!(task.items.iter().all(|item| item.name.as_str() >= "X"));
    }
    let request = TestSurvey::request(&["A", "X"], settings);
    app.researcher(EMAIL)
        .await
        .post("/api/v1/surveys", request)
        .await
        .expect_problem(422, "two of these items");
}
