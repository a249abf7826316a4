/** A chart as a file. */
import type { EChartsType } from 'echarts/core';
import type { Cell } from '../../lib/columns.ts';
import { FONT, type Palette } from '../../stores/theme.ts';

/** The figures behind a chart. Give numbers as numbers. */
export interface ChartData {
  columns: string[];
  rows: Cell[][];
  /** The columns that hold rates. A file keeps the fractions, and the table shows percentages. */
  rates?: string[];
  /** The counts behind a row's rate, unless it is a mean of runs. */
  counts?: (row: Cell[]) => [part: number, whole: number];
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. The mark tells Excel that it is UTF-8. */
export async function chartCsv({ columns, rows }: ChartData): Promise<Blob> {
  const { default: papa } = await import('papaparse');
  const text = papa.unparse([columns, ...rows], { escapeFormulae: /^[=+\-@\t\r]/ });
  return new Blob(['\uFEFF', text, '\r\n'], { type: 'text/csv' });
}

const SCALE = 2;
const MARGIN = 16;

/** The chart under its title, so that the picture can stand alone in a report. */
export function chartPng(chart: EChartsType, title: string, caption: string, palette: Palette): Promise<Blob> {
  const [width, height, top] = [chart.getWidth(), chart.getHeight(), caption ? 60 : 44];
  const canvas = new OffscreenCanvas((width + 2 * MARGIN) * SCALE, (height + top + MARGIN) * SCALE);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(SCALE, SCALE);
  context.drawImage(chart.renderToCanvas({ pixelRatio: SCALE }), MARGIN, top, width, height);
  Object.assign(context, { font: `600 14px ${FONT}`, fillStyle: palette.text });
  context.fillText(title, MARGIN, 28, width);
  Object.assign(context, { font: `12px ${FONT}`, fillStyle: palette.muted });
  context.fillText(caption, MARGIN, 46, width);
  return canvas.convertToBlob({ type: 'image/png' });
}
