import { get } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { OfferingField } from "../testing/inputs.js";

/** @returns {import("../core/loading.js").Load<{ items: { name: string, route: string }[] }>} */
const useOperations = () => useLoad(() => get("console/operations"), null);

/** Offers the operations that the emulator serves. @param {import("../parts/fields.js").FieldProps} props any others go to the input */
export function OperationField(props) {
  const offers = useOperations().data?.items.map(({ name, route }) => [name, route]) ?? [];
  return html`<${OfferingField} offers=${offers} ...${props} label="Operation" />`;
}
