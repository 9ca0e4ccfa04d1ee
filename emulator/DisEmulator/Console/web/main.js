import { render } from "preact";
import { html } from "./core/html.js";
import { App } from "./shell/app.js";
import { keepFocus } from "./shell/focus.js";
import { applyTheme } from "./shell/theme.js";

applyTheme();
keepFocus();
render(html`<${App} />`, document.body);
