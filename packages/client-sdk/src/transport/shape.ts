// Checks of what a controller sends. Loading zod would cost a command more than all else it does.

/** Whether a value that came from `JSON.parse` is a `T`. */
export type Shape<T> = (value: unknown) => value is T;

type Fields<T> = { readonly [Key in keyof T]-?: Shape<NonNullable<T[Key]>> };

/** Enums are open: a later release may have more values. */
export const text = <T extends string = string>(value: unknown): value is T =>
  typeof value === "string";
export const flag = (value: unknown): value is boolean => typeof value === "boolean";
export const integer = (value: unknown): value is number => Number.isSafeInteger(value);
export const count = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0;
export const time = (value: unknown): value is string =>
  text(value) && !Number.isNaN(Date.parse(value));
export const seconds = (value: unknown): value is number =>
  typeof value === "number" && !Number.isNaN(new Date(value * 1000).getTime());

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value): value is T[] => Array.isArray(value) && value.every(item);
}

export function mapOf<T>(item: Shape<T>): Shape<Record<string, T>> {
  return (value): value is Record<string, T> => isObject(value) && Object.values(value).every(item);
}

/** Unknown keys pass. `null` is how Go spells an absent one, and is made so. */
export function objectOf<T>(fields: Fields<T>, ...required: (keyof T & string)[]): Shape<T> {
  const checks = Object.entries<Shape<unknown>>(fields);
  return (value): value is T =>
    isObject(value) &&
    checks.every(([key, check]) => {
      if (value[key] === null) delete value[key];
      return value[key] === undefined ? !required.includes(key as never) : check(value[key]);
    });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
