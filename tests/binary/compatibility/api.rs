use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::harness::Server;

const RELEASED: &str = include_str!("../../fixtures/release-1/openapi.json");
/// Ends a fact that a request has to meet. Of these there may be fewer than before, and no more.
const DEMANDED: &str = " is demanded";

/// What a client may rely on, a line for each: the routes, their parameters, and each field of their
/// bodies with its types and values. Descriptions and the names of schemas may change.
struct Facts<'a> {
    document: &'a Value,
    lines: BTreeSet<String>,
}

impl<'a> Facts<'a> {
    fn of(document: &'a Value) -> BTreeSet<String> {
        let mut facts = Self { document, lines: BTreeSet::new() };
        for (path, methods) in fields(&document["paths"]) {
            for (method, operation) in fields(methods) {
                facts.operation(&format!("{method} {path}"), operation);
            }
        }
        facts.lines
    }

    fn operation(&mut self, route: &str, operation: &'a Value) {
        self.lines.insert(route.into());
        for parameter in items(&operation["parameters"]) {
            let at = format!("{route} {} {}", text(&parameter["in"]), text(&parameter["name"]));
            self.lines.extend((parameter["required"] == true).then(|| format!("{at}{DEMANDED}")));
            self.schema(&at, &parameter["schema"], true);
        }
        for (media_type, body) in fields(&operation["requestBody"]["content"]) {
            self.schema(&format!("{route} takes {media_type} "), &body["schema"], true);
        }
        for (status, response) in fields(&operation["responses"]) {
            self.lines.insert(format!("{route} gives {status}"));
            for (media_type, body) in fields(&response["content"]) {
                let at = format!("{route} gives {status} {media_type} ");
                self.schema(&at, &body["schema"], false);
            }
        }
    }

    fn schema(&mut self, at: &str, schema: &'a Value, is_sent: bool) {
        // A schema may come to hold itself.
        if schema.is_null() || at.matches('.').count() > 12 {
            return;
        }
        self.lines.insert(at.into());
        if let Some(target) = schema["$ref"].as_str() {
            self.schema(at, self.document.pointer(&target[1..]).unwrap(), is_sent);
        }
        for part in ["allOf", "anyOf", "oneOf"].iter().flat_map(|key| items(&schema[key])) {
            self.schema(at, part, is_sent);
        }
        let types = items(&schema["type"]).chain([&schema["type"]]).filter_map(Value::as_str);
        let types = types.filter(|&name| is_sent || name != "null");
        self.lines.extend(types.map(|name| format!("{at} may be of type {name}")));
        self.lines.extend(items(&schema["enum"]).map(|value| format!("{at} may be {value}")));
        let duty = if is_sent { DEMANDED } else { " is always there" };
        self.lines.extend(items(&schema["required"]).map(|it| format!("{at}.{}{duty}", text(it))));
        for (name, field) in fields(&schema["properties"]) {
            self.schema(&format!("{at}.{name}"), field, is_sent);
        }
        self.schema(&format!("{at}[]"), &schema["items"], is_sent);
        if schema["additionalProperties"].is_object() {
            self.schema(&format!("{at}.*"), &schema["additionalProperties"], is_sent);
        }
    }
}

fn fields(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn broken(released: &Value, today: &Value) -> Vec<String> {
    let (old, new) = (Facts::of(released), Facts::of(today));
    let lost = old.difference(&new).filter(|fact| !fact.ends_with(DEMANDED));
    // A new route, or a new part that may be left out, can demand what it likes.
    let is_demanded_of_old = |fact: &&String| {
        let Some(place) = fact.strip_suffix(DEMANDED) else { return false };
        let whole = [" query ", " header ", " path "].iter().find_map(|it| place.split_once(it));
        whole.or(place.rsplit_once('.')).is_some_and(|(whole, _)| old.contains(whole))
    };
    lost.chain(new.difference(&old).filter(is_demanded_of_old)).cloned().collect()
}

#[test]
fn the_api_keeps_every_released_route_and_field() {
    let data = tempfile::tempdir().unwrap();
    let server = Server::start(data.path());
    let (_, today) = server.fetch(&format!("{}/api/openapi.json", server.origin));
    let [released, today] = [RELEASED, &today].map(|it| serde_json::from_str(it).unwrap());
    assert!(Facts::of(&released).len() > 5000);
    assert_eq!(broken(&released, &today), [""; 0]);
}

#[test]
fn a_loss_is_noticed_and_an_addition_is_not() {
    let released: Value = serde_json::from_str(RELEASED).unwrap();
    let with = |place: &str, key: &str, value: Value| {
        let mut today = released.clone();
        today.pointer_mut(place).unwrap()[key] = value;
        broken(&released, &today)
    };
    let schema = |name| format!("/components/schemas/{name}");
    for (place, key, value, sign) in [
        ("/paths".into(), "/healthz", json!({}), "get /healthz"),
        (schema("Task/properties"), "ranked", Value::Null, ".ranked"),
        (
            schema("Task/properties"),
            "id",
            json!({ "type": "integer" }),
            ".id may be of type string",
        ),
        (schema("Task"), "required", json!([]), ".id is always there"),
        (schema("TaskKind"), "enum", json!(["rank-all"]), "may be \"pair\""),
        (schema("Answer"), "required", json!(["order", "moves"]), ".moves is demanded"),
    ] {
        assert!(with(&place, key, value).iter().any(|it| it.ends_with(sign)), "{sign}");
    }
    let part = json!({ "type": "object", "required": ["x"], "properties": { "x": {} } });
    assert_eq!(with(&schema("Answer/properties"), "more", part), [""; 0]);
    assert_eq!(with(&schema("Answer"), "required", json!([])), [""; 0]);
}
