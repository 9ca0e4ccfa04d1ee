import { queryOf } from "./address.js";
import { currentToken } from "./token.js";

/** An error from the control API. The status is 0 if nothing answered. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error */
export const isUnanswered = (error) => error instanceof ApiError && error.status === 0;

/** An error that the emulated cloud gave to a principal. */
export class CallError extends Error {
  /** @param {string} principal @param {string} operation @param {CallAnswer} answer @param {() => Promise<CallAnswer>} repeatLogged */
  constructor(principal, operation, answer, repeatLogged) {
    super(answer.cause ?? answer.body.message);
    this.principal = principal;
    this.operation = operation;
    this.answer = answer;
    this.repeatLogged = repeatLogged;
  }
}

/** @typedef {{ status: number, requestId: string, isLogged: boolean, isRefused: boolean, nextPage: string | null, cause: string | null, body: any }} CallAnswer */

/** @param {string} route under /_emulator @param {{ method?: string, query?: Params, body?: unknown, signal?: AbortSignal }} options */
export async function send(route, { method = "GET", query = {}, body, signal }) {
  const headers = currentToken() ? { authorization: `Bearer ${currentToken()}` } : undefined;
  const response = await fetch(`/_emulator/${route}${queryOf(query)}`, { method, headers, body: body instanceof Blob ? body : JSON.stringify(body), signal }).catch(() => {
    if (!signal?.aborted) {
      dispatchEvent(new Event("unanswered"));
    }
    throw new ApiError(0, "The emulator did not answer. Try again once it is running.");
  });
  if (!response.ok) {
    const error = await response.json().catch(() => ({}));
    throw new ApiError(response.status, error.message ?? `The server answered ${response.status}.`);
  }
  return response;
}

/** @param {string} route @param {Params} [query] */
export const get = async (route, query) => (await send(route, { query })).json();

/** @param {string} route @param {unknown} [body] @param {Params} [query] */
export const post = async (route, body, query) => (await send(route, { method: "POST", body, query })).json();

/** A read stays out of the log until someone asks why it failed. @param {string} as @param {string} operation @param {(isQuiet: boolean) => Promise<CallAnswer>} ask */
export async function answerOf(as, operation, ask) {
  const answer = await ask(true);
  if (answer.status >= 400) {
    throw new CallError(as, operation, answer, () => ask(false));
  }
  return answer;
}

/**
 * Calls the cloud's API as a principal, through the gate.
 * @param {string} as @param {string} operation @param {{ path?: Params, query?: Params, body?: object, etag?: string }} parts
 */
export const callAs = (as, operation, parts) => answerOf(as, operation, (isQuiet) => post("console/call", { as, operation, ...parts, isQuiet }));
