export { serviceAccountSchema } from "./account.ts";
export { clusterSettingsSchema, controllerInfoSchema, errorSchema } from "./cluster.ts";
export { eventSchema } from "./event.ts";
export { execInputSchema, execRequestSchema, execResultSchema } from "./exec.ts";
export {
  imageInputSchema,
  imageReportSchema,
  imageSchema,
  registryCredentialSchema,
  registryLoginSchema,
} from "./image.ts";
export { claimSchema, poolSchema, poolSpecSchema } from "./pool.ts";
export { vmChangeSchema, vmPatchSchema, vmReportSchema, vmSchema, vmSpecSchema } from "./vm.ts";
export { assignmentSchema, workerSchema } from "./worker.ts";
