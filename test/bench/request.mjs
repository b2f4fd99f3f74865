import { once } from "node:events";
import { request as send } from "node:http";

/** Makes one request, and returns the body's raw bytes, still compressed. Throws unless the status is a success or 304. */
export async function request(url, { body, ...options } = {}) {
  const [response] = await once(send(url, options).end(body), "response");
  const bytes = Buffer.concat(await response.toArray());
  if (response.statusCode >= 300 && response.statusCode !== 304)
    throw new Error(`${url} answered ${response.statusCode}: ${bytes}`);
  return { headers: response.headers, bytes };
}

export async function json(method, url, body, token) {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  return JSON.parse((await request(url, { method, headers, body: body && JSON.stringify(body) })).bytes);
}

export const GZIP = { "accept-encoding": "gzip" };
/** What a browser accepts over HTTPS. The server has Brotli for scripts and style sheets, and gzip for the rest. */
export const BROTLI = { "accept-encoding": "gzip, br" };
