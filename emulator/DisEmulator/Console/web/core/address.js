// All that a page shows is in the address's fragment, as #/PAGE?NAME=VALUE. A fragment never reaches a server.
import { useEffect, useState } from "preact/hooks";
import { keepToken } from "./token.js";

/** @param {Params} params those without a value are left out */
export function queryOf(params) {
  const query = new URLSearchParams(Object.entries(params).flatMap(([name, value]) => (value ? [[name, value]] : []))).toString();
  return query && `?${query}`;
}

function current() {
  const [, page, query] = /^#?(?:\/([^?]*))?\??(.*)$/s.exec(location.hash) ?? [];
  return { page: page ?? "", params: /** @type {Params} */ (Object.fromEntries(new URLSearchParams(query))) };
}

/** The address of a page, in the current tenancy unless the parameters name another. @param {string} page @param {Params} params */
export const link = (page, params = {}) => `#/${page}${queryOf({ tenancy: current().params.tenancy, ...params })}`;

/** This page's address, with some parameters changed. @param {Params} changes */
export const here = (changes) => link(current().page, { ...current().params, ...changes });

/** @param {string} address */
export const go = (address) => location.assign(address);

/** Changes parameters without a step in the history, as a filter should. @param {Params} changes */
export function amend(changes) {
  history.replaceState(null, "", here(changes));

  // The browser's own event would come after the next key press, and put an older text back into the field.
  dispatchEvent(new HashChangeEvent("hashchange"));
}

// A token is taken out at once, so that an address can be shared without it.
function arrive() {
  const { token } = current().params;
  if (typeof token === "string") {
    keepToken(token);
    history.replaceState(null, "", here({ token: null }));
  }
  return current();
}

export function useAddress() {
  const [address, setAddress] = useState(arrive);
  useEffect(() => {
    const follow = () => setAddress(arrive());
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return address;
}
