import { render } from "preact";
import { html } from "./core/html.js";
import { App } from "./shell/app.js";
import { applyTheme } from "./shell/theme.js";

applyTheme();
render(html`<${App} />`, document.body);
