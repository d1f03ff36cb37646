import type { Next } from "hono";
import { AppError } from "../core/errors.ts";
import { configurationFaults } from "../env.ts";
import type { HttpContext } from "./context.ts";

export function requireConfiguration(c: HttpContext, next: Next): Promise<void> {
  const faults = configurationFaults(c.env);
  if (faults.length > 0) {
    throw new AppError("NOT_CONFIGURED", `Shelfwire is not configured: ${faults.join("; ")}`);
  }
  return next();
}
