import type { Dashboard, Figures } from '../../../../domain/engine/audit/dashboard.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { percent } from '../kit/charts.ts';

// Lengths are percentages of a chart, so it fits any width while its text stays the same size.

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const GRID_LINES = 4;
const MOST_WEEK_LABELS = 5;
/** So that a value never vanishes. */
const THINNEST = 0.8;

export function formatDuration(seconds: number | null): string {
  if (seconds === null) return '–';
  if (seconds < MINUTE) return 'under a minute';
  if (seconds < HOUR) return counted(Math.floor(seconds / MINUTE), 'minute');
  return seconds < DAY
    ? counted(Math.round(seconds / HOUR), 'hour')
    : counted(Math.round((10 * seconds) / DAY) / 10, 'day');
}

const lengthOf = (seconds: number | null, longest: number): number =>
  seconds === null ? 0 : Math.max(percent(seconds, longest), THINNEST);

const largest = (values: readonly (number | null)[]): number => Math.max(0, ...values.map((value) => value ?? 0));

/** The first round step with which the grid reaches the longest wait. */
function gridStepFor(longest: number): number {
  const steps = [1, 3, 6].map((hours) => hours * HOUR);
  return steps.find((step) => step * GRID_LINES >= longest) ?? Math.ceil(longest / GRID_LINES / DAY) * DAY;
}

function columnsOf(trend: Figures['trend'], longest: number) {
  const labelEvery = Math.ceil(trend.length / MOST_WEEK_LABELS);
  return trend.map((waits, index) => ({
    ...waits,
    x: percent(index + 0.18, trend.length),
    width: percent(0.64, trend.length),
    middle: percent(index + 0.5, trend.length),
    median: lengthOf(waits.medianSeconds, longest),
    p90: lengthOf(waits.p90Seconds, longest),
    label: index % labelEvery === Math.floor((labelEvery - 1) / 2) ? formatDate(waits.week).split(',')[0] : null,
  }));
}

export function trendChartOf({ trend }: Figures) {
  const step = gridStepFor(largest(trend.map(({ p90Seconds }) => p90Seconds)));
  const labelOf = (seconds: number) => (step < DAY ? `${seconds / HOUR} h` : `${seconds / DAY} d`);
  return {
    columns: columnsOf(trend, step * GRID_LINES),
    grid: Array.from({ length: GRID_LINES + 1 }, (_, line) => ({
      y: 100 - percent(line, GRID_LINES),
      label: labelOf(line * step),
    })),
  };
}

const sinceOf = ({ backlog }: Figures): string => backlog.oldestSince ?? '';

/** The fullest desk first and then the oldest, each as a bar of its age bands. */
export function backlogChartOf({ desks }: Dashboard) {
  const most = largest(desks.map(({ backlog }) => backlog.count));
  return desks
    .filter(({ backlog }) => backlog.count > 0)
    .sort((a, b) => b.backlog.count - a.backlog.count || sinceOf(a).localeCompare(sinceOf(b)))
    .map((desk) => {
      let before = 0;
      const bands = desk.backlog.byAge.map((count, band) => {
        before += count;
        return { band, count, x: percent(before - count, most), width: percent(count, most) };
      });
      return { ...desk, bands: bands.filter(({ count }) => count > 0) };
    });
}

/** The slowest desk first. The bars share a scale, and each desk's weekly medians have their own. */
export function waitsChartOf({ desks }: Dashboard) {
  const longest = largest(desks.map(({ waits }) => waits.p90Seconds));
  return desks
    .filter(({ waits }) => waits.visits > 0)
    .sort((a, b) => (b.waits.medianSeconds ?? 0) - (a.waits.medianSeconds ?? 0))
    .map((desk) => ({
      ...desk,
      median: lengthOf(desk.waits.medianSeconds, longest),
      p90: lengthOf(desk.waits.p90Seconds, longest),
      columns: columnsOf(desk.trend, largest(desk.trend.map(({ medianSeconds }) => medianSeconds))),
    }));
}
