// Numbers and times as people read them. Anything that is not a finite number is a dash.

const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
const UNIT_PREFIX = PREFIXES.indexOf("");
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TIME_UNITS = [
  { name: "ms", size: 1, from: 0 },
  { name: "s", size: 1000, from: 1000 },
  { name: "min", size: 60_000, from: 120_000 },
  { name: "h", size: 3_600_000, from: 7_200_000 },
  { name: "d", size: 86_400_000, from: 172_800_000 },
];
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const ROUNDED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const PADDED = new Intl.NumberFormat("en-US", { minimumSignificantDigits: 4, maximumSignificantDigits: 4 });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });

const finite =
  (format) =>
  (value, ...rest) =>
    Number.isFinite(value) ? format(value, ...rest) : "–";

export const count = finite((value) => WHOLE.format(value));

export const percent = finite((share) => `${WHOLE.format(100 * share)}%`);

export const scientific = finite((value) => {
  if (value === 0) {
    return "0";
  }
  const [mantissa, exponent] = value.toExponential(1).split("e");
  const power = exponent
    .replace("+", "")
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[digit]);
  return Number(mantissa) === 1 ? `10${power}` : `${Number(mantissa)}×10${power}`;
});

export const number = finite((value) => {
  const size = Math.abs(value);
  if (size < 1e-3 || size >= 1e9) {
    return scientific(value);
  }
  return (size < 1e3 ? ROUNDED : WHOLE).format(value);
});

/** For a column, where trailing zeros keep the digits in line. */
export const padded = finite((value) =>
  Math.abs(value) >= 1e-3 && Math.abs(value) < 1e3 ? PADDED.format(value) : number(value),
);

/** Short enough for an axis. */
export const compact = finite((value) =>
  Math.abs(value) >= 1e3 && Math.abs(value) < 1e15 ? COMPACT.format(value) : number(value),
);

/** With an SI prefix: si(0.0123, "W") is "12.3 mW". */
export const si = finite((value, unit) => {
  const rounded = Number(value.toPrecision(3));
  const step = rounded === 0 ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const prefix = PREFIXES[UNIT_PREFIX + step];
  return prefix === undefined
    ? `${scientific(value)} ${unit}`
    : `${Number((rounded / 1000 ** step).toPrecision(3))} ${prefix}${unit}`;
});

const timeUnit = (ms) => TIME_UNITS.findLast(({ from }) => ms >= from) ?? TIME_UNITS[0];

export const millis = finite((ms) => {
  const { name, size } = timeUnit(ms);
  return `${Number((ms / size).toPrecision(3))} ${name}`;
});

export const ago = finite((ms) => {
  const { name, size } = timeUnit(ms);
  return ms < 1e3 ? "just now" : `${count(Math.floor(ms / size))} ${name} ago`;
});

export const clock = finite((time) => CLOCK.format(time));

/** The time of day, with the date unless that is today. */
export const moment = finite((time) =>
  DAY.format(time) === DAY.format(Date.now()) ? clock(time) : `${DAY.format(time)}, ${clock(time)}`,
);

export const plural = (amount, noun) => `${count(amount)} ${noun}${amount === 1 ? "" : "s"}`;
