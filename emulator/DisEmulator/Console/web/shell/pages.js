import { AccessPage } from "../access/page.js";
import { ConnectPage } from "../connect/page.js";
import { DecisionsPage } from "../decisions/page.js";
import { PoliciesPage } from "../policies/page.js";
import { ResourcesPage } from "../resources/page.js";

/** @typedef {{ name: string, title: string, Page: (props: PageProps) => Children }} PageEntry */

/** In the order of the menu. The first is the home page, and each has the icon of its name. @type {PageEntry[]} */
export const pages = [
  { name: "decisions", title: "Decisions", Page: DecisionsPage },
  { name: "policies", title: "Policies", Page: PoliciesPage },
  { name: "access", title: "Access", Page: AccessPage },
  { name: "resources", title: "Resources", Page: ResourcesPage },
  { name: "connect", title: "Connect", Page: ConnectPage },
];
