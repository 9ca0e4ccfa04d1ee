// What the server sends about data, and about what runs do with it.

/** An entry of the catalog. The members that tell where it is depend on its kind. */
interface Thing {
  kind: string;
  name: string;
  key?: string;
  state?: string;
  description?: string;
  compartmentId?: string;
  workspace?: string;
  application?: string | null;
  parent?: string;
  path?: string[];
  namespace?: string;
  bucket?: string;
  database?: string;
  schema?: string;
  table?: string;
  isSimulated?: boolean;
  groups?: string[];
  matchingRule?: string;
  startTimeMillis?: number;
  recordsWritten?: number;
}

interface Catalog { items: Thing[]; more: string[] }
interface Rows { columns: string[]; types: string[]; rows: (string | null)[][] }
interface TablePage extends Rows { key: string[]; rowCount: number; version: string; isSimulated: boolean; nextPage?: string }
interface FilePreview extends Partial<Rows> { size: number; isCut: boolean; format?: string; notes?: string[]; problem?: string; text?: string }
interface ObjectPlace { namespaceName: string; bucketName: string; objectName: string }
interface ObjectList { objects: { name: string; size: number; timeModified: string }[]; prefixes?: string[]; nextStartWith?: string }

interface Refusal { principal: string; operation: string; permission: string; compartment?: string; summary: string; explanation?: string }
interface WholeFix extends Fix { otherTenancies: Fix[]; needs: Refusal[]; proved: boolean; obstacle?: string }

interface RunReport {
  rowsMoved: boolean;
  reason?: string;
  failedOperator?: string;
  operators: { name: string; port?: string; rows: number }[];
  files: { namespace: string; bucket: string; name: string; rows: number; bytes: number }[];
  tables: { database: string; name: string; rows: number }[];
  refusals: Refusal[];
  fix?: WholeFix;
  log: string[];
}

interface Frequency {
  modelType: string;
  interval?: number;
  time?: { hour?: number; minute?: number };
  days?: (string | number)[];
  weekOfMonth?: string;
  dayOfWeek?: string;
  customExpression?: string;
}

interface Schedule extends Item { frequencyDetails?: Frequency; timezone?: string }
interface TaskSchedule extends Item { scheduleRef?: Schedule; isEnabled?: boolean; nextRunTimeMillis?: number }

/** A part of an operator, whose members depend on its modelType. */
type Model = Record<string, any>;
