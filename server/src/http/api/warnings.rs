//! Tells a researcher which parts of a request were ignored. Refusing them would break programs
//! that work today. What a route understands is read off the OpenAPI document.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use axum::{
    body::{Body, to_bytes},
    extract::{MatchedPath, Request, State},
    http::header,
    middleware::Next,
    response::Response,
};
use serde_json::{Map, Value, json};
use url::form_urlencoded;

use crate::{http::extract::SentJson, support::error::Result};

const WRITES: [&str; 3] = ["patch", "post", "put"];
const MOST_WARNINGS: usize = 100;
/// Its body is a file, which may be a survey's JSON.
const IMPORT: &str = "/api/v1/surveys/import";
/// Marks such a file.
const VERSION_FIELD: &str = "rankwise_survey";

/// Adds `warnings` to the schema of each reply that [`add`] adds it to.
pub fn describe(document: &mut Value) {
    let paths = document["paths"].as_object().into_iter().flat_map(|paths| paths.values());
    let operations = paths.flat_map(|path| WRITES.map(|method| &path[method]));
    let responses =
        operations.filter(|it| is_for_researchers(it)).filter_map(|it| it["responses"].as_object());
    let replies =
        responses.flat_map(|it| it.values()).filter_map(|it| json_schema(it)["$ref"].as_str());
    let replies: BTreeSet<_> = replies.map(|name| name[1..].to_owned()).collect();
    let property = json!({
        "type": "array", "items": { "type": "string" },
        "description": "In the reply to a change: a sentence for each part of the request that was ignored. Absent if none was.",
    });
    for reply in replies {
        let Some(schema) = document.pointer_mut(&reply) else { continue };
        let own = if schema["allOf"].is_array() {
            schema["allOf"].as_array_mut().and_then(|it| it.last_mut())
        } else {
            Some(schema)
        };
        if let Some(properties) = own.and_then(|it| it["properties"].as_object_mut()) {
            properties.entry("warnings").or_insert(property.clone());
        }
    }
}

pub async fn add(
    State(document): State<Arc<Value>>,
    mut request: Request,
    next: Next,
) -> Result<Response> {
    let route = request.extensions().get::<MatchedPath>().map_or("", MatchedPath::as_str);
    let (method, is_import) = (request.method().as_str().to_lowercase(), route == IMPORT);
    let operation = &document["paths"][route][&method];
    if !WRITES.contains(&&*method) || !is_for_researchers(operation) {
        return Ok(next.run(request).await);
    }
    let mut warnings = of_query(operation, request.uri().query().unwrap_or_default());
    let sent = SentJson::default();
    request.extensions_mut().insert(sent.clone());
    let response = next.run(request).await;
    let is_json =
        response.headers().get(header::CONTENT_TYPE).is_some_and(|it| it == "application/json");
    if !response.status().is_success() || !is_json {
        return Ok(response);
    }
    if let Some(body) = sent.parsed() {
        let schema = match is_import {
            true => &document["components"]["schemas"]["NewSurvey"],
            false => json_schema(&operation["requestBody"]),
        };
        Search { document: &document, found: &mut warnings }.through(&body, &[schema], "");
    }
    if warnings.is_empty() {
        return Ok(response);
    }
    let (mut parts, body) = response.into_parts();
    parts.headers.remove(header::CONTENT_LENGTH);
    let mut reply: Map<String, Value> = serde_json::from_slice(&to_bytes(body, usize::MAX).await?)?;
    if let Some(all) = reply.entry("warnings").or_insert(json!([])).as_array_mut() {
        all.extend(warnings.into_iter().map(Value::from));
    }
    Ok(Response::from_parts(parts, Body::from(serde_json::to_vec(&reply)?)))
}

fn is_for_researchers(operation: &Value) -> bool {
    operation["security"][0].get("researcher").is_some()
}

fn json_schema(body: &Value) -> &Value {
    &body["content"]["application/json"]["schema"]
}

fn of_query(operation: &Value, query: &str) -> BTreeSet<String> {
    let parameters = operation["parameters"].as_array().into_iter().flatten();
    let known = parameters.filter(|it| it["in"] == "query").filter_map(|it| it["name"].as_str());
    let names = form_urlencoded::parse(query.as_bytes()).map(|(name, _)| name);
    let unknown = names.filter(|name| known.clone().all(|it| it != name)).take(MOST_WARNINGS);
    unknown.map(|name| sentence("parameter", "", &name, known.clone())).collect()
}

fn sentence<'a>(
    kind: &str,
    place: &str,
    name: &str,
    known: impl Iterator<Item = &'a str>,
) -> String {
    let name: String = name.chars().take(60).collect();
    let scored = known.map(|it| (strsim::jaro_winkler(&name.to_lowercase(), it), it));
    let nearest = scored.filter(|it| it.0 > 0.85).max_by(|a, b| a.0.total_cmp(&b.0));
    let guess = nearest.map(|(_, it)| format!(" Did you mean `{it}`?")).unwrap_or_default();
    format!(
        "The {kind} `{place}{name}` is not one that this route takes, so it was ignored.{guess}"
    )
}

struct Search<'a> {
    document: &'a Value,
    found: &'a mut BTreeSet<String>,
}

impl<'a> Search<'a> {
    /// `place` is empty, or such as `items[].`.
    fn through(&mut self, value: &Value, schemas: &[&'a Value], place: &str) {
        if !value.is_array() && !value.is_object() {
            return;
        }
        let parts: Vec<_> = schemas.iter().flat_map(|schema| self.parts(schema)).collect();
        if let Value::Array(values) = value {
            let schemas: Vec<_> = parts.iter().filter_map(|part| part.get("items")).collect();
            let place = format!("{}[].", place.trim_end_matches('.'));
            return values.iter().for_each(|value| self.through(value, &schemas, &place));
        }
        let mut known = BTreeMap::<&str, Vec<&Value>>::new();
        for (name, schema) in parts.iter().filter_map(|it| it["properties"].as_object()).flatten() {
            known.entry(name).or_default().push(schema);
        }
        // An object with no fields of its own takes any.
        for (name, value) in value.as_object().filter(|_| !known.is_empty()).into_iter().flatten() {
            match known.get(&**name) {
                Some(schemas) => self.through(value, schemas, &format!("{place}{name}.")),
                None if name == VERSION_FIELD || self.found.len() >= MOST_WARNINGS => {}
                None => {
                    _ = self.found.insert(sentence("field", place, name, known.keys().copied()))
                }
            }
        }
    }

    /// The schemas that it is put together from, or may be.
    fn parts(&self, schema: &'a Value) -> Vec<&'a Value> {
        let named = schema["$ref"].as_str().and_then(|name| self.document.pointer(&name[1..]));
        let listed =
            ["allOf", "anyOf", "oneOf"].into_iter().filter_map(|key| schema[key].as_array());
        named
            .into_iter()
            .chain(listed.flatten())
            .flat_map(|it| self.parts(it))
            .chain([schema])
            .collect()
    }
}
