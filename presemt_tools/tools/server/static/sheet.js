// An open document. Only the rows in view are drafted, and again after each lesson, so its length does not matter.

import { byId, call, notify, request, Unreachable } from "./common.js";
import { showPanel } from "./panel.js";
import { isDoubtful, Row } from "./row.js";

const PAUSE = 400;
const RETRY = 2000;
const rowOf = new Map(); // by its list item
const inView = new Set();
const fresh = new Set(); // the rows that were drafted since the last lesson
const unsent = new Set(); // the rows with typing that is not on its way yet
const confirmed = []; // in the order of their confirmation
let rows, path, active, typingTimer;
let [isDrafting, writes, waiting] = [false, Promise.resolve(), 0];

// Tries until the server is back.
async function patiently(...parts) {
  for (let hasFailed = false; ; hasFailed = true) {
    try {
      const answer = await call(...parts);
      if (hasFailed) notify("");
      return answer;
    } catch (fault) {
      if (!(fault instanceof Unreachable)) throw fault;
      notify(fault.message, true);
      await new Promise((resolve) => setTimeout(resolve, RETRY));
    }
  }
}

// Changes reach the server in the order in which they were made.
function write(...parts) {
  waiting++;
  const answer = writes.then(() => patiently(...parts)).finally(() => waiting--);
  writes = answer.catch(() => {});
  return answer;
}

function send(row, lesson) {
  unsent.delete(row);
  return write("PUT", `${path}/rows/${row.number}`, { text: row.text, lesson });
}

const sendTyping = () => Promise.all([...unsent].map((row) => send(row)));

function nextToDraft() {
  const shown = [...inView].filter((row) => !row.isDone).sort((first, second) => first.number - second.number);
  return [active, ...shown.filter((row) => row.number > active.number), ...shown].find((row) => !fresh.has(row));
}

async function draftRows() {
  if (isDrafting) return;
  isDrafting = true;
  try {
    for (let row; (row = nextToDraft()); ) {
      fresh.add(row);
      row.offer(await patiently("GET", `${path}/rows/${row.number}`));
      if (row === active && !byId("panel").contains(document.activeElement)) showPanel(row);
    }
  } finally {
    isDrafting = false;
  }
}

function draftAgain() {
  fresh.clear();
  return draftRows();
}

function showProgress() {
  const done = rows.filter((row) => row.isDone).length;
  Object.assign(byId("bar"), { max: rows.length, value: done });
  byId("progress").textContent = `${done} of ${rows.length} done`;
}

function restoreDraft(row) {
  if (row.state !== "edited" || row.text.trim()) return;
  row.show("draft");
  if (row.draft) row.offer(row.draft);
}

// The row shows as confirmed only once the server has stored it, but the translator need not wait for that.
async function confirmRow(row) {
  if (!row.text.trim()) return restoreDraft(row);
  (rows.find((each) => each.number > row.number && !each.isDone) ?? row).editor.focus();
  if (row.isDone) return;
  const { text } = row;
  row.show("edited");
  row.label.textContent = "Learning…";
  confirmed.push(row);
  try {
    const { learned } = await send(row, "learn");
    if (row.text === text) row.state = "confirmed";
    if (!learned) notify("Confirmed, but not learned: it has no words, or more than 2,000 characters.");
  } finally {
    row.show();
    showProgress();
  }
  if (rows.every((each) => each.isDone)) notify("All done. Save the document to get it as a file.");
  await draftAgain();
}

async function undoRow(row) {
  if (!row || row.state === "finished") return;
  while (confirmed.includes(row)) confirmed.splice(confirmed.indexOf(row), 1);
  row.editor.focus();
  await send(row, "forget");
  if (row.isDone) row.show("edited");
  showProgress();
  await draftAgain();
}

function selectNextDoubt() {
  for (const row of rows.slice(active.number).filter((each) => !each.isDone)) {
    const from = row === active ? row.editor.selectionEnd : 0;
    const word = row.words.find((each) => each.start >= from && isDoubtful(each));
    if (word || !row.draft) {
      row.editor.focus();
      row.editor.setSelectionRange(word?.start ?? 0, word?.end ?? 0);
      return showPanel(row);
    }
  }
  notify("No doubtful word follows.");
}

async function save() {
  const button = byId("save");
  if (button.disabled) return;
  const label = button.textContent;
  Object.assign(button, { disabled: true, textContent: "Drafting the rest…" });
  try {
    await sendTyping();
    await writes;
    const response = await request("GET", `${path}/file`);
    const [download, remarks] = ["Name", "Remarks"].map((name) => decodeURIComponent(response.headers.get(name) ?? ""));
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download }).click();
    notify(remarks ? `${download}: ${remarks}` : `Saved among your downloads as ${download}`, Boolean(remarks));
  } finally {
    Object.assign(button, { disabled: false, textContent: label });
  }
}

async function addTerm(event) {
  event.preventDefault();
  const [source, target] = [byId("term-source").value, byId("term-target").value];
  const { warnings } = await write("POST", `${path}/terms`, { source, target });
  byId("term").reset();
  active.editor.focus();
  notify(`The term is added. ${warnings.join(" ")}`, warnings.length > 0);
  await draftAgain();
}

function onKey(event) {
  const isInPanel = byId("panel").contains(event.target);
  const toPanel = () => byId("panel").querySelector("section:not([hidden]) button, input").focus();
  const undo = () => undoRow(active.isDone ? active : confirmed.at(-1));
  const action = {
    Enter: event.target === active.editor && (event.shiftKey ? undo : () => confirmRow(active)),
    F2: selectNextDoubt,
    F4: isInPanel ? () => active.editor.focus() : toPanel,
    Escape: isInPanel && (() => active.editor.focus()),
  }[event.key];
  const letter = event.key > "~" ? event.code : `Key${event.key.toUpperCase()}`; // Other scripts have no S.
  const isSave = (event.ctrlKey || event.metaKey) && !event.altKey && letter === "KeyS";
  if (event.isComposing || !(action || isSave)) return;
  event.preventDefault();
  (action || save)();
}

function listen() {
  const onRow = (type, action) =>
    byId("rows").addEventListener(type, (event) => {
      const row = rowOf.get(event.target.closest("li"));
      if (row) action(row, event);
    });
  onRow("focusin", (row) => {
    active.item.classList.remove("active");
    (active = row).item.classList.add("active");
    showPanel(row);
    draftRows();
  });
  onRow("focusout", (row) => {
    sendTyping();
    restoreDraft(row);
  });
  onRow("input", (row) => {
    row.noteEdit();
    unsent.add(row);
    showProgress();
    clearTimeout(typingTimer);
    typingTimer = setTimeout(sendTyping, PAUSE);
  });
  onRow("keyup", (row) => showPanel(row));
  onRow("click", (row, { target }) => {
    if (target === row.button) return (row.isDone ? undoRow : confirmRow)(row);
    if (getSelection().isCollapsed) row.editor.focus();
    showPanel(row);
  });
  addEventListener("keydown", onKey);
  addEventListener("focus", draftAgain); // The pair may have been taught elsewhere.
  addEventListener("beforeunload", (event) => {
    sendTyping();
    if (waiting) event.preventDefault();
  });
  byId("save").onclick = save;
  byId("term").onsubmit = addTerm;
}

export async function showDocument(id) {
  path = `documents/${id}`;
  const { name, tags, languages, rows: stored } = await call("GET", path);
  document.title = byId("name").textContent = name;
  byId("languages").textContent = languages.join(" to ");
  ["term-source", "term-target"].forEach((field, side) => {
    Object.assign(byId(field), { placeholder: languages[side], ariaLabel: `The term in ${languages[side]}` });
  });
  const watcher = new IntersectionObserver(
    (changes) => {
      for (const { target, isIntersecting } of changes) inView[isIntersecting ? "add" : "delete"](rowOf.get(target));
      draftRows();
    },
    { root: byId("sheet"), rootMargin: "200px" },
  );
  rows = stored.map((each, number) => new Row(each, number, tags));
  for (const row of rows) {
    rowOf.set(row.item, row);
    watcher.observe(byId("rows").appendChild(row.item));
  }
  active = rows.find((row) => !row.isDone) ?? rows[0];
  [byId("start").hidden, byId("work").hidden] = [true, false];
  listen();
  showProgress();
  active.editor.focus();
}
