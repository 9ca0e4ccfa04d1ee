import { AccessPage } from "../access/page.js";
import { ConnectPage } from "../connect/page.js";
import { DecisionsPage } from "../decisions/page.js";
import { LabsPage } from "../labs/page.js";
import { PoliciesPage } from "../policies/page.js";
import { ResourcesPage } from "../resources/page.js";
import { ClassPage } from "../sandboxes/class-page.js";
import { SandboxPage } from "../sandboxes/sandbox-page.js";

/** @typedef {{ name: string, title: string, group: string, Page: (props: PageProps) => Children, isWholeServer?: boolean }} PageEntry */

/** In the order of the menu. The first is the home page, and each has the icon of its name. @type {PageEntry[]} */
const pages = [
  { name: "resources", title: "Resources", group: "Data", Page: ResourcesPage },

  { name: "decisions", title: "Decisions", group: "Security", Page: DecisionsPage },
  { name: "policies", title: "Policies", group: "Security", Page: PoliciesPage },
  { name: "access", title: "Access", group: "Security", Page: AccessPage },

  { name: "connect", title: "Connect", group: "Testing", Page: ConnectPage },

  { name: "labs", title: "Labs", group: "Training", Page: LabsPage },
  { name: "class", title: "Class", group: "Training", Page: ClassPage, isWholeServer: true },
  { name: "sandbox", title: "My sandbox", group: "Training", Page: SandboxPage, isWholeServer: false },
];

/** The pages for the instructor's token, or for a learner's. @param {Directory} [directory] */
export const pagesFor = (directory) => pages.filter(({ isWholeServer }) => isWholeServer === undefined || isWholeServer === directory?.isWholeServer);
