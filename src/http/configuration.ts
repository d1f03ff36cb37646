import type { Next } from "hono";
import { AppError } from "../core/errors.ts";
import { configurationFaults, setting } from "../core/settings.ts";
import { isOperator } from "./bearer.ts";
import type { HttpContext } from "./context.ts";

export async function requireConfiguration(c: HttpContext, next: Next): Promise<void> {
  const faults = configurationFaults(c.env);
  if (faults.length > 0) {
    throw new AppError("NOT_CONFIGURED", `Shelfwire is not configured: ${faults.join("; ")}`);
  }
  if (setting(c.env, "MAINTENANCE") && !(await isOperator(c))) {
    throw new AppError("UNDER_MAINTENANCE", "Shelfwire is closed for maintenance");
  }
  return next();
}
