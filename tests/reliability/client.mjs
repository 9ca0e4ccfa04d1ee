/** Calls an emulator that runs with `--auth trust`, as its administrator. Gives the status and the JSON. */
export async function send(emulator, method, path, body) {
  const response = await fetch(emulator.endpoint + path, { method, headers: { "x-emulator-user": "admin" }, body: JSON.stringify(body) });
  const text = await response.text();
  return { status: response.status, json: text && JSON.parse(text), nextPage: response.headers.get("opc-next-page") };
}

/** The JSON of a call that must succeed. */
export async function ok(emulator, method, path, body) {
  const { status, json } = await send(emulator, method, path, body);
  if (status >= 300) {
    throw new RangeError(`${method} ${path} answered ${status}: ${json.message}`);
  }
  return json;
}

/** Every item of a list. */
export async function all(emulator, path) {
  const items = [];
  for (let page = ""; page !== null; ) {
    const { json, nextPage } = await send(emulator, "GET", `${path}?limit=1000&page=${encodeURIComponent(page)}`);
    items.push(...json.items);
    page = nextPage;
  }
  return items;
}

export const workspaceId = "ocid1.disworkspace.oc1.iad.main";
export const workspace = `/20200430/workspaces/${workspaceId}`;

export const scenario = {
  tenancies: [
    {
      name: "acme",
      workspaces: [{ name: "main", id: workspaceId }],
      buckets: [{ name: "archives" }],
      policies: [{ name: "open", statements: ["allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'"] }],
    },
  ],
};

export const named = (identifier, aggregatorKey) => ({ name: identifier, identifier, registryMetadata: { aggregatorKey } });
