//! No edit vanishes, lands in the wrong place, or is passed over in silence.

use futures_util::future::join_all;
use rankwise_wire::{OptionValue, SetOptions};
use serde_json::{Value, json};

use super::util::{EMAIL, Pages, TestApp, TestSurvey};

async fn draft(app: &TestApp, settings: Value) -> (TestSurvey, Pages) {
    let survey = TestSurvey::draft(app.researcher(EMAIL).await, &["A", "B"], settings).await;
    let pages = Pages::of(app, &survey).await;
    (survey, pages)
}

/// The address in the first such attribute that leads to a page of the survey.
fn address(html: &str, attribute: &str, page: &str) -> String {
    let start = format!(" {attribute}=\"");
    let addresses = html.split(&start).skip(1).filter_map(|rest| rest.split('"').next());
    let found =
        addresses.into_iter().find_map(|it| it.find(&format!("{page}?")).map(|at| &it[at..]));
    found.expect(page).replace("&amp;", "&")
}

#[tokio::test]
async fn the_form_saves_every_text_of_a_set() {
    let app = TestApp::start().await;
    let (survey, pages) = draft(&app, json!({})).await;
    let texts =
        SetOptions::default().each().into_iter().filter(|it| matches!(it.2, OptionValue::Text(_)));
    let fields: Vec<_> = texts.map(|(name, ..)| (name, name)).collect();
    pages.save("/edit", &[&fields[..], &[("phrases", "A\nB")]].concat()).await;
    let saved = survey.read().await;
    assert!(fields.len() >= 3 && fields.iter().all(|(name, _)| saved[name] == *name), "{saved}");
}

#[tokio::test]
async fn opening_from_an_editors_page_saves_it_first_and_a_refusal_opens_nothing() {
    let app = TestApp::start().await;
    let (survey, pages) = draft(&app, json!({})).await;
    let open = address(&pages.text("/texts").await, "formaction", "/texts");
    pages.submit(&open, &[("title", ""), ("consent", "May we?")]).await.expect(422);
    assert_eq!(survey.read().await["status"], "draft");
    pages.save(&open, &[("title", "Letters"), ("consent", "May we?")]).await;
    let opened = survey.read().await;
    assert_eq!([&opened["status"], &opened["consent"]], ["open", "May we?"]);
}

#[tokio::test]
async fn a_corrected_name_keeps_its_details_and_another_name_is_asked_about() {
    let app = TestApp::start().await;
    let item = |name| json!({ "name": name, "description": name, "properties": { "was": name } });
    let (survey, pages) =
        draft(&app, json!({ "items": [item("Aple"), item("Plum"), item("Fig")] })).await;
    let details = async || {
        let items = survey.read().await["items"].as_array().unwrap().clone();
        assert!(items.iter().all(|it| it["description"] == it["properties"]["was"]));
        Value::from_iter(items.iter().map(|it| it["description"].clone()))
    };
    pages.save("/edit", &[("phrases", "Apple\nKiwi\nPlum\nFig")]).await;
    assert_eq!(details().await, json!(["Aple", null, "Plum", "Fig"]));

    let renamed = ("phrases", "Apple\nKiwi\nPrune sauvage\nFig");
    let asked = pages.submit("/edit", &[renamed]).await.expect(422).text();
    assert!(asked.contains("“Plum” is now “Prune sauvage”") && asked.contains("name=\"renamed\""));
    pages.save("/edit", &[renamed, ("renamed", "keep")]).await;
    pages
        .save("/edit", &[("phrases", "Apple\nKiwi\nPrune sauvage\nDate"), ("renamed", "drop")])
        .await;
    assert_eq!(details().await, json!(["Aple", null, "Plum", null]));
}

#[tokio::test]
async fn a_page_that_was_left_open_stays_with_its_set() {
    let app = TestApp::start().await;
    let set = |name| json!({ "name": name, "items": [{ "name": "A" }, { "name": "B" }] });
    let (survey, pages) =
        draft(&app, json!({ "items": [], "sets": [set("One"), set("Two"), set("Three")] })).await;
    let mut imports = Vec::new();
    for number in 1..=3 {
        imports.push(address(
            &pages.text(&format!("/items/import?set={number}")).await,
            "action",
            "/items/import",
        ));
    }
    let third = pages.action(&pages.text("/edit?set=3").await);
    pages.save("/sets/remove?name=One", &[]).await;
    let browser = app.browser(EMAIL).await;
    let csrf = browser.csrf().await;
    let import = async |page: &str| {
        let (path, fields) =
            (format!("/surveys/{}{page}", survey.id), [("csrf", &*csrf), ("replace", "true")]);
        browser.upload(&path, &fields, "items.txt", b"X\nY\n").await
    };

    assert!(import(&imports[0]).await.expect(422).text().contains("“One” was renamed or removed"));
    import(&imports[1]).await.expect(303);
    pages.save(&third, &[("name", "Three"), ("phrases", "P\nQ")]).await;
    let sets = &survey.read().await["sets"];
    assert_eq!(
        [0, 1].map(|at| [&sets[at]["name"], &sets[at]["items"][0]["name"]]),
        [["Two", "X"], ["Three", "P"]]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn items_that_are_added_at_the_same_time_all_arrive() {
    let app = TestApp::start().await;
    let survey = app.publish(&["A", "B"]).await;
    app.respondent(&survey).await.rank("A>B").await.expect(200);
    let add = |number: usize| {
        let (owner, path) = (survey.owner.clone(), survey.path("items"));
        tokio::spawn(async move {
            owner.post(&path, json!({ "items": [{ "name": number.to_string() }] })).await
        })
    };
    for reply in join_all((0..24).map(add)).await {
        reply.unwrap().expect(200);
    }
    assert_eq!(survey.read().await["items"].as_array().unwrap().len(), 26);
}

#[tokio::test]
async fn each_field_or_parameter_that_is_ignored_is_named() {
    let app = TestApp::start().await;
    let owner = app.researcher(EMAIL).await;
    let items = json!([{ "name": "A", "descripton": "x", "properties": { "any": 1 } }, { "name": "B", "descripton": "y" }]);
    let request = json!({ "title": "T", "consent_text": "May we?", "sets": [{ "items": items, "ties": true, "zzz": 1 }] });
    for route in ["/api/v1/surveys", "/api/v1/surveys/import"] {
        let made = owner.post(route, request.clone()).await.expect(201).json();
        let ignored = "is not one that this route takes, so it was ignored.";
        let expected = [
            format!("The field `consent_text` {ignored} Did you mean `consent`?"),
            format!("The field `sets[].items[].descripton` {ignored} Did you mean `description`?"),
            format!("The field `sets[].zzz` {ignored}"),
        ];
        assert_eq!(made["warnings"], json!(expected));
    }

    let survey = TestSurvey::draft(owner, &["A", "B"], json!({})).await;
    let sound = json!({ "welcome": "Hello", "recruiting": { "completion_code": "C" }, "hide_names": false });
    assert_eq!(survey.change(sound).await.expect(200).json()["warnings"], Value::Null);
    assert!(survey.change(json!({ "titel": "U" })).await.text().contains("Did you mean `title`?"));
    let added = survey
        .owner
        .post(&survey.path("items?sets=1"), json!({ "items": [], "replace": true }))
        .await
        .text();
    assert!(added.contains("The parameter `sets`") && added.contains("The field `replace`"));
    let exported = survey.owner.get(&survey.path("export/survey.zip")).await.body;
    let json = super::util::unzip(&exported).remove("survey.json").unwrap();
    assert_eq!(
        survey.owner.send("POST", "/api/v1/surveys/import", json).await.json()["warnings"],
        Value::Null
    );
}
