import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** Every page of the manual, as a path from the root. */
export const pages = ["README.md", "examples/README.md", ...readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];

const fence = /^```(?<info>.*)\n(?<text>[^]*?)^```$/gm;

export function read(page) {
  return readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n");
}

/** A page's fenced blocks. The opening line may name a file, as in: yaml title="cases.yaml" */
export function blocks(page) {
  return [...read(page).matchAll(fence)].map(({ groups: { info, text } }) => ({
    language: info.split(" ")[0],
    file: /title="(.+)"/.exec(info)?.[1],
    text,
  }));
}

/** The targets of a page's links and images, other than those on the web. */
export function links(page) {
  const text = prose(page).replaceAll(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\(([^)\s]+)\)/g)].map((match) => match[1]).filter((target) => !/^https?:/.test(target));
}

/** The anchors that GitHub gives a page's headings. */
export function anchors(page) {
  return [...prose(page).matchAll(/^#+ (.+)$/gm)].map((match) => match[1].toLowerCase().replaceAll(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function prose(page) {
  return read(page).replaceAll(fence, "");
}
