// The items and the answers as typed, in the order given. Every change is saved in the browser.

const STORAGE_KEY = "ahpcheck.sheet.v1";
const MAX_UNDOS = 200;
export const MAX_ITEMS = 100;

// The first ten answers about the summer houses of Ágoston and Csató (2022), Section 7.
export const example = () => ({
  labels: ["House A", "House B", "House C", "House D", "House E", "House F"],
  answers: [
    [0, 2, "7"], [0, 5, "5"], [1, 3, "7"], [1, 4, "5"], [2, 3, "1"],
    [4, 5, "3"], [1, 5, "2"], [0, 4, "7"], [2, 4, "1/5"], [0, 3, "7"],
  ].map(([i, j, text]) => ({ i, j, text })),
});

export const blank = () => ({ labels: ["Item 1", "Item 2", "Item 3"], answers: [] });

const isPair = (answer, i, j) =>
  (answer.i === i && answer.j === j) || (answer.i === j && answer.j === i);

function restored() {
  try {
    const { labels, answers } = JSON.parse(localStorage.getItem(STORAGE_KEY));
    const isText = (value) => typeof value === "string";
    const isWhole = ({ i, j, text }) => i in labels && j in labels && isText(text);
    if (labels.length && labels.every(isText) && answers.every(isWhole)) return { labels, answers };
  } catch {
    // Nothing was saved, or storage is switched off.
  }
  return example();
}

export class Sheet {
  #earlier = [];
  #typingIn = null;

  constructor(onChange) {
    Object.assign(this, restored());
    this.onChange = onChange;
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  #show(content) {
    Object.assign(this, content);
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ labels: this.labels, answers: this.answers }));
    } catch {
      // The page works without storage.
    }
    this.onChange();
  }

  /** Every change can be undone. Keystrokes in one input count as one change. */
  replace(content, input = null) {
    if (input === null || input !== this.#typingIn) {
      this.#earlier = [...this.#earlier.slice(-MAX_UNDOS), { labels: this.labels, answers: this.answers }];
    }
    this.#typingIn = input;
    this.#show(content);
  }

  undo() {
    this.#typingIn = null;
    this.#show(this.#earlier.pop());
  }

  #answered(answers, { i, j, text }) {
    const others = answers.filter((answer) => !isPair(answer, i, j));
    return text.trim() ? [...others, { i, j, text }] : others;
  }

  answer(i, j, text) {
    this.replace({ answers: this.#answered(this.answers, { i, j, text }) }, `cell ${i} ${j}`);
  }

  answerAll(changes) {
    this.replace({ answers: changes.reduce(this.#answered, this.answers) });
  }

  load(labels, answers) {
    this.replace({ labels, answers: answers.reduce(this.#answered, []) });
  }

  rename(i, label) {
    this.replace({ labels: this.labels.with(i, label) }, `name ${i}`);
  }

  /** Name the items from `first` on, adding as many as that takes. */
  renameFrom(first, names) {
    this.replace({ labels: this.labels.toSpliced(first, names.length, ...names).slice(0, MAX_ITEMS) });
  }

  addItem() {
    let number = this.labels.length + 1;
    while (this.labels.includes(`Item ${number}`)) number += 1;
    this.replace({ labels: [...this.labels, `Item ${number}`] });
  }

  removeItem(gone) {
    const renumbered = (item) => (item > gone ? item - 1 : item);
    this.replace({
      labels: this.labels.filter((_, item) => item !== gone),
      answers: this.answers
        .filter(({ i, j }) => i !== gone && j !== gone)
        .map(({ i, j, text }) => ({ i: renumbered(i), j: renumbered(j), text })),
    });
  }

  /** The items of an {a, b} from the server. */
  pairOf({ a, b }) {
    return { i: this.labels.indexOf(a), j: this.labels.indexOf(b) };
  }

  request() {
    const { labels } = this;
    const comparisons = this.answers.map(({ i, j, text }) => ({ a: labels[i], b: labels[j], value: text }));
    return { labels, comparisons };
  }
}
