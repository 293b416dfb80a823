// What the API answers about a change that has not been made yet.

/** What is expected at the close: as the forecast has it now, and once the change has been made and planned for. */
interface BeforeAndAfter {
  before: number;
  after: number;
}

interface PreviewNight {
  rooms: BeforeAndAfter;
  roomsAtRates: BeforeAndAfter;
  revenueAtRates: BeforeAndAfter;
  /** The recommended rate of each room type. */
  rates: ({roomType: string} & BeforeAndAfter)[];
}

interface PreviewRow {
  period: string;
  overrides: Overrides | null;
  closes: string[];
  opens: string[];
  demand: BeforeAndAfter | null;
  revenue: BeforeAndAfter | null;
  load: BeforeAndAfter | null;
  night?: PreviewNight;
  warnings: {kind: string; text: string}[];
}

interface Preview {
  periods: PreviewRow[];
  /** Departures or nights that the change does not name, but that gain or lose by it. */
  neighbours: PreviewRow[];
  skipped: string[];
  /** How many of `periods` have figures. */
  valued: number;
  /** It includes `neighboursGain`. */
  gain: number | null;
  neighboursGain: number | null;
  /** For a hotel, the gain if it sells at the recommended rates. */
  gainAtRates: number | null;
  overrides: Overrides | null;
}
