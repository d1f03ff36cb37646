/** How many calls may go as one, and how many bytes they may take together. */
export interface Room {
  calls: number;
  bytes: number;
}

/** A call that is larger than the room goes alone. */
export type Gathering<Call, Result> = (call: Call, bytes: number) => Promise<Result>;

interface Group<Call, Result> {
  calls: Call[];
  bytes: number;
  results: Promise<Promise<Result>[]>;
}

/**
 * Gives a function whose calls go as one if they are made at the same moment, which is before the next
 * timer. `send` gives a result for each call of a group. No call waits for another's reply.
 */
export function gathering<Call, Result>(
  room: Room,
  send: (calls: Call[]) => Promise<Result>[],
): Gathering<Call, Result> {
  let open: Group<Call, Result> | undefined;

  function start(): Group<Call, Result> {
    const calls: Call[] = [];
    const results = scheduler.wait(0).then(() => {
      if (open?.calls === calls) open = undefined;
      return send(calls);
    });
    return { calls, bytes: 0, results };
  }

  return async (call, bytes) => {
    if (!open || open.calls.length === room.calls || open.bytes + bytes > room.bytes)
      open = start();
    open.bytes += bytes;
    const place = open.calls.push(call) - 1;
    return (await open.results)[place] as Promise<Result>;
  };
}
