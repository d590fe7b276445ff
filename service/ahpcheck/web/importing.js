// Files and pasted tables. The server reads them: a timeline lists the judgments of any file.

import { post, rounds } from "./api.js";
import { byId, hint, html } from "./dom.js";
import { exact, valueOf } from "./words.js";

const newRound = rounds();

export function dismissImport() {
  newRound();
  byId("import").replaceChildren();
}

/** Controls for a problem that an option can solve. */
function remedies(problem, retry) {
  if (problem.matrices) {
    const choices = problem.matrices.map((name) => html("option", {}, name));
    const select = html("select", { "aria-label": "Matrix" }, ...choices);
    // Names may repeat, and a name that is a number is taken as the name.
    const isUnique = () => problem.matrices.filter((name) => name === select.value).length === 1;
    const onclick = () => retry({ matrix: isUnique() ? problem.matrices[select.selectedIndex] : select.selectedIndex + 1 });
    return [select, html("button", { class: "primary", onclick }, "Open this one")];
  }
  if (problem.code !== "signed_scale") return [];
  const button = (negative) => html("button", { onclick: () => retry({ negative }) }, `Negative favours the ${negative} item`);
  return [button("left"), button("right")];
}

async function importFile(sheet, file, options = {}) {
  const signal = newRound();
  const { answer, problem } = await post(`timelines?${new URLSearchParams(options)}`, file, signal);
  if (signal.aborted) return;
  if (problem) {
    const retry = (more) => importFile(sheet, file, { ...options, ...more });
    const controls = html("div", { class: "buttons" }, ...remedies(problem, retry));
    return byId("import").replaceChildren(html("p", { class: "error" }, problem.detail), controls);
  }
  const { labels, steps, warnings } = answer;
  const answers = steps.map(({ a, b, value }) => ({
    i: labels.indexOf(a),
    j: labels.indexOf(b),
    text: value === null ? "" : exact(value),
  }));
  const keepsNames = labels.length === sheet.labels.length && labels.every((label, i) => label === `${i + 1}`);
  sheet.load(keepsNames ? sheet.labels : labels, answers);
  const notes = warnings.filter(({ code }) => !code.startsWith("ri_")).map(({ message }) => hint(message));
  byId("import").replaceChildren(html("p", {}, `Read ${sheet.answers.length} answers about ${labels.length} items.`), ...notes);
}

/** Paste names, or a part of the grid, where the focus is. Says whether the text was such. */
function pasteInPlace(sheet, input, text) {
  const [kind, ...place] = input.id.split("-");
  const [top, left] = place.map(Number);
  const rows = text.replace(/[\r\n]+$/, "").split(/\r?\n/).map((row) => row.split("\t"));
  if (kind === "name" && (rows.length === 1 || rows.every((row) => row.length === 1)) && !/[,;]/.test(text)) {
    sheet.renameFrom(top, rows.flat().map((name) => name.trim()).filter(Boolean));
    return true;
  }
  const cells = rows.flatMap((row, down) => row.map((cell, right) => ({ i: top + down, j: left + right, text: cell })));
  const given = new Set(cells.filter((cell) => cell.text.trim()).map(({ i, j }) => `${i} ${j}`));
  const fits = ({ i, j, text: cell }) =>
    Math.max(i, j) < sheet.labels.length &&
    (!cell.trim() || (i === j ? valueOf(cell) === 1 : valueOf(cell) && !given.has(`${j} ${i}`)));
  if (kind !== "cell" || !cells.every(fits)) return false;
  sheet.answerAll(cells.filter(({ i, j }) => i !== j && !given.has(`${j} ${i}`)));
  return true;
}

export function acceptImports(sheet) {
  byId("open").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    if (target.files.length) importFile(sheet, target.files[0]);
    target.value = "";
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (event.target.id === "key" || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    if (!pasteInPlace(sheet, document.activeElement, text)) importFile(sheet, new Blob([text]));
  });
  const showDropping = (isOver) => document.body.classList.toggle("dropping", isOver);
  document.addEventListener("dragleave", () => showDropping(false));
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    showDropping(true);
  });
  document.addEventListener("drop", (event) => {
    showDropping(false);
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    importFile(sheet, event.dataTransfer.files[0]);
  });
}
