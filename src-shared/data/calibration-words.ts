/** A calibration in words, for the command line and the console alike. */
import { counted, formatCount, formatPercent } from '../text.ts';
import {
  THIN_HOUR_TRIPS,
  THIN_ROAD_TRIPS,
  UNFITTED_REASONS,
  type CalibratedHour,
  type CalibrationReport,
  type TimeError,
} from './calibration.ts';

export const formatError = (error: number | null): string => (error === null ? '' : `${(100 * error).toFixed(1)}%`);

export function formatBias(bias: number | null): string {
  return bias === null ? '' : `${bias < -0.0005 ? '-' : '+'}${formatError(Math.abs(bias))}`;
}

export const hourLabel = ({ hour }: Pick<CalibratedHour, 'hour'>): string => `${String(hour).padStart(2, '0')}:00`;

export function lengthLabel({ fromMetres, toMetres }: CalibrationReport['byLength'][number]): string {
  if (toMetres === null) return `${fromMetres / 1000} km or more`;
  return fromMetres === 0 ? `Under ${toMetres / 1000} km` : `${fromMetres / 1000} to ${toMetres / 1000} km`;
}

export function skippedWords(skipped: CalibrationReport['skipped']): string {
  const reasons = Object.entries(skipped) as [keyof typeof UNFITTED_REASONS, number][];
  const parts = reasons.map(([reason, count]) => `${formatCount(count)} ${UNFITTED_REASONS[reason]}`);
  return parts.length === 0 ? '' : `Left out: ${parts.join('; ')}.`;
}

function errorWords({ medianError, bias, totalBias }: TimeError): string {
  return `the median error is ${formatError(medianError)}, with a bias of ${formatBias(bias)} (${formatBias(totalBias)} in their total time)`;
}

export function accuracyWords({ heldOut, oneSpeed }: CalibrationReport): string {
  if (heldOut.trips === 0) return 'No held-out trip has a route of 500 m or more, so the error is not known.';
  return `On ${counted(heldOut.trips, 'held-out trip')} ${errorWords(heldOut)}. One speed of ${oneSpeed.speedKmh} km/h would be off by ${formatError(oneSpeed.medianError)}.`;
}

/** What the fit could not see. */
export function caveatWords({ zoneTrips, heldOutZones, guessed, byHour, skipped }: CalibrationReport): string[] {
  const hours = (weekend: boolean): string => {
    const [days, other] = weekend ? ['weekend', 'weekday'] : ['weekday', 'weekend'];
    const own = byHour.filter((hour) => hour.weekend === weekend);
    if (own.every((hour) => hour.trips === 0)) return `There are no ${days} trips, so ${days}s take ${other} speeds.`;
    const thin = own.filter((hour) => hour.guessed).length;
    if (thin === 0) return '';
    return `In ${thin} of the 24 ${days} hours fewer than ${THIN_HOUR_TRIPS} trips began, so the speed is guessed from other hours.`;
  };
  const zoneError = heldOutZones.trips > 0 ? ` On those held out ${errorWords(heldOutZones)}.` : '';
  return [
    zoneTrips > 0 ? `Zones alone place ${counted(zoneTrips, 'trip')}, which blurs single streets.${zoneError}` : '',
    guessed.roads > 0
      ? `${formatPercent(guessed.roads)} of the roads’ length has fewer than ${THIN_ROAD_TRIPS} trips, so its pace is guessed from the roads around it.`
      : '',
    hours(false),
    hours(true),
    skippedWords(skipped),
  ].filter(Boolean);
}
