// Wires the page: every change to the sheet starts a round of requests, and ends the one before.

import { hasKey, post, rounds, setKey } from "./api.js";
import { drawGraph, drawTimeline, drawWeights } from "./charts.js";
import { byId } from "./dom.js";
import { Grid } from "./grid.js";
import { acceptImports, dismissImport } from "./importing.js";
import { showProblem, showQuestion, showSuspect, showVerdict, topSuspects } from "./panels.js";
import { MAX_ITEMS, Sheet, blank, example } from "./sheet.js";
import { exact } from "./words.js";

const TYPING_PAUSE = 60;
const PENDING_PAUSE = 1500;

const main = document.querySelector("main");
const sheet = new Sheet(refresh);
const grid = new Grid(sheet);
const newRound = rounds();
let redrawTimeline = () => {};

// Advice that is on screen while a round is under way is about the sheet as it was.
const whenCurrent = (signal, action) => (argument) => signal.aborted || action(argument);

function applyChanges(changes) {
  const answers = changes.map((change) => ({ ...sheet.pairOf(change), text: exact(change.value) }));
  sheet.answerAll(answers);
  grid.focus(answers[0]);
}

function showEvaluation({ answer, problem }) {
  const isAtCell = grid.showProblem(problem);
  if (answer) showVerdict(answer);
  else showProblem(problem, isAtCell);
  grid.showCompletion(answer);
  drawWeights(answer);
  const needsKey = problem?.code === "unauthorized";
  byId("key-form").hidden = !needsKey;
  byId("key-error").textContent = needsKey && hasKey() ? "That key was not accepted." : "";
}

async function showAdvice(request, { answer: evaluation, problem }, signal) {
  const isReadable = evaluation || problem.code === "disconnected";
  const call = async (wanted, route, more) => (wanted ? (await post(route, { ...request, ...more }, signal)).answer : null);
  const [diagnosis, timeline, advice] = await Promise.all([
    call(evaluation?.acceptable === false, "diagnoses"),
    call(evaluation, "timelines"),
    call(isReadable, "next-questions", { count: 1 }),
  ]);
  if (signal.aborted) return;
  const suspects = topSuspects(diagnosis).map((suspect) => sheet.pairOf(suspect));
  showSuspect(diagnosis, whenCurrent(signal, applyChanges));
  showQuestion(advice, whenCurrent(signal, (question) => grid.focus(sheet.pairOf(question))));
  grid.markSuspects(suspects);
  drawGraph(sheet, suspects, advice?.questions.map((question) => sheet.pairOf(question)) ?? []);
  redrawTimeline = () => drawTimeline(timeline, evaluation?.threshold);
  redrawTimeline();
  main.setAttribute("aria-busy", "false");
}

async function check(signal) {
  if (signal.aborted) return;
  const request = sheet.request();
  const result = await post("evaluations", request, signal);
  if (signal.aborted) return;
  showEvaluation(result);
  await showAdvice(request, result, signal);
  if (result.answer?.ri_info.pending) setTimeout(check, PENDING_PAUSE, signal);
  else if (result.problem?.retry_after) setTimeout(check, 1000 * result.problem.retry_after, signal);
}

function refresh() {
  dismissImport();
  grid.draw();
  byId("undo").hidden = !sheet.canUndo;
  byId("add").disabled = sheet.labels.length >= MAX_ITEMS;
  main.setAttribute("aria-busy", "true");
  setTimeout(check, TYPING_PAUSE, newRound());
}

byId("add").addEventListener("click", () => {
  sheet.addItem();
  grid.focusName(sheet.labels.length - 1);
});
byId("clear").addEventListener("click", () => {
  sheet.replace(blank());
  grid.focusName(0);
});
byId("example").addEventListener("click", () => sheet.replace(example()));
byId("undo").addEventListener("click", () => {
  sheet.undo();
  if (!sheet.canUndo) byId("open").focus();
});
byId("key-form").addEventListener("submit", (event) => {
  event.preventDefault();
  setKey(byId("key").value);
  refresh();
});
window.addEventListener("resize", () => redrawTimeline());
acceptImports(sheet);
refresh();
