// Figures and dates as people read them.

const NONE = '–';
const DAY_MILLIS = 86400000;

/** @typedef {number | null | undefined} Figure */

/** @param {Figure} value */
export const whole = value => (value == null ? NONE : (Math.round(value) + 0).toLocaleString(undefined, {maximumFractionDigits: 0}));

/** @param {Figure} value */
export const amount = value => (value == null ? NONE : value.toLocaleString(undefined, {minimumFractionDigits: Number.isInteger(value) ? 0 : 2, maximumFractionDigits: 2}));

/** @param {Figure} share */
export const percent = share => (share == null ? NONE : `${whole(100 * share)}%`);

/** @param {Figure} value @param {(size: number) => string} [format] */
export function signed(value, format = whole) {
  if (value == null) {
    return NONE;
  }
  const size = format(Math.abs(value));
  return size === format(0) ? size : `${value < 0 ? '−' : '+'}${size}`;
}

/** @param {Figure} ratio */
export const pace = ratio => (ratio == null ? NONE : `${ratio.toLocaleString(undefined, {minimumFractionDigits: 1, maximumFractionDigits: 1})}×`);

/**
 * A range as text. It is empty if both ends would be shown as the same figure.
 * @param {Range80} bounds @param {(bound: number) => string} [format]
 */
export const range = ([low, high], format = whole) => (format(low) === format(high) ? '' : `${format(low).replace('%', '')}–${format(high)}`);

/** @param {number} value @param {Range80} bounds @param {(bound: number) => string} [format] */
export const estimate = (value, bounds, format = whole) => `${format(value)}${range(bounds, format) && ` (${range(bounds, format)})`}`;

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;

/** Seats are whole, so of a ceiling of 92.4 only 92 can be sold. @param {Space} value */
export const space = value => (typeof value === 'number' ? whole(Math.floor(value + 1e-6)) : `${amount(value.weight)} / ${amount(value.volume)}`);

/** @param {string[]} ids */
export const names = ids => ids.slice(0, 4).join(', ') + (ids.length > 4 ? ` and ${whole(ids.length - 4)} more` : '');

/**
 * Groups rows by a key, in the order in which the keys first appear.
 * @template T, K @param {T[]} rows @param {(row: T) => K} key
 */
export function grouped(rows, key) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  rows.forEach(row => groups.set(key(row), [...groups.get(key(row)) ?? [], row]));
  return groups;
}

/** @param {string} day */
const midnight = day => new Date(`${day}T00:00Z`);

/** Whether it is a date that exists, in a year that a calendar can be drawn around. @param {string | null | undefined} day @returns {day is string} */
export const isDay = day => /^[1-8]\d{3}-\d\d-\d\d$/.test(day ?? '') && midnight(day ?? '').toJSON()?.startsWith(day ?? '') === true;

/** @param {string} day @param {number} days */
export const addDays = (day, days) => new Date(midnight(day).getTime() + days * DAY_MILLIS).toJSON().slice(0, 10);

/** From 0 for Monday. @param {string} day */
export const weekday = day => (midnight(day).getUTCDay() + 6) % 7;

/** @param {string} day @param {Intl.DateTimeFormatOptions} [parts] */
export const dayName = (day, parts = {weekday: 'short', day: 'numeric', month: 'short', year: 'numeric'}) =>
  midnight(day).toLocaleDateString(undefined, {...parts, timeZone: 'UTC'});

/** The local date and time, as 2027-03-14 08:00:00. @param {Date} instant @param {string} zone */
function local(instant, zone) {
  try {
    return instant.toLocaleString('sv', {timeZone: zone});
  } catch {
    return instant.toLocaleString('sv', {timeZone: 'UTC'}); // The browser does not know every zone that Java does.
  }
}

/** @param {string} zone */
export const today = zone => local(new Date(), zone).slice(0, 10);

/** The local date and time of a period, if its id has them. @param {string} period @param {string} zone */
export function dateOf(period, zone) {
  const [, year, month, date, time, offset] = /^(\d{4})-(\d\d?)-(\d\d?)(?:T(\d\d:\d\d)[\d:.]*(Z|[+-][\d:]+)?)?$/.exec(period) ?? [];
  const day = `${year}-${month?.padStart(2, '0')}-${date?.padStart(2, '0')}`;
  if (!isDay(day)) {
    return null;
  }
  const moved = offset && local(new Date(`${day}T${time}${offset}`), zone);
  return moved ? {day: moved.slice(0, 10), time: moved.slice(11, 16)} : {day, time};
}

/** @param {string} period @param {string} zone */
export function periodName(period, zone) {
  const date = dateOf(period, zone);
  return date ? [dayName(date.day), date.time].filter(Boolean).join(', ') : period;
}

/** @param {string | undefined} instant @param {string} zone */
export function moment(instant, zone) {
  if (!instant) {
    return NONE;
  }
  const [day, time] = local(new Date(instant), zone).split(' ');
  return day === today(zone) ? time : `${dayName(day, {day: 'numeric', month: 'short', year: 'numeric'})}, ${time.slice(0, 5)}`;
}
