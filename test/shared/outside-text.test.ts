/** JSON that is nested too deep, and text that is cut or was cut elsewhere. */
import { expect, test } from 'vitest';
import { loadCampaign } from '../../src-main/service/files/campaign-file.ts';
import { readJsonFile } from '../../src-main/service/files/json-file.ts';
import { openWorkspace } from '../../src-main/store/workspace.ts';
import { parseJson } from '../../src-shared/json.ts';
import { cutText } from '../../src-shared/text.ts';
import { file } from '../importers/files.ts';
import { scratchPath, scratchService } from '../support/scratch.ts';
import { addTown, pointAt, townCampaign } from '../support/small-city.ts';

const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels);

test('JSON may nest 64 levels, and brackets in text do not count', () => {
  expect(parseJson(nested(64), 'It')).toHaveLength(1);
  expect(parseJson(`["\\"${nested(99)}"]`, 'It')).toHaveLength(1);
  expect(() => parseJson(nested(65), 'It')).toThrow('It has more than 64 levels of nesting, which is the limit.');
});

test('files, the values of --set and its paths have that limit', async () => {
  await expect(readJsonFile(file(nested(20_000)))).rejects.toThrow(/64 levels/);
  for (const set of [`actions=${nested(20_000)}`, `${'a.'.repeat(20_000)}b=1`])
    await expect(loadCampaign({}, {}, [set])).rejects.toThrow(/64 levels/);
});

test.each([
  ['abc', 3, 'abc'],
  ['ab😀', 3, 'ab'],
  ['a😀b', 3, 'a😀'],
  ['a🇳🇱', 3, 'a'],
  ['a👩‍👩‍👧', 6, 'a'],
  ['cafe\u0301', 4, 'caf'],
  ['👩‍👩‍👧', 4, '👩‍'],
])('%s cut to %i is %s', (text, most, cut) => expect(cutText(text, most)).toBe(cut));

test('a run whose campaign holds half an emoji still verifies', async () => {
  const path = scratchPath();
  const db = openWorkspace(path);
  const roads = addTown(db);
  db.close();
  const points = [5, 100, 200].map((node) => ({ id: `${node}\ud83d`, name: 'Hole \ud83d', ...pointAt(roads, node) }));
  const service = scratchService(path);
  const run = await service.call('runs.start', { campaign: { ...townCampaign(), tasks: { points } } });
  expect(run.tasksAwarded).toBeGreaterThan(0);
  expect(await service.call('workspace.verifyRun', { runId: run.runId })).toMatchObject({ identical: true });
});
