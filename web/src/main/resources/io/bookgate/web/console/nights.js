// A hotel's calendar: rooms sold and the least price by night, and the restrictions on them.

import {periodLink} from './address.js';
import {call, query, usePolled} from './api.js';
import {Download} from './download.js';
import {amount, count, dayName, names, pace, percent, today, weekday, whole} from './format.js';
import {AlertTag, ChangeButton, Meter, Panel, Table, alertName, loadCell} from './parts.js';
import {inWords, patchOf} from './settings.js';
import {html, useWorkbench} from './view.js';
import {DateTools, Weeks, shownDates, spanName} from './weeks.js';

/** @typedef {RoomNight & {date: string, status: string, roomType: string, demandFactor?: number}} Rooms */

/** @param {Night[]} nights @returns {Rooms[]} */
export const roomsOf = nights =>
  nights.flatMap(({roomTypes, ...night}) => Object.entries(roomTypes).map(([roomType, own]) => ({...own, ...night, roomType})));

/** @param {Rooms} row */
export const roomsId = row => `${row.date} ${row.roomType}`;

/** Without the guests who are upgraded. Null once the night's books have been freed. @param {Rooms} row */
const occupancy = ({sold, upgrades, rooms}) => (sold === null ? null : (sold - (upgrades ?? 0)) / (rooms || 1));

/** @param {Rooms} row */
const isOversold = row => (row.sold ?? 0) - (row.upgrades ?? 0) > row.rooms;

/** What differs from a usual night. @param {Rooms} row @param {Network} network @returns {Setting[]} */
export function restrictions({roomType, rooms, ownCeiling, closedToArrival, minNights = 1, stopSale, rate, minRate, maxRate, demandFactor}, network) {
  const usual = network.stays?.roomTypes.find(type => type.id === roomType)?.rooms;
  return [
    {path: ['rooms'], value: rooms === usual ? null : rooms},
    {path: ['closedToArrival'], value: closedToArrival || null},
    {path: ['minNights'], value: minNights > 1 ? minNights : null},
    {path: ['stopSale'], value: stopSale || null},
    ...Object.entries({ceiling: ownCeiling, rate, minRate, maxRate, demandFactor}).map(([name, value]) => ({path: [name], value: value ?? null})),
  ].filter(setting => setting.value !== null);
}

/** @param {Network} network @returns {Column<Rooms>[]} */
export const roomColumns = network => [
  {title: 'Night', key: row => row.date, cell: row => html`<a href=${periodLink(network.id, row.date)}>${dayName(row.date)}</a>`},
  {title: 'Room type', key: row => row.roomType, cell: row => row.roomType},
  {title: 'Occupancy', kind: 'number', key: occupancy, cell: row => loadCell(occupancy(row))},
  {title: 'Sold', kind: 'number', key: row => row.sold, cell: row => html`<span class=${isOversold(row) ? 'bad' : ''}>${whole(row.sold)} of ${whole(row.rooms)}</span>${row.upgrades ? html` <small>${whole(row.upgrades)} upgraded</small>` : null}`},
  {title: 'Least rate', kind: 'number', key: row => row.bidPrice, cell: row => (row.bidPrice === 0 ? 'any' : amount(row.bidPrice))},
  {title: 'Overrides', kind: 'wide', cell: row => restrictions(row, network).map(inWords).join(', ') || null},
  {
    title: '',
    kind: 'action',
    cell: row => row.status !== 'closed' && html`
      <${ChangeButton} name="Change ${row.roomType}, ${dayName(row.date)}"
        draft=${{scope: 'nights', from: row.date, to: row.date, id: row.roomType, action: restrictions(row, network).length > 0 ? 'clear' : undefined}}>Change<//>`,
  },
];

/** A cell that a spreadsheet will not take for a formula. @param {unknown} value */
const inert = value => (typeof value === 'string' ? `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"` : String(value ?? ''));

/** @param {Rooms[]} rows @param {Map<string, CalendarRow>} outlooks */
const csv = (rows, outlooks) => [
  'date,room_type,rooms,sold,bid_price,pace,closed_to_arrival,min_nights,stop_sale,upgrades',
  ...rows.map(row =>
    [row.date, row.roomType, row.rooms, row.sold, row.bidPrice, outlooks.get(row.date)?.pace, row.closedToArrival, row.minNights, row.stopSale, row.upgrades].map(inert).join()),
  '',
].join('\r\n');

/** @param {Network} network @param {Night} night @param {CalendarRow | undefined} outlook */
function day(network, night, outlook) {
  const rows = roomsOf([night]);
  const {sold, rooms, occupancy: load} = night.house;
  const prices = rows.flatMap(row => (row.bidPrice === null || row.stopSale ? [] : [row.bidPrice]));
  const price = night.status === 'closed' ? 'closed' : prices.length === 0 ? 'none' : Math.min(...prices) >= 1 ? `from ${whole(Math.min(...prices))}` : 'any rate';
  const alert = night.status === 'closed' ? undefined : outlook?.alerts[0];
  const overridden = rows.some(row => restrictions(row, network).length > 0);
  return {
    href: periodLink(network.id, night.date),
    kind: night.status === 'closed' ? 'past' : alert?.kind,
    label: [`${percent(load)} full`, outlook?.pace != null && `pace ${pace(outlook.pace)}`, price, alert && alertName(alert.kind), overridden && 'overridden'].filter(Boolean).join(', '),
    content: html`
      <span class="marks">${alert ? html`<${AlertTag} kind=${alert.kind} />` : overridden && html`<span class="tag">Override</span>`}</span>
      <span class="full"><b>${percent(load)}</b> <small>${whole(sold)} of ${whole(rooms)}</small></span>
      <${Meter} load=${load} />
      <span class="facts"><span>${outlook?.pace != null && pace(outlook.pace)}</span><span class="fare">${price}</span></span>`,
  };
}

/** @param {{parameters: URLSearchParams}} props */
export function Nights({parameters}) {
  const {network, path, zone} = useWorkbench();
  const shown = shownDates(parameters, zone);
  const {from, to} = shown;
  /** @type {Polled<{nights: Night[]}>} */
  const page = usePolled(`${path}/nights${query({from, to})}`);
  /** @type {Polled<CalendarPage>} */
  const outlook = usePolled(`${path}/calendar${query({from, to})}`, {every: 6000});
  const outlooks = new Map(outlook.data?.periods.map(row => [row.period, row]));
  const now = today(zone);
  /** @type {Column<Rooms>} */
  const paced = {title: 'Pace', kind: 'number', key: row => outlooks.get(row.date)?.pace, cell: row => pace(outlooks.get(row.date)?.pace)};
  /** @param {{nights: Night[]}} data */
  const body = ({nights}) => {
    /** @param {string} date */
    const cell = date => {
      const night = nights.find(each => each.date === date);
      return night ? day(network, night, outlooks.get(date)) : null;
    };
    return shown.list
      ? html`<${Table} rows=${roomsOf(nights)} columns=${roomColumns(network).toSpliced(4, 0, paced)} id=${roomsId} most=${100} />`
      : html`<${Weeks} shown=${shown} day=${cell} /><p class="key">Each night has its occupancy, its pace against the usual, and the least rate that a room is worth.</p>`;
  };
  const tools = html`
    <${DateTools} shown=${shown}>
      <${Download} name="${network.id}-${from}.csv" csv=${async () => csv(roomsOf((await call(`${path}/nights${query({from, to})}`)).nights), outlooks)} />
      <${ChangeButton} main draft=${{scope: 'nights', from: from < now && now <= to ? now : from, to}}>Override nights…<//>
    <//>`;
  return html`<${Panel} id="calendar" title=${spanName(shown)} tools=${tools} from=${page}>${body}<//>`;
}

/** @param {Workbench} workbench @param {string} roomType @param {import('./proposal.js').Dates} dates @param {Setting[]} settings @returns {Promise<Proposal>} */
export async function proposeNights({path}, roomType, {from, to, weekdays}, settings) {
  const days = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
  const rows = roomsOf((await call(`${path}/nights${query({from, to})}`)).nights)
    .filter(row => row.roomType === roomType && row.status !== 'closed' && (!weekdays || weekdays.includes(days[weekday(row.date)])));
  /** @param {Record<string, string>} nights @param {Setting[]} changed */
  const patch = (nights, changed) => call(`${path}/nights${query({...nights, roomType})}`, {method: 'PATCH', body: patchOf(changed)});
  // Only what is stored is put back, so that the network's own settings do not become overrides.
  /** @type {CalendarPage} */
  const overridden = await call(`${path}/calendar${query({from, to, overridden: 'true'})}`);
  /** @param {string} date @param {string} name @returns {SettingValue} */
  const stored = (date, name) => {
    const own = overridden.periods.find(night => night.period === date)?.overrides;
    const space = own?.resources?.[roomType];
    return (name === 'rooms' ? space?.capacity : name === 'ceiling' ? space?.ceiling : own?.nights?.[roomType]?.[name]) ?? null;
  };
  const undo = async () => {
    const back = rows.map(row => settings.map(({path: [name]}) => ({path: [name], value: stored(row.date, name)})));
    if (new Set(back.map(each => JSON.stringify(each))).size === 1) {
      await patch({from, to, weekdays}, back[0]);
      return;
    }
    for (const [i, {date}] of rows.entries()) {
      await patch({from: date, to: date}, back[i]);
    }
  };
  const rooms = settings.find(setting => setting.path[0] === 'rooms')?.value;
  /** @type {{periods: {period: string, warnings: {kind: string}[]}[]}} */
  const preview = typeof rooms === 'number' && rows.length > 0
    ? await call(`${path}/preview${query({from, to, weekdays})}`, {method: 'POST', body: patchOf([{path: ['resources', roomType, 'capacity'], value: rooms}])})
    : {periods: []};
  const oversold = preview.periods.filter(night => night.warnings.some(({kind}) => kind === 'oversold'));
  const unsold = rows.reduce((sum, row) => sum + Math.max(0, row.rooms - (row.sold ?? 0)), 0);
  const given = settings.filter(setting => setting.value !== null);
  return {
    summary: `${roomType}, ${count(rows.length, 'night')}, ${spanName({from, to})}: ${given.length > 0 ? given.map(inWords).join(', ') : 'no overrides'}.`,
    effect: html`
      <p>These nights have ${count(unsold, 'room')} unsold. Stays that are booked already are kept.</p>
      ${oversold.length > 0 && html`<p class="warning">More than that are sold already on ${names(oversold.map(night => dayName(night.period)))}.</p>`}`,
    apply: rows.length === 0 ? undefined : () => patch({from, to, weekdays}, settings).then(() => undo),
  };
}
