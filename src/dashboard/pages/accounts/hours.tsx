/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { detailsSchema } from "../../../api/v1/accounts/stores.ts";
import { camelKeys } from "../../../core/casing.ts";
import { fieldError } from "../../../core/errors.ts";
import { DAY, iso } from "../../../core/time.ts";
import type { Period } from "../../../stores/hours.ts";
import { ALL_DAY } from "../../../stores/hours.ts";
import type { Store } from "../../../stores/store.ts";
import { updateStore } from "../../../stores/stores.ts";
import { checked, type Sent } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { type Choices, Field, Form, Hidden, Select, Shown } from "../../ui/forms.tsx";
import { Action, LinkButton, Section } from "../../ui/parts.tsx";
import { idIn, Pages } from "../../ui/routes.tsx";
import { usePage } from "../../ui/state.ts";
import { Entry, Table } from "../../ui/table.tsx";
import { OpeningBadge } from "../orders/pause.tsx";
import { storeInPath } from "./store-in-path.ts";

export const hours = new Pages();

const DAYS = {
  mon: "Monday",
  tue: "Tuesday",
  wed: "Wednesday",
  thu: "Thursday",
  fri: "Friday",
  sat: "Saturday",
  sun: "Sunday",
};

type Week = [day: keyof typeof DAYS, periods: Period[]][];

const DAY_NAMES = Object.keys(DAYS) as (keyof typeof DAYS)[];

const KINDS: Choices = [
  ["all_day", "Open all day"],
  ["times", "Open at set times"],
  ["closed", "Closed"],
];

const LONG_DATE = new Intl.DateTimeFormat("en", { dateStyle: "full", timeZone: "UTC" });

function inWords(periods: Period[]): string {
  const words = periods.map(({ from, to }) => `${from} to ${to}`).join(", ") || "Closed";
  return words === "00:00 to 24:00" ? "Open all day" : words;
}

function kindOf(periods: Period[]): string {
  if (periods.length === 0) return "closed";
  return inWords(periods) === inWords(ALL_DAY) ? "all_day" : "times";
}

function textOf(week: Week): string {
  return week.map(([, periods]) => inWords(periods)).join(";");
}

function PeriodFields(props: { name: string; day: string; period?: Period }): JSX.Element {
  const { name, day, period } = props;
  const { sent } = usePage();
  // A time field cannot hold 24:00.
  const held = (end: keyof Period): string | undefined =>
    sent?.get(`${name}_${end}`) ?? period?.[end].replace("24:00", "00:00");
  return (
    <div class="period">
      <input type="time" name={`${name}_from`} value={held("from")} aria-label={`${day} opens`} />
      to
      <input type="time" name={`${name}_to`} value={held("to")} aria-label={`${day} closes`} />
    </div>
  );
}

/** The style sheet shows the times only while they apply. */
function DayFields(props: { name: string; day: string; periods: Period[] }): JSX.Element {
  const { name, day, periods } = props;
  const kind = kindOf(periods);
  const rows = kind === "times" ? periods : [undefined];
  const spare = `${name}_${rows.length}`;
  return (
    <div class="day">
      <Select name={name} label={day} value={kind} choices={KINDS} />
      <div class="periods">
        {rows.map((period, at) => (
          <PeriodFields
            name={`${name}_${at}`}
            day={at > 0 ? `${day} again` : day}
            period={period}
          />
        ))}
        <details
          open={!!(usePage().sent?.get(`${spare}_from`) || usePage().sent?.get(`${spare}_to`))}
        >
          <summary>Opens again after a break</summary>
          <PeriodFields name={spare} day={`${day} again`} />
        </details>
      </div>
    </div>
  );
}

function periodsIn(sent: Sent, name: string, day: string): Period[] {
  if (sent.get(name) === "closed") return [];
  if (sent.get(name) === "all_day") return ALL_DAY;
  const periods: Period[] = [];
  for (let at = 0; sent.has(`${name}_${at}_from`); at++) {
    const [from, to] = [sent.get(`${name}_${at}_from`) ?? "", sent.get(`${name}_${at}_to`) ?? ""];
    if (from || to) periods.push({ from, to: to === "00:00" ? "24:00" : to });
  }
  if (periods.length === 0 || periods.some(({ from, to }) => !from || !to))
    throw fieldError("VALIDATION_FAILED", name, `${day} needs both an opening and a closing time`);
  return periods;
}

function ZoneSelect({ store: { timeZone } }: { store: Store }): JSX.Element {
  const zones = new Set([...Intl.supportedValuesOf("timeZone"), "UTC", timeZone ?? "UTC"]);
  const choices = [...zones]
    .sort()
    .map((zone): Choices[number] => [zone, zone.replaceAll("_", " ")]);
  return (
    <>
      <Select
        name="time_zone"
        label="Time zone"
        value={timeZone}
        choices={[["", "Not set"], ...choices]}
        hint="Hours follow the shop's own clock, through daylight saving."
      />
      <Shown of={{ time_zone: timeZone }} />
    </>
  );
}

function zoneIn(sent: Sent, isNeeded: boolean): object {
  if (isNeeded && !sent.get("time_zone"))
    throw fieldError(
      "VALIDATION_FAILED",
      "time_zone",
      "Choose the time zone that the hours are in",
    );
  return sent.edited(sent.pick(["time_zone"], null));
}

/** A date that is over in every zone, with any night that began on it, no longer counts. */
function isOver(date: string): boolean {
  return date < iso(Date.now() - 2 * DAY).slice(0, 10);
}

function changesOf(fields: object): Parameters<typeof updateStore>[2] {
  return camelKeys(checked(detailsSchema.partial(), fields));
}

hours.form(
  "/stores/:id/hours",
  "stores:manage",
  async (c) => {
    const store = await storeInPath(c);
    const week: Week = DAY_NAMES.map((day) => [
      day,
      store.hours ? (store.hours[day] ?? []) : ALL_DAY,
    ]);
    const exceptions = store.hoursExceptions
      .filter(({ date }) => !isOver(date))
      .toSorted((a, b) => a.date.localeCompare(b.date))
      .map(({ date, hours }) => [
        <Entry name={LONG_DATE.format(new Date(date))} />,
        inWords(hours),
        <Action to={url(`/stores/${store.id}/hours/remove-date`, { date })}>
          Remove<span class="unseen"> {date}</span>
        </Action>,
      ]);
    return {
      title: "Opening hours",
      lead: (
        <>
          <OpeningBadge store={store} /> <bdi>{store.name}</bdi>
        </>
      ),
      actions: <LinkButton to={url("/orders", { store: store.id })}>Go to the queue</LinkButton>,
      body: (
        <>
          <Form submit="Save hours">
            <ZoneSelect store={store} />
            {week.map(([name, periods]) => (
              <DayFields name={name} day={DAYS[name]} periods={periods} />
            ))}
            <small>A closing time that is not after the opening time is on the next day.</small>
            <Hidden name="shown_hours" value={textOf(week)} />
          </Form>
          <Section
            title="Special dates"
            aside={
              <LinkButton to={url(`/stores/${store.id}/hours/new-date`)}>Add a date</LinkButton>
            }
          >
            <Table
              heads={["Date", "Hours", "Actions"]}
              rows={exceptions}
              empty="None. Add a holiday, or a day with other hours."
            />
          </Section>
        </>
      ),
    };
  },
  async (c, sent) => {
    const week: Week = DAY_NAMES.map((day) => [day, periodsIn(sent, day, DAYS[day])]);
    const isAlwaysOpen = week.every(([, periods]) => kindOf(periods) === "all_day");
    const open = Object.fromEntries(week.filter(([, periods]) => periods.length > 0));
    const { id } = await updateStore(
      c.var.actor,
      idIn(c),
      changesOf({
        ...zoneIn(sent, !isAlwaysOpen),
        ...(textOf(week) !== sent.get("shown_hours") && { hours: isAlwaysOpen ? null : open }),
      }),
    );
    return { to: url(`/stores/${id}/hours`), notice: "The hours are saved." };
  },
);

hours.form(
  "/stores/:id/hours/new-date",
  "stores:manage",
  async (c) => {
    const store = await storeInPath(c);
    return {
      title: "Add a special date",
      lead: "Its hours replace the usual ones, and any that the date already has.",
      body: (
        <Form submit="Add date" cancel={url(`/stores/${store.id}/hours`)}>
          <Field name="date" label="Date" type="date" required />
          <DayFields name="day" day="That day" periods={[]} />
          {store.timeZone === null && <ZoneSelect store={store} />}
        </Form>
      ),
    };
  },
  async (c, sent) => {
    const { id, hoursExceptions } = await storeInPath(c);
    const date = sent.get("date") ?? "";
    if (isOver(date))
      throw fieldError("VALIDATION_FAILED", "date", "Choose a date that is to come");
    const others = hoursExceptions.filter((other) => other.date !== date && !isOver(other.date));
    await updateStore(
      c.var.actor,
      id,
      changesOf({
        ...(sent.has("time_zone") && zoneIn(sent, true)),
        hours_exceptions: [...others, { date, hours: periodsIn(sent, "day", "That day") }],
      }),
    );
    return { to: url(`/stores/${id}/hours`), notice: "The date is added." };
  },
);

hours.action("/stores/:id/hours/remove-date", "stores:manage", async (c) => {
  const { id, hoursExceptions } = await storeInPath(c);
  await updateStore(c.var.actor, id, {
    hoursExceptions: hoursExceptions.filter(({ date }) => date !== c.req.query("date")),
  });
  return { to: url(`/stores/${id}/hours`), notice: "That date has its usual hours again." };
});
