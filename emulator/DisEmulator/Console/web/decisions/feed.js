import { useEffect, useState } from "preact/hooks";
import { get, send } from "../core/api.js";

export const mostShown = 200;
const pauseToDraw = 100;
const pauseToRetry = 2000;

/** Each event's text. EventSource cannot send the token, so the stream is read here. @param {Response} response */
async function* eventsOf(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const events = (rest + chunk.value).split("\n\n");
    rest = events.pop() ?? "";
    yield* events;
  }
}

/** @param {Decision} decision */
const identity = ({ requestId, time, principal, operation, summary }) => [requestId, time, principal, operation, summary].join(" ");

/** Shows the log, and then each new decision, until the stream ends. @param {Params} query @param {AbortSignal} signal @param {(items: Decision[]) => void} show */
async function follow(query, signal, show) {
  const events = eventsOf(await send("decisions/stream", { query, signal }));

  // From the first beat on nothing is missed, and what is both listed and streamed is shown once.
  await events.next();
  /** @type {Decision[]} */
  let items = [];
  let listed = new Set();
  async function list() {
    ({ items } = await get("decisions", { ...query, limit: `${mostShown}` }));
    listed = new Set(items.map(identity));
    show(items);
  }
  await list();
  let timer = 0;
  for await (const event of events) {
    const decision = event.startsWith("data: ") && /** @type {Decision} */ (JSON.parse(event.slice("data: ".length)));
    if (event === ": removed") {
      await list();
    } else if (decision && !listed.has(identity(decision))) {
      items = [decision, ...items.slice(0, mostShown - 1)];
      timer ||= setTimeout(() => {
        timer = 0;
        show(items);
      }, pauseToDraw);
    }
  }
  throw new Error("The emulator has stopped.");
}

// A browser has six connections for a server, which tabs in the background must not use up.
function useIsVisible() {
  const [isVisible, setIsVisible] = useState(!document.hidden);
  useEffect(() => {
    const update = () => setIsVisible(!document.hidden);
    document.addEventListener("visibilitychange", update);
    return () => document.removeEventListener("visibilitychange", update);
  }, []);
  return isVisible;
}

/** The latest decisions, newest first. It connects again by itself. @param {Params} query @param {boolean} isPaused */
export function useFeed(query, isPaused) {
  const [feed, setFeed] = useState(/** @type {{ items?: Decision[], error?: Error }} */ ({}));
  const isWanted = useIsVisible() && !isPaused;
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    (async () => {
      while (isWanted && !signal.aborted) {
        await follow(query, signal, (items) => signal.aborted || setFeed({ items })).catch((error) => signal.aborted || setFeed(({ items }) => ({ items, error })));
        await new Promise((resolve) => setTimeout(resolve, pauseToRetry));
      }
    })();
    return () => stop.abort();
  }, [JSON.stringify(query), isWanted]);
  return feed;
}
