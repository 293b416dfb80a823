// What the API answers about overrides and changes to them.

interface Overrides {
  resources?: Record<string, {capacity?: Space; ceiling?: Space}>;
  limits?: Record<string, number | null>;
  fares?: Record<string, number>;
  demandFactor?: number;
  nights?: Record<string, Record<string, number | boolean>>;
  learn?: boolean;
  stopSale?: boolean;
  by?: string;
  at?: string;
  setBy?: Record<string, {by?: string; at?: string}>;
}

interface PreviewRow {
  period: string;
  overrides: Overrides | null;
  closes: string[];
  opens: string[];
  revenue: {before: number; after: number} | null;
  load: {before: number; after: number} | null;
  warnings: {kind: string; text: string}[];
}

interface Preview {
  periods: PreviewRow[];
  skipped: string[];
  valued: number;
  gain: number | null;
  overrides: Overrides | null;
}

interface OverrideChange {
  at: string;
  by: string | null;
  period: string | null;
  setting: string;
  from: SettingValue;
  to: SettingValue;
}
