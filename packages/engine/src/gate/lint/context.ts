import type { Sight } from "@aligntrue/agents";
import type { Rule } from "@aligntrue/core";
import type { Build } from "../../compile/build";
import type { Project } from "../../project/project";
import type { Finding } from "../checks/violation";
import type { Listing } from "../../repository/listing";
import type { Limits } from "./cost";

export interface LintContext {
  readonly project: Project;
  readonly build: Build;
  readonly rules: readonly Rule[];
  readonly listing: Listing;
  readonly limits: Limits;
  readonly sights: readonly Sight[];
}

/** Its findings carry their default severity. */
export type Linter = (context: LintContext) => Finding[] | Promise<Finding[]>;
