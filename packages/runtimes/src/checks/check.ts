import type { WorkerProblem } from "@orchard/api-types";
import type { Environment } from "../host/environment.ts";

/** What one check of a host found. A `skipped` one does not apply there. */
export type HostCheck =
  | { readonly code: string; readonly status: "ok" | "skipped"; readonly message: string }
  | {
      readonly code: string;
      /** An `error` surely stops VMs from starting. Any doubt is a `warning`. */
      readonly status: WorkerProblem["severity"];
      /** Holds no figure that drifts, since each change of it is a write on the controller. */
      readonly message: string;
      readonly fix: string;
    };

/** The host that is being checked. */
export interface Subject {
  readonly dataDir: string;
  readonly env: Environment;
  /** Where the system's own programs and files are looked for. By default, `/`. */
  readonly root?: string;
  readonly signal: AbortSignal;
}

export function problemsIn(checks: readonly HostCheck[]): WorkerProblem[] {
  return checks.flatMap((check) => {
    if (!("fix" in check)) return [];
    return [{ code: check.code, severity: check.status, message: check.message, fix: check.fix }];
  });
}

export function passed(code: string, message: string): HostCheck {
  return { code, status: "ok", message };
}

export function skipped(code: string, message: string): HostCheck {
  return { code, status: "skipped", message };
}

export function warning(code: string, message: string, fix: string): HostCheck {
  return { code, status: "warning", message, fix };
}

export function failed(code: string, message: string, fix: string): HostCheck {
  return { code, status: "error", message, fix };
}
