import { useState } from "preact/hooks";
import { CallError } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { count } from "../core/words.js";
import { TextField } from "../parts/fields.js";
import { Confirm } from "../parts/layout.js";
import { FileButton } from "../parts/rows.js";
import { Failure, Notice } from "../parts/states.js";
import { bucketIn, uploadObject } from "./calls.js";

/** Uploads files under their own names, and asks before it replaces an object. @param {{ view: Viewpoint, done: () => Promise<void> }} props */
export function Upload({ view, done }) {
  const [typed, setTyped] = useState(view.params.prefix ?? "");
  const [uploaded, setUploaded] = useState(/** @type {string[]} */ ([]));
  const [taken, setTaken] = useState(/** @type {File[]} */ ([]));
  const action = useAction();
  const nameOf = (/** @type {File} */ file) => typed.replace(/[^/]$/, "$&/") + file.name;

  /** @param {File[]} files @param {boolean} replaces */
  async function upload(files, replaces) {
    /** @type {File[]} */
    const clashing = [];
    setTaken([]);
    setUploaded([]);
    for (const file of files) {
      await uploadObject(view.as, { ...bucketIn(view), objectName: nameOf(file) }, file, replaces).then(
        () => setUploaded((names) => [...names, nameOf(file)]),
        (error) => (error instanceof CallError && error.answer.status === 412 ? clashing.push(file) : Promise.reject(error)));
    }
    return clashing;
  }
  const start = async (/** @type {File[]} */ files, replaces = false) => {
    /** @type {File[]} */
    let clashing = [];
    await action.run(async () => (clashing = await upload(files, replaces).finally(done)));
    setTaken(clashing);
  };

  return html`<div class="toolbar">
      <${TextField} label="Folder to upload to" placeholder="The top of the bucket" value=${typed} change=${setTyped} />
      <${FileButton} label="Upload files" multiple isBusy=${action.isBusy} chosen=${start} />
    </div>
    ${uploaded.length > 0 && html`<${Notice} tone="good" icon="tick" role="status">Uploaded ${uploaded.join(", ")}.<//>`}
    <${Failure} error=${action.error} />
    ${taken.length > 0 && html`<${Confirm} title="Replace ${count(taken.length, "object")}?" verb="Replace" confirm=${() => start(taken, true)} cancel=${() => setTaken([])}>
      <p>The bucket already has ${taken.map(nameOf).join(", ")}.</p>
    <//>`}`;
}
