// What the API answers about overrides and changes to them.

interface Overrides {
  resources?: Record<string, {capacity?: Space; ceiling?: Space}>;
  limits?: Record<string, number | null>;
  open?: Record<string, boolean>;
  name?: string;
  fares?: Record<string, number>;
  demandFactor?: number;
  nights?: Record<string, Record<string, number | boolean>>;
  learn?: boolean;
  stopSale?: boolean;
  by?: string;
  at?: string;
  setBy?: Record<string, {by?: string; at?: string; change?: string}>;
}

/** The body of POST N/changes, which has `overrides` or `nights`, and of a change's /undo and /remove. */
interface ChangeRequest {
  id?: string;
  by?: string;
  /** From the dry run. With it, the change is refused if one of its settings has been changed since. */
  seen?: string;
  overrides?: object;
  nights?: object;
  /** For /remove: only these, named as the change lists them. */
  settings?: string[];
}

interface ChangeRange {
  scope: 'network' | 'period' | 'dates' | 'nights';
  period: string | null;
  from: string | null;
  to: string | null;
  /** Such as 'fri'. Empty for every day. */
  weekdays: string[];
  time: string | null;
}

interface ChangedSetting {
  /** A path such as 'limits/saver' or, for a hotel's nights, a field such as 'minNights' or 'rooms'. */
  setting: string;
  /** Empty unless it is for only some of a hotel's types. */
  roomTypes: string[];
  /** Null if it was removed. */
  value: SettingValue;
  periods: number;
  inForce: number;
  replaced: {value: SettingValue; by: string | null; at: string | null; periods: number}[];
}

interface RecordedChange {
  id: string;
  kind: 'set' | 'remove' | 'undo';
  source: 'http' | 'kafka' | 'file' | 'earlier';
  by: string | null;
  at: string | null;
  range: ChangeRange;
  periods: number;
  settings: ChangedSetting[];
  state: 'in-force' | 'partly-replaced' | 'replaced' | 'undone' | 'removed' | 'ended';
  /** The change that this one undoes or removes. */
  of: string | null;
  endedBy: {id: string; by: string | null; at: string | null} | null;
  undoable: boolean;
}

/** What POST N/changes, /undo and /remove answer. `change` is null if everything was set so already. */
interface ChangeMade {
  change: RecordedChange | null;
  skipped: string[];
  dryRun: boolean;
  seen: string;
}

/** One of the `conflicts` of a 409. */
interface ChangeConflict {
  setting: string;
  roomTypes: string[];
  periods: string[];
  expected: SettingValue;
  value: SettingValue;
  by: string | null;
  at: string | null;
  change: string | null;
}

/** What GET N/changes, P/changes and N/settings answer. */
interface ChangePage {
  entries: RecordedChange[];
  total: number;
  next: string | null;
  seen: string;
}
