// Local time of a line, from the offsets that the service sends. The browser's own zone and zone database play no part.
import { formatDate } from './words.js';

const HOUR = 3600;
const DAY = 24 * HOUR;
const MONTH = 30 * DAY;
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR,
  DAY, 2 * DAY, 7 * DAY, 14 * DAY, MONTH, 2 * MONTH, 3 * MONTH, 6 * MONTH];

/** @param offsets {{from: number, seconds: number, name: string}[]} in rising order; times are Unix seconds. */
export function clockOf(offsets) {
  const offsetAt = time => offsets.findLast(offset => offset.from <= time) ?? offsets[0];
  const toLocal = time => time + offsetAt(time).seconds;
  const fromLocal = local => local - offsetAt(local - offsetAt(local).seconds).seconds;
  const iso = time => new Date(toLocal(time) * 1000).toISOString();

  function tickAt(min, step, count) {
    if (step >= MONTH) {
      const start = new Date(toLocal(min) * 1000);
      const months = step / MONTH;
      return fromLocal(Date.UTC(start.getUTCFullYear(), (Math.floor(start.getUTCMonth() / months) + count) * months) / 1000);
    }

    // Short steps run on through a change of offset, so that a repeated hour shows twice.
    const local = (Math.floor(toLocal(min) / step) + count) * step;
    return step <= HOUR ? local - offsetAt(min).seconds : fromLocal(local);
  }

  function splits(_plot, _axis, min, max, step) {
    const ticks = [];
    for (let count = 0, tick; (tick = tickAt(min, step, count)) <= max; count++) {
      ticks.push(tick);
    }
    return ticks.filter(tick => tick >= min);
  }

  function values(_plot, ticks, _axis, _space, step) {
    return ticks.map((tick, i) => {
      const date = iso(tick).slice(0, 10);
      const clock = iso(tick).slice(11, step < 60 ? 19 : 16);
      return step >= DAY ? formatDate(date) : i > 0 && iso(ticks[i - 1]).startsWith(date) ? clock : `${clock}\n${formatDate(date)}`;
    });
  }

  return {
    axis: { incrs: STEPS, space: 84, splits, values, size: 44 },
    format: time => `${formatDate(iso(time).slice(0, 10))} ${iso(time).slice(11, 19)} ${offsetAt(time).name}`,
    zones: [...new Set(offsets.map(offset => offset.name))].join(', '),
  };
}
