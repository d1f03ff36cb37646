import { type Actor, type Caller, type Partner, requireScope } from "../access/actor.ts";
import { authorOf } from "../audit/entry.ts";
import { AppError, notFound } from "../core/errors.ts";
import type { Page } from "../core/page.ts";
import {
  createPartner,
  getPartner,
  listPartners,
  type NewPartner,
  type PartnerQuery,
  setPartnerStatus,
} from "./partners.ts";

// The operator manages every partner. A vendor is a partner whose key has `partners:manage`: it
// manages the partners that it has created, and no others.

function refusal(message: string): AppError {
  return new AppError("INSUFFICIENT_SCOPE", message);
}

export function requireVendor(actor: Actor): void {
  if (actor.partner.parentId !== null) throw refusal("A managed partner cannot manage others");
  requireScope(actor, ["partners:manage"]);
  if (actor.grant?.storeId) throw refusal("A key that is bound to a store cannot manage partners");
}

/** Null for the operator. */
function vendorOf({ partner, grant }: Caller): string | null {
  return grant ? partner.id : null;
}

export async function createManaged(caller: Caller, input: NewPartner): Promise<Partner> {
  const parentId = vendorOf(caller);
  if (parentId !== null && input.database !== undefined) {
    throw refusal("Only the operator chooses a partner's database");
  }
  return createPartner(caller.env, { ...input, parentId }, { author: authorOf(caller) });
}

export async function getManaged(caller: Caller, id: string): Promise<Partner> {
  const partner = await getPartner(caller.env, id);
  if (caller.grant && partner.parentId !== vendorOf(caller)) throw notFound("Partner");
  return partner;
}

export async function listManaged(caller: Caller, query: PartnerQuery): Promise<Page<Partner>> {
  const parentId = vendorOf(caller) ?? query.parentId;
  if ((query.parentId ?? parentId) !== parentId) return { items: [], nextCursor: null };
  return listPartners(caller.env, { ...query, parentId });
}

export async function setManagedStatus(
  caller: Caller,
  id: string,
  status: Partner["status"],
): Promise<Partner> {
  if (caller.grant) await getManaged(caller, id);
  return setPartnerStatus(caller.env, id, status, authorOf(caller));
}
