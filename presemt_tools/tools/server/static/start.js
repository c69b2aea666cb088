// The first screen: pasting text, opening a document, and the list of earlier ones.

import { byId, call, element, notify } from "./common.js";
import { showDocument } from "./sheet.js";

async function add(name, content) {
  const query = new URLSearchParams({ pair: byId("pair").value, name });
  const { id, warnings } = await call("POST", `documents?${query}`, content);
  history.pushState(null, "", `?document=${id}`);
  await showDocument(id);
  notify(warnings.length ? `${name}: ${warnings.join("; ")}` : "", true);
}

function listed({ id, name, rows, done }) {
  const remove = async () => {
    if (!confirm(`Remove “${name}” and your work on it? What it has taught the translator stays.`)) return;
    await call("DELETE", `documents/${id}`);
    await showStart();
  };
  return element(
    "li",
    {},
    element("a", { href: `?document=${id}`, dir: "auto" }, name),
    element("span", { className: "faint" }, `${done} of ${rows} done`),
    element("button", { onclick: remove, ariaLabel: `Remove ${name}` }, "Remove"),
  );
}

async function showStart() {
  const { pairs, documents } = await call("GET", "documents");
  const options = pairs.map(([name, [source, target]]) => {
    const isLast = name === documents[0]?.pair;
    return new Option(`${source} to ${target} (${name})`, name, isLast, isLast);
  });
  byId("pair").replaceChildren(...options);
  byId("documents").replaceChildren(...documents.map(listed));
  byId("earlier").hidden = !documents.length;
  byId("start").hidden = false;
  byId("pasted").focus();
}

byId("paste").onclick = () => {
  const text = byId("pasted").value;
  const name = [...text.trim().split(/\s+/, 5).join(" ")].slice(0, 40).join("").replace(/[./\\]/g, "");
  return text.trim() ? add(`${name || "Text"}.txt`, new Blob([text])) : notify("Paste some text first.");
};
byId("open").onclick = () => byId("file").click();
byId("file").onchange = async ({ target }) => {
  const [file] = target.files;
  target.value = "";
  if (file) await add(file.name, file);
};
addEventListener("popstate", () => location.reload());

const wanted = new URLSearchParams(location.search).get("document");
(wanted ? showDocument(Number(wanted)) : showStart()).catch((fault) => {
  notify(fault.message, true);
  return wanted && showStart();
});
