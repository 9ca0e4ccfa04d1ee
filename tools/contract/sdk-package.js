import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The files of one installed SDK package. They are read as text and never run. */
export class SdkPackage {
  #lib;
  /** @type {Map<string, string>} */
  #paths = new Map();

  /** @param {string} packageName */
  constructor(packageName) {
    this.#lib = join(dirname(createRequire(import.meta.url).resolve(`${packageName}/package.json`)), "lib");
    for (const folder of ["model", "request"]) {
      for (const file of readdirSync(join(this.#lib, folder)).filter((name) => name.endsWith(".d.ts"))) {
        const stem = file.slice(0, -".d.ts".length);
        this.#paths.set(`${folder}/${stem.replaceAll(/[-_]/g, "")}`, join(this.#lib, folder, stem));
      }
    }
  }

  client() {
    return readFileSync(join(this.#lib, "client.js"), "utf8");
  }

  /** @param {"model" | "request"} folder @param {string} typeName @param {".js" | ".d.ts"} extension */
  read(folder, typeName, extension) {
    const path = this.#paths.get(`${folder}/${typeName.toLowerCase()}`);
    if (path === undefined) {
      throw new Error(`${this.#lib} has no ${folder} named ${typeName}`);
    }
    return readFileSync(path + extension, "utf8");
  }
}
