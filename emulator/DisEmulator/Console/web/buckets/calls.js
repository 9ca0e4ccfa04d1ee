// An object's body is no JSON, so these calls have routes of their own.
import { answerOf, get, send } from "../core/api.js";
import { download } from "../core/transfer.js";

const route = "console/object";

/** @param {Viewpoint} view */
export const bucketIn = ({ params }) => ({ namespaceName: params.namespace ?? "", bucketName: params.bucket ?? "" });

/** @param {string} as @param {ObjectPlace} place @returns {Promise<FilePreview>} */
export const previewObject = async (as, place) => (await answerOf(as, "GetObject", (isQuiet) => get(`${route}/preview`, { as, ...place, isQuiet: `${isQuiet}` }))).body;

/** @param {string} as @param {ObjectPlace} place */
export async function downloadObject(as, place) {
  const response = await send(route, { query: { as, ...place } });
  if (response.headers.has("content-disposition")) {
    download(place.objectName.split("/").findLast(Boolean) ?? "object", await response.blob());
  } else {
    await answerOf(as, "GetObject", () => response.json());
  }
}

/** @param {string} as @param {ObjectPlace} place @param {File} file @param {boolean} replaces without it, an object of that name makes the call fail with 412 */
export const uploadObject = (as, place, file, replaces) =>
  answerOf(as, "PutObject", async () => (await send(route, { method: "PUT", query: { as, ...place, replaces: `${replaces}` }, body: file })).json());
