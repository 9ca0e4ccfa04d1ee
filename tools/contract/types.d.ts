/** A primitive ("string", "int", "long", "number", "boolean", "timestamp", "date", "any"), a model's name, or a compound. */
export type Type = string | { list: Type } | { map: Type } | { enum: string[] };

/** A subtype lists only what it adds to the model that it extends. */
export interface Model {
  extends?: string;
  members: Record<string, Type>;
  required?: string[];
  discriminator?: string;
  subtypes?: Record<string, string>;
  discriminatorValue?: string;
}

export interface Operation {
  method: string;
  path: string;
  query?: Record<string, Type>;
  requiredQuery?: string[];
  headers: string[];
  body?: string;
  bodyIsRequired?: true;
  response?: Type;
  responseHeaders: string[];
}

export interface Service {
  packageName: string;
  basePath: string;
  /** The operations that the emulator serves; all of them if absent. */
  operations?: string[];
  /** Words to replace in the names of operations and models, where another service has the same names. */
  renamed?: Record<string, string>;
}

export interface Declaration {
  parent?: string;
  members: Record<string, Type>;
  required: string[];
}
