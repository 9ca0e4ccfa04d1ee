import htm from "htm";
import { h } from "preact";

/** Templates for elements. A value that is put into one always becomes text or a property, never markup. */
export const html = htm.bind(h);
