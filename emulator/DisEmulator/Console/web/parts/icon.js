import { html } from "../core/html.js";

const ring = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18";

/** Strokes on a square of 24. */
const strokes = {
  decisions: "M3 12h4l3-7 4 14 3-7h4",
  policies: "M6 3h8l5 5v13H6zM14 3v5h5M9 13h7M9 17h5",
  access: "M4 4h16v16H4zM4 10h16M10 4v16",
  resources: "M12 3l9 5-9 5-9-5zM3 12.5l9 5 9-5M3 16.5l9 5 9-5",
  connect: "M4 5h16v14H4zM8 10l3 2.5L8 15M13 15h3",
  labs: "M9 3h6M10 3v6l-5 10a1.4 1.4 0 0 0 1.3 2h11.4a1.4 1.4 0 0 0 1.3-2L14 9V3M7.5 15h9",
  class: "M9 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6M3 20a6 6 0 0 1 12 0M16 5a3 3 0 0 1 0 6M18 14.5a6 6 0 0 1 3 5.5",
  sandbox: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  overview: "M4 11l8-7 8 7v9h-5v-6H9v6H4z",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5L20 20",
  buckets: "M4 7c0-4 16-4 16 0s-16 4-16 0l2 11c.5 3.5 11.5 3.5 12 0l2-11",
  tables: "M3 5h18v14H3zM3 10h18M3 14.5h18M9 10v9M15 10v9",
  people: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M5 21a7 6 0 0 1 14 0",
  try: "M21 3L3 10.5l7 3.5 3.5 7zM21 3L10 14",
  suggest: "M9 17v-2a6.5 6.5 0 1 1 6 0v2zM10 21h4",
  faults: "M13 3L5 14h6l-1 7 8-11h-6z",
  outcomes: "M5 21V4h14l-3 4.5 3 4.5H5",
  mocks: "M4 5h16v11h-9l-4 4v-4H4z",
  snapshots: "M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5",
  menu: "M4 7h16M4 12h16M4 17h16",
  file: "M6 3h8l5 5v13H6zM14 3v5h5",
  upload: "M12 16V5M7.5 9L12 4.5 16.5 9M5 20h14",
  tick: "M5 12.5l4.5 4.5L19 7.5",
  cross: "M6.5 6.5l11 11M17.5 6.5l-11 11",
  dash: "M8 12h8",
  maybe: "M8.5 9a3.5 3.5 0 1 1 5.3 3c-1.2.7-1.8 1.4-1.8 2.7M12 18.5v.1",
  warning: "M12 4l9.5 16h-19zM12 10v4.5M12 17.3v.1",
  info: `${ring}M12 11v5M12 8v.1`,
  clock: `${ring}M12 7v5l3 2`,
  theme: `${ring}M12 3v18M12 8h7.5M12 12h9M12 16h7.5`,
  lock: "M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3",
  folder: "M3 6h6l2 2.5h10V19H3z",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  play: "M8 5l11 7-11 7z",
  pause: "M9 5v14M15 5v14",
  plus: "M12 5v14M5 12h14",
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
};

/** @typedef {keyof typeof strokes} IconName */

/** Decoration: the words next to it say the same. @param {{ name: IconName }} props */
export const Icon = ({ name }) => html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${strokes[name]} /></svg>`;
