// Another site on loopback, to stand in for a panel or for a page that embeds a survey.

import { once } from "node:events";
import { createServer } from "node:http";

export class Site {
  /** HTML by path. Any other path is a page that says "Welcome back". */
  pages = {};
  /** The path and query of each page that was asked for. */
  visits = [];

  static async start() {
    const site = new Site();
    site.server = createServer(({ url }, response) => {
      if (url !== "/favicon.ico") site.visits.push(url);
      response.setHeader("content-type", "text/html");
      response.end(site.pages[url] ?? "<h1>Welcome back</h1>");
    });
    await once(site.server.listen(0, "127.0.0.1"), "listening");
    // By another name than the survey's server, so that browsers take it for another site.
    site.origin = `http://localhost:${site.server.address().port}`;
    return site;
  }

  stop() {
    this.server.closeAllConnections();
    this.server.close();
  }
}
