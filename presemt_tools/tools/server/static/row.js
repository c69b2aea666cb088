// One sentence: its source, an editor for its translation, and where the draft's words are in that.

import { byId, direction, element } from "./common.js";

// As in core/documents/codes.py.
const CODE = /<\/?\d+>|<(?:br)?\d+\/>|%(?:\d+\$|\(\w+\))?\d*(?:\.\d+)?l{0,2}[sdifu]|\{\w+\}/g;
const SURE = 0.5;
const STATES = { edited: "Edited", confirmed: "✓ Confirmed", finished: "✓ In the file" };

// A common word that stays in the source language needs a look, however likely that is.
const isLeft = ({ text, source, example, start }) =>
  text === source && !example && /^[\p{Ll}\p{Lo}\p{M}]+$/u.test(start ? text : text.toLowerCase());

export const isDoubtful = (word) => word.confidence < SURE || isLeft(word);

function marked(text, words = []) {
  const codes = [...text.matchAll(CODE)].map(({ index, 0: code }) => [index, index + code.length, "code"]);
  const doubts = words.filter(isDoubtful).map(({ start, end }) => [start, end, "doubtful"]);
  const pieces = [];
  let at = 0;
  for (const [start, end, className] of [...codes, ...doubts].sort((first, second) => first[0] - second[0])) {
    if (start < at) continue;
    pieces.push(text.slice(at, start), element("mark", { className }, text.slice(start, end)));
    at = end;
  }
  return [...pieces, text.slice(at)];
}

function located(words, text) {
  const masked = text.replace(CODE, (code) => (code[0] === "<" ? "\0".repeat(code.length) : code));
  let end = 0;
  return words.flatMap((word) => {
    const start = word.text ? masked.indexOf(word.text, end) : -1;
    return start < 0 ? [] : [{ ...word, start, end: (end = start + word.text.length) }];
  });
}

// The words of the old text that an edit has left whole, at their new places.
function shifted(words, old, text) {
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const shift = text.length - old.length;
  const touches = (sign, oldSign) => sign !== oldSign && /[\p{L}\p{M}]/u.test(sign ?? "");
  return words.flatMap((word) => {
    if (word.end <= head && !touches(text[word.end], old[word.end])) return [word];
    const [start, end] = [word.start + shift, word.end + shift];
    return word.start >= old.length - tail && !touches(text[start - 1], old[word.start - 1])
      ? [{ ...word, start, end }]
      : [];
  });
}

export class Row {
  words = [];
  draft = null;

  constructor({ source, note, state, text }, number, tags) {
    Object.assign(this, { number, state, text });
    this.item = byId("row").content.firstElementChild.cloneNode(true);
    [this.editor, this.mirror, this.label, this.button] = ["textarea", ".mirror", "span", "button"].map((name) =>
      this.item.querySelector(name),
    );
    const cell = Object.assign(this.item.querySelector(".source"), { lang: tags[0], dir: direction(source) });
    cell.append(...marked(source));
    this.item.querySelector(".note").append(note);
    Object.assign(this.editor, { ariaLabel: source, readOnly: state === "finished", value: text });
    this.editor.parentElement.lang = tags[1];
    this.show();
  }

  get isDone() {
    return this.state === "confirmed" || this.state === "finished";
  }

  // What the translator has typed or confirmed is never replaced.
  offer(draft) {
    this.draft = draft;
    if (this.state === "draft" && this.text !== draft.text) this.editor.value = this.text = draft.text;
    this.words = shifted(located(draft.words, draft.text), draft.text, this.text);
    this.show();
  }

  noteEdit() {
    this.words = shifted(this.words, this.text, this.editor.value);
    this.text = this.editor.value;
    this.show("edited");
  }

  // Unlike setting the value, this leaves Ctrl+Z working.
  replace(start, end, text) {
    this.editor.focus();
    this.editor.setSelectionRange(start, end);
    document.execCommand("insertText", false, text);
  }

  wordAtCaret() {
    const at = this.editor.selectionStart;
    return this.words.findLast((word) => word.start <= at && at <= word.end && /[\p{L}\p{N}]/u.test(word.text));
  }

  show(state = this.state) {
    this.item.dataset.state = this.state = state;
    if (this.text) this.editor.parentElement.dir = direction(this.text);
    this.mirror.replaceChildren(...marked(this.text, this.isDone ? [] : this.words));
    this.label.textContent = STATES[state] ?? (this.draft?.known ? "Known" : this.draft?.similar[0] ? "Similar" : "");
    this.button.textContent = this.isDone ? "Undo" : "Confirm";
  }
}
