import { useEffect, useRef, useState } from "preact/hooks";
import { isUnanswered } from "./api.js";

const pauseToRetry = 1500;

/** @template T @typedef {{ data?: T, error?: Error, isCurrent: boolean, reload: () => Promise<void> }} Load */

/**
 * Loads whenever the inputs change. A late answer never replaces a newer one.
 * While the server is away, what was loaded stays, and the load is tried again.
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown} inputs compared as JSON
 * @param {{ delay?: number, keep?: boolean }} options `delay` waits for typing to pause; `keep` shows the last answer meanwhile
 * @returns {Load<T>}
 */
export function useLoad(load, inputs, { delay = 0, keep = false } = {}) {
  const key = JSON.stringify(inputs);
  const [result, setResult] = useState(/** @type {{ key?: string, data?: T, error?: Error }} */ ({}));
  const latest = useRef({ load, key, turn: 0 });
  Object.assign(latest.current, { load, key });

  async function reload() {
    const { load, key } = latest.current;
    const turn = ++latest.current.turn;
    /** @type {{ data?: T, error?: Error }} */
    const outcome = await load().then((data) => ({ data }), (error) => ({ error }));
    if (turn === latest.current.turn) {
      setResult((last) => ({ key, data: last.key === key && isUnanswered(outcome.error) ? last.data : undefined, ...outcome }));
    }
  }

  useEffect(() => {
    const timer = setTimeout(reload, result.key === undefined ? 0 : delay);
    return () => clearTimeout(timer);
  }, [key]);

  useEffect(() => {
    const timer = isUnanswered(result.error) ? setTimeout(reload, pauseToRetry) : undefined;
    return () => clearTimeout(timer);
  }, [result.error]);
  const isCurrent = result.key === key;
  return { ...(isCurrent || keep ? result : {}), isCurrent, reload };
}

/** Loads again on an event of the window. @param {Load<unknown>} load @param {string} event @param {boolean} isWanted */
export function useReloadOn(load, event, isWanted = true) {
  useEffect(() => {
    if (isWanted) {
      // Once for each answer, since a load may itself raise the event.
      addEventListener(event, load.reload, { once: true });
    }
    return () => removeEventListener(event, load.reload);
  }, [event, isWanted, load.data, load.error]);
}

/** Loads again after each answer, for as long as it is wanted. @param {Load<unknown>} load @param {boolean} isWanted @param {number} pause */
export function usePolling(load, isWanted, pause = 1000) {
  useEffect(() => {
    const timer = isWanted ? setTimeout(load.reload, pause) : undefined;
    return () => clearTimeout(timer);
  }, [isWanted, load.data, load.error]);
}

/** Something that a button does: it runs once at a time, and keeps its error to show. */
export function useAction() {
  const [state, setState] = useState(/** @type {{ isBusy: boolean, error?: Error }} */ ({ isBusy: false }));
  const isRunning = useRef(false);

  /** @param {() => Promise<unknown>} action */
  async function run(action) {
    if (!isRunning.current) {
      isRunning.current = true;
      setState({ isBusy: true });
      const error = await action().then(() => undefined, (failure) => failure);
      isRunning.current = false;
      setState({ isBusy: false, error });
    }
  }
  return { ...state, run };
}
