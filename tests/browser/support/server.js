// The real binary on a free port, with a data folder of its own.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

import { parse } from "csv-parse/sync";

const BINARY =
  process.env.RANKWISE_BINARY ??
  fileURLToPath(new URL("../../../target/debug/rankwise", import.meta.url));

export const EMAIL = "researcher@example.org";
export const PASSWORD = "plums before pears";

export class Server {
  static async start(options = []) {
    const server = new Server();
    server.data = mkdtempSync(join(tmpdir(), "rankwise-"));
    const args = ["serve", "--data", server.data, "--listen", "127.0.0.1:0", "--log-level", "warn", ...options];
    server.process = spawn(BINARY, args, { stdio: ["ignore", "pipe", "inherit"] });
    for await (const line of createInterface({ input: server.process.stdout })) {
      server.local ??= line.match(/http\S+/)[0];
      if (line.includes("/setup/")) {
        server.setupLink = line.match(/http\S+/)[0];
        server.origin = new URL(server.setupLink).origin;
        return server;
      }
    }
    throw new Error("the server printed no first-run link");
  }

  async stop() {
    this.process.kill();
    await once(this.process, "exit");
    rmSync(this.data, { recursive: true });
  }

  /** A request as the researcher, or with another token. */
  async api(method, path, body, token) {
    const args = ["admin", "token", "--email", EMAIL, "--data", this.data];
    token ??= this.token ??= execFileSync(BINARY, args, { encoding: "utf8" }).trim();
    const response = await fetch(`${this.local}/api/v1/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      body: Buffer.isBuffer(body) ? body : body && JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path}: ${text}`);
    return path.endsWith(".csv") ? parseCsv(text) : JSON.parse(text);
  }

  /** `items` are names, or `{ name, buffer, alt }` for pictures. */
  async define(items) {
    const defined = [];
    for (const item of items) {
      const picture = item.buffer && (await this.api("POST", "pictures", item.buffer)).id;
      defined.push({ name: item.name ?? item, picture, alt: item.alt });
    }
    return defined;
  }

  async openSurvey(items, settings = {}) {
    const defined = await this.define(items);
    const request = { title: "A study", items: defined, subset_size: items.length, ...settings };
    const survey = await this.api("POST", "surveys", request);
    await this.api("POST", `surveys/${survey.id}/open`);
    return survey;
  }

  /** One participant, who ranks in alphabetical order. */
  async answer(survey) {
    const { token } = await this.api("POST", `surveys/${survey.id}/participants`, {});
    const task = await this.api("POST", "task", {}, token);
    const order = task.items.sort((a, b) => a.name.localeCompare(b.name)).map((item) => item.id);
    await this.api("PUT", `tasks/${task.id}/response`, { order: order.slice(0, task.ranked) }, token);
  }

  rankings(survey, file = "rankings.csv") {
    return this.api("GET", `surveys/${survey.id}/export/${file}`);
  }

  participants(survey) {
    return this.rankings(survey, "participants.csv");
  }
}

export function parseCsv(text) {
  return parse(text, { columns: true, bom: true });
}

/** The items of one ranking's rows, sorted by a numeric column. */
export function itemsBy(column, rows) {
  return rows.toSorted((a, b) => a[column] - b[column]).map((row) => row.item);
}
