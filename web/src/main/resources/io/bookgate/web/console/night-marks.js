// What sets a night apart, as tags: its event, its settings, and how full it is.

import {amount, count, names, whole} from './format.js';
import {html} from './view.js';

/** @typedef {{text: string, tone: 'closed' | 'warning' | 'set' | 'plain' | 'advised' | 'event' | 'open'}} Mark */

/** @param {Mark['tone']} tone @param {(string | false | undefined)[]} texts @returns {Mark[]} */
const toned = (tone, texts) => texts.flatMap(text => (text ? [{text, tone}] : []));

/** @param {OverviewNight} night */
export const isPast = night => night.house.forecastRange === null;

const SOLD_OUT = 'sold out';

/** What keeps guests from booking a room type. @param {OverviewNight} night @param {string} type */
function obstacles(night, type) {
  const {stopSale, closedToArrival, minNights, limit, sold, available} = night.books.roomTypes[type];
  const full = night.books.onSale && !stopSale && (available === 0 || night.roomTypes[type].advice?.stopSell);
  return [
    ...toned('closed', [stopSale && 'sales stopped', closedToArrival && 'closed to arrivals']),
    ...toned((sold ?? 0) >= (limit ?? Infinity) ? 'closed' : 'set', [limit !== undefined && `limited to ${whole(limit)}`]),
    ...toned('plain', [full && SOLD_OUT]),
    ...toned('set', [minNights !== undefined && `at least ${count(minNights, 'night')}`]),
  ];
}

/**
 * A room type's other settings, and the restrictions that are recommended but not set.
 * @param {OverviewNight} night @param {string} type
 */
function settings(night, type) {
  const {rate, minRate, maxRate, ownRooms, ownCeiling, closedToArrival, minNights = 1} = night.books.roomTypes[type];
  const {advice} = night.roomTypes[type];
  return [
    ...toned('set', [
      rate !== undefined && `fixed at ${amount(rate)}`,
      minRate !== undefined && `rate from ${amount(minRate)}`,
      maxRate !== undefined && `rate up to ${amount(maxRate)}`,
      ownRooms !== undefined && count(ownRooms, 'room'),
      ownCeiling !== undefined && `ceiling of ${whole(ownCeiling)}`,
    ]),
    ...toned('advised', [
      advice?.closedToArrival && !closedToArrival && 'best closed to arrivals',
      advice !== null && advice.minNights > minNights && `best with at least ${count(advice.minNights, 'night')}`,
    ]),
  ];
}

/** @param {{oversoldBy?: number, upgrades: number | null}} rooms @param {number} held */
const crowding = ({oversoldBy, upgrades}, held) => [
  ...toned('closed', [oversoldBy !== undefined && `oversold by ${whole(oversoldBy)}`]),
  ...toned('plain', [upgrades ? count(upgrades, 'upgrade') : false, held > 0 && `${whole(held)} on hold`]),
];

/** What holds for the night whatever the room type. @param {OverviewNight} night */
export function nightMarks(night) {
  const {name, demandFactor, learn, onSale, incomplete} = night.books;
  return [
    ...toned('event', [name, demandFactor !== undefined && `${demandFactor.toLocaleString()} × demand`]),
    ...toned('closed', [!onSale && !isPast(night) && 'not on sale']),
    ...toned('warning', [incomplete && 'incomplete']),
    ...toned('set', [learn === false && 'left out of learning']),
  ];
}

/** @param {OverviewNight} night @param {string} type */
export function typeMarks(night, type) {
  const own = night.books.roomTypes[type];
  return [...crowding(own, own.held ?? 0), ...obstacles(night, type), ...settings(night, type)];
}

/** A room type is called open only if any stay may begin in it. @param {OverviewNight} night @param {string} type */
export const openMark = (night, type) => toned('open', [night.books.onSale && obstacles(night, type).length === 0 && 'open']);

/**
 * The marks of all room types. Each is given once, and names its types unless all have it.
 * @param {OverviewNight} night @param {string[]} types @param {boolean} ratesShown whether struck-out rates say which types are sold out
 */
export function houseMarks(night, types, ratesShown) {
  /** @type {Map<string, {mark: Mark, holders: string[]}>} */
  const byText = new Map();
  for (const type of types) {
    for (const mark of [...obstacles(night, type), ...settings(night, type)]) {
      byText.set(mark.text, {mark, holders: [...byText.get(mark.text)?.holders ?? [], type]});
    }
  }
  return [
    ...crowding(night.books.house, types.reduce((sum, type) => sum + (night.books.roomTypes[type].held ?? 0), 0)),
    ...[...byText.values()]
      .filter(({mark, holders}) => !ratesShown || mark.text !== SOLD_OUT || holders.length === types.length)
      .map(({mark, holders}) => (holders.length === types.length ? mark : {...mark, of: names(holders)})),
  ];
}

/**
 * Shows marks as tags, capitalised. An event's name and a room type's id keep their own spelling.
 * @param {{marks: (Mark & {of?: string})[]}} props
 */
export const Marks = ({marks}) => marks.map(({text, tone, of}) => html`
  <span class="tag ${tone}">${of ? `${of}: ${text}` : tone === 'event' ? text : text[0].toUpperCase() + text.slice(1)}</span>${' '}`);
