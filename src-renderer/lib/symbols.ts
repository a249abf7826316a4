/** The colour, shape and words of each state, the same on every map, legend and chart. */
import type { Leg, TaskOutcome, TaskState } from '../../src-shared/results/run.ts';
import type { Colour } from '../stores/theme.ts';

export type Shape = 'circle' | 'square' | 'diamond' | 'triangle' | 'cross' | 'house' | 'van';

export interface MapSymbol {
  label: string;
  colour: Colour;
  shape: Shape;
  hollow?: boolean;
}

/** Of vans, their rounds, their tasks and their cost, and of nothing else that is drawn beside them. */
export const VAN_COLOUR: Colour = 'violet';

export const TASK_SYMBOLS: Record<TaskState, MapSymbol> = {
  scheduled: { label: 'Scheduled', colour: 'grey', shape: 'square', hollow: true },
  waiting: { label: 'Waiting', colour: 'orange', shape: 'diamond', hollow: true },
  held: { label: 'Held', colour: 'text', shape: 'square', hollow: true },
  released: { label: 'On offer', colour: 'orange', shape: 'diamond' },
  awarded: { label: 'Awarded', colour: 'pink', shape: 'diamond' },
  'by-van': { label: 'By van', colour: VAN_COLOUR, shape: 'diamond' },
  done: { label: 'Done', colour: 'green', shape: 'square' },
  expired: { label: 'Expired', colour: 'red', shape: 'cross' },
  withdrawn: { label: 'Withdrawn', colour: 'grey', shape: 'cross' },
};

export const OUTCOME_SYMBOLS: Record<TaskOutcome, MapSymbol> = {
  awarded: { ...TASK_SYMBOLS.done, label: 'Awarded' },
  'by-van': TASK_SYMBOLS['by-van'],
  unsold: { label: 'Unsold', colour: 'red', shape: 'diamond', hollow: true },
  expired: TASK_SYMBOLS.expired,
  withdrawn: TASK_SYMBOLS.withdrawn,
};

const MISSED: MapSymbol = { ...TASK_SYMBOLS.expired, label: 'Missed' };

/** Where vans take part, what counts is who did a task, or that nobody did. */
export const DOER_SYMBOLS: Record<TaskOutcome, MapSymbol> = {
  ...OUTCOME_SYMBOLS,
  awarded: { ...OUTCOME_SYMBOLS.awarded, label: 'By driver' },
  unsold: MISSED,
  expired: MISSED,
};

export const DEPOT_SYMBOL: MapSymbol = { label: 'Depot', colour: 'text', shape: 'house' };

export type VehicleType = 'A' | 'B' | 'van';
export type VehicleState = Leg['state'] | 'idle';

const VEHICLE_STATES: Record<VehicleState, Omit<MapSymbol, 'shape'>> = {
  idle: { label: 'Idle', colour: 'grey', hollow: true },
  'to-rider': { label: 'To a rider', colour: 'sky', hollow: true },
  'with-rider': { label: 'With a rider', colour: 'blue' },
  'to-task': { label: 'To a task', colour: 'pink', hollow: true },
  sensing: { label: 'Sensing', colour: 'pink' },
  repositioning: { label: 'Repositioning', colour: 'grey' },
  'to-depot': { label: 'To the depot', colour: VAN_COLOUR, hollow: true },
  'off-duty': { label: 'Off duty', colour: 'border-strong', hollow: true },
};

/** The shape gives the type; colour and fill give the state. */
export function vehicleSymbol(type: VehicleType, state: VehicleState): MapSymbol {
  if (type === 'van')
    return { ...VEHICLE_STATES[state], shape: 'van', ...(state !== 'idle' && { colour: VAN_COLOUR }) };
  return { ...VEHICLE_STATES[state], shape: type === 'A' ? 'circle' : 'triangle' };
}

/** Corners as x, y pairs around the origin, for a radius of 1. */
const CORNERS: Record<Exclude<Shape, 'circle'>, number[]> = {
  square: [-0.85, -0.85, 0.85, -0.85, 0.85, 0.85, -0.85, 0.85],
  diamond: [0, -1.2, 1.2, 0, 0, 1.2, -1.2, 0],
  triangle: [0, -1.25, 1.15, 0.85, -1.15, 0.85],
  house: [0, -1.3, 1.1, -0.3, 1.1, 1.05, -1.1, 1.05, -1.1, -0.3],
  van: [-1.3, -0.75, 0.6, -0.75, 1.3, 0, 1.3, 0.75, -1.3, 0.75],
  cross: [-1, -0.5, -0.5, -1, 0, -0.5, 0.5, -1, 1, -0.5, 0.5, 0, 1, 0.5, 0.5, 1, 0, 0.5, -0.5, 1, -1, 0.5, -0.5, 0],
};

/** A shape's corners for an SVG polygon; null for the circle. */
export function cornersOf(shape: Shape): number[] | null {
  return shape === 'circle' ? null : CORNERS[shape];
}

/** Adds a shape to the current path. Many shapes in one path draw far faster than one path each. */
export function traceShape(path: CanvasPath, shape: Shape, x: number, y: number, radius: number): void {
  if (shape === 'circle') {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
    return;
  }
  const corners = CORNERS[shape];
  path.moveTo(x + corners[0] * radius, y + corners[1] * radius);
  // Back to the first corner by a line: closePath slows down as a path grows.
  for (let at = 2; at <= corners.length; at += 2) {
    path.lineTo(x + corners[at % corners.length] * radius, y + corners[(at + 1) % corners.length] * radius);
  }
}
