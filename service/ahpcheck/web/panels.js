// The verdict and the advice, in words.

import { byId, hint, html } from "./dom.js";
import { ratio, sentence } from "./words.js";

const REASONS = {
  connects: "It links items that nothing links yet.",
  cross_checks: "It cross-checks answers that nothing checks yet.",
  refines: "It makes the weights more certain than any other question.",
};

function showBanner(mood, title, text, evaluation) {
  byId("verdict").className = `card wide ${mood}`;
  byId("verdict-title").textContent = title;
  byId("verdict-text").textContent = text;
  byId("cr").textContent = ratio(evaluation?.cr ?? null, evaluation?.threshold);
  byId("cr-classic").textContent = ratio(evaluation?.cr_classic ?? null, evaluation?.threshold);
  byId("warnings").replaceChildren(...(evaluation?.warnings ?? []).map(({ message }) => html("li", {}, message)));
  byId("figures").textContent = evaluation
    ? `CI ${evaluation.ci.toFixed(5)}, and RI(${evaluation.n}, ${evaluation.missing}) ` +
      `${evaluation.ri.toFixed(5)} from the ${evaluation.ri_info.source}.`
    : "";
}

export function showVerdict(evaluation) {
  const { acceptable, cr, cr_classic: classic, threshold, warnings } = evaluation;
  const has = (code) => warnings.some((warning) => warning.code === code);
  if (acceptable === null) {
    return showBanner("", "No verdict yet", "The random index for this many gaps is not computed yet.", evaluation);
  }
  const standing = `CR is ${ratio(cr, threshold)}, ${acceptable ? "within" : "above"} the limit of ${threshold}.`;
  if (acceptable) {
    const caveat = has("no_redundancy") ? " But no answer is cross-checked yet, so a mistake would not show." : "";
    return showBanner("good", "These answers are consistent enough", standing + caveat, evaluation);
  }
  const missed = classic <= threshold ? " The classic rule ignores the skipped pairs, and would pass them." : "";
  const title = has("no_redundancy")
    ? "Together these answers go beyond the 1 to 9 scale"
    : "These answers contradict each other too much";
  showBanner("bad", title, standing + missed, evaluation);
}

export function showProblem(problem, isAtCell) {
  if (isAtCell) showBanner("", "One cell needs your attention", "It is marked in red below.");
  else if (problem.code === "disconnected") showBanner("", "More answers are needed", problem.detail);
  else if (problem.code === "unauthorized") showBanner("", "An API key is needed", "Enter it above.");
  else showBanner("", "No verdict", problem.detail + (problem.retry_after ? " The page will try again." : ""));
}

/** The judgments that share the top rank. */
export const topSuspects = (diagnosis) => diagnosis?.suspects.filter(({ rank }) => rank === 1) ?? [];

export function showSuspect(diagnosis, apply) {
  const tied = topSuspects(diagnosis);
  byId("suspect-panel").hidden = !tied.length;
  if (!tied.length) return;
  const [{ a, b, value, suggested, cr_after: after }] = tied;
  const { repair, evaluation: { threshold } } = diagnosis;
  const lead = tied.length > 1 ? `${tied.length} answers are equally suspect. One is that ` : "The most suspect answer is that ";
  const parts = [html("p", {}, lead, html("strong", {}, sentence(a, b, value)), ".")];
  if (suggested !== value) {
    const onclick = () => apply([{ a, b, value: suggested }]);
    parts.push(
      html("p", {}, `If ${sentence(a, b, suggested)}, CR becomes ${ratio(after, threshold)}.`),
      html("button", { id: "fix", class: "primary", onclick }, "Make this change"),
    );
  }
  if (repair && after > threshold) {
    const onclick = () => apply(repair.changes);
    const text = `Change ${repair.changes.length} answers, for CR ${ratio(repair.cr_after, threshold)}`;
    parts.push(html("button", { id: "repair", onclick }, text));
  }
  byId("suspect").replaceChildren(...parts);
}

export function showQuestion(advice, ask) {
  const question = advice?.questions[0];
  if (!question) {
    return byId("question").replaceChildren(hint(advice ? "Every pair is answered." : "Nothing for now."));
  }
  byId("question").replaceChildren(
    html("p", {}, "How does ", html("strong", {}, question.a), " compare with ", html("strong", {}, question.b), "?"),
    hint(REASONS[question.reason]),
    html("button", { id: "ask", onclick: () => ask(question) }, "Answer it"),
  );
}
