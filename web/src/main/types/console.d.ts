// What the console's own modules pass to each other.

type View = import('preact').ComponentChildren;

/** An answer that is read again every few seconds. After a failure, `data` is the last that came. */
interface Polled<T> {
  data?: T;
  error?: import('../resources/io/bookgate/web/console/api.js').Failure;
}

interface Column<T> {
  title: string;
  cell: (row: T) => View;
  /** A column with this can be sorted. Null comes last. */
  key?: (row: T) => number | string | null | undefined;
  kind?: 'number' | 'wide' | 'action';
}

/** One value of some overrides, by its path in their JSON. Null removes it. */
interface Setting {
  path: string[];
  value: SettingValue;
}

/** What a change is for. 'hotel' is the whole network of a hotel. */
type Scope = ChangeRange['scope'] | 'hotel';

/** A change that the user has begun. What it is for is fixed from then on. */
type Draft = NewChange | Reversal;

interface NewChange {
  scope: ChangeRange['scope'];
  period?: string;
  from?: string;
  to?: string;
  /** These three fill the form to begin with. `id` is that of a class, a resource or a room type. */
  action?: string;
  id?: string;
  value?: string | number;
}

interface Reversal {
  how: 'undo' | 'remove';
  change: RecordedChange;
  /** Offers to remove it from this period alone. */
  period?: string;
}

/** What the controller is asked to do, as the query and the body of a request. */
interface Order {
  reverse?: {how: Reversal['how']; id: string};
  where: {period?: string; from?: string; to?: string; weekdays?: string; time?: string; roomType?: string};
  body: ChangeRequest;
}

/** An order that has been previewed, with the id that it will be recorded under. */
interface Proposal extends Omit<ChangeMade, 'dryRun'> {
  id: string;
  order: Order;
  effect: Polled<Preview>;
}

/** How a change ended. */
interface Outcome {
  how: 'apply' | Reversal['how'];
  /** The change as it was read back, or as previewed if it is unconfirmed. Null if everything was set so already. */
  change: RecordedChange | null;
  unconfirmed?: boolean;
}

interface Caller {
  name: string | null;
  role: string;
  /** Whether the token says who holds it. */
  named: boolean;
}

interface Workbench {
  network: Network;
  zone: string;
  /** What this network's users call a period. */
  noun: 'period' | 'night';
  /** The network's own route. */
  path: string;
  mayChange: boolean;
  named: boolean;
  begin: (draft: Draft) => void;
}

declare var trustedTypes: {createPolicy(name: string, rules: {createHTML(text: string): string | null}): unknown} | undefined;
