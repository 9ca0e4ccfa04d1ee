import { AccessPage } from "../access/page.js";
import { BucketsPage } from "../buckets/page.js";
import { ConnectPage } from "../connect/page.js";
import { DecisionsPage } from "../decisions/page.js";
import { LabsPage } from "../labs/page.js";
import { OverviewPage } from "../overview/page.js";
import { PeoplePage } from "../people/page.js";
import { PoliciesPage } from "../policies/page.js";
import { ResourcesPage } from "../resources/page.js";
import { ClassPage } from "../sandboxes/class-page.js";
import { SandboxPage } from "../sandboxes/sandbox-page.js";
import { SearchPage } from "../search/page.js";
import { TablesPage } from "../tables/page.js";
import { ClockPage } from "../testing/clock.js";
import { FaultsPage } from "../testing/faults.js";
import { MocksPage } from "../testing/mocks.js";
import { OutcomesPage } from "../testing/outcomes.js";
import { SnapshotsPage } from "../testing/snapshots.js";
import { TryPage } from "../trial/page.js";
import { SuggestPage } from "../trial/suggest.js";

/**
 * A page without a group is not in the menu. Those that view as a principal hand that choice on to each other.
 * @typedef {{ name: string, title: string, group?: string, Page: (props: PageProps) => Children, isWholeServer?: boolean, viewsAs?: boolean }} PageEntry
 */

/** In the order of the menu. The first is the home page, and each has the icon of its name. @type {PageEntry[]} */
const pages = [
  { name: "overview", title: "Overview", group: "Data", Page: OverviewPage, viewsAs: true },
  { name: "search", title: "Search", Page: SearchPage, viewsAs: true },
  { name: "resources", title: "Resources", group: "Data", Page: ResourcesPage, viewsAs: true },
  { name: "buckets", title: "Buckets", group: "Data", Page: BucketsPage, viewsAs: true },
  { name: "tables", title: "Tables", group: "Data", Page: TablesPage, viewsAs: true },

  { name: "decisions", title: "Decisions", group: "Security", Page: DecisionsPage },
  { name: "policies", title: "Policies", group: "Security", Page: PoliciesPage },
  { name: "people", title: "Users and groups", group: "Security", Page: PeoplePage, viewsAs: true },
  { name: "access", title: "Access", group: "Security", Page: AccessPage },
  { name: "try", title: "Try a request", group: "Security", Page: TryPage, viewsAs: true },
  { name: "suggest", title: "Suggest a policy", group: "Security", Page: SuggestPage },

  { name: "connect", title: "Connect", group: "Testing", Page: ConnectPage },
  { name: "faults", title: "Faults", group: "Testing", Page: FaultsPage },
  { name: "outcomes", title: "Outcomes", group: "Testing", Page: OutcomesPage },
  { name: "mocks", title: "Mock replies", group: "Testing", Page: MocksPage },
  { name: "clock", title: "Clock", group: "Testing", Page: ClockPage },
  { name: "snapshots", title: "Snapshots and reset", group: "Testing", Page: SnapshotsPage, isWholeServer: true },

  { name: "labs", title: "Labs", group: "Training", Page: LabsPage },
  { name: "class", title: "Class", group: "Training", Page: ClassPage, isWholeServer: true },
  { name: "sandbox", title: "My sandbox", group: "Training", Page: SandboxPage, isWholeServer: false },
];

/** The pages for the instructor's token, or for a learner's. @param {Directory} [directory] */
export const pagesFor = (directory) => pages.filter(({ isWholeServer }) => isWholeServer === undefined || isWholeServer === directory?.isWholeServer);
