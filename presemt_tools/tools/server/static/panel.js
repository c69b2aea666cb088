// The panel beside the sentences: the word at the caret, and similar sentences.

import { byId, direction, element } from "./common.js";
import { isDoubtful } from "./row.js";

const line = (text) => element("span", { dir: direction(text) }, text);
const remark = (text) => element("p", { className: "faint" }, text);

function showWord(row, word) {
  byId("word-text").replaceChildren(element("mark", { className: isDoubtful(word) ? "doubtful" : "" }, word.text));
  byId("word-source").replaceChildren(...(word.source ? ["for ", element("q", { dir: "auto" }, word.source)] : []));
  const choice = (text) =>
    element("button", { dir: "auto", onclick: () => row.replace(word.start, word.end, text) }, text || "Leave it out");
  const choices = word.alternatives.map(choice);
  byId("alternatives").replaceChildren(...(choices.length ? choices : [remark("No other translation is known.")]));
  const { example } = word;
  const pair = example && element("div", { className: "pair" }, line(example.source), line(example.target));
  byId("example").replaceChildren(...(pair ? [remark("Learned from"), pair] : []));
}

export function showPanel(row) {
  const isOpen = row.state !== "finished";
  const word = isOpen && row.wordAtCaret();
  byId("word").hidden = !word;
  if (word) showWord(row, word);
  const matches = (isOpen ? (row.draft?.similar ?? []) : []).map(({ source, target, similarity }) =>
    element(
      "button",
      { className: "pair", onclick: () => row.replace(0, row.text.length, target) },
      line(source),
      line(target),
      element("small", { className: "faint" }, `${Math.round(100 * similarity)}% alike · Use this translation`),
    ),
  );
  byId("similar").hidden = !matches.length;
  byId("matches").replaceChildren(...matches);
}
