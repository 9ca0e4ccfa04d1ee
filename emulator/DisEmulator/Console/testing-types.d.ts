// What the server sends to the pages for trying, scripting and teaching.

interface OperationParameter { name: string; isInPath: boolean; isRequired: boolean; values: string[] }
interface OperationForm { name: string; method: string; path: string; parameters: OperationParameter[]; body: object | null }
interface Suggestion { statements: string[]; otherTenancies: { tenancy: string; statements: string[] }[]; notes: string[] }

interface Fault { operation: string; principal?: string; status?: number; code?: string; drop: boolean; delayMs: number; after: boolean; probability: number; times?: number }
interface Outcome { task: string; status: string; errorMessage?: string; recordsWritten?: number; outputs?: object; duration?: string; times?: number }
interface MockedRequest { time: string; task: string; phase: string; method: string; url: string; headers: Record<string, string>; body: string; status?: number }

interface Mock {
  method?: string;
  host: string;
  path?: string;
  replies: { status?: number; drop?: boolean; times?: number }[];
  tenancy?: string;
  fromScenario: boolean;
  given: number;
}

interface LabWork {
  statements: string[];
  partnerStatements: string[];
  policies: { name: string; statements: string[] }[];
  dynamicGroups: { name: string; matchingRule: string }[];
}

/** One that was left unchecked has no attempt. */
interface KeptAnswer extends LabWork { time: string; attempt?: number; passed?: boolean; checks?: LabCheck[] }
interface LabHistory { current: LabWork | null; items: KeptAnswer[] }
