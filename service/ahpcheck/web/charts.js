// The weights as bars, the graph of known pairs, and CR over the answers.

import { byId, hint, html, svg } from "./dom.js";
import { clipped } from "./words.js";

export function drawWeights(evaluation) {
  if (!evaluation) return byId("weights").replaceChildren(hint("They appear with the verdict."));
  const ranked = evaluation.labels.map((label, i) => [label, evaluation.weights[i]]).sort((x, y) => y[1] - x[1]);
  const rows = ranked.flatMap(([label, weight]) => {
    const bar = html("div", { class: "bar" });
    bar.style.width = `${(100 * weight) / ranked[0][1]}%`;
    const share = html("span", { class: "share" }, `${(100 * weight).toFixed(1)}%`);
    return [html("span", { class: "name", title: label }, label), bar, share];
  });
  byId("weights").replaceChildren(...rows);
}

export function drawGraph({ labels, answers }, suspects, next) {
  const [width, height, radius, n] = [340, 190, 70, labels.length];
  const direction = (item) => [Math.sin((2 * Math.PI * item) / n), -Math.cos((2 * Math.PI * item) / n)];
  const place = (item, distance) => {
    const [dx, dy] = direction(item);
    return [width / 2 + dx * distance, height / 2 + dy * distance];
  };
  const edge = (kind) => ({ i, j }) => {
    const [[x1, y1], [x2, y2]] = [place(i, radius), place(j, radius)];
    return svg("line", { x1, y1, x2, y2, class: `edge ${kind}` });
  };
  const items = labels.flatMap((label, item) => {
    const [[cx, cy], [x, y], [dx]] = [place(item, radius), place(item, radius + 15), direction(item)];
    const anchor = Math.abs(dx) < 0.1 ? "middle" : dx > 0 ? "start" : "end";
    const dot = svg("circle", { cx, cy, r: n > 30 ? 3 : 7 }, svg("title", {}, label));
    return n > 16 ? [dot] : [dot, svg("text", { x, y: y + 4, "text-anchor": anchor }, clipped(label, 13))];
  });
  const summary = `${answers.length} of ${(n * (n - 1)) / 2} pairs answered.`;
  const edges = [...answers.map(edge("known")), ...next.map(edge("next")), ...suspects.map(edge("suspect"))];
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": summary }, ...edges, ...items);
  picture.style.maxHeight = "220px";
  const key = (suspects.length ? " Orange: suspect." : "") + (next.length ? " Dashed: ask next." : "");
  byId("graph").replaceChildren(picture, hint(summary + key));
}

function roundStep(rough) {
  const unit = 10 ** Math.floor(Math.log10(rough));
  return unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough);
}

function alarmText({ first_alarm: alarm }) {
  if (!alarm) return "No alarm so far.";
  const cause = alarm.bound_only ? " It came only from the limit of 1/9..9 on filled entries." : "";
  return `The first alarm came with answer ${alarm.step}, ${alarm.a} vs ${alarm.b}.${cause}`;
}

export function drawTimeline(timeline, threshold) {
  const box = byId("timeline");
  const steps = timeline?.steps.filter((step) => step.cr !== null) ?? [];
  if (!steps.length) return box.replaceChildren(hint("It starts once all items are linked."));
  const [width, height, left, bottom] = [box.clientWidth, Math.max(200, box.clientWidth / 2.1), 40, 30];
  const highest = Math.max(1.4 * threshold, ...steps.map((step) => step.cr));
  const tick = roundStep(highest / 4);
  const ticks = Array.from({ length: Math.ceil(highest / tick) + 1 }, (_, k) => Number((k * tick).toPrecision(3)));
  const [first, last] = [steps[0].step, steps.at(-1).step];
  const x = (step) => left + 14 + ((width - left - 28) * (step - first)) / Math.max(1, last - first);
  const y = (cr) => height - bottom - ((height - bottom - 10) * cr) / ticks.at(-1);
  const level = (cr, kind) => svg("line", { x1: left, x2: width, y1: y(cr), y2: y(cr), class: kind });
  const curve = (field, kind) =>
    svg("polyline", { class: kind, points: steps.map((step) => `${x(step.step)},${y(step[field])}`).join(" ") });
  const dot = (step) =>
    svg(
      "circle",
      { cx: x(step.step), cy: y(step.cr), r: 5, class: step.acceptable ? "" : "alarm" },
      svg("title", {}, `Answer ${step.step}, ${step.a} vs ${step.b}: CR ${step.cr.toFixed(3)}`),
    );
  const every = Math.ceil((36 * (last - first + 1)) / width);
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `CR after answers ${first} to ${last}` },
    ...ticks.map((cr) => level(cr, "rule")),
    ...ticks.map((cr) => svg("text", { x: left - 6, y: y(cr) + 4, "text-anchor": "end" }, cr)),
    ...steps
      .filter((step) => (step.step - first) % every === 0)
      .map((step) => svg("text", { x: x(step.step), y: height - 10, "text-anchor": "middle" }, step.step)),
    level(threshold, "threshold"),
    svg("text", { x: width, y: y(threshold) + 14, "text-anchor": "end", class: "limit" }, `limit ${threshold}`),
    curve("cr_classic", "classic"),
    curve("cr", "cr"),
    ...(steps.length <= 60 ? steps.map(dot) : []),
  );
  box.replaceChildren(picture, hint(alarmText(timeline)));
}
