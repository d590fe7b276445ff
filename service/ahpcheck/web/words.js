// Numbers and judgments as people read them. What a cell means is decided by the server.

/** The value of a plain number or fraction, or NaN. */
export function valueOf(text) {
  const match = /^\s*(\d*[.,]?\d+)\s*(?:\/\s*(\d*[.,]?\d+)\s*)?$/.exec(text);
  if (!match) return NaN;
  const [above, below] = [match[1], match[2] ?? "1"].map((part) => Number(part.replace(",", ".")));
  return above > 0 && below > 0 ? above / below : NaN;
}

const isUnitFraction = (value) => value < 1 && Math.abs(1 / value - Math.round(1 / value)) < 1e-9;

export function short(value, digits = 3) {
  return isUnitFraction(value) ? `1/${Math.round(1 / value)}` : `${Number(value.toPrecision(digits))}`;
}

export const exact = (value) => (isUnitFraction(value) ? short(value) : `${value}`);

/** Shortened in the middle, since names often differ only at their end. */
export function clipped(label, length) {
  const letters = [...label];
  return letters.length > length ? [...letters.slice(0, length - 4), "…", ...letters.slice(-3)].join("") : label;
}

export function sentence(a, b, value) {
  if (value < 1) return sentence(b, a, 1 / value);
  const times = short(value);
  return times === "1" ? `${a} is as important as ${b}` : `${a} is ${times} times as important as ${b}`;
}

/** With as many decimals as it takes to show on which side of the threshold it is. */
export function ratio(cr, threshold) {
  if (cr === null) return "–";
  let digits = 3;
  while (digits < 12 && Number(cr.toFixed(digits)) <= threshold !== cr <= threshold) digits += 1;
  return cr.toFixed(digits);
}
