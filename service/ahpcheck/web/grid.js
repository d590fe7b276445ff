// The matrix of inputs. It is rebuilt only when the number of items changes, so focus stays put.

import { byId, html } from "./dom.js";
import { clipped, sentence, short, valueOf } from "./words.js";

const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const GUIDE = "How many times as important is the row as the column? Type 1 to 9, or 1/2 to 1/9.";

export class Grid {
  #cells = [];
  #names = [];
  #headings = [];
  #focused = null;
  #evaluation = null;

  constructor(sheet) {
    this.sheet = sheet;
  }

  focus({ i, j }) {
    this.#cells[i][j].focus();
  }

  focusName(i) {
    this.#names[i].focus();
  }

  #move(event, i, j) {
    const { selectionStart, selectionEnd, value } = event.target;
    const [down, right] = MOVES[event.key] ?? [];
    const isInsideText = (right < 0 && selectionStart > 0) || (right > 0 && selectionEnd < value.length);
    if (down === undefined || isInsideText || event.shiftKey || event.altKey) return;
    event.preventDefault();
    const steps = i + down === j + right ? 2 : 1;
    this.#cells[i + steps * down]?.[j + steps * right]?.focus();
  }

  #cell(i, j) {
    const onfocus = (event) => {
      event.target.select();
      event.target.scrollIntoView({ block: "nearest", inline: "nearest" });
      this.#focused = { i, j };
      this.#say();
    };
    const onblur = () => {
      this.#focused = null;
      this.#say();
    };
    return html("input", {
      id: `cell-${i}-${j}`,
      autocomplete: "off",
      spellcheck: "false",
      maxlength: 64,
      "aria-describedby": "sentence cell-error",
      oninput: (event) => this.sheet.answer(i, j, event.target.value),
      onkeydown: (event) => this.#move(event, i, j),
      onfocus,
      onblur,
    });
  }

  #name(i) {
    return html("input", {
      id: `name-${i}`,
      maxlength: 200,
      "aria-label": `Name of item ${i + 1}`,
      "aria-describedby": "cell-error",
      oninput: (event) => this.sheet.rename(i, event.target.value),
      onfocus: (event) => event.target.select(),
    });
  }

  #row(i) {
    const onclick = () => {
      this.sheet.removeItem(i);
      byId("undo").focus();
    };
    const remove = html("button", { "aria-label": `Remove item ${i + 1}`, title: "Remove", onclick }, "×");
    remove.hidden = this.#names.length === 1;
    const cells = this.#cells[i].map((cell) => (cell ? html("td", {}, cell) : html("td", { class: "diagonal" }, "1")));
    return html("tr", {}, html("th", { scope: "row" }, html("div", {}, this.#names[i], remove)), ...cells);
  }

  #build() {
    const items = [...this.sheet.labels.keys()];
    this.#focused = null;
    this.#names = items.map((i) => this.#name(i));
    this.#headings = items.map(() => html("th", { scope: "col" }));
    this.#cells = items.map((i) => items.map((j) => (i === j ? null : this.#cell(i, j))));
    byId("grid").style.setProperty("--items", items.length);
    byId("grid").replaceChildren(
      html("thead", {}, html("tr", {}, html("td"), ...this.#headings)),
      html("tbody", {}, ...items.map((i) => this.#row(i))),
    );
  }

  #eachCell(visit) {
    this.#cells.forEach((row, i) => row.forEach((cell, j) => cell && visit(cell, i, j)));
  }

  #say() {
    let text = GUIDE;
    if (this.#focused) {
      const { i, j } = this.#focused;
      const [a, b] = [this.sheet.labels[i], this.sheet.labels[j]];
      const value = this.#evaluation?.completion[i][j] ?? valueOf(this.#cells[i][j].value);
      const isFilled = this.#evaluation?.filled.some((gap) => [gap.a, gap.b].every((name) => name === a || name === b));
      if (isFilled) text = `Not answered. The other answers suggest that ${sentence(a, b, value)}.`;
      else if (value) text = sentence(a, b, value);
      else text = `How many times as important is ${a} as ${b}?`;
    }
    byId("sentence").textContent = text;
  }

  /** Show the sheet as typed. */
  draw() {
    const { labels, answers } = this.sheet;
    this.#evaluation = null;
    if (labels.length !== this.#names.length) this.#build();
    const write = (input, text) => {
      if (input.value !== text) input.value = text;
    };
    labels.forEach((label, i) => {
      write(this.#names[i], label);
      this.#headings[i].textContent = clipped(label, 18);
      this.#headings[i].title = label;
    });
    const typed = new Map(answers.map(({ i, j, text }) => [`${i} ${j}`, text]));
    this.#eachCell((cell, i, j) => {
      const [own, mirror] = [typed.get(`${i} ${j}`), typed.get(`${j} ${i}`)];
      write(cell, own ?? (mirror && valueOf(mirror) ? short(1 / valueOf(mirror)) : ""));
      cell.className = own ? "given" : mirror ? "mirror" : "filled";
      cell.setAttribute("aria-label", `${labels[i]} compared with ${labels[j]}`);
    });
    this.#say();
  }

  showCompletion(evaluation) {
    const completion = evaluation?.completion;
    this.#evaluation = evaluation;
    this.#eachCell((cell, i, j) => {
      cell.placeholder = completion && cell.className !== "given" ? short(completion[i][j], 2) : "";
    });
    this.#say();
  }

  markSuspects(pairs) {
    for (const { i, j } of pairs) {
      const own = this.#cells[i][j].classList.contains("given");
      (own ? this.#cells[i][j] : this.#cells[j][i]).classList.add("suspect");
    }
  }

  /** Mark the input that a problem points to, and say whether there is one. */
  showProblem(problem) {
    byId("grid").querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
    const [, list, index] = problem?.pointer?.split("/") ?? [];
    const answer = list === "comparisons" && this.sheet.answers[index];
    const input = answer ? this.#cells[answer.i][answer.j] : list === "labels" && this.#names[index];
    if (input) input.setAttribute("aria-invalid", "true");
    byId("cell-error").textContent = input ? problem.detail : "";
    return Boolean(input);
  }
}
