// Requests to the service. The API key travels in a header, and stays in this tab.
import { byId } from "./dom.js";

// A request that has failed. Its status is 0 if the server did not answer.
export class Fault extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const EXPLANATIONS = {
  401: "The server's key is missing or wrong. Enter it under “API key”.",
  404: "This plan has expired or was deleted, so the server no longer has it. Press Plan to make it again.",
};

export const hasKey = () => byId("key").value !== "";

export async function call(path, options = {}) {
  if (/[^ -~]/.test(byId("key").value)) throw new Fault(401, EXPLANATIONS[401]);
  const headers = hasKey() ? { Authorization: `Bearer ${byId("key").value}` } : {};
  const response = await fetch(path, { ...options, headers }).catch(() => {
    throw new Fault(0, "The server cannot be reached.");
  });
  if (response.ok) return response;
  if (response.status === 401) byId("key-field").hidden = false;

  // A proxy in front of a server that is down answers with a page of its own.
  const body = await response.json().catch(() => ({ error: `The server answers with status ${response.status}.` }));
  throw new Fault(response.status, EXPLANATIONS[response.status] ?? body.error);
}

export const get = async path => (await call(path)).json();
export const post = async (path, body) => (await call(path, { method: "POST", body })).json();

// EventSource cannot send the key, so the events are read from the response itself.
export async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const blocks = (pending + piece.value).split("\n\n");
    pending = blocks.pop();
    for (const block of blocks) {
      const [name, data] = block.split("\n").map(line => line.slice(line.indexOf(" ") + 1));
      yield [name, JSON.parse(data)];
    }
  }
}
