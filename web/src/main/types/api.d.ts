// What the console reads of the API's answers. The OpenAPI document describes them in full.

type Space = number | {weight: number; volume: number};
type Range80 = [number, number];
type SettingValue = Space | string | boolean | null;

interface Network {
  id: string;
  timeZone?: string;
  policy?: string;
  mode?: string;
  resources?: {id: string; capacity: Space}[];
  classes?: {id: string; fare?: number; rate?: number; routes: string[][]}[];
  ladders?: {id: string; classes: string[]}[];
  stays?: {roomTypes: {id: string; rooms: number}[]};
}

interface Alert {
  period?: string | null;
  kind: string;
  text: string;
  atStake: number;
}

interface Gained {
  units: number;
  revenue: number;
}

type Source = 'gate' | 'export' | 'partial-export';

interface CalendarRow {
  period: string;
  status: string;
  source: Source | null;
  onSale: boolean;
  stopped: boolean;
  fullest: {oversoldBy: Space};
  sold: number | null;
  revenue: number | null;
  load: number | null;
  pace: number | null;
  overrides: Overrides | null;
  offer: {class: string; fare: number; available: number} | null;
  pickup: {day: Gained; week: Gained};
  forecast: {demand: number; demandRange: Range80; load: number; loadRange: Range80; revenue: number; revenueRange: Range80} | null;
  alerts: Alert[];
}

interface CalendarPage {
  periods: CalendarRow[];
  next: string | null;
  overrides: Overrides | null;
}

interface ClassForecast {
  id: string;
  ladder: string | null;
  fare: number;
  available: number;
  reason: string | null;
  why: string;
  sold: number;
  refused: number;
  forecast: {sold: number; soldRange: Range80} | null;
}

interface ResourceForecast {
  id: string;
  sold: Space;
  capacity: Space;
  ceiling: Space;
  oversoldBy: Space;
  load: number | null;
  forecast: {load: number; loadRange: Range80} | null;
}

interface PastPoint {
  daysBefore: number;
  demand: number;
  sold: number;
}

interface ExpectedPoint {
  daysBefore: number;
  demand: number;
  range: Range80;
}

interface Curves {
  censored: boolean;
  actual: PastPoint[];
  usual: ExpectedPoint[];
  forecast: ExpectedPoint[];
  lastYear: {period: string; actual: PastPoint[]} | null;
}

interface Result {
  period: string;
  source: Source;
  sold: number;
  load: number | null;
  oversoldBy: number;
  revenue: number;
  expectedRevenue: number | null;
  demand: number | null;
  expectedDemand: number | null;
}

interface Accuracy {
  periods: number;
  actual: number;
  expected: number;
  bias: number | null;
  error: number | null;
}

interface PeriodForecast extends CalendarRow {
  daysBefore: number;
  classes: ClassForecast[];
  resources: ResourceForecast[];
  curves: Curves;
  result: Result | null;
}

interface Part {
  period?: string;
  class?: string;
  ladder?: string;
  quantity?: number;
  fare?: number;
  unitFare?: number;
}

interface Decision extends Part {
  type: string;
  id?: string;
  parts?: Part[];
  outcome: string;
  reason: string | null;
  limit?: number;
  bidPrice?: number;
  at: string;
  status?: string;
  roomType?: string;
  arrival?: string;
  nights?: number;
}

interface Differing extends Decision {
  id: string;
  period: string;
  changeId: string | null;
  worth: number;
}

interface Comparison {
  actual: {sold: number; revenue: number};
  advice: {sold: number; revenue: number};
  wouldReject: number;
  wouldAccept: number;
}
