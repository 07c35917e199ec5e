// Flag values as Go Orchard spells them. A parser's error completes the sentence "--flag …".

export interface ListenAddress {
  /** Left out, every interface. An IPv6 address has no brackets. */
  readonly host?: string;
  readonly port: number;
}

export interface IntegerRange {
  /** 0 unless given. */
  readonly min?: number;
  readonly max?: number;
  /** Is named to whoever types a unit of their own. */
  readonly unit?: string;
}

const MS_PER_UNIT: Readonly<Record<string, number>> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  μs: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

export function parseBoolean(text: string): boolean {
  if (/^(1|t|T|true|True|TRUE)$/.test(text)) return true;
  if (/^(0|f|F|false|False|FALSE)$/.test(text)) return false;
  return refuse("true or false", text);
}

export function parseChoice<Choice extends string>(
  text: string,
  choices: readonly Choice[],
): Choice {
  return choices.find((choice) => choice === text) ?? refuse(`one of ${choices.join(", ")}`, text);
}

/** As in Go, `0x10` is hexadecimal and `010` is octal. */
export function parseInteger(text: string, { min = 0, max, unit }: IntegerRange): number {
  const [, sign, digits = "NaN"] = /^([+-]?)(0[xob](?:_?[\da-f])+|\d(?:_?\d)*)$/i.exec(text) ?? [];
  const size = Number(digits.replaceAll("_", "").replace(/^0(?=\d)/, "0o"));
  const value = sign === "-" ? 0 - size : size;
  if (Number.isSafeInteger(value) && value >= min && value <= (max ?? value)) return value;
  const range = max === undefined ? `${min} or more` : `from ${min} to ${max}`;
  return refuse(`a whole number${unit ? ` of ${unit}` : ""}, ${range}`, text);
}

/** Milliseconds. Go has no `d`, which here is 24 hours. */
export function parseDuration(text: string): number {
  if (/^[+-]?0$/.test(text)) return 0;
  const part = /(\d+(?:\.\d*)?|\.\d+)([nu\u00b5\u03bcm]?s|m|h|d)/g;
  if (!new RegExp(`^[+-]?(${part.source})+$`).test(text)) {
    refuse("a duration such as 90s, 5m30s or 1.5h", text);
  }
  let total = 0;
  for (const [, amount, unit = ""] of text.matchAll(part)) {
    total += Number(amount) * (MS_PER_UNIT[unit] ?? 0);
  }
  return text.startsWith("-") ? 0 - total : total;
}

/** A duration in whole seconds. It rounds up, so that no short one turns into 0. */
export function parseSeconds(text: string, max: number): number {
  const ms = parseDuration(text);
  if (ms < 0 || ms > max * 1000) refuse(`a duration from 0 to ${max / 3600}h`, text);
  // 1.1h is a hair more than 3960 s in floating point.
  return Math.ceil(Number((ms / 1000).toPrecision(12)));
}

/** One CSV record: double quotes protect a comma, and spaces are kept. */
export function parseList(text: string): string[] {
  if (text === "") return [];
  const fields = [...`${text},`.matchAll(/(?:"((?:[^"]|"")*)"|([^",]*)),/gy)];
  if (fields.map(([field]) => field).join("") !== `${text},`) {
    refuse('a list with quotes only around whole items, such as a,"b,c"', text);
  }
  return fields.map(([, quoted, bare = ""]) => quoted?.replaceAll('""', '"') ?? bare);
}

/** With a single `=`, commas belong to the value. */
export function parsePairs(text: string): [string, string][] {
  const pairs = text.split("=").length > 2 ? parseList(text) : [text.replace(/^"+|"+$/g, "")];
  return pairs.map((pair) => {
    const equals = pair.indexOf("=");
    if (equals < 1) refuse("KEY=VALUE pairs", pair);
    return [pair.slice(0, equals), pair.slice(equals + 1)];
  });
}

export function parseResources(text: string): [string, number][] {
  return parsePairs(text).map(([name, amount]) => {
    if (/^\d+$/.test(amount) && Number.isSafeInteger(Number(amount))) return [name, Number(amount)];
    return refuse("NAME=AMOUNT pairs with whole amounts", `${name}=${amount}`);
  });
}

export function parseListenAddress(text: string): ListenAddress {
  const [, ipv6, host, port] = /^(?:(?:\[([^\]\s]+)\]|([^:[\]/\s]*)):)?(\d+)$/.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    refuse("[HOST]:PORT, such as 127.0.0.1:6120", text);
  }
  return { host: ipv6 || host || undefined, port: Number(port) };
}

function refuse(expected: string, text: string): never {
  throw new Error(`must be ${expected}, not ${JSON.stringify(text)}`);
}
