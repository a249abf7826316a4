import { expect, test } from 'vitest';
import { toFailure, toldOf, unwrap, UserError } from '../../src-shared/errors.ts';
import { flag, messagesOf, reported, say, setting } from '../../src-shared/messages.ts';
import { scratchPath, scratchService, scratchWorkspace } from '../support/scratch.ts';
import { addTown, townCampaign } from '../support/small-city.ts';

const inner = say`Name the encoding${flag('encoding', '--encoding')}, or raise Budget${setting('budget', 50)}.`;
const message = say`${'a (--b).csv'}: ${inner}`;

test('a message reads in two ways, and a user’s text that looks like a flag stays in both', () => {
  expect(message).toEqual({
    text: 'a (--b).csv: Name the encoding, or raise Budget.',
    line: 'a (--b).csv: Name the encoding (--encoding), or raise Budget (budget).',
    remedies: [
      { of: 'file', setting: 'encoding' },
      { of: 'campaign', setting: 'budget', value: 50 },
    ],
  });
});

test('results and errors give programs the line, and the console the rest', () => {
  const result = JSON.parse(JSON.stringify(reported('warnings', ['Plain.', message, message])));
  expect(result.warnings).toEqual(['Plain.', message.line]);
  expect(messagesOf(result)[1]).toEqual(message);
  expect(reported('notes', ['Plain.'])).toEqual({ notes: ['Plain.'] });

  const failure = JSON.parse(JSON.stringify(toFailure(new UserError(message))));
  expect(failure.message).toBe(message.line);
  expect.assertions(5);
  try {
    unwrap({ ok: false, failure });
  } catch (error) {
    expect(toldOf(error)).toEqual(message);
  }
});

test('the remedy of a warning, from a run or a sweep, takes the warning away', async () => {
  const path = scratchPath();
  addTown(scratchWorkspace(path));
  const { call } = scratchService(path);
  const changes = { 'release.minIdleDrivers': 11 };
  const campaign = townCampaign(changes);
  const [warning] = messagesOf(await call('runs.start', { campaign }));
  expect(messagesOf(await call('planning.sweep', { campaign, axes: [], seeds: 2 }))).toEqual([warning]);
  const [{ setting: mended, value }] = warning.remedies;
  expect((await call('runs.start', { campaign: townCampaign({ ...changes, [mended]: value }) })).warnings).toEqual([]);
});
