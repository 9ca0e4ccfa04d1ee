import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** A conda environment with conda-forge's opentofu and terraform-provider-oci. */
const prefix = resolve(process.env.TOFU_PREFIX || ".");
const versions = join(prefix, "plugins/registry.terraform.io/hashicorp/oci");

export const tofu = join(prefix, "bin/tofu");

/** False, or the reason to skip. */
export const skip = !(existsSync(tofu) && existsSync(versions)) && "TOFU_PREFIX does not name an environment with opentofu and terraform-provider-oci";

/** Writes a CLI config that knows no registry, only a mirror in this folder where the provider is oracle/oci. Gives its path. */
export function writeCliConfig(folder) {
  const mirror = join(folder, "mirror");
  for (const version of readdirSync(versions)) {
    const target = join(mirror, "registry.opentofu.org/oracle/oci", version);
    mkdirSync(target, { recursive: true });
    // OpenTofu follows a link only at a platform's folder.
    readdirSync(join(versions, version)).forEach((platform) => symlinkSync(join(versions, version, platform), join(target, platform)));
  }
  const file = join(folder, "tofurc");
  writeFileSync(file, `provider_installation {\n  filesystem_mirror { path = ${JSON.stringify(mirror)} }\n}\n`);
  return file;
}
