import { html } from "../core/html.js";
import { spelt } from "../core/words.js";
import { Listing, nameColumn, useGet } from "./calls.js";
import { Source } from "./design.js";
import { Heading } from "./heading.js";

const addressMembers = { Host: "host", Port: "port", Service: "serviceName", SID: "sid", Database: "autonomousDbId", URL: "url", Namespace: "namespace" };

const columns = {
  ...nameColumn(),
  Type: (/** @type {Model} */ connection) => html`${spelt(connection.modelType)} ${connection.isDefault && html`<span class="tag">default</span>`}`,
  User: (/** @type {Model} */ connection) => connection.username,
  Password: (/** @type {Model} */ connection) => connection.passwordSecret?.secretConfig && "In a vault",
};

/** A data asset and its connections. @param {{ view: Viewpoint }} props */
export function DataAsset({ view }) {
  const dataAssetKey = view.params.dataAsset;
  /** @type {import("../core/loading.js").Load<Item & Model>} */
  const load = useGet(view, "GetDataAsset", { dataAssetKey });
  const facts = Object.entries(addressMembers).map(([name, member]) => [name, load.data?.[member]]);
  return html`<${Heading} view=${view} kind=${load.data?.modelType} load=${load} facts=${facts} />
    <${Listing} view=${view} title="Connections" operation="ListConnections" query=${{ dataAssetKey }} columns=${columns} />
    <${Source} item=${load.data} />`;
}
