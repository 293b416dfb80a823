// What the API answers about hotels.

interface RoomNight {
  rooms: number;
  sold: number | null;
  available: number;
  upgrades: number | null;
  bidPrice: number | null;
  upgradeTo?: Record<string, number>;
  oversoldBy?: number;
  held?: number;
  limit?: number;
  ownRooms?: number;
  ownCeiling?: number;
  closedToArrival?: boolean;
  minNights?: number;
  stopSale?: boolean;
  rate?: number;
  minRate?: number;
  maxRate?: number;
}

interface Night {
  date: string;
  status: string;
  onSale: boolean;
  incomplete?: boolean;
  name?: string;
  demandFactor?: number;
  learn?: boolean;
  roomTypes: Record<string, RoomNight>;
  house: {available: number; upgrades: number | null; oversoldBy?: number};
}

/** The API's Performance. Browsers have a type of that name. */
interface RoomPerformance {
  rooms: number;
  sold: number;
  revenue: number;
  occupancy: number | null;
  adr: number | null;
  revpar: number | null;
  pickup1d: number;
  pickup7d: number;
  lastYear: number | null;
  forecast: number;
  forecastRevenue: number;
  forecastOccupancy: number | null;
  forecastAdr: number | null;
  forecastRevpar: number | null;
}

interface OverviewTotal {
  performance: RoomPerformance | null;
  lastYearFinal: RoomPerformance | null;
  unknownNights: number;
}

interface OverviewLine {
  performance: RoomPerformance | null;
  lastYearFinal: RoomPerformance | null;
  forecastRange: {low: number; high: number} | null;
  advice: {rate: number; usualRate: number; minNights: number; closedToArrival: boolean; stopSell: boolean; reason: string; briefReason: string} | null;
}

interface OverviewNight {
  books: Night;
  house: OverviewLine;
  roomTypes: Record<string, OverviewLine>;
}

interface Overview {
  asOf: string;
  nights: OverviewNight[];
  house: OverviewTotal;
  roomTypes: Record<string, OverviewTotal>;
  hasForecast: boolean;
  priceResponse: string | null;
}

interface StayPrice {
  available: boolean;
  roomType: string;
  minTotal: number | null;
  rates: number[];
  total: number | null;
  detail?: string;
  roomsThatFit?: number;
}
