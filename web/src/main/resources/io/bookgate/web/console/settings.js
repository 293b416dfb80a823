// Settings and changes in words.

import {addDays, amount, count, dayName, names, periodName, space} from './format.js';
import {spanName} from './weeks.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const A_MONDAY = '2024-01-01';

/** @param {string} day one of `WEEKDAYS` */
export const weekdayName = day => dayName(addDays(A_MONDAY, WEEKDAYS.indexOf(day)), {weekday: 'short'});

/**
 * Splits a setting's name into its path. An id may itself contain a slash.
 * @param {string} name
 */
function pathOf(name) {
  const [kind, ...rest] = name.split('/');
  return kind === 'resources' || kind === 'nights' ? [kind, rest.slice(0, -1).join('/'), ...rest.slice(-1)] : [kind, rest.join('/')];
}

/** @param {Setting} setting @returns {string} */
export function inWords({path: [kind, id, part], value}) {
  switch (kind) {
    case 'limits':
      return value === 0 ? `${id} closed` : value === 'unlimited' ? `${id} without a limit` : `${id} limited to ${amount(Number(value))}`;
    case 'open':
      return value ? `${id} opened` : `${id} left to its limit and bid price`;
    case 'resources':
      return `${id} with a ${part} of ${space(/** @type {Space} */ (value))}`;
    case 'fares':
      return `${id} at a fare of ${amount(Number(value))}`;
    case 'demandFactor':
      return `${Number(value).toLocaleString()} times the usual demand`;
    case 'stopSale':
      return value ? 'sales stopped' : 'sales not stopped';
    case 'nights':
      return `${id}: ${inWords({path: [part], value})}`;
    case 'rooms':
      return count(Number(value), 'room');
    case 'ceiling':
      return `a ceiling of ${amount(Number(value))}`;
    case 'rate':
      return `a fixed rate of ${amount(Number(value))}`;
    case 'minRate':
      return `a rate of at least ${amount(Number(value))}`;
    case 'maxRate':
      return `a rate of at most ${amount(Number(value))}`;
    case 'name':
      return `named “${value}”`;
    case 'closedToArrival':
      return value ? 'closed to arrivals' : 'open to arrivals';
    case 'minNights':
      return `stays of at least ${count(Number(value), 'night')}`;
    case 'learn':
      return value ? 'learned from' : 'left out of learning';
    default:
      return `${kind}: ${JSON.stringify(value)}`;
  }
}

/** A setting of a change, with this value. @param {{setting: string, roomTypes: string[]}} named @param {SettingValue} value */
export const valueInWords = ({setting, roomTypes}, value) =>
  (value === null ? 'no override' : `${inWords({path: pathOf(setting), value})}${roomTypes.length > 0 ? ` (${roomTypes.join(', ')})` : ''}`);

/** What a change did to one setting. @param {ChangedSetting} changed */
export const changedInWords = changed => (changed.value === null
  ? `override removed (${names([...new Set(changed.replaced.map(({value}) => valueInWords(changed, value)))])})`
  : valueInWords(changed, changed.value));

/** @param {ChangeRange} range @param {Workbench} workbench */
export function rangeInWords({period, from, to, weekdays, time}, {zone, noun}) {
  if (period) {
    return periodName(period, zone);
  }
  if (!from || !to) {
    return `Every ${noun}`;
  }
  return [spanName({from, to}), weekdays.length > 0 && `on ${weekdays.map(weekdayName).join(', ')}`, time && `at ${time}`].filter(Boolean).join(' ');
}

/** @param {RecordedChange} change @param {Workbench} workbench */
export const changeInWords = ({range, periods, settings}, workbench) =>
  `${rangeInWords(range, workbench)}${periods > 1 ? ` (${count(periods, workbench.noun)})` : ''}: ${names(settings.map(changedInWords))}`;

/**
 * An instant as text. It always has its date, since the record of changes may be printed.
 * @param {string | null | undefined} instant @param {string} zone
 */
export const dated = (instant, zone) => (instant ? periodName(instant, zone) : 'an unknown time');

/**
 * Says who made a change, and when. A record that was written straight to Kafka may name nobody.
 * @param {{by?: string | null, at?: string | null}} signature @param {string} zone
 */
export const signedBy = ({by, at}, zone) => `by ${by ?? 'someone who gave no name'}${at ? ` on ${dated(at, zone)}` : ''}`;
