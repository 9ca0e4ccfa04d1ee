import { link } from "../core/address.js";
import { callAs } from "../core/api.js";
import { folderOf, useCatalog, viewpointOf, whereIs } from "../core/catalog.js";
import { html } from "../core/html.js";
import { useLoad, useReloadOn } from "../core/loading.js";
import { dateAndTime, local, size } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Card, PageHead, Table, Trail } from "../parts/layout.js";
import { usePages } from "../parts/paging.js";
import { whenLoaded } from "../parts/states.js";
import { thingLink, ThingsCard, ViewAs } from "../parts/things.js";
import { bucketIn } from "./calls.js";
import { ObjectView } from "./object.js";
import { Upload } from "./upload.js";

/** @typedef {{ name: string, size?: number, timeModified?: string }} Entry */

/** Another place in the same bucket. @param {Viewpoint} view @param {Params} place */
const inBucket = ({ params: { as, namespace, bucket } }, place) => link("buckets", { as, namespace, bucket, ...place });

/** @param {{ view: Viewpoint }} props */
function Buckets({ view }) {
  const columns = {
    Name: (/** @type {Thing} */ bucket) => thingLink(view, bucket),
    Compartment: (/** @type {Thing} */ bucket) => whereIs(view, bucket),
    Namespace: (/** @type {Thing} */ bucket) => bucket.namespace,
  };
  return html`<${ThingsCard} title="Buckets in ${view.directory.name}" load=${useCatalog(view, { kinds: "bucket" })} kind="bucket" columns=${columns}
    empty="There is no bucket that ${local(view.as, view.directory)} may see." />`;
}

/** @param {{ view: Viewpoint }} props */
function Folder({ view }) {
  const prefix = view.params.prefix ?? "";
  const pages = usePages();
  const parts = { path: bucketIn(view), query: { prefix, delimiter: "/", fields: "name,size,timeModified", limit: "100", start: pages.current } };
  const load = useLoad(async () => /** @type {ObjectList} */ ((await callAs(view.as, "ListObjects", parts)).body), parts, { keep: true });
  useReloadOn(load, "focus");
  const columns = {
    Name: (/** @type {Entry} */ { name, size: bytes }) => html`<a class="with-icon" href=${inBucket(view, bytes === undefined ? { prefix: name } : { object: name })}>
      <${Icon} name=${bytes === undefined ? "folder" : "file"} />${name.slice(prefix.length) || name}
    </a>`,
    Size: (/** @type {Entry} */ entry) => entry.size !== undefined && html`<span class="figure">${size(entry.size)}</span>`,
    Changed: (/** @type {Entry} */ entry) => dateAndTime(entry.timeModified),
  };
  return html`<${Upload} view=${view} done=${load.reload} />
    <${Card} title="Objects in ${view.params.bucket}/${prefix}" actions=${pages.buttons(load.data?.nextStartWith, load.isCurrent)}>
      ${whenLoaded(load, ({ objects, prefixes = [] }) => (objects.length + prefixes.length > 0
        ? html`<${Table} rows=${[...prefixes.map((name) => ({ name })), ...objects]} columns=${columns} />`
        : html`<p class="muted">There are no objects here.</p>`))}
    <//>`;
}

/** @param {{ view: Viewpoint }} props */
function InBucket({ view }) {
  const { as, bucket, prefix, object } = view.params;
  const folders = folderOf(object ?? prefix ?? "").match(/[^/]*\//g) ?? [];
  const steps = [
    ["Buckets", link("buckets", { as })],
    [bucket, inBucket(view, {})],
    ...folders.map((name, index) => [name.slice(0, -1), inBucket(view, { prefix: folders.slice(0, index + 1).join("") })]),
  ];
  return html`<${Trail} steps=${steps} />${object ? html`<${ObjectView} view=${view} name=${object} />` : html`<${Folder} view=${view} />`}`;
}

/** @param {PageProps} props */
export function BucketsPage(props) {
  const view = viewpointOf(props);
  return html`<${PageHead} title="Buckets" lead="Each list, preview, upload and download is decided as this principal."><${ViewAs} view=${view} /><//>
    <${view.params.bucket ? InBucket : Buckets} key=${JSON.stringify(view.params)} view=${view} />`;
}
