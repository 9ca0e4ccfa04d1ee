// What the server sends, as far as the pages read it.

type Children = import("preact").ComponentChildren;
type Params = Record<string, string | null | undefined>;

interface Health { version: string; mode: string; auth: string; pace: string }
interface Compartment { id: string; name: string; path: string; depth: number }
interface Principal { label: string; kind: "user" | "resource" | "service"; groups: string[]; isAdministrator: boolean }
interface Policy { id: string; name: string; description: string; compartmentId: string; statements: string[]; etag: string; isBuiltIn: boolean }

interface Directory {
  isWholeServer: boolean;
  tenancies: string[];
  id: string;
  name: string;
  compartments: Compartment[];
  workspaces: { id: string; name: string; compartmentId: string }[];
  principals: Principal[];
  policies: Policy[];
}

/** What every page is given. `refresh` reads the directory again. */
interface PageProps { params: Params; directory: Directory; health: Health; refresh: () => Promise<void> }

interface Mark { start: number; length: number; severity?: string }
interface Cited { policy: string; policyId?: string; attachedTo?: string; index: number; text: string; reasons?: (Mark & { message: string })[] }
interface Fix { tenancy: string; compartmentId: string; statements: string[] }

interface Explanation {
  allowed: boolean;
  principal: string;
  groups: string[];
  operation: string;
  permissions: { name: string; partOf: string; granted: boolean }[];
  compartment: string;
  variables: Record<string, string>;
  circumstance: string | null;
  deciding: Cited[];
  nearest: Cited[];
  fixes: Fix[];
  notes: string[];
}

interface Decision {
  requestId: string;
  time: string;
  principal: string;
  operation: string | null;
  permission: string | null;
  compartment: string | null;
  allowed: boolean;
  failure: string | null;
  summary: string;
  route?: string | null;
  detail?: Explanation | null;
}

interface Place { line: number; column: number }
interface Finding { severity: "error" | "warning"; message: string; from?: Place; to?: Place }
interface PolicyCheck { text: string; statements: string[]; findings: Finding[] }
interface PolicyDraft { id?: string; name?: string; compartmentId: string; text: string }

interface AccessChange {
  principal: string;
  compartment: string;
  kind: "gained" | "lost" | "changed" | "unchanged";
  operations: string[];
  unlisted: string[];
  undecided: boolean;
  gainedExample: string | null;
  lostExample: string | null;
  conditionBefore: string | null;
  condition: string | null;
}

interface MatrixRow { name: string; permission: string; levels: string }
interface Matrix { principals: string[]; principalCount: number; operations: MatrixRow[] }
interface Cell { level: string; condition: string | null; route: string | null; sources: Cited[]; detail: Explanation }

interface Profile { profile: string; principal: string; userId: string; tenancyId: string; region: string; fingerprint: string; privateKey?: string | null }

interface Operator { key?: string; modelType?: string; name?: string; identifier?: string; outputPorts?: { key: string; decisionOutputPortType?: string }[] }

interface FlowNode {
  name?: string;
  operator?: Operator;
  inputLinks?: { key?: string; fromLink?: string }[];
  outputLinks?: { key?: string; port?: string; toLinks?: string[] }[];
}

interface Step { identifier: string; executionState: string; taskRunKey?: string; operator?: Operator }

/** Any object of Data Integration. */
interface Item {
  key: string;
  id: string;
  name?: string;
  displayName?: string;
  identifier?: string;
  description?: string;
  modelType?: string;
  lifecycleState?: string;
  metadata?: { updatedByName?: string; timeUpdated?: string; aggregator?: { key: string; type: string; name: string } };
  nodes?: FlowNode[];
  dataFlow?: Item;
  pipeline?: Item;
  parameters?: { name: string; defaultValue?: unknown }[];
}

interface Run extends Item {
  status: string;
  taskKey: string;
  taskType?: string;
  startTimeMillis?: number;
  endTimeMillis?: number;
  recordsWritten?: number;
  errorMessage?: string;
  opcRequestId?: string;
  configProvider?: { bindings?: object };
}

/** Whom a page views as, and where it stands. */
interface Viewpoint { as: string; directory: Directory; params: Params }

interface LabProgress { status: "new" | "started" | "passed"; attempts: number; checksPassed: number; checksTotal: number; sawAnswer: boolean }
interface LabSummary { id: string; title: string; summary: string; isCurrent: boolean; progress: LabProgress }
interface LabCheck { what: string; expect: "allow" | "deny"; passed?: boolean; summary?: string; explanation?: string; detail?: Explanation | null }
interface LabAnswer { statements: string[]; partnerStatements: string[]; explanation?: string }

interface Lab extends LabSummary {
  goal: string;
  hints: string[];
  usesPartner: boolean;
  checks: LabCheck[];
  tenancy?: string;
  partner?: string;
  facts?: { name: string; value: string }[];
  statements?: string[];
  partnerStatements?: string[];
}

interface Sandbox {
  name: string;
  tenancy: string;
  partner: string;
  tenancyId: string;
  partnerId: string;
  created: string;
  currentLab?: string;
  passed: number;
  progress: Record<string, LabProgress | undefined>;
}
