// Calling the server, and showing text. Users' text enters the page only as text nodes.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

// By most of its letters. The browser goes by the first, which may be a foreign name's.
export function direction(text) {
  const letters = text.match(/\p{L}/gu) ?? [];
  return 2 * letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length > letters.length ? "rtl" : "ltr";
}

let noticeTimer;

// A fault stays until it is clicked or replaced.
export function notify(text, isFault = false) {
  clearTimeout(noticeTimer);
  Object.assign(byId("notice"), { textContent: text, className: isFault ? "fault" : "", onclick: () => notify("") });
  if (text && !isFault) noticeTimer = setTimeout(notify, 5000, "");
}

export class Unreachable extends Error {}

export async function request(method, path, body) {
  const isJson = body && !(body instanceof Blob);
  const headers = { "Content-Type": isJson ? "application/json" : "application/octet-stream" };
  // An address with a password in it cannot be fetched, so it is not the base.
  const address = new URL(`page/${path}`, location.origin + location.pathname);
  const response = await fetch(address, { method, headers, body: isJson ? JSON.stringify(body) : body }).catch(() => {
    throw new Unreachable("The translator is not running. Keep this page open; it goes on when it is started again.");
  });
  if (response.ok) return response;
  const fault = await response.json().catch(() => ({ error: response.statusText }));
  throw new Error(fault.error);
}

export const call = async (...parts) => (await request(...parts)).json();

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  notify(event.reason.message, true);
});
