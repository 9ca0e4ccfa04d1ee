import { useState } from "preact/hooks";
import { callAs, post } from "../core/api.js";
import { useLoad } from "../core/loading.js";

/** @typedef {{ name: string, description: string, compartmentId: string, text: string, etag?: string }} Fields */

/** What was typed and not saved, so that a look at another page loses nothing. @type {Map<string, Fields>} */
const unsaved = new Map();

/** @param {Policy} policy @returns {Fields} */
export const fieldsOf = ({ name, description, compartmentId, statements, etag }) => ({ name, description, compartmentId, text: statements.join("\n"), etag });

/** @param {PolicyDraft} draft @returns {Promise<PolicyCheck>} */
const checked = async (draft) => ({ text: draft.text, ...(await post("console/policy/check", draft)) });

/** The diagnostics of a draft, whenever typing pauses. @param {PolicyDraft} draft */
export const useCheck = (draft) => useLoad(() => checked(draft), draft, { delay: 150, keep: true });

/**
 * A policy that is being written, checked as it changes. It keeps the etag that it began with, so that it overwrites nobody's work.
 * @param {string} key tells drafts apart @param {Policy | undefined} policy the one that it replaces @param {Fields} initial
 */
export function useDraft(key, policy, initial) {
  const [, redraw] = useState({});
  const fields = unsaved.get(key) ?? initial;
  /** @type {PolicyDraft} */
  const draft = { id: policy?.id, name: fields.name || undefined, compartmentId: fields.compartmentId, text: fields.text };
  const check = useCheck(draft);

  function discard() {
    unsaved.delete(key);
    redraw({});
  }

  return {
    fields,
    draft,
    check,
    discard,

    /** @param {keyof Fields} name */
    setter: (name) => (/** @type {string} */ value) => {
      unsaved.set(key, { ...fields, [name]: value });
      redraw({});
    },

    /** Saves through the Identity API, and gives the policy's OCID. @param {string} as @returns {Promise<string>} */
    async save(as) {
      const { name, description, compartmentId, text, etag } = fields;
      const statements = policy && text === fieldsOf(policy).text ? policy.statements : (await checked(draft)).statements;
      const answer = await (policy
        ? callAs(as, "UpdatePolicy", { path: { policyId: policy.id }, etag, body: { description, statements } })
        : callAs(as, "CreatePolicy", { body: { name, description, compartmentId, statements } }));
      return answer.body.id;
    },
  };
}
