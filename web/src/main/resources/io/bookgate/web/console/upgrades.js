// The upgrades that a hotel's coming nights need, for the front desk.

import {isPast} from './night-marks.js';
import {whole} from './format.js';
import {PeriodLink, Table} from './parts.js';
import {html} from './view.js';

/** @typedef {{date: string, from: string, to: string, rooms: number}} Upgrade */

/** @type {Column<Upgrade>[]} */
const COLUMNS = [
  {title: 'Night', cell: upgrade => html`<${PeriodLink} period=${upgrade.date} />`},
  {title: 'Booked as', cell: upgrade => upgrade.from},
  {title: 'Move to', cell: upgrade => upgrade.to},
  {title: 'Rooms', kind: 'number', cell: upgrade => whole(upgrade.rooms)},
];

/** @param {Overview} overview @returns {Upgrade[]} */
export const upgradesOf = ({nights}) => nights.filter(night => !isPast(night)).flatMap(({books: {date, roomTypes}}) =>
  Object.entries(roomTypes).flatMap(([from, {upgradeTo = {}}]) => Object.entries(upgradeTo).map(([to, rooms]) => ({date, from, to, rooms}))));

/** @param {{upgrades: Upgrade[]}} props */
export const UpgradeList = ({upgrades}) => html`
  <${Table} rows=${upgrades} columns=${COLUMNS} id=${(/** @type {Upgrade} */ upgrade) => JSON.stringify(upgrade)} most=${20} empty="No guest needs a better room." />
  ${upgrades.length > 0 && html`<p class="key">More rooms of these types are booked than there are. You choose the guests, and a cancellation may take an upgrade back.</p>`}`;
