// The things of a tenancy, across its compartments, as far as one principal may list or read them.
import { link } from "./address.js";
import { get } from "./api.js";
import { administratorOf, pathOf } from "./directory.js";
import { useLoad, useReloadOn } from "./loading.js";

/** @param {PageProps} props @returns {Viewpoint} */
export const viewpointOf = ({ params, directory }) => ({ as: params.as ?? administratorOf(directory), directory, params });

/** The query of a route that answers as a principal. @param {Viewpoint} view */
export const askedBy = ({ as, directory }) => ({ as, tenancy: directory.name });

/**
 * @param {Viewpoint} view @param {{ kinds?: string, name?: string, within?: string | null, limit?: string }} query
 * @param {{ delay?: number, keep?: boolean }} [options]
 * @returns {import("./loading.js").Load<Catalog>}
 */
export function useCatalog(view, query, options) {
  const whole = { ...askedBy(view), ...query };
  const load = useLoad(() => get("console/catalog", whole), whole, options);
  useReloadOn(load, "focus");
  return load;
}

/** @param {Catalog | undefined} catalog @param {string} kind */
export const ofKind = (catalog, kind) => catalog?.items.filter((thing) => thing.kind === kind) ?? [];

/** dataFlow as "data flow". @param {string} kind */
export const nounOf = (kind) => (kind === "publishedObject" ? "published task" : kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

/** The folder that holds an object, with its last slash. @param {string} name */
export const folderOf = (name) => name.slice(0, name.lastIndexOf("/") + 1);

/** @param {Thing} thing @returns {[page: string, params: Params]} */
function homeOf({ kind, key, name, workspace, application, parent, namespace, bucket, database, schema, table }) {
  /** @type {Record<string, [string, Params]>} */
  const homes = {
    bucket: ["buckets", { namespace, bucket }],
    object: ["buckets", { namespace, bucket, object: name }],
    table: ["tables", { database, schema, table }],
    user: ["people", { filter: name }],
    group: ["people", { filter: name }],
    dynamicGroup: ["people", { filter: name }],
    policy: ["policies", { policy: key }],
    connection: ["resources", { workspace, dataAsset: parent }],
    publishedObject: ["resources", { workspace, application, published: key }],
    taskRun: ["resources", { workspace, application, run: key }],
    schedule: ["resources", { workspace, application }],
    taskSchedule: ["resources", { workspace, application }],
  };
  return homes[kind] ?? ["resources", { workspace, [kind]: key }];
}

/** The page that shows a thing to the same principal. @param {Viewpoint} view @param {Thing} thing */
export function addressOf(view, thing) {
  const [page, params] = homeOf(thing);
  return link(page, { as: view.params.as, ...params });
}

/** @param {Viewpoint} view @param {Thing} thing */
export const whereIs = ({ directory }, { kind, path, database, bucket, compartmentId }) =>
  path?.join(" / ") ?? database ?? (kind === "object" ? bucket : pathOf(directory, compartmentId));
