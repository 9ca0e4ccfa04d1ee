import { readFileSync } from "node:fs";

const read = (name) => JSON.parse(readFileSync(new URL(`../../../emulator/DisEmulator/Contract/${name}`, import.meta.url), "utf8"));

export const operations = read("operations.json");
export const models = read("models.json");

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const primitives = {
  any: () => true,
  string: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  number: (value) => typeof value === "number",
  int: (value) => (value | 0) === value,
  long: Number.isInteger,
  date: (value) => /^\d{4}-\d\d-\d\d$/.test(value),
  timestamp: (value) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)$/.test(value),
};

/** What a strictly typed client would object to in a raw response. The TypeScript SDK itself checks nothing. */
export async function responseFaults(name, response) {
  const operation = operations[name];
  const faults = response.headers.has("opc-request-id") ? [] : ["the header opc-request-id is missing"];
  if (!response.ok) {
    const hasBody = response.status >= 400 && operation?.method !== "HEAD";
    return [...faults, ...(hasBody ? await bodyFaults(response, errorFaults) : [])];
  }
  if (operation === undefined) {
    return [...faults, "the contract has no such operation"];
  }

  // Clients wait on the first and send the second back.
  const vital = ["opc-work-request-id", "etag"].filter((header) => operation.responseHeaders.includes(header));
  faults.push(...vital.filter((header) => !response.headers.has(header)).map((header) => `the header ${header} is missing`));
  const type = operation.response;
  return [...faults, ...(type ? await bodyFaults(response, (body) => valueFaults(body, type, "body", true)) : [])];
}

async function bodyFaults(response, check) {
  if (!response.headers.get("content-type")?.startsWith("application/json")) {
    return [`status ${response.status} needs a JSON body, but the content type is ${response.headers.get("content-type")}`];
  }
  return check(await response.clone().json());
}

function errorFaults(body) {
  return ["code", "message"].flatMap((name) => valueFaults(body[name], "string", `body.${name}`, false));
}

/** At the top, which takes in a list's items, undeclared members are faults. Below it, callers may store any. */
function valueFaults(value, type, path, isTop) {
  if (type.list && Array.isArray(value)) {
    return value.flatMap((item, index) => valueFaults(item, type.list, `${path}[${index}]`, isTop));
  }
  if (type.map && isObject(value)) {
    return Object.entries(value).flatMap(([key, entry]) => valueFaults(entry, type.map, `${path}.${key}`, false));
  }
  if (models[type] && isObject(value)) {
    return modelFaults(value, type, path, isTop);
  }
  const fits = type.enum ? type.enum.includes(value) : primitives[type]?.(value);
  return fits ? [] : [`${path} must be ${JSON.stringify(type)}, not ${JSON.stringify(value)}`];
}

function modelFaults(value, declared, path, isTop) {
  const base = models[models[declared].extends ?? declared];
  const tag = base.discriminator && value[base.discriminator];
  const name = models[declared].subtypes?.[tag] ?? declared;
  const members = { ...base.members, ...models[name].members };

  // The service publishes all six types of task, though its SDKs have subtypes for three and read the others as the base model.
  const isPublishedTask = /^PublishedObject(Summary)?$/.test(declared) && tag in models.Task.subtypes;
  const faults = tag && tag !== models[name].discriminatorValue && !isPublishedTask ? [`${path} is no subtype of ${declared}: ${tag}`] : [];

  // A shallow reference has little but its key, and a password is never returned, whatever the model demands.
  const required = new Set(!isTop && "key" in value ? [] : [...(base.required ?? []), ...(models[name].required ?? [])]);
  required.delete("password");
  if (name === "Compartment" && value.id?.startsWith("ocid1.tenancy.")) {
    required.delete("compartmentId");
  }
  faults.push(...[...required].filter((member) => (value[member] ?? null) === null).map((member) => `${path}.${member} is missing`));

  for (const [member, content] of Object.entries(value)) {
    if (Object.hasOwn(members, member)) {
      faults.push(...(content === null ? [] : valueFaults(content, members[member], `${path}.${member}`, isTop && member === "items")));
    } else if (isTop && member !== "key" && member !== "modelType") {
      faults.push(`${path}.${member} is not a member of ${name}`);
    }
  }
  return faults;
}
