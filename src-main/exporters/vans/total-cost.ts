/** Adds up payments, vans and sensors afresh from what is stored, so that it can disagree with the run's own total. */
import { sumUnits, toCents, toUnits, type Units } from '../../../src-shared/money.ts';
import { figureIn } from '../../../src-shared/results/figures.ts';
import type { CostLine, TotalCost, VanRound } from '../../../src-shared/results/rounds.ts';
import type { Run } from '../../../src-shared/results/run.ts';
import { counted } from '../../../src-shared/text.ts';

export function totalCostOf({ campaign, summary }: Run, payments: Units, rounds: VanRound[]): TotalCost {
  const { fleet, procurement } = campaign;
  const sum = (part: (round: VanRound) => number): number => rounds.reduce((total, round) => total + part(round), 0);
  const vansUsed = new Set(rounds.map(({ van }) => van)).size;
  const equipped = procurement === 'mix' ? fleet.typeB : 0;
  const km = sum((round) => round.km).toFixed(3);
  const hours = (sum((round) => round.returnSeconds - round.departSeconds) / 3600).toFixed(2);
  const line = (item: CostLine['item'], description: string, cents: number): CostLine => {
    return { item, description, amount: toUnits(cents) };
  };
  const ofRounds = (part: 'distanceCost' | 'hoursCost' | 'fixedCost'): number => sum((round) => toCents(round[part]));
  const vanLines = [
    line('van-distance', `Vans: ${km} km`, ofRounds('distanceCost')),
    line('van-hours', `Vans: ${hours} hours`, ofRounds('hoursCost')),
    line('van-fixed', `Vans: ${counted(vansUsed, 'van')} used`, ofRounds('fixedCost')),
  ];
  const sensorLines = [
    line('van-sensors', `Sensors in ${counted(vansUsed, 'van')}`, vansUsed * toCents(fleet.sensorCost)),
    line('fleet-sensors', `Sensors in ${counted(equipped, 'Type-B vehicle')}`, equipped * toCents(fleet.sensorCost)),
  ];
  const [vans, sensors] = [vanLines, sensorLines].map((lines) => sumUnits(lines.map(({ amount }) => amount)));
  const total = sumUnits([payments, vans, sensors]);
  return {
    lines: [line('payments', 'Payments to drivers', toCents(payments)), ...vanLines, ...sensorLines],
    ...{ total, payments, vans, sensors },
    difference: sumUnits([total, -(figureIn(summary, 'totalCost') ?? 0)]),
  };
}
