export type { Explanation } from "./explain.ts";
export { whoGivesWay } from "./give-way.ts";
export {
  judgeVm,
  placeVm,
  requeue,
  restartDueAt,
  type Transition,
  unplace,
  type WorkerStanding,
} from "./lifecycle.ts";
export { chooseMember, isUp, type MemberState, stateOfMember } from "./members.ts";
export { fits } from "./obstacles.ts";
export { createPlanner, type Placement, type Planner, type PlanOptions } from "./planner.ts";
export { countFailure } from "./pool-backoff.ts";
export { type PoolPlan, planPool, type Swap } from "./pool-plan.ts";
export { Roster } from "./roster.ts";
