// Kept for this tab alone, so that an instructor can open a learner's link in another.
const key = "dis-emulator.token";

export const currentToken = () => sessionStorage.getItem(key) ?? "";

/** @param {string} token empty to sign out */
export function keepToken(token) {
  // No header could carry other characters. With a stand-in for them, the server says that it does not know the token.
  sessionStorage.setItem(key, token.trim().replace(/[^!-~]/g, "?"));
}
