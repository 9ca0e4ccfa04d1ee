import { go } from "../core/address.js";
import { callAs } from "../core/api.js";
import { innerLink, pathIn } from "./calls.js";

/** Starts a run, and opens it. @param {Viewpoint} view @param {string} taskKey @param {object} bindings the values of parameters, by name */
export async function startRun(view, taskKey, bindings = {}) {
  const body = { registryMetadata: { aggregatorKey: taskKey }, configProvider: Object.keys(bindings).length > 0 ? { bindings } : undefined };
  const answer = await callAs(view.as, "CreateTaskRun", { path: pathIn(view), body });
  go(innerLink(view, { application: view.params.application, run: answer.body.key }));
}
