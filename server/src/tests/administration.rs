use super::util::{Client, EMAIL, PASSWORD, TestApp};

const GUEST: &str = "guest@example.org";

/// The administrator, an account that they have invited, and the address that changes it.
async fn invite(app: &TestApp) -> (Client, Client, String) {
    let admin = app.signed_in(&app.enter(&app.setup_path().await, EMAIL, PASSWORD).await);
    let link = admin.press("/accounts/invitations", &[]).await.expect(200).link_to("/invitations/");
    let guest = app.signed_in(&app.enter(&link, GUEST, PASSWORD).await.expect(303));
    (admin, guest, format!("/accounts/{}", app.app.db.ensure_account(GUEST).await.unwrap().id))
}

#[tokio::test]
async fn a_disabled_account_loses_its_sessions_and_tokens_for_good() {
    let app = TestApp::start().await;
    let (admin, guest, account) = invite(&app).await;
    let script = app.researcher(GUEST).await;
    admin.press(&account, &[("change", "disable")]).await.expect(303);
    assert!(app.enter("/sign-in", GUEST, PASSWORD).await.expect(422).text().contains("disabled"));

    admin.press(&account, &[("change", "enable")]).await.expect(303);
    guest.get("/").await.expect(303);
    script.get("/api/v1/surveys").await.expect(401);
    app.enter("/sign-in", GUEST, PASSWORD).await.expect(303);
}

#[tokio::test]
async fn a_password_link_works_once() {
    let app = TestApp::start().await;
    let (admin, guest, account) = invite(&app).await;
    let link =
        admin.press(&account, &[("change", "reset")]).await.expect(200).link_to("/password/");
    app.enter(&link, "", "short").await.expect(422);
    let new = app.signed_in(&app.enter(&link, "", "pears before plums").await.expect(303));

    assert!(new.get("/").await.text().contains(GUEST));
    guest.get("/").await.expect(303);
    app.enter(&link, "", PASSWORD).await.expect(403);
    assert!(admin.get("/audit-log").await.text().contains("made a link that sets the password"));
}

#[tokio::test]
async fn a_server_always_keeps_an_administrator() {
    let app = TestApp::start().await;
    let (admin, guest, account) = invite(&app).await;
    let own = format!("/accounts/{}", app.app.db.ensure_account(EMAIL).await.unwrap().id);
    admin.press(&own, &[("change", "demote")]).await.expect(422);
    admin.press(&account, &[("change", "promote")]).await.expect(303);
    guest.press(&own, &[("change", "demote")]).await.expect(303);
    admin.get("/accounts").await.expect(403);
    guest.press(&account, &[("change", "disable")]).await.expect(422);
}
