import { createScheduledController } from "cloudflare:test";
import { env } from "cloudflare:workers";
import worker from "./worker.ts";

export const fireCron = () => worker.scheduled(createScheduledController(), env);
