import { rowsOf } from "./pages.ts";
import { requestFrom } from "./request.ts";
import type { Args, Data, ListMethod, ListRoute, Method, Reply, Route, Row } from "./routes.ts";
import type { Transport } from "./transport.ts";

/** Makes methods from routes. A subclass's fields may use it: they are set after this constructor. */
export abstract class RouteGroup {
  protected readonly transport: Transport;

  constructor(transport: Transport) {
    this.transport = transport;
  }

  /** A method that gives the whole reply. */
  protected whole<R extends Route>(route: R): (...args: Args<R>) => Promise<Reply<R>> {
    return async (...args): Promise<Reply<R>> =>
      this.transport.send(route, requestFrom(route, args));
  }

  /** A method that gives the reply's `data`. */
  protected method<R extends Route>(route: R): Method<R> {
    const send = this.whole(route);
    return async (...args): Promise<Data<R>> => ((await send(...args)) as { data: Data<R> }).data;
  }

  /** A method that goes through the rows of every page. */
  protected iterator<R extends ListRoute>(route: R): ListMethod<R> {
    return (...args): AsyncGenerator<Row<R>, void> =>
      rowsOf(this.transport, route, requestFrom(route, args));
  }
}
