import { expect, test } from 'vitest';
import { campaignWarnings, checkCampaign, parseCampaign, stopCost } from '../../src-shared/campaign/campaign-rules.ts';
import { listSettings, parseSettingValue, settingAt, withSettings } from '../../src-shared/campaign/settings.ts';

const least = { city: 'c', demand: { date: '2016-02-29' } };

test('a city and a date are enough, and the result reads back unchanged', () => {
  const campaign = parseCampaign(least);
  expect(campaign).toMatchObject({ mechanism: 'reserve', budgetRule: 'proportional', travel: { speedKmh: 35 } });
  expect(stopCost(campaign, campaign.sensing.stopSeconds)).toBe(292);
  expect(campaignWarnings(campaign)).toEqual([]);
  expect(parseCampaign(JSON.parse(JSON.stringify(campaign)))).toEqual(campaign);
});

test.each([
  ['travel.speed', 30, 'travel.speed', 'Unknown key. Did you mean "speedKmh"?'],
  ['tasks.fiel', 'a.csv', 'tasks.fiel', 'Unknown key. Did you mean "file"?'],
  ['budgte', 1, 'budgte', 'Unknown key. Did you mean "budget"?'],
  ['budget', -1, 'budget', 'Must be at least 0.'],
  ['budget', '2000', 'budget', 'Must be a number.'],
  ['budget', 10.001, 'budget', 'Must have at most two decimals.'],
  ['fleet.typeB', 1.5, 'fleet.typeB', 'Must be a whole number.'],
  ['demand.date', '2015-02-29', 'demand.date', 'Must be a date such as 2016-02-29.'],
  ['city', null, 'city', 'Is required.'],
  ['bids.min', 1.5, 'bids.min', 'Must be at least the driver’s rate, 2.'],
  ['bids.min', 5, 'bids.max', 'Must be at least the lowest bid, 5.'],
  ['phases.biddingSeconds', 100, 'phases.biddingSeconds', 'Must be a multiple of the matching step, 30 s.'],
  ['actions', [{ type: 'budget', cycle: 25, change: 1 }], 'actions.0.cycle', 'The last cycle is 24.'],
  ['tasks.points', [1, '1'].map((id) => ({ id, lon: 0, lat: 0 })), 'tasks.points.1.id', '"1" is used twice.'],
  [
    'tasks.points',
    [{ lon: 0, lat: 0, release: '09:00', deadline: '08:30' }],
    'tasks.points.0.deadline',
    'Must be after the release time, 09:00.',
  ],
])('%s = %j is refused at %s', (changed, value, path, message) => {
  expect(checkCampaign(withSettings(least, { [changed]: value })).problems).toEqual([{ path, message }]);
});

test('settings outside the model’s assumptions are allowed, with a warning', () => {
  const campaign = parseCampaign(withSettings(least, { 'bids.max': 9, 'sensing.baseReward': 10.41 }));
  expect(campaignWarnings(campaign).map((warning) => warning.path)).toEqual(['bids.max', 'sensing.baseReward']);
});

test('every scalar of a campaign is a listed setting with that default', () => {
  const scalars = (value, path) =>
    typeof value === 'object'
      ? Object.entries(value).flatMap(([key, child]) => scalars(child, [...path, key]))
      : path.join('.');
  const campaign = parseCampaign({ ...least, tasks: {} });
  const listed = new Map(listSettings().map((setting) => [setting.path, setting.defaultValue]));
  for (const path of scalars(campaign, [])) {
    expect(listed.has(path), path).toBe(true);
    expect(listed.get(path) ?? settingAt(least, path)).toBe(settingAt(campaign, path));
  }
});

test('typed values are read by the kind of their setting', () => {
  expect(parseSettingValue('name', '2024')).toBe('2024');
  expect(parseSettingValue('budget', '12.5')).toBe(12.5);
  expect(parseSettingValue('demand.historyDates', '2016-02-01,2016-02-08')).toEqual(['2016-02-01', '2016-02-08']);
});

test('a change copies, reaches into lists, and never touches a prototype', () => {
  const before = { depots: [{ lon: 1, lat: 2 }] };
  expect(withSettings(before, { 'depots.0.lon': 5 })).toEqual({ depots: [{ lon: 5, lat: 2 }] });
  expect(before.depots[0].lon).toBe(1);
  expect(() => withSettings({}, { '__proto__.x': 1 })).toThrow(/not the path of a setting/);
});
