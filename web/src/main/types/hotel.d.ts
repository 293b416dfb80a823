// What the API answers about hotels.

interface RoomNight {
  rooms: number;
  sold: number | null;
  upgrades: number | null;
  bidPrice: number | null;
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
  demandFactor?: number;
  roomTypes: Record<string, RoomNight>;
  house: {rooms: number; sold: number | null; occupancy: number | null};
}
