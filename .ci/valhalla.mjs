// The npm package has Valhalla's engine but not its web server. This takes posted requests to it, one at a time, on loopback.
import http from "node:http";
import { json } from "node:stream/consumers";
import { Actor } from "@valhallajs/valhallajs";

const engine = await Actor.fromConfigFile(new URL("config.json", import.meta.url).pathname);
let previous = Promise.resolve();

async function answer(request) {
  const question = await json(request);
  try {
    return [200, await (request.url === "/route" ? engine.route(question) : engine.matrix(question))];
  } catch (fault) {
    return [fault.httpCode ?? 400, { error_code: fault.code, error: fault.message }];
  }
}

const server = http.createServer((request, response) => {
  previous = previous.then(async () => {
    const [status, body] = await answer(request).catch(() => [400, {}]);
    response.writeHead(status).end(JSON.stringify(body));
  });
});
server.listen(0, "127.0.0.1", () => console.error(`listening on http://127.0.0.1:${server.address().port}`));
