/** Two figures that no measure has, to see that a declaration is all that it takes, and how an absent one reads. */
import { parse } from 'csv-parse/sync';
import { expect, test, vi } from 'vitest';
import { sweepChunks } from '../../src-main/exporters/sweep.ts';
import { comparisonText, sweepText } from '../../src-main/hosts/cli/text/planning.ts';
import { summaryText } from '../../src-main/hosts/cli/text/runs.ts';
import { parseCells } from '../../src-main/planning/shards.ts';
import { estimateDifferences, estimateMetrics } from '../../src-main/planning/statistics.ts';
import { summarise } from '../../src-main/planning/sweep.ts';
import { FIGURES } from '../../src-main/simulation/measures/index.ts';
import { CORE_FIGURES, figureNamed, formatDifference, formatFigure } from '../../src-shared/results/figures.ts';

vi.mock('../../src-main/simulation/measures/index.ts', async (original) => {
  const real = await original();
  const trials = [
    { name: 'towedKm', label: 'Towed', kind: 'km', help: '', better: 'less' },
    { name: 'tolls', label: 'Tolls', kind: 'money', help: '', better: 'less', onlyWith: 'bridges' },
  ];
  return { ...real, FIGURES: [...real.FIGURES, ...trials] };
});

const run = (seed, figures) => ({ seed, ...Object.fromEntries(CORE_FIGURES.map((name) => [name, 1])), ...figures });
const cells = [
  summarise({ bridges: 0 }, [run(1, { towedKm: 1000 }), run(2, { towedKm: 1000 })]),
  summarise({ bridges: 1 }, [run(1, { towedKm: 2, tolls: 7.5 }), run(2, { tolls: 7.5 })]),
];
const csv = (some, perRun) => parse([...sweepChunks(some, 'x.csv', perRun)].join(''), { columns: true, bom: true });

test.each([
  ['money', -1234.5, '-1,234.50', '-1,234.50'],
  ['rate', 0.848, '84.8%', '+84.8 pt'],
  ['rate', -0.00001, '0%', '0.0 pt'],
  ['seconds', 103.39, '103.4 s', '+103.4 s'],
  ['count', 9000000, '9,000,000', '+9,000,000'],
  ['count', 23.46, '23.5', '+23.5'],
  ['km', 1234.56, '1,234.6 km', '+1,234.6 km'],
  ['km', undefined, '–', '–'],
])('%s %f reads as %s, and as a difference %s', (kind, value, plain, difference) => {
  expect([formatFigure(kind, value), formatDifference(kind, value)]).toEqual([plain, difference]);
});

test('a run shows what it has, says what it did not record, and passes over what it did not ask for', () => {
  const text = (figures) => summaryText({ runId: 1, ...run(1, figures) }, FIGURES);
  expect(text({ towedKm: 12, tolls: 3 })).toMatch(/Towed +12\.0 km\nTolls +3\.00\nCampaign cost/);
  expect(text({})).toMatch(/Towed +– +not recorded\nCampaign cost/);
});

test('a figure is estimated only where every run has it', () => {
  expect(cells.map(({ metrics }) => [metrics.towedKm?.mean, metrics.tolls?.mean])).toEqual([
    [1000, undefined],
    [undefined, 7.5],
  ]);
  const differences = estimateDifferences(cells[1].samples, cells[0].samples);
  expect(Object.keys(differences)).toEqual([...CORE_FIGURES]);
});

test('a sweep’s table, JSON and CSV leave an absent figure blank', () => {
  const shown = ['towedKm', 'tolls'].map((name) => figureNamed(FIGURES, name));
  expect(sweepText(cells, shown, '')).toMatch(/1,000\.0 km ± 0\.0 +–\n.* – +7\.50 ± 0\.00$/);
  expect(parseCells(JSON.parse([...sweepChunks(cells, 'x.json', false)].join('')), 'It')).toEqual(cells);
  expect(csv(cells, false)).toMatchObject([
    { towedKm_mean: '1000', tolls_mean: '', tolls_high: '' },
    { towedKm_mean: '', tolls_mean: '7.50', tolls_high: '7.50' },
  ]);
  expect(csv(cells, true).map(({ towedKm }) => towedKm)).toEqual(['1000', '1000', '2', '']);
  const columns = Object.keys(csv(cells.slice(0, 1), true)[0]);
  expect(columns.slice(0, 18)).toEqual(['bridges', 'seed', ...CORE_FIGURES]);
  expect(columns).not.toContain('tolls');
});

test('a comparison shows a new figure', () => {
  const names = ['rbc', 'dedicated-only', 'no-sensing'];
  const alternatives = names.map((name, at) => {
    const metrics = estimateMetrics([run(1, at === 0 ? { tolls: 4.25 } : {})]);
    return { name, baseline: at > 0, metrics, differences: Object.fromEntries(names.map((other) => [other, metrics])) };
  });
  const text = comparisonText({ alternatives, mechanism: 'rbc', seeds: { first: 1, count: 1 } }, FIGURES);
  expect(text).toMatch(/Tolls\nrbc .* 4\.25\ndedicated-only .* –\n/);
});
